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
  const implicitExtra: TypedDictItem = { type: evaluator.instanceOf("object"), isRequired: false, isReadOnly: true };
  const [sourceKeys, targetKeys] = [keysOf(evaluator, source), keysOf(evaluator, target)];
  const [sourceExtra, targetExtra] = [source, target].map((type) => extraItemsOf(evaluator, type) ?? implicitExtra);
  const names = new Set([...(sourceKeys?.keys() ?? []), ...(targetKeys?.keys() ?? [])]);
  const pairs = [...names].map((name) => [sourceKeys?.get(name) ?? sourceExtra, targetKeys?.get(name) ?? targetExtra]);
  return allAssignable([...pairs, [sourceExtra, targetExtra]], ([sourceItem, targetItem]) => {
    if (targetItem.isReadOnly)
      return targetItem.isRequired && !sourceItem.isRequired
        ? Assignability.no
        : relation.isAssignable(sourceItem.type, targetItem.type);
    return sourceItem.isReadOnly || sourceItem.isRequired !== targetItem.isRequired
      ? Assignability.no
      : relation.assignInvariant(sourceItem.type, targetItem.type);
  });
}
