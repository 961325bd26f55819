// Nodes that stand in no file: what Python makes at run time, written as if a person had.
import type * as ast from "./index.js";

export const positionOf = ({ lineno, colOffset, endLineno, endColOffset }: ast.Position): ast.Position => ({
  lineno,
  colOffset,
  endLineno,
  endColOffset,
});

export const nameNode = (at: ast.Position, id: string, ctx: ast.ExprContext = "Load"): ast.Name => ({
  ...positionOf(at),
  kind: "Name",
  id,
  ctx,
});

export const constantNode = (at: ast.Position, literal: ast.Literal): ast.Constant => ({
  ...positionOf(at),
  kind: "Constant",
  ...literal,
});

export const ellipsisNode = (at: ast.Position): ast.Constant => constantNode(at, { literal: "Ellipsis", value: null });

export const noneNode = (at: ast.Position): ast.Constant => constantNode(at, { literal: "None", value: null });

export const argNode = (at: ast.Position, arg: string, annotation: ast.Expr | null = null): ast.Arg => ({
  ...positionOf(at),
  kind: "arg",
  arg,
  annotation,
  typeComment: null,
});

/** `name = value`, or with an annotation `name: annotation = value`. */
export function variableNode(
  at: ast.Position,
  name: string,
  annotation: ast.Expr | undefined,
  value: ast.Expr | undefined,
): ast.Stmt {
  const target = nameNode(at, name, "Store");
  return annotation
    ? { ...positionOf(at), kind: "AnnAssign", target, annotation, value: value ?? null, simple: 1 }
    : { ...positionOf(at), kind: "Assign", targets: [target], value: value ?? ellipsisNode(at), typeComment: null };
}

export function functionNode(
  at: ast.Position,
  name: string,
  args: Partial<ast.Arguments>,
  returns: ast.Expr | null,
): ast.FunctionDef {
  const none = { posonlyargs: [], args: [], vararg: null, kwonlyargs: [], kwDefaults: [], kwarg: null, defaults: [] };
  return {
    ...{ ...positionOf(at), kind: "FunctionDef", name, args: { kind: "arguments", ...none, ...args }, returns },
    ...{ body: [], decoratorList: [], typeComment: null, typeParams: [] },
  };
}

const nowhere: ast.Position = { lineno: 1, colOffset: 0, endLineno: 1, endColOffset: 0 };

export const dottedNode = ([first, ...rest]: readonly string[]): ast.Expr =>
  rest.reduce<ast.Expr>(
    (value, attr) => ({ ...nowhere, kind: "Attribute", value, attr, ctx: "Load" }),
    nameNode(nowhere, first),
  );
