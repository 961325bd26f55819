// Several overloads may accept between them what one signature did. To see that, its calls are split into groups.
import { isPositional, isStarred } from "../../resolver/definitions.js";
import { expandAliases } from "../../types/annotations/aliases.js";
import type { Evaluator } from "../../types/evaluator.js";
import { literalsOf } from "../../types/annotations/literals.js";
import { unionMembers, type Parameter } from "../../types/model/index.js";
import type { ParameterFault } from "./parameters.js";

type List = readonly Parameter[];

/** Lists that together take the same calls, of which some may be free of a fault. None if all calls have it. */
export function splitAt(evaluator: Evaluator, list: List, { at, reason }: ParameterFault): List[] {
  if (!at || isStarred(at)) return [];
  const index = list.indexOf(at);
  if (index < 0) return [];
  if (reason === "parameterTypeNarrowed") {
    const type = expandAliases(evaluator, at.type());
    const parts = literalsOf(evaluator, type) ?? unionMembers(type);
    if (parts.length > 1) return parts.map((part) => list.with(index, { ...at, type: () => part }));
  }
  if (at.hasDefault) {
    const given =
      at.kind === "positionalOnly" ? byPosition(list, index) : list.with(index, { ...at, hasDefault: false });
    return [(isPositional(at) ? byKeyword(list, index) : list).filter(({ name }) => name !== at.name), given];
  }
  const hasTwoWays = at.kind === "positionalOrKeyword" && reason !== "parameterTypeNarrowed";
  return hasTwoWays ? [byPosition(list, index), byKeyword(list, index)] : [];
}

/** The calls whose positional arguments reach a parameter. */
const byPosition = (list: List, last: number): List =>
  list.map((each, index) => (index <= last ? { ...each, kind: "positionalOnly", hasDefault: false } : each));

/** The calls whose positional arguments stop before it. */
const byKeyword = (list: List, first: number): List =>
  list.flatMap((each, index): Parameter | [] => {
    if (index < first || each.kind === "keywordOnly" || each.kind === "varKeyword") return each;
    return each.kind === "positionalOrKeyword" ? { ...each, kind: "keywordOnly" } : [];
  });
