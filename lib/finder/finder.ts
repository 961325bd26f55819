import { oncePerFileLayout, type Settings } from "../environment/settings.js";
import { type StubWarning, type Warn, withoutRepeats } from "../errors.js";
import type { FileCache } from "../host/file-cache.js";
import { detached } from "../support/detached.js";
import { printable } from "../support/repl-printing.js";
import { once, oncePer } from "../support/memoize.js";
import { type Candidate, namesIn, rootCandidate } from "./candidate.js";
import { type Selection, selectCandidate, isVisible, isThirdParty, originOf } from "./precedence.js";
import { LinkBudget } from "./link-budget.js";
import { locationText, type ModuleLocation } from "./location.js";
import { moduleSegments } from "./module-name.js";
import { placesWith } from "./name-index.js";
import { type Root, sourceSteps, type Step, stubSteps } from "./steps.js";
import { describedDistribution, versionMismatchOf } from "./stub-versions.js";

/** A module's location, and the file cache to read it from. */
export interface FoundModule {
  readonly location: ModuleLocation;
  readonly files: FileCache;
}

interface SearchResult {
  readonly found: FoundModule | undefined;
  /** The folders that may hold submodules. */
  readonly portions: readonly Candidate[];
  /** For typeshed's third-party stubs: gives a warning if the installed release is not the one that they describe. */
  readonly versionMismatch: (() => StubWarning | undefined) | undefined;
  readonly winner: Candidate | undefined;
}

// Links can nest folders endlessly, and no real namespace package is deeper than this.
const maxNamespaceDepth = 4;

const rootCandidates = oncePer((roots: readonly Root[]) => roots.map(rootCandidate));

/** Finds modules one segment of the dotted name at a time, and caches each result. */
export class Finder {
  private readonly results = new Map<string, SearchResult>();
  /** The modules whose stubs were checked against the version of the installed release. */
  private readonly checkedStubs = new Set<string>();
  private readonly warn: Warn;

  constructor(
    private readonly settings: Settings,
    private readonly steps: readonly Step[],
    readonly allowPyFiles: Settings["allowPyFiles"],
  ) {
    this.warn = withoutRepeats(settings.warn);
  }

  /** Finds a module, and warns if its stubs were written for another release than the installed one. */
  find(module: string): FoundModule | undefined {
    const result = this.resultOf(module);
    if (result?.versionMismatch) this.checkedStubs.add(module);
    const versionMismatch = result?.versionMismatch?.();
    if (versionMismatch) this.warn(versionMismatch);
    return result?.found;
  }

  /** Replaces the finder of an earlier file layout. Returns those of `modules` that are now found differently. */
  replaceFinder(earlier: Finder, modules: Iterable<string>): string[] {
    const moved = [...modules].filter((module) => !isSameResult(earlier.results.get(module), this.resultOf(module)));
    // Modules that stay cached are not looked up again, so their version warnings are repeated here.
    for (const module of earlier.checkedStubs) this.find(module);
    return moved;
  }

  /** Like {@link find}, but never warns about the version of the stubs. */
  locate(module: string): ModuleLocation | undefined {
    return this.resultOf(module)?.found?.location;
  }

  /** The file cache to read a module from, if the module is found. */
  filesOf(module: string): FileCache | undefined {
    return this.resultOf(module)?.found?.files;
  }

  /** A module may have submodules even if it is not found itself: an untyped package can contain a stub. */
  mayHaveSubmodules(module: string): boolean {
    return Boolean(this.resultOf(module)?.portions.length);
  }

  /** The folders that may hold the submodules of a package. */
  portionsOf(module: string): readonly Candidate[] {
    return this.resultOf(module)?.portions ?? [];
  }

  /** The direct submodules of a package, or the top-level modules if none is given, in alphabetical order. */
  children(
    module?: string,
    isWanted: (name: string) => boolean = () => true,
    isSearched: (root: Root) => boolean = () => true,
  ): ModuleLocation[] {
    const places = module === undefined ? this.roots() : this.portionsOf(module);
    const names = [...new Set([...places].filter(({ root }) => isSearched(root)).flatMap(namesIn))]
      .filter(isWanted)
      .sort();
    return names.flatMap((name) => this.locate(module === undefined ? name : `${module}.${name}`) ?? []);
  }

  /** A module and its submodules at any depth. */
  *below(module: string): Iterable<ModuleLocation> {
    for (const { location } of this.all(module)) yield location;
  }

  /** Whether a location is or contains a real module. A folder without `__init__` may hold only data. */
  holdsModules({ module, path }: ModuleLocation, depth = 0): boolean {
    return (
      path !== undefined ||
      (depth < maxNamespaceDepth && this.children(module).some((child) => this.holdsModules(child, depth + 1)))
    );
  }

  /** Every module, or `only` and its submodules, in alphabetical order. A package precedes its submodules. */
  *all(only?: string): Iterable<FoundModule> {
    const pending: [module: string, parent: SearchResult | undefined][] = [];
    const addChildren = (prefix: string, places: Iterable<Candidate>, parent?: SearchResult): void => {
      const names = [...new Set([...places].flatMap(namesIn))].sort().reverse();
      for (const name of names) pending.push([prefix + name, parent]);
    };
    const links = new LinkBudget(this.warn);
    if (only === undefined) addChildren("", this.roots());
    else if (this.resultOf(only)) pending.push([only, undefined]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const result = this.decide(...next);
      const { found, winner } = result;
      const portions = result.portions.filter((portion) => links.allows(portion));
      if (found && winner && (winner.shape === "module" ? links.allows(winner) : portions.includes(winner)))
        yield found;
      if (portions.length > 0) addChildren(`${next[0]}.`, portions, result);
    }
  }

  /** The roots to search for a top-level name, in order. A step is evaluated only if the search gets that far. */
  *roots(name?: string): Iterable<Candidate> {
    for (const step of this.steps) yield* rootCandidates(step(name));
  }

  private *rootsWith(name: string): Iterable<Candidate> {
    for (const step of this.steps) yield* placesWith(name, rootCandidates(step(name)));
  }

  private resultOf(module: string): SearchResult | undefined {
    return this.results.get(module) ?? this.search(module);
  }

  private search(module: string): SearchResult | undefined {
    let result: SearchResult | undefined;
    let name = "";
    for (const segment of moduleSegments(module) ?? []) {
      if (result?.portions.length === 0) return undefined;
      name = detached(result ? `${name}.${segment}` : segment);
      result = this.decide(name, result);
    }
    return result;
  }

  private decide(module: string, parent: SearchResult | undefined): SearchResult {
    let result = this.results.get(module);
    if (!result) {
      const name = module.slice(module.lastIndexOf(".") + 1);
      const places = parent ? placesWith(name, parent.portions) : this.rootsWith(name);
      const selection = selectCandidate(name, places, this.allowPyFiles, false);
      const portions = selection.candidates.filter((candidate) => isVisible(candidate) && candidate.shape !== "module");
      const { winner } = selection;
      const versionMismatch =
        winner && isThirdParty(winner) ? once(() => versionMismatchOf(this.settings, selection)) : undefined;
      this.results.set(
        module,
        (result = { found: this.foundModule(module, selection), portions, versionMismatch, winner }),
      );
    }
    return result;
  }

  private foundModule(module: string, selection: Selection): FoundModule | undefined {
    // A location may outlive this finder, so its getter must not capture `this`.
    const { settings } = this;
    const { winner } = selection;
    if (!winner) return undefined;
    const { root, file: path, shape } = winner;
    const origin = originOf(winner, this.allowPyFiles);
    const location: ModuleLocation = { module, path, origin, isPackage: shape !== "module" };
    if (
      path !== undefined &&
      (root.origin === "stubPackage" || root.origin === "package" || root.origin === "thirdPartyStubs")
    ) {
      Object.defineProperty(location, "distribution", {
        get: once(() => describedDistribution(settings, selection)),
        enumerable: true,
      });
    }
    return { location: printable(location, printLocation), files: root.files };
  }
}

/** Whether two results are the same in every way that the binder and the resolver can observe. */
function isSameResult(a: SearchResult | undefined, b: SearchResult | undefined): boolean {
  const [first, second] = [a?.found?.location, b?.found?.location];
  return (
    first?.path === second?.path &&
    first?.origin === second?.origin &&
    first?.isPackage === second?.isPackage &&
    !a?.portions.length === !b?.portions.length
  );
}

/** How a location prints in the REPL. */
export function printLocation(this: ModuleLocation): string {
  const { distribution } = this;
  return locationText(this) + (distribution ? `\n  from ${distribution.name} ${distribution.version}` : "");
}

/** The finder of the files that describe modules: stubs and typed sources. */
export const stubFinder = oncePerFileLayout(
  (settings) => new Finder(settings, stubSteps(settings), settings.allowPyFiles),
);

/** The finder of the `.py` files that Python would run. */
export const sourceFinder = oncePerFileLayout((settings) => new Finder(settings, sourceSteps(settings), true));
