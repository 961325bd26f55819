// Finds the assignment expressions (`:=`) in a statement.
import type * as ast from "../ast/index.js";
import { walk } from "./walk.js";

/** The expressions that a statement evaluates in the enclosing scope, before any of its blocks run. */
export function headerExpressions(node: ast.Stmt): ast.Expr[] {
  if (node.kind === "If" || node.kind === "While" || node.kind === "Assert") return [node.test];
  if (node.kind === "Match") return [node.subject];
  if (node.kind === "For" || node.kind === "AsyncFor") return [node.iter];
  if (node.kind === "With" || node.kind === "AsyncWith") return node.items.map((item) => item.contextExpr);
  return "value" in node && node.value && node.kind !== "TypeAlias" ? [node.value] : [];
}

/** The `:=` expressions that bind in the same scope as `expression`. Those in a lambda's body do not. */
function namedIn(expression: ast.Expr): ast.NamedExpr[] {
  if (expression.kind === "Name" || expression.kind === "Constant") return [];
  const inLambdas = new Set<ast.Node>();
  const named: ast.NamedExpr[] = [];
  for (const node of walk(expression)) {
    if (inLambdas.has(node)) continue;
    if (node.kind === "Lambda") for (const inner of walk(node.body)) inLambdas.add(inner);
    else if (node.kind === "NamedExpr") named.push(node);
  }
  return named;
}

/** The names that `:=` binds in the scope of an expression. */
export const walrusTargets = (expression: ast.Expr): string[] => namedIn(expression).map(({ target }) => target.id);
