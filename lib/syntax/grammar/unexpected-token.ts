// Words the syntax errors that the grammar finds.
import { Term } from "../generated/terms.js";
import { maxNesting, tooDeeplyNested } from "../limits.js";
import { blockKeywords, type LogicalLines } from "../lines/logical-lines.js";
import { misplacedUnpacking } from "./misplaced-unpacking.js";
import type { StatementTokens } from "../tokens/token-stream.js";
import { bracketStep } from "../tokens/tokenizer.js";

/** The error for a token that the grammar rejected, with a message that says what is wrong. */
export function unexpectedToken(lines: LogicalLines, tokens: StatementTokens, token: number): Error {
  const { source } = lines;
  const { kinds, starts, nextLine } = tokens;
  // Lezer gives up on a very deep stack, before the lowering can measure the nesting.
  if (nestingAt(kinds, token) > maxNesting) return source.limitError(tooDeeplyNested, starts[token - 1]);
  const unpacking = misplacedUnpacking(kinds, token);
  if (unpacking) return source.syntaxError(unpacking.reason, starts[unpacking.token]);
  if (token < kinds.length) return source.syntaxError(reasonFor(source.text, tokens, token), starts[token]);
  const offset = nextLine < lines.length ? lines.start(nextLine) : source.text.trimEnd().length;
  return source.syntaxError(whatIsMissing(kinds[0]), offset);
}

/** How many brackets, lambdas and conditional expressions are open at a token. */
function nestingAt(kinds: readonly Term[], token: number): number {
  const open: Term[] = [];
  for (const kind of kinds.slice(0, token)) {
    // A lambda's body and an `else` branch extend to the end of the list item. A lambda's parameters extend to its
    // colon.
    if (kind === Term.comma || kind === Term.newline || bracketStep(kind) < 0)
      while (open.at(-1) === Term.kwElse) open.pop();
    if (kind === Term.colon && open.at(-1) === Term.kwLambda) open[open.length - 1] = Term.kwElse;
    if (kind === Term.kwLambda || kind === Term.kwElse || bracketStep(kind) > 0) open.push(kind);
    else if (bracketStep(kind) < 0) open.pop();
  }
  return open.length;
}

function whatIsMissing(first: Term): string {
  if (first === Term.at) return "expected 'def' or 'class' after a decorator";
  return first === Term.kwTry ? "expected an 'except' or 'finally' block" : "expected a 'case' block";
}

function reasonFor(text: string, { kinds, starts, ends }: StatementTokens, token: number): string {
  const textOf = (index: number): string => shorten(text.slice(starts[index], ends[index]));
  const head = token === 0 ? 0 : kinds.lastIndexOf(Term.newline, token - 1) + 1;
  if (token === head && token > 0 && [Term.at, Term.kwMatch].includes(kinds[0])) return whatIsMissing(kinds[0]);
  if (kinds[token] === Term.newline || kinds[token] === Term.Block) {
    const needsColon = blockKeywords.includes(textOf(head));
    if (needsColon && kinds[token - 1] !== Term.colon) return "expected ':'";
    return `invalid syntax: the line ends too early, after '${textOf(token - 1)}'`;
  }
  if (token === head + 1 && /^(print|exec)$/.test(textOf(head))) {
    return `missing parentheses in a call to '${textOf(head)}': this looks like Python 2`;
  }
  return `invalid syntax: unexpected '${textOf(token)}' ${token > head ? `after '${textOf(token - 1)}'` : "at the start of a statement"}`;
}

function shorten(token: string): string {
  const [line] = token.slice(0, 30).split(/[^ -~\xa0-\uffff]/);
  return line.length < token.length ? `${line}...` : line;
}
