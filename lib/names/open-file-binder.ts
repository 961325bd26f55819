// Binds a file that is open in an editor. Its author also edits code that an `import` would not run: code for another
// platform, and code after a `raise`. This binder lets control reach such code.
import type { Branches, Outline, Test } from "../syntax/outline/index.js";
import type { OtherModules } from "./imports.js";
import { ModuleBinder } from "./module-binder.js";
import type { ModuleScope } from "./scope.js";

/** For each `if` around a cursor, by the line of its first test: the index of the branch that holds the cursor. */
export type CursorBranches = ReadonlyMap<number, number>;

export class OpenFileBinder extends ModuleBinder {
  /** For each `if`, by the line of its first test: the indexes of the branches that cannot run. */
  readonly deadBranches = new Map<number, readonly number[]>();

  constructor(
    module: ModuleScope,
    others: OtherModules,
    private readonly cursorBranches: CursorBranches,
  ) {
    super(module, others);
  }

  protected override passesRaise(): boolean {
    return this.isCertainToRun;
  }

  protected override passesAssert(test: Test): boolean {
    return this.isCertainToRun || super.passesAssert(test);
  }

  protected override forcedBranch({ clauses }: Branches): Outline | undefined {
    const truths = clauses.map(({ test }) => !test || this.truth(test));
    const taken = truths.includes(true) ? truths.indexOf(true) : Infinity;
    const dead = [...clauses.keys()].filter((index) => truths[index] === false || index > taken);
    const line = clauses[0].test?.line ?? 0;
    if (dead.length > 0) this.deadBranches.set(line, dead);
    const cursorBranch = this.cursorBranches.get(line);
    return cursorBranch !== undefined && dead.includes(cursorBranch) ? clauses[cursorBranch].body : undefined;
  }
}
