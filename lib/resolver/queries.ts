// Translates the dotted names and references that users pass to the API into calls on a `Lookup`.
import { bindingOf } from "../names/binding-info.js";
import { Binding } from "../names/scope.js";
import { requireString, wrongArgument } from "../support/argument-checks.js";
import type * as ast from "../syntax/ast/index.js";
import { maxIndentation } from "../syntax/limits.js";
import { parseExpression } from "../syntax/parse.js";
import { asIdentifier } from "../syntax/tokens/characters.js";
import { unquoted } from "./declarations.js";
import type { Found, Target } from "./found.js";
import { contextInFunction, nestedDefinition, signatureContext } from "./function-scopes.js";
import { type LookupContext, type ScopedExpression, typeParameter } from "./lexical-scopes.js";
import type { Lookup } from "./lookup.js";
import { orSubmodule } from "./members.js";
import type { Resolved } from "./resolved.js";

// The fast path: nearly every name is ASCII, and so already normalized. Other names, and very long ones, are checked
// segment by segment.
const asciiName = /^(?![.\d]|$)(?:\w|\.(?=[A-Za-z_])){0,1000}$/;

/** Splits a dotted name into segments, normalized as Python does. Returns `undefined` if it is not a dotted name. */
export function segmentsOf(dotted: string): string[] | undefined {
  requireString(dotted, "a dotted name");
  if (asciiName.test(dotted)) return dotted.split(".");
  const segments = dotted.split(".").map(asIdentifier);
  return segments.every((segment) => segment !== undefined) ? segments : undefined;
}

/** Resolves a fully qualified name such as `"os.path.join"`. */
export function findQualified(lookup: Lookup, dotted: string): Found | undefined {
  const segments = segmentsOf(dotted);
  return segments && lookup.qualified(segments);
}

/**
 * Resolves a name to a module or a class, following aliases. If a function or variable shadows a module of the same
 * name, the module is returned.
 */
export function findContainer(lookup: Lookup, dotted: string): Target | undefined {
  const found = findQualified(lookup, dotted);
  const target = found && lookup.types.followAlias(found).target;
  if (!(target instanceof Binding)) return target;
  return lookup.types.classOf(target) ?? lookup.module(dotted)?.target;
}

/** Like {@link findQualified}, but accepts every name that a description can link to, including type parameters. */
export function findLinkTarget(lookup: Lookup, dotted: string): Found | undefined {
  const segments = segmentsOf(dotted);
  if (!segments) return undefined;
  const found = orSubmodule(lookup, dotted, lookup.qualified(segments));
  if (found || segments.length < 2) return found;
  const owner = lookup.qualified(segments.slice(0, -1))?.target;
  const parameter = owner instanceof Binding ? typeParameter(owner, segments[segments.length - 1]) : undefined;
  return parameter && lookup.follow(parameter);
}

/** Parses a user's reference. Returns the whole expression, and the name in it without quotes or a subscript. */
export function readReference(reference: string | ast.Expr): Record<"expression" | "name", ast.Expr | undefined> {
  if (typeof reference !== "string" && typeof reference?.kind !== "string")
    throw wrongArgument("a reference as a string, or a node of a syntax tree", reference);
  const expression = typeof reference === "string" ? parseExpression(reference) : reference;
  const node = expression && unquoted(expression);
  return { expression, name: node?.kind === "Subscript" ? node.value : node };
}

/** Returns the name in a user's reference, with the context for resolving it in the named scope. */
export function referenceInScope(
  lookup: Lookup,
  scope: string,
  reference: string | ast.Expr,
): ScopedExpression | undefined {
  const target = scopeNamed(lookup, scope);
  const { expression, name } = readReference(reference);
  if (!target || !expression || !name) return undefined;
  const isFunction = target instanceof Binding && target.kind === "function";
  const context = isFunction
    ? contextInFunction(lookup, target, expression, name, expression === reference)
    : contextIn(lookup, target);
  return context && { node: name, context };
}

/**
 * Whether a dotted name that was not found is an attribute of a variable or a property. The resolver reads only those
 * annotations that plainly name one class, so that a first answer need not load types/, which decides all other cases.
 *
 * @param context - Where the name is written. Without it, the name is fully qualified.
 */
export function needsTypes(lookup: Lookup, segments: readonly string[], context?: LookupContext): boolean {
  for (let end = Math.min(segments.length - 1, maxScopeSegments); end > 0; end--) {
    const start = segments.slice(0, end);
    const target = (context ? lookup.resolveName(context, start) : lookup.qualified(start))?.target;
    if (!target) continue;
    if (!(target instanceof Binding)) return false;
    return target.kind === "variable" || (target.ownerClass !== undefined && target.decorators !== undefined);
  }
  return false;
}

/** Finds a module, a class or a function by its qualified name, even if it is nested in a function. */
export function scopeNamed(lookup: Lookup, name: string): Target | undefined {
  const target = lookup.module(name)?.target ?? findQualified(lookup, name)?.target;
  if (target) return target;
  const segments = name.split(".", maxScopeSegments + 1);
  for (let end = segments.length - 1; end > 0 && segments.length <= maxScopeSegments; end--) {
    const outer = findQualified(lookup, segments.slice(0, end).join("."))?.target;
    if (outer) return nestedDefinition(outer, segments.slice(end));
  }
  return undefined;
}

// Each level of nesting adds up to two segments (`f.<locals>`), and the rest is room for the module's name.
const maxScopeSegments = 3 * maxIndentation;

/** Returns the context for names in a module or a class body, or in the header of any other definition. */
export function contextIn(lookup: Lookup, target: Target): LookupContext | undefined {
  if (target instanceof Binding) return target.members ? { scope: target.members } : signatureContext(target);
  const scope = lookup.modules.get(target.module);
  return scope && { scope };
}

/**
 * Returns the target of an earlier result. A result from another search context, or from before an `invalidate`, is
 * looked up again.
 */
export function targetOfResolved(lookup: Lookup, resolved: Resolved): Target | undefined {
  if (resolved.kind === "module") return lookup.module(resolved.module)?.target;
  const binding = bindingOf(resolved.info);
  if (binding?.scope.module.settings === lookup.modules.settings && !binding.scope.module.isStale) return binding;
  const [first, ...rest] = resolved.qualname.split(".");
  const dotted = `${resolved.module}.${resolved.qualname}`;
  return nestedDefinition(lookup.name(resolved.module, first)?.target, rest) ?? findLinkTarget(lookup, dotted)?.target;
}
