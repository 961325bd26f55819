// Checks the arguments of a call against one signature, and solves its return type.
import { once } from "../../support/memoize.js";
import { type Argument, matchArguments, parameterLabel, type ArgumentPair } from "./argument-matching.js";
import { TypeRelation, Assignability, isAssignable, weakest } from "../relations/assignability.js";
import type { Evaluator } from "../evaluator.js";
import {
  isGradual,
  unionMembers,
  type Parameter,
  type Parameters,
  type Signature,
  type Type,
  unknown,
  unpacked,
  widenLiterals,
} from "../model/index.js";
import { printType } from "../printing.js";
import { partsOf } from "../model/substitution.js";
import { extraParameters, keysOf } from "../members/typed-dicts.js";

export interface CallOptions {
  /** The type expected of the result. It may decide between several solutions of the type variables. */
  readonly expected?: Type;
  /** Whether the call is still being typed. */
  readonly isPartial?: boolean;
  /** Whether a `TypeGuard[...]` or `TypeIs[...]` result is kept, for narrowing. Otherwise it is a plain `bool`. */
  readonly keepsGuard?: boolean;
}

export type CallBinding =
  | { readonly assignability: Assignability.no; readonly rejection: () => string }
  | {
      readonly assignability: Exclude<Assignability, Assignability.no>;
      readonly returns: Type;
      /** The arguments that are assignable only because of `Any` or an unknown type. */
      readonly gradualArguments: readonly Argument[];
    };

/** Merges a variadic parameter with the positional ones after it, so `[*Ts, T]` becomes `*args: *tuple[*Ts, T]`. */
function withOneVariadic<List extends Parameters>(evaluator: Evaluator, list: List): List {
  const { parameters } = list;
  const variadicAt = parameters.findIndex(({ kind }) => kind === "varPositional");
  const end = parameters.findLastIndex(({ kind }) => kind === "positionalOnly") + 1;
  if (variadicAt < 0 || end <= variadicAt) return list;
  const type = unpacked(evaluator.tupleOf(parameters.slice(variadicAt, end).map((each) => each.type())));
  return {
    ...list,
    parameters: parameters.toSpliced(variadicAt, end - variadicAt, { ...parameters[variadicAt], type: () => type }),
  };
}

/** Expands `**kwargs: Unpack[SomeTypedDict]` into a keyword-only parameter for each key. */
export function withUnpackedKeywords<List extends Parameters>(evaluator: Evaluator, declared: List): List {
  const list = withOneVariadic(evaluator, declared);
  const last = list.parameters.at(-1);
  const type = last?.kind === "varKeyword" ? last.type() : undefined;
  const keys = type?.kind === "unpacked" ? keysOf(evaluator, type.of) : undefined;
  if (!keys || type?.kind !== "unpacked") return list;
  const keywords = [...keys].map(([name, key]): Parameter => ({
    name,
    kind: "keywordOnly",
    type: () => key.type,
    hasDefault: !key.isRequired,
    field: key.field.binding,
  }));
  return {
    ...list,
    parameters: [...list.parameters.slice(0, -1), ...keywords, ...extraParameters(evaluator, type.of)],
  };
}

/**
 * The parameters that a call can fill, for an editor to offer. Once the function in `to_thread(fire, ...)` is given,
 * its parameters take the place of the `ParamSpec`.
 */
export function parametersForCall(evaluator: Evaluator, signature: Signature, args: readonly Argument[]): Parameters {
  const { forwarded } = matchArguments(signature, args, true);
  const own = args.filter((argument) => !forwarded.includes(argument));
  const rest =
    signature.rest?.kind === "typeVar"
      ? new CallBinder(evaluator, own, { isPartial: true }).solveRest(signature)
      : undefined;
  return withUnpackedKeywords(
    evaluator,
    rest ? { parameters: [...signature.parameters, ...rest.parameters], rest: rest.rest } : signature,
  );
}

/**
 * Checks a call against one signature. If the result is not assignable to the expected type, or is partly unknown, the
 * call is solved again with the expected type as context.
 */
export function bindCall(
  evaluator: Evaluator,
  signature: Signature,
  args: readonly Argument[],
  options: CallOptions,
): CallBinding {
  if (signature.bindingError) return { assignability: Assignability.no, rejection: signature.bindingError };
  const { error } = matchArguments(withUnpackedKeywords(evaluator, signature), args, options.isPartial ?? false);
  if (error !== undefined) return { assignability: Assignability.no, rejection: () => error };
  const withoutContext = new CallBinder(evaluator, args, options).run(signature, undefined);
  const { expected } = options;
  if (
    !expected ||
    expected.hasInferenceVariables ||
    isGradual(expected) ||
    withoutContext.assignability === Assignability.no ||
    signature.typeVariableScopes.length === 0
  )
    return withoutContext;
  const needsNoContext =
    isAssignable(evaluator, withoutContext.returns, expected) !== Assignability.no &&
    ![...partsOf(withoutContext.returns)].some(({ kind }) => kind === "unknown");
  const withContext = needsNoContext
    ? withoutContext
    : new CallBinder(evaluator, args, options).run(signature, expected);
  return withContext.assignability === Assignability.no ? withoutContext : withContext;
}

class CallBinder {
  private readonly relation: TypeRelation;
  private readonly gradualArguments: Argument[] = [];
  private assignability = Assignability.yes;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly args: readonly Argument[],
    private readonly options: CallOptions,
  ) {
    this.relation = new TypeRelation(evaluator);
  }

  run(generic: Signature, expected: Type | undefined): CallBinding {
    const { relation } = this;
    const signature = relation.solver.instantiate(generic);
    if (expected && relation.isAssignable(signature.returns(), expected) === Assignability.no)
      return { assignability: Assignability.no, rejection: () => "" };
    const rejection = this.checkArguments(signature, this.args);
    if (rejection || this.assignability === Assignability.no)
      return { assignability: Assignability.no, rejection: once(rejection ?? (() => "")) };
    const result = relation.solver.solveReturnType(signature.returns());
    return {
      assignability: this.assignability,
      gradualArguments: this.gradualArguments,
      returns: result.kind === "instance" && result.guard && !this.options.keepsGuard ? widenLiterals(result) : result,
    };
  }

  /** The parameters that the arguments give to the signature's `ParamSpec`. */
  solveRest(generic: Signature): Parameters | undefined {
    const signature = this.relation.solver.instantiate(generic);
    this.checkArguments(signature, this.args);
    return this.restOf(signature);
  }

  private restOf({ rest }: Parameters): Parameters | undefined {
    const solved = rest?.kind === "inferenceVar" ? this.relation.solver.boundsOf(rest).lower : undefined;
    return solved?.kind === "parameters" ? solved : undefined;
  }

  /** Returns the reason for a rejection, or `undefined` if the arguments are accepted. */
  private checkArguments(declared: Parameters, args: readonly Argument[]): (() => string) | undefined {
    const { evaluator } = this;
    const list = withUnpackedKeywords(evaluator, declared);
    const { pairs, forwarded, error } = matchArguments(list, args, this.options.isPartial ?? false);
    if (error !== undefined) return () => error;
    const variadic = list.parameters.find(
      (parameter) => parameter.kind === "varPositional" && parameter.type().kind === "unpacked",
    );
    const singlePairs = pairs.filter(({ parameter }) => parameter !== variadic);
    // Callables are checked late and lambdas last, once the other arguments have solved their parameter types.
    const checkingOrder = ({ argument, parameter }: ArgumentPair): number =>
      argument.isLambda
        ? 2
        : Number(
            parameter.type().hasInferenceVariables &&
              [...partsOf(parameter.type())].some(({ kind }) => kind === "callable"),
          );
    const rank = new Map(singlePairs.map((pair) => [pair, singlePairs.length > 1 ? checkingOrder(pair) : 0]));
    const variadicRejection = variadic && this.checkVariadic(variadic, pairs, list);
    if (variadicRejection) return variadicRejection;
    for (const { argument, parameter } of singlePairs.toSorted((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0))) {
      const rejection = this.checkArgument(argument, parameter, list);
      if (rejection) return rejection;
    }
    const rest = this.restOf(list);
    return rest && evaluator.nested(() => this.checkArguments(rest, forwarded));
  }

  /** Checks all the arguments for `*args: *Ts` together, as one tuple. */
  private checkVariadic(
    parameter: Parameter,
    pairs: readonly ArgumentPair[],
    list: Parameters,
  ): (() => string) | undefined {
    const { evaluator } = this;
    const items = pairs
      .filter((pair) => pair.parameter === parameter)
      .map(({ argument }) =>
        argument.unpacks ? unpacked(evaluator.instanceOf("tuple", [argument.type()])) : argument.type(),
      );
    const [argumentTuple, parameterTuple] = [evaluator.tupleOf(items), evaluator.tupleOf([parameter.type()])];
    return this.checkArgument({ type: () => argumentTuple }, { ...parameter, type: () => parameterTuple }, list);
  }

  private checkArgument(argument: Argument, parameter: Parameter, list: Parameters): (() => string) | undefined {
    const { evaluator, relation } = this;
    const { solver } = relation;
    const parameterType = parameter.type();
    // A parameter with no annotation accepts any argument.
    if (parameterType.kind === "unknown" && parameter.declaration && !parameter.declaration.annotation)
      return undefined;
    const argumentType = argument.isLambda ? this.inferLambda(argument, parameterType) : argument.type(parameterType);
    const { checkpoint } = solver;
    const result = relation.isAssignable(argumentType, parameterType);
    this.assignability = weakest(this.assignability, result);
    if (result === Assignability.no) solver.rollBack(checkpoint);
    else if (result !== Assignability.yes) this.gradualArguments.push(argument);
    if (result !== Assignability.no) return undefined;
    const shown = solver.applySolvedOrGeneric(
      { parameters: [], returns: () => parameterType, typeVariableScopes: [] },
      [],
    ).returns;
    const position = this.args.indexOf(argument);
    const subject = argument.keyword
      ? `The argument "${argument.keyword}"`
      : position < 0
        ? "The arguments together"
        : `Argument ${position + 1}`;
    const index = list.parameters.indexOf(parameter);
    return () =>
      `${subject} ${position < 0 && !argument.keyword ? "are" : "is"} ${printType(evaluator, argumentType)}, but ${parameterLabel(parameter, index)} takes ${printType(evaluator, shown())}.`;
  }

  /**
   * Infers a lambda's type. Its parameters get the solutions found so far, and its result may add to them. If the
   * result widens a parameter, as in `reduce(lambda a, b: a + b, floats, 0)`, the lambda is inferred again.
   */
  private inferLambda(argument: Argument, parameterType: Type): Type {
    const { relation } = this;
    const { solver } = relation;
    const first = argument.type(solver.applySolvedOrUnknown(parameterType));
    const reducer = unionMembers(parameterType)
      .flatMap((member) => (member.kind === "callable" ? member.signatures : []))
      .find(
        ({ parameters, returns }) =>
          returns().kind === "inferenceVar" && parameters.some(({ type }) => type() === returns()),
      );
    if (!reducer || first.kind !== "callable") return first;
    const { checkpoint } = solver;
    relation.isAssignable(first.signatures[0].returns(), reducer.returns());
    const wider = solver.applySolvedOrUnknown(parameterType);
    solver.rollBack(checkpoint);
    return [...partsOf(wider)].some(({ kind }) => kind === "unknown") ? first : argument.type(wider);
  }
}

/** The return type of a call that none of its `count` signatures accepts. */
export const noOverload = (count: number): Type =>
  unknown(count === 1 ? "the arguments do not fit the signature" : "no overload accepts the arguments");
