// Recognises the names that a class body binds, but that neither the class nor its instances have at run time.
import type { Binding } from "../names/scope.js";
import { stringValue } from "../syntax/reading/shapes.js";
import { followConstants } from "./constants.js";
import { assignedValue } from "./declarations.js";
import { contextOf } from "./lexical-scopes.js";
import type { NameLookup } from "./name-lookup.js";
import { qualifiersOf } from "./qualifiers.js";

/** Whether an enum removes a name through `_ignore_`, which is a list of names or one string of them. */
export function isIgnoredName(lookup: NameLookup, { name, scope, ownerClass }: Binding): boolean {
  const list = scope.bindings.get("_ignore_");
  const value = list && lookup.tolerateBrokenFile(() => assignedValue(list));
  if (!list || !value || !ownerClass) return false;
  const { node } = followConstants(lookup, { node: value, context: contextOf(list) });
  const names =
    node.kind === "List" || node.kind === "Tuple" ? node.elts.map(stringValue) : stringValue(node)?.split(/[\s,]+/);
  return (
    names?.includes(name) === true && lookup.hierarchy.mro(ownerClass).some((cls) => cls.definedAs === "enum.Enum")
  );
}

/**
 * Whether a variable of a class is no attribute. Besides an enum's ignored names, those are a dataclass's `KW_ONLY`
 * marker, and an `InitVar` that has no default and that no method stores.
 */
export function isUnstored(lookup: NameLookup, member: Binding): boolean {
  if (member.kind !== "variable" || member.isBoundOutsideBody) return false;
  if (!member.isDeclaration) return isIgnoredName(lookup, member);
  if (member.updates?.length || !member.ownerClass || !hasDecorators(lookup, member.ownerClass)) return false;
  const isPseudoField = (): boolean =>
    !assignedValue(member) && qualifiersOf(lookup, member).some((each) => each === "InitVar" || each === "KW_ONLY");
  return lookup.tolerateBrokenFile(isPseudoField) ?? false;
}

/** This spares most classes the parsing of their variables. */
const hasDecorators = (lookup: NameLookup, cls: Binding): boolean =>
  lookup.hierarchy.header(cls).decoratorList.length > 0;
