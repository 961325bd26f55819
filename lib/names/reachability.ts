// Walks an outline as control flow would, and hands each statement that can be reached to a subclass.
import type { Branches, Outline, OutlineItem, Test, Try } from "../syntax/outline/index.js";
import type { ConditionScope } from "./conditions.js";
import { BranchBindings } from "./branch-bindings.js";
import { cachedTruthOf } from "./condition-cache.js";
import type { Binding, Scope } from "./scope.js";

export type SimpleItem = Exclude<OutlineItem, Branches | Try | { kind: "block" | "raise" | "assert" }>;

export type ArmRunner = (runArm: () => boolean) => boolean;

export abstract class ReachableCode {
  protected layer = new BranchBindings();
  /** How many `try` bodies enclose the statement at hand. */
  protected tryDepth = 0;
  /** Likewise, with loops and `with` statements: all that may skip the statement or catch what it raises. */
  protected guardDepth = 0;
  private readonly conditions: ConditionScope;

  constructor(protected readonly scope: Scope) {
    this.conditions = conditionScope(scope, (name) => this.layer.get(name));
  }

  protected abstract visit(item: SimpleItem): void;

  protected noteUndecided?(test: Test): void;

  protected passesAssert(test: Test): boolean {
    return this.truth(test) !== false;
  }

  /** Called where arms that exclude each other begin. Each arm then runs through the function that it returns. */
  protected exclusiveArms?(areHandlers: boolean): ArmRunner;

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
    this.scope.bindings = this.layer.bound();
  }

  protected truth({ expression }: Test): boolean | undefined {
    return expression && cachedTruthOf(expression, this.conditions);
  }

  protected originOf(dotted: string): string {
    const dot = dotted.indexOf(".");
    const first = dot < 0 ? dotted : dotted.slice(0, dot);
    return (this.conditions.importedAs(first) ?? first) + dotted.slice(first.length);
  }

  private runGuarded(outline: Outline): boolean {
    this.guardDepth++;
    const canLeave = this.run(outline);
    this.guardDepth--;
    return canLeave;
  }

  private runBranches({ arms }: Branches): boolean {
    const possible: Outline[] = [];
    let isExhaustive = false;
    for (const arm of arms) {
      const { test } = arm;
      const truth = test ? this.truth(test) : true;
      if (truth === false) continue;
      if (truth && possible.length === 0) return this.run(arm.body);
      possible.push(arm.body);
      isExhaustive = truth === true;
      if (isExhaustive) break;
      if (test) this.noteUndecided?.(test);
    }
    if (possible.length === 0) return true;
    const { layers, canLeave } = this.runApart(possible, this.exclusiveArms?.(false));
    this.layer.mergeArms(layers);
    return canLeave || !isExhaustive;
  }

  private runTry({ body, handlers, orelse, finalbody }: Try): boolean {
    this.tryDepth++;
    const leavesBody = this.runGuarded(body);
    this.tryDepth--;
    const { layers, canLeave } = this.runApart(handlers, this.exclusiveArms?.(true));
    this.layer.reserve(layers);
    const leavesElse = leavesBody && this.run(orelse);
    this.layer.mergeHandlers(layers);
    return this.run(finalbody) && (leavesElse || canLeave);
  }

  /** Runs each arm from the same bindings, in a layer of its own. Arms that end in `raise` come last in the result. */
  private runApart(
    arms: readonly Outline[],
    runArm: ArmRunner = (run) => run(),
  ): { layers: BranchBindings[]; canLeave: boolean } {
    const below = this.layer;
    const [leaving, raising]: BranchBindings[][] = [[], []];
    for (const arm of arms) {
      const layer = (this.layer = new BranchBindings(below));
      (runArm(() => this.run(arm)) ? leaving : raising).push(layer);
    }
    this.layer = below;
    return { layers: [...leaving, ...raising], canLeave: leaving.length > 0 };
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
