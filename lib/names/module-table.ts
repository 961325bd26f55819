// Binds modules on demand and caches them. A module is bound after the modules that it needs for star imports and for
// `__all__`. Modules in a cycle are bound repeatedly until they reach a fixed point.
import type { DependentCache, Settings } from "../environment/settings.js";
import {
  InvalidStubError,
  mentionsFile,
  LimitError,
  StubError,
  StubSyntaxError,
  type StubWarning,
  warningCodeFor,
} from "../errors.js";
import type { Finder } from "../finder/finder.js";
import { syntaxErrorWarning, readModuleFile } from "../finder/reading.js";
import { bundledFiles } from "../host/bundled-typeshed.js";
import { remember } from "../support/memoize.js";
import { visitComponents } from "../support/strongly-connected.js";
import type { Outline } from "../syntax/outline/index.js";
import type { PythonFile } from "../syntax/python-file.js";
import { allModules, Dependents } from "./dependents.js";
import type { OtherModules } from "./imports.js";
import { bindModule, collectWarnings } from "./module-binder.js";
import { type CursorBranches, OpenFileBinder } from "./open-file-binder.js";
import { type MethodClassifier, type ModuleIdentity, ModuleScope } from "./scope.js";

type Result = ModuleScope | StubError;

/** A provisional result of binding a module, whose dependencies may not all have been bound yet. */
interface Attempt {
  readonly result: Result;
  /** The modules whose scopes the binder asked for. */
  readonly dependencies: readonly string[];
  /** The dependencies that had no final result yet. */
  readonly missing: readonly string[];
}

/** The final result of binding a module. */
interface BoundModule {
  readonly result: Result;
  /** How many names were bound along the most expensive chain of imports that ends at this module. */
  readonly chainCost: number;
  /** The module's first warning, or else the first warning of a module whose names it imported. */
  readonly warning: StubWarning | undefined;
}

// In a chain of star imports, each module copies the names of all later modules, which takes quadratic time.
const maxBoundNames = 1_000_000;
// Many modules may also each copy one large module, so copies are limited in total too. Copying up to this many names
// costs no more than an ordinary file, and is not counted.
const maxFreeCopies = 100;

/** The cache of bound modules, with the dependencies between them that invalidation needs. */
export class ModuleTable implements DependentCache {
  private readonly bound = new Map<string, BoundModule>();
  /** How many names the larger star imports have bound, outside the bundled typeshed. */
  private copiedNames = 0;
  private readonly dependents = new Dependents();
  private readonly modulesByPath = new Map<string, Set<string>>();
  private readonly openFiles = new Map<PythonFile, Map<string, OpenFile>>();

  private readonly tokens = new Map<string, { readonly module: string }>();
  /** The errors that have been reported as warnings, keyed by message. */
  private readonly reportedErrors = new Map<string, StubWarning>();
  finder: Finder;

  /** @param currentFinder - Returns the finder, which is replaced whenever the layout of the files changes. */
  constructor(
    readonly settings: Settings,
    private readonly currentFinder: () => Finder,
    private readonly methods: MethodClassifier,
  ) {
    this.finder = currentFinder();
    settings.dependentCaches.add(this);
  }

  /** Records that results for `dependent` may depend on `module`: on its text, its location or its existence. */
  addDependency(dependent: string, module: string): void {
    this.dependents.add(dependent, module);
  }

  /**
   * Returns a cache key for a module, bound or not, that stays the same until a change affects the module. A
   * `ModuleLocation` cannot serve as the key, because each new finder creates its own.
   */
  cacheKeyOf(module: string): { readonly module: string } {
    return remember(this.tokens, module, () => ({ module }));
  }

  /**
   * Invalidates the modules that changes to some files affect, and returns their paths. Returns `undefined` if every
   * module is affected.
   */
  forget(paths: readonly string[]): string[] | undefined {
    for (const variants of this.openFiles.values()) for (const { scope } of variants.values()) scope.isStale = true;
    this.openFiles.clear();
    const [earlier, finder] = [this.finder, this.currentFinder()];
    const moved =
      finder === earlier
        ? []
        : finder.replaceFinder(earlier, new Set([...this.bound.keys(), ...this.dependents.dependencies]));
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
    // Forget the errors of these files, so that a file that is still broken is reported again.
    const stale = [...paths, ...forgottenPaths];
    for (const [message, warning] of this.reportedErrors)
      if (stale.some((path) => mentionsFile(warning, path))) this.reportedErrors.delete(message);
    return forgottenPaths;
  }

  warnings(): StubWarning[] {
    const own = [...this.bound.values()].flatMap(({ result }) =>
      result instanceof ModuleScope ? result.warnings : [],
    );
    return [...own, ...this.reportedErrors.values()];
  }

  /** Reports an error as a warning, once. This is for a broken file that affects only part of an answer. */
  reportAsWarning(error: StubError): void {
    remember(this.reportedErrors, error.message, (message) => {
      const place = error instanceof StubSyntaxError ? { path: error.path, line: error.line } : undefined;
      const warning = { code: warningCodeFor(error), message, ...place };
      this.settings.warn(warning);
      return warning;
    });
  }

  /**
   * Binds a file that is open in an editor. Syntax errors are recovered from and not reported. Modules that import the
   * file never see this scope.
   */
  bindOpenFile(identity: ModuleIdentity & { readonly file: PythonFile }, cursorBranches: CursorBranches): ModuleScope {
    const { file } = identity;
    const variants = remember(this.openFiles, file, () => new Map<string, OpenFile>());
    const variantFor = (branches: CursorBranches): OpenFile =>
      remember(variants, [...branches].join(), () => {
        const others = this.others((module) =>
          module === identity.name ? undefined : (this.bound.get(module) ?? this.bindOnDemand(module))?.result,
        );
        const scope = new ModuleScope({ ...identity, file: file.tolerant }, this.settings, this.methods);
        scope.isOpenFile = true;
        const binder = new OpenFileBinder(scope, others, branches);
        binder.bind(file.tolerant.outline);
        return { scope, deadBranches: binder.deadBranches };
      });
    // The file is bound once more only for a cursor in a branch that cannot run.
    const { scope, deadBranches } = variantFor(new Map());
    const isInDeadBranch = [...cursorBranches].some(([line, index]) => deadBranches.get(line)?.includes(index));
    return isInDeadBranch ? variantFor(cursorBranches).scope : scope;
  }

  /** Returns a module's scope, or `undefined` if the module is not found. Throws if its file is broken. */
  get(module: string): ModuleScope | undefined {
    const bound = this.bound.get(module) ?? this.bindOnDemand(module);
    if (!bound) return undefined;
    const { result, warning } = bound;
    // This is the hottest path, and `instanceof StubError` would run that class's own, slower test.
    if (!(result instanceof ModuleScope)) throw result;
    if (warning && this.settings.raiseOnWarnings) throw new InvalidStubError(warning);
    return result;
  }

  /** A module's scope, if it is bound already and has no error or warning. */
  peek(module: string): ModuleScope | undefined {
    const bound = this.bound.get(module);
    return bound && !bound.warning && bound.result instanceof ModuleScope ? bound.result : undefined;
  }

  /** Binds the given outline as a module, in place of the module's file. The result is not cached. */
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
      // Most modules have no dependencies, so they can skip the search for cycles.
      collectWarnings(first.result);
      this.bound.set(module, { result: first.result, chainCost: 0, warning: first.result.warnings.at(0) });
    } else this.bindWithDependencies(module, attempts);
    // Warnings come last, since `onWarning` may call back into the resolver. With `raiseOnWarnings`, `get` throws them.
    for (const name of this.settings.raiseOnWarnings ? [] : attempts.keys()) {
      const result = this.bound.get(name)?.result;
      if (result instanceof ModuleScope) result.reportWarnings();
    }
    return this.bound.get(module);
  }

  private bindWithDependencies(module: string, attempts: Map<string, Attempt>): void {
    // An attempt is out of date once one of its missing dependencies has been bound.
    const isCurrent = (attempt: Attempt): boolean => !attempt.missing.some((name) => this.bound.has(name));
    visitComponents(module, {
      isFinished: (name) => this.bound.has(name),
      dependencies: (name) => {
        const known = attempts.get(name);
        const attempt = known && isCurrent(known) ? known : this.attemptBinding(name);
        attempts.set(name, attempt);
        return attempt.dependencies;
      },
      finish: (component) => this.bindComponent(component, attempts),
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
      // Replace the attempt, so that a scope that exceeded the limit is freed before the search ends.
      attempts.set(name, { result: bound.result, dependencies: [], missing: [] });
    }
  }

  private copiesIn({ name, starCount }: ModuleScope): number {
    return starCount > maxFreeCopies && this.finder.filesOf(name) !== bundledFiles() ? starCount : 0;
  }

  /** Adds the scopes' star-imported names to the total. Returns false, and adds nothing, if that exceeds the limit. */
  private reserveCopies(scopes: readonly ModuleScope[]): boolean {
    const total = scopes.reduce((sum, scope) => sum + this.copiesIn(scope), this.copiedNames);
    if (total <= maxBoundNames) this.copiedNames = total;
    return total <= maxBoundNames;
  }

  /**
   * Binds the modules of a cycle repeatedly until none changes, and returns how many names that bound in all. The
   * iteration starts from empty modules in a fixed order, so the result does not depend on which module was requested
   * first.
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
      if (identity.file?.isTolerant)
        for (const fault of identity.file.syntaxErrors) scope.warnings.push(syntaxErrorWarning(fault));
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

  /** The binder always calls `exists` before `scopeOf`, so `exists` is where the dependency is recorded. */
  private others(scopeOf: OtherModules["scopeOf"], dependent?: string): OtherModules {
    const exists = (module: string): boolean => {
      if (dependent !== undefined) this.addDependency(dependent, module);
      return this.finder.find(module) !== undefined;
    };
    return { exists, scopeOf };
  }

  private tooManyNamesError(module: string): LimitError {
    const place = this.finder.find(module)?.location.path ?? module;
    const limit = maxBoundNames.toLocaleString("en");
    return new LimitError(
      `${place}: with those of this module, star imports would bind more than ${limit} names in all`,
    );
  }
}

/** Serializes everything that importers can see of a module, so that two attempts can be compared. */
function exportsKey(result: Result | undefined): string | undefined {
  if (!(result instanceof ModuleScope)) return result?.message;
  const names = result.starNames.map((name) => (result.bindings.get(name)?.isExported === false ? `${name}!` : name));
  return `${names.sort().join()} ${result.dunderAll?.join()}`;
}

interface OpenFile extends Pick<OpenFileBinder, "deadBranches"> {
  readonly scope: ModuleScope;
}
