// What the decorators of a definition say.
import type { Binding } from "../names/scope.js";
import type { Lookup } from "../resolver/lookup.js";
import { calleeOf, meaningsOf } from "../resolver/qualified-names.js";
import { type Site, siteOf } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { stringValue } from "../syntax/reading/shapes.js";
import { unparse } from "../syntax/unparse/index.js";

/** The meanings of the decorators on any of a definition's statements. */
export function decoratorMeanings(lookup: Lookup, binding: Binding): string[] {
  const meanings: string[] = [];
  for (const statement of binding.statements) {
    const { head } = statement;
    for (const decorator of "decoratorList" in head ? head.decoratorList : [])
      meanings.push(...meaningsOf(lookup, siteOf(binding, statement), calleeOf(decorator)));
  }
  return meanings;
}

export function isAbstractMethod(lookup: Lookup, member: Binding): boolean {
  if (member.kind !== "function" || !member.decorators) return false;
  return (
    lookup.unlessBroken(() =>
      decoratorMeanings(lookup, member).some((meaning) => meaning.startsWith("abc.abstract")),
    ) ?? false
  );
}

/** The message of a `@deprecated(...)` among some decorators. */
export function deprecationOf(lookup: Lookup, site: Site, decorators: readonly ast.Expr[]): string | null {
  for (const decorator of decorators) {
    if (decorator.kind !== "Call") continue;
    const meanings = meaningsOf(lookup, site, decorator.func);
    if (!meanings.some((meaning) => /^(warnings|typing_extensions)\.deprecated$/.test(meaning))) continue;
    const message = decorator.args.at(0);
    return message ? (stringValue(message) ?? unparse(message)) : "";
  }
  return null;
}
