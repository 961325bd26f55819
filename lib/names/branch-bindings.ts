import type { Binding } from "./scope.js";

/** The bindings made in one branch of the code. They shadow the `parent` bindings, made before the branch began. */
export class BranchBindings {
  /** An unbound name maps to `undefined`, which keeps its position in the order of names. */
  readonly own = new Map<string, Binding | undefined>();
  private hasUnboundNames = false;

  constructor(readonly parent?: BranchBindings) {}

  get(name: string): Binding | undefined {
    return this.own.get(name) ?? (this.parent && !this.own.has(name) ? this.parent.get(name) : undefined);
  }

  /** Returns every name that is bound in this branch or inherited from its parents. */
  names(): string[] {
    return [...new Set([...(this.parent?.names() ?? []), ...this.own.keys()])].filter((name) => this.get(name));
  }

  /** Marks a name as unbound, even if a parent binds it. */
  unbind(name: string): void {
    this.own.set(name, undefined);
    this.hasUnboundNames = true;
  }

  /** Returns the scope's final bindings. Call it only on the root, which has no parent. */
  finish(): Map<string, Binding> {
    if (this.hasUnboundNames) for (const [name, binding] of this.own) if (!binding) this.own.delete(name);
    return this.own as Map<string, Binding>;
  }

  bind(binding: Binding): void {
    const { name } = binding;
    // Error recovery represents a name that has not been typed yet as an empty string.
    if (name === "") return;
    binding.previous = this.parent ? this.get(name) : this.own.get(name);
    this.own.set(name, binding);
  }

  /**
   * Merges the branches of an undecided condition. If several bind a name, the first wins and the rest are fallbacks.
   */
  mergeBranches(branches: readonly BranchBindings[]): void {
    const winners = new Map<string, Binding>();
    for (const binding of bindingsOf(branches)) {
      const winner = winners.get(binding.name);
      if (winner) (winner.fallbacks ??= []).push(binding);
      else winners.set(binding.name, binding);
    }
    for (const [name, winner] of winners) this.own.set(name, winner);
  }

  /** Reserves positions for the names that `except` handlers bind, so that they precede the names of the `else`. */
  reserve(handlers: readonly BranchBindings[]): void {
    for (const { name } of bindingsOf(handlers)) if (!this.get(name)) this.unbind(name);
  }

  /** Merges `except` handlers. A handler's binding is only a fallback, unless the name is otherwise unbound. */
  mergeHandlers(handlers: readonly BranchBindings[]): void {
    for (const binding of bindingsOf(handlers)) {
      const winner = this.get(binding.name);
      if (winner) (winner.fallbacks ??= []).push(binding);
      else this.own.set(binding.name, binding);
    }
  }
}

function bindingsOf(branches: readonly BranchBindings[]): Binding[] {
  const bindings: Binding[] = [];
  for (const { own } of branches) own.forEach((binding) => binding && bindings.push(binding));
  return bindings;
}
