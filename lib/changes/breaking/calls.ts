// Checks that the new signatures accept every call that the old signatures accept, and return an assignable type.
import { isDunder } from "../../names/scope.js";
import { isPositional, isStarred } from "../../resolver/definitions.js";
import { remember } from "../../support/memoize.js";
import { TypeRelation, Assignability } from "../../types/relations/assignability.js";
import { withUnpackedKeywords } from "../../types/calls/call-binding.js";
import type { Evaluator } from "../../types/evaluator.js";
import { attributeOf } from "../../types/members/index.js";
import {
  elementOf,
  type Instance,
  isInstanceOfNamed,
  isGradual,
  type Parameter,
  type Signature,
  type Type,
} from "../../types/model/index.js";
import { printType } from "../../types/printing.js";
import { substitutionOf, substituteSignature } from "../../types/model/substitution.js";
import type { Release } from "../release.js";
import { type Counterparts, noCounterpart } from "./counterparts.js";
import type { Breakage } from "./findings.js";
import { indexOverloads } from "./overload-index.js";
import { type ParameterBreakage, parameterBreakage, matchParameters } from "./parameters.js";
import { withForwardedParameters } from "./forwarded-parameters.js";
import { type Attempt, refusalsOf, RejectionWording } from "./rejections.js";
import { typeChangeText } from "./type-differences.js";
import { splitAt } from "./splitting.js";
import { specializationsOf, mapByPosition, type VariableMap } from "./type-variable-mapping.js";
import { areDifferent, defaultValue } from "./values.js";

/** The most groups of calls that are checked for one old signature. Any further groups go unchecked. */
const maxGroups = 500;

/** The function, method or class whose signatures are compared. */
export interface Callee {
  /** The name through which users call it. */
  readonly name: string;
  readonly classVariables: VariableMap;
  /** Whether return types are compared. They are not for a constructor, which returns its own class, or a setter. */
  readonly hasResult: boolean;
}

/** Compares each old overload with all new overloads. There is at most one breakage for each reason and parameter. */
export function callBreakages(
  counterparts: Counterparts,
  before: readonly Signature[],
  after: readonly Signature[],
  callee: Callee,
): Breakage[] {
  if (before.length === 0 || after.length === 0) return [];
  const { older, newer } = counterparts;
  const changed = callee.hasResult ? counterparts.attempt(() => asyncBreakage(counterparts, before, after)) : undefined;
  const indexes = new Map<boolean, ReturnType<typeof indexOverloads>>();
  const indexNewOverloads = (keepsKwargs: boolean): ReturnType<typeof indexOverloads> =>
    indexOverloads(after.map((each) => withExplicitParameters(newer.evaluator, each, callee.name, true, keepsKwargs)));
  const breakages = before.flatMap((signature, index) => {
    const compare = (): ParameterBreakage[] => {
      const spelledOut = losesStar(signature, after) ? withForwardedParameters(older.evaluator, signature) : signature;
      const oldSignature = withExplicitParameters(older.evaluator, spelledOut, callee.name, false);
      const takesAnyKeyword = oldSignature.parameters.some(({ kind }) => kind === "varKeyword");
      const overloads = remember(indexes, takesAnyKeyword, indexNewOverloads)(oldSignature, index);
      const wording = new RejectionWording(counterparts, oldSignature, before);
      return new SignatureComparison(counterparts, oldSignature, overloads, wording, {
        ...callee,
        hasResult: callee.hasResult && !changed,
      }).run();
    };
    return counterparts.attempt(compare) ?? [];
  });
  const distinct = new Map<string, Breakage>();
  for (const { reason, parameter, message, consequenceOf, expressions } of breakages)
    remember(distinct, keyOf({ reason, parameter }), () => ({
      reason,
      parameter,
      message,
      consequenceOf,
      expressions,
    }));
  return [...(changed ? [changed] : []), ...distinct.values()];
}

/** Whether a signature has `*args` or `**kwargs`, and no new overload does. */
const losesStar = ({ parameters }: Signature, after: readonly Signature[]): boolean =>
  parameters.some(
    (star) => isStarred(star) && !after.some((each) => each.parameters.some(({ kind }) => kind === star.kind)),
  );

/** Reports a change between `def` and `async def`, unless the plain `def` is declared to return an awaitable. */
function asyncBreakage(
  { older, newer }: Counterparts,
  before: readonly Signature[],
  after: readonly Signature[],
): Breakage | undefined {
  const isAsync = ({ definition }: Signature): boolean => definition?.node.kind === "AsyncFunctionDef";
  const [wasAsync, isNowAsync] = [before.every(isAsync), after.every(isAsync)];
  if (wasAsync === isNowAsync || (wasAsync ? after : before).some(isAsync)) return undefined;
  const plain = wasAsync ? after : before;
  const isUnannotated = plain.every(
    ({ definition, returns }) => definition && returns().kind === "unknown" && !definition.returns,
  );
  const returnsHave = ({ evaluator }: Release, signatures: readonly Signature[], method: string): boolean =>
    signatures.some(({ returns }) => attributeOf(evaluator, returns(), method));
  const isAlike = ["__await__", "__aiter__", "__aenter__"].some(
    (method) => returnsHave(older, before, method) && returnsHave(newer, after, method),
  );
  if (isAlike && !isUnannotated) return undefined;
  return { reason: "asyncChanged", message: isNowAsync ? "It is now async." : "It is no longer async." };
}

const calledByKeyword = new Set(["__init__", "__new__", "__call__", "__init_subclass__"]);

/**
 * Rewrites a signature so that every argument it accepts has a parameter, with `Unpack[...]` expanded. The parameters
 * behind `...` are unknown, so an old signature promises no arguments for them, and a new signature accepts any.
 */
function withExplicitParameters(
  evaluator: Evaluator,
  signature: Signature,
  name: string,
  isNew: boolean,
  keepsKwargs = false,
): Signature {
  const { rest } = signature;
  const kwargs = signature.parameters.find(({ kind }) => kind === "varKeyword");
  // Python passes the operands of a special method by position.
  const isSpecial = isDunder(name) && !calledByKeyword.has(name);
  // Even an empty substitution expands `*args: *tuple[int, str]` into separate parameters.
  const own = withUnpackedKeywords(evaluator, substituteSignature(signature, substitutionOf(new Map()))).parameters.map(
    (each): Parameter =>
      isSpecial && isPositional(each) && !each.hasDefault ? { ...each, kind: "positionalOnly" } : each,
  );
  const starred = (name: string, kind: Parameter["kind"]): Parameter[] =>
    own.some((each) => each.kind === kind) ? [] : [{ name, kind, type: () => noCounterpart, hasDefault: false }];
  const isOpen = rest !== undefined && (isNew || !isGradual(rest));
  // `**kwargs` that has gained `Unpack[...]` still takes any keyword at run time.
  const takesKeywords = isOpen || (keepsKwargs && kwargs);
  return {
    ...signature,
    parameters: [
      ...own,
      ...(isOpen ? starred("args", "varPositional") : []),
      ...(takesKeywords ? starred(kwargs?.name ?? "kwargs", "varKeyword") : []),
    ],
  };
}

/** Long defaults, such as a template or a table, are left out to keep the message readable. */
const defaultChangeText = (before: string, after: string): string =>
  before.length + after.length > 200 ? "has another default" : `had the default ${before}, and now has ${after}`;

const keyOf = ({ reason, parameter }: Pick<Breakage, "reason" | "parameter">): string => `${reason} ${parameter}`;

const isDefaultChange = ({ reason }: Breakage): boolean => reason === "defaultChanged";

const rejectsCall = (breakage: Breakage): boolean => breakage.reason !== "typeWidened" && !isDefaultChange(breakage);

const isSplit = (parts: readonly unknown[]): boolean => parts.length > 0;

const isGeneric = ({ typeVariableScopes, parameters }: Signature): boolean =>
  typeVariableScopes.length > 0 && parameters.some(({ type }) => type().hasTypeVariables);

/** How far an overload is from taking the calls. One that lacks a parameter is the furthest. */
const weightOf = (breakages: readonly Breakage[]): number =>
  breakages.reduce((sum, each) => sum + (weights[each.reason] ?? (rejectsCall(each) ? 150 : 1)), 0);

const weights: Partial<Record<Breakage["reason"], number>> = { parameterTypeNarrowed: 100, parameterRemoved: 160 };

/** Compares one old signature with all of the new overloads. */
class SignatureComparison {
  private readonly evaluator: Evaluator;

  constructor(
    private readonly counterparts: Counterparts,
    private readonly oldSignature: Signature,
    private readonly overloads: readonly Signature[],
    private readonly wording: RejectionWording,
    private readonly callee: Callee,
  ) {
    this.evaluator = counterparts.newer.evaluator;
  }

  run(): ParameterBreakage[] {
    const { counterparts, oldSignature, overloads, callee } = this;
    const isKept = overloads.some((newSignature) => {
      const variables = mapByPosition(counterparts, oldSignature, newSignature, callee.classVariables);
      return (
        variables &&
        this.check(counterparts.translateSignature(oldSignature, variables), {
          ...newSignature,
          typeVariableScopes: [],
        }).length === 0
      );
    });
    if (isKept) return [];

    const groups = specializationsOf(counterparts, oldSignature, callee.classVariables).map((each) =>
      counterparts.translateSignature(oldSignature, each),
    );
    const found: ParameterBreakage[] = [];
    const known = new Set<string>();
    const add = (breakages: readonly ParameterBreakage[], attempts: readonly Attempt[]): void => {
      for (const breakage of breakages) known.add(keyOf(breakage));
      found.push(...breakages.map((breakage) => this.worded(breakage, attempts)));
    };
    for (let count = 0, group = groups.pop(); group && count < maxGroups; count++, group = groups.pop()) {
      const calls = group;
      const attempts = overloads.map((newSignature) => ({
        calls,
        newSignature,
        breakages: this.check(calls, newSignature),
      }));
      attempts.sort((a, b) => weightOf(a.breakages) - weightOf(b.breakages));
      const [nearest] = attempts;
      // Report a changed default now. After a split, each group either passes the argument or lacks the parameter.
      if (!nearest.breakages.some(rejectsCall)) add(nearest.breakages.filter(isDefaultChange), attempts);
      // Splitting a group whose breakages are all known would only find them again, in ever more combinations.
      if (nearest.breakages.every((breakage) => known.has(keyOf(breakage)))) continue;
      const parts =
        attempts.map(({ newSignature, breakages }) => this.split(calls, newSignature, breakages)).find(isSplit) ??
        this.splitToBlame(attempts);
      if (parts) groups.push(...parts.map((parameters) => ({ ...calls, parameters })));
      else add(this.certainBreakages(nearest.newSignature, nearest.breakages), attempts);
    }
    return found;
  }

  /** `check` leaves the messages about types empty, because most of its breakages are never reported. */
  private worded(breakage: ParameterBreakage, attempts: readonly Attempt[]): ParameterBreakage {
    if (breakage.reason !== "typeWidened") return this.wording.of(breakage, attempts);
    const [{ counterparts, oldSignature }, { newSignature }] = [this, attempts[0]];
    const message = typeChangeText(counterparts, oldSignature.returns(), newSignature.returns(), {
      breaksBy: "widening",
      whole: (before, after) => `It gave ${before}, and now gives ${after}.`,
      members: (members) => `It may now also give ${members}.`,
      inside: (clause) => `It gives another type, ${clause}.`,
      print: resultText,
    });
    const [before, after] = [oldSignature.definition?.returns, newSignature.definition?.returns];
    return { ...breakage, message, expressions: before && after && [before, after] };
  }

  /**
   * Drops the breakages that may only be side effects. For example, the return type of a rejected call is uncertain if
   * it depends on the overload or on the arguments.
   */
  private certainBreakages(
    newSignature: Signature,
    breakages: readonly ParameterBreakage[],
  ): readonly ParameterBreakage[] {
    const rejections = breakages.filter(rejectsCall);
    // If no overload takes one of the arguments, the other parameters that the nearest overload requires are noise.
    const hasUnmatchedArgument = rejections.some(({ reason }) => reason === "parameterRemoved");
    if (rejections.length > 0 && this.overloads.length > 1)
      return rejections.filter(({ reason }) => !hasUnmatchedArgument || reason !== "parameterAdded");
    return rejections.length > 0 && isGeneric(newSignature)
      ? breakages.filter(({ reason }) => reason !== "typeWidened")
      : breakages;
  }

  /**
   * Even if every call is refused for some other reason, an argument that the nearest overload refuses may be one that
   * the others take. Splitting there keeps it from being blamed.
   */
  private splitToBlame(attempts: readonly Attempt[]): (readonly Parameter[])[] | undefined {
    const [{ calls, breakages }] = attempts;
    const mayBeTaken = (breakage: ParameterBreakage): boolean =>
      breakage.reason === "parameterTypeNarrowed" ||
      (breakage.reason === "parameterRemoved" && refusalsOf(breakage, attempts).includes(undefined));
    return (attempts.length > 1 ? breakages.filter(mayBeTaken) : [])
      .map((breakage) => splitAt(this.evaluator, calls.parameters, breakage))
      .find(isSplit);
  }

  /** Splits the calls into groups, if an overload that rejects some of them could accept the others. */
  private split(
    calls: Signature,
    newSignature: Signature,
    breakages: readonly ParameterBreakage[],
  ): (readonly Parameter[])[] {
    const isSole = this.overloads.length === 1;
    // Without overloads, splitting helps only if a type variable accepts each member of a union but not the whole.
    if (isSole && !(isGeneric(newSignature) && breakages.every(({ reason }) => reason === "parameterTypeNarrowed")))
      return [];
    if (!isGeneric(newSignature) && breakages.some(({ reason }) => reason === "typeWidened")) return [];
    const splits = breakages.filter(rejectsCall).map((breakage) => splitAt(this.evaluator, calls.parameters, breakage));
    return splits.every(isSplit) ? (splits.at(0) ?? []) : [];
  }

  /**
   * Checks one new overload against `calls`: the old signature, or a group of its calls, in the new release's types.
   */
  private check(calls: Signature, overload: Signature): ParameterBreakage[] {
    const { evaluator, counterparts, oldSignature } = this;
    const relation = new TypeRelation(evaluator);
    relation.retainsLiterals = true;
    const newSignature = relation.solver.instantiate(overload);
    const binding = matchParameters(calls.parameters, newSignature.parameters);
    const isOpen = oldSignature.rest !== undefined && isGradual(oldSignature.rest);
    const breakages = binding.breakages.filter(({ reason }) => !isOpen || reason !== "parameterAdded");

    for (const [oldParam, newParam] of binding.pairs) {
      if (relation.isAssignable(elementOf(oldParam.type()), elementOf(newParam.type())) === Assignability.no)
        breakages.push({ reason: "parameterTypeNarrowed", parameter: oldParam.name, message: "", oldParam, newParam });
      if (!oldParam.hasDefault || !newParam.hasDefault) continue;
      const [before, after] = [
        defaultValue(counterparts.older.evaluator, oldSignature, oldParam),
        defaultValue(evaluator, newSignature, newParam),
      ];
      if (!before || !after || !areDifferent(before, after)) continue;
      const [oldDefault, newDefault] = [oldParam.declaration?.default, newParam.declaration?.default];
      breakages.push({
        ...parameterBreakage("defaultChanged", oldParam, defaultChangeText(before.text, after.text)),
        expressions: oldDefault && newDefault && [oldDefault, newDefault],
      });
    }
    if (
      this.callee.hasResult &&
      relation.isAssignable(newSignature.returns(), this.expectedResult(calls.returns())) === Assignability.no
    )
      breakages.push({ reason: "typeWidened", message: "" });
    return breakages;
  }

  /** An `async def` returns a `CoroutineType`, but callers rely only on getting some `Coroutine`. */
  private expectedResult(result: Type): Type {
    return isCoroutine(result) ? this.evaluator.instanceOf("Coroutine", result.args, "typing") : result;
  }
}

const isCoroutine = (type: Type): type is Instance => isInstanceOfNamed(type, "CoroutineType", "types");

function resultText(evaluator: Evaluator, type: Type): string {
  return isCoroutine(type) ? `a coroutine of ${printType(evaluator, type.args[2])}` : printType(evaluator, type);
}
