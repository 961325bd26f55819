// Tuples with known items: their assignability, and the types of their indexes and slices.
import { type TypeRelation, Assignability, allAssignable, weakest } from "./assignability.js";
import type { Evaluator } from "../evaluator.js";
import { elementOf, type Instance, isGradual, itemsOf, type Type, union } from "../model/index.js";

const variadicIndex = (items: readonly Type[]): number => items.findIndex(({ kind }) => kind === "unpacked");

/** Compares two tuples item by item. Either may have a variadic part, such as `*Ts` or `*tuple[int, ...]`. */
export function assignTuple(relation: TypeRelation, source: Instance, target: Instance): Assignability {
  const solvedSource = relation.solver.applySolved(source);
  const [sourceItems, targetItems] = [itemsOf(solvedSource), itemsOf(target)];
  // An unsolved `TypeVarTuple` captures the same items on either side, so swap the sides if the source has it.
  const isUnsolvedVariadic = (item: Type): boolean => item.kind === "unpacked" && item.of.kind === "inferenceVar";
  if (sourceItems.some(isUnsolvedVariadic) && !targetItems.some(isUnsolvedVariadic))
    return assignItems(relation, targetItems, sourceItems);
  const [sourceVariadicAt, targetVariadicAt] = [variadicIndex(sourceItems), variadicIndex(targetItems)];
  // `*tuple[Any, ...]` in the source expands to as many items as the target needs.
  const hasAnyLength =
    sourceVariadicAt >= 0 &&
    sourceItems[sourceVariadicAt].kind === "unpacked" &&
    isGradualVariadic(sourceItems[sourceVariadicAt]);
  const missing = targetItems.length - sourceItems.length + 1;
  if (hasAnyLength && missing >= 0 && (targetVariadicAt !== sourceVariadicAt || missing !== 1)) {
    const element = elementOf(sourceItems[sourceVariadicAt]);
    const filling = targetItems
      .slice(sourceVariadicAt, sourceVariadicAt + missing)
      .map(({ kind }) => (kind === "unpacked" ? sourceItems[sourceVariadicAt] : element));
    const items = sourceItems.toSpliced(sourceVariadicAt, 1, ...filling);
    return weakest(
      element.kind === "any" ? Assignability.gradual : Assignability.unknown,
      assignItems(relation, items, targetItems),
    );
  }
  // `tuple[int, *tuple[int, ...]]` is assignable to `tuple[*tuple[int, ...], int]`, because it is at every length.
  const isShifted =
    sourceVariadicAt < targetVariadicAt ||
    sourceItems.length - sourceVariadicAt < targetItems.length - targetVariadicAt;
  if (isShifted && isUnboundedTuple(sourceItems[sourceVariadicAt]) && isUnboundedTuple(targetItems[targetVariadicAt])) {
    const withCount = (count: number): Type[] =>
      sourceItems.toSpliced(sourceVariadicAt, 1, ...Array<Type>(count).fill(elementOf(sourceItems[sourceVariadicAt])));
    return allAssignable(Array(targetItems.length + 1).keys(), (count) =>
      assignItems(relation, withCount(count), targetItems),
    );
  }
  return assignItems(relation, sourceItems, targetItems);
}

const isUnboundedTuple = (item: Type | undefined): boolean => item?.kind === "unpacked" && item.of.kind === "instance";

const isGradualVariadic = (item: Type): boolean =>
  item.kind === "unpacked" && (isGradual(item.of) || (item.of.kind === "instance" && isGradual(elementOf(item))));

function assignItems(
  relation: TypeRelation,
  sourceItems: readonly Type[],
  targetItems: readonly Type[],
): Assignability {
  const variadicAt = variadicIndex(targetItems);
  const assignItem = (item: Type, other: Type): Assignability =>
    item.kind === "unpacked" ? Assignability.no : relation.isAssignable(item, other);
  if (variadicAt < 0)
    return sourceItems.length === targetItems.length
      ? allAssignable(sourceItems, (item, index) => assignItem(item, targetItems[index]))
      : Assignability.no;

  const end = sourceItems.length - (targetItems.length - variadicAt - 1);
  const variadic = targetItems[variadicAt];
  if (end < variadicAt || variadic.kind !== "unpacked") return Assignability.no;
  const ends = allAssignable(targetItems, (item, index) =>
    index === variadicAt
      ? Assignability.yes
      : assignItem(sourceItems[index < variadicAt ? index : end + index - variadicAt - 1], item),
  );
  if (ends === Assignability.no) return ends;
  const middle = sourceItems.slice(variadicAt, end);
  const { of } = variadic;
  if (of.kind === "instance")
    return weakest(
      ends,
      allAssignable(middle, (item) => relation.isAssignable(elementOf(item), elementOf(variadic))),
    );
  if (of.kind === "typeVar") return middle.length === 1 && middle[0] === variadic ? ends : Assignability.no;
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
