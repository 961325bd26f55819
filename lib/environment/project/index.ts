// Derives options from a project folder and its type checkers' configuration. Start at `readProject`. pyright.ts, ty.ts
// and mypy.ts each read one checker's settings, through a `ConfigTable`. The user did not pass these files explicitly,
// so a mistake in them is a warning and not an error.
//
// In Node, this file is an entry point of dist/configuration.cjs, so it may export only functions.
import { readDiscovered } from "../discovery.js";
import { environmentOptions, type SearchOptions } from "../options.js";
import { compareSeries, coveredVersions, type PythonVersion } from "../python-version.js";
import { lowestVersion } from "../specifiers.js";
import { pathVariable, type Host } from "../host.js";
import { readTypeshed } from "../typeshed.js";
import type { CheckerSettings } from "./checker-settings.js";
import { ConfigTable } from "./config-table.js";
import { mypySettings } from "./mypy.js";
import { pyrightSettings } from "./pyright.js";
import { tySettings } from "./ty.js";

export interface Project {
  readonly options: SearchOptions;
  /** The lower bound of `requires-python`. */
  readonly lowestVersion: PythonVersion | undefined;
  readonly platformFor: CheckerSettings["platformFor"];
}

/** Reads the project in `cwd`. Each option in `overrides` replaces the configured value. */
export function readProject(host: Host, overrides: SearchOptions): Project {
  const pyproject = readConfig(host, "pyproject.toml");
  const metadata = pyproject?.table("project");
  const checkers = readCheckers(host, pyproject);
  const first = <Name extends keyof CheckerSettings>(name: Name): CheckerSettings[Name] | undefined =>
    checkers.find((checker) => checker[name] !== undefined)?.[name];

  const namesEnvironment = environmentOptions.some((name) => overrides[name] !== undefined);
  const defaultRoots = defaultSourceRoots(host, metadata);
  const options: SearchOptions = {
    ...overrides,
    version: overrides.version ?? first("version"),
    platform: overrides.platform ?? first("platform"),
    constants: overrides.constants ?? first("constants"),
    stubPath: overrides.stubPath ?? stubFolders(host, checkers),
    sourceRoots: overrides.sourceRoots ?? first("sourceRoots")?.(defaultRoots) ?? defaultRoots,
    typeshed: overrides.typeshed ?? checkers.find((checker) => hasValidTypeshed(host, checker))?.typeshed,
    environment: namesEnvironment
      ? overrides.environment
      : checkers.find(({ path, environment }) => environment && readDiscovered(host, path, environment))?.environment,
  };
  const platformFor = overrides.platform ? undefined : checkers.find(({ platform }) => platform)?.platformFor;
  return { options, lowestVersion: requiredVersion(metadata), platformFor };
}

const readConfig = (host: Host, name: string): ConfigTable | undefined =>
  ConfigTable.read(host, host.files.child(host.cwd, name));

/** The settings of each checker, in order of precedence. A checker reads one file and never merges two. */
function readCheckers(host: Host, pyproject: ConfigTable | undefined): CheckerSettings[] {
  const { files, cwd } = host;
  const read = (name: string): ConfigTable | undefined => readConfig(host, name);
  const unless = (name: string): ConfigTable | undefined =>
    files.kindOf(files.child(cwd, name)) === "file" ? undefined : pyproject?.table("tool");
  // mypy skips a file that it cannot parse, but stops at a `mypy.ini` that has no [mypy] section.
  const mypyIni = read("mypy.ini") ?? read(".mypy.ini");
  const mypy = mypyIni ? mypyIni.table("mypy") : (pyproject?.table("tool", "mypy") ?? read("setup.cfg")?.table("mypy"));
  const sources: [ConfigTable | undefined, (config: ConfigTable) => CheckerSettings][] = [
    [read("pyrightconfig.json"), pyrightSettings],
    [read("ty.toml")?.table("environment"), tySettings],
    [unless("pyrightconfig.json")?.table("pyright"), pyrightSettings],
    [unless("ty.toml")?.table("ty", "environment"), tySettings],
  ];
  return [
    ...sources.flatMap(([config, settingsOf]) => (config ? [settingsOf(config)] : [])),
    { path: "MYPYPATH", stubPath: pathVariable(host, "MYPYPATH") },
    ...(mypy ? [mypySettings(mypy)] : []),
  ];
}

/**
 * ty's default roots: `src`, `<name>` if `<name>/<name>` exists, and maturin's `python`, each unless it is itself a
 * package. The project folder comes last.
 */
function defaultSourceRoots({ files, cwd }: Host, metadata: ConfigTable | undefined): string[] {
  const holds = (folder: string, name: string): boolean => files.entry(folder, name) === "directory";
  const isPackage = (folder: string): boolean =>
    ["__init__.py", "__init__.pyi"].some((name) => files.entry(folder, name) === "file");
  const stated = metadata?.text("name");
  const names = stated ? [stated, stated.toLowerCase().replace(/[-_.]+/g, "-")] : [files.paths.basename(cwd)];
  const named = names.filter((name) => holds(cwd, name) && holds(files.child(cwd, name), name));
  const roots = ["src", ...named, "python"].filter((name) => holds(cwd, name)).map((name) => files.child(cwd, name));
  return [...roots.filter((root) => !isPackage(root)), cwd];
}

/** Unlike other settings, the stub folders of all checkers are combined. */
function stubFolders({ files, cwd }: Host, checkers: readonly CheckerSettings[]): string[] {
  const hasTypings =
    !checkers.some((checker) => checker.replacesTypings) && files.entry(cwd, "typings") === "directory";
  return [...checkers.flatMap(({ stubPath }) => stubPath ?? []), ...(hasTypings ? [files.child(cwd, "typings")] : [])];
}

function hasValidTypeshed({ files, warn }: Host, { path, typeshed }: CheckerSettings): boolean {
  if (typeshed === undefined) return false;
  if (readTypeshed(files, typeshed)) return true;
  warn({
    code: "broken-config",
    message: `${path}: the typeshed ${typeshed} has no stdlib/VERSIONS, so it is left out.`,
    path,
  });
  return false;
}

function requiredVersion(project: ConfigTable | undefined): PythonVersion | undefined {
  const specifiers = project?.text("requires-python");
  if (!project || specifiers === undefined) return undefined;
  const lowest = lowestVersion(specifiers);
  if (lowest === undefined) project.reject("requires-python", 'Give version specifiers, such as ">=3.10".');
  // A bound such as ">=2.7" or ">=3" predates type hints. Taken literally, it would leave out `typing` itself.
  return lowest && compareSeries(lowest, [3, 5]) < 0 ? coveredVersions[0] : (lowest ?? undefined);
}
