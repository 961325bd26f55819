import { LimitError, StubSyntaxError } from "../errors.js";
import { checkFileSize } from "./limits.js";
import { LineIndex } from "./lines/line-index.js";

/**
 * The text of one file, with every line ending normalised to `\n`. It converts offsets to lines, and makes errors that
 * point at an offset.
 */
export class Source {
  readonly text: string;
  private cachedLines: LineIndex | undefined;

  constructor(
    text: string,
    readonly path = "<string>",
  ) {
    checkFileSize(text.length, path);
    if (text.charCodeAt(0) === 0xfeff) text = text.slice(1);
    this.text = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  get lineIndex(): LineIndex {
    return (this.cachedLines ??= new LineIndex(this.text));
  }

  /** The line, counted from 1, that holds an offset. */
  lineAt(offset: number): number {
    return this.lineIndex.lineAt(Math.min(Math.max(offset, 0), this.text.length));
  }

  startOfLine(line: number): number {
    return this.lineIndex.starts[line - 1];
  }

  lineText(line: number): string {
    return this.text.slice(this.startOfLine(line), this.startOfLine(line + 1) - 1);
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
