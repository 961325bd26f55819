// Reads which Python versions pyenv and asdf are configured to use in `cwd`, from files that mise.ts reads too.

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
  const selection = fromVariable(host, "PYENV_VERSION", /:/) ?? fromVersionFile(host, nearest());
  // pyenv joins a file's lines with colons and then splits them, so a colon separates versions in a file too.
  const versions = selection?.versions.flatMap((line) => line.split(":")).filter(Boolean) ?? [];
  return selection && selectionOf(selection.source, versions);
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

/** The selection of the first path that has one. */
export function firstOf(
  paths: readonly string[],
  read: (path: string) => Selection | undefined,
): Selection | undefined {
  for (const path of paths) {
    const selection = read(path);
    if (selection) return selection;
  }
  return undefined;
}

export const selectionOf = (source: string, versions: readonly string[]): Selection | undefined =>
  versions.length > 0 ? { source, versions } : undefined;

export const fromVariable = (host: Host, name: string, separator: RegExp): Selection | undefined =>
  selectionOf(name, variable(host, name)?.split(separator).filter(Boolean) ?? []);

/** Reads a file such as `.python-version`, which has a version on each line. */
export function fromVersionFile(host: Host, path: string): Selection | undefined {
  const versions = linesOf(host, path).map(([version]) => version);
  return selectionOf(path, versions);
}

/** Reads `.tool-versions`, which has a line for each tool: `python 3.12.1 3.11.7`. */
export function fromToolVersions(host: Host, path: string): Selection | undefined {
  const line = linesOf(host, path).find(([tool]) => tool.toLowerCase() === "python");
  return selectionOf(path, line?.slice(1) ?? []);
}

/** The words of each line that is not empty, without comments. */
function linesOf({ files }: Host, path: string): string[][] {
  const lines = files.text(path)?.split(/[\r\n]/) ?? [];
  return lines.map((line) => line.split("#", 1)[0].match(/\S+/g) ?? []).filter((words) => words.length > 0);
}
