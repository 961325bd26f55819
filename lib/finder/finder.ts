import { oncePerLayout, type Settings } from "../environment/settings.js";
import { type StubWarning, type Warn, withoutRepeats } from "../errors.js";
import type { FileCache } from "../host/file-cache.js";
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

/** A module's location, and the files that it is read through. */
export interface FoundModule {
  readonly location: ModuleLocation;
  readonly files: FileCache;
}

interface SearchResult {
  readonly found: FoundModule | undefined;
  /** The folders that may hold submodules. */
  readonly portions: readonly Candidate[];
  /** For typeshed's third-party stubs: the warning, if another release is installed. */
  readonly versionMismatch: (() => StubWarning | undefined) | undefined;
  readonly winner: Candidate | undefined;
}

// Links can make folders without end, and no namespace package is nested this deep.
const maxNamespaceDepth = 4;

const rootCandidates = oncePer((roots: readonly Root[]) => roots.map(rootCandidate));

/** Finds modules one segment at a time, and remembers each outcome. */
export class Finder {
  private readonly results = new Map<string, SearchResult>();
  /** The modules whose stubs were held against the installed release. */
  private readonly checkedStubs = new Set<string>();
  private readonly warn: Warn;

  constructor(
    private readonly settings: Settings,
    private readonly steps: readonly Step[],
    readonly allowPyFiles: Settings["allowPyFiles"],
  ) {
    this.warn = withoutRepeats(settings.warn);
  }

  find(module: string): FoundModule | undefined {
    const result = this.resultOf(module);
    if (result?.versionMismatch) this.checkedStubs.add(module);
    const versionMismatch = result?.versionMismatch?.();
    if (versionMismatch) this.warn(versionMismatch);
    return result?.found;
  }

  /** Takes over from the finder of an earlier layout. Gives those of some modules for which the two differ. */
  takeOver(earlier: Finder, modules: Iterable<string>): string[] {
    const moved = [...modules].filter((module) => !isSameResult(earlier.results.get(module), this.resultOf(module)));
    // What is kept does not ask again, and would lose the warning.
    for (const module of earlier.checkedStubs) this.find(module);
    return moved;
  }

  /** Like {@link find}, with no warning about stubs that do not fit. */
  locate(module: string): ModuleLocation | undefined {
    return this.resultOf(module)?.found?.location;
  }

  /** What a module is read through, if it is found. */
  filesOf(module: string): FileCache | undefined {
    return this.resultOf(module)?.found?.files;
  }

  /** It may, even if it is not found itself: an untyped package can hold a stub. */
  mayHaveSubmodules(module: string): boolean {
    return Boolean(this.resultOf(module)?.portions.length);
  }

  /** The modules directly in a package, or with no package those at the top, in alphabetical order. */
  children(
    module?: string,
    isWanted: (name: string) => boolean = () => true,
    isSearched: (root: Root) => boolean = () => true,
  ): ModuleLocation[] {
    const places = module === undefined ? this.roots() : (this.resultOf(module)?.portions ?? []);
    const names = [...new Set([...places].filter(({ root }) => isSearched(root)).flatMap(namesIn))]
      .filter(isWanted)
      .sort();
    return names.flatMap((name) => this.locate(module === undefined ? name : `${module}.${name}`) ?? []);
  }

  /** A module and all below it. */
  *below(module: string): Iterable<ModuleLocation> {
    for (const { location } of this.all(module)) yield location;
  }

  /** Whether a folder without `__init__` has a module somewhere below it, and is not just data. */
  holdsModules({ module, path }: ModuleLocation, depth = 0): boolean {
    return (
      path !== undefined ||
      (depth < maxNamespaceDepth && this.children(module).some((child) => this.holdsModules(child, depth + 1)))
    );
  }

  /** Every module, with each package before what it holds, in alphabetical order. */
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

  /** The places where a top-level name is looked for, in order. A step is read only if the search gets that far. */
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
      name = result ? `${name}.${segment}` : segment;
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
    // A location may outlast this finder, and must not keep it alive.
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

/** Whether binding and resolving can tell no difference. */
function isSameResult(a: SearchResult | undefined, b: SearchResult | undefined): boolean {
  const [first, second] = [a?.found?.location, b?.found?.location];
  return (
    first?.path === second?.path &&
    first?.origin === second?.origin &&
    first?.isPackage === second?.isPackage &&
    !a?.portions.length === !b?.portions.length
  );
}

function printLocation(this: ModuleLocation): string {
  const { distribution } = this;
  return locationText(this) + (distribution ? `\n  from ${distribution.name} ${distribution.version}` : "");
}

export const stubFinder = oncePerLayout((settings) => new Finder(settings, stubSteps(settings), settings.allowPyFiles));

export const sourceFinder = oncePerLayout((settings) => new Finder(settings, sourceSteps(settings), true));
