// From offsets to lines and columns. Every node asks for two, so there is no search: a table leads to within a few lines.
import { tight } from "../../support/arrays.js";
import type { Position } from "../ast/index.js";

const chunkBits = 6;

export class LineIndex {
  /** The offset of each line, and one past the text as the start of the line after the last. */
  readonly starts: readonly number[];
  /** The line in which each stretch of 64 characters begins. */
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

  /** Counted from 1, for an offset within the text or at its end. */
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
