// Chooses the types in the new release that the type variables of an old signature stand for. The names of the
// variables never matter.
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import { upperBound } from "../../types/members/index.js";
import { type Signature, type Type, typeVariable, type TypeVariable, union } from "../../types/model/index.js";
import { partsOf } from "../../types/model/substitution.js";
import { type TypeVariableBounds, boundsOf } from "../../types/annotations/type-variables.js";
import { type Counterparts, noCounterpart, type VariableMapper } from "./counterparts.js";

/** Maps old type variables to new types. As `classVariables`, it pairs the type parameters of the enclosing class. */
export type VariableMap = ReadonlyMap<TypeVariable, Type>;

const maxChoices = 32;

/** A mapper that looks type variables up in `pairs`. Any other variable becomes unknown. */
export const mapperFrom =
  (pairs: VariableMap): VariableMapper =>
  (variable) =>
    pairs.get(variable) ?? noCounterpart;

/** The type variables that a call to the signature solves, in order of first appearance. */
function variablesOf({ parameters, rest, returns, typeVariableScopes }: Signature): TypeVariable[] {
  const types = [...parameters.map(({ type }) => type()), ...(rest ? [rest] : []), returns()];
  const parts = types.flatMap((type) => (type.hasTypeVariables ? [...partsOf(type)] : []));
  return [...new Set(parts.filter((part) => part.kind === "typeVar"))].filter(({ owner }) =>
    typeVariableScopes.includes(owner),
  );
}

function translatedBounds(counterparts: Counterparts, variable: TypeVariable): TypeVariableBounds {
  const { bound, constraints } = boundsOf(counterparts.older.evaluator, variable);
  const translate = (type: Type): Type => counterparts.translate(type, () => noCounterpart);
  return { bound: bound && translate(bound), constraints: constraints.map(translate) };
}

/**
 * Maps each type variable of the old signature to the new signature's variable at the same position. Returns
 * `undefined` unless each new variable allows every type that the old variable did.
 */
export function mapByPosition(
  counterparts: Counterparts,
  oldSignature: Signature,
  newSignature: Signature,
  classVariables: VariableMap,
): VariableMapper | undefined {
  const { evaluator } = counterparts.newer;
  const [before, after] = [variablesOf(oldSignature), variablesOf(newSignature)];
  const isAssignableTo = (source: Type, target: Type): boolean =>
    isAssignable(evaluator, source, target) !== Assignability.no;
  const isCovered = (variable: TypeVariable, newVariable: TypeVariable): boolean => {
    const { bound, constraints } = translatedBounds(counterparts, variable);
    const allowed = boundsOf(evaluator, newVariable).constraints;
    if (allowed.length > 0)
      return (
        constraints.length > 0 && constraints.every((each) => allowed.some((other) => isAssignableTo(each, other)))
      );
    const widest = bound ?? (constraints.length > 0 ? union(constraints) : evaluator.instanceOf("object"));
    return variable.form === newVariable.form && isAssignableTo(widest, upperBound(evaluator, newVariable));
  };
  if (before.length !== after.length || !before.every((each, index) => isCovered(each, after[index]))) return undefined;
  return mapperFrom(new Map([...classVariables, ...before.map((each, index) => [each, after[index]] as const)]));
}

/** Maps each type variable to a type that it could stand for, with one mapper for each combination of constraints. */
export function specializationsOf(
  counterparts: Counterparts,
  oldSignature: Signature,
  classVariables: VariableMap,
): VariableMapper[] {
  let choices = [classVariables];
  for (const variable of variablesOf(oldSignature)) {
    const options = optionsFor(counterparts, variable);
    const types = choices.length * options.length > maxChoices ? [noCounterpart] : options;
    choices = choices.flatMap((choice) => types.map((type) => new Map(choice).set(variable, type)));
  }
  return choices.map(mapperFrom);
}

function optionsFor(counterparts: Counterparts, variable: TypeVariable): readonly Type[] {
  if (variable.form !== "TypeVar") return [noCounterpart];
  const { bound, constraints } = translatedBounds(counterparts, variable);
  if (constraints.length > 0) return constraints;
  if (!bound) return [variable];
  // A `Self` type models the variable exactly: an unknown subclass of the bound.
  const isPlain = bound.kind === "instance" && bound.args.length === 0 && bound.literal === undefined;
  return [isPlain ? typeVariable("Self", bound.cls, variable.declaration) : bound];
}
