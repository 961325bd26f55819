// Reads a Python environment from disk, the way that its interpreter's `site` module would.
import { type IniSection, parsePyvenvCfg } from "./ini-files.js";
import { type PythonBuild, buildFromName, type Prefix, readPrefix, userSiteFolders } from "./prefix.js";
import { parseVersion, type PythonVersion, seriesText } from "./python-version.js";
import type { Host } from "./host.js";

/** A Python environment: its version, and the folders of its packages and of its standard library. */
export interface Installation {
  readonly version: PythonVersion | undefined;
  readonly siteFolders: readonly string[];
  readonly standardLibrary: string | undefined;
  readonly isVirtual: boolean;
}

/** Reads a venv, a conda environment, a prefix or an executable. `undefined` if the path is none of these. */
export function readInstallation(host: Host, path: string): Installation | undefined {
  const { files } = host;
  const { paths } = files;
  const kind = files.kindOf(path);
  if (kind !== "file" && kind !== "directory") return undefined;
  const prefixesOf = (executable: string): string[] => [
    paths.dirname(executable),
    paths.dirname(paths.dirname(executable)),
  ];

  // A venv's executable is a link to the base interpreter, so following it first would lose the venv.
  const venv = (kind === "file" ? prefixesOf(path) : [path]).find(
    (folder) => files.expectedKindOf(files.child(folder, "pyvenv.cfg")) === "file",
  );
  if (venv !== undefined)
    return readVenv(host, venv, kind === "file" ? buildFromName(paths.basename(path)) : undefined);

  const real = files.realPath(path);
  const build =
    kind === "file" ? (buildFromName(paths.basename(real)) ?? buildFromName(paths.basename(path))) : undefined;
  const prefixes = (kind === "file" ? prefixesOf(real) : [path]).map((folder) => readPrefix(host, folder, build));
  const prefix =
    prefixes.find((found) => found.standardLibrary) ?? prefixes.find((found) => found.siteFolders.length > 0);
  if (!prefix) return undefined;
  const siteFolders = [...userSiteFolders(host, prefix), ...prefix.siteFolders];
  return { version: prefix.version, siteFolders, standardLibrary: prefix.standardLibrary, isVirtual: false };
}

/** A venv's own site folders come first, then those of each venv that it extends (as with uv), then the system's. */
function readVenv(host: Host, folder: string, named: PythonBuild | undefined): Installation {
  const { files } = host;
  const chain = [readOneVenv(host, folder, named)];
  const seen = new Set([files.realPath(folder)]);
  for (const { parent, own } of chain) {
    if (parent === undefined || seen.has(files.realPath(parent))) break;
    seen.add(files.realPath(parent));
    chain.push(readOneVenv(host, parent, own));
  }
  const [{ own, base }] = chain;
  return {
    version: own.version ?? base?.version,
    siteFolders: [
      ...chain.flatMap((venv) => venv.own.siteFolders),
      ...chain.toReversed().flatMap((venv) => venv.system),
    ],
    standardLibrary: base?.standardLibrary,
    isVirtual: true,
  };
}

/** One virtual environment, as its `pyvenv.cfg` describes it. */
interface Venv {
  readonly own: Prefix;
  readonly base: Prefix | undefined;
  /** The site folders of the user and of the base installation, if `include-system-site-packages` is on. */
  readonly system: readonly string[];
  readonly parent: string | undefined;
}

function readVenvConfig({ files, warn }: Host, folder: string): IniSection {
  const path = files.child(folder, "pyvenv.cfg");
  const config = parsePyvenvCfg(files.text(path) ?? "");
  const complain = (problem: string): void =>
    warn({ code: "broken-environment", message: `${path}: ${problem}`, path });
  for (const key of ["home", "extends-environment", "include-system-site-packages", "version", "version_info"]) {
    const value = config.get(key) ?? "";
    if (value.includes("\ufffd")) complain(`${key} has bytes that are not UTF-8. Save the file as UTF-8.`);
    else if (/^["']/.test(value))
      complain(`${key} is in quotes, which Python takes as part of the value. Remove them.`);
  }
  return config;
}

function readOneVenv(host: Host, folder: string, named: PythonBuild | undefined): Venv {
  const { files } = host;
  const config = readVenvConfig(host, folder);
  const stated = parseVersion(config.get("version") ?? "") ?? parseVersion(config.get("version_info") ?? "");
  // `site` also accepts the file beside the executable, one folder below the prefix.
  const prefix =
    /^(bin|Scripts)$/.test(files.paths.basename(folder)) && !files.list(folder)?.has("lib")
      ? files.paths.dirname(folder)
      : folder;
  // On Windows, only the names of the executables show that a build is free-threaded.
  const executables = [
    files.paths.basename(config.get("executable") ?? ""),
    ...files.names(files.child(prefix, "Scripts")),
  ];
  const own = readPrefix(host, prefix, {
    version: stated ?? named?.version,
    isFreeThreaded: named?.isFreeThreaded === true || executables.some((name) => buildFromName(name)?.isFreeThreaded),
  });
  const base = readBase(host, folder, config, own);
  if (own.siteFolders.length === 0) {
    const message =
      `The virtual environment ${folder} has no site-packages folder` +
      `${stated ? ` for Python ${seriesText(stated)}` : ""}.`;
    host.warn({ code: "broken-environment", message, path: folder });
  }

  const extended = config.get("extends-environment");
  const includesSystem = (config.get("include-system-site-packages") ?? "true").toLowerCase() === "true";
  return {
    own,
    base,
    system: includesSystem ? [...userSiteFolders(host, base ?? own), ...(base?.siteFolders ?? [])] : [],
    parent: extended ? files.paths.resolve(folder, extended) : undefined,
  };
}

/** The installation that a venv was made from. `home` may be its `bin` folder, its prefix, or a folder of links. */
function readBase(host: Host, venv: string, config: IniSection, build: PythonBuild): Prefix | undefined {
  const { files } = host;
  const { paths } = files;
  const given = config.get("home");
  if (!given) return undefined;
  const home = paths.resolve(venv, given);
  const names = [...(build.version ? [`python${seriesText(build.version)}`] : []), "python3", "python"];
  const executables = [config.get("executable") ?? [], ...names.map((name) => files.child(home, name))].flat();
  const linked = executables.map((executable) =>
    paths.dirname(paths.dirname(files.realPath(paths.resolve(venv, executable)))),
  );
  const prefixes = new Set([paths.dirname(home), home, ...linked]);
  let fallback: Prefix | undefined;
  for (const path of prefixes) {
    const prefix = readPrefix(host, path, build);
    if (prefix.standardLibrary !== undefined) return prefix;
    if (prefix.siteFolders.length > 0) fallback ??= prefix;
  }
  return fallback;
}
