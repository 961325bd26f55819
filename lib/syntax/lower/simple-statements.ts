// Lowers simple statements, which have no block.
import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import type { ConcreteTree, Lowerings } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";
import { Char, charAt } from "../tokens/characters.js";
import { lowerAll, lowerExpression, lowerName, lowerOptional, unstarred } from "./expressions.js";
import { binaryBySpelling } from "./operator-chain.js";
import { asSingleTarget, asTarget } from "./targets.js";

export const simpleStatements: Lowerings<ast.Stmt> = {
  [Term.ExpressionStatement]: (tree, { from, to, children }) =>
    make.Expr(tree.span(from, to), lowerExpression(tree, children[0])),
  [Term.AnnotatedStatement](tree, { from, to, children }) {
    const simple = children[0].type === Term.VariableName ? 1 : 0;
    const target = simple
      ? lowerName(tree, from, "Store")
      : asSingleTarget(tree, lowerExpression(tree, children[0]), "Store", "annotate");
    const annotation = lowerExpression(tree, children[1]);
    const value = lowerOptional(tree, children.at(2));
    return make.AnnAssign(tree.span(from, to), target, annotation, value, simple);
  },
  [Term.AssignStatement](tree, { from, to, children }) {
    const targets = children.slice(0, -1).map((child) => asTarget(tree, lowerExpression(tree, child), "Store"));
    const value = lowerExpression(tree, children[children.length - 1]);
    return make.Assign(tree.span(from, to), targets, value, typeCommentAt(tree, to));
  },
  [Term.UpdateStatement](tree, { from, to, children }) {
    const target = asSingleTarget(tree, lowerExpression(tree, children[0]), "Store", "update");
    const op = binaryBySpelling.get(tree.textOf(children[0].to).slice(0, -1));
    if (!op) throw tree.errorAt("invalid syntax: expected an operator", children[0].to);
    return tree.locate<ast.AugAssign>(
      { kind: "AugAssign", target, op, value: lowerExpression(tree, children[1]) },
      from,
      to,
    );
  },
  [Term.ImportStatement]: lowerImport,
  [Term.ImportFromStatement]: lowerImport,
  [Term.TypeDefinition](tree, { from, to, children }) {
    const name = lowerName(tree, from + 1, "Store");
    const typeParams = lowerTypeParams(tree, children[1]);
    const value = lowerExpression(tree, children[children.length - 1]);
    return tree.locate<ast.TypeAlias>({ kind: "TypeAlias", name, typeParams, value }, from, to);
  },
  [Term.ReturnStatement]: (tree, { from, to, children }) =>
    make.Return(tree.span(from, to), lowerOptional(tree, children.at(0))),
  [Term.DeleteStatement](tree, { from, to, children }) {
    const targets = lowerAll(tree, children).map((target) => asTarget(tree, target, "Del"));
    return tree.locate<ast.Delete>({ kind: "Delete", targets }, from, to);
  },
  [Term.RaiseStatement](tree, { from, to, children }) {
    const exc = lowerOptional(tree, children.at(0));
    return tree.locate<ast.Raise>({ kind: "Raise", exc, cause: lowerOptional(tree, children.at(1)) }, from, to);
  },
  [Term.AssertStatement](tree, { from, to, children }) {
    const test = lowerExpression(tree, children[0]);
    return tree.locate<ast.Assert>({ kind: "Assert", test, msg: lowerOptional(tree, children.at(1)) }, from, to);
  },
  [Term.ScopeStatement](tree, { from, to, children }) {
    const kind = tree.kindOf(from) === Term.kwGlobal ? "Global" : "Nonlocal";
    return tree.locate<ast.Global | ast.Nonlocal>(
      { kind, names: children.map((child) => tree.identifier(child.from)) },
      from,
      to,
    );
  },
  [Term.PassStatement]: (tree, { from, to }) => tree.locate<ast.Pass>({ kind: "Pass" }, from, to),
  [Term.BreakStatement]: (tree, { from, to }) => tree.locate<ast.Break>({ kind: "Break" }, from, to),
  [Term.ContinueStatement]: (tree, { from, to }) => tree.locate<ast.Continue>({ kind: "Continue" }, from, to),
};

/** Lowers the type parameters of `[T, *Ts, **P]`. Any other node gives an empty list. */
export function lowerTypeParams(tree: ConcreteTree, list: CstNode): ast.TypeParam[] {
  if (list.type !== Term.TypeParamList) return [];
  return list.children.map(({ from, to, children }): ast.TypeParam => {
    const name = tree.identifier(children[0].from);
    const after = (kind: Term): CstNode | undefined =>
      children.slice(1).find((child) => tree.kindOf(child.from - 1) === kind);
    const bound = lowerOptional(tree, after(Term.colon));
    const marker = tree.kindOf(from);
    const given = after(Term.equals);
    const defaultValue = lowerOptional(tree, given && marker !== Term.star ? unstarred(tree, given) : given);
    if (marker === Term.VariableName)
      return tree.locate<ast.TypeVar>({ kind: "TypeVar", name, bound, defaultValue }, from, to);
    const kind = marker === Term.star ? "TypeVarTuple" : "ParamSpec";
    return tree.locate<ast.TypeVarTuple | ast.ParamSpec>({ kind, name, defaultValue }, from, to);
  });
}

const typeComment = /[ \t\f]*#[ \t]*type:[ \t]*(?![ \t]|ignore(?![^\W_]|[\x80-\uffff]))([^\n]*)/y;

function typeCommentAt(tree: ConcreteTree, token: number): string | null {
  if (tree.kindOf(token) !== Term.newline || charAt(tree.source.text, tree.tokens.starts[token]) === Char.newline)
    return null;
  typeComment.lastIndex = tree.tokens.starts[token];
  return typeComment.exec(tree.source.text)?.[1] ?? null;
}

function lowerImport(tree: ConcreteTree, { type, from, to, children }: CstNode): ast.Import | ast.ImportFrom {
  const laziness = tree.kindOf(from) === Term.kwLazy ? ({ isLazy: 1 } as const) : undefined;
  const isFrom = type === Term.ImportFromStatement;
  const names = children
    .filter((child) => child.type === Term.ImportedName || child.type === Term.ImportedStar)
    .map((child) => lowerAlias(tree, child, isFrom));
  if (!isFrom) return tree.locate<ast.Import>({ kind: "Import", names, ...laziness }, from, to);

  const parts = children.filter((child) => child.type === Term.VariableName);
  let level = 0;
  for (let token = from + (laziness ? 2 : 1); tree.textOf(token).startsWith("."); token++)
    level += tree.textOf(token).length;
  const module = parts.length > 0 ? dottedName(tree, parts) : null;
  return tree.locate<ast.ImportFrom>({ kind: "ImportFrom", module, names, level, ...laziness }, from, to);
}

function lowerAlias(tree: ConcreteTree, { from, to, children }: CstNode, isFrom: boolean): ast.Alias {
  const isRenamed = children.length > 1 && tree.kindOf(to - 2) === Term.kwAs;
  const parts = isRenamed ? children.slice(0, -1) : children;
  if (isFrom && parts.length > 1) throw tree.errorAt("a name imported with 'from' cannot be dotted", from + 1);
  const name = parts.length > 0 ? dottedName(tree, parts) : "*";
  return make.alias(tree.span(from, to), name, isRenamed ? tree.identifier(to - 1) : null);
}

function dottedName(tree: ConcreteTree, parts: readonly CstNode[]): string {
  return parts.map((part) => tree.identifier(part.from)).join(".");
}
