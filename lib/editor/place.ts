import { typeName, wrongArgument } from "../support/argument-checks.js";

/** A place in a file. */
export interface Place {
  /**
   * A path or a `file:` URL. A relative path is resolved against the context's `cwd`, which after `fromProject` is the
   * project folder.
   */
  readonly path: string;
  /** Counts from 1. */
  readonly line: number;
  /** Counts UTF-16 code units from 0, as in the syntax tree. */
  readonly column: number;
}

/** Throws a `TypeError` unless the argument is a valid {@link Place}. */
export function requirePlace(place: Place): void {
  if (typeof place !== "object" || place === null) throw wrongArgument("a place, as { path, line, column }", place);
  const { path, line, column } = place;
  if (typeof path !== "string" || path === "") throw wrongArgument("a place's path as a string", path);
  if (!Number.isInteger(line) || line < 1)
    throw new TypeError(`Expected a place's line as a whole number from 1, but got ${shown(line)}.`);
  if (!Number.isInteger(column) || column < 0)
    throw new TypeError(`Expected a place's column as a whole number from 0, but got ${shown(column)}.`);
}

const shown = (value: unknown): string => (typeof value === "number" ? String(value) : typeName(value));
