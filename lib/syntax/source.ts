import { tight } from "../arrays.js";
import { LimitError, StubSyntaxError } from "../errors.js";
import type { Position } from "./ast/index.js";
import { checkFileSize } from "./limits.js";

/** The text of one file, with `\n` for every line end, and the means to name a place in it. */
export class Source {
  readonly text: string;
  private lineStarts: number[] | undefined;
  private lastLine = 1;
  private hasOnlyAscii: boolean | undefined;

  constructor(
    text: string,
    readonly path = "<string>",
  ) {
    checkFileSize(text.length, path);
    if (text.charCodeAt(0) === 0xfeff) text = text.slice(1);
    this.text = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  get isAscii(): boolean {
    return (this.hasOnlyAscii ??= !/[\x80-\uffff]/.test(this.text));
  }

  /** The line, counted from 1, that holds an offset. Look-ups cluster, so the last answer and the next line are tried first. */
  lineAt(offset: number): number {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    if (offset >= starts[this.lastLine - 1]) {
      if (offset < starts[this.lastLine]) return this.lastLine;
      if (this.lastLine + 1 < starts.length && offset < starts[this.lastLine + 1]) return ++this.lastLine;
    }
    let low = 1;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (offset < starts[middle]) high = middle;
      else low = middle + 1;
    }
    return (this.lastLine = low);
  }

  startOfLine(line: number): number {
    return (this.lineStarts ??= findLineStarts(this.text))[line - 1];
  }

  lineText(line: number): string {
    return this.text.slice(this.startOfLine(line), this.startOfLine(line + 1) - 1);
  }

  positionOf(start: number, end: number): Position {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    const lineno = this.lineAt(start);
    const endLineno = end < starts[lineno] ? lineno : this.lineAt(end);
    return { lineno, colOffset: start - starts[lineno - 1], endLineno, endColOffset: end - starts[endLineno - 1] };
  }

  syntaxError(reason: string, offset: number): StubSyntaxError {
    const line = this.lineAt(offset);
    const start = this.startOfLine(line);
    return new StubSyntaxError(reason, this.path, line, offset - start + 1, this.lineText(line));
  }

  limitError(reason: string, offset: number): LimitError {
    return new LimitError(`${this.path}:${this.lineAt(offset)}: ${reason}`);
  }
}

/** The offset of each line, and one past the text as the start of the line after the last. */
function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  starts.push(text.length + 1);
  return tight(starts);
}
