// describe/types/ converts between the evaluator's types and the plain JSON that users get. Start here, at
// `publishType`. shapes.ts declares the public shapes, and reading.ts converts a published type back.
import { oneLine, withText } from "../../support/repl-printing.js";
import type { Screen } from "../../support/screen.js";
import type { CallResult } from "../../types/calls/index.js";
import type { Evaluator } from "../../types/evaluator.js";
import { any, literalStringMarker, isNamed, type Type as InternalType } from "../../types/model/index.js";
import { inPrintedOrder, applicableOverloads, displayedTypeArguments } from "../../types/printing.js";
import { describeSignature, printedType } from "../signatures.js";
import type { CallMatch, Type } from "./shapes.js";

const origins = new WeakMap<
  Type,
  { readonly type: InternalType; readonly evaluator: Evaluator; readonly generation: number }
>();

const generationOf = ({ lookup }: Evaluator): number => lookup.modules.settings.files.generation;

/** The internal type that a published type came from, if it came from this evaluator and no file has changed since. */
export function originOf(evaluator: Evaluator, type: Type): InternalType | undefined {
  const origin = origins.get(type);
  return origin?.evaluator.lookup === evaluator.lookup && origin.generation === generationOf(evaluator)
    ? origin.type
    : undefined;
}

/** A published `Unknown`, with the reason why the type is not known. */
export const unknownType = (reason: string): Type =>
  withText({ text: "Unknown", links: [], kind: "unknown", reason }, printType);

/** Converts an internal type to plain JSON, and remembers the original for {@link originOf}. */
export function publishType(evaluator: Evaluator, type: InternalType): Type {
  const published = withText(shapeOf(evaluator, type), printType);
  origins.set(published, { type, evaluator, generation: generationOf(evaluator) });
  return published;
}

function shapeOf(evaluator: Evaluator, type: InternalType): Type {
  const text = printedType(evaluator, type);
  const publish = (part: InternalType): Type => publishType(evaluator, part);
  switch (type.kind) {
    case "instance": {
      const { cls, literal, items } = type;
      return {
        ...{
          ...text,
          kind: "instance",
          class: cls.definedAs,
          args: displayedTypeArguments(evaluator, type).map(publish),
        },
        ...(literal !== undefined && literal !== literalStringMarker && { literal }),
        ...(isNamed(cls, "tuple") && !items && { isUnbounded: true }),
      };
    }
    case "class":
      return { ...text, kind: "class", instance: publish(type.instance) };
    case "callable":
    case "parameters": {
      const signatures =
        type.kind === "callable"
          ? applicableOverloads(type.signatures)
          : [{ ...type, returns: () => any, typeVariableScopes: [] }];
      return {
        ...text,
        kind: "callable",
        signatures: signatures.map((each) => describeSignature(evaluator, each, { kind: "printed" })),
      };
    }
    case "union":
      return { ...text, kind: "union", members: inPrintedOrder(type).map(publish) };
    case "unpacked":
      return { ...shapeOf(evaluator, type.of), ...text, isUnpacked: true };
    case "alias":
      return { ...text, kind: "any", alias: type.alias.definedAs };
    case "module":
      return { ...text, kind: "module", module: type.module };
    case "unknown":
      return { ...text, kind: "unknown", reason: type.reason };
    default:
      return { ...text, kind: type.kind === "inferenceVar" ? "typeVar" : type.kind };
  }
}

/** Converts the result of evaluating a call to plain JSON. */
export function publishCallResult(
  evaluator: Evaluator,
  { signatures, matched, rejections, returns }: CallResult,
): CallMatch {
  return withText(
    {
      signatures: signatures.map((signature) => describeSignature(evaluator, signature, { kind: "printed" })),
      matched,
      rejections: signatures.map((_, index) => rejections[index]?.() ?? null),
      returns: publishType(evaluator, returns),
    },
    printMatch,
  );
}

/** The published result of a call that could not be evaluated. */
export const unknownMatch = (reason: string): CallMatch =>
  withText({ signatures: [], matched: null, rejections: [], returns: unknownType(reason) }, printMatch);

function printType(this: Type): string {
  return this.kind === "unknown" ? `Unknown (${this.reason})` : this.text;
}

/** Keeps the first members of each long `Literal`, so that the parameters after it still fit on the screen. */
const withShortLiterals = (text: string): string =>
  text.replace(/(Literal\[(?:[^,\]]+, ){3})(?:[^,\]]+, ){3}[^\]]*\]/g, "$1...]");

function printMatch(this: CallMatch, screen?: Screen): string {
  const shown = (text: string): string => oneLine(screen ? withShortLiterals(text) : text);
  const { signatures, matched, rejections, returns } = this;
  const last = matched ?? signatures.length - 1;
  const first = Math.max(last - 7, 0);
  const lines = signatures.slice(first, last + 1).flatMap(({ text }, offset) => {
    const rejection = rejections[first + offset];
    return rejection === null ? [`+ ${shown(text)}`] : [`- ${shown(text)}`, `  ${shown(rejection)}`];
  });
  const overloadNote =
    matched === null
      ? ""
      : `, by ${signatures.length === 1 ? "its signature" : `overload ${matched + 1} of ${signatures.length}`}`;
  return [
    `${printType.call(returns)}${overloadNote}`,
    ...(first > 0 ? [`... ${first} more rejected`] : []),
    ...lines,
  ].join("\n  ");
}
