// Makes the tokens that Lezer parses for one statement. An indented block becomes a single token, and is parsed
// separately. Soft keywords and the parentheses of a `with` statement need look-ahead, so they are decided here, which
// keeps the grammar unambiguous.
import { isWordCharacter } from "./characters.js";
import { Term } from "../generated/terms.js";
import { maxTokensInLine } from "../limits.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import { statementEnd, statementHeader } from "../lines/statement-extent.js";
import { bracketStep, Tokenizer, type Tokens } from "./tokenizer.js";

/** The tokens of one statement. */
export interface StatementTokens extends Tokens {
  /** For each `Block` token: its logical lines, from `first` up to `last`. */
  readonly blocks: ReadonlyMap<number, { readonly first: number; readonly last: number }> | undefined;
  /** If true, no name needs Unicode normalisation. */
  readonly hasOnlyAsciiNames: boolean;
  /** The logical line after the statement. */
  readonly nextLine: number;
}

/** Tokenizes the statement that starts on a line, with its decorators and its clauses, but no further than `last`. */
export function tokenizeStatement(lines: LogicalLines, first: number, last: number): StatementTokens {
  const stream = new TokenStream(lines, last);
  const nextLine = statementEnd(lines, statementHeader(lines, first, last), last);
  for (let line = first; line < nextLine;) line = stream.addLine(line, false);
  const { kinds, starts, ends, hasOnlyAsciiNames } = stream.tokens;
  return { kinds, starts, ends, hasOnlyAsciiNames, blocks: stream.blocks, nextLine };
}

const neverAttributes = new Set([Term.kwImport, Term.String, Term.formatStart]);

/** Adds the tokens of a logical line. In recovery mode, text that is not a valid token becomes an empty name. */
export function readLine(tokens: Tokenizer, lines: LogicalLines, line: number): void {
  const end = lines.end(line);
  if (!lines.recoveredErrors) return tokens.readSpan(lines.start(line), end);
  const { text } = lines.source;
  const { kinds, starts, ends } = tokens;
  const limit = kinds.length + maxTokensInLine;
  for (let offset = lines.start(line); offset < end;) {
    const count = kinds.length;
    if (count > limit) throw lines.source.limitError(`a logical line has more than ${maxTokensInLine} tokens`, offset);
    try {
      const next = tokens.readToken(offset);
      // Treat a keyword after a dot as a name: someone typing `x.index` passes through `x.in`. An f-string adds the
      // tokens of all its fields at once.
      for (let index = count; index < kinds.length; index++) {
        const isAttribute = kinds[index - 1] === Term.dot && ends[index - 1] === starts[index];
        if (isAttribute && !neverAttributes.has(kinds[index]) && /[A-Za-z]/.test(text[starts[index]]))
          kinds[index] = Term.VariableName;
      }
      offset = next;
    } catch (error) {
      lines.reportError(error);
      kinds.length = starts.length = ends.length = count;
      tokens.add(Term.VariableName, offset, offset);
      do offset++;
      while (isWordCharacter(text.charCodeAt(offset)));
    }
  }
}

class TokenStream {
  readonly tokens: Tokenizer;
  blocks: Map<number, { first: number; last: number }> | undefined;

  constructor(
    private readonly lines: LogicalLines,
    private readonly last: number,
  ) {
    this.tokens = new Tokenizer(lines.source);
  }

  /** Adds a line and the block under it, and returns the line after them. */
  addLine(line: number, isInMatch: boolean): number {
    const { lines, tokens } = this;
    const { text } = lines.source;
    const head = tokens.kinds.length;
    const end = lines.end(line);
    readLine(tokens, lines, line);
    if (isInMatch && isWord(tokens, text, head, "case")) tokens.kinds[head] = Term.kwCase;
    markStatements(tokens, text, head);
    if (!lines.opensBlock(line)) {
      tokens.add(Term.newline, end, end);
      return line + 1;
    }

    const after = Math.min(lines.after(line), this.last);
    const blockEnd = lines.end(after - 1);
    // No simple statement ends in a colon, so such a line can only start a `match` statement.
    if (!isInMatch && isWord(tokens, text, head, "match")) {
      tokens.kinds[head] = Term.kwMatch;
      tokens.add(Term.newline, end, end);
      for (let clause = line + 1; clause < after;) clause = this.addLine(clause, true);
    } else {
      (this.blocks ??= new Map()).set(tokens.kinds.length, { first: line + 1, last: after });
      tokens.add(Term.Block, end, blockEnd);
      tokens.add(Term.newline, blockEnd, blockEnd);
    }
    return after;
  }
}

function isWord({ kinds, starts, ends }: Tokens, text: string, index: number, word: string): boolean {
  return (
    kinds[index] === Term.VariableName &&
    ends[index] - starts[index] === word.length &&
    text.startsWith(word, starts[index])
  );
}

function markStatements(tokens: Tokens, text: string, head: number): void {
  const { kinds } = tokens;
  for (let index = head; index < kinds.length - 1; index++) {
    const next = kinds[index + 1];
    if (kinds[index] === Term.kwWith && next === Term.parenL) {
      if (enclosesWithItems(kinds, index + 1)) kinds[index + 1] = Term.withParen;
    } else if (index === head || kinds[index - 1] === Term.semicolon || kinds[index - 1] === Term.colon) {
      if (next === Term.VariableName && isWord(tokens, text, index, "type")) kinds[index] = Term.kwType;
      const isImport = next === Term.kwImport || next === Term.kwFrom;
      if (isImport && isWord(tokens, text, index, "lazy")) kinds[index] = Term.kwLazy;
    }
  }
}

/** Whether `with (` opens a list of context managers, rather than an expression such as `(a, b)[0]` or `(yield)`. */
function enclosesWithItems(kinds: readonly Term[], open: number): boolean {
  let depth = 0;
  let lambdasBeforeColon = 0;
  for (let index = open; index < kinds.length; index++) {
    const kind = kinds[index];
    depth += bracketStep(kind);
    if (depth === 0) return index > open + 1 && kinds[index + 1] === Term.colon;
    if (depth > 1) continue;
    if (kind === Term.kwYield || kind === Term.walrus || kind === Term.kwFor) return false;
    if (kind === Term.kwLambda) lambdasBeforeColon++;
    if (kind === Term.colon) lambdasBeforeColon--;
    const startsItem = index === open + 1 || (kinds[index - 1] === Term.comma && lambdasBeforeColon === 0);
    if (kind === Term.star && startsItem) return false;
  }
  return false;
}
