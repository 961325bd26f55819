// Converts offsets to lines and columns. Every node needs two conversions, so a table replaces binary search: it gives
// a line at most a few lines before the right one.
import { tight } from "../../support/arrays.js";
import type { Position } from "../ast/index.js";

const chunkBits = 6;

export class LineIndex {
  /** The offset at which each line starts. The last entry is one past the end of the text. */
  readonly starts: readonly number[];
  /** For each chunk of 64 characters, the line in which the chunk begins. */
  private readonly firstLines: readonly number[];

  constructor(text: string) {
    const starts = [0];
    const firstLines = [1];
    for (let start = 0; start <= text.length;) {
      start = text.indexOf("\n", start) + 1 || text.length + 1;
      while (firstLines.length << chunkBits < start) firstLines.push(starts.length);
      starts.push(start);
    }
    this.starts = tight(starts);
    this.firstLines = tight(firstLines);
  }

  /** The line, counted from 1, that contains an offset. The offset must be within the text or at its end. */
  lineAt(offset: number): number {
    let line = this.firstLines[offset >> chunkBits];
    while (offset >= this.starts[line]) line++;
    return line;
  }

  positionOf(start: number, end: number): Position {
    const lineno = this.lineAt(start);
    const endLineno = this.lineAt(end);
    const { starts } = this;
    return { lineno, colOffset: start - starts[lineno - 1], endLineno, endColOffset: end - starts[endLineno - 1] };
  }
}
