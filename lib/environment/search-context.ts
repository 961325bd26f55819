// This folder turns the user's options, the Python environment and the project's configuration into the `Settings` that
// all later layers read. Start with `SearchContext` below, which owns the settings and keeps them up to date, and then
// read settings.ts. discovery.ts finds an environment, installation.ts reads it, and project/ reads the configuration
// of type checkers.
import { ConfigError, InvalidStubError, mentionsFile, StubError, type StubWarning } from "../errors.js";
import { diskFileSystem } from "../host/disk.js";
import { FileCache } from "../host/file-cache.js";
import { absolutePath } from "../host/process.js";
import { inspect, withLines } from "../support/repl-printing.js";
import { fitToScreen, type InspectOptions, screenFor } from "../support/screen.js";
import { requireString, typeName } from "../support/argument-checks.js";
import { remember } from "../support/memoize.js";
import type { Installation } from "./installation.js";
import { askInterpreter } from "./interpreter.js";
import { checkOptions, mergeOptions, type SearchOptions, show, withoutFileUrls } from "./options.js";
import { readProject } from "./project/index.js";
import type { PythonVersion } from "./python-version.js";
import { haveSameConditions, resolveSettings, type Settings } from "./settings.js";
import type { Host } from "./host.js";

/** A {@link SearchContext}, or plain options, from which each call makes a new context. */
export type Context = SearchContext | SearchOptions;

/** The state that a context shares with the context that it was derived from. */
interface InheritedState {
  readonly isProject: boolean;
  readonly files?: FileCache;
  readonly interpreters?: Map<string, Installation>;
}

/**
 * Says where to look for modules, and which Python version and platform to read them for. A context caches every file
 * that it reads, so reuse it for many queries, and call {@link SearchContext.invalidate} when a file changes.
 */
export class SearchContext {
  readonly #options: SearchOptions;
  readonly #inherited: Required<InheritedState>;
  readonly #host: Host;
  #settings: Settings;
  #generation: number;
  readonly #warnings: StubWarning[] = [];
  /** Warnings are queued here while the caches are being updated, since `onWarning` may run queries of its own. */
  #waiting: StubWarning[] | undefined;

  /** @throws {@link ConfigError} for a wrong option. */
  constructor(options?: SearchOptions);
  /** @internal */
  constructor(options: SearchOptions, inherited: InheritedState);
  constructor(options: SearchOptions = {}, inherited?: InheritedState) {
    if (options instanceof SearchContext)
      throw new ConfigError("To make one SearchContext from another, use its method with().");
    const given = checkOptions(options);
    const files = inherited?.files ?? new FileCache(given.fileSystem ?? diskFileSystem);
    const checked = withoutFileUrls(given, files.paths);
    const cwd = absolutePath(files.paths, checked.cwd ?? ".");
    this.#options = { ...checked, cwd };
    this.#inherited = {
      isProject: inherited?.isProject ?? false,
      files,
      interpreters: inherited?.interpreters ?? new Map<string, Installation>(),
    };
    this.#host = { files, cwd, env: checked.env ?? process.env, warn: (warning) => this.#report(warning) };
    this.#generation = files.generation;
    this.#settings = this.#resolve();
  }

  /**
   * Makes the context that a type checker would use in a project folder: its source roots, its `typings`, its
   * environment, and the configuration of pyright, ty and mypy. Each option in `overrides` replaces the configured
   * value.
   */
  static fromProject(directory: string, overrides: SearchOptions = {}): SearchContext {
    const { fileSystem = diskFileSystem, cwd = "." } = checkOptions(overrides);
    const files = new FileCache(fileSystem);
    const project = typeof directory === "string" ? absolutePath(files.paths, cwd, directory) : undefined;
    if (project === undefined)
      throw new ConfigError(`Expected the project's folder as a string, but got ${typeName(directory)}.`);
    if (files.kindOf(project) !== "directory") {
      throw new ConfigError(`The project ${show(project)} is not a folder. Give the folder that holds its code.`);
    }
    return new SearchContext({ ...overrides, cwd: project }, { isProject: true, files });
  }

  /**
   * Makes a context with some options changed. The two share their file cache, so `invalidate` on either affects both.
   */
  with(overrides: SearchOptions): SearchContext {
    const changes = checkOptions(overrides);
    const { isProject, files, interpreters } = this.#inherited;
    const cwd = absolutePath(files.paths, this.#host.cwd, changes.cwd ?? ".");
    return new SearchContext(mergeOptions(this.#options, { ...changes, cwd }), {
      isProject,
      files: (changes.fileSystem ?? files.base) === files.base ? files : undefined,
      interpreters: changes.env || changes.cwd ? undefined : interpreters,
    });
  }

  /**
   * Forgets a file or a folder that was changed, added or removed, or everything if no path is given. Each
   * {@link Resolver} of this context then answers as a new resolver would. A relative path starts from `cwd`, or from
   * the project.
   */
  invalidate(path?: string): void {
    const { files, cwd } = this.#host;
    if (path !== undefined) requireString(path, "a path");
    files.forget(path === undefined ? undefined : absolutePath(files.paths, cwd, path));
  }

  /** The Python version that conditions and the standard library are read for. */
  get version(): PythonVersion {
    return this.settings.version;
  }

  /** The `sys.platform` that conditions are read for. */
  get platform(): string {
    return this.settings.platform;
  }

  /** The folder of the typeshed in use. */
  get typeshed(): string {
    return this.settings.typeshed.path;
  }

  /** The folders of the user's own stubs. */
  get stubPath(): readonly string[] {
    return this.settings.stubPath;
  }

  /** The folders of the user's own code. */
  get sourceRoots(): readonly string[] {
    return this.settings.sourceRoots;
  }

  /** The folders of installed packages, each followed by those that its `.pth` files add. */
  get searchPath(): readonly string[] {
    return this.settings.siteFolders().map((folder) => folder.path);
  }

  /**
   * The current settings. Later layers use this object as the key of their caches. Most changes keep the object and
   * notify its `dependentCaches`. The remaining changes replace the object, which empties all of those caches.
   * @internal
   */
  get settings(): Settings {
    const { generation } = this.#host.files;
    if (generation !== this.#generation) {
      const warnings = this.#update();
      this.#warnings.length = 0;
      // If `#resolve` throws, this makes the next call start from scratch instead of trusting half-updated caches.
      this.#generation = -1;
      if (!warnings) this.#settings = this.#resolve();
      this.#generation = generation;
      // Results that stay cached are not computed again, so their warnings are repeated here.
      for (const warning of warnings ?? []) this.#report(warning);
    }
    return this.#settings;
  }

  /** @internal */
  [inspect](depth: number | null, options?: InspectOptions): string {
    return fitToScreen(this.summary, screenFor(depth, options));
  }

  /**
   * The version, the platform and the folders, as the REPL shows them.
   * @internal
   */
  get summary(): string {
    const { stubPath, sourceRoots, typeshed, searchPath } = this;
    const places = Object.entries({ stubPath, sourceRoots, typeshed: [typeshed], searchPath }).filter(
      ([, paths]) => paths.length > 0,
    );
    const heading = `SearchContext for Python ${this.version.join(".")} on ${this.platform}`;
    return withLines(heading, places, ([name, paths]) => `${name}: ${paths.join(", ")}`);
  }

  /**
   * Drops the cached results that the latest changes affect, and returns the warnings that still apply. Returns
   * `undefined` if everything must be dropped.
   */
  #update(): StubWarning[] | undefined {
    const changes = this.#options.raiseOnWarnings ? undefined : this.#inherited.files.changesSince(this.#generation);
    if (!changes) return undefined;
    const { edits, isLayoutChanged } = changes;
    const { dependentCaches } = this.#settings;
    const waiting = (this.#waiting = []);
    try {
      if (isLayoutChanged) {
        const fresh = this.#resolve();
        if (!haveSameConditions(this.#settings, fresh)) return undefined;
        Object.assign(this.#settings, fresh, { dependentCaches });
      }
      const gone = [edits, ...[...dependentCaches].map((cache) => cache.forget(edits))];
      if (!gone.every((paths) => paths !== undefined)) return undefined;
      const stale = [...new Set(gone.flat())];
      const kept = new Set(this.#warnings.length > 0 ? [...dependentCaches].flatMap((cache) => cache.warnings()) : []);
      // After a change of file layout, the environment and the finders give their warnings afresh.
      const holds = (warning: StubWarning): boolean =>
        kept.has(warning) || !(isLayoutChanged || stale.some((path) => mentionsFile(warning, path)));
      return [...waiting, ...this.#warnings.filter(holds)];
    } catch (error) {
      // Starting from scratch throws the error again, if the query needs the file that failed.
      if (error instanceof StubError) return undefined;
      throw error;
    } finally {
      this.#waiting = undefined;
    }
  }

  #resolve(): Settings {
    const host = { ...this.#host, files: this.#inherited.files.reportingTo(this.#host.warn) };
    const { isProject, interpreters } = this.#inherited;
    const project = isProject ? readProject(host, this.#options) : undefined;
    const settings = resolveSettings(project?.options ?? this.#options, host, {
      askInterpreter: (executable) => remember(interpreters, executable, () => askInterpreter(host, executable)),
      fallbackVersion: project?.lowestVersion,
    });
    // The version may come from the environment, so it is known only now.
    return project?.platformFor ? { ...settings, platform: project.platformFor(settings.version) } : settings;
  }

  #report(warning: StubWarning): void {
    if (this.#options.raiseOnWarnings) throw new InvalidStubError(warning);
    if (this.#options.onWarning) (this.#waiting ?? this.#warnings).push(warning);
    if (!this.#waiting) this.#options.onWarning?.(warning);
  }
}

/** Returns a `SearchContext` as it is, or makes one from plain options. */
export function asContext(context: Context | undefined): SearchContext {
  return context instanceof SearchContext ? context : new SearchContext(context);
}
