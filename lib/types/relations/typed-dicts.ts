// Assignability between typed dictionaries.
import { extraItemsOf, keysOf, type TypedDictItem } from "../members/typed-dicts.js";
import type { Instance } from "../model/index.js";
import { allAssignable, Assignability, type TypeRelation } from "./assignability.js";

/** Checks structurally that one `TypedDict` is assignable to another, key by key. */
export function assignTypedDict(relation: TypeRelation, source: Instance, target: Instance): Assignability {
  const { evaluator } = relation;
  const { records } = evaluator.lookup;
  if (!records.isComplete(source.cls) || !records.isComplete(target.cls)) return Assignability.unknown;
  // By default a `TypedDict` is open: it may have any other key, as if with `extra_items=ReadOnly[object]`.
  const open: TypedDictItem = { type: evaluator.instanceOf("object"), isRequired: false, isReadOnly: true };
  const [given, wanted] = [keysOf(evaluator, source), keysOf(evaluator, target)];
  const [givenExtra, wantedExtra] = [source, target].map((type) => extraItemsOf(evaluator, type) ?? open);
  const names = new Set([...(given?.keys() ?? []), ...(wanted?.keys() ?? [])]);
  const pairs = [...names].map((name) => [given?.get(name) ?? givenExtra, wanted?.get(name) ?? wantedExtra]);
  return allAssignable([...pairs, [givenExtra, wantedExtra]], ([item, other]) => {
    if (other.isReadOnly)
      return other.isRequired && !item.isRequired ? Assignability.no : relation.isAssignable(item.type, other.type);
    return item.isReadOnly || item.isRequired !== other.isRequired
      ? Assignability.no
      : relation.assignInvariant(item.type, other.type);
  });
}
