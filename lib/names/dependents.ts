// Which modules have led to which, so that a change costs only those that could have seen it. All that is worked out about
// a definition hangs weakly on its binding, and goes when its module is bound anew.

/** Stands for every module at once: what the language itself leans on. */
export const everything = "*";

export class Dependents {
  private readonly users = new Map<string, Set<string>>();

  note(user: string, module: string): void {
    const users = this.users.get(module);
    if (users) users.add(user);
    else this.users.set(module, new Set([user]));
  }

  /** The modules that anything has led to, whether they were found or not. */
  get used(): Iterable<string> {
    return this.users.keys();
  }

  /** Some modules, and all that lead to them. What was noted of these is forgotten. */
  takeAffected(edited: Iterable<string>): Set<string> {
    const affected = new Set(edited);
    for (const module of affected) {
      for (const user of this.users.get(module) ?? []) affected.add(user);
      this.users.delete(module);
    }
    return affected;
  }
}
