// Tuples with known items: their assignability, and the types of their indexes and slices.
import { type TypeRelation, Assignability, allAssignable, weakest } from "./assignability.js";
import type { Evaluator } from "../evaluator.js";
import { elementOf, type Instance, isGradual, itemsOf, type Type, union } from "../model/index.js";

const variadicIndex = (items: readonly Type[]): number => items.findIndex(({ kind }) => kind === "unpacked");

/** Compares two tuples item by item. Either may have a variadic part, such as `*Ts` or `*tuple[int, ...]`. */
export function assignTuple(relation: TypeRelation, source: Instance, target: Instance): Assignability {
  const known = relation.solver.applySolved(source);
  const [given, wanted] = [itemsOf(known), itemsOf(target)];
  // An unsolved `TypeVarTuple` captures the same items on either side, so swap the sides if the source has it.
  const isOpen = (item: Type): boolean => item.kind === "unpacked" && item.of.kind === "inferenceVar";
  if (given.some(isOpen) && !wanted.some(isOpen)) return assignItems(relation, wanted, given);
  const [givenVariadicAt, variadicAt] = [variadicIndex(given), variadicIndex(wanted)];
  // `*tuple[Any, ...]` in the source expands to as many items as the target needs.
  const hasAnyLength =
    givenVariadicAt >= 0 && given[givenVariadicAt].kind === "unpacked" && isGradualVariadic(given[givenVariadicAt]);
  const missing = wanted.length - given.length + 1;
  if (hasAnyLength && missing >= 0 && (variadicAt !== givenVariadicAt || missing !== 1)) {
    const element = elementOf(given[givenVariadicAt]);
    const filling = wanted
      .slice(givenVariadicAt, givenVariadicAt + missing)
      .map(({ kind }) => (kind === "unpacked" ? given[givenVariadicAt] : element));
    const items = given.toSpliced(givenVariadicAt, 1, ...filling);
    return weakest(
      element.kind === "any" ? Assignability.gradual : Assignability.unknown,
      assignItems(relation, items, wanted),
    );
  }
  // `tuple[int, *tuple[int, ...]]` is assignable to `tuple[*tuple[int, ...], int]`, because it is at every length.
  const isShifted = givenVariadicAt < variadicAt || given.length - givenVariadicAt < wanted.length - variadicAt;
  if (isShifted && isUnboundedTuple(given[givenVariadicAt]) && isUnboundedTuple(wanted[variadicAt])) {
    const withCount = (count: number): Type[] =>
      given.toSpliced(givenVariadicAt, 1, ...Array<Type>(count).fill(elementOf(given[givenVariadicAt])));
    return allAssignable(Array(wanted.length + 1).keys(), (count) => assignItems(relation, withCount(count), wanted));
  }
  return assignItems(relation, given, wanted);
}

const isUnboundedTuple = (item: Type | undefined): boolean => item?.kind === "unpacked" && item.of.kind === "instance";

const isGradualVariadic = (item: Type): boolean =>
  item.kind === "unpacked" && (isGradual(item.of) || (item.of.kind === "instance" && isGradual(elementOf(item))));

function assignItems(relation: TypeRelation, given: readonly Type[], wanted: readonly Type[]): Assignability {
  const variadicAt = variadicIndex(wanted);
  const assignItem = (item: Type, other: Type): Assignability =>
    item.kind === "unpacked" ? Assignability.no : relation.isAssignable(item, other);
  if (variadicAt < 0)
    return given.length === wanted.length
      ? allAssignable(given, (item, index) => assignItem(item, wanted[index]))
      : Assignability.no;

  const end = given.length - (wanted.length - variadicAt - 1);
  const open = wanted[variadicAt];
  if (end < variadicAt || open.kind !== "unpacked") return Assignability.no;
  const ends = allAssignable(wanted, (item, index) =>
    index === variadicAt
      ? Assignability.yes
      : assignItem(given[index < variadicAt ? index : end + index - variadicAt - 1], item),
  );
  if (ends === Assignability.no) return ends;
  const middle = given.slice(variadicAt, end);
  const { of } = open;
  if (of.kind === "instance")
    return weakest(
      ends,
      allAssignable(middle, (item) => relation.isAssignable(elementOf(item), elementOf(open))),
    );
  if (of.kind === "typeVar") return middle.length === 1 && middle[0] === open ? ends : Assignability.no;
  return weakest(ends, relation.isAssignable(relation.evaluator.tupleOf(middle), of));
}

/**
 * The type of the item at an index. It is `null` if the index is out of range, and `undefined` if the shape is unknown.
 */
export function itemAt({ items }: Instance, index: number): Type | null | undefined {
  if (!items) return undefined;
  const variadicAt = variadicIndex(items);
  if (variadicAt < 0) return items.at(index) ?? null;
  if (index >= 0 ? index < variadicAt : items.length + index > variadicAt) return items.at(index);
  return union((index >= 0 ? items.slice(variadicAt) : items.slice(0, variadicAt + 1)).map(elementOf));
}

/** The type of `value[start:end]`, or `undefined` unless the tuple has a fixed length. */
export function sliceOf(
  evaluator: Evaluator,
  { items }: Instance,
  start: number | undefined,
  end: number | undefined,
): Type | undefined {
  return items && variadicIndex(items) < 0 ? evaluator.tupleOf(items.slice(start, end)) : undefined;
}
