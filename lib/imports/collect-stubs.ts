// Copies the stubs of some packages into one virtual site-packages folder, for use where there is no disk.
import { requireString, wrongArgument } from "../support/argument-checks.js";
import { asContext, type Context, type SearchContext } from "../environment/search-context.js";
import type { Settings } from "../environment/settings.js";
import { StubError, warningCodeFor } from "../errors.js";
import { readFileText } from "../finder/file-text.js";
import { type Finder, sourceFinder, stubFinder } from "../finder/finder.js";
import { sourceFileIn } from "../finder/index.js";
import { lineage } from "../finder/module-name.js";
import type { ModuleLocation } from "../finder/location.js";
import { groupBy } from "../support/group-by.js";
import { collectionPrinter } from "../support/repl-printing.js";
import { TransientReadError } from "../host/failures.js";
import type { FileCache } from "../host/file-cache.js";
import { getImports } from "./get-imports.js";

/**
 * Collects the files of some packages, and of everything that they import outside the standard library. The result maps
 * paths under `/site` to texts: pass it to a {@link MemoryFileSystem}, with `searchPath: ["/site"]`. A module that is
 * not found gives a warning.
 */
export function collectStubs(modules: readonly string[], context?: Context): Record<string, string> {
  const given: unknown = modules;
  if (!Array.isArray(given)) throw wrongArgument('an array of module names, such as ["requests"]', modules);
  for (const module of modules) requireString(module, "a module's name");
  return printableFiles(new Collector(asContext(context)).collect(modules));
}

const printableFiles = collectionPrinter("files", (files: Record<string, string>) => Object.keys(files));

const site = "/site";

const folderOf = (module: string): string => `${site}/${module.replaceAll(".", "/")}`;

const destinationOf = ({ module, isPackage }: ModuleLocation, path: string): string =>
  `${folderOf(module)}${isPackage ? "/__init__" : ""}${path.endsWith(".pyi") ? ".pyi" : ".py"}`;

class Collector {
  private readonly settings: Settings;
  private readonly finder: Finder;
  /**
   * A syntax error must not hide the imports around it. The error is reported later, when the copied files are read.
   */
  private readonly tolerantContext: SearchContext;
  private readonly texts = new Map<string, string>();
  private readonly collected: (ModuleLocation & { readonly destination: string })[] = [];
  /** The work list of packages. Adding a package appends the packages that it imports. */
  private readonly packages = new Set<string>();

  constructor(context: SearchContext) {
    this.settings = context.settings;
    this.finder = stubFinder(this.settings);
    this.tolerantContext = context.with({ tolerant: true, raiseOnWarnings: false, onWarning: () => undefined });
  }

  collect(modules: readonly string[]): Record<string, string> {
    for (const module of modules) this.request(module);
    for (const name of this.packages) this.addPackage(name);
    this.addMetadata();
    return Object.fromEntries([...this.texts].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  private request(module: string): void {
    const inside = this.finder.mayHaveSubmodules(module) ? this.finder.below(module) : [];
    const found = [this.finder.locate(module), ...inside].filter((location) => location?.path !== undefined);
    for (const location of found) if (location) this.enqueuePackageOf(location.module);
    if (found.length > 0) return;
    const message = `There are no stubs to collect for ${JSON.stringify(module)}. explainModule tells why.`;
    this.settings.warn({ code: "unresolved-import", message });
  }

  /** A module brings its whole regular package, but not an enclosing namespace package, which distributions share. */
  private enqueuePackageOf(module: string): void {
    const top = lineage(module).find((name) => this.finder.locate(name)?.path !== undefined);
    if (top !== undefined && this.finder.locate(top)?.origin !== "stdlib") this.packages.add(top);
  }

  private addPackage(name: string): void {
    const locations = [...this.finder.below(name)].filter(({ origin }) => origin !== "stdlib");
    for (const location of locations) this.addModule(location);
    // Sources need a `py.typed` marker. A single-file module has no folder for one, but a partial stub package makes it
    // count as typed too.
    if (!locations.some(({ path }) => path?.endsWith(".py"))) this.addUnstubbedSources(name);
    else if (this.finder.locate(name)?.isPackage) this.texts.set(`${folderOf(name)}/py.typed`, "");
    else if (name.includes(".")) this.texts.set(`${folderOf(name.slice(0, name.lastIndexOf(".")))}/py.typed`, "");
    else this.texts.set(`${site}/${name}-stubs/py.typed`, "partial\n");
  }

  private addModule(location: ModuleLocation): void {
    const { module, path } = location;
    const files = this.finder.filesOf(module);
    if (path === undefined || !files || !this.copy(files, path, destinationOf(location, path))) return;
    this.collected.push({ ...location, destination: destinationOf(location, path) });
    // A stub's docstrings are in its source.
    const source = path.endsWith(".pyi") ? sourceFileIn(this.settings, module) : undefined;
    if (source !== undefined) this.copy(this.settings.files, source, destinationOf(location, source));
    for (const imported of this.unlessBroken(path, () => getImports(path, this.tolerantContext)) ?? [])
      this.enqueuePackageOf(imported.module);
  }

  /**
   * Copies the package's source modules that have no stub, since a stubbed module's source may import its definitions,
   * and so their docstrings, from them. Without a `py.typed` marker, these files affect nothing else.
   */
  private addUnstubbedSources(name: string): void {
    const sources = sourceFinder(this.settings);
    if (!sources.locate(name)) return;
    for (const location of sources.below(name)) {
      const { module, path } = location;
      const isInModule = lineage(module).some((outer) => this.finder.locate(outer)?.isPackage === false);
      if (path !== undefined && !isInModule && !this.finder.locate(module))
        this.copy(this.settings.files, path, destinationOf(location, path));
    }
  }

  /** Writes just enough of each `.dist-info` folder to trace a file to its distribution. */
  private addMetadata(): void {
    const byDistribution = groupBy(this.collected, ({ distribution }) => (distribution ? [distribution.name] : []));
    for (const [name, members] of byDistribution) {
      const version = members[0].distribution?.version ?? "";
      const folder = `${site}/${[name, version].map((part) => part.replace(/[^\w.]+/g, "_")).join("-")}.dist-info`;
      this.texts.set(`${folder}/METADATA`, `Name: ${name}\nVersion: ${version}\n`);
      this.texts.set(
        `${folder}/RECORD`,
        members.map(({ destination }) => `${destination.slice(site.length + 1)},,\n`).join(""),
      );
    }
  }

  private copy(files: FileCache, path: string, destination: string): boolean {
    const text = this.unlessBroken(path, () => readFileText(files, path));
    if (text !== undefined) this.texts.set(destination, text);
    return text !== undefined;
  }

  private unlessBroken<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof StubError) || error instanceof TransientReadError) throw error;
      this.settings.warn({ code: warningCodeFor(error), message: error.message, path });
      return undefined;
    }
  }
}
