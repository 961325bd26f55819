// Remembers how a number was written when its value does not show that: `0o777`, `1_000`, `1e6`. The spellings are kept
// outside the tree, so that nodes have exactly CPython's fields.
import type * as ast from "./index.js";

const spellings = new WeakMap<ast.Expr, string>();

/** Records the source text of a number, and returns its node. */
export function withSpelling(node: ast.Constant, text: string): ast.Constant {
  if (node.literal !== "int" || String(node.value) !== text) spellings.set(node, text);
  return node;
}

/** The source text of a number. `undefined` for a plain decimal integer, and for any other node. */
export const spellingOf = (node: ast.Expr): string | undefined => spellings.get(node);
