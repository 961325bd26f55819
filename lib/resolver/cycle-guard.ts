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
  private wasCut = false;
  private notes: [memory: WeakMap<Binding, unknown>, key: Binding][] = [];
  private readonly inProgress: [memory: object, key: Binding][] = [];

  /** Works something out once for a binding. Where that needs itself, it gets `inCircle`. */
  memoize<T>(memory: WeakMap<Binding, T>, binding: Binding, onCycle: T, work: () => T): T {
    if (memory.has(binding)) return memory.get(binding) as T;
    if (this.inProgress.some((entry) => entry[0] === memory && entry[1] === binding)) {
      this.cut();
      return onCycle;
    }
    this.inProgress.push([memory, binding]);
    try {
      return this.enter(binding, () => this.note(memory, binding, work()));
    } finally {
      this.inProgress.pop();
    }
  }

  /** Works on a binding, one level deeper. */
  enter<T>(binding: Binding, work: () => T): T {
    if (this.depth === maxDepth) {
      this.cut();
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

  cut(): void {
    this.wasCut = true;
  }

  /** Remembers a result, for good if no circle is cut before the outermost `enter` ends. */
  note<T>(memory: WeakMap<Binding, T>, key: Binding, value: T): T {
    memory.set(key, value);
    this.notes.push([memory, key]);
    return value;
  }

  private finish(): void {
    if (this.wasCut) for (const [memory, key] of this.notes) memory.delete(key);
    this.wasCut = false;
    this.notes = [];
  }
}
