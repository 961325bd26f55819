// Reads which Python versions each version manager is configured to use in `cwd`.
import { isRecord } from "../options.js";
import { ConfigTable } from "../project/config-table.js";
import { foldersUpward, homeFolder, type Host, variable } from "../host.js";

export interface Selection {
  /** The environment variable or the file that selects the versions. */
  readonly source: string;
  /** In order of preference: the first installed version is used. */
  readonly versions: readonly string[];
}

export function pyenvSelection(host: Host, root: string): Selection | undefined {
  const { files } = host;
  const candidates = foldersUpward(host).map((folder) => files.child(folder, ".python-version"));
  const nearest = (): string =>
    candidates.find((path) => files.kindOf(path) === "file") ?? files.child(root, "version");
  return fromVariable(host, "PYENV_VERSION", /:/) ?? fromVersionFile(host, nearest());
}

export function asdfSelection(host: Host): Selection | undefined {
  const { files, cwd } = host;
  const home = files.paths.resolve(cwd, homeFolder(host) ?? ".");
  const settings = files.paths.resolve(cwd, variable(host, "ASDF_CONFIG_FILE") ?? files.child(home, ".asdfrc"));
  const readsPyenvFiles = linesOf(host, settings).some((words) => words.join("") === "legacy_version_file=yes");
  const name = variable(host, "ASDF_TOOL_VERSIONS_FILENAME") ?? ".tool-versions";
  return (
    fromVariable(host, "ASDF_PYTHON_VERSION", /\s/) ??
    firstOf(
      [...foldersUpward(host), home],
      (folder) =>
        fromToolVersions(host, files.child(folder, name)) ??
        (readsPyenvFiles ? fromVersionFile(host, files.child(folder, ".python-version")) : undefined),
    )
  );
}

/** mise's configuration files. Within one folder, an earlier file takes precedence. */
const miseFiles = [
  "mise.local.toml",
  ".mise.local.toml",
  "mise.toml",
  ".mise.toml",
  "mise/config.toml",
  ".mise/config.toml",
  ".config/mise.toml",
  ".config/mise/config.toml",
];

export function miseSelection(host: Host): Selection | undefined {
  const { files, cwd } = host;
  const { paths } = files;
  const named = fromVariable(host, "MISE_PYTHON_VERSION", /\s/);
  if (named) return named;
  const home = paths.resolve(cwd, homeFolder(host) ?? ".");
  const configHome = variable(host, "XDG_CONFIG_HOME") ?? paths.join(home, ".config");
  const configFolder = variable(host, "MISE_CONFIG_DIR") ?? paths.join(configHome, "mise");
  const global = variable(host, "MISE_GLOBAL_CONFIG_FILE") ?? paths.join(configFolder, "config.toml");
  const local = foldersUpward(host).flatMap((folder) =>
    [...miseFiles, ".tool-versions", ".python-version"].map((name) => paths.join(folder, name)),
  );
  const candidates = [...new Set([...local, paths.resolve(cwd, global), paths.join(home, ".tool-versions")])];
  const configs = new Map(
    candidates.filter((path) => path.endsWith(".toml")).map((path) => [path, ConfigTable.read(host, path)]),
  );
  const readsPyenvFiles = [...configs.values()].some((config) =>
    config?.table("settings")?.list("idiomatic_version_file_enable_tools", /,/)?.includes("python"),
  );
  return firstOf(candidates, (path) => {
    if (path.endsWith(".python-version")) return readsPyenvFiles ? fromVersionFile(host, path) : undefined;
    if (!configs.has(path)) return fromToolVersions(host, path);
    const requests = [configs.get(path)?.table("tools")?.value("python")].flat();
    const versions = requests.map((request) => (isRecord(request) ? request.version : request));
    return selectionOf(
      path,
      versions.filter((version) => typeof version === "string"),
    );
  });
}

function firstOf(paths: readonly string[], read: (path: string) => Selection | undefined): Selection | undefined {
  for (const path of paths) {
    const selection = read(path);
    if (selection) return selection;
  }
  return undefined;
}

const selectionOf = (source: string, versions: readonly string[]): Selection | undefined =>
  versions.length > 0 ? { source, versions } : undefined;

const fromVariable = (host: Host, name: string, separator: RegExp): Selection | undefined =>
  selectionOf(name, variable(host, name)?.split(separator).filter(Boolean) ?? []);

/** Reads a file such as `.python-version`, which has a version on each line. */
function fromVersionFile(host: Host, path: string): Selection | undefined {
  const versions = linesOf(host, path).map(([version]) => version);
  return selectionOf(path, versions);
}

/** Reads `.tool-versions`, which has a line for each tool: `python 3.12.1 3.11.7`. */
function fromToolVersions(host: Host, path: string): Selection | undefined {
  const line = linesOf(host, path).find(([tool]) => tool.toLowerCase() === "python");
  return selectionOf(path, line?.slice(1) ?? []);
}

/** The words of each line that is not empty, without comments. */
function linesOf({ files }: Host, path: string): string[][] {
  const lines = files.text(path)?.split(/[\r\n]/) ?? [];
  return lines.map((line) => line.split("#", 1)[0].match(/\S+/g) ?? []).filter((words) => words.length > 0);
}
