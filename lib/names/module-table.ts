// Binds modules in the order that their star imports and `__all__` references need, and settles cycles of them.
import type { Reader, Settings } from "../environment/settings.js";
import {
  InvalidStubError,
  isAbout,
  LimitError,
  StubError,
  StubSyntaxError,
  type StubWarning,
  warningCodeFor,
} from "../errors.js";
import type { Finder } from "../finder/finder.js";
import { faultWarning, readModuleFile } from "../finder/reading.js";
import { bundledFiles } from "../host/bundled-typeshed.js";
import { remember } from "../support/memoize.js";
import { settleComponents } from "../support/strongly-connected.js";
import type { Outline } from "../syntax/outline/index.js";
import type { PythonFile } from "../syntax/python-file.js";
import { Dependents, allModules } from "./dependents.js";
import type { OtherModules } from "./imports.js";
import { bindModule, collectWarnings } from "./module-binder.js";
import { type MethodClassifier, type ModuleIdentity, ModuleScope } from "./scope.js";

type Result = ModuleScope | StubError;

/** A module bound with what was known at the time. */
interface Attempt {
  readonly result: Result;
  /** The modules whose names it asked for. */
  readonly dependencies: readonly string[];
  /** Those of them that were not settled yet. */
  readonly missing: readonly string[];
}

interface BoundModule {
  readonly result: Result;
  /** How many names were bound along the heaviest chain of imports that ends here. */
  readonly chainCost: number;
  /** Its first warning, or that of a module whose names it took. */
  readonly warning: StubWarning | undefined;
}

// Along a chain of star imports each module copies the names of all the later ones, which is quadratic.
const maxBoundNames = 1_000_000;
// Many modules can each copy one large module too. A copy of up to `fewNames` costs no more than an ordinary file.
const maxFreeCopies = 100;

export class ModuleTable implements Reader {
  private readonly bound = new Map<string, BoundModule>();
  /** How many names the larger star imports have bound, outside the bundled typeshed. */
  private copiedNames = 0;
  private readonly dependents = new Dependents();
  private readonly modulesByPath = new Map<string, Set<string>>();
  private readonly openFiles = new Map<PythonFile, ModuleScope>();

  private readonly tokens = new Map<string, { readonly module: string }>();
  /** The errors that were told as warnings, by message. */
  private readonly reportedErrors = new Map<string, StubWarning>();
  finder: Finder;

  /** @param currentFinder - Gives a new one for each layout. */
  constructor(
    readonly settings: Settings,
    private readonly currentFinder: () => Finder,
    private readonly methods: MethodClassifier,
  ) {
    this.finder = currentFinder();
    settings.readers.add(this);
  }

  /** Notes that what is worked out for one module may depend on another: on its text, or on where and whether it is found. */
  addDependency(dependent: string, module: string): void {
    this.dependents.add(dependent, module);
  }

  /** A key for a module, bound or not, that lasts until a change reaches it. Each layout has a location of its own. */
  tokenOf(module: string): { readonly module: string } {
    return remember(this.tokens, module, () => ({ module }));
  }

  forget(paths: readonly string[]): string[] | undefined {
    this.openFiles.forEach((scope) => (scope.isStale = true));
    this.openFiles.clear();
    const [earlier, finder] = [this.finder, this.currentFinder()];
    const moved =
      finder === earlier
        ? []
        : finder.takeOver(earlier, new Set([...this.bound.keys(), ...this.dependents.dependencies]));
    const edited = paths.flatMap((path) => [...(this.modulesByPath.get(path) ?? [])]);
    for (const path of paths) this.modulesByPath.delete(path);
    const affected = this.dependents.takeAffected([...moved, ...edited]);
    if (affected.has(allModules)) return undefined;

    const forgottenPaths = [...affected].flatMap((module) => {
      const result = this.bound.get(module)?.result;
      this.bound.delete(module);
      this.tokens.delete(module);
      if (result instanceof ModuleScope) {
        result.isStale = true;
        this.copiedNames -= this.copiesIn(result);
      }
      return (result && earlier.locate(module)?.path) ?? [];
    });
    this.finder = finder;
    // An error is told again if its file is still broken.
    const stale = [...paths, ...forgottenPaths];
    for (const [message, warning] of this.reportedErrors)
      if (stale.some((path) => isAbout(warning, path))) this.reportedErrors.delete(message);
    return forgottenPaths;
  }

  warnings(): StubWarning[] {
    const own = [...this.bound.values()].flatMap(({ result }) =>
      result instanceof ModuleScope ? result.warnings : [],
    );
    return [...own, ...this.reportedErrors.values()];
  }

  /** Tells once of a broken file that was only part of an answer. */
  reportAsWarning(error: StubError): void {
    remember(this.reportedErrors, error.message, (message) => {
      const place = error instanceof StubSyntaxError ? { path: error.path, line: error.line } : undefined;
      const warning = { code: warningCodeFor(error), message, ...place };
      this.settings.warn(warning);
      return warning;
    });
  }

  /** A file that is being typed, bound with its faults mended and untold. No other module sees it so. */
  bindOpenFile(identity: ModuleIdentity & { readonly file: PythonFile }): ModuleScope {
    const { file } = identity;
    return remember(this.openFiles, file, () => {
      const others = this.others((module) =>
        module === identity.name ? undefined : (this.bound.get(module) ?? this.bindOnDemand(module))?.result,
      );
      const scope = new ModuleScope({ ...identity, file: file.tolerant }, this.settings, this.methods);
      scope.isOpenFile = true;
      return bindModule(scope, file.tolerant.outline, others);
    });
  }

  /** A module's names. `undefined` if it is not found; throws if its file is broken. */
  get(module: string): ModuleScope | undefined {
    const bound = this.bound.get(module) ?? this.bindOnDemand(module);
    if (bound?.result instanceof StubError) throw bound.result;
    if (bound?.warning && this.settings.raiseOnWarnings) throw new InvalidStubError(bound.warning);
    return bound?.result;
  }

  /** Binds an outline that stands for a module, and is not its file. */
  bindOutline(identity: ModuleIdentity, outline: Outline): ModuleScope {
    const others = this.others((module) => (this.bound.get(module) ?? this.bindOnDemand(module))?.result);
    const scope = bindModule(new ModuleScope(identity, this.settings, this.methods), outline, others);
    collectWarnings(scope);
    scope.reportWarnings();
    return scope;
  }

  private bindOnDemand(module: string): BoundModule | undefined {
    if (!this.finder.find(module)) return undefined;
    const first = this.attemptBinding(module);
    const attempts = new Map<string, Attempt>().set(module, first);
    if (first.dependencies.length === 0 && first.result instanceof ModuleScope) {
      // Most modules depend on no other, and need no search.
      collectWarnings(first.result);
      this.bound.set(module, { result: first.result, chainCost: 0, warning: first.result.warnings.at(0) });
    } else this.bindWithDependencies(module, attempts);
    // `onWarning` runs last, since it may ask questions of its own. Under `raiseOnWarnings`, `get` throws instead.
    for (const name of this.settings.raiseOnWarnings ? [] : attempts.keys()) {
      const result = this.bound.get(name)?.result;
      if (result instanceof ModuleScope) result.reportWarnings();
    }
    return this.bound.get(module);
  }

  private bindWithDependencies(module: string, attempts: Map<string, Attempt>): void {
    // A draft is out of date once one of the modules that it had to do without has been settled.
    const isCurrent = (attempt: Attempt): boolean => !attempt.missing.some((name) => this.bound.has(name));
    settleComponents(module, {
      isSettled: (name) => this.bound.has(name),
      dependencies: (name) => {
        const known = attempts.get(name);
        const attempt = known && isCurrent(known) ? known : this.attemptBinding(name);
        attempts.set(name, attempt);
        return attempt.dependencies;
      },
      settle: (component) => this.bindComponent(component, attempts),
    });
  }

  private bindComponent(component: readonly string[], attempts: Map<string, Attempt>): void {
    const members = new Map(component.map((name) => [name, attempts.get(name) ?? this.attemptBinding(name)]));
    const imported = [...members.values()].flatMap(({ dependencies }) =>
      dependencies.flatMap((name) => this.bound.get(name) ?? []),
    );
    const work = members.size > 1 ? this.reachFixedPoint(members) : 0;
    const scopes = [...members.values()].flatMap(({ result }) => (result instanceof ModuleScope ? result : []));
    const own = imported.length > 0 ? scopes.reduce((sum, scope) => sum + scope.bindings.size, 0) : 0;
    const chain = work + own + imported.reduce((most, bound) => Math.max(most, bound.chainCost), 0);
    const chainCost = chain <= maxBoundNames && this.reserveCopies(scopes) ? chain : Infinity;

    scopes.forEach(collectWarnings);
    const inherited =
      scopes.find((scope) => scope.warnings.length > 0)?.warnings[0] ??
      imported.find((bound) => bound.warning)?.warning;
    for (const [name, { result }] of members) {
      const warning = (result instanceof ModuleScope ? result.warnings.at(0) : undefined) ?? inherited;
      const bound = { result: chainCost > maxBoundNames ? this.tooManyNamesError(name) : result, chainCost, warning };
      this.bound.set(name, bound);
      // What was refused must not stay in memory until the search ends.
      attempts.set(name, { result: bound.result, dependencies: [], missing: [] });
    }
  }

  private copiesIn({ name, starCount }: ModuleScope): number {
    return starCount > maxFreeCopies && this.finder.filesOf(name) !== bundledFiles() ? starCount : 0;
  }

  private reserveCopies(scopes: readonly ModuleScope[]): boolean {
    const total = scopes.reduce((sum, scope) => sum + this.copiesIn(scope), this.copiedNames);
    if (total <= maxBoundNames) this.copiedNames = total;
    return total <= maxBoundNames;
  }

  /**
   * Binds the modules of a cycle again until none of them changes, and returns how many names that took. They start
   * from nothing and in an order of their own, so it does not matter which one was asked for.
   */
  private reachFixedPoint(members: Map<string, Attempt>): number {
    const importers = new Map([...members.keys()].map((name) => [name, [] as string[]]));
    const order = new Set([[...members.keys()].sort()[0]]);
    for (const name of order) {
      for (const dependency of members.get(name)?.dependencies ?? []) {
        importers.get(dependency)?.push(name);
        if (members.has(dependency)) order.add(dependency);
      }
    }

    const current = new Map<string, Result>();
    const pending = new Set([...order].reverse());
    let work = 0;
    for (const name of pending) {
      pending.delete(name);
      const attempt = this.attemptBinding(name, current);
      const hasChanged = exportsKey(attempt.result) !== exportsKey(current.get(name));
      current.set(name, attempt.result);
      members.set(name, attempt);
      work += 1 + (attempt.result instanceof ModuleScope ? attempt.result.bindings.size : 0);
      if (work > maxBoundNames) break;
      if (hasChanged) importers.get(name)?.forEach((importer) => pending.add(importer));
    }
    return work;
  }

  private attemptBinding(name: string, cycle?: ReadonlyMap<string, Result>): Attempt {
    const dependencies = new Set<string>();
    const others = this.others((module) => {
      dependencies.add(module);
      return module === name ? undefined : (cycle?.get(module) ?? this.bound.get(module)?.result);
    }, name);
    try {
      const identity = this.identityOf(name);
      const scope = new ModuleScope(identity, this.settings, this.methods);
      if (identity.file?.isTolerant) for (const fault of identity.file.faults) scope.warnings.push(faultWarning(fault));
      const result = bindModule(scope, identity.file?.outline ?? [], others);
      const requested = [...dependencies];
      return { result, dependencies: requested, missing: requested.filter((module) => !this.bound.has(module)) };
    } catch (error) {
      if (error instanceof StubError) return { result: error, dependencies: [], missing: [] };
      throw error;
    }
  }

  private identityOf(name: string): ModuleIdentity {
    const found = this.finder.find(name);
    const { path, isPackage = false } = found?.location ?? {};
    if (path !== undefined && found?.files !== bundledFiles())
      remember(this.modulesByPath, path, () => new Set<string>()).add(name);
    const file = path === undefined || !found ? undefined : readModuleFile(this.settings, found.files, path);
    if (this.settings.raiseOnWarnings && found?.files !== bundledFiles()) file?.checkSyntax();
    return { name, path, isPackage, file };
  }

  /** Binding asks whether a module exists before it asks for its names, so that is where a `user` is noted. */
  private others(scopeOf: OtherModules["scopeOf"], dependent?: string): OtherModules {
    const exists = (module: string): boolean => {
      if (dependent !== undefined) this.addDependency(dependent, module);
      return this.finder.find(module) !== undefined;
    };
    return { exists, scopeOf };
  }

  private tooManyNamesError(module: string): LimitError {
    const place = this.finder.find(module)?.location.path ?? module;
    return new LimitError(
      `${place}: with those of this module, star imports would bind more than ${maxBoundNames.toLocaleString("en")} names in all`,
    );
  }
}

/** All that importers can see of a module, in a form that can be compared. */
function exportsKey(result: Result | undefined): string | undefined {
  if (!(result instanceof ModuleScope)) return result?.message;
  const names = result.starNames.map((name) => (result.bindings.get(name)?.isExported === false ? `${name}!` : name));
  return `${names.sort().join()} ${result.dunderAll?.join()}`;
}
