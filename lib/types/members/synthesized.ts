// The members that Python synthesizes for dataclasses, named tuples and `total_ordering`. Constructors are not here,
// because resolver/records/ synthesizes them.
import type { Binding } from "../../names/scope.js";
import { calleeOf, qualifiedNamesOf } from "../../resolver/qualified-names.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import { asAncestor } from "./classes.js";
import type { Evaluator } from "../evaluator.js";
import { literalOf } from "../annotations/literals.js";
import { lookupInMro } from "./index.js";
import { any, anonymousCallable, anonymousParameters, type Instance, type Type } from "../model/index.js";

/** The type of a member that is synthesized for `cls`, if it is. `self` is the receiver, which may be of a subclass. */
type Rule = (evaluator: Evaluator, cls: Binding, self: Instance) => Type | undefined;

const hasDecorator = ({ lookup }: Evaluator, cls: Binding, qualifiedName: string): boolean =>
  lookup.hierarchy
    .header(cls)
    .decoratorList.some((each) => qualifiedNamesOf(lookup, contextOf(cls), calleeOf(each)).includes(qualifiedName));

const isDataclass = ({ lookup }: Evaluator, cls: Binding): boolean => lookup.records.formOf(cls)?.kind === "dataclass";

const ordering: Rule = (evaluator, cls, self) => {
  const form = evaluator.lookup.records.formOf(cls);
  const isOrdered = form?.kind === "dataclass" && (form.isOrdered ?? form.attrs === "classic");
  if (!isOrdered && !hasDecorator(evaluator, cls, "functools.total_ordering")) return undefined;
  const other = isOrdered ? (asAncestor(evaluator, self, cls) ?? self) : evaluator.instanceOf("object");
  return anonymousCallable(anonymousParameters([self, other]), evaluator.instanceOf("bool"));
};

const fields: Rule = (evaluator, cls) =>
  isDataclass(evaluator, cls)
    ? evaluator.instanceOf("dict", [evaluator.instanceOf("str"), evaluator.instanceOf("Field", [any], "dataclasses")])
    : undefined;

const matchArgs: Rule = (evaluator, cls) => {
  const { records } = evaluator.lookup;
  const form = records.formOf(cls);
  const hasMatchArgs = form?.kind === "dataclass" ? form.hasMatchArgs : form?.kind === "namedTuple";
  if (!hasMatchArgs) return undefined;
  if (!records.isComplete(cls)) return evaluator.instanceOf("tuple", [evaluator.instanceOf("str")]);
  const positional = [...records.fieldsOf(cls)].filter(
    ([, each]) => each.parameter !== undefined && !each.isKeywordOnly,
  );
  return evaluator.tupleOf(positional.map(([value]) => literalOf(evaluator, { literal: "str", value })));
};

/** A mutable dataclass with `eq=True` has `__hash__ = None`. */
const hash: Rule = (evaluator, cls) => {
  const form = evaluator.lookup.records.formOf(cls);
  if (form?.kind !== "dataclass" || !form.hasEq) return undefined;
  if (evaluator.lookup.records.isFrozen(cls) || form.hasUnsafeHash)
    return anonymousCallable(anonymousParameters([any]), evaluator.instanceOf("int"));
  return form.isStandard ? evaluator.none : undefined;
};

/** `__replace__` exists in the Python versions that have `copy.replace`. */
const replace: Rule = (evaluator, cls, self) =>
  isDataclass(evaluator, cls) && evaluator.lookup.exported("copy", "replace")
    ? anonymousCallable(anonymousParameters([self], any), self)
    : undefined;

const rules = new Map<string, Rule>([
  ...["__lt__", "__le__", "__gt__", "__ge__"].map((name) => [name, ordering] as const),
  ["__dataclass_fields__", fields],
  ["__match_args__", matchArgs],
  ["__hash__", hash],
  ["__replace__", replace],
]);

/**
 * The type of a synthesized member, with a method still unbound. Returns `undefined` if there is no such member, or if
 * an explicit definition comes first in the MRO.
 */
export function synthesizedMember(
  evaluator: Evaluator,
  self: Instance,
  name: string,
  after?: Binding,
): Type | undefined {
  const rule = rules.get(name);
  if (!rule) return undefined;
  for (const cls of lookupInMro(evaluator, self.cls, after)) {
    if (cls.members?.bindings.has(name)) return undefined;
    const type = rule(evaluator, cls, self);
    if (type) return type;
  }
  return undefined;
}
