// Words why the new overloads refuse a group of old calls. The nearest overload gives the reason, but what is said of a
// parameter must hold for all of them.
import { isPositional, isStarred } from "../../resolver/definitions.js";
import { type Parameter, type Signature, union } from "../../types/model/index.js";
import { printType } from "../../types/printing.js";
import type { Counterparts } from "./counterparts.js";
import { parameterBreakage, type ParameterBreakage } from "./parameters.js";
import { clipped, typeChangeText } from "./type-differences.js";

/** What one new overload has against a group of calls. */
export interface Attempt {
  readonly calls: Signature;
  readonly newSignature: Signature;
  readonly breakages: readonly ParameterBreakage[];
}

/** For each overload: the breakage by which it refuses the same argument, or `undefined` if it takes the argument. */
export const refusalsOf = (
  { oldParam, reason }: ParameterBreakage,
  attempts: readonly Attempt[],
): (ParameterBreakage | undefined)[] =>
  attempts.map(({ breakages }) =>
    breakages.find((each) => each.oldParam === oldParam && [reason, "parameterRemoved"].includes(each.reason)),
  );

/** Gives the breakages of one old signature their final reasons and messages. */
export class RejectionWording {
  constructor(
    private readonly counterparts: Counterparts,
    private readonly oldSignature: Signature,
    private readonly oldOverloads: readonly Signature[],
  ) {}

  /** `attempts` has every new overload, with the one that gave `breakage` first. */
  of(breakage: ParameterBreakage, attempts: readonly Attempt[]): ParameterBreakage {
    const { reason, oldParam, newParam } = breakage;
    if (reason === "parameterAdded" && newParam) return this.ofMissingArgument(newParam, attempts) ?? breakage;
    if (!oldParam || (reason !== "parameterRemoved" && reason !== "parameterTypeNarrowed")) return breakage;
    const refusals = refusalsOf(breakage, attempts);
    if (refusals.includes(undefined)) {
      const type = clipped(printType(this.counterparts.newer.evaluator, oldParam.type()));
      const argument = reason === "parameterRemoved" ? "" : ` as ${type}`;
      // The nearest overload that takes this argument refuses another.
      const other = attempts[refusals.indexOf(undefined)].breakages.find(
        (each) => each.oldParam !== oldParam && ["parameterRemoved", "parameterTypeNarrowed"].includes(each.reason),
      )?.parameter;
      const example = other ? `, such as ${other}` : "";
      const problem = `is still taken${argument}, but no overload takes it with some of the other arguments${example}`;
      return parameterBreakage("parameterTypeNarrowed", oldParam, problem);
    }
    const newParams = refusals.flatMap((each) => each?.newParam ?? []);
    return reason === "parameterRemoved" ? breakage : this.ofNarrowedType(attempts, oldParam, newParams);
  }

  /** A parameter that the old calls leave out is not new if the old function had it. */
  private ofMissingArgument(newParam: Parameter, attempts: readonly Attempt[]): ParameterBreakage | undefined {
    const positionIn = ({ parameters }: Signature): Parameter[] => parameters.filter(isPositional);
    const position = positionIn(attempts[0].newSignature).findIndex(({ name }) => name === newParam.name);
    const counterpartIn = (signature: Signature): Parameter | undefined => {
      const atPosition = position < 0 ? undefined : positionIn(signature).at(position);
      return (
        signature.parameters.find((each) => each.name === newParam.name && !isStarred(each)) ??
        (atPosition?.kind === "positionalOnly" ? atPosition : undefined)
      );
    };
    const own = counterpartIn(this.oldSignature);
    const oldParam = own ?? this.oldOverloads.map(counterpartIn).find(Boolean);
    if (!oldParam || own?.hasDefault === false) return undefined;
    const isAlwaysRequired = attempts.every(({ newSignature }) => {
      const param = counterpartIn(newSignature);
      return param && !param.hasDefault;
    });
    const always = own ? "no longer has a default" : "can no longer be left out";
    const problem = isAlwaysRequired ? always : "is now required with some of the other arguments";
    return parameterBreakage("parameterRequired", oldParam, problem);
  }

  private ofNarrowedType(
    attempts: readonly Attempt[],
    oldParam: Parameter,
    newParams: readonly Parameter[],
  ): ParameterBreakage {
    // `oldParam` has the new release's types, and after a split only a part of them.
    const { parameters } = this.oldSignature;
    const original =
      parameters.find(({ name }) => name !== undefined && name === oldParam.name) ??
      parameters.at(attempts[0].calls.parameters.indexOf(oldParam));
    const types = newParams.map(({ type }) => type());
    // Each overload has type variables of its own, so the union of generic types would show one type several times.
    const newType = types.some((type) => type.hasTypeVariables || type.hasInferenceVariables) ? types[0] : union(types);
    const refused = oldParam.type();
    // Overloads may differ in a thousand literals, of which overload-index.ts passes on only a few.
    const isOneLiteral = attempts.length > 1 && refused.kind === "instance" && refused.literal !== undefined;
    const lost = (members: string): string => `no longer takes ${members}`;
    const problem = isOneLiteral
      ? lost(clipped(printType(this.counterparts.newer.evaluator, refused)))
      : typeChangeText(this.counterparts, (original ?? oldParam).type(), newType, {
          breaksBy: "narrowing",
          whole: (before, after) => `took ${before}, and now takes ${after}`,
          members: lost,
          inside: (clause) => `takes another type, ${clause}`,
        });
    const [before, after] = [oldParam.declaration?.annotation, newParams[0].declaration?.annotation];
    return {
      ...parameterBreakage("parameterTypeNarrowed", oldParam, problem),
      expressions: before && after && [before, after],
    };
  }
}
