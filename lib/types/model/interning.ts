// Keeps one object for each distinct type. Types are stored in a trie of weak maps that is keyed by their parts, so a
// type lives no longer than the files that define its parts.

interface Node {
  value?: unknown;
  next?: WeakMap<object, Node>;
  byText?: Map<string, unknown>;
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

// An editor creates a new string literal with each keystroke, and `str` is never unloaded, so its table would grow
// forever. Literals are compared by their text, so clearing the table does no harm.
const maxTexts = 10_000;

/** Like {@link intern}, for a value that is identified by an owner and a text, such as a literal of a class. */
export function internByText<T>(owner: object, text: string, make: (text: string) => T): T {
  const table = (step(root, owner).byText ??= new Map());
  let value = table.get(text) as T | undefined;
  if (value === undefined) {
    if (table.size === maxTexts) table.clear();
    const copy = detached(text);
    table.set(copy, (value = make(copy)));
  }
  return value;
}

/** Copies a string. In V8 a slice of 13 or more characters keeps the whole original alive, which may be a file. */
export const detached = (text: string): string =>
  text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);
