// Limits on input, so that a huge or deeply nested file gives a `LimitError` instead of exhausting the stack, the heap
// or time.
import { LimitError } from "../errors.js";

export const maxFileSize = 64 * 1024 * 1024;
export const maxNesting = 200;
export const maxIndentation = 100;

/** Stops a line such as `- - - - ...` from filling the heap with tokens before its nesting can be measured. */
export const maxTokensInLine = 2_000_000;

/** Converting a number to decimal, and normalising a run of combining marks, both take more than linear time. */
export const maxNumberLength = 1_000_000;
export const maxMarksInRow = 200;

export const tooDeeplyNested = `an expression is nested more than ${maxNesting} levels deep`;

export function checkFileSize(size: number, path: string): void {
  if (size > maxFileSize) throw new LimitError(`${path}: the file is larger than the limit of 64 MiB`);
}
