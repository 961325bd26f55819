// One object for each distinct type. A type is found by walking from part to part through weak maps, so it lives no
// longer than the files that define its parts.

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

/** The value for some keys and parts. Each kind of value has a key of its own, so equal keys mean the same kind. */
export function intern<T>(keys: readonly object[], parts: readonly object[], make: () => T): T {
  let node = root;
  for (const key of keys) node = step(node, key);
  for (const part of parts) node = step(node, part);
  return (node.value ??= make()) as T;
}

/** An object that stands for a pair, as the key of what is known about the two. */
export const pairOf = (first: object, second: object): object => intern([first, pairOf, second], [], () => ({}));

// An editor makes a new string literal with each keystroke, and `str` is never unloaded. Literals are compared by their
// text, so it does no harm to start again.
const maxTexts = 10_000;

/** Like {@link intern}, for a value that a text tells from the others of its owner. */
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

/** A slice of a string keeps the whole of it alive, which may be a file. */
export const detached = (text: string): string =>
  text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);
