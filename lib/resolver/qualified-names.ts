// What decorators and qualifiers mean, through whatever import or alias they came.
import { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments, typeArguments } from "../syntax/reading/shapes.js";
import { declaredType, unquoted } from "./declarations.js";
import { definedAs, type Target } from "./found.js";
import type { Lookup } from "./lookup.js";
import { lexicalBinding, type LookupContext, contextOf, type ScopedExpression } from "./lexical-scopes.js";

/** What a dotted name stands for in the end. */
export function targetOf(lookup: Lookup, context: LookupContext, node: ast.Expr): Target | undefined {
  return lookup.tolerateBrokenFile(() => {
    const found = lookup.resolveExpression(context, node);
    return found && lookup.types.followAlias(found).target;
  });
}

/** Where a name is defined, and for a class its ancestors too. An import that leads nowhere gives what it asks for. */
export function qualifiedNamesOf(lookup: Lookup, context: LookupContext, node: ast.Expr): string[] {
  const segments = dottedSegments(node);
  if (!segments) return [];
  const target = targetOf(lookup, context, node);
  if (target instanceof Binding && target.kind === "class")
    return lookup.tolerateBrokenFile(() => lookup.hierarchy.mro(target).map(definedAs)) ?? [];
  if (target) return [definedAs(target)];
  const imported = lookup.tolerateBrokenFile(() => lexicalBinding(context, segments[0]))?.imported;
  return imported ? [[imported.module, imported.name, ...segments.slice(1)].filter(Boolean).join(".")] : [];
}

/** The name of `typing` that a meaning is, also where `typing_extensions` has it. */
export const asTypingName = (qualifiedName: string | undefined): string | undefined =>
  /^typing(?:_extensions)?\.(\w+)$/.exec(qualifiedName ?? "")?.[1];

/** The `f` of `@f` and of `@f(...)`. */
export const calleeOf = (decorator: ast.Expr): ast.Expr => (decorator.kind === "Call" ? decorator.func : decorator);

const qualifierNames = ["ClassVar", "Final", "InitVar", "KW_ONLY", "NotRequired", "ReadOnly", "Required"] as const;

export type Qualifier = (typeof qualifierNames)[number];

export interface Qualified {
  readonly qualifiers: readonly Qualifier[];
  /** What is left inside them. A bare `Final` has nothing. */
  readonly type: ScopedExpression | undefined;
}

/** Takes `ClassVar[...]`, `Final[...]` and their kin off an annotation, also from inside `Annotated`. */
export function withoutQualifiers(lookup: Lookup, { node: annotation, context }: ScopedExpression): Qualified {
  const qualifiers: Qualifier[] = [];
  let rest: ast.Expr | undefined = annotation;
  for (let node = unquoted(annotation); node;) {
    const [qualifiedName] = qualifiedNamesOf(lookup, context, node.kind === "Subscript" ? node.value : node);
    const name = asTypingName(qualifiedName) ?? /^dataclasses\.(\w+)$/.exec(qualifiedName ?? "")?.[1];
    const qualifier = qualifierNames.find((each) => each === name);
    if (!qualifier && name !== "Annotated") break;
    const inner: ast.Expr | undefined = node.kind === "Subscript" ? typeArguments(node).at(0) : undefined;
    if (qualifier) {
      qualifiers.push(qualifier);
      rest = inner;
    }
    node = inner && unquoted(inner);
  }
  return { qualifiers, type: rest && { node: rest, context } };
}

/** Those in a variable's annotation. */
export function qualifiersOf(lookup: Lookup, variable: Binding): readonly Qualifier[] {
  const node = declaredType(variable);
  return node ? withoutQualifiers(lookup, { node, context: contextOf(variable) }).qualifiers : [];
}
