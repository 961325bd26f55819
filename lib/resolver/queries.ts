// The questions that users ask in dotted names, put in terms of a Lookup.
import { requireString, wrongArgument } from "../support/argument-checks.js";
import { bindingOf } from "../names/binding-info.js";
import { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { asIdentifier } from "../syntax/tokens/characters.js";
import { maxIndentation } from "../syntax/limits.js";
import { parseExpression } from "../syntax/parse.js";
import { unquoted } from "./declarations.js";
import type { Found, Target } from "./found.js";
import { nestedDefinition, signatureContext, contextInFunction } from "./function-scopes.js";
import type { Lookup } from "./lookup.js";
import { orSubmodule } from "./members.js";
import type { Resolved } from "./resolved.js";
import { type LookupContext, typeParameter } from "./lexical-scopes.js";

// Nearly every name is one, and is in its normal form already. A longer one is checked segment by segment.
const asciiName = /^(?![.\d]|$)(?:\w|\.(?=[A-Za-z_])){0,1000}$/;

/** The segments of a dotted name, in the normal form that Python reads them in. `undefined` if it is not one. */
export function segmentsOf(dotted: string): string[] | undefined {
  requireString(dotted, "a dotted name");
  if (asciiName.test(dotted)) return dotted.split(".");
  const segments = dotted.split(".").map(asIdentifier);
  return segments.every((segment) => segment !== undefined) ? segments : undefined;
}

export function findQualified(lookup: Lookup, dotted: string): Found | undefined {
  const segments = segmentsOf(dotted);
  return segments && lookup.qualified(segments);
}

/** The module or class that a name stands for, through aliases. A module that a namesake hides still counts. */
export function findContainer(lookup: Lookup, dotted: string): Target | undefined {
  const found = findQualified(lookup, dotted);
  const target = found && lookup.types.followAlias(found).target;
  if (!(target instanceof Binding)) return target;
  return lookup.types.classOf(target) ?? lookup.module(dotted)?.target;
}

/** Like {@link findQualified}, but it takes every name that a link can have, a type parameter's too. */
export function findDescribed(lookup: Lookup, dotted: string): Found | undefined {
  const segments = segmentsOf(dotted);
  if (!segments) return undefined;
  const found = orSubmodule(lookup, dotted, lookup.qualified(segments));
  if (found || segments.length < 2) return found;
  const owner = lookup.qualified(segments.slice(0, -1))?.target;
  const parameter = owner instanceof Binding ? typeParameter(owner, segments[segments.length - 1]) : undefined;
  return parameter && lookup.follow(parameter);
}

/** A user's reference as a node, and the name in it without quotes or a subscript. */
export function readReference(reference: string | ast.Expr): Record<"written" | "name", ast.Expr | undefined> {
  if (typeof reference !== "string" && typeof reference?.kind !== "string")
    throw wrongArgument("a reference as a string, or a node of a syntax tree", reference);
  const written = typeof reference === "string" ? parseExpression(reference) : reference;
  const node = written && unquoted(written);
  return { written, name: node?.kind === "Subscript" ? node.value : node };
}

export function findInScope(lookup: Lookup, scope: string, reference: string | ast.Expr): Found | undefined {
  const target = scopeNamed(lookup, scope);
  const { written, name } = readReference(reference);
  if (!target || !written || !name) return undefined;
  const isFunction = target instanceof Binding && target.kind === "function";
  const context = isFunction
    ? contextInFunction(lookup, target, written, name, written === reference)
    : contextIn(lookup, target);
  return context && lookup.resolveExpression(context, name);
}

/** A module, a class or a function, also one that lies inside a function. */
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

// Two segments for each level of indentation, and a module's name.
const maxScopeSegments = 3 * maxIndentation;

export function contextIn(lookup: Lookup, target: Target): LookupContext | undefined {
  if (target instanceof Binding) return target.members ? { scope: target.members } : signatureContext(target);
  const scope = lookup.modules.get(target.module);
  return scope && { scope };
}

/** What an earlier answer leads to. One from another context, or from before an `invalidate`, is looked up again. */
export function targetOfResolved(lookup: Lookup, resolved: Resolved): Target | undefined {
  if (resolved.kind === "module") return lookup.module(resolved.module)?.target;
  const binding = bindingOf(resolved.info);
  if (binding?.scope.module.settings === lookup.modules.settings && !binding.scope.module.isStale) return binding;
  const [first, ...rest] = resolved.qualname.split(".");
  const dotted = `${resolved.module}.${resolved.qualname}`;
  return nestedDefinition(lookup.name(resolved.module, first)?.target, rest) ?? findDescribed(lookup, dotted)?.target;
}
