// The token-level view of a cursor, which needs no syntax tree.
import type { Position } from "../flow/graph.js";
import { partitionPoint } from "../support/binary-search.js";
import { Term } from "../syntax/generated/terms.js";
import type { LogicalLines } from "../syntax/lines/logical-lines.js";
import { isWordCharacter } from "../syntax/tokens/characters.js";
import { readLine } from "../syntax/tokens/token-stream.js";
import { quoteAt, Tokenizer, type Tokens } from "../syntax/tokens/tokenizer.js";

/** A position in a file, with the tokens of its logical line. It knows if it is in a word, a string or a comment. */
export class Cursor implements Position {
  readonly line: number;
  readonly column: number;
  /** The index of the logical line that the cursor is in or just after, or -1 on a line without code. */
  readonly logicalLine: number;
  readonly tokens: Tokens;
  /** The offsets of the word around the cursor. The word may be empty. */
  readonly wordStart: number;
  readonly wordEnd: number;

  constructor(
    readonly lines: LogicalLines,
    readonly offset: number,
  ) {
    const { source } = lines;
    const { text } = source;
    this.line = source.lineAt(offset);
    this.column = offset - source.startOfLine(this.line);
    const last = lines.indexAt(offset);
    this.logicalLine = last >= 0 && source.lineAt(lines.end(last)) >= this.line ? last : -1;
    const tokens = (this.tokens = new Tokenizer(source));
    if (this.logicalLine >= 0) readLine(tokens, lines, last);
    let [start, end] = [offset, offset];
    while (isWordCharacter(text.charCodeAt(start - 1))) start--;
    while (isWordCharacter(text.charCodeAt(end))) end++;
    [this.wordStart, this.wordEnd] = [start, end];
  }

  get word(): string {
    return this.lines.source.text.slice(this.wordStart, this.wordEnd).normalize("NFKC");
  }

  /** The part of the word before the cursor. */
  get prefix(): string {
    return this.lines.source.text.slice(this.wordStart, this.offset).normalize("NFKC");
  }

  /** Returns the index of the last token that starts before an offset, or -1. */
  tokenBefore(offset: number): number {
    const { starts } = this.tokens;
    return partitionPoint(starts.length, (index) => starts[index] >= offset) - 1;
  }

  /** Whether the word is an identifier, as opposed to a keyword, a number or part of a string. */
  get isOnName(): boolean {
    const token = this.tokenBefore(this.wordEnd);
    const { kinds, starts } = this.tokens;
    return this.wordEnd > this.wordStart && kinds[token] === Term.VariableName && starts[token] === this.wordStart;
  }

  get isInComment(): boolean {
    const { source } = this.lines;
    const gap = Math.max(this.tokens.ends[this.tokenBefore(this.offset)] ?? 0, source.startOfLine(this.line));
    return source.text.slice(gap, Math.max(gap, this.offset)).includes("#");
  }

  /** Whether the cursor is in the text of a string. A replacement field of an f-string does not count. */
  get isInString(): boolean {
    const token = this.tokenBefore(this.offset);
    const kind = this.tokens.kinds[token];
    if (kind === Term.String || kind === Term.formatEnd) return this.offset < this.tokens.ends[token];
    if (kind === Term.FormatText || kind === Term.formatStart || kind === Term.formatColon) return true;
    const next = this.tokens.kinds[token + 1];
    return kind === Term.braceR && (next === Term.FormatText || next === Term.formatEnd);
  }

  /** The span between the quotes, if the cursor is in a string without a prefix. */
  get stringContent(): { start: number; end: number } | undefined {
    const token = this.tokenBefore(this.offset);
    const { kinds, starts, ends } = this.tokens;
    const { text } = this.lines.source;
    if (kinds[token] !== Term.String || !/["']/.test(text[starts[token]])) return undefined;
    const { length } = quoteAt(text, starts[token]);
    const content = { start: starts[token] + length, end: ends[token] - length };
    return content.start <= this.offset && this.offset <= content.end ? content : undefined;
  }

  /** Returns the offset at which a node of this text starts. */
  startOf(node: { lineno: number; colOffset: number }): number {
    return this.lines.source.startOfLine(node.lineno) + node.colOffset;
  }

  endOf(node: { endLineno: number; endColOffset: number }): number {
    return this.lines.source.startOfLine(node.endLineno) + node.endColOffset;
  }
}
