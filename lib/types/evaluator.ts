// types/ evaluates Python types on demand. model/ defines them, annotations/ reads them from annotations, and
// inference/ infers them for expressions and variables. members/ looks up attributes, calls/ evaluates calls,
// relations/ decides assignability, and printing.ts writes types as text.
//
// Start here. Almost every function in those folders takes the `Evaluator`, which caches results, breaks cycles and
// limits the work that one question may do.
import { InvalidStubError, StubError } from "../errors.js";
import type { Binding } from "../names/scope.js";
import type { Lookup } from "../resolver/lookup.js";
import { oncePer } from "../support/memoize.js";
import {
  inferenceVariable,
  type InferenceVariable,
  instance,
  tuple,
  type Type,
  type TypeVariable,
  unknown,
} from "./model/index.js";
import { LimitReached, type Query, QueryRunner } from "./queries.js";

/**
 * The state that all questions about types share: name resolution, cached results, and the current question's limits.
 */
export class Evaluator {
  private readonly queries = new QueryRunner();
  private inferenceVariableCount = 0;
  private isAnswering = false;

  /** @param followsCode - Whether it narrows, and infers the types of unannotated results and parameters. */
  constructor(
    readonly lookup: Lookup,
    readonly followsCode: boolean,
  ) {}

  /**
   * Runs one top-level question. If it exceeds a limit or needs a broken file, `otherwise` makes the answer from the
   * reason. Inside another question, this simply calls `question`.
   */
  ask<T>(question: () => T, otherwise: (reason: string) => T): T {
    if (this.isAnswering) return question();
    this.isAnswering = true;
    this.inferenceVariableCount = 0;
    this.queries.startQuestion();
    try {
      return question();
    } catch (error) {
      if (error instanceof LimitReached || (error instanceof StubError && !(error instanceof InvalidStubError)))
        return otherwise(error.message.split("\n")[0]);
      throw error;
    } finally {
      this.isAnswering = false;
    }
  }

  /**
   * Like {@link ask}, for an optional part of an answer. A broken file is reported as a warning, and gives `undefined`.
   * So does an exceeded limit.
   */
  attempt<T>(work: () => T): T | undefined {
    return this.ask(
      () => this.lookup.tolerateBrokenFile(work),
      () => undefined,
    );
  }

  /** Runs `work` one level deeper, and counts it against the limits on depth and steps. */
  nested<T>(work: () => T): T {
    return this.queries.nested(work);
  }

  /** Computes a value once for each key. If that depends on itself, `onCycle` gives its first guess. See queries.ts. */
  query<Key extends object, Value>(query: Query<Key, Value>, key: Key, onCycle: () => Value, work: () => Value): Value {
    return this.queries.run(query, key, onCycle, work);
  }

  /** An inference variable that is distinct from all others in the current question. */
  newInferenceVariable(variable: TypeVariable): InferenceVariable {
    return inferenceVariable(variable, this.inferenceVariableCount++);
  }

  /** A class of the standard library, or `undefined` if the typeshed lacks it. */
  classNamed(name: string, module = "builtins"): Binding | undefined {
    return this.lookup.builtinClass(module, name);
  }

  /** An instance of a class of the standard library, such as `instanceOf("list", [int])`. */
  instanceOf(name: string, args: readonly Type[] = [], module = "builtins"): Type {
    const cls = this.classNamed(name, module);
    return cls ? instance(cls, args) : unknown(`the typeshed has no ${module}.${name}`);
  }

  /** A tuple with the given items, of which one may be unpacked. */
  tupleOf(items: readonly Type[]): Type {
    const cls = this.classNamed("tuple");
    return cls ? tuple(cls, items) : this.instanceOf("tuple");
  }

  get none(): Type {
    return this.instanceOf("NoneType", [], "types");
  }
}

/** The evaluator for questions about expressions and places. Its types follow the code. */
export const evaluatorOf = oncePer((lookup: Lookup) => new Evaluator(lookup, true));

/** The evaluator for descriptions and comparisons of releases, which must not rest on what a function's body does. */
export const declaredTypesEvaluatorOf = oncePer((lookup: Lookup) => new Evaluator(lookup, false));
