// What the type variables of an old signature are taken for in the new release. Their names never matter.
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import { upperBound } from "../../types/members/index.js";
import { type Signature, type Type, typeVariable, type TypeVariable, union } from "../../types/model/index.js";
import { partsOf } from "../../types/model/substitution.js";
import { type TypeVariableBounds, boundsOf } from "../../types/annotations/type-variables.js";
import { type Counterparts, lost, type Variables } from "./counterparts.js";

/** The parameters of the class whose member is compared, each with that of the new class. */
export type Fixed = ReadonlyMap<TypeVariable, Type>;

const maxChoices = 32;

export const variablesFrom =
  (pairs: Fixed): Variables =>
  (variable) =>
    pairs.get(variable) ?? lost;

/** Those that a call solves, in the order in which they come up. */
function variablesOf({ parameters, rest, returns, typeVariableScopes }: Signature): TypeVariable[] {
  const types = [...parameters.map(({ type }) => type()), ...(rest ? [rest] : []), returns()];
  const parts = types.flatMap((type) => (type.hasTypeVariables ? [...partsOf(type)] : []));
  return [...new Set(parts.filter((part) => part.kind === "typeVar"))].filter(({ owner }) =>
    typeVariableScopes.includes(owner),
  );
}

function carriedLimits(counterparts: Counterparts, variable: TypeVariable): TypeVariableBounds {
  const { bound, constraints } = boundsOf(counterparts.older.evaluator, variable);
  const carry = (type: Type): Type => counterparts.carry(type, () => lost);
  return { bound: bound && carry(bound), constraints: constraints.map(carry) };
}

/** Each as the new signature's variable in the same place. `undefined` unless those allow all that they did. */
export function asRenamed(
  counterparts: Counterparts,
  was: Signature,
  is: Signature,
  fixed: Fixed,
): Variables | undefined {
  const { evaluator } = counterparts.newer;
  const [before, after] = [variablesOf(was), variablesOf(is)];
  const isAssignableTo = (source: Type, target: Type): boolean =>
    isAssignable(evaluator, source, target) !== Assignability.no;
  const isCovered = (variable: TypeVariable, twin: TypeVariable): boolean => {
    const { bound, constraints } = carriedLimits(counterparts, variable);
    const allowed = boundsOf(evaluator, twin).constraints;
    if (allowed.length > 0)
      return (
        constraints.length > 0 && constraints.every((each) => allowed.some((other) => isAssignableTo(each, other)))
      );
    const widest = bound ?? (constraints.length > 0 ? union(constraints) : evaluator.instanceOf("object"));
    return variable.form === twin.form && isAssignableTo(widest, upperBound(evaluator, twin));
  };
  if (before.length !== after.length || !before.every((each, index) => isCovered(each, after[index]))) return undefined;
  return variablesFrom(new Map([...fixed, ...before.map((each, index) => [each, after[index]] as const)]));
}

/** Each as some type that it could be, with a choice for each way to pick among their constraints. */
export function asChosen(counterparts: Counterparts, was: Signature, fixed: Fixed): Variables[] {
  let choices = [fixed];
  for (const variable of variablesOf(was)) {
    const options = optionsFor(counterparts, variable);
    const types = choices.length * options.length > maxChoices ? [lost] : options;
    choices = choices.flatMap((choice) => types.map((type) => new Map(choice).set(variable, type)));
  }
  return choices.map(variablesFrom);
}

function optionsFor(counterparts: Counterparts, variable: TypeVariable): readonly Type[] {
  if (variable.form !== "TypeVar") return [lost];
  const { bound, constraints } = carriedLimits(counterparts, variable);
  if (constraints.length > 0) return constraints;
  if (!bound) return [variable];
  // A `Self` is just what is needed: some subclass of a class, and nothing more is known.
  const isPlain = bound.kind === "instance" && bound.args.length === 0 && bound.literal === undefined;
  return [isPlain ? typeVariable("Self", bound.cls, variable.declaration) : bound];
}
