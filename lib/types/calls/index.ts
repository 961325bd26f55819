// calls/ evaluates calls. Start at `evaluateCall`, which follows "Overload call evaluation" in the typing
// specification. For each overload, argument-matching.ts pairs arguments with parameters and call-binding.ts checks
// their types. signatures.ts gives the type of a `def`, and constructors.ts handles calls of classes. operators.ts and
// special-methods.ts handle the calls that syntax makes implicitly.
import { expandAliases } from "../annotations/aliases.js";
import { expandToLiterals } from "../annotations/literals.js";
import type { Evaluator } from "../evaluator.js";
import { specialMethod, upperBound } from "../members/index.js";
import {
  any,
  callable,
  instance,
  isGradual,
  isNone,
  never,
  type Signature,
  type Type,
  union,
  unknown,
  unknownAmong,
  widenLiterals,
  withCandidates,
} from "../model/index.js";
import { partsOf } from "../model/substitution.js";
import { printType } from "../printing.js";
import { areEquivalent, Assignability } from "../relations/assignability.js";
import { type Argument, matchArguments } from "./argument-matching.js";
import { bindCall, type CallBinding, type CallOptions, noOverload } from "./call-binding.js";
import { construct, constructorOf } from "./constructors.js";

export interface CallResult {
  readonly signatures: readonly Signature[];
  /** The index of the signature that accepted the arguments, or `null` if none did. */
  readonly matched: number | null;
  /** Why each signature was rejected, at the same index as the signature. */
  readonly rejections: readonly ((() => string) | undefined)[];
  readonly returns: Type;
  /** For a call whose arguments do not fit: its result, if no arguments could change that. */
  readonly returnsRegardless?: () => Type | undefined;
}

/** The most argument lists that argument type expansion may produce for one call. */
export const maxExpansions = 256;

/** A result that has a type but no signatures, as when the callee is `Any`. */
export const withoutCall = (returns: Type): CallResult => ({ signatures: [], matched: null, rejections: [], returns });

/**
 * Converts a type to a callable. The result is a callable, `Any`, an unknown type, or `Never` if it cannot be called.
 */
export function asCallable(evaluator: Evaluator, type: Type): Type {
  const callee = upperBound(evaluator, type);
  if (callee.kind === "callable" || isGradual(callee)) return callee;
  if (callee.kind === "class") return constructorOf(evaluator, callee);
  const method = callee.kind === "instance" ? specialMethod(evaluator, type, "__call__") : undefined;
  return method ? evaluator.nested(() => asCallable(evaluator, method)) : never;
}

/** The signatures with which a value can be called. The list is empty if none are known. */
export function signaturesOf(evaluator: Evaluator, type: Type): readonly Signature[] {
  const callee = asCallable(evaluator, type);
  return callee.kind === "callable" ? callee.signatures : [];
}

/** Evaluates a call: which overload accepts the arguments, and what it returns. */
export function evaluateCall(
  evaluator: Evaluator,
  calleeType: Type,
  args: readonly Argument[],
  options: CallOptions = {},
): CallResult {
  const callee = expandAliases(evaluator, calleeType);
  if (callee.kind === "union") {
    // A call that runs at all was not made on `None`, so the result comes from the other members.
    const results = callee.members
      .filter((member) => !isNone(member))
      .map((member) => evaluateCall(evaluator, member, args, options));
    return joinCallResults(results);
  }
  if (callee.kind === "unknown" && callee.candidates)
    return withoutCall(
      unknownAmong(callee.reason, [withCandidates(evaluateCall(evaluator, callee.candidates, args, options).returns)]),
    );
  if (callee.kind === "class") return construct(evaluator, callee, args, options);
  const called = asCallable(evaluator, callee);
  if (called.kind === "callable") return chooseOverload(evaluator, called.signatures, args, options);
  return withoutCall(
    called === never && callee !== never ? unknown(`${printType(evaluator, callee)} cannot be called`) : called,
  );
}

/**
 * Combines the results for the members of a union: the first rejected call if there is one, and otherwise the first
 * member's signatures with the union of all return types.
 */
export function joinCallResults(results: readonly CallResult[]): CallResult {
  const rejected = results.find(({ matched, signatures }) => matched === null && signatures.length > 0);
  const shown = results.find(({ signatures }) => signatures.length > 0) ?? results.at(0) ?? withoutCall(never);
  if (!rejected) return { ...shown, returns: union(results.map(({ returns }) => returns)) };
  const returnsRegardless = (): Type => union(results.map((each) => each.returnsRegardless?.() ?? each.returns));
  return { ...rejected, returnsRegardless };
}

/** Finds the first overload that accepts the arguments. If none does, it tries argument type expansion. */
export function chooseOverload(
  evaluator: Evaluator,
  signatures: readonly Signature[],
  args: readonly Argument[],
  options: CallOptions,
): CallResult {
  const first = tryOverloads(evaluator, signatures, args, options);
  if (first.matched !== null || signatures.length < 2) return first;
  let tries = 0;
  const expandFrom = (list: readonly Argument[], start: number): CallResult[] | undefined => {
    for (let index = start; index < list.length; index++) {
      const parts = list[index].isLambda ? undefined : expansionOf(evaluator, list[index].type());
      if (!parts) continue;
      if ((tries += parts.length) > maxExpansions) return undefined;
      const results: CallResult[] = [];
      for (const part of parts) {
        const narrowed = list.with(index, { ...list[index], type: () => part });
        const result = tryOverloads(evaluator, signatures, narrowed, options);
        const inner =
          result.matched === null
            ? expandFrom(narrowed, part.kind === "instance" && part.items ? index : index + 1)
            : [result];
        if (!inner) return undefined;
        results.push(...inner);
      }
      return results;
    }
    return undefined;
  };
  const results = expandFrom(args, 0);
  if (!results)
    return tries > maxExpansions
      ? { ...first, returns: unknown(`the arguments expand into more than ${maxExpansions} lists`) }
      : first;
  const matched = Math.min(...results.map((result) => result.matched ?? Infinity));
  return {
    signatures,
    matched,
    rejections: first.rejections.slice(0, matched),
    returns: union(results.map(({ returns }) => returns)),
  };
}

/**
 * One step of argument type expansion: the members of a union, the literals of a `bool` or an enum, or a tuple for each
 * expansion of its first expandable item.
 */
function expansionOf(evaluator: Evaluator, argumentType: Type): readonly Type[] | undefined {
  const type = expandAliases(evaluator, argumentType);
  if (type.kind === "union")
    return type.members.flatMap((member) =>
      expandToLiterals(evaluator, member)?.length === 2 ? (expandToLiterals(evaluator, member) ?? []) : member,
    );
  const items = type.kind === "instance" ? (type.items ?? []) : [];
  for (const [index, item] of items.entries()) {
    const parts = evaluator.nested(() => expansionOf(evaluator, item));
    if (parts) return parts.map((part) => evaluator.tupleOf(items.with(index, part)));
  }
  const literals = expandToLiterals(evaluator, type);
  return literals && literals.length > 1 ? literals : undefined;
}

type Accepted = Exclude<CallBinding, { assignability: Assignability.no }>;

function tryOverloads(
  evaluator: Evaluator,
  signatures: readonly Signature[],
  args: readonly Argument[],
  options: CallOptions,
): CallResult {
  const rejections: (() => string)[] = [];
  const check = (signature: Signature): CallBinding => bindWithOverloadedArgument(evaluator, signature, args, options);
  for (const [index, signature] of signatures.entries()) {
    const result = check(signature);
    if (result.assignability === Assignability.no) rejections.push(result.rejection);
    else if (
      !hasVariadicForUnpacked(signature, args) &&
      signatures
        .slice(index + 1)
        .some((later) => hasVariadicForUnpacked(later, args) && check(later).assignability !== Assignability.no)
    )
      rejections.push(() => "An unpacked argument may be of any length, and a later overload takes any number.");
    else {
      const returns = resolveGradualOverloads(evaluator, signature, result, signatures.slice(index + 1), args, check);
      return { signatures, matched: index, rejections, returns };
    }
  }
  const returnsRegardless = (): Type | undefined =>
    signatures.length === 1 ? fixedResultOf(signatures[0]) : undefined;
  return { signatures, matched: null, rejections, returns: noOverload(signatures.length), returnsRegardless };
}

/** A signature's result, unless it holds a type variable that the arguments would solve. */
export function fixedResultOf({ returns, typeVariableScopes }: Signature): Type | undefined {
  const type = returns();
  const isSolved = (part: Type): boolean => part.kind === "typeVar" && typeVariableScopes.includes(part.owner);
  return [...partsOf(type)].some(isSolved) ? undefined : type;
}

/** If several results are all instances of one class: that class, with `differing` for the arguments that differ. */
export function commonInstance(results: readonly Type[], differing: Type): Type | undefined {
  const instances = results.filter((type) => type.kind === "instance");
  const [first] = instances;
  if (results.length === 0 || instances.length < results.length || instances.some(({ cls }) => cls !== first.cls))
    return undefined;
  const isShared = (arg: Type, index: number): boolean =>
    !isGradual(arg) && instances.every(({ args }) => args[index] === arg);
  return instance(
    first.cls,
    first.args.map((arg, index) => (isShared(arg, index) ? arg : differing)),
  );
}

const hasVariadicForUnpacked = ({ parameters, rest }: Signature, args: readonly Argument[]): boolean =>
  args.every(
    ({ unpacks }) =>
      !unpacks ||
      rest !== undefined ||
      parameters.some(({ kind }) => kind === (unpacks === "*" ? "varPositional" : "varKeyword")),
  );

/**
 * The return type when an argument matched only because of `Any`, so that a later overload may be the right one. If the
 * candidates' return types differ, the result is `Any` or unknown.
 */
function resolveGradualOverloads(
  evaluator: Evaluator,
  signature: Signature,
  first: Accepted,
  later: readonly Signature[],
  args: readonly Argument[],
  check: (signature: Signature) => CallBinding,
): Type {
  const { gradualArguments } = first;
  if (gradualArguments.length === 0) return first.returns;
  const parameterTypesOf = (other: Signature): Type[] =>
    matchArguments(other, args, true).pairs.flatMap(({ argument, parameter }) =>
      gradualArguments.includes(argument) ? parameter.type() : [],
    );
  const parameterTypes = parameterTypesOf(signature);
  let { returns } = first;
  for (const other of later) {
    const candidate = check(other);
    // An `Any` argument is not ambiguous between two overloads that declare the same type for it.
    if (
      candidate.assignability === Assignability.no ||
      parameterTypesOf(other).every(
        (type, index) => parameterTypes[index] && areEquivalent(evaluator, type, parameterTypes[index]),
      )
    )
      continue;
    if (
      !areEquivalent(evaluator, widenLiterals(returns), widenLiterals(candidate.returns)) ||
      isGradual(returns) !== isGradual(candidate.returns)
    ) {
      const isUnknown =
        first.assignability === Assignability.unknown || candidate.assignability === Assignability.unknown;
      if (!isUnknown) return any;
      const reason = "an argument is not known well enough to choose an overload";
      const results = [first, ...later.map(check)].flatMap((each) =>
        each.assignability === Assignability.no ? [] : each.returns,
      );
      return commonInstance(results, unknown(reason)) ?? unknownAmong(reason, results);
    }
    returns = union([returns, candidate.returns]);
    if (candidate.assignability === Assignability.yes) break;
  }
  return returns;
}

/**
 * Like `bindCall`, but passes an overloaded function to a `ParamSpec` one overload at a time, as it can hold only one.
 */
function bindWithOverloadedArgument(
  evaluator: Evaluator,
  signature: Signature,
  args: readonly Argument[],
  options: CallOptions,
): CallBinding {
  const overloadsIn = (type: Type): readonly Signature[] => {
    const signatures = type.kind === "callable" || type.kind === "class" ? signaturesOf(evaluator, type) : [];
    return signatures.length > 1 ? signatures : [];
  };
  const mayBeOverloaded = (type: Type): boolean => type.kind === "class" || overloadsIn(type).length > 0;
  const takesParameters = (type: Type): boolean =>
    type.kind === "callable" && [...partsOf(type)].some((part) => part.kind === "typeVar" && part.form === "ParamSpec");
  const pair = args.some((argument) => !argument.isLambda && mayBeOverloaded(argument.type()))
    ? matchArguments(signature, args, true).pairs.find(
        ({ argument, parameter }) => takesParameters(parameter.type()) && overloadsIn(argument.type()).length > 0,
      )
    : undefined;
  if (!pair) return bindCall(evaluator, signature, args, options);

  const passed = pair.argument.type();
  const checks = overloadsIn(passed).map((overload) => {
    const type = callable([overload], passed.kind === "callable" && passed.isFunction);
    return bindCall(
      evaluator,
      signature,
      args.map((each) => (each === pair.argument ? { ...each, type: () => type } : each)),
      options,
    );
  });
  const accepted = checks.filter((each) => each.assignability !== Assignability.no);
  const results = accepted.map(({ returns }) => returns).filter((type) => type.kind === "callable");
  if (accepted.length === 0 || signature.rest || results.length < accepted.length) return accepted.at(0) ?? checks[0];
  return {
    ...accepted[0],
    returns: callable(
      results.flatMap(({ signatures }) => signatures),
      false,
    ),
  };
}
