// Tuples, which know their items: how they fit each other, and what an index or a slice of one is.
import { type TypeRelation, Assignability, allAssignable, weakest } from "./assignability.js";
import type { Evaluator } from "../evaluator.js";
import { elementOf, type Instance, isGradual, itemsOf, type Type, union } from "../model/index.js";

const variadicIndex = (items: readonly Type[]): number => items.findIndex(({ kind }) => kind === "unpacked");

export function assignTuple(relation: TypeRelation, source: Instance, target: Instance): Assignability {
  const known = relation.solver.applySolved(source);
  const [given, wanted] = [itemsOf(known), itemsOf(target)];
  // Which of the two is open makes no difference to the items that a `TypeVarTuple` takes.
  const isOpen = (item: Type): boolean => item.kind === "unpacked" && item.of.kind === "inferenceVar";
  if (given.some(isOpen) && !wanted.some(isOpen)) return assignItems(relation, wanted, given);
  const [givenVariadicAt, variadicAt] = [variadicIndex(given), variadicIndex(wanted)];
  // A stretch of `Any` is as long as it needs to be.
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
  // `tuple[int, *tuple[int, ...]]` fits `tuple[*tuple[int, ...], int]`, as it does at each of its lengths.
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

/** The item at an index, where the tuple's shape tells. `null` if it has none there. */
export function itemAt({ items }: Instance, index: number): Type | null | undefined {
  if (!items) return undefined;
  const variadicAt = variadicIndex(items);
  if (variadicAt < 0) return items.at(index) ?? null;
  if (index >= 0 ? index < variadicAt : items.length + index > variadicAt) return items.at(index);
  return union((index >= 0 ? items.slice(variadicAt) : items.slice(0, variadicAt + 1)).map(elementOf));
}

export function sliceOf(
  evaluator: Evaluator,
  { items }: Instance,
  start: number | undefined,
  end: number | undefined,
): Type | undefined {
  return items && variadicIndex(items) < 0 ? evaluator.tupleOf(items.slice(start, end)) : undefined;
}
