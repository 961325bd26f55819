// Runs and caches the queries of the evaluator, such as "the type of this variable". Three things make that hard:
//
// - A query may need its own result, as the type of `n` does in `while c: n = n.step()`. It then gets a guess, and the
//   whole cycle is run again until the guesses stop changing.
// - A chain of queries may be longer than the call stack allows. Past some depth, the stack is unwound and the chain is
//   resumed from its far end.
// - No answer may depend on earlier questions. What a cycle yields depends on where it was entered, so only the result of
//   the query that entered it is kept, and that result is used only from outside the cycle.
import { remember } from "../support/memoize.js";

/** Levels of expressions, annotations and comparisons that lead into each other within one query. */
const maxDepth = 250;
/** Such steps within one query, and within one whole question. */
const [maxSteps, maxTotalSteps] = [200_000, 3_000_000];
/** How deep the call stack may be where a query starts, before it is unwound for the first time. */
const firstCallDepth = 60;
/** How often one query may change its guess, and how often a whole cycle may be run. */
const [maxGuesses, maxRounds] = [6, 20];
/** How many results make a generation. A walk over a huge package would otherwise keep hundreds of megabytes of them. */
const generationSize = 20_000;

/** Ends a question that has passed one of the limits. */
export class LimitReached extends Error {}

/** How a query on a cycle approaches its result. */
export interface FixedPoint<Value> {
  /** The guess that follows from the first round, in which the query knew nothing of itself. */
  firstGuess(value: Value): Value;
  isSame(first: Value, second: Value): boolean;
  /** The guess for a value that keeps changing. */
  readonly lastResort: Value;
}

/** Names one kind of result, which is computed once for each key. Without a `fixedPoint`, a cycle is simply cut. */
export class Query<Key extends object, Value> {
  declare private readonly results: WeakMap<Key, Value>;

  constructor(readonly fixedPoint?: FixedPoint<Value>) {}
}

/** The entries of one query, in two generations. An entry that is not read during a whole generation is dropped. */
class Cache {
  private young = new WeakMap<object, Frame | Final>();
  private old: WeakMap<object, Frame | Final> | undefined;

  get(key: object): Frame | Final | undefined {
    let entry = this.young.get(key);
    if (!entry && (entry = this.old?.get(key))) this.young.set(key, entry);
    return entry;
  }

  set(key: object, entry: Frame | Final): void {
    this.young.set(key, entry);
  }

  delete(key: object): void {
    this.young.delete(key);
    this.old?.delete(key);
  }

  startGeneration(): void {
    this.old = this.young;
    this.young = new WeakMap();
  }
}

interface Final {
  readonly state: "final";
  readonly value: unknown;
  /** If the query entered a cycle: the other queries on it. */
  readonly cycle: readonly Pick<Frame, "cache" | "key">[] | undefined;
}

/** One query, from its start until it is final or forgotten. */
interface Frame {
  /** A provisional value rests on a guess. A stale one is from an earlier round, and a failed query holds its error. */
  state: "open" | "provisional" | "stale" | "failed";
  readonly cache: Cache;
  readonly key: object;
  readonly fixedPoint: FixedPoint<unknown> | undefined;
  /** The final result that this frame hides, while its query is run as part of a cycle. */
  readonly hidden: Final | undefined;
  work: () => unknown;
  value: unknown;
  /** Its place on the stack of open frames. */
  index: number;
  /** How long the list of unsettled frames was when it opened. */
  unsettledBefore: number;
  baseDepth: number;
  steps: number;
  rounds: number;
  /** How often its work has been run again after an unwinding. */
  resumptions: number;
  /** The outermost open frame that its work has led back to. */
  cycleHead: Frame | undefined;
  guess: unknown;
  guesses: number;
  isGuessUsed: boolean;
  /** Whether a guess has changed in this round, here or in a query below. */
  hasChanged: boolean;
}

export class QueryRunner {
  private readonly caches = new Map<object, Cache>();
  private readonly open: Frame[] = [];
  /** The frames that are closed but not final. They are forgotten when the outermost cycle ends. */
  private readonly unsettled: Frame[] = [];
  /** Thrown to unwind the call stack. It is made once, since only its identity matters. */
  private readonly unwinding = new Error("The call stack is being unwound.");
  private readonly question = { baseDepth: 0, steps: 0 };
  private depth = 0;
  private totalSteps = 0;
  private youngResults = 0;
  /** The depth past which a new query unwinds the stack. */
  private callDepthLimit = 0;

  startQuestion(): void {
    this.totalSteps = this.question.steps = 0;
    if (this.youngResults < generationSize || this.open.length > 0) return;
    this.youngResults = 0;
    for (const cache of this.caches.values()) cache.startGeneration();
  }

  /** Does a piece of work one level deeper, within the limits. */
  nested<T>(work: () => T): T {
    const current = this.open.at(-1) ?? this.question;
    if (++current.steps > maxSteps) throw new LimitReached(`the question takes more than ${maxSteps} steps`);
    if (++this.totalSteps > maxTotalSteps)
      throw new LimitReached(`the question takes more than ${maxTotalSteps} steps in all`);
    if (this.depth - current.baseDepth >= maxDepth)
      throw new LimitReached(`the question leads more than ${maxDepth} levels deep`);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** `work` may be interrupted and run again, so it must have no effect but its result. `onCycle` gives the first guess. */
  run<Key extends object, Value>(query: Query<Key, Value>, key: Key, onCycle: () => Value, work: () => Value): Value {
    const cache = remember(this.caches, query, () => new Cache());
    const entry = cache.get(key);
    if (entry?.state === "final" && !entry.cycle?.some(isOpen)) return entry.value as Value;
    if (entry?.state === "failed") throw entry.value;
    if (entry?.state === "provisional") {
      this.joinCycle(entry);
      return entry.value as Value;
    }
    if (entry?.state === "open") {
      this.joinCycle(entry);
      entry.isGuessUsed = true;
      return entry.guesses > 0 ? (entry.guess as Value) : onCycle();
    }
    const frame = entry && entry.state !== "final" ? entry : newFrame(cache, key, query.fixedPoint, entry);
    const earlierHead = frame.cycleHead;
    this.push(frame, work);
    // A stale frame stays on its cycle even if this round does not lead back, since its guesses came from that cycle.
    if (earlierHead) this.joinCycle(earlierHead);
    if (frame.index === 0) return this.runToEnd(frame) as Value;
    if (this.depth > this.callDepthLimit) throw this.unwinding;
    return this.complete(frame) as Value;
  }

  private push(frame: Frame, work: () => unknown): void {
    frame.state = "open";
    frame.work = work;
    frame.index = this.open.length;
    frame.unsettledBefore = this.unsettled.length;
    frame.cycleHead = undefined;
    frame.isGuessUsed = frame.hasChanged = false;
    frame.cache.set(frame.key, frame);
    this.open.push(frame);
  }

  /** Completes the outermost frame. After each unwinding, the innermost open frame goes first, and then its callers. */
  private runToEnd(root: Frame): unknown {
    for (;;) {
      const frame = this.open[this.open.length - 1];
      // Work whose keys are made anew in each run never finds its results again, so each run gets more room.
      this.callDepthLimit = this.depth + Math.min(firstCallDepth * ++frame.resumptions, maxDepth);
      try {
        const value = this.complete(frame);
        if (frame === root) return value;
      } catch (error) {
        if (error === this.unwinding) continue;
        if (frame === root) throw error;
        // The caller gets the error when it asks again, and may catch it.
        Object.assign(frame, { state: "failed", value: error });
        frame.cache.set(frame.key, frame);
        this.unsettled.push(frame);
      }
    }
  }

  private complete(frame: Frame): unknown {
    try {
      do {
        frame.baseDepth = this.depth;
        frame.steps = 0;
        frame.value = this.nested(frame.work);
      } while (this.needsAnotherRound(frame));
    } catch (error) {
      if (error === this.unwinding) throw error;
      this.open.pop();
      this.forgetSince(frame);
      forget(frame);
      if (frame.cycleHead && frame.cycleHead !== frame) this.joinCycle(frame.cycleHead);
      throw error;
    }
    this.close(frame);
    return frame.value;
  }

  private needsAnotherRound(frame: Frame): boolean {
    const { fixedPoint, value, guesses } = frame;
    if (
      fixedPoint &&
      frame.isGuessUsed &&
      guesses <= maxGuesses &&
      (guesses === 0 || !fixedPoint.isSame(value, frame.guess))
    ) {
      frame.guess =
        guesses === 0 ? fixedPoint.firstGuess(value) : guesses === maxGuesses ? fixedPoint.lastResort : value;
      frame.guesses++;
      frame.hasChanged = true;
    }
    // Only the outermost query of a cycle runs it again.
    if (frame.cycleHead !== frame || !frame.hasChanged || ++frame.rounds >= maxRounds) return false;
    this.markStaleSince(frame);
    frame.isGuessUsed = frame.hasChanged = false;
    return true;
  }

  private close(frame: Frame): void {
    this.open.pop();
    const { cycleHead, cache, key, value } = frame;
    if (!cycleHead || cycleHead === frame) {
      const cycle = this.forgetSince(frame);
      cache.set(key, { state: "final", value, cycle });
      this.youngResults++;
      return;
    }
    // What rests on the guess of a cycle that was simply cut holds no longer than that query was open.
    if (frame.isGuessUsed && !frame.fixedPoint) this.markStaleSince(frame);
    frame.state = "provisional";
    this.unsettled.push(frame);
    this.joinCycle(cycleHead);
    this.open[this.open.length - 1].hasChanged ||= frame.hasChanged;
  }

  /** Notes that the current query depends on the guess of an open frame, or on a value that does. */
  private joinCycle(used: Frame): void {
    let head = used;
    while (head.state !== "open" && head.cycleHead && head.cycleHead !== head) head = head.cycleHead;
    const current = this.open[this.open.length - 1];
    if (!current.cycleHead || head.index < current.cycleHead.index) current.cycleHead = head;
  }

  private markStaleSince({ unsettledBefore }: Frame): void {
    for (const frame of this.unsettled.slice(unsettledBefore)) if (frame.state === "provisional") frame.state = "stale";
  }

  /** Forgets the unsettled frames below one, and gives their queries. */
  private forgetSince({ unsettledBefore }: Frame): Final["cycle"] {
    if (this.unsettled.length === unsettledBefore) return undefined;
    const frames = [...new Set(this.unsettled.splice(unsettledBefore))];
    frames.forEach(forget);
    return frames.map(({ cache, key }) => ({ cache, key }));
  }
}

const isOpen = ({ cache, key }: Pick<Frame, "cache" | "key">): boolean => cache.get(key)?.state === "open";

function forget(frame: Frame): void {
  const { cache, key, hidden } = frame;
  if (cache.get(key) !== frame) return;
  if (hidden) cache.set(key, hidden);
  else cache.delete(key);
}

function newFrame(cache: Cache, key: object, fixedPoint: Frame["fixedPoint"], hidden: Final | undefined): Frame {
  return {
    state: "open",
    cache,
    key,
    fixedPoint,
    hidden,
    work: () => undefined,
    value: undefined,
    index: 0,
    unsettledBefore: 0,
    baseDepth: 0,
    steps: 0,
    rounds: 0,
    resumptions: 0,
    cycleHead: undefined,
    guess: undefined,
    guesses: 0,
    isGuessUsed: false,
    hasChanged: false,
  };
}
