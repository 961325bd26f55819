// How a dotted name leads to a member, where that takes types: through a variable with no annotation, or a type argument.
import { Binding } from "../names/scope.js";
import type { Found, Target } from "../resolver/found.js";
import { asAncestor, specializeForBase } from "../types/members/classes.js";
import type { Evaluator } from "../types/evaluator.js";
import { attributeOf, upperBound } from "../types/members/index.js";
import { unionMembers, type Type, widenLiterals } from "../types/model/index.js";
import type { Substitution } from "../types/model/substitution.js";
import { ownInstance } from "../types/annotations/type-variables.js";
import { valueType } from "../types/inference/variables.js";

/** The type of what a dotted name means. */
export function typeOfDotted(evaluator: Evaluator, segments: readonly string[]): Type | undefined {
  const { lookup } = evaluator;
  // The longest start that names no member, since a member's type depends on what it is a member of.
  for (let end = segments.length; end > 0; end--) {
    const start = segments.slice(0, end);
    const target = lookup.qualified(start)?.target;
    const module = end < segments.length ? lookup.module(start.join("."))?.target : undefined;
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

export function findByTypes(evaluator: Evaluator, segments: readonly string[]): Found | undefined {
  const find = (): Found | undefined => {
    const receiver = segments.length > 1 ? typeOfDotted(evaluator, segments.slice(0, -1)) : undefined;
    return receiver && attributeOf(evaluator, receiver, segments[segments.length - 1])?.found;
  };
  return evaluator.ask(find, () => undefined);
}

/** What the type variables of a member's class stand for in the thing that `holder` names. */
export function specializationThrough(
  evaluator: Evaluator,
  holder: readonly string[],
  member: Target,
): Substitution | undefined {
  const owner = member instanceof Binding ? member.ownerClass : undefined;
  const find = (): Substitution | undefined => {
    const receiver = owner && typeOfDotted(evaluator, holder);
    for (const type of receiver ? unionMembers(upperBound(evaluator, widenLiterals(receiver))) : []) {
      const own = type.kind === "class" ? type.instance : type;
      if (!owner || own.kind !== "instance" || !asAncestor(evaluator, own, owner)) continue;
      const isUnspecialized = type.kind === "class" && type.isUnspecialized;
      const through = isUnspecialized ? ownInstance(evaluator, own.cls) : own;
      return isUnspecialized && own.cls === owner ? undefined : specializeForBase(evaluator, through, owner, through);
    }
    return undefined;
  };
  return evaluator.ask(find, () => undefined);
}
