// types/ evaluates Python types on demand. model/ defines them, annotations/ reads them from annotations, and
// inference/ infers them for expressions and variables. members/ looks up attributes, calls/ evaluates calls,
// relations/ decides assignability, and printing.ts writes types as text.
//
// Start here. Almost every function in those folders takes the `Evaluator`, which caches results, breaks cycles and
// limits the work that one question may do.
import { InvalidStubError, StubError } from "../errors.js";
import type { Binding } from "../names/scope.js";
import { oncePer, remember } from "../support/memoize.js";
import type { Lookup } from "../resolver/lookup.js";
import {
  instance,
  inferenceVariable,
  type InferenceVariable,
  tuple,
  type Type,
  type TypeVariable,
  unknown,
} from "./model/index.js";

/** How deeply the evaluation of expressions, annotations, variables and assignability may nest. */
const maxDepth = 250;
/** How many such nested evaluations one question may make in total. */
const maxSteps = 200_000;

class LimitReached extends Error {}

/** Identifies a memoized computation from a `Key` to a `Value`. Pass it to {@link Evaluator.query}. */
export class Query<Key extends object, Value> {
  declare private readonly cache: WeakMap<Key, Value>;
}

interface Entry<Value> {
  readonly value: Value;
  /**
   * How many levels deep the computation went. Every cache hit is charged this depth again, so that whether a question
   * hits the limit does not depend on earlier questions.
   */
  readonly height: number;
  /** If the value is part of a cycle that is still being evaluated, the frame at which that cycle starts. */
  readonly cycleHead?: Frame;
}

/** A query that is being evaluated. */
interface Frame {
  readonly cache: WeakMap<object, Entry<unknown>>;
  readonly key: object;
  readonly index: number;
  /** The outermost frame that this computation has led back to. */
  cycleHead: Frame | undefined;
  /** The frames whose cached values are valid only until this frame finishes. */
  provisional: Frame[] | undefined;
}

/**
 * The state that all questions about types share: name resolution, cached results, and the current question's limits.
 */
export class Evaluator {
  private readonly caches = new Map<object, WeakMap<object, Entry<unknown>>>();
  private readonly frames: Frame[] = [];
  private depth = 0;
  private deepest = 0;
  private steps = 0;
  private inferenceVariableCount = 0;
  private isAnswering = false;

  constructor(readonly lookup: Lookup) {}

  /**
   * Runs one top-level question. If it exceeds a limit or needs a broken file, `otherwise` makes the answer from the
   * reason. Inside another question, this simply calls `question`.
   */
  ask<T>(question: () => T, otherwise: (reason: string) => T): T {
    if (this.isAnswering) return question();
    this.isAnswering = true;
    this.steps = this.inferenceVariableCount = 0;
    try {
      return question();
    } catch (error) {
      if (error instanceof LimitReached || (error instanceof StubError && !(error instanceof InvalidStubError)))
        return otherwise(error.message.split("\n")[0]);
      throw error;
    } finally {
      this.isAnswering = false;
      this.depth = this.deepest = 0;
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
    if (++this.steps > maxSteps) throw new LimitReached(`the question takes more than ${maxSteps} steps`);
    this.recordDepth(++this.depth);
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /**
   * Computes a value once for each key. A computation that depends on itself gets `onCycle()` for its own value. Which
   * member of a cycle sees that fallback depends on where the cycle was entered, so the values on a cycle are dropped
   * from the cache when its head finishes.
   */
  query<Key extends object, Value>(query: Query<Key, Value>, key: Key, onCycle: () => Value, work: () => Value): Value {
    const cache = remember(this.caches, query, () => new WeakMap<object, Entry<unknown>>());
    const cached = cache.get(key) as Entry<Value> | undefined;
    if (cached) {
      this.recordDepth(this.depth + cached.height);
      if (cached.cycleHead) this.joinCycle(cached.cycleHead);
      return cached.value;
    }
    const active = this.frames.find((frame) => frame.key === key && frame.cache === cache);
    if (active) {
      this.joinCycle(active);
      return onCycle();
    }

    const frame: Frame = { cache, key, index: this.frames.length, cycleHead: undefined, provisional: undefined };
    const outerDeepest = this.deepest;
    this.deepest = this.depth;
    this.frames.push(frame);
    try {
      const value = this.nested(work);
      const cycleHead = frame.cycleHead === frame ? undefined : frame.cycleHead;
      if (cycleHead) (cycleHead.provisional ??= []).push(frame);
      if (cycleHead || !frame.provisional) cache.set(key, { value, height: this.deepest - this.depth, cycleHead });
      return value;
    } finally {
      this.frames.pop();
      this.deepest = Math.max(outerDeepest, this.deepest);
      frame.provisional?.forEach((inner) => inner.cache.delete(inner.key));
      if (frame.cycleHead && frame.cycleHead !== frame) this.joinCycle(frame.cycleHead);
    }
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

  private recordDepth(depth: number): void {
    if (depth > maxDepth) throw new LimitReached(`the question leads more than ${maxDepth} levels deep`);
    if (depth > this.deepest) this.deepest = depth;
  }

  private joinCycle(head: Frame): void {
    const current = this.frames.at(-1);
    if (current && (!current.cycleHead || head.index < current.cycleHead.index)) current.cycleHead = head;
  }
}

/** The one {@link Evaluator} of a `Lookup`. */
export const evaluatorOf = oncePer((lookup: Lookup) => new Evaluator(lookup));
