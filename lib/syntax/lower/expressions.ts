import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import type { ConcreteTree, Lowerings } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";
import { dictUnpackingIn } from "../grammar/misplaced-unpacking.js";
import { withSpelling } from "../ast/spellings.js";
import { lowerArguments, lowerParameters, lowerUnpackedArgument } from "./arguments.js";
import { numberValue } from "./literals.js";
import { OperatorChain } from "./operator-chain.js";
import { lowerBareString, lowerStrings } from "./strings.js";
import { asTarget } from "./targets.js";

/** Converts an expression of the concrete syntax tree to an `ast` node. */
export function lowerExpression(tree: ConcreteTree, cstNode: CstNode): ast.Expr {
  const lower = expressions[cstNode.type];
  if (!lower) throw tree.errorAt("invalid syntax: expected an expression", cstNode.from);
  return lower(tree, cstNode);
}

const expressions: Lowerings<ast.Expr> = {
  [Term.VariableName]: (tree, { from }) => lowerName(tree, from, "Load"),
  [Term.TrailerChain]: lowerTrailers,
  [Term.OperatorChain]: (tree, cstNode) => new OperatorChain(tree, cstNode, lowerExpression).read(),
  [Term.Ellipsis]: (tree, { from }) => make.Constant(tree.span(from, from + 1), "Ellipsis", null),
  [Term.None]: (tree, { from }) => make.Constant(tree.span(from, from + 1), "None", null),
  [Term.Boolean]: (tree, { from }) => make.Constant(tree.span(from, from + 1), "bool", tree.textOf(from) === "True"),
  [Term.Number]: lowerNumber,
  [Term.String]: (tree, cstNode) =>
    lowerBareString(tree, cstNode.from) ?? lowerStrings(tree, [cstNode], lowerExpression),
  [Term.FormatString]: (tree, cstNode) => lowerStrings(tree, [cstNode], lowerExpression),
  [Term.ContinuedString]: (tree, { children }) => lowerStrings(tree, children, lowerExpression),
  [Term.ParenthesizedExpression]: (tree, { children }) => lowerExpression(tree, unstarred(tree, children[0])),
  [Term.TupleExpression]: lowerTuple,
  [Term.BareTuple]: lowerTuple,
  [Term.ExceptTuple]: lowerTuple,
  [Term.TargetList]: (tree, { children }) => asTarget(tree, lowerCommaList(tree, children), "Store"),
  [Term.ArrayExpression]: (tree, { from, to, children }) =>
    tree.locate<ast.List>({ kind: "List", elts: lowerAll(tree, children), ctx: "Load" }, from, to),
  [Term.SetExpression]: (tree, { from, to, children }) =>
    tree.locate<ast.Set>({ kind: "Set", elts: lowerAll(tree, children) }, from, to),
  [Term.DictionaryExpression]: lowerDictionary,
  [Term.ComprehensionExpression]: (tree, cstNode) => lowerComprehension(tree, cstNode, "GeneratorExp"),
  [Term.ArrayComprehensionExpression]: (tree, cstNode) => lowerComprehension(tree, cstNode, "ListComp"),
  [Term.SetComprehensionExpression]: (tree, cstNode) => lowerComprehension(tree, cstNode, "SetComp"),
  [Term.DictionaryComprehensionExpression]: lowerDictComprehension,
  [Term.Starred]: lowerStarred,
  [Term.StarredTarget]: lowerStarred,
  [Term.NamedExpression](tree, { from, to, children }) {
    const value = lowerExpression(tree, children[1]);
    return tree.locate<ast.NamedExpr>({ kind: "NamedExpr", target: lowerName(tree, from, "Store"), value }, from, to);
  },
  [Term.ConditionalExpression](tree, { from, to, children }) {
    const [body, test, orelse] = tree.nested(from, () => lowerAll(tree, children));
    return tree.locate<ast.IfExp>({ kind: "IfExp", test, body, orelse }, from, to);
  },
  [Term.LambdaExpression]: (tree, { from, to, children }) =>
    tree.nested(from, () => {
      const args = lowerParameters(tree, children.slice(0, -1), lowerExpression);
      const body = lowerExpression(tree, children[children.length - 1]);
      return tree.locate<ast.Lambda>({ kind: "Lambda", args, body }, from, to);
    }),
  [Term.YieldExpression](tree, { from, to, children }) {
    const value = lowerOptional(tree, children.at(0));
    if (!value || tree.kindOf(from + 1) !== Term.kwFrom)
      return tree.locate<ast.Yield>({ kind: "Yield", value }, from, to);
    return tree.locate<ast.YieldFrom>({ kind: "YieldFrom", value }, from, to);
  },
};

export function lowerAll(tree: ConcreteTree, cstNodes: readonly CstNode[]): ast.Expr[] {
  return cstNodes.map((cstNode) => lowerExpression(tree, cstNode));
}

export function lowerOptional(tree: ConcreteTree, cstNode: CstNode | undefined): ast.Expr | null {
  return cstNode ? lowerExpression(tree, cstNode) : null;
}

export function lowerName(tree: ConcreteTree, token: number, ctx: ast.ExprContext): ast.Name {
  return make.Name(tree.span(token, token + 1), tree.identifier(token), ctx);
}

/** Lowers a comma-separated list: `a` gives that expression, and `a,` or `a, b` gives a tuple. */
export function lowerCommaList(tree: ConcreteTree, items: readonly CstNode[], lower = lowerExpression): ast.Expr {
  const to = endOfCommaList(tree, items);
  if (to === items[0].to) return lower(tree, items[0]);
  return tuple(
    tree,
    items.map((item) => lower(tree, item)),
    items[0].from,
    to,
  );
}

/** The index of the token after a list without brackets, including any trailing comma. */
export function endOfCommaList(tree: ConcreteTree, items: readonly CstNode[]): number {
  const { to } = items[items.length - 1];
  return tree.kindOf(to) === Term.comma ? to + 1 : to;
}

/** Returns the node, or throws a syntax error if it is a starred expression. */
export function unstarred(tree: ConcreteTree, cstNode: CstNode): CstNode {
  if (cstNode.type === Term.Starred) throw tree.errorAt("cannot use a starred expression here", cstNode.from);
  return cstNode;
}

function lowerNumber(tree: ConcreteTree, { from, to }: CstNode): ast.Constant {
  const text = tree.textOf(from);
  const { literal, value } = numberValue(text, (reason) => tree.errorAt(reason, from));
  return withSpelling(make.Constant(tree.span(from, to), literal, value), text);
}

function lowerStarred(tree: ConcreteTree, cstNode: CstNode): ast.Starred {
  const value = lowerUnpacked(tree, cstNode);
  return tree.locate<ast.Starred>({ kind: "Starred", value, ctx: "Load" }, cstNode.from, cstNode.to);
}

function lowerTuple(tree: ConcreteTree, { from, to, children }: CstNode): ast.Tuple {
  return tuple(tree, lowerAll(tree, children), from, to);
}

function tuple(tree: ConcreteTree, elts: ast.Expr[], from: number, to: number): ast.Tuple {
  return make.Tuple(tree.span(from, to), elts, "Load");
}

/** The operand of `*` or `**` in a display, which must bind at least as tightly as `|`. */
function lowerUnpacked(tree: ConcreteTree, { children: [operand] }: CstNode): ast.Expr {
  const value = lowerExpression(tree, operand);
  const isLoose =
    ["BoolOp", "Compare", "IfExp", "Lambda"].includes(value.kind) || (value.kind === "UnaryOp" && value.op === "Not");
  if (isLoose && operand.type !== Term.ParenthesizedExpression) {
    throw tree.errorAt("this expression needs parentheses to be unpacked", operand.from);
  }
  return value;
}

function lowerTrailers(tree: ConcreteTree, { from, children }: CstNode): ast.Expr {
  let value = lowerExpression(tree, children[0]);
  for (let index = 1; index < children.length; index++) {
    const trailer = children[index];
    if (trailer.type === Term.Subscript) {
      value = make.Subscript(tree.span(from, trailer.to), value, lowerIndex(tree, trailer), "Load");
    } else if (trailer.type === Term.VariableName) {
      const attr = tree.identifier(trailer.from);
      value = make.Attribute(tree.span(from, trailer.to), value, attr, "Load");
    } else {
      const { args, keywords } = isBareGenerator(tree, trailer)
        ? { args: [lowerComprehension(tree, trailer, "GeneratorExp")], keywords: [] }
        : lowerArguments(tree, trailer.children, lowerExpression);
      value = make.Call(tree.span(from, trailer.to), value, args, keywords);
    }
  }
  return value;
}

/** Whether a call's parentheses also serve its only argument, as in `sum(x for x in y)`. */
function isBareGenerator(tree: ConcreteTree, { to, children }: CstNode): boolean {
  if (children.length < 2 || children[1].type !== Term.CompFor) return false;
  const hasOnlyClauses = children.every((child, index) => index === 0 || child.type === Term.CompFor);
  return hasOnlyClauses && tree.kindOf(to - 2) !== Term.comma;
}

function lowerIndex(tree: ConcreteTree, { from, to, children }: CstNode): ast.Expr {
  const index = lowerCommaList(tree, children, lowerIndexItem);
  return index.kind === "Starred" ? tuple(tree, [index], from + 1, to - 1) : index;
}

function lowerIndexItem(tree: ConcreteTree, cstNode: CstNode): ast.Expr {
  if (cstNode.type === Term.Starred) return lowerUnpackedArgument(tree, cstNode, lowerExpression);
  if (cstNode.type !== Term.Slice) return lowerExpression(tree, cstNode);
  const parts: (ast.Expr | null)[] = [null, null, null];
  let colons = 0;
  let token = cstNode.from;
  for (const child of cstNode.children) {
    colons += child.from - token;
    parts[colons] = lowerExpression(tree, child);
    token = child.to;
  }
  const [lower, upper, step] = parts;
  return tree.locate<ast.Slice>({ kind: "Slice", lower, upper, step }, cstNode.from, cstNode.to);
}

function lowerDictionary(tree: ConcreteTree, { from, to, children }: CstNode): ast.Dict {
  const keys: (ast.Expr | null)[] = [];
  const values: ast.Expr[] = [];
  for (let index = 0; index < children.length; index++) {
    const isUnpacked = children[index].type === Term.DoubleStarred;
    keys.push(isUnpacked ? null : lowerExpression(tree, children[index++]));
    values.push(isUnpacked ? lowerUnpacked(tree, children[index]) : lowerExpression(tree, children[index]));
  }
  return tree.locate<ast.Dict>({ kind: "Dict", keys, values }, from, to);
}

function lowerComprehension(
  tree: ConcreteTree,
  { from, to, children }: CstNode,
  kind: "GeneratorExp" | "ListComp" | "SetComp",
): ast.Expr {
  const [first] = children;
  if (first.type === Term.DoubleStarred) throw tree.errorAt(dictUnpackingIn("generator expression"), first.from);
  const isLoose = first.type === Term.Starred && kind === "GeneratorExp";
  const elt = isLoose ? lowerUnpackedArgument(tree, first, lowerExpression) : lowerExpression(tree, first);
  const generators = lowerClauses(tree, children.slice(1));
  return tree.locate<ast.GeneratorExp | ast.ListComp | ast.SetComp>({ kind, elt, generators }, from, to);
}

function lowerDictComprehension(tree: ConcreteTree, { from, to, children }: CstNode): ast.DictComp {
  const [first] = children;
  if (first.type !== Term.DoubleStarred) {
    const [key, value] = lowerAll(tree, children.slice(0, 2));
    const generators = lowerClauses(tree, children.slice(2));
    return tree.locate<ast.DictComp>({ kind: "DictComp", key, value, generators }, from, to);
  }
  // Unlike in a display, any expression may follow the `**`.
  const key = lowerExpression(tree, first.children[0]);
  const end = tree.tokens.ends[first.to - 1];
  const value = tree.locateAtOffsets<ast.Constant>({ kind: "Constant", literal: "None", value: null }, end, end);
  const generators = lowerClauses(tree, children.slice(1));
  return tree.locate<ast.DictComp>({ kind: "DictComp", key, value, generators, isUnpacked: 1 }, from, to);
}

function lowerClauses(tree: ConcreteTree, clauses: readonly CstNode[]): ast.Comprehension[] {
  return clauses.map((clause) => {
    const [target, iter, ...ifs] = lowerAll(tree, clause.children);
    return { kind: "comprehension", target, iter, ifs, isAsync: tree.kindOf(clause.from) === Term.kwAsync ? 1 : 0 };
  });
}
