// flow/ builds the control-flow graph of one scope, the first time that the scope is asked about. It knows no types:
// narrowing (types/inference/) and the scanners (imports/) walk the graph backwards from a place.
//
// Start at nodes.ts for what a graph is made of, and then read statement-builder.ts.
import { allBindingsOf, isRebound } from "../names/binding-history.js";
import { truthOf } from "../names/conditions.js";
import { conditionScope } from "../names/reachability.js";
import type { Binding, Scope } from "../names/scope.js";
import { oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { ExpressionFlowBuilder } from "./expression-builder.js";
import { type FlowGraph, startOf } from "./graph.js";
import { statementSkeleton } from "./skeleton.js";
import { StatementFlowBuilder } from "./statement-builder.js";

/** The graph of some statements that stand on their own, such as the body of a parsed file or of a function in it. */
export function flowGraphOfBlock(
  statements: readonly ast.Stmt[],
  starNames?: (statement: ast.ImportFrom) => readonly string[],
): FlowGraph {
  const builder = new StatementFlowBuilder(starNames);
  builder.graph.end = builder.addBlock(statements);
  return builder.graph;
}

/**
 * The graph of expressions that run only if some tests hold: the rest of a comprehension after the `if`s of one clause.
 * The body of a lambda, and an expression that a user gives as text, have no tests.
 */
export function flowGraphOfExpressions(tests: readonly ast.Expr[], expressions: readonly ast.Expr[]): FlowGraph {
  const builder = new ExpressionFlowBuilder();
  const { graph } = builder;
  for (const test of tests) builder.current = builder.addTest(test).whenTrue;
  for (const expression of expressions) {
    graph.mark(startOf(expression), builder.current);
    builder.addExpression(expression);
  }
  graph.end = builder.current;
  return graph;
}

/** The graph of a module, a class body or a function. The bodies of the definitions in a module or class are not parsed. */
export const flowGraphOf = oncePer((scope: Scope): FlowGraph =>
  flowGraphOfBlock(statementsOf(scope), ({ lineno }) => reboundByStar(scope, lineno)),
);

/** Whether a test in a scope is decided for the version and the platform. */
export function truthInScope(scope: Scope, test: ast.Expr): boolean | undefined {
  // Any module may be run as a script, so `__name__` is left unknown.
  return truthOf(test, { ...conditionScope(scope, (name) => scope.bindings.get(name)), moduleName: undefined });
}

function statementsOf(scope: Scope): readonly ast.Stmt[] {
  const { file } = scope.module;
  const statement = scope.statement ?? scope.owner?.statement;
  if (!statement) return file ? statementSkeleton(file.lines) : [];
  const isWrittenClass = !scope.outer && file !== undefined && !scope.owner?.callForm;
  const skeleton = isWrittenClass ? statementSkeleton(file.lines, statement.line) : [];
  if (skeleton.length > 0) return skeleton;
  return "body" in statement.ast ? statement.ast.body : [];
}

/** A name that only a star import binds means the same everywhere, and needs no node. */
function reboundByStar(scope: Scope, line: number): string[] {
  const isThisStar = (binding: Binding): boolean => binding.starOrigin !== undefined && binding.line === line;
  return [...scope.bindings.values()]
    .filter((last) => isRebound(last) && allBindingsOf(last).some(isThisStar))
    .map(({ name }) => name);
}
