// What a type that meets a slot says about it, within the bound or the constraints of its type variable.
import { type Comparison, Fit, fit, fitAll, least } from "./assignability.js";
import { any, isGradual, unionMembers, noItems, type Slot, type Type, union, widened } from "../model/index.js";
import { limitsOf } from "../annotations/type-variables.js";

/** A value of `given` stands where the slot is expected. */
export function fitToSlot(comparison: Comparison, given: Type, slot: Slot): Fit {
  const { evaluator, solver } = comparison;
  const source = solver.soFar(given);
  const { lower, upper, fallback } = solver.boundsOf(slot);
  if (source === slot) return Fit.yes;
  if (source === noItems || (source.kind === "slot" && (lower ?? upper))) {
    if (source.kind === "slot") return fitToSlot(comparison, solver.soFar(slot), source);
    solver.narrow(slot, { fallback: fallback ?? source });
    return Fit.yes;
  }
  if (slot.variable.form === "ParamSpec") {
    if (lower) return comparison.fit(source, lower);
    solver.narrow(slot, { lower: source });
    return Fit.yes;
  }

  const { bound, constraints } = limitsOf(evaluator, slot.variable);
  const doubt = source.kind === "any" ? Fit.gradual : Fit.unknown;
  if (isGradual(source) && (constraints.length > 0 || upper)) {
    solver.narrow(slot, { fallback: source });
    return doubt;
  }
  if (constraints.length > 0 && source.kind !== "slot") return chooseConstraint(comparison, source, slot, constraints);
  // A literal is kept only where its class would not do.
  const choices = comparison.keepsLiterals ? [source] : [...new Set([widened(source), source])];
  return comparison.bestOf(choices, (choice) => {
    const result = fitAll([bound, upper], (limit) =>
      limit && choice.kind !== "slot" ? comparison.fit(choice, limit) : Fit.yes,
    );
    if (result !== Fit.no)
      solver.narrow(slot, {
        lower: lower ? joined(comparison, solver.soFar(lower), solver.soFar(choice), slot) : choice,
      });
    return result;
  });
}

/** Several arguments for one type variable give their union, less what another of them covers. */
function joined(comparison: Comparison, first: Type, second: Type, { variable }: Slot): Type {
  const { evaluator } = comparison;
  if (variable.form === "TypeVarTuple" && first.kind === "instance" && second.kind === "instance") {
    const [items, others] = [first.items, second.items];
    if (items && items.length === others?.length)
      return evaluator.tupleOf(items.map((item, index) => union([item, others[index]])));
  }
  if (first.kind === "any" || second.kind === "any") return any;
  if (first.hasSlots || second.hasSlots) {
    // An open type, such as the `list[T]` that a class passed as a factory gives, may be the other one.
    const isSame = comparison.bestOf([second], (type) => comparison.fit(type, first)) !== Fit.no;
    return isSame ? first : union([first, second]);
  }
  const covers = (wide: Type, narrow: Type): boolean =>
    !unionMembers(wide).some(isGradual) && fit(evaluator, narrow, wide) === Fit.yes;
  return covers(first, second) ? first : covers(second, first) ? second : union([first, second]);
}

/** A constrained type variable is exactly one of its constraints, or another such variable that has no others. */
function chooseConstraint(comparison: Comparison, source: Type, slot: Slot, constraints: readonly Type[]): Fit {
  const { evaluator, solver } = comparison;
  const { lower, upper } = solver.boundsOf(slot);
  const own = source.kind === "typeVar" ? limitsOf(evaluator, source).constraints : [];
  const isAlike =
    own.length > 0 && own.every((each) => constraints.some((other) => fit(evaluator, each, other) !== Fit.no));
  // The narrowest that will do: an `int` is not taken for a `float` when it can be itself.
  const exact = constraints.filter((each) => each === widened(source));
  const choices = isAlike ? [source] : [...new Set([...(lower ? [lower] : exact), ...constraints])];
  return comparison.bestOf(choices, (choice) => {
    const result = least(
      fitAll([source, lower], (type) => (type ? comparison.fit(type, choice) : Fit.yes)),
      upper ? comparison.fit(choice, upper) : Fit.yes,
    );
    if (result !== Fit.no) solver.narrow(slot, { lower: choice });
    return result;
  });
}

/** Whatever the slot stands for must fit `target`, as where it is a parameter of a function that is passed. */
export function fitFromSlot(comparison: Comparison, slot: Slot, wanted: Type): Fit {
  const { evaluator, solver } = comparison;
  const { lower, upper, fallback } = solver.boundsOf(slot);
  if (isGradual(wanted)) {
    solver.narrow(slot, { fallback: fallback ?? wanted });
    return Fit.yes;
  }
  if (slot.variable.form === "ParamSpec")
    return lower ? comparison.fit(lower, wanted) : fitToSlot(comparison, wanted, slot);
  const result = lower ? comparison.fit(lower, wanted) : Fit.yes;
  const target = solver.soFar(wanted);
  if (result === Fit.no || target.hasSlots) return result;

  const { bound, constraints } = limitsOf(evaluator, slot.variable);
  const fits = (source: Type, other: Type): boolean => fit(evaluator, source, other) !== Fit.no;
  if (constraints.length > 0 && !lower && !constraints.some((each) => fits(each, target)) && target.kind !== "typeVar")
    return Fit.no;
  const known = upper ?? bound;
  if (!known || fits(target, known)) solver.narrow(slot, { upper: target });
  else if (fits(known, target)) solver.narrow(slot, { upper: known });
  else if (!lower) {
    const common = unionMembers(target).filter((member) => fits(member, known));
    if (common.length === 0) return upper ? Fit.no : Fit.unknown;
    solver.narrow(slot, { upper: union(common) });
  }
  return result;
}
