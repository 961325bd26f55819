import { LimitError } from "../errors.js";

const maxFileSize = 64 * 1024 * 1024;
export const maxNesting = 200;
export const maxIndentation = 100;

/** Keeps a line of nothing but signs from filling the heap before its nesting can be measured. */
export const maxTokensInLine = 2_000_000;

/** The time to put a number in decimal, or a run of combining marks in order, grows faster than their length. */
export const maxNumberLength = 1_000_000;
export const maxMarksInRow = 200;

export const tooDeeplyNested = `an expression is nested more than ${maxNesting} levels deep`;

export function checkFileSize(size: number, path: string): void {
  if (size > maxFileSize) throw new LimitError(`${path}: the file is larger than the limit of 64 MiB`);
}
