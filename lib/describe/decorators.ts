// What the decorators of a definition say.
import type { Binding } from "../names/scope.js";
import type { Lookup } from "../resolver/lookup.js";
import { calleeOf, qualifiedNamesOf } from "../resolver/qualified-names.js";
import { type LookupContext, contextOf } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { stringValue } from "../syntax/reading/shapes.js";
import { unparse } from "../syntax/unparse/index.js";

/** The meanings of the decorators on any of a definition's statements. */
export function decoratorNames(lookup: Lookup, binding: Binding): string[] {
  const qualifiedNames: string[] = [];
  for (const statement of binding.statements) {
    const { head } = statement;
    for (const decorator of "decoratorList" in head ? head.decoratorList : [])
      qualifiedNames.push(...qualifiedNamesOf(lookup, contextOf(binding, statement), calleeOf(decorator)));
  }
  return qualifiedNames;
}

export function isAbstractMethod(lookup: Lookup, member: Binding): boolean {
  if (member.kind !== "function" || !member.decorators) return false;
  return (
    lookup.tolerateBrokenFile(() =>
      decoratorNames(lookup, member).some((qualifiedName) => qualifiedName.startsWith("abc.abstract")),
    ) ?? false
  );
}

/** The message of a `@deprecated(...)` among some decorators. */
export function deprecationOf(lookup: Lookup, context: LookupContext, decorators: readonly ast.Expr[]): string | null {
  for (const decorator of decorators) {
    if (decorator.kind !== "Call") continue;
    const qualifiedNames = qualifiedNamesOf(lookup, context, decorator.func);
    if (!qualifiedNames.some((qualifiedName) => /^(warnings|typing_extensions)\.deprecated$/.test(qualifiedName)))
      continue;
    const message = decorator.args.at(0);
    return message ? (stringValue(message) ?? unparse(message)) : "";
  }
  return null;
}
