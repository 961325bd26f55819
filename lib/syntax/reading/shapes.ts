// reading/ has queries on syntax trees that need no name resolution. Start here, with the functions that take common
// shapes of node apart. The other files cover docstrings, `:=`, type comments and walking a tree.
import type * as ast from "../ast/index.js";

/** The segments of `a.b.c`, or `undefined` for any other expression. */
export function dottedSegments(node: ast.Expr): string[] | undefined {
  if (node.kind !== "Attribute") return node.kind === "Name" ? [node.id] : undefined;
  const attributes: string[] = [];
  for (; node.kind === "Attribute"; node = node.value) attributes.push(node.attr);
  return node.kind === "Name" ? [node.id, ...attributes.reverse()] : undefined;
}

/** The text of `a.b.c`, or `undefined` for any other expression. */
export const dottedName = (node: ast.Expr): string | undefined => dottedSegments(node)?.join(".");

/** The operands of a chain such as `a | b | c`, in order. A chain can be too long to recurse on. */
export function operandsOf(node: ast.Expr, op: ast.Operator): ast.Expr[] {
  const operands: ast.Expr[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "BinOp" && next.op === op) pending.push(next.right, next.left);
    else operands.push(next);
  }
  return operands;
}

/** The expressions between the brackets of `X[a, b]`. */
export const typeArguments = ({ slice }: ast.Subscript): readonly ast.Expr[] =>
  slice.kind === "Tuple" ? slice.elts : [slice];

/** The value of a `str` literal, or `undefined` for any other node. */
export function stringValue(node: ast.Expr | null | undefined): string | undefined {
  return node?.kind === "Constant" && node.literal === "str" ? node.value : undefined;
}

export type FunctionNode = ast.FunctionDef | ast.AsyncFunctionDef;

export const isFunction = (node: ast.Node): node is FunctionNode =>
  node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef";

/** All parameters, in the order that they are written. */
export const parametersOf = ({ posonlyargs, args, vararg, kwonlyargs, kwarg }: ast.Arguments): ast.Arg[] =>
  [...posonlyargs, ...args, vararg, ...kwonlyargs, kwarg].filter((parameter) => parameter !== null);

/** The value of a keyword among the arguments of a call or a class. */
export const keywordValue = ({ keywords }: Pick<ast.Call, "keywords">, name: string): ast.Expr | undefined =>
  keywords.find(({ arg }) => arg === name)?.value;

/** The value of `True` or `False`, or `undefined` for any other node. */
export const booleanValue = (node: ast.Expr | undefined): boolean | undefined =>
  node?.kind === "Constant" && node.literal === "bool" ? node.value : undefined;

/**
 * Flattens an `if` chain into the `if` and its `elif`s, and the body of the `else`. A chain can be too long to recurse
 * on.
 */
export function armsOf(first: ast.If): { arms: ast.If[]; orelse: readonly ast.Stmt[] } {
  const arms = [first];
  for (let { orelse } = first; ; { orelse } = arms[arms.length - 1]) {
    const next = orelse.length === 1 ? orelse[0] : undefined;
    if (next?.kind !== "If") return { arms, orelse };
    arms.push(next);
  }
}

/** The statements directly inside a compound statement. A `def` or `class` gives none. */
export function innerStatements(node: ast.Stmt): readonly ast.Stmt[] {
  if (node.kind === "Match") return node.cases.flatMap(({ body }) => body);
  if (!("body" in node) || isFunction(node) || node.kind === "ClassDef") return [];
  const handlers = "handlers" in node ? node.handlers.flatMap(({ body }) => body) : [];
  return [
    ...node.body,
    ...handlers,
    ...("orelse" in node ? node.orelse : []),
    ...("finalbody" in node ? node.finalbody : []),
  ];
}

/** The value of each `return` statement in a function. A bare `return` gives `null`. */
export function returnedValues({ body }: FunctionNode): (ast.Expr | null)[] {
  return statementsIn(body, false).flatMap((statement) => (statement.kind === "Return" ? [statement.value] : []));
}

/** Some statements and all those inside them, in the order of the text. */
export function statementsIn(body: readonly ast.Stmt[], entersDefinitions: boolean): ast.Stmt[] {
  const statements: ast.Stmt[] = [];
  const pending = body.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    statements.push(node);
    const isDefinition = isFunction(node) || node.kind === "ClassDef";
    const inner = isDefinition && entersDefinitions && "body" in node ? node.body : innerStatements(node);
    for (let index = inner.length - 1; index >= 0; index--) pending.push(inner[index]);
  }
  return statements;
}
