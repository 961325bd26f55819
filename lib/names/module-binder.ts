// The rules that apply only at a module's top level: `__all__`, and a failing `assert` that makes the whole module
// unreachable, such as `assert sys.platform == "win32"`.
import type { Outline, Test } from "../syntax/outline/index.js";
import { Binder } from "./binder.js";
import { cachedTruthOf } from "./condition-cache.js";
import { DunderAll } from "./dunder-all.js";
import type { OtherModules } from "./imports.js";
import { lazyNamesIn } from "./lazy-loader.js";
import { type BranchRunner, conditionScope, type SimpleItem } from "./reachability.js";
import type { Binding, ModuleScope, Scope } from "./scope.js";

/** Binds the top level of a module into `scope`, and returns that scope. */
export function bindModule(scope: ModuleScope, outline: Outline, others: OtherModules): ModuleScope {
  new ModuleBinder(scope, others).bind(outline);
  return scope;
}

/** Class bodies are normally bound lazily. This binds those that may cause a warning, so that it is reported now. */
export function collectWarnings(scope: ModuleScope): void {
  if (scope.settings.raiseOnWarnings) return bindAllClasses(scope);
  if (!scope.isStub) return;
  const conditions = conditionScope(scope, () => undefined);
  const isUndecided = ({ expression }: Test): boolean =>
    !expression || cachedTruthOf(expression, conditions) === undefined;
  scope.bindings.forEach((binding) => {
    if (binding.kind === "class" && binding.statement.innerTests.some(isUndecided)) bindClass(binding);
  });
}

/** Binds the body of every class in a scope, including nested classes. */
export function bindAllClasses(scope: Scope): void {
  scope.bindings.forEach(bindClass);
}

/** Instance attributes are left for later. They cause no warning, and finding them may need other modules. */
function bindClass(binding: Binding): void {
  if (binding.declaration.kind === "class") bindAllClasses(binding.declaration.body.statementsOf(binding));
}

/** Binds the top level of a module, and follows its `__all__`. */
export class ModuleBinder extends Binder {
  private readonly dunderAll: DunderAll;
  private isUnreachable = false;

  constructor(
    private readonly module: ModuleScope,
    others: OtherModules,
  ) {
    super(module, others);
    this.dunderAll = new DunderAll(module, others, () => this.branch);
  }

  bind(outline: Outline): void {
    this.run(outline);
    if (this.isUnreachable) return;
    this.commit();
    const names = (this.module.dunderAll = this.dunderAll.finish());
    if (names) this.module.listed = new Set(Object.freeze(names));
  }

  protected override visit(item: SimpleItem): void {
    super.visit(item);
    if (item.kind === "function" || item.kind === "class") return;
    if (item.kind === "dunderAll") this.dunderAll.apply(item, this.branch.parent === undefined);
    else if (item.kind === "assignment" && item.target === "__getattr__" && !this.module.isStub)
      this.module.lazyNames = lazyNamesIn(this.module, item.statement) ?? this.module.lazyNames;
    else if (item.kind === "delete" && item.names.includes("__all__")) this.dunderAll.delete();
    else if (item.kind === "importFrom" && item.aliases[0].name === "*")
      this.dunderAll.adoptFromStar(this.branch.get("__all__"), item.statement);
    else if (item.kind === "importFrom" && item.aliases.some(({ name, asname }) => (asname ?? name) === "__all__")) {
      const imported = this.branch.get("__all__")?.imported;
      this.dunderAll.adopt(imported?.name === "__all__" ? imported.module : undefined, item.statement);
    }
  }

  /** Whether the current statement runs whenever the module does. */
  protected get isCertainToRun(): boolean {
    return this.guardDepth === 0 && !this.branch.parent;
  }

  protected override passesAssert(test: Test): boolean {
    const passes = super.passesAssert(test);
    if (!passes && this.isCertainToRun) this.isUnreachable = true;
    return passes;
  }

  /**
   * `__all__` follows the same rule as any other name: the first branch that assigns it wins, and an `except` handler
   * assigns it only if nothing has yet.
   */
  protected override enterAlternatives(areHandlers: boolean): BranchRunner {
    const { dunderAll } = this;
    const { ignoresAssignments } = dunderAll;
    const assignments = areHandlers ? 0 : dunderAll.assignments;
    return (runBranch) => {
      dunderAll.ignoresAssignments = ignoresAssignments || dunderAll.assignments > assignments;
      const fallsThrough = runBranch();
      dunderAll.ignoresAssignments = ignoresAssignments;
      return fallsThrough;
    };
  }
}
