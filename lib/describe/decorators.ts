// Reads the decorators of a definition, such as `@abstractmethod` and `@deprecated`.
import type { Binding } from "../names/scope.js";
import type { Lookup } from "../resolver/lookup.js";
import { calleeOf, qualifiedNamesOf } from "../resolver/qualified-names.js";
import { type LookupContext, contextOf } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { stringValue } from "../syntax/reading/shapes.js";
import { unparse } from "../syntax/unparse/index.js";

/** The qualified names of the decorators on all of a definition's statements, such as each of its overloads. */
export function decoratorNames(lookup: Lookup, binding: Binding): string[] {
  const qualifiedNames: string[] = [];
  for (const statement of binding.statements) {
    const { head } = statement;
    for (const decorator of "decoratorList" in head ? head.decoratorList : [])
      qualifiedNames.push(...qualifiedNamesOf(lookup, contextOf(binding, statement), calleeOf(decorator)));
  }
  return qualifiedNames;
}

/** Whether a member is decorated with `abc.abstractmethod` or a variant such as `abc.abstractproperty`. */
export function isAbstractMethod(lookup: Lookup, member: Binding): boolean {
  if (member.kind !== "function" || !member.decorators) return false;
  return (
    lookup.tolerateBrokenFile(() =>
      decoratorNames(lookup, member).some((qualifiedName) => qualifiedName.startsWith("abc.abstract")),
    ) ?? false
  );
}

/** The message of the first `@deprecated(...)` in a list of decorators, or `null` if there is none. */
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
