import { remember } from "./memoize.js";

/** The items under each of their keys, in their order, and once under each. */
export function groupBy<Item>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<string>): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) for (const key of new Set(keysOf(item))) remember(groups, key, () => []).push(item);
  return groups;
}
