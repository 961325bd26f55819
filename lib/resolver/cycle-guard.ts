// Aliases and base classes can refer to each other's attributes, and so to themselves. Such a cycle is broken where it
// closes, and that point depends on where the cycle was entered. Results computed while a cycle was broken are
// therefore discarded afterwards, so that no answer depends on an earlier question.
import { LimitError } from "../errors.js";
import type { Binding } from "../names/scope.js";

const maxDepth = 100;

/**
 * Thrown when a chain of aliases or bases is too long. No single file is to blame, unlike with a file that is too
 * large, so the whole question fails.
 */
export class ChainLimitError extends LimitError {
  constructor({ scope, statement }: Binding, problem: string) {
    super(`${scope.module.path}:${statement.line}: ${problem}`);
  }
}

/** Memoizes results per binding, detects cycles among them, and limits the depth of recursion. */
export class CycleGuard {
  private depth = 0;
  private hasCycle = false;
  private provisional: [memory: WeakMap<Binding, unknown>, key: Binding][] = [];
  private readonly inProgress: [memory: object, key: Binding][] = [];

  /** Computes a result once per binding. A recursive request for the same result gets `onCycle`. */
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

  /** Runs `work` one level deeper. Throws a {@link ChainLimitError} at the depth limit. */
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

  /** Records that a cycle was broken, so that the results of the outermost `enter` are discarded when it ends. */
  markCycle(): void {
    this.hasCycle = true;
  }

  /** Caches a result. It becomes permanent if no cycle is broken before the outermost `enter` ends. */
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
