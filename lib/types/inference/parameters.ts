// Guesses the type of a parameter that has no annotation. The guess holds inside the function's body, and is no part of
// its signature, so it never makes a call of the function fail.
import { isPrivate } from "../../names/scope.js";
import { type DeclaredParameter, type Definition, overloadsOf } from "../../resolver/definitions.js";
import { cachedAnnotationType } from "../annotations/index.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import type { Evaluator } from "../evaluator.js";
import { isObject, specializeForBase } from "../members/classes.js";
import { isInstanceOfNamed, isNone, type Parameter, type Type, widenLiterals } from "../model/index.js";
import { isWhollyKnown, substitute } from "../model/substitution.js";
import { typeOfExpression } from "./expressions.js";

/** The type that the overridden method declares for a parameter, or else the type of its default. */
export function guessedParameterType(
  evaluator: Evaluator,
  definition: Definition,
  { declaration }: Parameter,
): Type | undefined {
  if (!evaluator.followsCode || !declaration || declaration.annotation) return undefined;
  return inheritedType(evaluator, definition, declaration) ?? typeOfDefault(evaluator, declaration);
}

/** An override counts only if it has the same parameters by the same names. The receiver's name does not matter. */
function inheritedType(
  evaluator: Evaluator,
  { binding, parameters }: Definition,
  parameter: DeclaredParameter,
): Type | undefined {
  const cls = binding.ownerClass;
  if (!cls) return undefined;
  const namesOf = (list: readonly DeclaredParameter[]): string =>
    list
      .slice(1)
      .map(({ node }) => node.arg)
      .join();
  for (const ancestor of evaluator.lookup.hierarchy.mro(cls).slice(1)) {
    const method = ancestor.members?.bindings.get(binding.name);
    if (!method) continue;
    const overloads = method.kind === "function" ? overloadsOf(method) : [];
    const overridden = overloads.length === 1 ? overloads[0] : undefined;
    if (overridden?.parameters.length !== parameters.length || namesOf(overridden.parameters) !== namesOf(parameters))
      return undefined;
    const { annotation } = overridden.parameters[parameters.indexOf(parameter)];
    if (!annotation) continue;
    const self = selfSpecializedInstance(evaluator, cls);
    const declared = cachedAnnotationType(evaluator, annotation);
    // `*args: P.args` declares no type for a single argument.
    if (declared.kind === "typeVar" && declared.form === "ParamSpec") return undefined;
    return substitute(declared, specializeForBase(evaluator, self, ancestor, self));
  }
  return undefined;
}

function typeOfDefault(evaluator: Evaluator, { default: value }: DeclaredParameter): Type | undefined {
  if (!value) return undefined;
  const type = widenLiterals(typeOfExpression(evaluator, { context: value.context, at: "node" }, value.node));
  // `None`, `...`, an empty container and a sentinel only say that the argument may be left out.
  const isPlaceholder =
    isNone(type) ||
    isObject(type) ||
    isInstanceOfNamed(type, "EllipsisType", "types") ||
    (type.kind === "instance" &&
      (type.items?.length === 0 || (isPrivate(type.cls.name) && !type.cls.scope.module.isStub)));
  return isPlaceholder || !isWhollyKnown(type) ? undefined : type;
}
