// The type of a variable or a property that has no annotation, for the option `infer`.
import type { Binding } from "../names/scope.js";
import { signatureOf } from "../types/calls/signatures.js";
import type { Evaluator } from "../types/evaluator.js";
import { valueType } from "../types/inference/variables.js";
import { getterOf, methodKindOf } from "../types/members/method-kind.js";
import type { Type } from "../types/model/index.js";
import { isWhollyKnown, partsOf, substitute, type Substitution } from "../types/model/substitution.js";
import type { TypeText } from "./description.js";
import { printedType } from "./signatures.js";

/** The type of a variable's value, or of what a property's getter returns. `undefined` unless it is wholly known. */
export function inferredTypeOf(
  evaluator: Evaluator,
  binding: Binding,
  specialization?: Substitution,
): TypeText | undefined {
  return evaluator.attempt(() => {
    const type = typeWhenRead(evaluator, binding);
    return type && isKnownWithSignatures(type)
      ? printedType(evaluator, specialization ? substitute(type, specialization) : type)
      : undefined;
  });
}

function typeWhenRead(evaluator: Evaluator, binding: Binding): Type | undefined {
  const methodKind = methodKindOf(evaluator, binding);
  if (!methodKind) return valueType(evaluator, binding);
  return methodKind.function && signatureOf(evaluator, getterOf(methodKind.function)).returns();
}

/** `partsOf` does not look into a `def`, so its annotations are checked here. A guess for a parameter does not count. */
function isKnownWithSignatures(type: Type): boolean {
  return [...partsOf(type)].every((part) =>
    part.kind === "callable"
      ? part.signatures.every(
          ({ definition, parameters, returns }) =>
            !definition ||
            (definition.returns !== undefined &&
              parameters.every(({ declaration }) => !declaration || declaration.annotation) &&
              [returns(), ...parameters.map((each) => each.type())].every(isWhollyKnown)),
        )
      : part.kind !== "unknown",
  );
}
