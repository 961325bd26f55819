// Several overloads may accept between them what one signature did. To see that, its calls are split into groups.
import { isPositional, isStarred } from "../../resolver/definitions.js";
import { expandAliases } from "../../types/annotations/aliases.js";
import type { Evaluator } from "../../types/evaluator.js";
import { literalsOf } from "../../types/annotations/literals.js";
import { unionMembers, type Parameter } from "../../types/model/index.js";
import type { ParameterBreakage } from "./parameters.js";

type ParameterList = readonly Parameter[];

/** Lists that together take the same calls, of which some may be free of a fault. None if all calls have it. */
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
    const parts = literalsOf(evaluator, type) ?? unionMembers(type);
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

/** The calls whose positional arguments reach a parameter. */
const byPosition = (list: ParameterList, last: number): ParameterList =>
  list.map((each, index) => (index <= last ? { ...each, kind: "positionalOnly", hasDefault: false } : each));

/** The calls whose positional arguments stop before it. */
const byKeyword = (list: ParameterList, first: number): ParameterList =>
  list.flatMap((each, index): Parameter | [] => {
    if (index < first || each.kind === "keywordOnly" || each.kind === "varKeyword") return each;
    return each.kind === "positionalOrKeyword" ? { ...each, kind: "keywordOnly" } : [];
  });
