// Repairs half-typed text so that it splits into logical lines. Open strings and brackets are closed, and unmatched
// closing brackets become spaces. Text is only replaced by spaces or added at the end of a line, so every token keeps
// its line and column.
import { StubSyntaxError } from "../../errors.js";
import { Term } from "../generated/terms.js";
import { isWordCharacter } from "../tokens/characters.js";
import { maxNesting } from "../limits.js";
import { blockKeywords, type LogicalLines, scanLogicalLines } from "../lines/logical-lines.js";
import { Source } from "../source.js";
import { readLine } from "../tokens/token-stream.js";
import { quoteAt, skipString, Tokenizer } from "../tokens/tokenizer.js";

interface RepairedText {
  readonly source: Source;
  readonly faults: StubSyntaxError[];
}

interface Patch {
  readonly offset: number;
  /** Whether `text` replaces the character at `offset`. Otherwise it is inserted. */
  readonly replaces: boolean;
  readonly text: string;
  readonly fault?: readonly [reason: string, offset: number];
}

/** A line end at which a statement with open brackets may have been meant to end. */
interface PossibleEnd {
  readonly offset: number;
  readonly open: readonly number[];
  readonly patches: number;
  readonly hasColon: boolean;
}

const closers: Readonly<Record<string, string | undefined>> = { "(": ")", "[": "]", "{": "}" };
const header = new RegExp(`(?:${blockKeywords.join("|")})(?![\\w\\x80-\\uffff])`, "y");
const onlyStatement =
  /(?:async +)?(?:def|class|return|import|while|try|with|pass|raise|del|assert|global|nonlocal|elif|except|finally|break|continue)(?![\w\x80-\uffff])/y;
const continuing = /(?:for|async|if|else|and|or|in|is|not)\b|[A-Za-z]{0,2}["']|[^\w\x80-\uffff]/y;
const nextCode = /(?:[ \t\f]*(?:#[^\n]*)?\n)*([ \t\f]*)/y;
// A colon, an `=` or a bracket, with any comments after it; or a string's prefix at the start of a line.
const beforeString = /(?:[:=(](?:[ \t]*(?:#.*)?\n)*[ \t]*[rbfu]{0,2}|\n[ \t]*[rbfu]{1,2})$/;
const definitionLine = /^([ \t]*)(?:(?:async )?def \w+|class \w+.*:$|import \w|from \S+ import |[A-Za-z_][\w.]* = )/gm;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function repairText(source: Source): RepairedText {
  const patches = new TextRepairer(source).run();
  const { text } = source;
  const parts: string[] = [];
  let copied = 0;
  for (const patch of patches) {
    parts.push(text.slice(copied, patch.offset), patch.text);
    copied = Math.max(copied, patch.offset + Number(patch.replaces));
  }
  const faults = patches.flatMap(({ fault }) => (fault ? source.syntaxError(...fault) : []));
  return { source: new Source((parts.join("") + text.slice(copied)).replaceAll("\0", " "), source.path), faults };
}

class TextRepairer {
  private readonly text: string;
  private readonly patches: Patch[] = [];
  /**
   * The kinds of triple quote that occur an odd number of times. One such string is unterminated, so all later quotes
   * of its kind pair up wrongly.
   */
  private readonly unpaired: Set<string>;

  constructor(private readonly source: Source) {
    this.text = source.text;
    this.unpaired = new Set(['"""', "'''"].filter((quote) => this.text.split(quote).length % 2 === 0));
  }

  run(): Patch[] {
    for (let offset = 0; offset < this.text.length;) {
      const { start, indent } = this.codeAfter(offset);
      offset = start < this.text.length ? this.repairLine(start, indent) + 1 : start;
    }
    return this.patches;
  }

  private codeAfter(offset: number): { start: number; indent: number } {
    nextCode.lastIndex = offset;
    const indent = nextCode.exec(this.text)?.[1].length ?? 0;
    return { start: this.text[nextCode.lastIndex] === "#" ? this.text.length : nextCode.lastIndex, indent };
  }

  /** Repairs one logical line, and returns the offset of its line end. */
  private repairLine(start: number, indent: number): number {
    const { text, patches } = this;
    const open: number[] = [];
    let [hasColon, last] = [false, ""];
    let stop: PossibleEnd | undefined;
    for (let offset = start; ; offset++) {
      const char = text[offset];
      if (char === undefined || char === "\n" || char === "#") {
        if (open.length === 0) return this.close(start, { offset, open, patches: patches.length, hasColon });
        const next = this.codeAfter(this.endOfLine(offset));
        const isOver = next.start >= text.length || matchesAt(onlyStatement, text, next.start);
        const isDedented = next.indent <= indent && !")]}".includes(text[next.start]);
        const isNewOperand = /[\w)\]}"']/.test(last) && !matchesAt(continuing, text, next.start);
        // Blank lines before the next code still belong to the open bracket, since that is where the cursor may be.
        const end = this.lastLineBefore(next.start, offset);
        if (isOver || isDedented || isNewOperand)
          stop ??= { offset: end, open: [...open], patches: patches.length, hasColon };
        if (isOver && stop) return this.close(start, stop);
        offset = next.start - 1;
        continue;
      }
      if (char === '"' || char === "'") offset = this.repairString(offset, indent) - 1;
      else if (closers[char]) {
        if (open.push(offset) > maxNesting && stop) return this.close(start, stop);
      } else if (char === ")" || char === "]" || char === "}") {
        if (closers[text[open.at(-1) ?? -1]] === char) open.pop();
        else if (stop) return this.close(start, stop);
        else this.blank(offset, `unmatched '${char}'`);
      } else if (char === "\\") {
        const goesOn = text[offset + 1] === "\n" && /^[ \t]*[^\s#]/.test(text.slice(offset + 2, offset + 200));
        const { start: next } = this.codeAfter(offset + 2);
        const isImport = text.startsWith("from", start) && text.startsWith("import", next);
        if (goesOn && (isImport || !matchesAt(onlyStatement, text, next))) offset++;
        else this.blank(offset, "unexpected character after a line continuation '\\'");
      } else if (char === ":" && open.length === 0 && text[offset + 1] !== "=") hasColon = true;
      if (char !== " ") last = char;
      if (open.length === 0) stop = undefined;
    }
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
    for (const bracket of open.toReversed())
      patches.push({
        offset,
        replaces: false,
        text: closers[text[bracket]] ?? "",
        fault: [`'${text[bracket]}' was never closed`, bracket],
      });
    if (!hasColon && matchesAt(header, text, start))
      patches.push({
        offset,
        replaces: false,
        text: ":",
        fault: open.length > 0 ? undefined : ["expected ':'", offset],
      });
    return this.endOfLine(offset);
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
      if (isWhole) return end;
    } catch (error) {
      if (!(error instanceof StubSyntaxError)) throw error;
    }
    this.unpaired.delete(quote);
    const end = this.endOfLine(offset);
    let start = offset;
    while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
    const fault = ["unterminated string literal", offset] as const;
    const ending = this.endingOf(text.slice(start, end), offset - start, quote);
    if (ending !== undefined) this.patches.push({ offset: end, replaces: false, text: ending, fault });
    else
      for (let each = start; each < end; each++)
        this.patches.push({ offset: each, replaces: true, text: " ", fault: each === start ? fault : undefined });
    return end;
  }

  /**
   * The text that would terminate an open string: its quote, after the brackets that close an f-string's open field.
   */
  private endingOf(written: string, quoteOffset: number, quote: string): string | undefined {
    const open: string[] = [];
    for (const char of written.slice(Math.max(written.lastIndexOf("{"), 0))) {
      if (closers[char]) open.unshift(closers[char]);
      else if (char === open[0]) open.shift();
    }
    return [quote, ` ${quote}`, open.join("") + quote].find((ending) => {
      try {
        return skipString(new Source(written + ending), quoteOffset) === written.length + ending.length;
      } catch (error) {
        if (error instanceof StubSyntaxError) return false;
        throw error;
      }
    });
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
    this.patches.push({ offset, replaces: true, text: " ", fault: [reason, offset] });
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
  if (!lines.fault && !joinsDefinition(lines)) return lines.withRecovery();
  const { source, faults } = repairText(lines.source);
  const repaired = scanLogicalLines(source, faults);
  return repaired.withRecovery([lines.fault ?? [], faults, repaired.fault ?? []].flat());
}
