// How a number was written, where its value does not tell: `0o777`, `1_000`, `1e6`. The tree keeps CPython's shape.
import type * as ast from "./index.js";

const spellings = new WeakMap<ast.Expr, string>();

export function withSpelling(node: ast.Constant, text: string): ast.Constant {
  if (node.literal !== "int" || String(node.value) !== text) spellings.set(node, text);
  return node;
}

export const spellingOf = (node: ast.Expr): string | undefined => spellings.get(node);
