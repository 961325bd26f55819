// The variance of type parameters, which is inferred for the PEP 695 syntax and for `infer_variance=True`.
import { isPrivate } from "../../names/scope.js";
import { selfSpecializedInstance, typeVariableDeclarationOf, type Variance } from "../annotations/type-variables.js";
import { signatureOf } from "../calls/signatures.js";
import type { Evaluator } from "../evaluator.js";
import { basesOf, isWritable } from "../members/classes.js";
import { attributeOf } from "../members/index.js";
import { setterOf } from "../members/method-kind.js";
import { type Instance, type Type, typeVariable, type TypeVariable, unknown } from "../model/index.js";
import { substitute, type Substitution, substitutionOf } from "../model/substitution.js";
import { Query } from "../queries.js";
import { Assignability, isAssignable } from "./assignability.js";

const variances = new Query<TypeVariable, Variance>();

/**
 * The declared or inferred variance of a type parameter. The result is `"inferred"` only during the inference of that
 * same parameter, and callers then treat it as bivariant.
 */
export function varianceOf(evaluator: Evaluator, parameter: TypeVariable): Variance {
  const declared = typeVariableDeclarationOf(evaluator, parameter.declaration)?.variance ?? "invariant";
  if (declared !== "inferred") return declared;
  if (parameter.form !== "TypeVar") return "invariant";
  return evaluator.query(
    variances,
    parameter,
    () => "inferred",
    () => inferVariance(evaluator, parameter),
  );
}

/** Follows the typing specification: compares the class's uses of the parameter with the same uses of `object`. */
function inferVariance(evaluator: Evaluator, parameter: TypeVariable): Variance {
  const cls = parameter.owner;
  const selfType = selfSpecializedInstance(evaluator, cls);
  const widen = substitutionOf(new Map([[parameter, evaluator.instanceOf("object")]]));
  // The stand-in represents an arbitrary type, so it must not have the parameter's bound.
  const narrow = substitutionOf(new Map([[parameter, typeVariable("TypeVar", cls, parameter.declaration)]]));
  const uses = [
    ...basesOf(evaluator, cls).map((type) => ({ type, isMutable: false })),
    ...usesInMembers(evaluator, selfType),
  ];
  const holds = (from: Substitution, to: Substitution): boolean =>
    uses.every(({ type, isMutable }) => {
      const [source, target] = [substitute(type, from), substitute(type, to)];
      return (
        isAssignable(evaluator, source, target) !== Assignability.no &&
        (!isMutable || isAssignable(evaluator, target, source) !== Assignability.no)
      );
    });
  return holds(narrow, widen) ? "covariant" : holds(widen, narrow) ? "contravariant" : "invariant";
}

function usesInMembers(evaluator: Evaluator, selfType: Instance): { type: Type; isMutable: boolean }[] {
  return [...(selfType.cls.members?.bindings.values() ?? [])].flatMap((member) => {
    if (member.name === "__init__" || member.name === "__new__" || member.kind === "class") return [];
    const type = attributeOf(evaluator, selfType, member.name)?.type ?? unknown("the member is not found");
    const setter = setterOf(member);
    const setterType = setter && signatureOf(evaluator, setter).parameters.at(1)?.type();
    const use = { type, isMutable: isWritable(evaluator, member) && !isPrivate(member.name) };
    return setterType ? [{ type: setterType, isMutable: true }] : [use];
  });
}
