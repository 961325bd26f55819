// syntax/ turns Python text into syntax trees and outlines, and trees back into text. It never touches a file system.
// Start here to parse a whole text, or at python-file.ts, which parses only as much of a file as a question needs.
//
// The folders are the stages: decoding/ (bytes to text), lines/ (logical lines), tokens/, grammar/ (Lezer's concrete
// tree), lower/ (to the nodes of ast/). outline/ finds what a block binds with little parsing, recovery/ repairs
// half-typed code, reading/ has queries on trees, and unparse/ prints them.
import { requireString } from "../support/argument-checks.js";
import { StubSyntaxError } from "../errors.js";
import { printable } from "../support/repl-printing.js";
import type * as ast from "./ast/index.js";
import { type LogicalLines, scanLogicalLines } from "./lines/logical-lines.js";
import { parseLines } from "./parser.js";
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

/** Makes a `Module` node that prints as a short summary in the REPL. */
export const moduleOf = (body: ast.Stmt[]): ast.Module => printable({ kind: "Module", body }, printModule);

/** Parses all the lines of a file. Throws the syntax error that comes first in the text. */
export function parseModule(lines: LogicalLines): ast.Module {
  checkScan(lines);
  try {
    return moduleOf(parseLines(lines, 0, lines.length));
  } catch (error) {
    throw error instanceof StubSyntaxError ? earliestError(lines, error) : error;
  }
}

/** If scanning stopped at a syntax error, throws the first syntax error in the file. */
export function checkScan(lines: LogicalLines): void {
  if (lines.fault) throw earliestError(lines, lines.fault);
}

/**
 * Parses text that should be one expression, such as a quoted annotation. Returns `undefined` if it is anything else.
 */
export function parseExpression(text: string): ast.Expr | undefined {
  try {
    // Wrapping the text in parentheses lets it span lines. Text such as `a) + (b` would escape them, so it is first
    // scanned in square brackets, where it fails.
    if (text.trim() === "" || (text.includes(")") && scanLogicalLines(new Source(`[${text}\n]`)).fault))
      return undefined;
    const { body } = parseModule(scanLogicalLines(new Source(`(${text}\n)`)));
    return body.length === 1 && body[0].kind === "Expr" ? body[0].value : undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

/**
 * Like {@link parseExpression}, but throws a syntax error. It is for expressions that the caller of the API passed in.
 */
export function requireExpression(text: string): ast.Expr {
  const expression = parseExpression(text);
  if (expression) return expression;
  const source = new Source(text.trimStart());
  parseModule(scanLogicalLines(source));
  throw source.syntaxError("expected one expression", 0);
}

/**
 * Finds the syntax error that comes first in the text. `known` may not be first, because the whole file is scanned
 * before anything is parsed, and a statement's headers are parsed before its blocks.
 */
function earliestError(lines: LogicalLines, known: StubSyntaxError): StubSyntaxError {
  const { source } = lines;
  let last = 0;
  while (last < lines.length && source.lineAt(lines.end(last)) < known.line) last++;
  try {
    parseLines(lines, 0, last);
  } catch (error) {
    if (!(error instanceof StubSyntaxError)) throw error;
    // Stopping at `last` may cut a statement short. An error at that line comes from the cut, and is ignored.
    const cut = last < lines.length ? source.lineAt(lines.start(last)) : known.line;
    if (error.line < cut) return earliestError(lines, error);
  }
  return known;
}
