// Whether each call that the old signatures accept is accepted by the new ones, and gives a result that fits.
import { isDunder } from "../../names/scope.js";
import { isPositional } from "../../resolver/definitions.js";
import { TypeRelation, Assignability } from "../../types/relations/assignability.js";
import { withUnpackedKeywords } from "../../types/calls/call-binding.js";
import type { Evaluator } from "../../types/evaluator.js";
import { attributeOf } from "../../types/members/index.js";
import {
  elementOf,
  type Instance,
  isBuiltin,
  isGradual,
  type Parameter,
  type Signature,
  type Type,
} from "../../types/model/index.js";
import { textOf } from "../../types/printing.js";
import { substitutionOf, substituteSignature } from "../../types/model/substitution.js";
import type { Release } from "../release.js";
import { type Counterparts, lost } from "./counterparts.js";
import type { Fault } from "./findings.js";
import { type ParameterFault, parameterFault, rebind } from "./parameters.js";
import { splitAt } from "./splitting.js";
import { asChosen, asRenamed, type Fixed } from "./type-variable-mapping.js";
import { areDifferent, defaultValue } from "./values.js";

/** How many groups the calls of one signature are split into. What is left then is not judged. */
const maxGroups = 500;

export interface Callee {
  /** The name that it is reached by. */
  readonly name: string;
  readonly fixed: Fixed;
  /** False for a class, which gives one of its own. */
  readonly hasResult: boolean;
}

export function callFaults(
  counterparts: Counterparts,
  before: readonly Signature[],
  after: readonly Signature[],
  callee: Callee,
): Fault[] {
  if (before.length === 0 || after.length === 0) return [];
  const { older, newer } = counterparts;
  const changed = callee.hasResult ? counterparts.attempt(() => asyncFault(counterparts, before, after)) : undefined;
  const faults = before.flatMap((signature, index) => {
    const judge = (): ParameterFault[] => {
      const was = spelledOut(older.evaluator, signature, callee.name, false);
      const takesAnyKeyword = was.parameters.some(({ kind }) => kind === "varKeyword");
      // The overload in the same place is the likeliest to be the same one.
      const overloads = [...after.slice(index), ...after.slice(0, index)].map((each) =>
        spelledOut(newer.evaluator, each, callee.name, true, takesAnyKeyword),
      );
      return new Judge(counterparts, was, overloads, { ...callee, hasResult: callee.hasResult && !changed }).run();
    };
    return counterparts.attempt(judge) ?? [];
  });
  const distinct = new Map<string, Fault>();
  for (const { reason, parameter, message } of faults) {
    const key = keyOf({ reason, parameter, message });
    if (!distinct.has(key)) distinct.set(key, { reason, ...(parameter !== undefined && { parameter }), message });
  }
  return [...(changed ? [changed] : []), ...distinct.values()];
}

/** `async def` and a `def` that is declared to give something to await are two ways to write the same. */
function asyncFault(
  { older, newer }: Counterparts,
  before: readonly Signature[],
  after: readonly Signature[],
): Fault | undefined {
  const isAsync = ({ definition }: Signature): boolean => definition?.node.kind === "AsyncFunctionDef";
  const [wasAsync, isNowAsync] = [before.every(isAsync), after.every(isAsync)];
  if (wasAsync === isNowAsync || (wasAsync ? after : before).some(isAsync)) return undefined;
  const plain = wasAsync ? after : before;
  const isUnannotated = plain.every(
    ({ definition, returns }) => definition && returns().kind === "unknown" && !definition.returns,
  );
  const offer = ({ evaluator }: Release, signatures: readonly Signature[], hook: string): boolean =>
    signatures.some(({ returns }) => attributeOf(evaluator, returns(), hook));
  const isAlike = ["__await__", "__aiter__", "__aenter__"].some(
    (hook) => offer(older, before, hook) && offer(newer, after, hook),
  );
  if (isAlike && !isUnannotated) return undefined;
  return { reason: "asyncChanged", message: isNowAsync ? "It is now async." : "It is no longer async." };
}

const calledByKeyword = new Set(["__init__", "__new__", "__call__", "__init_subclass__"]);

/** A signature with a parameter for all that it takes. Of `...` nothing is known: it asks for nothing, and takes anything. */
function spelledOut(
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
  // A substitution, even of nothing, makes parameters of `*args: *tuple[int, str]`.
  const own = withUnpackedKeywords(evaluator, substituteSignature(signature, substitutionOf(new Map()))).parameters.map(
    (each): Parameter =>
      isSpecial && isPositional(each) && !each.hasDefault ? { ...each, kind: "positionalOnly" } : each,
  );
  const starred = (name: string, kind: Parameter["kind"]): Parameter[] =>
    own.some((each) => each.kind === kind) ? [] : [{ name, kind, type: () => lost, hasDefault: false }];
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

/** A template or a table would drown the message. */
const defaultInWords = (before: string, after: string): string =>
  before.length + after.length > 200 ? "has another default" : `had the default ${before}, and now has ${after}`;

const keyOf = ({ reason, parameter }: Fault): string => `${reason} ${parameter}`;

const isOfDefault = ({ reason }: Fault): boolean => reason === "defaultChanged";

const isRefusal = (fault: Fault): boolean => fault.reason !== "typeWidened" && !isOfDefault(fault);

const isGeneric = ({ typeVariableScopes, parameters }: Signature): boolean =>
  typeVariableScopes.length > 0 && parameters.some(({ type }) => type().hasTypeVariables);

const weightOf = (faults: readonly Fault[]): number =>
  faults.reduce((sum, each) => sum + (each.reason === "parameterTypeNarrowed" ? 100 : isRefusal(each) ? 150 : 1), 0);

/** One old signature against all of the new ones. */
class Judge {
  private readonly evaluator: Evaluator;

  constructor(
    private readonly counterparts: Counterparts,
    private readonly was: Signature,
    private readonly overloads: readonly Signature[],
    private readonly callee: Callee,
  ) {
    this.evaluator = counterparts.newer.evaluator;
  }

  run(): ParameterFault[] {
    const { counterparts, was, overloads, callee } = this;
    const isKept = overloads.some((is) => {
      const variables = asRenamed(counterparts, was, is, callee.fixed);
      return (
        variables &&
        this.check(counterparts.carrySignature(was, variables), { ...is, typeVariableScopes: [] }).length === 0
      );
    });
    if (isKept) return [];

    const groups = asChosen(counterparts, was, callee.fixed).map((each) => counterparts.carrySignature(was, each));
    const found: ParameterFault[] = [];
    for (let count = 0, group = groups.pop(); group && count < maxGroups; count++, group = groups.pop()) {
      const calls = group;
      const tries = overloads.map((is) => ({ is, faults: this.check(calls, is) }));
      tries.sort((a, b) => weightOf(a.faults) - weightOf(b.faults));
      const [nearest] = tries;
      // A default is lost from sight in the groups, which either give the argument or have no parameter for it.
      if (!nearest.faults.some(isRefusal)) found.push(...nearest.faults.filter(isOfDefault));
      // To split a group whose faults are all known would only find them again, in ever more combinations.
      if (nearest.faults.every((fault) => found.some((known) => keyOf(known) === keyOf(fault)))) continue;
      const parts = tries.map(({ is, faults }) => this.split(calls, is, faults)).find((each) => each.length > 0);
      if (parts) groups.push(...parts.map((parameters) => ({ ...calls, parameters })));
      else found.push(...this.sureOnes(nearest.is, nearest.faults));
    }
    return found;
  }

  /** The result of a call that is refused is in doubt if it depends on the overload or on the arguments. */
  private sureOnes(is: Signature, faults: readonly ParameterFault[]): readonly ParameterFault[] {
    const refusals = faults.filter(isRefusal);
    // Where an argument finds no parameter in any overload, what the nearest one then lacks is no news.
    const isStray = refusals.some(({ reason }) => reason === "parameterRemoved");
    if (refusals.length > 0 && this.overloads.length > 1)
      return refusals.filter(({ reason }) => !isStray || reason !== "parameterAdded");
    return refusals.length > 0 && isGeneric(is) ? faults.filter(({ reason }) => reason !== "typeWidened") : faults;
  }

  /** Groups of the calls, if an overload that does not do for all of them could do for some. */
  private split(calls: Signature, is: Signature, faults: readonly ParameterFault[]): (readonly Parameter[])[] {
    const isSole = this.overloads.length === 1;
    // A sole signature can only gain by it where a type variable takes each member of a union, but not the whole.
    if (isSole && !(isGeneric(is) && faults.every(({ reason }) => reason === "parameterTypeNarrowed"))) return [];
    if (!isGeneric(is) && faults.some(({ reason }) => reason === "typeWidened")) return [];
    const splits = faults.filter(isRefusal).map((fault) => splitAt(this.evaluator, calls.parameters, fault));
    return splits.every((parts) => parts.length > 0) ? (splits.at(0) ?? []) : [];
  }

  /** `calls` is the old signature, or a part of it, in the types of the new release. */
  private check(calls: Signature, overload: Signature): ParameterFault[] {
    const { evaluator, counterparts, was } = this;
    const relation = new TypeRelation(evaluator);
    relation.retainsLiterals = true;
    const is = relation.solver.instantiate(overload);
    const binding = rebind(calls.parameters, is.parameters);
    const isOpen = was.rest !== undefined && isGradual(was.rest);
    const faults = binding.faults.filter(({ reason }) => !isOpen || reason !== "parameterAdded");

    for (const [at, heir] of binding.pairs) {
      if (relation.isAssignable(elementOf(at.type()), elementOf(heir.type())) === Assignability.no) {
        const original = was.parameters.find(({ name }) => name !== undefined && name === at.name);
        const took = original ? textOf(counterparts.older.evaluator, original.type()) : textOf(evaluator, at.type());
        const problem = `took ${took}, and now takes ${textOf(evaluator, heir.type())}`;
        faults.push({ ...parameterFault("parameterTypeNarrowed", at, problem), at });
      }
      if (!at.hasDefault || !heir.hasDefault) continue;
      const [before, after] = [defaultValue(counterparts.older.evaluator, was, at), defaultValue(evaluator, is, heir)];
      if (before && after && areDifferent(before, after))
        faults.push(parameterFault("defaultChanged", at, defaultInWords(before.text, after.text)));
    }
    if (
      this.callee.hasResult &&
      relation.isAssignable(is.returns(), this.promised(calls.returns())) === Assignability.no
    ) {
      const [gave, gives] = [resultText(counterparts.older.evaluator, was), resultText(evaluator, overload)];
      faults.push({ reason: "typeWidened", message: `It gave ${gave}, and now gives ${gives}.` });
    }
    return faults;
  }

  /** Any coroutine does for the one that `async def` makes. */
  private promised(result: Type): Type {
    return isCoroutine(result) ? this.evaluator.instanceOf("Coroutine", result.args, "typing") : result;
  }
}

const isCoroutine = (type: Type): type is Instance => isBuiltin(type, "CoroutineType", "types");

function resultText(evaluator: Evaluator, { returns }: Signature): string {
  const type = returns();
  return isCoroutine(type) ? `a coroutine of ${textOf(evaluator, type.args[2])}` : textOf(evaluator, type);
}
