// Checks the targets of assignments and `del`. The grammar accepts any expression there, so that the error can say what
// kind of expression was found.
import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import type { ConcreteTree } from "../grammar/concrete-tree.js";

const descriptions: Partial<Record<ast.Expr["kind"], string>> = {
  Constant: "a literal",
  Call: "a function call",
  Compare: "a comparison",
  Starred: "a starred expression",
  Tuple: "a tuple",
  List: "a list",
};

/**
 * Turns an expression that was lowered with `Load` into a `Store` or `Del` target. Throws if it is not a valid target.
 */
export function asTarget(tree: ConcreteTree, target: ast.Expr, ctx: "Store" | "Del"): ast.Expr {
  if (target.kind === "Tuple" || target.kind === "List") {
    return { ...target, elts: target.elts.map((element) => asTarget(tree, element, ctx)), ctx };
  }
  if (target.kind === "Starred" && ctx === "Store") return { ...target, value: asTarget(tree, target.value, ctx), ctx };
  return asSingleTarget(tree, target, ctx, ctx === "Del" ? "delete" : "assign to");
}

/** Like {@link asTarget}, where unpacking is not allowed. `verb` names the operation in the error message. */
export function asSingleTarget(tree: ConcreteTree, target: ast.Expr, ctx: "Store" | "Del", verb: string): ast.Expr {
  if (target.kind === "Name") return make.Name(target, target.id, ctx);
  if (target.kind === "Attribute") return make.Attribute(target, target.value, target.attr, ctx);
  if (target.kind === "Subscript") return make.Subscript(target, target.value, target.slice, ctx);
  throw tree.errorOn(`cannot ${verb} ${descriptions[target.kind] ?? "this expression"}`, target);
}
