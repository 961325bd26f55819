// One signature against the arguments of one call: whether it accepts them, and what it then returns.
import { once } from "../../support/memoize.js";
import { type Argument, matchArguments, nameOf, type Pairing } from "./argument-matching.js";
import { Comparison, Fit, fit, least } from "../relations/assignability.js";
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
  widened,
} from "../model/index.js";
import { textOf } from "../printing.js";
import { partsOf } from "../model/substitution.js";
import { extraParameters, keysOf } from "../members/typed-dicts.js";

export interface CallOptions {
  /** What the result is wanted as, which may choose among the solutions. */
  readonly expected?: Type;
  /** Whether the call is still being typed. */
  readonly isPartial?: boolean;
}

export type Check =
  | { readonly fit: Fit.no; readonly rejection: () => string }
  | {
      readonly fit: Exclude<Fit, Fit.no>;
      readonly returns: Type;
      /** The arguments that fit only through `Any` or an unknown type. */
      readonly doubtful: readonly Argument[];
    };

/** In `Callable[[*Ts, T], R]`, what follows the stretch belongs to it, as in `*args: *tuple[*Ts, T]`. */
function withOneStretch<List extends Parameters>(evaluator: Evaluator, list: List): List {
  const { parameters } = list;
  const stretch = parameters.findIndex(({ kind }) => kind === "varPositional");
  const end = parameters.findLastIndex(({ kind }) => kind === "positionalOnly") + 1;
  if (stretch < 0 || end <= stretch) return list;
  const type = unpacked(evaluator.tupleOf(parameters.slice(stretch, end).map((each) => each.type())));
  return {
    ...list,
    parameters: parameters.toSpliced(stretch, end - stretch, { ...parameters[stretch], type: () => type }),
  };
}

/** A signature as a call sees it, in which the keys of `**kwargs: Unpack[SomeTypedDict]` are parameters. */
export function withKeywords<List extends Parameters>(evaluator: Evaluator, given: List): List {
  const list = withOneStretch(evaluator, given);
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

export function checkCall(
  evaluator: Evaluator,
  signature: Signature,
  args: readonly Argument[],
  options: CallOptions,
): Check {
  if (signature.refusal) return { fit: Fit.no, rejection: signature.refusal };
  const { fault } = matchArguments(withKeywords(evaluator, signature), args, options.isPartial ?? false);
  if (fault !== undefined) return { fit: Fit.no, rejection: () => fault };
  const plain = new CallCheck(evaluator, args, options).run(signature, undefined);
  const { expected } = options;
  if (!expected || expected.hasSlots || isGradual(expected) || plain.fit === Fit.no || signature.binds.length === 0)
    return plain;
  const isSettled =
    fit(evaluator, plain.returns, expected) !== Fit.no &&
    ![...partsOf(plain.returns)].some(({ kind }) => kind === "unknown");
  const guided = isSettled ? plain : new CallCheck(evaluator, args, options).run(signature, expected);
  return guided.fit === Fit.no ? plain : guided;
}

class CallCheck {
  private readonly comparison: Comparison;
  private readonly doubtful: Argument[] = [];
  private fit = Fit.yes;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly args: readonly Argument[],
    private readonly options: CallOptions,
  ) {
    this.comparison = new Comparison(evaluator);
  }

  run(general: Signature, expected: Type | undefined): Check {
    const { comparison } = this;
    const signature = comparison.solver.instantiate(general);
    if (expected && comparison.fit(signature.returns(), expected) === Fit.no)
      return { fit: Fit.no, rejection: () => "" };
    const rejection = this.checkList(signature, this.args);
    if (rejection || this.fit === Fit.no) return { fit: Fit.no, rejection: once(rejection ?? (() => "")) };
    const result = comparison.solver.result(signature.returns());
    return {
      fit: this.fit,
      doubtful: this.doubtful,
      returns: result.kind === "instance" && result.guard ? widened(result) : result,
    };
  }

  /** Gives the reason for a rejection, or `undefined` if the arguments are accepted. */
  private checkList(given: Parameters, args: readonly Argument[]): (() => string) | undefined {
    const { evaluator, comparison } = this;
    const list = withKeywords(evaluator, given);
    const { pairs, forwarded, fault } = matchArguments(list, args, this.options.isPartial ?? false);
    if (fault !== undefined) return () => fault;
    const variadic = list.parameters.find(
      (parameter) => parameter.kind === "varPositional" && parameter.type().kind === "unpacked",
    );
    const plain = pairs.filter(({ parameter }) => parameter !== variadic);
    // A function that is passed is checked last, when the other arguments have told what it will be given.
    const waits = ({ argument, parameter }: Pairing): number =>
      argument.isLambda
        ? 2
        : Number(parameter.type().hasSlots && [...partsOf(parameter.type())].some(({ kind }) => kind === "callable"));
    const rank = new Map(plain.map((pair) => [pair, plain.length > 1 ? waits(pair) : 0]));
    const gathered = variadic && this.checkVariadic(variadic, pairs, list);
    if (gathered) return gathered;
    for (const { argument, parameter } of plain.toSorted((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0))) {
      const rejection = this.checkArgument(argument, parameter, list);
      if (rejection) return rejection;
    }
    const rest = list.rest?.kind === "slot" ? comparison.solver.boundsOf(list.rest).lower : undefined;
    return rest?.kind === "parameters" ? evaluator.nested(() => this.checkList(rest, forwarded)) : undefined;
  }

  /** `*args: *Ts` takes its arguments together, as a tuple. */
  private checkVariadic(parameter: Parameter, pairs: readonly Pairing[], list: Parameters): (() => string) | undefined {
    const { evaluator } = this;
    const items = pairs
      .filter((pair) => pair.parameter === parameter)
      .map(({ argument }) =>
        argument.unpacks ? unpacked(evaluator.instanceOf("tuple", [argument.type()])) : argument.type(),
      );
    const [given, wanted] = [evaluator.tupleOf(items), evaluator.tupleOf([parameter.type()])];
    return this.checkArgument({ type: () => given }, { ...parameter, type: () => wanted }, list);
  }

  private checkArgument(argument: Argument, parameter: Parameter, list: Parameters): (() => string) | undefined {
    const { evaluator, comparison } = this;
    const { solver } = comparison;
    const wanted = parameter.type();
    // A parameter with no annotation takes anything.
    if (wanted.kind === "unknown" && parameter.written && !parameter.written.annotation) return undefined;
    const given = argument.isLambda ? this.lambdaFor(argument, wanted) : argument.type(wanted);
    const { mark } = solver;
    const result = comparison.fit(given, wanted);
    this.fit = least(this.fit, result);
    if (result === Fit.no) solver.undo(mark);
    else if (result !== Fit.yes) this.doubtful.push(argument);
    if (result !== Fit.no) return undefined;
    const shown = solver.restored({ parameters: [], returns: () => wanted, binds: [] }, []).returns;
    const position = this.args.indexOf(argument);
    const subject = argument.keyword
      ? `The argument "${argument.keyword}"`
      : position < 0
        ? "The arguments together"
        : `Argument ${position + 1}`;
    const index = list.parameters.indexOf(parameter);
    return () =>
      `${subject} ${position < 0 && !argument.keyword ? "are" : "is"} ${textOf(evaluator, given)}, but ${nameOf(parameter, index)} takes ${textOf(evaluator, shown())}.`;
  }

  /**
   * A lambda's parameters get what is known by now, and its result is free to tell more. Where that widens a parameter, as
   * in `reduce(lambda a, b: a + b, floats, 0)`, it is read again.
   */
  private lambdaFor(argument: Argument, wanted: Type): Type {
    const { comparison } = this;
    const { solver } = comparison;
    const first = argument.type(solver.guessed(wanted));
    const feeds = unionMembers(wanted)
      .flatMap((member) => (member.kind === "callable" ? member.signatures : []))
      .find(
        ({ parameters, returns }) => returns().kind === "slot" && parameters.some(({ type }) => type() === returns()),
      );
    if (!feeds || first.kind !== "callable") return first;
    const { mark } = solver;
    comparison.fit(first.signatures[0].returns(), feeds.returns());
    const wider = solver.guessed(wanted);
    solver.undo(mark);
    return [...partsOf(wider)].some(({ kind }) => kind === "unknown") ? first : argument.type(wider);
  }
}

export const noOverload = (count: number): Type =>
  unknown(count === 1 ? "the arguments do not fit the signature" : "no overload accepts the arguments");
