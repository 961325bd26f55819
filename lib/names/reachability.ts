// Static reachability: which statements can run on the configured Python version and platform.
import type { Branches, Outline, OutlineItem, Test, Try } from "../syntax/outline/index.js";
import type { ConditionScope } from "./conditions.js";
import { BranchBindings } from "./branch-bindings.js";
import { cachedTruthOf } from "./condition-cache.js";
import { constantExpression } from "./module-constants.js";
import type { Binding, Scope } from "./scope.js";

/** An outline item that does not affect control flow. */
export type SimpleItem = Exclude<OutlineItem, Branches | Try | { kind: "block" | "raise" | "assert" }>;

/** Wraps the walk of one branch, and passes on whether control reaches the branch's end. */
export type BranchRunner = (runBranch: () => boolean) => boolean;

/** Walks an outline in the order of control flow, and passes each reachable statement to `visit`. */
export abstract class ReachableCode {
  protected branch = new BranchBindings();
  /** How many `try` bodies enclose the current statement. */
  protected tryDepth = 0;
  /** How many `try` bodies, loops and `with` blocks enclose it. Each may skip the statement or catch its exception. */
  protected guardDepth = 0;
  private readonly conditions: ConditionScope;

  constructor(protected readonly scope: Scope) {
    this.conditions = conditionScope(scope, (name) => this.branch.get(name));
  }

  protected abstract visit(item: SimpleItem): void;

  protected onUndecidedCondition?(test: Test): void;

  /** Whether control goes on after a `raise`. */
  protected passesRaise?(): boolean;

  /** The one branch of an `if` that is walked, whatever its tests say. */
  protected forcedBranch?(branches: Branches): Outline | undefined;

  protected passesAssert(test: Test): boolean {
    return this.truth(test) !== false;
  }

  /** Called before mutually exclusive branches or handlers are walked. The returned function wraps each walk. */
  protected enterAlternatives?(areHandlers: boolean): BranchRunner;

  /** Walks a block, and returns whether control can reach its end. */
  run(outline: Outline): boolean {
    for (let index = 0; index < outline.length; index++) {
      const item = outline[index];
      if (item.kind === "raise") {
        if (!this.passesRaise?.()) return false;
      } else if (item.kind === "assert") {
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

  /** Stores the collected bindings in the scope. */
  protected commit(): void {
    this.scope.bindings = this.branch.finish();
  }

  protected truth({ expression }: Test): boolean | undefined {
    return expression && cachedTruthOf(expression, this.conditions);
  }

  /**
   * Replaces a dotted name's first segment by its import: `t.Final` gives `typing.Final` after `import typing as t`.
   */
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

  private runBranches(item: Branches): boolean {
    const forced = this.forcedBranch?.(item);
    if (forced) return this.run(forced);
    const possible: Outline[] = [];
    let isExhaustive = false;
    for (const clause of item.clauses) {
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

  /** Walks each body from the same bindings, as a separate branch. Branches that end in `raise` are listed last. */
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

/**
 * Returns the scope for evaluating conditions. It looks a name up with `own` first and then in the module, and also
 * finds names that `del` removes later.
 */
export function conditionScope(scope: Scope, own: (name: string) => Binding | undefined): ConditionScope {
  const { module, deleted } = scope;
  const file = module.isStub ? undefined : module.file;
  const visibleBinding = (name: string): Binding | undefined => {
    let binding = own(name) ?? deleted?.get(name);
    for (let { outer } = scope; outer && !binding; { outer } = outer) binding = outer.bindings.get(name);
    return binding ?? module.bindings.get(name) ?? module.deleted?.get(name);
  };
  return {
    constantNamed:
      file &&
      ((name) => {
        const binding = visibleBinding(name);
        return binding?.scope === module && binding.kind === "variable" ? constantExpression(file, name) : undefined;
      }),
    settings: module.settings,
    // A file that is being edited may be run as a script.
    moduleName: module.isOpenFile ? undefined : module.name,
    importedAs(name) {
      const binding = own(name) ?? deleted?.get(name) ?? module.bindings.get(name) ?? module.deleted?.get(name);
      // A star-imported name goes by its spelling, such as `TYPE_CHECKING`, unless it comes from `sys`.
      if (!binding?.imported || (binding.starOrigin !== undefined && binding.starOrigin !== "sys")) return undefined;
      const { imported } = binding;
      return imported.name === undefined ? imported.module : `${imported.module}.${imported.name}`;
    },
  };
}
