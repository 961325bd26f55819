// Adds lower and upper bounds to inference variables, within the declared bound or constraints of their type variables.
import { type TypeRelation, Assignability, isAssignable, allAssignable, weakest } from "./assignability.js";
import {
  any,
  isGradual,
  unionMembers,
  emptyContainerItem,
  type InferenceVariable,
  type Type,
  union,
  widenLiterals,
} from "../model/index.js";
import { boundsOf } from "../annotations/type-variables.js";

/** Records that a type must be assignable to the inference variable, as when an argument is passed for `x: T`. */
export function addLowerBound(
  relation: TypeRelation,
  sourceType: Type,
  inferenceVar: InferenceVariable,
): Assignability {
  const { evaluator, solver } = relation;
  const source = solver.applySolved(sourceType);
  const { lower, upper, fallback } = solver.boundsOf(inferenceVar);
  if (source === inferenceVar) return Assignability.yes;
  if (source === emptyContainerItem || (source.kind === "inferenceVar" && (lower ?? upper))) {
    if (source.kind === "inferenceVar") return addLowerBound(relation, solver.applySolved(inferenceVar), source);
    solver.setBounds(inferenceVar, { fallback: fallback ?? source });
    return Assignability.yes;
  }
  if (inferenceVar.variable.form === "ParamSpec") {
    if (lower) return relation.isAssignable(source, lower);
    solver.setBounds(inferenceVar, { lower: source });
    return Assignability.yes;
  }

  const { bound, constraints } = boundsOf(evaluator, inferenceVar.variable);
  const gradualResult = source.kind === "any" ? Assignability.gradual : Assignability.unknown;
  if (isGradual(source) && (constraints.length > 0 || upper)) {
    solver.setBounds(inferenceVar, { fallback: source });
    return gradualResult;
  }
  if (constraints.length > 0 && source.kind !== "inferenceVar")
    return chooseConstraint(relation, source, inferenceVar, constraints);
  // Widen a literal to its class, unless only the literal satisfies the bounds.
  const choices = relation.retainsLiterals ? [source] : [...new Set([widenLiterals(source), source])];
  return relation.bestOf(choices, (choice) => {
    const result = allAssignable([bound, upper], (limit) =>
      limit && choice.kind !== "inferenceVar" ? relation.isAssignable(choice, limit) : Assignability.yes,
    );
    if (result !== Assignability.no)
      solver.setBounds(inferenceVar, {
        lower: lower
          ? joinLowerBounds(relation, solver.applySolved(lower), solver.applySolved(choice), inferenceVar)
          : choice,
      });
    return result;
  });
}

/** Joins two lower bounds into their union, or into just one of them if the other is assignable to it. */
function joinLowerBounds(relation: TypeRelation, first: Type, second: Type, { variable }: InferenceVariable): Type {
  const { evaluator } = relation;
  if (variable.form === "TypeVarTuple" && first.kind === "instance" && second.kind === "instance") {
    const [items, others] = [first.items, second.items];
    if (items && items.length === others?.length)
      return evaluator.tupleOf(items.map((item, index) => union([item, others[index]])));
  }
  if (first.kind === "any" || second.kind === "any") return any;
  if (first.hasInferenceVariables || second.hasInferenceVariables) {
    // An unsolved type may unify with the other bound. Passing `list` as a factory gives such a type, `list[T]`.
    const unifies = relation.bestOf([second], (type) => relation.isAssignable(type, first)) !== Assignability.no;
    return unifies ? first : union([first, second]);
  }
  const subsumes = (wide: Type, narrow: Type): boolean =>
    !unionMembers(wide).some(isGradual) && isAssignable(evaluator, narrow, wide) === Assignability.yes;
  return subsumes(first, second) ? first : subsumes(second, first) ? second : union([first, second]);
}

/**
 * Solves a constrained type variable. The solution is exactly one of its constraints, or another constrained type
 * variable whose constraints are all among them.
 */
function chooseConstraint(
  relation: TypeRelation,
  source: Type,
  inferenceVar: InferenceVariable,
  constraints: readonly Type[],
): Assignability {
  const { evaluator, solver } = relation;
  const { lower, upper } = solver.boundsOf(inferenceVar);
  const sourceConstraints = source.kind === "typeVar" ? boundsOf(evaluator, source).constraints : [];
  const hasCompatibleConstraints =
    sourceConstraints.length > 0 &&
    sourceConstraints.every((each) =>
      constraints.some((other) => isAssignable(evaluator, each, other) !== Assignability.no),
    );
  // Try an exact match first, so that an `int` solves to the constraint `int` even if `float` is listed earlier.
  const exact = constraints.filter((each) => each === widenLiterals(source));
  const choices = hasCompatibleConstraints ? [source] : [...new Set([...(lower ? [lower] : exact), ...constraints])];
  return relation.bestOf(choices, (choice) => {
    const result = weakest(
      allAssignable([source, lower], (type) => (type ? relation.isAssignable(type, choice) : Assignability.yes)),
      upper ? relation.isAssignable(choice, upper) : Assignability.yes,
    );
    if (result !== Assignability.no) solver.setBounds(inferenceVar, { lower: choice });
    return result;
  });
}

/**
 * Records that the inference variable must be assignable to a type, as when a function is passed for
 * `Callable[[T], R]`.
 */
export function addUpperBound(
  relation: TypeRelation,
  inferenceVar: InferenceVariable,
  targetType: Type,
): Assignability {
  const { evaluator, solver } = relation;
  const { lower, upper, fallback } = solver.boundsOf(inferenceVar);
  if (isGradual(targetType)) {
    solver.setBounds(inferenceVar, { fallback: fallback ?? targetType });
    return Assignability.yes;
  }
  if (inferenceVar.variable.form === "ParamSpec")
    return lower ? relation.isAssignable(lower, targetType) : addLowerBound(relation, targetType, inferenceVar);
  const result = lower ? relation.isAssignable(lower, targetType) : Assignability.yes;
  const target = solver.applySolved(targetType);
  if (result === Assignability.no || target.hasInferenceVariables) return result;

  const { bound, constraints } = boundsOf(evaluator, inferenceVar.variable);
  const isAssignableTo = (source: Type, other: Type): boolean =>
    isAssignable(evaluator, source, other) !== Assignability.no;
  if (
    constraints.length > 0 &&
    !lower &&
    !constraints.some((each) => isAssignableTo(each, target)) &&
    target.kind !== "typeVar"
  )
    return Assignability.no;
  const currentUpper = upper ?? bound;
  if (!currentUpper || isAssignableTo(target, currentUpper)) solver.setBounds(inferenceVar, { upper: target });
  else if (isAssignableTo(currentUpper, target)) solver.setBounds(inferenceVar, { upper: currentUpper });
  else if (!lower) {
    const common = unionMembers(target).filter((member) => isAssignableTo(member, currentUpper));
    if (common.length === 0) return upper ? Assignability.no : Assignability.unknown;
    solver.setBounds(inferenceVar, { upper: union(common) });
  }
  return result;
}
