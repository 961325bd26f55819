import type { Binding } from "./scope.js";

/** The bindings that one arm of the code has made, over those that were made before it. */
export class BranchBindings {
  /** `undefined` keeps a name's place in the order while it is unbound. */
  readonly own = new Map<string, Binding | undefined>();
  private hasUnboundNames = false;

  constructor(readonly parent?: BranchBindings) {}

  get(name: string): Binding | undefined {
    return this.own.get(name) ?? (this.parent && !this.own.has(name) ? this.parent.get(name) : undefined);
  }

  /** Every name that is bound here or below. */
  names(): string[] {
    return [...new Set([...(this.parent?.names() ?? []), ...this.own.keys()])].filter((name) => this.get(name));
  }

  /** Leaves a name unbound, whatever the layers below say. */
  unbind(name: string): void {
    this.own.set(name, undefined);
    this.hasUnboundNames = true;
  }

  /** The final bindings of a bottom layer. */
  finish(): Map<string, Binding> {
    if (this.hasUnboundNames) for (const [name, binding] of this.own) if (!binding) this.own.delete(name);
    return this.own as Map<string, Binding>;
  }

  bind(binding: Binding): void {
    // In half-typed text, a name that is still to come is empty.
    if (binding.name === "") return;
    binding.previous = this.get(binding.name);
    this.own.set(binding.name, binding);
  }

  /** Takes in the arms of an undecided condition: each of them binds, and the first wins a clash. */
  mergeBranches(branches: readonly BranchBindings[]): void {
    const winners = new Map<string, Binding>();
    for (const binding of bindingsOf(branches)) {
      const winner = winners.get(binding.name);
      if (winner) (winner.fallbacks ??= []).push(binding);
      else winners.set(binding.name, binding);
    }
    for (const [name, winner] of winners) this.own.set(name, winner);
  }

  /** Gives the names of `except` handlers their place in the order, before the `else` is bound. */
  reserve(handlers: readonly BranchBindings[]): void {
    for (const { name } of bindingsOf(handlers)) if (!this.get(name)) this.unbind(name);
  }

  /** Takes in `except` handlers, which only add missing names. */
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
