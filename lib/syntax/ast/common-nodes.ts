// Constructors for the kinds of node that make up nine tenths of a tree. A node that is created with all its fields
// takes two thirds of the memory of a node that gets its position afterwards, and is faster to create.
import type * as ast from "./index.js";

/**
 * A constructor takes a position and then the node's fields in order. It omits a `typeComment` that is always `null`.
 */
type Maker<N, Fields extends (keyof N)[]> = (at: ast.Position, ...fields: { [I in keyof Fields]: N[Fields[I]] }) => N;

export const Name: Maker<ast.Name, ["id", "ctx"]> = ({ lineno, colOffset, endLineno, endColOffset }, id, ctx) => {
  return { kind: "Name", id, ctx, lineno, colOffset, endLineno, endColOffset };
};

export const Constant: Maker<ast.Constant, ["literal", "value"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  literal,
  value,
) => {
  return { kind: "Constant", literal, value, lineno, colOffset, endLineno, endColOffset } as ast.Constant;
};

export const Attribute: Maker<ast.Attribute, ["value", "attr", "ctx"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  value,
  attr,
  ctx,
) => {
  return { kind: "Attribute", value, attr, ctx, lineno, colOffset, endLineno, endColOffset };
};

export const Subscript: Maker<ast.Subscript, ["value", "slice", "ctx"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  value,
  slice,
  ctx,
) => {
  return { kind: "Subscript", value, slice, ctx, lineno, colOffset, endLineno, endColOffset };
};

export const Call: Maker<ast.Call, ["func", "args", "keywords"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  func,
  args,
  keywords,
) => {
  return { kind: "Call", func, args, keywords, lineno, colOffset, endLineno, endColOffset };
};

export const Tuple: Maker<ast.Tuple, ["elts", "ctx"]> = ({ lineno, colOffset, endLineno, endColOffset }, elts, ctx) => {
  return { kind: "Tuple", elts, ctx, lineno, colOffset, endLineno, endColOffset };
};

export const BinOp: Maker<ast.BinOp, ["left", "op", "right"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  left,
  op,
  right,
) => {
  return { kind: "BinOp", left, op, right, lineno, colOffset, endLineno, endColOffset };
};

export const Compare: Maker<ast.Compare, ["left", "ops", "comparators"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  left,
  ops,
  comparators,
) => {
  return { kind: "Compare", left, ops, comparators, lineno, colOffset, endLineno, endColOffset };
};

export const arg: Maker<ast.Arg, ["arg", "annotation"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  arg,
  annotation,
) => {
  return { kind: "arg", arg, annotation, typeComment: null, lineno, colOffset, endLineno, endColOffset };
};

export const keyword: Maker<ast.Keyword, ["arg", "value"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  arg,
  value,
) => {
  return { kind: "keyword", arg, value, lineno, colOffset, endLineno, endColOffset };
};

export const alias: Maker<ast.Alias, ["name", "asname"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  name,
  asname,
) => {
  return { kind: "alias", name, asname, lineno, colOffset, endLineno, endColOffset };
};

export const Expr: Maker<ast.ExprStmt, ["value"]> = ({ lineno, colOffset, endLineno, endColOffset }, value) => {
  return { kind: "Expr", value, lineno, colOffset, endLineno, endColOffset };
};

export const Assign: Maker<ast.Assign, ["targets", "value", "typeComment"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  targets,
  value,
  typeComment,
) => {
  return { kind: "Assign", targets, value, typeComment, lineno, colOffset, endLineno, endColOffset };
};

export const AnnAssign: Maker<ast.AnnAssign, ["target", "annotation", "value", "simple"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  target,
  annotation,
  value,
  simple,
) => {
  return { kind: "AnnAssign", target, annotation, value, simple, lineno, colOffset, endLineno, endColOffset };
};

export const Return: Maker<ast.Return, ["value"]> = ({ lineno, colOffset, endLineno, endColOffset }, value) => {
  return { kind: "Return", value, lineno, colOffset, endLineno, endColOffset };
};

export const If: Maker<ast.If, ["test", "body", "orelse"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  test,
  body,
  orelse,
) => {
  return { kind: "If", test, body, orelse, lineno, colOffset, endLineno, endColOffset };
};

export const FunctionDef: Maker<ast.FunctionDef, ["name", "args", "body", "decoratorList", "returns", "typeParams"]> = (
  { lineno, colOffset, endLineno, endColOffset },
  name,
  args,
  body,
  decoratorList,
  returns,
  typeParams,
) => {
  return {
    kind: "FunctionDef",
    name,
    args,
    body,
    decoratorList,
    returns,
    typeComment: null,
    typeParams,
    lineno,
    colOffset,
    endLineno,
    endColOffset,
  };
};
