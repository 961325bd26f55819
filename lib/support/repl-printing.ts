// How results look in the REPL and in `console.log`.

/** The key of the method that Node calls to print an object. */
export const inspect: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Gives plain data a short printed form. The data stays plain: the method is not enumerable. */
export function printable<T extends object>(value: T, print: (this: T) => string): T {
  return Object.defineProperty(value, inspect, { value: print });
}

/** Like {@link printable}, but `String(value)` gives the same text too. */
export function withText<T extends object>(value: T, print: (this: T) => string): T {
  return Object.defineProperty(printable(value, print), "toString", { value: print });
}

/** Replaces control characters with spaces, so that those in a stub cannot reach the user's terminal. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
export const withoutControls = (text: string): string => text.replace(/[\0-\x1f\x7f-\x9f]/g, " ");

/** A heading with an indented line for each item. Only the first few items are shown. */
export function withLines<T>(heading: string, items: readonly T[], line: (item: T) => string): string {
  const shown = 6;
  const lines = items.slice(0, shown).map(line);
  if (items.length > shown) lines.push(`... and ${items.length - shown} more`);
  return [heading, ...lines].join("\n  ");
}

/** The first line of a text, cut short if it is long enough to fill a terminal. */
export function oneLine(text: string): string {
  const [line] = text.slice(0, 500).split("\n");
  return withoutControls(line.length < text.length ? `${line} ...` : line);
}
