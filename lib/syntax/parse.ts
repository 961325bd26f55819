import { requireString } from "../support/argument-checks.js";
import { StubSyntaxError } from "../errors.js";
import { printable } from "../support/repl-printing.js";
import type * as ast from "./ast/index.js";
import { type LogicalLines, scanLogicalLines } from "./lines/logical-lines.js";
import { parseLines } from "./lower/blocks.js";
import { Source } from "./source.js";
import { printModule } from "./reading/summary.js";

/**
 * Parses Python source, a stub or not, into the tree that CPython's `ast.parse` gives.
 *
 * @param options - `path` names the text in error messages.
 * @throws {@link StubSyntaxError} at the first error; {@link LimitError} for text that is too large or too deep.
 */
export function parseStub(source: string, options?: { readonly path?: string }): ast.Module {
  requireString(source, "Python source");
  return parseModule(scanLogicalLines(new Source(source, options?.path)));
}

export const moduleOf = (body: ast.Stmt[]): ast.Module => printable({ kind: "Module", body }, printModule);

export function parseModule(lines: LogicalLines): ast.Module {
  checkScan(lines);
  try {
    return moduleOf(parseLines(lines, 0, lines.length));
  } catch (error) {
    throw error instanceof StubSyntaxError ? earliestError(lines, error) : error;
  }
}

/** Throws if the scanner refused the file. */
export function checkScan(lines: LogicalLines): void {
  if (lines.fault) throw earliestError(lines, lines.fault);
}

/** Parses text that should be one expression, such as a quoted annotation. `undefined` if it is not one. */
export function parseExpression(text: string): ast.Expr | undefined {
  try {
    // The parentheses let it span lines. Text that closes them early would not fit in square brackets.
    if (text.trim() === "" || (text.includes(")") && scanLogicalLines(new Source(`[${text}\n]`)).fault))
      return undefined;
    const { body } = parseModule(scanLogicalLines(new Source(`(${text}\n)`)));
    return body.length === 1 && body[0].kind === "Expr" ? body[0].value : undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

/** Like {@link parseExpression}, for text that a user gave as one. */
export function requireExpression(text: string): ast.Expr {
  const expression = parseExpression(text);
  if (expression) return expression;
  const source = new Source(text.trimStart());
  parseModule(scanLogicalLines(source));
  throw source.syntaxError("expected one expression", 0);
}

/** The scanner reads the whole file first, and a statement's headers come before its blocks, so an error may be late. */
function earliestError(lines: LogicalLines, known: StubSyntaxError): StubSyntaxError {
  const { source } = lines;
  let last = 0;
  while (last < lines.length && source.lineAt(lines.end(last)) < known.line) last++;
  try {
    parseLines(lines, 0, last);
  } catch (error) {
    if (!(error instanceof StubSyntaxError)) throw error;
    // A statement that was cut short complains at the line where it was cut.
    const cut = last < lines.length ? source.lineAt(lines.start(last)) : known.line;
    if (error.line < cut) return earliestError(lines, error);
  }
  return known;
}
