// Which modules have led to which, so that a change costs only those that could have seen it. All that is worked out about
// a definition hangs weakly on its binding, and goes when its module is bound anew.

/** Stands for every module at once: what the language itself leans on. */
export const allModules = "*";

export class Dependents {
  private readonly dependents = new Map<string, Set<string>>();

  add(dependent: string, module: string): void {
    const dependents = this.dependents.get(module);
    if (dependents) dependents.add(dependent);
    else this.dependents.set(module, new Set([dependent]));
  }

  /** The modules that anything has led to, whether they were found or not. */
  get dependencies(): Iterable<string> {
    return this.dependents.keys();
  }

  /** Some modules, and all that lead to them. What was noted of these is forgotten. */
  takeAffected(edited: Iterable<string>): Set<string> {
    const affected = new Set(edited);
    for (const module of affected) {
      for (const dependent of this.dependents.get(module) ?? []) affected.add(dependent);
      this.dependents.delete(module);
    }
    return affected;
  }
}
