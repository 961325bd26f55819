import { remember } from "./memoize.js";

/** Groups items by key, keeping their order. An item may have several keys, and appears once in the group of each. */
export function groupBy<Item>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<string>): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) for (const key of new Set(keysOf(item))) remember(groups, key, () => []).push(item);
  return groups;
}
