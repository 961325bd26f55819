// Identifies decorators and qualifiers by their qualified names, however they were imported or aliased.
import { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/reading/shapes.js";
import { definedAs, type Target } from "./found.js";
import { lexicalBinding, type LookupContext } from "./lexical-scopes.js";
import type { NameLookup } from "./name-lookup.js";

/** Resolves a dotted name through imports and aliases. A broken file gives `undefined`. */
export function targetOf(lookup: NameLookup, context: LookupContext, node: ast.Expr): Target | undefined {
  return lookup.tolerateBrokenFile(() => {
    const found = lookup.resolveExpression(context, node);
    return found && lookup.types.followAlias(found).target;
  });
}

/**
 * Returns the qualified name of an expression's definition, followed for a class by those of its ancestors. For an
 * unresolved import, returns the name that it tries to import.
 */
export function qualifiedNamesOf(lookup: NameLookup, context: LookupContext, node: ast.Expr): string[] {
  const segments = dottedSegments(node);
  if (!segments) return [];
  const target = targetOf(lookup, context, node);
  if (target instanceof Binding && target.kind === "class")
    return lookup.tolerateBrokenFile(() => lookup.hierarchy.mro(target).map(definedAs)) ?? [];
  if (target) return [definedAs(target)];
  const imported = lookup.tolerateBrokenFile(() => lexicalBinding(context, segments[0]))?.imported;
  return imported ? [[imported.module, imported.name, ...segments.slice(1)].filter(Boolean).join(".")] : [];
}

/** Returns the `f` of `@f` or `@f(...)`. */
export const calleeOf = (decorator: ast.Expr): ast.Expr => (decorator.kind === "Call" ? decorator.func : decorator);
