// A layout describes a node's text as a list of strings and of child nodes that are still to be laid out. The writer
// expands layouts with an explicit stack, so a tree of any depth is written without recursion.
import type * as ast from "../ast/index.js";
import type { Precedence } from "../ast/operators.js";

/** An expression that gets parentheses if it binds less tightly than `minimum`. */
export interface Operand {
  readonly kind: "operand";
  readonly node: ast.Expr;
  readonly minimum: Precedence;
}

/** Starts a line, or changes the indentation. */
type Control = { kind: "line" } | { kind: "blankLine" } | { kind: "indent" } | { kind: "dedent" };

export type Layout = string | ast.Node | Operand | Control | null | readonly Layout[];

export const line: Control = { kind: "line" };

export const operand = (node: ast.Expr, minimum: Precedence): Operand => ({ kind: "operand", node, minimum });

export const joined = (items: readonly Layout[], separator = ", "): Layout =>
  items.map((item, index) => (index === 0 ? item : [separator, item]));

/** A prefix and a value, or nothing when the value is absent. */
export const optional = (prefix: string, value: Layout): Layout => (value === null ? null : [prefix, value]);

/** A colon and an indented body. */
export const block = (body: Layout): Layout => [":", { kind: "indent" }, body, { kind: "dedent" }];
