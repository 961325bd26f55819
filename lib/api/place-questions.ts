// The four questions about a place, from a `Place` to a published answer.
import type { Describer } from "../describe/describer.js";
import { publishCallResult, publishType, unknownType } from "../describe/types/publishing.js";
import type { CallMatch, Type } from "../describe/types/shapes.js";
import { callAround, matchOpenCall } from "../editor/signature-help.js";
import { type Completion, completionsAt } from "../editor/completions.js";
import { nameAt } from "../editor/name-at-cursor.js";
import { type Place, requirePlace } from "../editor/place.js";
import { type CursorContext, cursorContextAt } from "../editor/cursor-context.js";
import type { Found } from "../resolver/found.js";
import { readReference } from "../resolver/queries.js";
import { asResolved, type Resolved } from "../resolver/resolved.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/reading/shapes.js";
import type { Evaluator } from "../types/evaluator.js";
import { attributeIn } from "../types/inference/expressions.js";

/** The call around a place. */
export interface CallAtPlace extends CallMatch {
  /** The parameter that is being typed, without its stars. */
  readonly parameter: string | null;
}

/** A place that is outside its file, or in a file that cannot be read, has no answer. */
function askAt<T>(
  evaluator: Evaluator,
  place: Place,
  question: (cursorContext: CursorContext) => T | undefined,
  otherwise?: (reason: string) => T,
): T | undefined {
  requirePlace(place);
  let isInFile = false;
  return evaluator.ask(
    () => {
      const cursorContext = evaluator.lookup.tolerateBrokenFile(() => cursorContextAt(evaluator, place));
      isInFile = cursorContext !== undefined;
      // With no place in the answer for a reason, a broken file on the way is a warning.
      return (
        cursorContext &&
        (otherwise ? question(cursorContext) : evaluator.lookup.tolerateBrokenFile(() => question(cursorContext)))
      );
    },
    (reason) => (isInFile ? otherwise?.(reason) : undefined),
  );
}

/** An editor jumps to the line of the name, which in a long statement is not the first. */
const publish = (found: Found | undefined): Resolved | undefined => found && asResolved(found, "name");

export const resolveAt = (evaluator: Evaluator, place: Place): Resolved | undefined =>
  askAt(evaluator, place, (cursorContext) => publish(nameAt(evaluator, cursorContext)?.found()));

export const typeAt = (evaluator: Evaluator, place: Place): Type | undefined =>
  askAt(
    evaluator,
    place,
    (cursorContext) => {
      const name = nameAt(evaluator, cursorContext);
      return name && publishType(evaluator, name.type());
    },
    unknownType,
  );

export const completeAt = (describer: Describer, place: Place): Completion[] =>
  askAt(describer.evaluator, place, (cursorContext) => completionsAt(describer, cursorContext)) ?? [];

export const callAt = (evaluator: Evaluator, place: Place): CallAtPlace | undefined =>
  askAt(evaluator, place, (cursorContext) => {
    const call = callAround(cursorContext);
    const match = call && matchOpenCall(evaluator, call);
    return match && Object.assign(publishCallResult(evaluator, match.result), { parameter: match.parameter });
  });

/** A reference as if it were written at a place. Types tell what a plain look-up cannot, such as the attributes of a local. */
export function resolveFrom(evaluator: Evaluator, place: Place, reference: string | ast.Expr): Resolved | undefined {
  const { name } = readReference(reference);
  return askAt(evaluator, place, ({ env }) => {
    const found = name && evaluator.lookup.resolveExpression(env.context, name);
    return publish(
      found ??
        (name?.kind === "Attribute" && dottedSegments(name) ? attributeIn(evaluator, env, name)?.found : undefined),
    );
  });
}
