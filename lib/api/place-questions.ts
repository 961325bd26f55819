// The questions about a place in a file: `resolveAt`, `typeAt`, `completeAt` and `callAt`. Each turns a `Place` into a
// `CursorContext`, asks editor/, and converts the answer to a public type.
import type { Describer } from "../describe/describer.js";
import { publishCallResult, publishType, unknownType } from "../describe/types/publishing.js";
import type { CallMatch, Type } from "../describe/types/shapes.js";
import { type Completion, completionsAt } from "../editor/completions.js";
import { type CursorContext, cursorContextAt } from "../editor/cursor-context.js";
import { nameAt } from "../editor/name-at-cursor.js";
import { type Place, requirePlace } from "../editor/place.js";
import { callAround, matchOpenCall } from "../editor/signature-help.js";
import type { Found } from "../resolver/found.js";
import { readReference } from "../resolver/queries.js";
import { asResolved, type Resolved } from "../resolver/resolved.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/reading/shapes.js";
import { type Evaluator, evaluatorOf } from "../types/evaluator.js";
import { evaluateAttribute } from "../types/inference/expressions.js";

/** The call around a place. */
export interface CallAtPlace extends CallMatch {
  /** The parameter that is being typed, without its stars. */
  readonly parameter: string | null;
}

/**
 * Runs a question at a place. There is no answer if the place is outside its file, or the file cannot be read.
 * `otherwise` makes the answer, from a reason, when the evaluator gives up.
 */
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
      // Without `otherwise` the answer cannot carry a reason, so a broken file on the way is reported as a warning.
      return (
        cursorContext &&
        (otherwise ? question(cursorContext) : evaluator.lookup.tolerateBrokenFile(() => question(cursorContext)))
      );
    },
    (reason) => (isInFile ? otherwise?.(reason) : undefined),
  );
}

/** Reports the line of the name, where an editor should jump. In a long statement that is not always the first line. */
const publish = (found: Found | undefined): Resolved | undefined => found && asResolved(found, "name");

/** Implements `Resolver.resolveAt`: go to definition. */
export const resolveAt = (evaluator: Evaluator, place: Place): Resolved | undefined =>
  askAt(evaluator, place, (cursorContext) => publish(nameAt(evaluator, cursorContext)?.found()));

/** Implements `Resolver.typeAt`: the type to show in a hover. */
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

/** Implements `Resolver.completeAt`: completions. */
export const completeAt = (describer: Describer, place: Place): Completion[] =>
  askAt(evaluatorOf(describer.lookup), place, (cursorContext) => completionsAt(describer, cursorContext)) ?? [];

/** Implements `Resolver.callAt`: signature help. */
export const callAt = (evaluator: Evaluator, place: Place): CallAtPlace | undefined =>
  askAt(evaluator, place, (cursorContext) => {
    const call = callAround(cursorContext);
    const match = call && matchOpenCall(evaluator, call);
    return match && Object.assign(publishCallResult(evaluator, match.result), { parameter: match.parameter });
  });

/**
 * Resolves a reference as if it were written at a place. If name lookup fails, as for an attribute of a local variable,
 * types are inferred.
 */
export function resolveFrom(evaluator: Evaluator, place: Place, reference: string | ast.Expr): Resolved | undefined {
  const { name } = readReference(reference);
  return askAt(evaluator, place, ({ env }) => {
    const found = name && evaluator.lookup.resolveExpression(env.context, name);
    return publish(
      found ??
        (name?.kind === "Attribute" && dottedSegments(name)
          ? evaluateAttribute(evaluator, env, name)?.found
          : undefined),
    );
  });
}
