// Finds a module that Python can import, whether or not anything describes its types.
import { oncePerFileLayout, type Settings } from "../environment/settings.js";
import { once, oncePer } from "../support/memoize.js";
import { printable } from "../support/repl-printing.js";
import { type Candidate, rootCandidate } from "./candidate.js";
import { distributionOf } from "./distribution.js";
import { Finder, printLocation, sourceFinder, stubFinder } from "./finder.js";
import type { ModuleLocation } from "./location.js";
import { moduleSegments } from "./module-name.js";
import { stubSteps } from "./steps.js";

const untypedFinder = oncePerFileLayout((settings) => new Finder(settings, stubSteps(settings), true));

/**
 * Locates a module by its stub if it has one. Otherwise it may be a part of the environment's standard library that
 * typeshed lacks, an untyped `.py`, a compiled extension or a namespace package.
 */
export function locateInstalled(settings: Settings, module: string): ModuleLocation | undefined {
  const typed = stubFinder(settings).locate(module);
  if (typed?.path !== undefined) return typed;
  const source = sourceFinder(settings).locate(module);
  if (source?.origin === "stdlib" && source.path !== undefined && !isRuledOut(settings, module)) return source;
  const untyped = untypedFinder(settings).locate(module);
  return untyped?.path === undefined ? (locateCompiled(settings, module) ?? untyped ?? typed) : untyped;
}

/** Whether typeshed says that the context's version lacks a standard module. The environment's version may differ. */
function isRuledOut(settings: Settings, module: string): boolean {
  for (const { root } of stubFinder(settings).roots(module.split(".", 1)[0]))
    if (root.origin === "stdlib") return root.excludes?.(module) !== undefined;
  return false;
}

/** The extension modules in a folder, such as `quench.cpython-313-x86_64-linux-gnu.so`, by their modules' names. */
const extensionsIn = oncePer(({ folder }: Candidate) => {
  const entries = folder?.names().filter((entry) => /^[^.]+(?:\.[^.]+)?\.(?:so|pyd)$/.test(entry)) ?? [];
  return new Map(entries.sort().map((entry) => [entry.split(".", 1)[0], entry]));
});

/** The folders of the standard library's own extension modules: `lib-dynload`, and `DLLs` on Windows. */
const standardExtensionFolders = oncePerFileLayout(({ files, standardLibrary }) =>
  (standardLibrary === undefined ? [] : ["lib-dynload", "../DLLs"]).map((name) => {
    const path = files.paths.join(standardLibrary ?? "", name);
    return rootCandidate({ origin: "stdlib", files, path, extensions: [] });
  }),
);

/** A compiled module has no file that could be read, so its location has no path. */
function locateCompiled(settings: Settings, module: string): ModuleLocation | undefined {
  const parents = moduleSegments(module);
  const name = parents?.pop();
  if (!parents || name === undefined) return undefined;
  const finder = sourceFinder(settings);
  const places =
    parents.length > 0
      ? finder.portionsOf(parents.join("."))
      : [...standardExtensionFolders(settings), ...finder.roots(name)];
  for (const place of places) {
    const entry = extensionsIn(place).get(name);
    const file = entry === undefined ? undefined : place.folder?.file(entry);
    const { origin } = place.root;
    if (file === undefined || (origin === "stdlib" && isRuledOut(settings, module))) continue;
    const location: ModuleLocation = { module, path: undefined, origin, isPackage: false };
    if (origin === "package")
      Object.defineProperties(location, {
        origin: { value: "untyped" },
        distribution: { get: once(() => distributionOf({ ...place, file })), enumerable: true },
      });
    return printable(location, printLocation);
  }
  return undefined;
}
