// Turns options into everything that the later layers need to know. Each value is checked here, once.
import { ConfigError, type StubWarning, type Warn } from "../errors.js";
import type { FileCache } from "../host/file-cache.js";
import { hostPlatform } from "../host/process.js";
import { remember } from "../support/memoize.js";
import { discoverInstallation } from "./discovery.js";
import { type Installation, readInstallation } from "./installation.js";
import { type SearchOptions, versionFrom } from "./options.js";
import { compareSeries, coveredVersions, defaultVersion, type PythonVersion, seriesText } from "./python-version.js";
import { type ImportPath, type InstalledPackages, installedPackages } from "./site-folders.js";
import { pathVariable, type Host } from "./host.js";
import { requireTypeshed, type Typeshed } from "./typeshed.js";

/** The validated options of a context, with defaults filled in and the environment read. */
export interface Settings extends InstalledPackages {
  /** The file cache. It is replaced by a new view whenever the file layout changes: see {@link oncePerFileLayout}. */
  readonly files: FileCache;
  readonly cwd: string;
  readonly version: PythonVersion;
  readonly platform: string;
  readonly implementation: { readonly name: string; readonly version: readonly (number | undefined)[] | undefined };
  readonly constants: ReadonlyMap<string, boolean | string>;
  readonly typeshed: Typeshed;
  readonly stubPath: readonly string[];
  readonly sourceRoots: readonly string[];
  /** The folder of the environment's own standard library, with its `.py` sources. */
  readonly standardLibrary: string | undefined;
  readonly allowPyFiles: boolean | "typed";
  readonly thirdPartyStubs: boolean;
  readonly raiseOnWarnings: boolean;
  readonly tolerant: boolean;
  readonly docstrings: SearchOptions["docstrings"];
  /** The caches that are derived from the text of Python files, and so must be notified of changes. */
  readonly dependentCaches: Set<DependentCache>;
  /** Reports a warning, or throws it under `raiseOnWarnings`. */
  readonly warn: Warn;
}

/** A cache that is derived from the text of Python files, and can be invalidated in part. */
export interface DependentCache {
  /**
   * Forgets the results that depend on these files, or on a module that is now found elsewhere. Returns the paths of
   * all modules that were dropped, or `undefined` if everything must be dropped.
   */
  forget(paths: readonly string[]): readonly string[] | undefined;
  /** The warnings that belong to the results that are still cached. */
  warnings(): readonly StubWarning[];
}

/**
 * Like `oncePer`, but computes the value again when the file layout changes. The file layout is everything that decides
 * where modules are found: which files exist, and the text of configuration, metadata and import hooks. Editing an
 * ordinary module does not change it.
 */
export function oncePerFileLayout<Value>(compute: (settings: Settings) => Value): (settings: Settings) => Value {
  const memory = new WeakMap<FileCache, Value>();
  return (settings) => remember(memory, settings.files, () => compute(settings));
}

/**
 * Whether conditions such as `sys.platform == "win32"` evaluate the same under both settings, so that files bind the
 * same names. All other settings that can change affect only where modules are found.
 */
export function haveSameConditions(a: Settings, b: Settings): boolean {
  const [first, second] = [a, b].map(({ version, platform, constants }) =>
    JSON.stringify([version, platform, ...constants]),
  );
  return first === second;
}

export interface ResolveHooks {
  /** Runs `pythonExecutable`, or returns its cached answer. */
  readonly askInterpreter: (executable: string) => Installation;
  /** The version to assume if neither the options nor the environment have one. */
  readonly fallbackVersion: PythonVersion | undefined;
}

/** Fills in the defaults and reads the environment. Throws a {@link ConfigError} for an option that cannot be used. */
export function resolveSettings(options: SearchOptions, host: Host, hooks: ResolveHooks): Settings {
  const { files, cwd, warn } = host;
  const typeshed = requireTypeshed(files, options.typeshed && files.paths.resolve(cwd, options.typeshed));
  const { installation, importPath } = findPackages(options, host, hooks);
  const version = versionFrom(options.version) ?? installation?.version ?? hooks.fallbackVersion ?? defaultVersion;
  if (typeshed.isBundled) checkCovered(version, warn);
  const implementation = options.implementation ?? { name: "cpython" };

  return {
    files,
    cwd,
    version: Object.freeze(version),
    platform: options.platform ?? hostPlatform(version),
    implementation: {
      name: implementation.name,
      version: implementation.version ?? (implementation.name === "cpython" ? version : undefined),
    },
    constants: new Map([["MYPY", false], ...Object.entries(options.constants ?? {})]),
    typeshed,
    stubPath: readableFolders(host, "stubPath", options.stubPath),
    sourceRoots: readableFolders(host, "sourceRoots", options.sourceRoots),
    ...installedPackages(host, importPath),
    standardLibrary: installation?.standardLibrary,
    allowPyFiles: options.allowPyFiles ?? "typed",
    thirdPartyStubs: options.thirdPartyStubs ?? true,
    raiseOnWarnings: options.raiseOnWarnings ?? false,
    tolerant: options.tolerant ?? false,
    docstrings: options.docstrings,
    dependentCaches: new Set(),
    warn,
  };
}

function findPackages(
  { searchPath, environment, pythonExecutable }: SearchOptions,
  host: Host,
  hooks: ResolveHooks,
): { installation?: Installation; importPath: ImportPath } {
  if (searchPath) return { importPath: { paths: readableFolders(host, "searchPath", searchPath) } };
  if (environment) {
    const installation = requireInstallation(host, environment);
    return { installation, importPath: { paths: installation.siteFolders } };
  }
  const pythonPath = pathVariable(host, "PYTHONPATH");
  if (pythonExecutable) {
    const installation = hooks.askInterpreter(pythonExecutable);
    const paths = installation.siteFolders;
    // `sys.path` does not say which of its entries are site folders, but their names do.
    const sites = paths.filter((path) => /[\\/](site|dist)-packages$/i.test(path));
    return { installation, importPath: { paths, pythonPath, sites, isComplete: true } };
  }
  const installation = discoverInstallation(host);
  const sites = installation?.siteFolders ?? [];
  const paths = [...readableFolders(host, "PYTHONPATH", pythonPath), ...sites];
  return { installation, importPath: { paths, pythonPath, sites } };
}

function requireInstallation(host: Host, environment: string): Installation {
  const path = host.files.paths.resolve(host.cwd, environment);
  const installation = readInstallation(host, path);
  if (installation) return installation;
  const problem = host.files.kindOf(path) ? "has no pyvenv.cfg and no Python library" : "does not exist";
  throw new ConfigError(
    `environment "${path}" ${problem}. Point it at a venv, a conda environment, a sys.prefix or a Python executable. ` +
      'For a site-packages folder use "searchPath"; for a shim, "pythonExecutable".',
  );
}

function readableFolders(
  { files, cwd, warn }: Host,
  option: string,
  folders: readonly string[] = [],
): readonly string[] {
  const readable = [...new Set(folders.map((folder) => files.paths.resolve(cwd, folder)))].filter((path) => {
    const cause = files.whyUnlisted(path);
    if (cause === undefined && files.list(path)) return true;
    const absence = files.kindOf(path) ? "is not a folder that can be read" : "does not exist";
    const problem = cause === undefined ? absence : `cannot be read (${cause})`;
    warn({ code: "missing-folder", message: `${option} entry ${path} ${problem}, so it is left out.`, path });
    return false;
  });
  return Object.freeze(readable);
}

function checkCovered(version: PythonVersion, warn: Warn): void {
  if (coveredVersions.some((covered) => compareSeries(covered, version) === 0)) return;
  const range = `${seriesText(coveredVersions[0])} to ${seriesText(coveredVersions[coveredVersions.length - 1])}`;
  const message =
    `The bundled typeshed covers Python ${range}, not ${seriesText(version)}, ` + `so its answers may be wrong.`;
  warn({ code: "unsupported-version", message });
}
