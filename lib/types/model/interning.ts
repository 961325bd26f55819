// Keeps one object for each distinct type. Types are stored in a trie of weak maps that is keyed by their parts, so a
// type lives no longer than the files that define its parts.
import { detached } from "../../support/detached.js";

interface Node {
  value?: unknown;
  next?: WeakMap<object, Node>;
  byText?: TextTable;
}

const root: Node = {};

function step(from: Node, key: object): Node {
  let node = from.next?.get(key);
  if (!node) (from.next ??= new WeakMap()).set(key, (node = {}));
  return node;
}

/**
 * Returns the one value for a sequence of keys and parts, and calls `make` the first time. Each kind of value must
 * include a key of its own, so that equal keys imply the same kind.
 */
export function intern<T>(keys: readonly object[], parts: readonly object[], make: () => T): T {
  let node = root;
  for (const key of keys) node = step(node, key);
  for (const part of parts) node = step(node, part);
  return (node.value ??= make()) as T;
}

/** An object that identifies an ordered pair, for use as a cache key. */
export const pairOf = (first: object, second: object): object => intern([first, pairOf, second], [], () => ({}));

/**
 * An editor creates a new string literal with each keystroke, and `str` is never unloaded, so the table holds its values
 * weakly. It cannot simply be cleared: a literal that a cached type still contains must stay the only one of its text.
 */
interface TextTable {
  readonly values: Map<string, WeakRef<object>>;
  /** The size at which the entries of collected values are next removed. */
  sweepAt: number;
}

const firstSweepAt = 1000;

/** Like {@link intern}, for a value that is identified by an owner and a text, such as a literal of a class. */
export function internByText<T extends object>(owner: object, text: string, make: (text: string) => T): T {
  const table = (step(root, owner).byText ??= { values: new Map<string, WeakRef<object>>(), sweepAt: firstSweepAt });
  const known = table.values.get(text)?.deref();
  if (known) return known as T;
  if (table.values.size >= table.sweepAt) sweep(table);
  const copy = detached(text);
  const value = make(copy);
  table.values.set(copy, new WeakRef(value));
  return value;
}

function sweep(table: TextTable): void {
  for (const [text, value] of table.values) if (!value.deref()) table.values.delete(text);
  table.sweepAt = Math.max(firstSweepAt, 2 * table.values.size);
}
