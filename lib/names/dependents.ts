// Which modules have led to which, so that an edit costs only those that could have seen it. All that is worked out about
// a definition hangs weakly on its binding, and goes when its module is bound anew.
import { remember } from "../remember.js";

/** Stands for every module at once: what the language itself leans on, and what the bundled stubs do. */
export const everything = "*";

export class Dependents {
  private readonly users = new Map<string, Set<string>>();

  note(user: string, module: string): void {
    remember(this.users, module, () => new Set<string>()).add(user);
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
