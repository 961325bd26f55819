// What all questions about types share: the names, what has been worked out, and the limits of one question.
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

/** Levels of expressions, annotations, variables and comparisons that lead into each other. */
const maxDepth = 250;
/** All of those in one question. */
const maxSteps = 200_000;

class LimitReached extends Error {}

/** Names one kind of thing that is worked out once for each key. */
export class Query<Key extends object, Value> {
  declare private readonly cache: WeakMap<Key, Value>;
}

interface Entry<Value> {
  readonly value: Value;
  /** How many levels working it out took. It counts each time, so that no limit depends on an earlier question. */
  readonly height: number;
  /** If it lies on a circle that is still being worked out: the frame at which that closes. */
  readonly cycleHead?: Frame;
}

interface Frame {
  readonly cache: WeakMap<object, Entry<unknown>>;
  readonly key: object;
  readonly index: number;
  /** The outermost frame that the work has led back to. */
  cycleHead: Frame | undefined;
  /** Entries that hold only while this frame is open. */
  provisional: Frame[] | undefined;
}

export class Evaluator {
  private readonly caches = new Map<object, WeakMap<object, Entry<unknown>>>();
  private readonly frames: Frame[] = [];
  private depth = 0;
  private deepest = 0;
  private steps = 0;
  private inferenceVariableCount = 0;
  private isAnswering = false;

  constructor(readonly lookup: Lookup) {}

  /** Runs one question. Past a limit, and where a file that it needs is broken, the answer comes from the reason. */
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

  /** For one part of a larger answer: a broken file is a warning, and it or a limit leaves the part out. */
  attempt<T>(work: () => T): T | undefined {
    return this.ask(
      () => this.lookup.tolerateBrokenFile(work),
      () => undefined,
    );
  }

  /** Does a piece of work one level deeper. */
  nested<T>(work: () => T): T {
    if (++this.steps > maxSteps) throw new LimitReached(`the question takes more than ${maxSteps} steps`);
    this.reach(++this.depth);
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /**
   * Works something out once. Where that needs itself it gets `inCircle`, and which part of a circle gets that depends on
   * where the circle was entered. So what lies on one is forgotten when it is left.
   */
  query<Key extends object, Value>(query: Query<Key, Value>, key: Key, onCycle: () => Value, work: () => Value): Value {
    const cache = remember(this.caches, query, () => new WeakMap<object, Entry<unknown>>());
    const known = cache.get(key) as Entry<Value> | undefined;
    if (known) {
      this.reach(this.depth + known.height);
      if (known.cycleHead) this.joinCycle(known.cycleHead);
      return known.value;
    }
    const open = this.frames.find((frame) => frame.key === key && frame.cache === cache);
    if (open) {
      this.joinCycle(open);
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

  newInferenceVariable(variable: TypeVariable): InferenceVariable {
    return inferenceVariable(variable, this.inferenceVariableCount++);
  }

  classNamed(name: string, module = "builtins"): Binding | undefined {
    return this.lookup.builtinClass(module, name);
  }

  instanceOf(name: string, args: readonly Type[] = [], module = "builtins"): Type {
    const cls = this.classNamed(name, module);
    return cls ? instance(cls, args) : unknown(`the typeshed has no ${module}.${name}`);
  }

  tupleOf(items: readonly Type[]): Type {
    const cls = this.classNamed("tuple");
    return cls ? tuple(cls, items) : this.instanceOf("tuple");
  }

  get none(): Type {
    return this.instanceOf("NoneType", [], "types");
  }

  private reach(depth: number): void {
    if (depth > maxDepth) throw new LimitReached(`the question leads more than ${maxDepth} levels deep`);
    if (depth > this.deepest) this.deepest = depth;
  }

  private joinCycle(head: Frame): void {
    const current = this.frames.at(-1);
    if (current && (!current.cycleHead || head.index < current.cycleHead.index)) current.cycleHead = head;
  }
}

export const evaluatorOf = oncePer((lookup: Lookup) => new Evaluator(lookup));
