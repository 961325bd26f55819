// Repairs half-typed text so that it splits into logical lines. Open strings and brackets are closed, unmatched closing
// brackets become spaces, and the marks of a merge conflict become comments. Text is replaced or added at the end of a
// line, so every token keeps its line and column. format-strings.ts has the one exception.
import { StubSyntaxError } from "../../errors.js";
import { Term } from "../generated/terms.js";
import { isWordCharacter } from "../tokens/characters.js";
import { maxNesting } from "../limits.js";
import { blockKeywords, type LogicalLines, scanLogicalLines } from "../lines/logical-lines.js";
import { Source } from "../source.js";
import { readLine } from "../tokens/token-stream.js";
import { quoteAt, skipString, startOfString, Tokenizer } from "../tokens/tokenizer.js";
import { closeFields, takeSpaceAfter } from "./format-strings.js";
import { applyPatches, closers, matchAt, type Patch } from "./patches.js";

interface RepairedText {
  readonly source: Source;
  readonly faults: StubSyntaxError[];
}

/** A line end at which a statement with open brackets may have been meant to end. */
interface PossibleEnd {
  readonly offset: number;
  readonly open: readonly number[];
  readonly patches: number;
  readonly hasColon: boolean;
}

const header = new RegExp(`(?:${blockKeywords.join("|")})(?![\\w\\x80-\\uffff])`, "y");
const onlyStatement =
  /(?:async +)?(?:def|class|return|import|while|try|with|pass|raise|del|assert|global|nonlocal|elif|except|finally|break|continue)(?![\w\x80-\uffff])/y;
const continuing = /(?:for|async|if|else|and|or|in|is|not)\b|[A-Za-z]{0,2}["']|[^\w\x80-\uffff]/y;
// `if`, `else` and `for` may also go on with an expression, but then their line does not end in a colon.
const blockHeader = /(?:if|for|else)\b[^\n#]*(?<!\)):[ \t]*(?:#|\n)/y;
const lineEnd = /[ \t]*[#\n]/y;
const nextCode = /(?:[ \t\f]*(?:#[^\n]*)?\n)*([ \t\f]*)/y;
// A colon, an `=` or a bracket, with any comments after it; or a string's prefix at the start of a line.
const beforeString = /(?:[:=(](?:[ \t]*(?:#.*)?\n)*[ \t]*[rbfu]{0,2}|\n[ \t]*[rbfu]{1,2})$/;
const definitionLine = /^([ \t]*)(?:(?:async )?def \w+|class \w+.*:$|import \w|from \S+ import |[A-Za-z_][\w.]* = )/gm;

const conflictMark = /^(?:([<>|])\1{6}(?= |$)|={7}$)/gm;
const operandEnd = /(?:[)\]}"'.]|(?<![\w.])(?!(?:and|as|async|await|else|for|if|in|is|lambda|not|or)$)[\w.]+)$/;

const matchesAt = (pattern: RegExp, text: string, offset: number): boolean =>
  matchAt(pattern, text, offset) !== undefined;

function repairText(source: Source): RepairedText {
  const patches = new TextRepairer(source).run();
  const faults = patches.flatMap(({ fault }) => (fault ? source.syntaxError(...fault) : []));
  return { source: new Source(applyPatches(source.text, patches).replaceAll("\0", " "), source.path), faults };
}

class TextRepairer {
  private readonly text: string;
  private readonly patches: Patch[] = [];
  /**
   * The kinds of triple quote that occur an odd number of times. One such string is unterminated, so all later quotes
   * of its kind pair up wrongly.
   */
  private unpaired: Set<string>;
  /** The offsets of the marks of merge conflicts. They read as comments in `text`. */
  private readonly marks: Set<number>;

  constructor(private readonly source: Source) {
    this.marks = new Set([...source.text.matchAll(conflictMark)].map(({ index }) => index));
    this.text = source.text.replace(conflictMark, (mark) => `#${mark.slice(1)}`);
    this.unpaired = new Set(['"""', "'''"].filter((quote) => this.text.split(quote).length % 2 === 0));
  }

  run(): Patch[] {
    for (let offset = 0; offset < this.text.length;) {
      const { start, indent } = this.codeAfter(offset);
      offset = start < this.text.length ? this.repairLine(start, indent) + 1 : start;
    }
    const comments = [...this.marks].map((offset): Patch => ({
      offset,
      length: 1,
      text: "#",
      fault: ["the mark of a merge conflict", offset],
    }));
    return [...this.patches, ...comments].sort((a, b) => a.offset - b.offset || a.length - b.length);
  }

  private codeAfter(offset: number): { start: number; indent: number } {
    nextCode.lastIndex = offset;
    const indent = nextCode.exec(this.text)?.[1].length ?? 0;
    return { start: this.text[nextCode.lastIndex] === "#" ? this.text.length : nextCode.lastIndex, indent };
  }

  /**
   * Repairs one logical line, and returns the offset of its line end. If its brackets do not pair up, indentation may
   * show which of them was left open. That reading is taken if it accounts for every other bracket.
   */
  private repairLine(start: number, indent: number): number {
    const { patches } = this;
    const [count, unpaired] = [patches.length, new Set(this.unpaired)];
    const plain = this.readLine(start, indent, false);
    if (plain.isBalanced) return plain.end;
    const kept = { patches: patches.splice(count), unpaired: this.unpaired };
    this.unpaired = unpaired;
    const indented = this.readLine(start, indent, true);
    if (indented.isBalanced) return indented.end;
    patches.length = count;
    for (const patch of kept.patches) patches.push(patch);
    this.unpaired = kept.unpaired;
    return plain.end;
  }

  private readLine(start: number, indent: number, followsIndentation: boolean): { end: number; isBalanced: boolean } {
    const { text, patches } = this;
    const open: number[] = [];
    let [hasColon, isBalanced, last] = [false, true, start];
    let stop: PossibleEnd | undefined;
    const closeAt = (end: PossibleEnd) => ({
      end: this.close(start, end),
      isBalanced: isBalanced && end.open.length === 0,
    });
    for (let offset = start; ; offset++) {
      const char = text[offset];
      if (char === undefined || char === "\n" || char === "#") {
        if (open.length === 0) return closeAt({ offset, open, patches: patches.length, hasColon });
        const next = this.codeAfter(this.endOfLine(offset));
        const isOver = next.start >= text.length || matchesAt(onlyStatement, text, next.start);
        const isDedented = next.indent <= indent && !")]}".includes(text[next.start]);
        const isNewOperand =
          !matchesAt(continuing, text, next.start) && operandEnd.test(text.slice(Math.max(last - 9, 0), last + 1));
        // Blank lines before the next code still belong to the open bracket, since that is where the cursor may be.
        const end = this.lastLineBefore(next.start, offset);
        if (followsIndentation && !isOver && !isDedented)
          this.closeBrackets(open.splice(this.stillOpen(open, next)), end);
        if (isOver || isDedented || isNewOperand || matchesAt(blockHeader, text, next.start))
          stop ??= { offset: end, open: [...open], patches: patches.length, hasColon };
        if (isOver && stop) return closeAt(stop);
        offset = next.start - 1;
        continue;
      }
      if (char === '"' || char === "'") offset = this.repairString(offset, indent) - 1;
      else if (closers[char]) {
        if (open.push(offset) > maxNesting && stop) return closeAt(stop);
      } else if (char === ")" || char === "]" || char === "}") {
        if (closers[text[open.at(-1) ?? -1]] === char) open.pop();
        else if (stop) return closeAt(stop);
        else {
          this.blank(offset, `unmatched '${char}'`);
          isBalanced = false;
        }
      } else if (char === "\\") {
        const goesOn = text[offset + 1] === "\n" && /^[ \t]*[^\s#]/.test(text.slice(offset + 2, offset + 200));
        const { start: next } = this.codeAfter(offset + 2);
        const isImport = text.startsWith("from", start) && text.startsWith("import", next);
        if (goesOn && (isImport || !matchesAt(onlyStatement, text, next))) offset++;
        else this.blank(offset, "unexpected character after a line continuation '\\'");
      } else if (char === ":" && open.length === 0 && text[offset + 1] !== "=") hasColon = true;
      if (char !== " ") last = offset;
      if (open.length === 0) stop = undefined;
    }
  }

  /**
   * How many of the open brackets the next line of code is inside, to judge by its indentation. It is outside a bracket
   * if it is indented no further than that bracket's line, or if it lines up with the first item of an outer bracket.
   * A line that starts with a closing bracket is inside the bracket that it closes.
   */
  private stillOpen(open: readonly number[], next: { start: number; indent: number }): number {
    const { text, source } = this;
    const char = text[next.start];
    if (")]}".includes(char))
      return open.findLastIndex((bracket) => closers[text[bracket]] === char) + 1 || open.length;
    const lineStarts = open.map((bracket) => source.startOfLine(source.lineAt(bracket)));
    const first = open.findIndex((bracket, index) => {
      if (index === 0) return false;
      const { indent } = this.codeAfter(lineStarts[index]);
      const linesUp =
        next.indent === open[index - 1] + 1 - lineStarts[index - 1] && !matchesAt(lineEnd, text, bracket + 1);
      return next.indent <= indent || linesUp;
    });
    return first < 0 ? open.length : first;
  }

  private lastLineBefore(code: number, from: number): number {
    const end = code >= this.text.length ? this.text.length : this.text.lastIndexOf("\n", code);
    const lineStart = Math.max(this.text.lastIndexOf("\n", end - 1) + 1, from);
    const comment = this.text.slice(lineStart, end).indexOf("#");
    return comment < 0 ? end : lineStart + comment;
  }

  /** Ends a logical line at one of its possible ends, adding the missing brackets and colon. */
  private close(start: number, { offset, open, patches: kept, hasColon }: PossibleEnd): number {
    const { text, patches } = this;
    patches.length = kept;
    this.closeBrackets(open, offset);
    if (!hasColon && matchesAt(header, text, start))
      patches.push({
        offset,
        length: 0,
        text: ":",
        fault: open.length > 0 ? undefined : ["expected ':'", offset],
      });
    return this.endOfLine(offset);
  }

  private closeBrackets(open: readonly number[], offset: number): void {
    for (const bracket of open.toReversed()) {
      const char = this.text[bracket];
      this.patches.push({
        offset,
        length: 0,
        text: closers[char] ?? "",
        fault: [`'${char}' was never closed`, bracket],
      });
    }
  }

  /** Returns the offset after a string. An unterminated string is closed at the end of its first line. */
  private repairString(offset: number, indent: number): number {
    const { text } = this;
    const quote = quoteAt(text, offset);
    try {
      const end = skipString(this.source, offset);
      // An unterminated f-string can look complete if a brace several lines further down closes its field.
      const isWhole =
        quote.length === 3 ? !this.swallowsCode(offset, end, indent) : !/(?<!\\)\n/.test(text.slice(offset, end));
      if (isWhole) return this.keepString(offset, end);
    } catch (error) {
      if (!(error instanceof StubSyntaxError)) throw error;
    }
    const isFormat = /[ft]/i.test(text.slice(startOfString(text, offset), offset));
    const lineEnd = this.endOfLine(offset);
    const limit = quote.length === 3 && !this.unpaired.has(quote) ? text.length : lineEnd;
    const { patches: fields = [], end } = isFormat ? closeFields(text, offset, quote, limit) : {};
    if (end !== undefined && this.isMended(offset, end, fields)) {
      for (const patch of [...fields, ...takeSpaceAfter(text, end, fields)]) this.patches.push(patch);
      return this.keepString(offset, end);
    }

    this.unpaired.delete(quote);
    const fault = ["unterminated string literal", offset] as const;
    const inLine = fields.filter((patch) => patch.offset <= lineEnd);
    // A backslash at the end of the line would escape the quote, unless a space comes first.
    const mending = [quote, ` ${quote}`]
      .map((ending) => [...inLine, { offset: lineEnd, length: 0, text: ending, fault }])
      .find((patches) => this.isMended(offset, lineEnd, patches));
    let start = offset;
    while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
    for (const patch of mending ?? [
      { offset: start, length: lineEnd - start, text: " ".repeat(lineEnd - start), fault },
    ])
      this.patches.push(patch);
    return lineEnd;
  }

  /** Returns the end of a string. A line of `=======` inside it underlines a heading, and marks no conflict. */
  private keepString(start: number, end: number): number {
    if (this.marks.size > 0)
      for (const { index } of this.text.slice(start, end).matchAll(/\n#/g)) this.marks.delete(start + index + 1);
    return end;
  }

  /** Whether the text from a string's quote up to `end` is one whole string, once it is patched. */
  private isMended(quoteOffset: number, end: number, patches: readonly Patch[]): boolean {
    const start = startOfString(this.text, quoteOffset);
    const mended = applyPatches(this.text, patches, start, end);
    try {
      return skipString(new Source(mended), quoteOffset - start) === mended.length;
    } catch (error) {
      if (error instanceof StubSyntaxError) return false;
      throw error;
    }
  }

  /**
   * Whether a triple-quoted string seems unterminated: it spans a definition, and its closing quote looks like the
   * start of another string.
   */
  private swallowsCode(start: number, end: number, indent: number): boolean {
    const { text } = this;
    if (!this.unpaired.has(text.slice(start, start + 3))) return false;
    const inside = text.slice(start + 3, end - 3);
    const opensAnother = /[^\s),.%\]}#]/.test(text[end] ?? "") || beforeString.test(inside.slice(-400));
    return (
      opensAnother && [...inside.matchAll(definitionLine)].some((line) => line.index > 0 && line[1].length <= indent)
    );
  }

  private blank(offset: number, reason: string): void {
    this.patches.push({ offset, length: 1, text: " ", fault: [reason, offset] });
  }

  private endOfLine(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }
}

/**
 * Whether a trailing backslash joins a `def` or `class` to the line before it. The scanner does not see that as an
 * error.
 */
function joinsDefinition(lines: LogicalLines): boolean {
  const joins = [...lines.source.text.matchAll(/\\\n[ \t]*(?=(?:def|class) )/g)];
  const keywords = new Set(joins.map((match) => match.index + match[0].length));
  // Most matches are inside strings, so check that the keyword starts a token.
  return [...new Set([...keywords].map((offset) => lines.indexAt(offset)))].some((line) => {
    const tokens = new Tokenizer(lines.source);
    if (line >= 0) readLine(tokens, lines.withRecovery(), line);
    return tokens.starts.some(
      (start, index) => index > 0 && keywords.has(start) && tokens.kinds[index - 1] !== Term.kwAsync,
    );
  });
}

/**
 * The lines in recovery mode, where syntax errors are recorded instead of thrown. The text is repaired and scanned
 * again only if it needs to be.
 */
export function tolerantLines(lines: LogicalLines): LogicalLines {
  if (!lines.fault && !joinsDefinition(lines) && !/^([<>])\1{6} /m.test(lines.source.text)) return lines.withRecovery();
  const { source, faults } = repairText(lines.source);
  const repaired = scanLogicalLines(source, faults);
  return repaired.withRecovery([lines.fault ?? [], faults, repaired.fault ?? []].flat());
}
