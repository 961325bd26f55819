// Reads which Python versions mise is configured to use in `cwd`.
import { foldersUpward, homeFolder, type Host, variable } from "../host.js";
import { isRecord } from "../options.js";
import { ConfigTable } from "../project/config-table.js";
import { firstOf, fromToolVersions, fromVariable, fromVersionFile, type Selection, selectionOf } from "./selection.js";

// In each of these lists an earlier file takes precedence. `*` stands for nothing, `.local`, or a `MISE_ENV` suffix.
const projectFiles = [
  ".mise*.toml",
  "mise*.toml",
  ".rtx*.toml",
  "mise/config*.toml",
  ".mise/config*.toml",
  ".config/mise*.toml",
  ".config/mise/mise*.toml",
  ".config/mise/config*.toml",
];
const environmentFiles = [
  ".mise*.toml",
  ".mise/config*.toml",
  "mise*.toml",
  "mise/config*.toml",
  ".config/mise*.toml",
  ".config/mise/config*.toml",
];
const globalFiles = ["mise*.toml", "config*.toml"];

/** The versions that the variable or the most specific file asks for, as far as a lock file has pinned them. */
export function miseSelection(host: Host): Selection | undefined {
  const named = fromVariable(host, "MISE_PYTHON_VERSION", /\s/);
  if (named) return named;
  const candidates = configPaths(host);
  const configs = new Map(
    candidates.filter((path) => path.endsWith(".toml")).map((path) => [path, ConfigTable.read(host, path)]),
  );
  const readsPyenvFiles = [...configs.values()].some((config) =>
    config?.table("settings")?.list("idiomatic_version_file_enable_tools", /,/)?.includes("python"),
  );
  return firstOf(candidates, (path) => {
    if (path.endsWith(".python-version")) return readsPyenvFiles ? fromVersionFile(host, path) : undefined;
    if (!configs.has(path)) return fromToolVersions(host, path);
    const config = configs.get(path);
    const requests = pythonEntriesIn(config).map(({ version }) => version);
    const isLocked = requests.length > 0 && config?.table("settings")?.value("lockfile") !== false;
    return selectionOf(path, isLocked ? pinned(host, path, requests) : requests);
  });
}

/** The files that may name a version, in order of precedence: the nearest folder first, and the global files last. */
function configPaths(host: Host): string[] {
  const { files, cwd } = host;
  const { paths } = files;
  const environments = variable(host, "MISE_ENV")?.split(",").reverse() ?? [];
  const suffixed = (folder: string, patterns: readonly string[], suffixes: readonly string[]): string[] =>
    suffixes.flatMap((suffix) => patterns.map((pattern) => paths.join(folder, pattern.split("*").join(suffix))));
  const environmentSuffixes = environments.flatMap((name) => [`.${name.trim()}.local`, `.${name.trim()}`]);
  const fragments = (folder: string): string[] => {
    const parent = paths.join(folder, "conf.d");
    const names = files.kindOf(parent) === "directory" ? files.names(parent) : [];
    return names
      .filter((name) => /^[^.].*\.toml$/.test(name))
      .sort()
      .reverse()
      .map((name) => files.child(parent, name));
  };
  const local = foldersUpward(host).flatMap((folder) => [
    ...suffixed(folder, environmentFiles, environmentSuffixes),
    ...suffixed(folder, projectFiles, [".local", ""]),
    ...fragments(paths.join(folder, ".config", "mise")),
    files.child(folder, ".tool-versions"),
    files.child(folder, ".python-version"),
  ]);

  const home = paths.resolve(cwd, homeFolder(host) ?? ".");
  const configHome = variable(host, "XDG_CONFIG_HOME") ?? paths.join(home, ".config");
  const configFolder = paths.resolve(cwd, variable(host, "MISE_CONFIG_DIR") ?? paths.join(configHome, "mise"));
  const globalFile = variable(host, "MISE_GLOBAL_CONFIG_FILE");
  const global = globalFile
    ? [paths.resolve(cwd, globalFile)]
    : [...suffixed(configFolder, globalFiles, [...environmentSuffixes, ".local", ""]), ...fragments(configFolder)];
  return [...new Set([...local, ...global, paths.join(home, ".tool-versions")])];
}

/** The entries under `tools.python`, which is a version, a table with a version, or a list of either. */
function pythonEntriesIn(config: ConfigTable | undefined): { version: string; specifiers?: unknown }[] {
  return [config?.table("tools")?.value("python")].flat().flatMap((entry) => {
    const { version, specifiers } = isRecord(entry) ? entry : { version: entry, specifiers: undefined };
    return typeof version === "string" ? { version, specifiers } : [];
  });
}

/** Replaces each request, such as `3.12`, by the release that the lock file beside its configuration has for it. */
function pinned(host: Host, configPath: string, requests: readonly string[]): string[] {
  const { paths } = host.files;
  const parent = paths.dirname(configPath);
  const isFragment = paths.basename(parent) === "conf.d";
  // `mise.local.toml` has `mise.local.lock`, and `mise.test.toml` has `mise.test.lock`.
  const suffix = isFragment ? "" : (/^\.?[^.]+(.*)\.toml$/.exec(paths.basename(configPath))?.[1] ?? "");
  const locked = [...new Set([`mise${suffix}.lock`, "mise.lock"])].flatMap((name) =>
    pythonEntriesIn(ConfigTable.read(host, paths.join(isFragment ? paths.dirname(parent) : parent, name))),
  );
  return requests.map((request) => {
    const start = request.replace(/^prefix:/, "");
    const entry =
      locked.find(({ specifiers }) => Array.isArray(specifiers) && specifiers.includes(request)) ??
      locked.find(({ version }) => request === "latest" || `${version}.`.startsWith(`${start}.`));
    return entry?.version ?? request;
  });
}
