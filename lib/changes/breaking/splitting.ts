// Several new overloads may together accept all the calls of one old signature, as `f(x: int)` and `f(x: str)` do for
// `f(x: int | str)`. To check that, the old signature's calls are split into groups, each written as a parameter list.
import { isPositional, isStarred } from "../../resolver/definitions.js";
import { expandAliases } from "../../types/annotations/aliases.js";
import type { Evaluator } from "../../types/evaluator.js";
import { expandToLiterals } from "../../types/annotations/literals.js";
import { unionMembers, type Parameter } from "../../types/model/index.js";
import type { ParameterBreakage } from "./parameters.js";

type ParameterList = readonly Parameter[];

/**
 * Splits a parameter list at the parameter that a breakage is about. The resulting lists together accept the same
 * calls, and some of them may avoid the breakage. Returns no lists if every call has the breakage.
 */
export function splitAt(
  evaluator: Evaluator,
  list: ParameterList,
  { oldParam, reason }: ParameterBreakage,
): ParameterList[] {
  if (!oldParam || isStarred(oldParam)) return [];
  const index = list.indexOf(oldParam);
  if (index < 0) return [];
  if (reason === "parameterTypeNarrowed") {
    const type = expandAliases(evaluator, oldParam.type());
    const parts = expandToLiterals(evaluator, type) ?? unionMembers(type);
    if (parts.length > 1) return parts.map((part) => list.with(index, { ...oldParam, type: () => part }));
  }
  if (oldParam.hasDefault) {
    const given =
      oldParam.kind === "positionalOnly"
        ? byPosition(list, index)
        : list.with(index, { ...oldParam, hasDefault: false });
    return [
      (isPositional(oldParam) ? byKeyword(list, index) : list).filter(({ name }) => name !== oldParam.name),
      given,
    ];
  }
  const hasTwoWays = oldParam.kind === "positionalOrKeyword" && reason !== "parameterTypeNarrowed";
  return hasTwoWays ? [byPosition(list, index), byKeyword(list, index)] : [];
}

/** The calls that pass every parameter up to the index `last` by position. */
const byPosition = (list: ParameterList, last: number): ParameterList =>
  list.map((each, index) => (index <= last ? { ...each, kind: "positionalOnly", hasDefault: false } : each));

/** The calls that pass no parameter from the index `first` onwards by position. */
const byKeyword = (list: ParameterList, first: number): ParameterList =>
  list.flatMap((each, index): Parameter | [] => {
    if (index < first || each.kind === "keywordOnly" || each.kind === "varKeyword") return each;
    return each.kind === "positionalOrKeyword" ? { ...each, kind: "keywordOnly" } : [];
  });
