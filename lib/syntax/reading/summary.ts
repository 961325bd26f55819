// One-line forms of statements, for printing.
import { oneLine, withLines } from "../../support/repl-printing.js";
import type * as ast from "../ast/index.js";
import { isFunction } from "./shapes.js";
import { unparse, unparseHeader } from "../analysis.js";

export function summarize(statement: ast.Stmt): string {
  return oneLine(
    isFunction(statement) || statement.kind === "ClassDef" ? unparseHeader(statement) : unparse(statement),
  );
}

export function printModule(this: ast.Module): string {
  return withLines(`Module (body: ${this.body.length})`, this.body, summarize);
}
