// Describes functions, methods and properties.
import type { Binding } from "../names/scope.js";
import { definitionsOf, isPositional, overloadsOf } from "../resolver/definitions.js";
import { wrappedDefinitions } from "../resolver/wrappers.js";
import type { Evaluator } from "../types/evaluator.js";
import { getterOf, type MethodKind, setterOf } from "../types/members/method-kind.js";
import type { Substitution } from "../types/model/substitution.js";
import { isAbstractMethod } from "./decorators.js";
import type { Details, Parameter, Signature } from "./description.js";
import { mentionsIncomplete } from "./links.js";
import { describeDefinition } from "./signatures.js";

/**
 * The fields that only the description of a function, a method or a property has. For `x = property(f)`, `fn` is `f`
 * and `methodKind` belongs to `x`.
 */
export function functionDetails(
  evaluator: Evaluator,
  fn: Binding,
  methodKind: MethodKind | undefined,
  specialization?: Substitution,
): Details {
  const isProperty = methodKind?.kind === "property";
  const signatures = (isProperty ? [getterOf(fn)] : (wrappedDefinitions(evaluator.lookup, fn) ?? overloadsOf(fn))).map(
    (each) => describeDefinition(evaluator, each, specialization),
  );
  const last = fn.hasImplementation && !isProperty ? definitionsOf(fn).at(-1) : undefined;
  const implementation = last && describeDefinition(evaluator, last, specialization);
  const hasSelf = methodKind !== undefined && methodKind.kind !== "staticMethod";
  const details: Details = {
    deprecated:
      implementation?.deprecated ??
      (signatures.every((each) => each.deprecated !== null) ? signatures[0].deprecated : null),
    isIncomplete: signatures.some((signature) => isIncomplete(signature, hasSelf, fn.name)),
    signatures,
  };
  if (implementation) Object.assign(details, { implementation });
  if (!methodKind) return details;
  const isAbstract = isAbstractMethod(evaluator.lookup, fn);
  if (!isProperty)
    return Object.assign(details, {
      isStatic: methodKind.kind === "staticMethod",
      isClassMethod: methodKind.kind === "classMethod",
      isAbstract,
    });
  // A subclass that only replaces the setter has no getter of its own.
  const annotation =
    getterOf(fn) === setterOf(fn) ? (signatures[0].parameters.at(1)?.annotation ?? null) : signatures[0].returns;
  return Object.assign(details, { annotation, isAbstract, isSettable: methodKind.isSettable });
}

function isIncomplete({ parameters, returns }: Signature, hasSelf: boolean, name: string): boolean {
  const isSelf = (parameter: Parameter, index: number): boolean => hasSelf && index === 0 && isPositional(parameter);
  const lacksType = parameters.some((each, index) =>
    each.annotation ? mentionsIncomplete(each.annotation) : !isSelf(each, index),
  );
  // Type checkers assume that `__init__` returns `None`.
  return lacksType || (returns ? mentionsIncomplete(returns) : !hasSelf || name !== "__init__");
}
