// The ways in which a statement gives a value to a target. The flow graph has a node for each, and a variable's inferred
// type is read from the same descriptions.
import { targetsIn } from "../names/expression-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { nameNode } from "../syntax/ast/synthesized-nodes.js";
import { headerExpressions } from "../syntax/reading/named-expressions.js";
import { childrenOf, walk } from "../syntax/reading/walk.js";

/** Where an assigned value comes from. */
export type ValueSource =
  /** `target = value`, or `target := value`. `clauses` are those of the comprehensions around a `:=`. */
  | { readonly kind: "value"; readonly value: ast.Expr; readonly clauses: readonly ast.Comprehension[] }
  | { readonly kind: "augmented"; readonly statement: ast.AugAssign }
  | { readonly kind: "iteration"; readonly iterable: ast.Expr; readonly isAsync: boolean }
  | { readonly kind: "with"; readonly manager: ast.Expr; readonly isAsync: boolean }
  | { readonly kind: "except"; readonly caught: ast.Expr; readonly isGroup: boolean }
  | { readonly kind: "capture"; readonly statement: ast.Match; readonly pattern: ast.Pattern }
  /** A `def`, `class`, `import` or `type` statement. The name's binding on that line says what it is. */
  | { readonly kind: "definition"; readonly line: number }
  | { readonly kind: "delete" };

export interface FlowAssignment {
  /** A name, an attribute or a subscript. */
  readonly target: ast.Expr;
  /** The whole left side, such as `a, (b, *c)`. It is the target itself unless a value is unpacked. */
  readonly destination: ast.Expr;
  readonly source: ValueSource;
}

const assigning = (destination: ast.Expr | null, source: ValueSource): FlowAssignment[] =>
  destination ? targetsIn(destination).map((target) => ({ target, destination, source })) : [];

const naming = (at: ast.Position, name: string, source: ValueSource): FlowAssignment[] =>
  assigning(nameNode(at, name, "Store"), source);

/** What a statement assigns by itself, in order. Its blocks, handlers, cases and `:=` expressions are left out. */
export function assignmentsOf(statement: ast.Stmt): FlowAssignment[] {
  const definition = { kind: "definition", line: statement.lineno } as const;
  switch (statement.kind) {
    case "Assign":
    case "AnnAssign": {
      const { value } = statement;
      const targets = statement.kind === "Assign" ? statement.targets : [statement.target];
      return value ? targets.flatMap((target) => assigning(target, { kind: "value", value, clauses: [] })) : [];
    }
    case "AugAssign":
      return assigning(statement.target, { kind: "augmented", statement });
    case "For":
    case "AsyncFor":
      return assigning(statement.target, {
        kind: "iteration",
        iterable: statement.iter,
        isAsync: statement.kind === "AsyncFor",
      });
    case "With":
    case "AsyncWith":
      return statement.items.flatMap((item) => assignmentsOfWithItem(statement, item));
    case "Delete":
      return statement.targets.flatMap((target) => assigning(target, { kind: "delete" }));
    case "FunctionDef":
    case "AsyncFunctionDef":
    case "ClassDef":
      return naming(statement, statement.name, definition);
    case "TypeAlias":
      return assigning(statement.name, definition);
    case "Import":
    case "ImportFrom":
      return statement.names.flatMap((alias) => naming(alias, alias.asname ?? alias.name.split(".")[0], definition));
    default:
      return [];
  }
}

export const assignmentsOfWithItem = (
  { kind }: ast.With | ast.AsyncWith,
  { optionalVars, contextExpr }: ast.WithItem,
): FlowAssignment[] => assigning(optionalVars, { kind: "with", manager: contextExpr, isAsync: kind === "AsyncWith" });

export const assignmentsOfHandler = (
  { kind }: ast.Try | ast.TryStar,
  { name, type }: ast.ExceptHandler,
): FlowAssignment[] =>
  name !== null && type ? naming(type, name, { kind: "except", caught: type, isGroup: kind === "TryStar" }) : [];

/** The captures of a pattern, such as `first` and `rest` in `case [first, *rest]`. */
export function assignmentsOfPattern(statement: ast.Match, pattern: ast.Pattern): FlowAssignment[] {
  return [...walk(pattern)].flatMap((node) => {
    const name =
      node.kind === "MatchAs" || node.kind === "MatchStar"
        ? node.name
        : node.kind === "MatchMapping"
          ? node.rest
          : null;
    return name === null ? [] : naming(pattern, name, { kind: "capture", statement, pattern });
  });
}

/** The `:=` expressions that bind in the scope of an expression. That includes its comprehensions, but not its lambdas. */
export function assignmentsInExpression(root: ast.Expr): FlowAssignment[] {
  const found: FlowAssignment[] = [];
  const pending: [ast.Node, readonly ast.Comprehension[]][] = [[root, []]];
  for (const [node, clauses] of pending) {
    if (node.kind === "NamedExpr") found.push(...assigning(node.target, { kind: "value", value: node.value, clauses }));
    const inner = "generators" in node ? [...clauses, ...node.generators] : clauses;
    if (node.kind !== "Lambda") for (const child of childrenOf(node)) pending.push([child, inner]);
  }
  return found;
}

/** All that a statement assigns outside its blocks. */
export function allAssignmentsOf(statement: ast.Stmt): FlowAssignment[] {
  const cases = statement.kind === "Match" ? statement.cases : [];
  const guards = cases.flatMap(({ guard }) => guard ?? []);
  return [
    ...[...headerExpressions(statement), ...guards].flatMap(assignmentsInExpression),
    ...assignmentsOf(statement),
    ...("handlers" in statement ? statement.handlers.flatMap((each) => assignmentsOfHandler(statement, each)) : []),
    ...(statement.kind === "Match" ? cases.flatMap(({ pattern }) => assignmentsOfPattern(statement, pattern)) : []),
  ];
}
