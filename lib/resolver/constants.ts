// Arguments that are given by name, as in `namedtuple("P", FIELDS)`.
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { assignedValue } from "./declarations.js";

/** The value of a name that its file assigns once and cannot be seen to change. Any other expression stays as it is. */
export function constantIn(scope: Scope, node: ast.Expr): ast.Expr {
  if (node.kind !== "Name") return node;
  const { bindings, file } = scope.module;
  const binding = scope.bindings.get(node.id) ?? bindings.get(node.id);
  if (!binding || (binding.previous ?? binding.fallbacks ?? binding.updates)) return node;
  const value = assignedValue(binding);
  const isMutable = value?.kind === "List" || value?.kind === "Dict";
  const mayChange = isMutable && [".", "["].some((after) => file?.mentions(node.id + after));
  return value && !mayChange ? value : node;
}
