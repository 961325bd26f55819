// Resolves the dotted names that need type evaluation: those that pass through an unannotated variable, or through an
// attribute whose type is a type argument.
import { Binding } from "../names/scope.js";
import type { Found, Target } from "../resolver/found.js";
import type { ScopedExpression } from "../resolver/lexical-scopes.js";
import type { Lookup } from "../resolver/lookup.js";
import { needsTypes } from "../resolver/queries.js";
import { selfSpecializedInstance } from "../types/annotations/type-variables.js";
import { type Evaluator, declaredTypesEvaluatorOf } from "../types/evaluator.js";
import { evaluateAttribute, typeOfExpression } from "../types/inference/expressions.js";
import { valueType } from "../types/inference/variables.js";
import { asAncestor, specializeForBase } from "../types/members/classes.js";
import { attributeOf, upperBound } from "../types/members/index.js";
import { isGradual, isNone, type Type, unionMembers, widenLiterals } from "../types/model/index.js";
import type { Substitution } from "../types/model/substitution.js";

/** The type of the value that a dotted name refers to. */
export function typeOfDottedName(evaluator: Evaluator, segments: readonly string[]): Type | undefined {
  const { lookup } = evaluator;
  // Start from the longest prefix that is not a class member, because a member's type depends on its receiver.
  for (let end = segments.length; end > 0; end--) {
    const prefix = segments.slice(0, end);
    const target = lookup.qualified(prefix)?.target;
    const module = end < segments.length ? lookup.module(prefix.join("."))?.target : undefined;
    if (!target || (target instanceof Binding && target.ownerClass && end > 1)) continue;
    for (const first of [
      valueType(evaluator, target),
      ...(module && !(module instanceof Binding) ? [valueType(evaluator, module)] : []),
    ]) {
      const type = segments
        .slice(end)
        .reduce<Type | undefined>((receiver, name) => receiver && attributeOf(evaluator, receiver, name)?.type, first);
      if (type) return type;
    }
    return undefined;
  }
  return undefined;
}

/**
 * Finds the member that a dotted name refers to, from the type of the part before its last dot.
 *
 * @param allowsUnions - If that type is a union of several classes, whether to use the first class that has the member.
 */
export function findByTypes(
  evaluator: Evaluator,
  segments: readonly string[],
  allowsUnions = false,
): Found | undefined {
  const owner = segments.slice(0, -1);
  const find = (): Found | undefined => {
    const receiver = owner.length > 0 ? typeOfDottedName(evaluator, owner) : undefined;
    if (!receiver || (!allowsUnions && hasSeveralClasses(evaluator, receiver))) return undefined;
    const found = attributeOf(evaluator, receiver, segments[owner.length])?.found;
    return found && { ...found, via: [...found.via, owner.join(".")] };
  };
  return evaluator.ask(find, () => undefined);
}

/** Like {@link findByTypes}, for a name that is written in a scope. */
export function findByTypesInScope(evaluator: Evaluator, { node, context }: ScopedExpression): Found | undefined {
  if (node.kind !== "Attribute") return undefined;
  const env = { context };
  const find = (): Found | undefined =>
    hasSeveralClasses(evaluator, typeOfExpression(evaluator, env, node.value))
      ? undefined
      : evaluateAttribute(evaluator, env, node)?.found;
  return evaluator.ask(find, () => undefined);
}

function hasSeveralClasses(evaluator: Evaluator, type: Type): boolean {
  const members = unionMembers(upperBound(evaluator, type)).filter((member) => !isNone(member) && !isGradual(member));
  return new Set(members.map((member) => (member.kind === "instance" ? member.cls : member))).size > 1;
}

/** Resolves a fully qualified name, and falls back on type evaluation where the resolver alone cannot follow it. */
export function findDottedName(lookup: Lookup, segments: readonly string[]): Found | undefined {
  return (
    lookup.qualified(segments) ??
    (needsTypes(lookup, segments) ? findByTypes(declaredTypesEvaluatorOf(lookup), segments) : undefined)
  );
}

/**
 * The type arguments of a member's class, as seen from the object that `receiverName` refers to. For `os.environ.get`,
 * the type parameters of `Mapping` both become `str`.
 */
export function specializationForReceiver(
  evaluator: Evaluator,
  receiverName: readonly string[],
  member: Target,
): Substitution | undefined {
  const owner = member instanceof Binding ? member.ownerClass : undefined;
  const find = (): Substitution | undefined => {
    const receiver = owner && typeOfDottedName(evaluator, receiverName);
    for (const type of receiver ? unionMembers(upperBound(evaluator, widenLiterals(receiver))) : []) {
      const instance = type.kind === "class" ? type.instance : type;
      if (!owner || instance.kind !== "instance" || !asAncestor(evaluator, instance, owner)) continue;
      const isUnspecialized = type.kind === "class" && type.isUnspecialized;
      const self = isUnspecialized ? selfSpecializedInstance(evaluator, instance.cls) : instance;
      return isUnspecialized && instance.cls === owner ? undefined : specializeForBase(evaluator, self, owner, self);
    }
    return undefined;
  };
  return evaluator.ask(find, () => undefined);
}
