// Tracks dependencies between modules, so that an edit invalidates only the modules that it can affect. Results about a
// definition are cached in weak maps keyed by its binding, so they are dropped when its module is bound again.
import { detached } from "../support/detached.js";

/** A dependent that stands for all modules. It marks the modules that the language relies on, such as `builtins`. */
export const allModules = "*";

/** The reverse dependency graph: for each module, the modules that depend on it. */
export class Dependents {
  private readonly dependents = new Map<string, Set<string>>();

  add(dependent: string, module: string): void {
    const dependents = this.dependents.get(module);
    if (dependents) dependents.add(dependent);
    else this.dependents.set(detached(module), new Set([dependent]));
  }

  /** Every module that something depends on, including modules that were not found. */
  get dependencies(): Iterable<string> {
    return this.dependents.keys();
  }

  /** Returns the edited modules and their transitive dependents, and clears the dependents recorded for all of them. */
  takeAffected(edited: Iterable<string>): Set<string> {
    const affected = new Set(edited);
    for (const module of affected) {
      for (const dependent of this.dependents.get(module) ?? []) affected.add(dependent);
      this.dependents.delete(module);
    }
    return affected;
  }
}
