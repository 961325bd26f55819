// How results look in the REPL and in `console.log`.

/** The key under which Node looks for an object's own way to print. */
export const inspect: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Gives plain data a short printed form. The data stays plain: the method is not enumerable. */
export function printable<T extends object>(value: T, print: (this: T) => string): T {
  return Object.defineProperty(value, inspect, { value: print });
}

/** Like {@link printable}, and `String` gives the same text. */
export function withText<T extends object>(value: T, print: (this: T) => string): T {
  return Object.defineProperty(printable(value, print), "toString", { value: print });
}

/** A stub's control characters must not reach the user's terminal. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
export const withoutControls = (text: string): string => text.replace(/[\0-\x1f\x7f-\x9f]/g, " ");

/** A heading with indented lines under it, of which only the first few are shown. */
export function withLines<T>(heading: string, items: readonly T[], line: (item: T) => string): string {
  const shown = 6;
  const lines = items.slice(0, shown).map(line);
  if (items.length > shown) lines.push(`... and ${items.length - shown} more`);
  return [heading, ...lines].join("\n  ");
}

/** The first line of a text, cut where it would fill a terminal. */
export function oneLine(text: string): string {
  const [line] = text.slice(0, 500).split("\n");
  return withoutControls(line.length < text.length ? `${line} ...` : line);
}
