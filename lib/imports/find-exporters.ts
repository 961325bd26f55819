// Finds the modules that a name can be imported from, as an editor's auto-import does.
import { isTestModule } from "../describe/public-modules.js";
import type { Finder } from "../finder/finder.js";
import type { ModuleLocation } from "../finder/location.js";
import { lineage } from "../finder/module-name.js";
import { bundledFiles, storedExporters } from "../host/bundled-typeshed.js";
import { isPrivate } from "../names/scope.js";
import { oncePer } from "../support/memoize.js";
import { definedAs, type Found } from "../resolver/found.js";
import type { Lookup } from "../resolver/lookup.js";
import { publicNames } from "../resolver/public-names.js";

type ModuleTest = (module: string) => boolean;

interface Exporter {
  readonly location: ModuleLocation;
  readonly found: Found;
  /** The module's rank in the bundled index, which is ordered by how often typeshed itself imports the name from it. */
  readonly popularity: number;
  /** The module that first binds the name, if the exporter gets it through `import *`. */
  readonly starOrigin: string | undefined;
}

/**
 * The modules that export `name`, best first. Private modules are listed only if no public module exports it.
 *
 * @param isRead - If given, the search is a quick one: of the installed packages, it reads only the top modules that
 * pass this test.
 */
export function exportersOf(lookup: Lookup, name: string, isRead?: ModuleTest): string[] {
  const { finder, settings } = lookup.modules;
  const indexed = settings.typeshed.isBundled ? storedExporters(name, settings.thirdPartyStubs) : [];
  const candidates = new Set([
    ...indexed.filter((module) => finder.filesOf(module) === bundledFiles()),
    ...candidateModules(lookup, name, isRead),
  ]);
  const exporters = [...candidates].flatMap((module, popularity): Exporter[] => {
    const location = finder.locate(module);
    const found = location && lookup.tolerateBrokenFile(() => exportedBy(lookup, module, name));
    if (!found) return [];
    const starOrigin = lookup.modules.get(module)?.bindings.get(name)?.starOrigin;
    return [{ location, found, popularity: Math.min(popularity, indexed.length), starOrigin }];
  });
  const isPublic = ({ location }: Exporter): boolean =>
    !location.module.split(".").some((segment) => segment.startsWith("_"));
  return ranked(finder, exporters.some(isPublic) ? exporters.filter(isPublic) : exporters);
}

function exportedBy(lookup: Lookup, module: string, name: string): Found | undefined {
  const scope = lookup.modules.get(module);
  const submodule = lookup.module(`${module}.${name}`);
  if (!scope?.bindings.has(name) && !scope?.lazyNames?.has(name) && !scope?.listed.has(name)) return submodule;
  const found = lookup.name(module, name);
  const isPublic = found && scope && (found.isExported || [...publicNames(lookup, scope)].includes(name));
  // A private name was asked for on purpose, so the module that defines it counts too.
  return isPublic || (isPrivate(name) && found?.via.length === 0) ? found : submodule;
}

const unbundledTopModules = (finder: Finder, isRead?: ModuleTest): ModuleLocation[] =>
  finder.children(undefined, isRead, ({ files }) => files !== bundledFiles());

/** All modules outside the bundled typeshed. */
const unbundledModules = oncePer((finder: Finder): ModuleLocation[] =>
  unbundledTopModules(finder)
    .flatMap(({ module }) => [...finder.below(module)])
    .filter(({ module }) => finder.filesOf(module) !== bundledFiles()),
);

/** The project's own modules, and the top modules of some installed packages. */
const shallowModules = (finder: Finder, isRead: ModuleTest): ModuleLocation[] =>
  [
    ...finder
      .children(undefined, undefined, ({ origin }) => origin === "sourceRoot")
      .flatMap(({ module }) => [...finder.below(module)]),
    ...unbundledTopModules(finder, isRead),
  ].filter(({ module }) => finder.filesOf(module) !== bundledFiles());

/** The unbundled modules that may export `name`. A file is parsed only if it contains the word or a star import. */
function candidateModules(lookup: Lookup, name: string, isRead: ModuleTest | undefined): string[] {
  const { finder } = lookup.modules;
  const modules = isRead ? shallowModules(finder, isRead) : unbundledModules(finder);
  const holders = modules.flatMap(({ module, path, origin }) => {
    const followsStars = !isRead || origin === "sourceRoot";
    const file = path === undefined ? undefined : finder.filesOf(module)?.pythonFile(path);
    return lookup.tolerateBrokenFile(() => file?.hasWord(name) || (followsStars && file?.hasStarImport)) ? module : [];
  });
  const parents = modules.flatMap(({ module }) =>
    module.endsWith(`.${name}`) ? module.slice(0, -name.length - 1) : [],
  );
  return [...holders, ...parents];
}

const depthOf = (module: string): number => module.split(".").length;

function ranked(finder: Finder, exporters: readonly Exporter[]): string[] {
  const keys = exporters.map(({ location, found, popularity, starOrigin }) => {
    const { module, origin } = location;
    // A package that re-exports the name from its submodules takes the best rank among them.
    const below = exporters.filter(
      (other) =>
        other.location.module.startsWith(`${module}.`) && definedAs(other.found.target) === definedAs(found.target),
    );
    // A standard module may be a facade for another, as `os.path` is for `posixpath`. The facade ranks just ahead.
    const isFacade = origin === "stdlib" && starOrigin !== undefined && depthOf(starOrigin) < depthOf(module);
    const passed = isFacade ? [...found.via, definedAs(found.target)].map((name) => name.replace(/\.[^.]*$/, "")) : [];
    const behind = exporters
      .filter((other) => other.location !== location && passed.includes(other.location.module))
      .map((other) => other.popularity - 0.5);
    const isUninstalled = origin === "thirdPartyStubs" && location.distribution?.installedVersion === undefined;
    const tier = isUninstalled
      ? 4
      : lineage(module).some((outer) => isTestModule(finder, outer))
        ? 3
        : origin === "sourceRoot"
          ? 0
          : origin === "stdlib"
            ? 1
            : 2;
    return {
      module,
      key: [
        tier,
        Math.min(popularity, ...below.map((other) => other.popularity), ...behind),
        depthOf(module),
        found.via.length,
      ],
    };
  });
  const compare = (a: readonly number[], b: readonly number[]): number =>
    a.map((part, index) => part - b[index]).find(Boolean) ?? 0;
  return keys.sort((a, b) => compare(a.key, b.key) || (a.module < b.module ? -1 : 1)).map(({ module }) => module);
}
