// lines/ splits a file into logical lines, and checks what needs no parser: indentation, brackets and strings. Start at
// `scanLogicalLines`.
//
// This is the hot loop: every file that is read passes through it, and most are never parsed further. As a `charCodeAt`
// loop that fills one typed array, it takes a tenth of the time that parsing does, in a profile of the benchmark.
import { partitionPoint } from "../../support/binary-search.js";
import { StubSyntaxError } from "../../errors.js";
import { Char, charAt, isWordCharacter } from "../tokens/characters.js";
import { maxIndentation, maxNesting, tooDeeplyNested } from "../limits.js";
import type { Source } from "../source.js";
import { skipString } from "../tokens/tokenizer.js";

const enum Field {
  start,
  end,
  depth,
  colon,
  equals,
  needsParsing,
  count,
}

/** The logical lines of a file. Methods take a line's index, and return -1 for an offset that does not exist. */
export class LogicalLines {
  readonly length: number;

  constructor(
    readonly source: Source,
    private readonly fields: Int32Array,
    /** The syntax error that stopped the scan. The lines before it are valid. */
    readonly fault: StubSyntaxError | undefined,
    /** Present only in recovery mode, where syntax errors are collected here, by message, instead of being thrown. */
    readonly recoveredErrors?: Map<string, StubSyntaxError>,
  ) {
    this.length = fields.length / Field.count;
  }

  /** The same lines in recovery mode. `faults` are the syntax errors that have been recovered from already. */
  withRecovery(faults: readonly StubSyntaxError[] = []): LogicalLines {
    return new LogicalLines(
      this.source,
      this.fields,
      undefined,
      new Map(faults.map((fault) => [fault.message, fault])),
    );
  }

  /** Records a syntax error in recovery mode, and throws it otherwise. Any other kind of error is always thrown. */
  reportError(fault: unknown): void {
    if (!this.recoveredErrors || !(fault instanceof StubSyntaxError)) throw fault;
    this.recoveredErrors.set(fault.message, fault);
  }

  start(line: number): number {
    return this.fields[line * Field.count + Field.start];
  }

  /** The offset after the last token, so before any trailing space or comment. */
  end(line: number): number {
    return this.fields[line * Field.count + Field.end];
  }

  /** How many blocks enclose the line. */
  depth(line: number): number {
    return this.fields[line * Field.count + Field.depth];
  }

  /** The offset of the first `:` outside brackets. */
  colon(line: number): number {
    return this.fields[line * Field.count + Field.colon];
  }

  /** The offset of the first `=` outside brackets that is not part of an operator such as `==` or `+=`. */
  equals(line: number): number {
    return this.fields[line * Field.count + Field.equals];
  }

  /** Whether the line has a `;`, a `:=` or a second `=`. Such a line may bind more names than its first words show. */
  needsParsing(line: number): boolean {
    return this.fields[line * Field.count + Field.needsParsing] === 1;
  }

  /** The last line that starts at or before an offset. -1 if there is none. */
  indexAt(offset: number): number {
    return partitionPoint(this.length, (line) => this.start(line) > offset) - 1;
  }

  /** Tries a sticky pattern at the start of a line. */
  match(pattern: RegExp, line: number): RegExpExecArray | null {
    pattern.lastIndex = this.start(line);
    return pattern.exec(this.source.text);
  }

  opensBlock(line: number): boolean {
    return charAt(this.source.text, this.end(line) - 1) === Char.colon;
  }

  /** The index of the first line after a line and the block under it. */
  after(line: number): number {
    const depth = this.depth(line);
    let next = line + 1;
    while (next < this.length && this.depth(next) > depth) next++;
    return next;
  }
}

/**
 * Splits a file into logical lines. The first syntax error stops the scan, and becomes the result's `fault`. If
 * `faults` is given, indentation errors are added to it instead, and the line joins the nearest indentation level.
 */
export function scanLogicalLines(source: Source, faults?: StubSyntaxError[]): LogicalLines {
  const scanner = new Scanner(source, faults);
  let fault: StubSyntaxError | undefined;
  try {
    scanner.scanFile();
  } catch (error) {
    if (!(error instanceof StubSyntaxError)) throw error;
    fault = error;
  }
  return new LogicalLines(source, scanner.fields.slice(0, scanner.used), fault);
}

const isPlain = new Uint8Array(128).fill(1);
for (const character of "\n#\\'\"()[]{}:=;") isPlain[character.charCodeAt(0)] = 0;

/** The keywords that start a clause of a compound statement, without the soft keywords `match` and `case`. */
export const blockKeywords = "if elif else while for try except finally with def class async".split(" ");

const blockKeyword = new RegExp(`(?:${blockKeywords.join("|")})\\b|(?:match|case)\\b(?!\\s*:)`, "y");

class Scanner {
  fields: Int32Array;
  used = 0;
  private readonly text: string;
  private readonly brackets: number[] = [];
  // Each open block's indentation, with tabs 8 wide and 1 wide. Python rejects a file if the two disagree.
  private readonly columns = [0];
  private readonly narrowColumns = [0];

  constructor(
    private readonly source: Source,
    private readonly faults: StubSyntaxError[] | undefined,
  ) {
    this.text = source.text;
    this.fields = new Int32Array(((this.text.length >> 5) + 8) * Field.count);
  }

  scanFile(): void {
    const { text } = this;
    const nul = text.indexOf("\0");
    if (nul >= 0) {
      throw this.source.syntaxError("the file holds a null byte; if it is UTF-16, save it as UTF-8", nul);
    }
    let offset = 0;
    while (offset < text.length) offset = this.scanFromMargin(offset) + 1;
    this.checkBlockOpened(false, text.trimEnd().length);
  }

  /** Scans a blank line or a logical one, and returns the offset of its line end. */
  private scanFromMargin(offset: number): number {
    const { text } = this;
    let column = 0;
    let narrowColumn = 0;
    let columnBeforeBackslash = 0;
    for (; offset < text.length; offset++) {
      const char: Char = text.charCodeAt(offset);
      if (char === Char.space || char === Char.tab) {
        column = char === Char.tab ? (column | 7) + 1 : column + 1;
        narrowColumn++;
      } else if (char === Char.newline || char === Char.hash) {
        return this.endOfLine(offset);
      } else if (char === Char.formFeed) {
        column = narrowColumn = 0;
      } else if (char === Char.backslash) {
        columnBeforeBackslash ||= column;
        offset = this.joinLines(offset);
      } else {
        this.indentTo(columnBeforeBackslash || column, columnBeforeBackslash || narrowColumn, offset);
        return this.scanLine(offset);
      }
    }
    return offset;
  }

  private indentTo(column: number, narrowColumn: number, offset: number): void {
    const { columns, narrowColumns, source } = this;
    const isDeeper = column > columns[columns.length - 1];
    // In recovery mode, a line that is indented too far, or dedented only part of the way, stays in its block.
    while (column < columns[columns.length - 1] && (!this.faults || column <= columns[columns.length - 2])) {
      columns.pop();
      narrowColumns.pop();
    }
    const top = columns.length - 1;
    if (!isDeeper && column !== columns[top]) {
      this.reportError("unindent does not match any outer indentation level", offset);
    } else if (isDeeper ? narrowColumn <= narrowColumns[top] : narrowColumn !== narrowColumns[top]) {
      this.reportError("inconsistent use of tabs and spaces in indentation", offset);
    }
    if (!this.checkBlockOpened(isDeeper, offset) || !isDeeper) return;
    if (top === maxIndentation) throw source.limitError(`more than ${maxIndentation} levels of indentation`, offset);
    columns.push(column);
    narrowColumns.push(narrowColumn);
  }

  private checkBlockOpened(isDeeper: boolean, offset: number): boolean {
    const previous = this.used - Field.count;
    const hasColon = previous >= 0 && charAt(this.text, this.fields[previous + Field.end] - 1) === Char.colon;
    if (hasColon === isDeeper) return true;
    if (isDeeper) return this.reportError("unexpected indent", offset);
    const start = (blockKeyword.lastIndex = this.fields[previous + Field.start]);
    return (
      !blockKeyword.test(this.text) ||
      this.reportError(`expected an indented block after line ${this.source.lineAt(start)}`, offset)
    );
  }

  private reportError(reason: string, offset: number): false {
    const fault = this.source.syntaxError(reason, offset);
    if (!this.faults?.push(fault)) throw fault;
    return false;
  }

  private scanLine(start: number): number {
    const { text, brackets } = this;
    let colon = -1;
    let equals = -1;
    let needsParsing = false;
    let offset = start;
    scan: for (; offset < text.length; offset++) {
      const char: Char = text.charCodeAt(offset);
      if (isPlain[char & 0x7f] === 1) continue;
      switch (char) {
        case Char.parenL:
        case Char.bracketL:
        case Char.braceL:
          if (brackets.push(offset) > maxNesting) throw this.source.limitError(tooDeeplyNested, offset);
          break;
        case Char.parenR:
        case Char.bracketR:
        case Char.braceR:
          this.closeBracket(offset);
          break;
        case Char.colon:
          if (charAt(text, offset + 1) === Char.equals) {
            needsParsing = true;
            offset++;
          } else if (colon < 0 && brackets.length === 0) colon = offset;
          break;
        case Char.equals:
          if (charAt(text, offset + 1) === Char.equals) offset++;
          else if (brackets.length === 0 && !"!<>+-*/%&|^@".includes(text[offset - 1])) {
            if (equals < 0) equals = offset;
            else needsParsing = true;
          }
          break;
        case Char.singleQuote:
        case Char.doubleQuote: {
          const end = skipString(this.source, offset);
          // The field of an f-string can hold a `:=` too.
          needsParsing ||= isWordCharacter(text.charCodeAt(offset - 1)) && text.slice(offset, end).includes(":=");
          offset = end - 1;
          break;
        }
        case Char.semicolon:
          needsParsing = true;
          break;
        case Char.backslash:
          offset = this.joinLines(offset);
          break;
        case Char.hash:
        case Char.newline:
          if (brackets.length === 0) break scan;
          offset = this.endOfLine(offset);
          break;
        default:
        // A non-ASCII character whose low bits look like one of the above.
      }
    }
    const open = brackets.pop();
    if (open !== undefined) throw this.source.syntaxError(`'${text[open]}' was never closed`, open);
    this.addLine(start, this.endOfTokens(offset), colon, equals, needsParsing);
    return this.endOfLine(offset);
  }

  private addLine(start: number, end: number, colon: number, equals: number, needsParsing: boolean): void {
    if (this.used === this.fields.length) {
      const larger = new Int32Array(this.used * 2);
      larger.set(this.fields);
      this.fields = larger;
    }
    const { fields, used } = this;
    fields[used + Field.start] = start;
    fields[used + Field.end] = end;
    fields[used + Field.depth] = this.columns.length - 1;
    fields[used + Field.colon] = colon;
    fields[used + Field.equals] = equals;
    fields[used + Field.needsParsing] = needsParsing ? 1 : 0;
    this.used += Field.count;
  }

  private closeBracket(offset: number): void {
    const { text } = this;
    const open = this.brackets.pop();
    if (open === undefined) throw this.source.syntaxError(`unmatched '${text[offset]}'`, offset);
    // In ASCII, each closing bracket stands one or two places after its partner.
    const distance = text.charCodeAt(offset) - text.charCodeAt(open);
    if (distance === 1 || distance === 2) return;
    const reason = `closing '${text[offset]}' does not match the '${text[open]}' on line ${this.source.lineAt(open)}`;
    throw this.source.syntaxError(reason, offset);
  }

  /** Checks a line continuation, and returns the offset of the newline after the backslash. */
  private joinLines(backslash: number): number {
    const isLast = backslash + 2 >= this.text.length;
    if (!isLast && charAt(this.text, backslash + 1) === Char.newline) return backslash + 1;
    const what = /[^\n]/.test(this.text.charAt(backslash + 1)) ? "character" : "end of file";
    throw this.source.syntaxError(`unexpected ${what} after a line continuation '\\'`, backslash);
  }

  private endOfLine(offset: number): number {
    if (charAt(this.text, offset) === Char.newline) return offset;
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  private endOfTokens(offset: number): number {
    for (;;) {
      const char = charAt(this.text, offset - 1);
      if (char === Char.newline) offset -= 2;
      else if (char === Char.space || char === Char.tab || char === Char.formFeed) offset--;
      else return offset;
    }
  }
}
