// tokens/ splits text into tokens by CPython's rules. Start at `Tokenizer`; token-stream.ts prepares its tokens for the
// grammar. Indentation and line joining have been handled already, in lines/logical-lines.ts.
import { Char, charAt, firstNonIdentifier, hasTooManyMarks, isPrintable, isWordCharacter } from "./characters.js";
import { fixedTokens, Term } from "../generated/terms.js";
import { maxMarksInRow, maxNesting, maxNumberLength, maxTokensInLine, tooDeeplyNested } from "../limits.js";
import type { Source } from "../source.js";

/** Tokens as parallel arrays: the kind, the start offset and the end offset of each. */
export interface Tokens {
  readonly kinds: Term[];
  readonly starts: number[];
  readonly ends: number[];
}

/** For each ASCII character, the keywords and operators that start with it, longest first. */
const spellings = Array.from({ length: 128 }, (): { text: string; kind: Term }[] => []);
for (const [text, kind] of [...fixedTokens].sort(([a], [b]) => b.length - a.length)) {
  spellings[text.charCodeAt(0)].push({ text, kind });
}

const stringPrefix = /^(?:[uU]|[bBfFtT]?[rR]|[rR]?[bBfFtT])$/;
const numberText = /0[xX][\da-fA-F_]*|0[oObB][\d_]*|[\d_]*\.?(?:\d[\d_]*)?(?:[eE][-+]?\d[\d_]*)?[jJ]?/y;
// Python still accepts `1if x else y`, with a warning.
const keywordAfterNumber = /and|else|for|if|in|is|not|or/y;
// After the expression of an f-string field: its end, a conversion or a format specification.
const fieldDelimiter = /[}:]|!(?!=)/y;
const maxFieldNesting = 3;

interface FormatString {
  readonly start: number;
  readonly quote: string;
  readonly isRaw: boolean;
}

/** Reads tokens from any offsets of a source, and collects them. */
export class Tokenizer implements Tokens {
  readonly kinds: Term[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  hasOnlyAsciiNames = true;
  private readonly text: string;
  private nesting = 0;
  private tokenLimit = maxTokensInLine;

  constructor(private readonly source: Source) {
    this.text = source.text;
  }

  /** Adds a token, and returns its end. */
  add(kind: Term, start: number, end: number): number {
    this.kinds.push(kind);
    this.starts.push(start);
    this.ends.push(end);
    return end;
  }

  readSpan(offset: number, end: number): void {
    this.tokenLimit = this.kinds.length + maxTokensInLine;
    const { text } = this;
    while (offset < end) {
      const char: Char = text.charCodeAt(offset);
      offset = char === Char.space ? offset + 1 : this.readToken(offset);
    }
  }

  /** Reads one token, or skips white space or a comment, and returns the offset after it. */
  readToken(offset: number): number {
    const { text } = this;
    if (this.kinds.length > this.tokenLimit)
      throw this.source.limitError(`a logical line has more than ${maxTokensInLine} tokens`, offset);
    const char = charAt(text, offset);
    if (char === Char.space || char === Char.newline || char === Char.tab || char === Char.formFeed) return offset + 1;
    if (isDigit(char) || (char === Char.dot && isDigit(charAt(text, offset + 1)))) return this.readNumber(offset);
    if (isWordCharacter(char)) return this.readWord(offset);
    if (isQuote(char)) return this.add(Term.String, offset, endOfPlainString(this.source, offset));
    const candidates = spellings[char];
    for (let index = 0; index < candidates.length; index++) {
      const { text: spelling, kind } = candidates[index];
      if (spelling.length > 1 && !text.startsWith(spelling, offset)) continue;
      this.nesting += bracketStep(kind);
      if (this.nesting > maxNesting) throw this.source.limitError(tooDeeplyNested, offset);
      return this.add(kind, offset, offset + spelling.length);
    }
    if (char === Char.backslash && charAt(text, offset + 1) === Char.newline) return offset + 2;
    if (char !== Char.hash) throw this.invalidCharacter(offset);
    const lineEnd = text.indexOf("\n", offset);
    return lineEnd < 0 ? text.length : lineEnd;
  }

  private readWord(start: number): number {
    const { text } = this;
    let end = start;
    let allBits = 0;
    for (let code = text.charCodeAt(end); isWordCharacter(code); code = text.charCodeAt(++end)) allBits |= code;

    if (allBits > 0x7f) {
      this.hasOnlyAsciiNames = false;
      const valid = firstNonIdentifier(text.slice(start, end));
      if (start + valid < end) throw this.invalidCharacter(start + valid);
      if (hasTooManyMarks(text.slice(start, end)))
        throw this.source.limitError(`a name has more than ${maxMarksInRow} combining marks in a row`, start);
      return this.add(Term.VariableName, start, end);
    }
    if (isQuote(charAt(text, end)) && stringPrefix.test(text.slice(start, end))) {
      if (/[ft]/i.test(text.slice(start, end))) return this.readFormatString(start, end);
      return this.add(Term.String, start, endOfPlainString(this.source, end));
    }
    const keywords = spellings[text.charCodeAt(start)];
    for (let index = 0; index < keywords.length; index++) {
      const { text: keyword, kind } = keywords[index];
      if (keyword.length === end - start && text.startsWith(keyword, start)) return this.add(kind, start, end);
    }
    return this.add(Term.VariableName, start, end);
  }

  private readNumber(start: number): number {
    numberText.lastIndex = start;
    numberText.test(this.text);
    const end = (keywordAfterNumber.lastIndex = numberText.lastIndex);
    if (isWordCharacter(this.text.charCodeAt(end)) && !keywordAfterNumber.test(this.text)) {
      throw this.source.syntaxError("invalid number literal", start);
    }
    if (end - start > maxNumberLength)
      throw this.source.limitError(`a number is longer than ${maxNumberLength} characters`, start);
    return this.add(Term.Number, start, end);
  }

  private readFormatString(start: number, quoteOffset: number): number {
    const quote = quoteAt(this.text, quoteOffset);
    const string = { start, quote, isRaw: /r/i.test(this.text.slice(start, quoteOffset)) };
    const end = this.readFormatParts(string, this.add(Term.formatStart, start, quoteOffset + quote.length), 0);
    return this.add(Term.formatEnd, end, end + quote.length);
  }

  /** Reads text and fields up to the closing quote or, within a field, to the end of its format specification. */
  private readFormatParts(string: FormatString, offset: number, fieldNesting: number): number {
    for (let isFirst = true; ; isFirst = false) {
      const end = this.endOfFormatText(string, offset, fieldNesting > 0, fieldNesting === 0 || !isFirst);
      if (end > offset) this.add(Term.FormatText, offset, end);
      if (charAt(this.text, end) !== Char.braceL) return end;
      offset = this.readField(string, end, fieldNesting + 1);
    }
  }

  /**
   * Finds where the literal text of an f-string ends. `isOrdinary` is false only before the first field of a format
   * specification. There, `{{` opens a field instead of escaping a brace, and a newline is allowed.
   */
  private endOfFormatText(string: FormatString, offset: number, isSpecification: boolean, isOrdinary: boolean): number {
    const { text } = this;
    for (; offset < text.length && !text.startsWith(string.quote, offset); offset++) {
      const char = charAt(text, offset);
      if (char === Char.braceL || char === Char.braceR) {
        const mayDouble = char === Char.braceL ? isOrdinary : !isSpecification;
        if (mayDouble && charAt(text, offset + 1) === char) offset++;
        else if (isSpecification || char === Char.braceL) return offset;
        else throw this.source.syntaxError("f-string: single '}' is not allowed", offset);
      } else if (char === Char.backslash) {
        if (!string.isRaw && text.startsWith("N{", offset + 1))
          offset = Math.max(text.indexOf("}", offset), offset + 1);
        else if (!"{}".includes(text[offset + 1])) offset++;
      } else if (char === Char.newline && string.quote.length === 1) {
        if (!isOrdinary) return offset;
        break;
      }
    }
    if (text.startsWith(string.quote, offset)) return offset;
    throw this.source.syntaxError("unterminated f-string literal", string.start);
  }

  private readField(string: FormatString, brace: number, fieldNesting: number): number {
    const { text, source } = this;
    if (fieldNesting > maxFieldNesting) throw source.syntaxError("f-string: expressions nested too deeply", brace);
    let offset = this.readToken(brace);
    const { nesting } = this;
    while (offset < text.length && this.nesting >= nesting) {
      fieldDelimiter.lastIndex = offset;
      if (this.nesting > nesting || !fieldDelimiter.test(text)) {
        if (isQuote(charAt(text, offset)) && tryPlainString(text, offset) < 0) break;
        offset = this.readToken(offset);
      } else if (text[offset] === ":") {
        offset = this.readFormatParts(string, this.add(Term.formatColon, offset, offset + 1), fieldNesting);
      } else if (text[offset] === "!") {
        offset = this.readToken(offset);
      } else {
        return this.readToken(offset);
      }
    }
    throw source.syntaxError("f-string: expecting '}'", brace);
  }

  private invalidCharacter(offset: number): Error {
    const code = this.text.codePointAt(offset) ?? 0;
    const character = String.fromCodePoint(code);
    const label = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    const shown = isPrintable(character) ? `character '${character}' (${label})` : `non-printable character ${label}`;
    return this.source.syntaxError(`invalid ${shown}`, offset);
  }
}

/**
 * The offset after the string that opens at `quoteOffset`. The fields of an f-string may contain the same kind of
 * quote.
 */
export function skipString(source: Source, quoteOffset: number): number {
  const start = startOfString(source.text, quoteOffset);
  return start < quoteOffset ? new Tokenizer(source).readToken(start) : endOfPlainString(source, quoteOffset);
}

/** The offset of a string's prefix, or of its opening quote if it has none. */
export function startOfString(text: string, quoteOffset: number): number {
  let start = quoteOffset;
  while (start > 0 && isWordCharacter(text.charCodeAt(start - 1))) start--;
  return start < quoteOffset && stringPrefix.test(text.slice(start, quoteOffset)) ? start : quoteOffset;
}

/** 1 for an opening bracket, -1 for a closing one, and else 0. */
export function bracketStep(kind: Term): number {
  if (kind === Term.parenL || kind === Term.bracketL || kind === Term.braceL || kind === Term.withParen) return 1;
  return kind === Term.parenR || kind === Term.bracketR || kind === Term.braceR ? -1 : 0;
}

export function quoteLength(text: string, offset: number): 1 | 3 {
  const char = charAt(text, offset);
  return charAt(text, offset + 1) === char && charAt(text, offset + 2) === char ? 3 : 1;
}

/** The single or triple quote that starts at an offset. */
export const quoteAt = (text: string, offset: number): string => text.slice(offset, offset + quoteLength(text, offset));

export const isQuote = (char: Char): boolean => char === Char.singleQuote || char === Char.doubleQuote;

const isDigit = (char: Char): boolean => char >= Char.zero && char <= Char.nine;

function endOfPlainString(source: Source, quoteOffset: number): number {
  const end = tryPlainString(source.text, quoteOffset);
  if (end >= 0) return end;
  const kind = quoteLength(source.text, quoteOffset) === 3 ? "triple-quoted string" : "string";
  throw source.syntaxError(`unterminated ${kind} literal`, quoteOffset);
}

/** The offset after a string without fields, or -1 if it never ends. */
function tryPlainString(text: string, quoteOffset: number): number {
  const quoteChar = charAt(text, quoteOffset);
  if (quoteLength(text, quoteOffset) === 3) {
    // Docstrings are a third of all source text, and `indexOf` skips them faster than a loop does.
    const quote = quoteChar === Char.doubleQuote ? '"""' : "'''";
    for (let at = text.indexOf(quote, quoteOffset + 3); at >= 0; at = text.indexOf(quote, at + 1)) {
      let backslashes = 0;
      while (charAt(text, at - 1 - backslashes) === Char.backslash) backslashes++;
      if (backslashes % 2 === 0) return at + 3;
    }
    return -1;
  }
  for (let offset = quoteOffset + 1; offset < text.length; offset++) {
    const char: Char = text.charCodeAt(offset);
    if (char === Char.backslash) offset++;
    else if (char === Char.newline) break;
    else if (char === quoteChar) return offset + 1;
  }
  return -1;
}
