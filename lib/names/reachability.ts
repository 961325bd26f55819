// Walks an outline as control flow would, and hands each statement that can be reached to a subclass.
import type { Branches, Outline, OutlineItem, Test, Try } from "../syntax/outline/index.js";
import type { ConditionScope } from "./conditions.js";
import { BranchBindings } from "./branch-bindings.js";
import { cachedTruthOf } from "./condition-cache.js";
import type { Binding, Scope } from "./scope.js";

export type SimpleItem = Exclude<OutlineItem, Branches | Try | { kind: "block" | "raise" | "assert" }>;

export type BranchRunner = (runBranch: () => boolean) => boolean;

export abstract class ReachableCode {
  protected branch = new BranchBindings();
  /** How many `try` bodies enclose the statement at hand. */
  protected tryDepth = 0;
  /** Likewise, with loops and `with` statements: all that may skip the statement or catch what it raises. */
  protected guardDepth = 0;
  private readonly conditions: ConditionScope;

  constructor(protected readonly scope: Scope) {
    this.conditions = conditionScope(scope, (name) => this.branch.get(name));
  }

  protected abstract visit(item: SimpleItem): void;

  protected onUndecidedCondition?(test: Test): void;

  protected passesAssert(test: Test): boolean {
    return this.truth(test) !== false;
  }

  /** Called where arms that exclude each other begin. Each arm then runs through the function that it returns. */
  protected enterAlternatives?(areHandlers: boolean): BranchRunner;

  /** Returns whether control can leave the block at its end. */
  run(outline: Outline): boolean {
    for (let index = 0; index < outline.length; index++) {
      const item = outline[index];
      if (item.kind === "raise") return false;
      if (item.kind === "assert") {
        if (!this.passesAssert(item.test)) return false;
      } else if (item.kind === "branches") {
        if (!this.runBranches(item)) return false;
      } else if (item.kind === "try") {
        if (!this.runTry(item)) return false;
      } else if (item.kind === "block") {
        if (!item.unless || this.truth(item.unless) !== true) this.runGuarded(item.body);
      } else this.visit(item);
    }
    return true;
  }

  /** Moves what was bound into the scope. */
  protected commit(): void {
    this.scope.bindings = this.branch.finish();
  }

  protected truth({ expression }: Test): boolean | undefined {
    return expression && cachedTruthOf(expression, this.conditions);
  }

  protected expandImport(dotted: string): string {
    const dot = dotted.indexOf(".");
    const first = dot < 0 ? dotted : dotted.slice(0, dot);
    return (this.conditions.importedAs(first) ?? first) + dotted.slice(first.length);
  }

  private runGuarded(outline: Outline): boolean {
    this.guardDepth++;
    const fallsThrough = this.run(outline);
    this.guardDepth--;
    return fallsThrough;
  }

  private runBranches({ arms }: Branches): boolean {
    const possible: Outline[] = [];
    let isExhaustive = false;
    for (const clause of arms) {
      const { test } = clause;
      const truth = test ? this.truth(test) : true;
      if (truth === false) continue;
      if (truth && possible.length === 0) return this.run(clause.body);
      possible.push(clause.body);
      isExhaustive = truth === true;
      if (isExhaustive) break;
      if (test) this.onUndecidedCondition?.(test);
    }
    if (possible.length === 0) return true;
    const { branches, fallsThrough } = this.runAlternatives(possible, this.enterAlternatives?.(false));
    this.branch.mergeBranches(branches);
    return fallsThrough || !isExhaustive;
  }

  private runTry({ body, handlers, orelse, finalbody }: Try): boolean {
    this.tryDepth++;
    const bodyFallsThrough = this.runGuarded(body);
    this.tryDepth--;
    const { branches, fallsThrough } = this.runAlternatives(handlers, this.enterAlternatives?.(true));
    this.branch.reserve(branches);
    const elseFallsThrough = bodyFallsThrough && this.run(orelse);
    this.branch.mergeHandlers(branches);
    return this.run(finalbody) && (elseFallsThrough || fallsThrough);
  }

  /** Runs each arm from the same bindings, in a layer of its own. Arms that end in `raise` come last in the result. */
  private runAlternatives(
    bodies: readonly Outline[],
    runBranch: BranchRunner = (run) => run(),
  ): { branches: BranchBindings[]; fallsThrough: boolean } {
    const parent = this.branch;
    const [completing, raising]: BranchBindings[][] = [[], []];
    for (const body of bodies) {
      const branch = (this.branch = new BranchBindings(parent));
      (runBranch(() => this.run(body)) ? completing : raising).push(branch);
    }
    this.branch = parent;
    return { branches: [...completing, ...raising], fallsThrough: completing.length > 0 };
  }
}

/** What a condition sees: the given bindings, then the module's, even those that it deletes later. */
export function conditionScope({ module, deleted }: Scope, own: (name: string) => Binding | undefined): ConditionScope {
  return {
    settings: module.settings,
    moduleName: module.name,
    importedAs(name) {
      const binding = own(name) ?? deleted?.get(name) ?? module.bindings.get(name) ?? module.deleted?.get(name);
      // A name that came with a star import keeps the meaning that it has everywhere.
      if (!binding?.imported || (binding.starOrigin !== undefined && binding.starOrigin !== "sys")) return undefined;
      const { imported } = binding;
      return imported.name === undefined ? imported.module : `${imported.module}.${imported.name}`;
    },
  };
}
