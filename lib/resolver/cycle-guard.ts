// Aliases and base classes can lead through each other's attributes, and so back to themselves. Such a circle is cut
// where it closes, which depends on where it was entered. What was worked out along with a cut is therefore forgotten
// afterwards, so that no answer depends on an earlier question.
import { LimitError } from "../errors.js";
import type { Binding } from "../names/scope.js";

const maxDepth = 100;

/** A chain that is too long. Unlike a file that is too large, it is a fault of the question, not of one file. */
export class ChainLimitError extends LimitError {
  constructor({ scope, statement }: Binding, problem: string) {
    super(`${scope.module.path}:${statement.line}: ${problem}`);
  }
}

export class CycleGuard {
  private depth = 0;
  private hasCycle = false;
  private provisional: [memory: WeakMap<Binding, unknown>, key: Binding][] = [];
  private readonly inProgress: [memory: object, key: Binding][] = [];

  /** Works something out once for a binding. Where that needs itself, it gets `inCircle`. */
  memoize<T>(cache: WeakMap<Binding, T>, binding: Binding, onCycle: T, work: () => T): T {
    if (cache.has(binding)) return cache.get(binding) as T;
    if (this.inProgress.some((entry) => entry[0] === cache && entry[1] === binding)) {
      this.markCycle();
      return onCycle;
    }
    this.inProgress.push([cache, binding]);
    try {
      return this.enter(binding, () => this.store(cache, binding, work()));
    } finally {
      this.inProgress.pop();
    }
  }

  /** Works on a binding, one level deeper. */
  enter<T>(binding: Binding, work: () => T): T {
    if (this.depth === maxDepth) {
      this.markCycle();
      throw new ChainLimitError(
        binding,
        `aliases and bases lead through more than ${maxDepth} of each other's attributes`,
      );
    }
    this.depth++;
    try {
      return work();
    } finally {
      if (--this.depth === 0) this.finish();
    }
  }

  markCycle(): void {
    this.hasCycle = true;
  }

  /** Remembers a result, for good if no circle is cut before the outermost `enter` ends. */
  store<T>(cache: WeakMap<Binding, T>, key: Binding, value: T): T {
    cache.set(key, value);
    this.provisional.push([cache, key]);
    return value;
  }

  private finish(): void {
    if (this.hasCycle) for (const [cache, key] of this.provisional) cache.delete(key);
    this.hasCycle = false;
    this.provisional = [];
  }
}
