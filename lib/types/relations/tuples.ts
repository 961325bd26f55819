// Tuples, which know their items: how they fit each other, and what an index or a slice of one is.
import { type Comparison, Fit, fitAll, least } from "./assignability.js";
import type { Evaluator } from "../evaluator.js";
import { elementOf, type Instance, isGradual, itemsOf, type Type, union } from "../model/index.js";

const stretchIn = (items: readonly Type[]): number => items.findIndex(({ kind }) => kind === "unpacked");

export function fitTuple(comparison: Comparison, source: Instance, target: Instance): Fit {
  const known = comparison.solver.soFar(source);
  const [given, wanted] = [itemsOf(known), itemsOf(target)];
  // Which of the two is open makes no difference to the items that a `TypeVarTuple` takes.
  const isOpen = (item: Type): boolean => item.kind === "unpacked" && item.of.kind === "slot";
  if (given.some(isOpen) && !wanted.some(isOpen)) return fitItems(comparison, wanted, given);
  const [givenStretch, stretch] = [stretchIn(given), stretchIn(wanted)];
  // A stretch of `Any` is as long as it needs to be.
  const isElastic = givenStretch >= 0 && given[givenStretch].kind === "unpacked" && isStretchOfAny(given[givenStretch]);
  const missing = wanted.length - given.length + 1;
  if (isElastic && missing >= 0 && (stretch !== givenStretch || missing !== 1)) {
    const element = elementOf(given[givenStretch]);
    const filling = wanted
      .slice(givenStretch, givenStretch + missing)
      .map(({ kind }) => (kind === "unpacked" ? given[givenStretch] : element));
    const items = given.toSpliced(givenStretch, 1, ...filling);
    return least(element.kind === "any" ? Fit.gradual : Fit.unknown, fitItems(comparison, items, wanted));
  }
  // `tuple[int, *tuple[int, ...]]` fits `tuple[*tuple[int, ...], int]`, as it does at each of its lengths.
  const isShifted = givenStretch < stretch || given.length - givenStretch < wanted.length - stretch;
  if (isShifted && isRepeat(given[givenStretch]) && isRepeat(wanted[stretch])) {
    const withCount = (count: number): Type[] =>
      given.toSpliced(givenStretch, 1, ...Array<Type>(count).fill(elementOf(given[givenStretch])));
    return fitAll(Array(wanted.length + 1).keys(), (count) => fitItems(comparison, withCount(count), wanted));
  }
  return fitItems(comparison, given, wanted);
}

const isRepeat = (item: Type | undefined): boolean => item?.kind === "unpacked" && item.of.kind === "instance";

const isStretchOfAny = (item: Type): boolean =>
  item.kind === "unpacked" && (isGradual(item.of) || (item.of.kind === "instance" && isGradual(elementOf(item))));

function fitItems(comparison: Comparison, given: readonly Type[], wanted: readonly Type[]): Fit {
  const stretch = stretchIn(wanted);
  const fitItem = (item: Type, other: Type): Fit => (item.kind === "unpacked" ? Fit.no : comparison.fit(item, other));
  if (stretch < 0)
    return given.length === wanted.length ? fitAll(given, (item, index) => fitItem(item, wanted[index])) : Fit.no;

  const end = given.length - (wanted.length - stretch - 1);
  const open = wanted[stretch];
  if (end < stretch || open.kind !== "unpacked") return Fit.no;
  const ends = fitAll(wanted, (item, index) =>
    index === stretch ? Fit.yes : fitItem(given[index < stretch ? index : end + index - stretch - 1], item),
  );
  if (ends === Fit.no) return ends;
  const middle = given.slice(stretch, end);
  const { of } = open;
  if (of.kind === "instance")
    return least(
      ends,
      fitAll(middle, (item) => comparison.fit(elementOf(item), elementOf(open))),
    );
  if (of.kind === "typeVar") return middle.length === 1 && middle[0] === open ? ends : Fit.no;
  return least(ends, comparison.fit(comparison.evaluator.tupleOf(middle), of));
}

/** The item at an index, where the tuple's shape tells. `null` if it has none there. */
export function itemAt({ items }: Instance, index: number): Type | null | undefined {
  if (!items) return undefined;
  const stretch = stretchIn(items);
  if (stretch < 0) return items.at(index) ?? null;
  if (index >= 0 ? index < stretch : items.length + index > stretch) return items.at(index);
  return union((index >= 0 ? items.slice(stretch) : items.slice(0, stretch + 1)).map(elementOf));
}

export function sliceOf(
  evaluator: Evaluator,
  { items }: Instance,
  start: number | undefined,
  end: number | undefined,
): Type | undefined {
  return items && stretchIn(items) < 0 ? evaluator.tupleOf(items.slice(start, end)) : undefined;
}
