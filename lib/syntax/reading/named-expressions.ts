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

const holds = (outer: ast.Position, inner: ast.Position): boolean =>
  (outer.lineno - inner.lineno || outer.colOffset - inner.colOffset) <= 0 &&
  (outer.endLineno - inner.endLineno || outer.endColOffset - inner.endColOffset) >= 0;

const nodesIn = (statement: ast.Stmt): ast.Node[] => headerExpressions(statement).flatMap((each) => [...walk(each)]);

/**
 * The `:=` expression in a statement that binds a name. Comprehensions are skipped, because a value there may use the
 * comprehension's own variables.
 */
export function namedExpression(statement: ast.Stmt, name: string): ast.NamedExpr | undefined {
  const candidates = headerExpressions(statement)
    .flatMap(namedIn)
    .filter(({ target }) => target.id === name);
  if (candidates.length === 0) return undefined;
  const hidden = new Set(nodesIn(statement).flatMap((node) => ("generators" in node ? [...walk(node)] : [])));
  return candidates.find((node) => !hidden.has(node));
}

/**
 * A position in the text. `hasRun` says whether a `:=` has been evaluated by the time that the code from there on runs.
 */
export interface RunBoundary {
  readonly line: number;
  readonly column: number;
  readonly hasRun: boolean;
}

/**
 * The positions, in order, at which a `:=` starts or stops being in effect. Text order is not evaluation order: in `x
 * if (x := f()) else y`, the condition runs first.
 */
export function turnsOf(statement: ast.Stmt, named: ast.NamedExpr): RunBoundary[] {
  const from = (node: ast.Position, hasRun: boolean): RunBoundary => ({
    line: node.lineno,
    column: node.colOffset,
    hasRun,
  });
  const after = (node: ast.Position): RunBoundary => ({
    line: node.endLineno,
    column: node.endColOffset + 1,
    hasRun: true,
  });
  const conditionals = nodesIn(statement).filter((node) => node.kind === "IfExp");
  return [
    ...conditionals.flatMap((each) => (holds(each.test, named) ? [from(each, true), from(each.test, false)] : [])),
    after(named),
    ...conditionals
      .toReversed()
      .flatMap((each) => (holds(each.body, named) ? [from(each.test, false), after(each)] : [])),
  ];
}
