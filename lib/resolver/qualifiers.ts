// Takes the type qualifiers, such as `ClassVar[...]` and `Final[...]`, off an annotation.
import type { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { typeArguments } from "../syntax/reading/shapes.js";
import { declaredType, unquoted } from "./declarations.js";
import { contextOf, type ScopedExpression } from "./lexical-scopes.js";
import type { NameLookup } from "./name-lookup.js";
import { qualifiedNamesOf } from "./qualified-names.js";
import { type Qualifier, wrapperNamed } from "./special-forms.js";

export interface Qualified {
  readonly qualifiers: readonly Qualifier[];
  /** The type inside the qualifiers. It is `undefined` for a bare `Final`. */
  readonly type: ScopedExpression | undefined;
}

/** Splits an annotation into its qualifiers and its type. Qualifiers inside `Annotated` are found too. */
export function withoutQualifiers(lookup: NameLookup, { node: annotation, context }: ScopedExpression): Qualified {
  const qualifiers: Qualifier[] = [];
  let rest: ast.Expr | undefined = annotation;
  for (let node = unquoted(annotation); node;) {
    const [qualifiedName] = qualifiedNamesOf(lookup, context, node.kind === "Subscript" ? node.value : node);
    const wrapper = wrapperNamed(qualifiedName);
    if (!wrapper) break;
    const inner: ast.Expr | undefined = node.kind === "Subscript" ? typeArguments(node).at(0) : undefined;
    if (wrapper !== "Annotated") {
      qualifiers.push(wrapper);
      rest = inner;
    }
    node = inner && unquoted(inner);
  }
  return { qualifiers, type: rest && { node: rest, context } };
}

/** Returns the qualifiers in a variable's annotation. */
export function qualifiersOf(lookup: NameLookup, variable: Binding): readonly Qualifier[] {
  const node = declaredType(variable);
  return node ? withoutQualifiers(lookup, { node, context: contextOf(variable) }).qualifiers : [];
}
