// One-line forms of statements, for printing.
import { oneLine, withLines } from "../../support/repl-printing.js";
import type * as ast from "../ast/index.js";
import { isFunction } from "./shapes.js";
import { unparse, unparseHeader } from "../analysis.js";

/** A statement as one line of source. A `def` or `class` gives its header. */
export function summarize(statement: ast.Stmt): string {
  return oneLine(
    isFunction(statement) || statement.kind === "ClassDef" ? unparseHeader(statement) : unparse(statement),
  );
}

/** How a `Module` node prints in the REPL. */
export function printModule(this: ast.Module): string {
  return withLines(`Module (body: ${this.body.length})`, this.body, summarize);
}
