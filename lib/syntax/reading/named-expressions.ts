// The `:=` expressions of a statement.
import type * as ast from "../ast/index.js";
import { walk } from "./walk.js";

/** The expressions that a statement evaluates in its own scope, before any block of it. */
export function headerExpressions(node: ast.Stmt): ast.Expr[] {
  if (node.kind === "If" || node.kind === "While" || node.kind === "Assert") return [node.test];
  if (node.kind === "Match") return [node.subject];
  if (node.kind === "For" || node.kind === "AsyncFor") return [node.iter];
  if (node.kind === "With" || node.kind === "AsyncWith") return node.items.map((item) => item.contextExpr);
  return "value" in node && node.value && node.kind !== "TypeAlias" ? [node.value] : [];
}

export function walrusTargets(expression: ast.Expr): string[] {
  if (expression.kind === "Name" || expression.kind === "Constant") return [];
  const inLambdas = new Set<ast.Node>();
  const names: string[] = [];
  for (const node of walk(expression)) {
    if (inLambdas.has(node)) continue;
    if (node.kind === "Lambda") for (const inner of walk(node.body)) inLambdas.add(inner);
    else if (node.kind === "NamedExpr") names.push(node.target.id);
  }
  return names;
}

/** The one that binds a name. One inside a comprehension may use that one's variables, and is passed over. */
export function namedExpression(statement: ast.Stmt, name: string): ast.NamedExpr | undefined {
  const nodes = headerExpressions(statement).flatMap((expression) => [...walk(expression)]);
  const hidden = new Set(nodes.flatMap((node) => ("generators" in node ? [...walk(node)] : [])));
  return nodes.filter((node) => node.kind === "NamedExpr").find((node) => node.target.id === name && !hidden.has(node));
}

/** The place in the text from which it has run. The test of `a if b else c` runs before the `a`. */
export function takesEffectAt(statement: ast.Stmt, named: ast.NamedExpr): { line: number; column: number } {
  const around = headerExpressions(statement)
    .flatMap((expression) => [...walk(expression)])
    .find((node): node is ast.IfExp => node.kind === "IfExp" && [...walk(node.test)].includes(named));
  return around
    ? { line: around.lineno, column: around.colOffset }
    : { line: named.endLineno, column: named.endColOffset + 1 };
}
