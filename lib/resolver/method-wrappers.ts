// Tells static methods and class methods from plain ones. Every layer asks here, and a decorator is always resolved:
// after `sm = staticmethod`, `@sm` makes a static method, and a decorator that is merely spelled alike does not.
import type { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedNode } from "../syntax/ast/synthesized-nodes.js";
import { dottedName, isFunction } from "../syntax/reading/shapes.js";
import { contextOf } from "./lexical-scopes.js";
import type { NameLookup } from "./name-lookup.js";
import { qualifiedNamesOf } from "./qualified-names.js";

export type MethodWrapper = "staticMethod" | "classMethod";

/** These are class methods even without a decorator. */
const implicitClassMethods = new Set(["__init_subclass__", "__class_getitem__"]);

const wrappers = new WeakMap<Binding, MethodWrapper | undefined>();

/** Returns whether a `def` in a class is a static method or a class method, or `undefined` for a plain method. */
export function methodWrapperOf(lookup: NameLookup, method: Binding): MethodWrapper | undefined {
  const { decorators, reassignment } = method.asFunction ?? {};
  const implicit = implicitClassMethods.has(method.name) ? "classMethod" : undefined;
  if (!decorators && !reassignment) return implicit;
  const context = contextOf(method);
  return lookup.cycleGuard.memoize(wrappers, method, undefined, () => {
    const rewrapping = lookup.tolerateBrokenFile(() => rewrappingCall(method));
    const callees = [...(rewrapping ? [rewrapping.func] : []), ...decoratorNodes(method)];
    return callees.map((callee) => wrapperAmong(qualifiedNamesOf(lookup, context, callee))).find(Boolean) ?? implicit;
  });
}

/** Returns the wrapper that a decorator is or derives from, given the decorator's qualified names. */
export function wrapperAmong(qualifiedNames: readonly string[]): MethodWrapper | undefined {
  if (qualifiedNames.includes("builtins.staticmethod")) return "staticMethod";
  return qualifiedNames.includes("builtins.classmethod") ? "classMethod" : undefined;
}

/** Returns the decorators that are dotted names. The outline has their text, so the `def` need not be parsed. */
export const decoratorNodes = (fn: Binding): ast.Expr[] =>
  (fn.decorators ?? []).map((name) => dottedNode(name.split(".")));

/** Returns the call in `f = staticmethod(f)`, which follows `def f` in code that predates decorators. */
export function rewrappingCall(fn: Binding): ast.Call | undefined {
  const node = fn.asFunction?.reassignment?.ast;
  const call = node?.kind === "Assign" && node.value.kind === "Call" ? node.value : undefined;
  return call && dottedName(call.args.at(0) ?? call) === fn.name ? call : undefined;
}

/** Whether a method's first parameter is its class, as in a class method or in `__new__`. */
export const takesClass = (lookup: NameLookup, method: Binding): boolean =>
  method.name === "__new__" || methodWrapperOf(lookup, method) === "classMethod";

/** If a binding is the unannotated `self` or `cls` of a method, returns the method's class. */
export function receiverOf(lookup: NameLookup, binding: Binding): { cls: Binding; isInstance: boolean } | undefined {
  const { parameter, statement } = binding;
  const method = parameter && !parameter.annotation ? binding.scope.owner : undefined;
  const head = method?.ownerClass && statement.head;
  if (!method?.ownerClass || !head || !isFunction(head)) return undefined;
  const first = head.args.posonlyargs.at(0) ?? head.args.args.at(0);
  const isStatic = methodWrapperOf(lookup, method) === "staticMethod" && method.name !== "__new__";
  if (first?.arg !== parameter?.arg || isStatic) return undefined;
  return { cls: method.ownerClass, isInstance: !takesClass(lookup, method) };
}
