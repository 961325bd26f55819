// Constructors for synthesized nodes, which are in no file. They represent what Python generates at run time, such as a
// dataclass's `__init__`, as if it were source code.
import * as make from "./common-nodes.js";
import type * as ast from "./index.js";

/** A copy of a node's position, without its other fields. */
export const positionOf = ({ lineno, colOffset, endLineno, endColOffset }: ast.Position): ast.Position => ({
  lineno,
  colOffset,
  endLineno,
  endColOffset,
});

export const nameNode = (at: ast.Position, id: string, ctx: ast.ExprContext = "Load"): ast.Name =>
  make.Name(at, id, ctx);

export const constantNode = (at: ast.Position, { literal, value }: ast.Literal): ast.Constant =>
  make.Constant(at, literal, value);

export const ellipsisNode = (at: ast.Position): ast.Constant => constantNode(at, { literal: "Ellipsis", value: null });

export const noneNode = (at: ast.Position): ast.Constant => constantNode(at, { literal: "None", value: null });

export const argNode = (at: ast.Position, arg: string, annotation: ast.Expr | null = null): ast.Arg =>
  make.arg(at, arg, annotation);

/** `name = value`, or with an annotation `name: annotation = value`. */
export function variableNode(
  at: ast.Position,
  name: string,
  annotation: ast.Expr | undefined,
  value: ast.Expr | undefined,
): ast.Stmt {
  const target = nameNode(at, name, "Store");
  return annotation
    ? make.AnnAssign(at, target, annotation, value ?? null, 1)
    : make.Assign(at, [target], value ?? ellipsisNode(at), null);
}

/** A `def` with an empty body and no decorators. */
export function functionNode(
  at: ast.Position,
  name: string,
  args: Partial<ast.Arguments>,
  returns: ast.Expr | null,
): ast.FunctionDef {
  const none = { posonlyargs: [], args: [], vararg: null, kwonlyargs: [], kwDefaults: [], kwarg: null, defaults: [] };
  return make.FunctionDef(at, name, { kind: "arguments", ...none, ...args }, [], [], returns, []);
}

const nowhere: ast.Position = { lineno: 1, colOffset: 0, endLineno: 1, endColOffset: 0 };

/** The expression `a.b.c`, from its segments. */
export const dottedNode = ([first, ...rest]: readonly string[]): ast.Expr =>
  rest.reduce<ast.Expr>((value, attr) => make.Attribute(nowhere, value, attr, "Load"), nameNode(nowhere, first));
