// How results look in the REPL and in `console.log`.
import { oncePer } from "./memoize.js";
import { fitToScreen, type InspectOptions, packItems, type Screen, screenFor, truncate } from "./screen.js";

/** The key of the method that Node calls to print an object. */
export const inspect: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Formats a result. `screen` is absent for `String(result)`, which is not fitted to anything. */
type Print<T> = (this: T, screen?: Screen) => string;

/** One hook serves all the results that print alike, since results are made far more often than they are printed. */
const hookFor = oncePer((print: Print<never>): PropertyDescriptor => ({
  value(this: never, depth: number | null, options?: InspectOptions): string {
    const screen = screenFor(depth, options);
    return fitToScreen(print.call(this, screen), screen);
  },
}));

/** Gives plain data a printed form that fits the screen. The data stays plain: the method is not enumerable. */
export function printable<T extends object>(value: T, print: Print<T>): T {
  return Object.defineProperty(value, inspect, hookFor(print));
}

/** Like {@link printable}, but `String(value)` gives the same text too, with no line wrapped or left out. */
export function withText<T extends object>(value: T, print: Print<T>): T {
  return Object.defineProperty(printable(value, print), "toString", { value: print });
}

/**
 * Makes a function that marks a collection. A marked collection prints as Node prints it if that fits the screen, and
 * otherwise as its size and a label for each item.
 *
 * @param noun - What the items are, in the plural.
 * @param isWholeInLogs - For findings, which a log must show in full. They are shortened only on a terminal.
 */
export function collectionPrinter<T extends object>(
  noun: string,
  labelsOf: (collection: T) => readonly string[],
  isWholeInLogs = false,
): <Given extends T>(collection: Given) => Given {
  function hook(
    this: T,
    depth: number | null,
    options: InspectOptions,
    format?: (value: unknown, options: InspectOptions) => string,
  ): unknown {
    const screen = screenFor(depth, options);
    const { width, height } = screen;
    const plain = this instanceof Map ? new Map(this) : Array.isArray(this) ? this.slice() : { ...this };
    const wantsAll = height === Infinity || (options.maxArrayLength ?? Infinity) === Infinity;
    if (wantsAll || !format || (isWholeInLogs && !screen.isTerminal)) return plain;
    const labels = labelsOf(this);
    // Formatting thousands of items only to measure them would parse every statement behind them.
    const rows = labels.length <= 4 * height ? format(plain, { ...options, depth }).split("\n") : undefined;
    const fits = (row: string): boolean => withoutColors(row).length <= width;
    if (rows && rows.length <= height && (!screen.isTerminal || rows.every(fits))) return plain;
    const shown = labels.map(withoutControls);
    const lines = shown.some((label) => label.includes(" "))
      ? firstOf(shown, height - 2).map((label) => truncate(label, width - 2))
      : packItems(shown, width - 2, height - 2);
    const kind = this instanceof Map ? "Map" : Array.isArray(this) ? "Array" : "Object";
    return [`${kind} of ${noun} (${labels.length})`, ...lines].join("\n  ");
  }
  return (collection) => Object.defineProperty(collection, inspect, { value: hook });
}

/** Marks a map whose keys are names. */
export const printableNames = collectionPrinter("names", (names: ReadonlyMap<string, unknown>) => [...names.keys()]);

/** Marks a list of modules' names. */
export const printableModules = collectionPrinter("modules", (modules: readonly string[]) => modules);

// eslint-disable-next-line no-control-regex -- a colour starts with the escape character
const withoutColors = (text: string): string => text.replace(/\x1b\[\d+m/g, "");

const firstOf = (lines: readonly string[], count: number): readonly string[] =>
  lines.length > count ? [...lines.slice(0, count), `... and ${lines.length - count} more`] : lines;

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
