// Looks through constants that are passed as arguments, such as `FIELDS` in `namedtuple("P", FIELDS)`.
import { isRebound } from "../names/binding-history.js";
import { Binding, type Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { assignedValue } from "./declarations.js";
import { contextOf, type ScopedExpression } from "./lexical-scopes.js";
import type { NameLookup } from "./name-lookup.js";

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

/** Follows a dotted name to the value that it is assigned, in whichever module. Any other expression is unchanged. */
export function followConstants(lookup: NameLookup, start: ScopedExpression): ScopedExpression {
  const seen = new Set<Binding>();
  for (let value = start; ;) {
    const { context, node: name } = value;
    const target = lookup.tolerateBrokenFile(() => lookup.resolveExpression(context, name))?.target;
    if (!(target instanceof Binding) || seen.has(target) || isRebound(target)) return value;
    seen.add(target);
    const node = lookup.tolerateBrokenFile(() => assignedValue(target));
    if (!node) return value;
    value = { node, context: contextOf(target) };
  }
}
