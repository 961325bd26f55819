// Looks through constants that are passed as arguments, such as `FIELDS` in `namedtuple("P", FIELDS)`.
import { isRebound } from "../names/binding-history.js";
import type { Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { assignedValue } from "./declarations.js";

/** If `node` is a name that is assigned once and not visibly mutated, returns its value. Otherwise returns `node`. */
export function constantIn(scope: Scope, node: ast.Expr): ast.Expr {
  if (node.kind !== "Name") return node;
  const { bindings, file } = scope.module;
  const binding = scope.bindings.get(node.id) ?? bindings.get(node.id);
  if (!binding || isRebound(binding)) return node;
  const value = assignedValue(binding);
  const isMutable = value?.kind === "List" || value?.kind === "Dict";
  const mayChange = isMutable && [".", "["].some((after) => file?.mentions(node.id + after));
  return value && !mayChange ? value : node;
}
