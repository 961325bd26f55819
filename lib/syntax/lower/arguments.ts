// Lowers parameter lists and argument lists, and checks the rules about their order that the grammar does not enforce.
import { tight } from "../../support/arrays.js";
import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import type { ConcreteTree, LowerExpression } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";

export function lowerParameters(
  tree: ConcreteTree,
  parameters: readonly CstNode[],
  lowerExpression: LowerExpression,
): ast.Arguments {
  let posonlyargs: ast.Arg[] = [];
  let args: ast.Arg[] = [];
  const kwonlyargs: ast.Arg[] = [];
  const kwDefaults: (ast.Expr | null)[] = [];
  const defaults: ast.Expr[] = [];
  let vararg: ast.Arg | null = null;
  let kwarg: ast.Arg | null = null;
  let star: CstNode | undefined;

  for (const parameter of parameters) {
    const { from, children } = parameter;
    const marker = tree.kindOf(from);
    if (kwarg) tree.reportError("no parameter can follow a '**' parameter", from);
    if (marker === Term.slash) {
      if (star) throw tree.errorAt("'/' must come before '*'", from);
      if (posonlyargs.length > 0) throw tree.errorAt("'/' may appear only once", from);
      if (args.length === 0) throw tree.errorAt("at least one parameter must come before '/'", from);
      posonlyargs = args;
      args = [];
      continue;
    }
    if (marker === Term.star) {
      if (star) throw tree.errorAt("'*' may appear only once", from);
      star = parameter;
      if (children.length === 0) continue;
    }

    const name = children[0];
    const type = children.length > 1 && tree.kindOf(name.to) === Term.colon ? children[1] : undefined;
    if (type?.type === Term.Starred && marker !== Term.star) {
      throw tree.errorAt("only a '*' parameter can have a starred annotation", type.from);
    }
    const annotation = type ? lowerExpression(tree, type) : null;
    const end = (type ?? name).to;
    const arg = make.arg(tree.span(name.from, end), tree.identifier(name.from), annotation);
    const value = end < parameter.to ? lowerExpression(tree, children[children.length - 1]) : null;

    if (marker !== Term.VariableName) {
      if (value) throw tree.errorAt(`a '${tree.textOf(from)}' parameter cannot have a default`, end);
      if (marker === Term.star) vararg = arg;
      else kwarg = arg;
    } else if (star) {
      kwonlyargs.push(arg);
      kwDefaults.push(value);
    } else {
      if (value) defaults.push(value);
      else if (defaults.length > 0) {
        tree.reportError("a parameter without a default follows one with a default", from);
        const offset = tree.tokens.ends[end - 1];
        defaults.push(make.Name(tree.lineIndex.positionOf(offset, offset), "", "Load"));
      }
      args.push(arg);
    }
  }
  if (star && !vararg && kwonlyargs.length === 0)
    tree.reportError("named parameters must follow a bare '*'", star.from);
  return {
    kind: "arguments",
    posonlyargs: tight(posonlyargs),
    args: tight(args),
    vararg,
    kwonlyargs: tight(kwonlyargs),
    kwDefaults: tight(kwDefaults),
    kwarg,
    defaults: tight(defaults),
  };
}

export interface CallArguments {
  readonly args: readonly ast.Expr[];
  readonly keywords: readonly ast.Keyword[];
}

export function lowerArguments(
  tree: ConcreteTree,
  items: readonly CstNode[],
  lowerExpression: LowerExpression,
): CallArguments {
  const args: ast.Expr[] = [];
  const keywords: ast.Keyword[] = [];
  let hasDoubleStar = false;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const { type, from, to, children } = item;
    if (type === Term.CompFor) {
      tree.reportError("a generator expression needs its own parentheses here", from);
      // In half-typed code, the clauses join the argument before them.
      const first = index - 1;
      while (items.at(index + 1)?.type === Term.CompFor) index++;
      if (items[first].type === Term.KeywordArgument || items[first].type === Term.DoubleStarred) continue;
      const generator = { type: Term.ComprehensionExpression, from: items[first].from, to: items[index].to };
      args[args.length - 1] = lowerExpression(tree, { ...generator, children: items.slice(first, index + 1) });
      continue;
    }
    if (type === Term.KeywordArgument || type === Term.DoubleStarred) {
      const arg = type === Term.KeywordArgument ? tree.identifier(from) : null;
      const value = lowerExpression(tree, children[children.length - 1]);
      keywords.push(make.keyword(tree.span(from, to), arg, value));
      hasDoubleStar ||= arg === null;
    } else if (type === Term.Starred) {
      if (hasDoubleStar) tree.reportError("'*' unpacking cannot follow '**' unpacking", from);
      args.push(lowerUnpackedArgument(tree, item, lowerExpression));
    } else {
      if (keywords.length > 0) tree.reportError("a positional argument follows a keyword argument", from);
      args.push(lowerExpression(tree, item));
    }
  }
  return { args: tight(args), keywords: tight(keywords) };
}

/** In a call, a subscript or a generator expression, unlike elsewhere, `*` may be followed by any expression. */
export function lowerUnpackedArgument(
  tree: ConcreteTree,
  cstNode: CstNode,
  lowerExpression: LowerExpression,
): ast.Starred {
  const value = lowerExpression(tree, cstNode.children[0]);
  return tree.locate<ast.Starred>({ kind: "Starred", value, ctx: "Load" }, cstNode.from, cstNode.to);
}
