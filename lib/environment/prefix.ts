// Reads the folders under a `sys.prefix`: which Python is installed there, and where its standard library and its
// packages are.
import { compareSeries, parseVersion, type PythonVersion, seriesText } from "./python-version.js";
import { homeFolder, isWindows, type Host, variable } from "./host.js";
import { architectureSuffix, holdsOnlyFreeThreaded } from "./windows-build.js";

/** A build of Python, as far as it is known. */
export interface PythonBuild {
  readonly version: PythonVersion | undefined;
  readonly isFreeThreaded: boolean;
}

/** The contents of a `sys.prefix`. */
export interface Prefix extends PythonBuild {
  readonly path: string;
  /** The name of the folder under `lib`, such as `python3.13t`. `undefined` in the Windows layout. */
  readonly libraryName: string | undefined;
  /** The folder that holds `os.py`. A venv has none. */
  readonly standardLibrary: string | undefined;
  readonly siteFolders: readonly string[];
}

/** The build that the name of an executable or a folder implies, such as `python3.13t` or `pypy3.11`. */
export function buildFromName(name: string): PythonBuild | undefined {
  const match = /^(?:python|pypy)(\d\.\d+|3(?=t))(t?)(?:\.exe)?$/i.exec(name);
  return match ? { version: parseVersion(match[1]), isFreeThreaded: match[2] !== "" } : undefined;
}

/** Reads a prefix. If it holds several builds of Python, `wanted` chooses among them. */
export function readPrefix(host: Host, path: string, wanted?: PythonBuild): Prefix {
  const { files } = host;
  const under = (...parts: string[]): string => files.paths.join(path, ...parts);
  const library = chooseLibrary(host, path, wanted);
  const libraries = library ? [under("lib", library.name), under("lib64", library.name), under("Lib")] : [under("Lib")];
  const debian = library
    ? [under("local/lib", library.name), under(`lib/python${library.version[0]}`), under("lib", library.name)]
    : [];
  const standardLibrary = libraries.find((folder) => holdsLandmark(host, folder));
  // If the standard library is in lib64, as on Fedora, the order is local/ (where pip installs), lib64, then lib.
  const isLib64 = library !== undefined && standardLibrary === under("lib64", library.name);
  const fedora = isLib64 ? ["local/lib64", "local/lib", "lib64"].map((lib) => under(lib, library.name)) : [];
  const siteFolders = [
    ...[...new Set([...fedora, ...libraries])].map((folder) => files.child(folder, "site-packages")),
    ...debian.map((folder) => files.child(folder, "dist-packages")),
  ];
  const existing = siteFolders.filter((folder) => files.kindOf(folder) === "directory");
  // On Windows the prefix itself is a site folder. It is listed only if it has `.pth` or Python files, since it would
  // otherwise just add `Lib` and `Scripts` as packages.
  const isSite =
    !library &&
    (existing.length > 0 || standardLibrary !== undefined) &&
    files.names(path).some((name) => /\.(pth|pyi?)$/.test(name));
  return {
    path,
    version: wanted?.version ?? library?.version ?? versionFromFileNames(host, path),
    isFreeThreaded: library
      ? library.name.endsWith("t")
      : (wanted?.isFreeThreaded ?? false) || holdsOnlyFreeThreaded(host, path),
    libraryName: library?.name,
    standardLibrary,
    siteFolders: isSite ? [path, ...existing] : existing,
  };
}

/** Python recognises its standard library by `os.py`, which CPython calls the landmark. */
const holdsLandmark = ({ files }: Host, folder: string): boolean =>
  files.kindOf(files.child(folder, "os.py")) === "file";

function chooseLibrary(
  host: Host,
  prefix: string,
  wanted: PythonBuild | undefined,
): { name: string; version: PythonVersion } | undefined {
  const { files } = host;
  const candidates = ["lib", "lib64"].flatMap((lib) => {
    const folder = files.child(prefix, lib);
    return [...(files.list(folder) ?? [])].flatMap(([name, kind]) => {
      const build = buildFromName(name);
      if (!build?.version || files.entry(folder, name) !== "directory") return [];
      if (wanted?.version && compareSeries(build.version, wanted.version) !== 0) return [];
      // Conda keeps a link `python3.1` beside `python3.12`, and an upgrade leaves old site-packages behind.
      const isReal = Number(kind !== "link");
      const isWhole = Number(holdsLandmark(host, files.child(folder, name)));
      const isSameBuild = Number(build.isFreeThreaded === (wanted?.isFreeThreaded ?? false));
      return [{ name, version: build.version, isReal, isWhole, isSameBuild }];
    });
  });
  return candidates
    .sort(
      (a, b) =>
        b.isReal - a.isReal ||
        b.isWhole - a.isWhole ||
        compareSeries(b.version, a.version) ||
        b.isSameBuild - a.isSameBuild,
    )
    .at(0);
}

/** Folder names on Windows have no version, so it is taken from `python312.dll` or from conda's package record. */
function versionFromFileNames({ files }: Host, prefix: string): PythonVersion | undefined {
  for (const name of [...files.names(files.child(prefix, "conda-meta")), ...files.names(prefix)]) {
    const match = /^python-(\d)\.(\d+)\..*\.json$/.exec(name) ?? /^python(\d)(\d+)t?\.dll$/i.exec(name);
    if (match) return parseVersion(`${match[1]}.${match[2]}`);
  }
  return undefined;
}

/** The user's own site-packages for an installation (PEP 370), if it exists. */
export function userSiteFolders(host: Host, prefix: Prefix): string[] {
  const { path, version, libraryName } = prefix;
  if (!version || isUserSiteOff(host, version)) return [];
  const { files, cwd } = host;
  const home = homeFolder(host);
  let scheme: [anchor: string | undefined, base: string, site: string];
  if (isWindows(host))
    scheme = [variable(host, "APPDATA") ?? home, "Python", `Python${windowsTag(host, prefix, version)}`];
  else if (/Python3?\.framework/.test(path)) scheme = [home, `Library/Python/${seriesText(version)}`, "lib/python"];
  else scheme = [home, ".local", `lib/${libraryName ?? `python${seriesText(version)}`}`];

  const [anchor, base, site] = scheme;
  const userBase = variable(host, "PYTHONUSERBASE") ?? (anchor && files.paths.join(anchor, base));
  const folder = userBase && files.paths.resolve(cwd, userBase, site, "site-packages");
  return folder && files.kindOf(folder) === "directory" ? [folder] : [];
}

/** Since 3.7, Python reads `PYTHONNOUSERSITE` as a number, so zero is the same as unset. Any other text counts as 1. */
function isUserSiteOff(host: Host, version: PythonVersion): boolean {
  const value = variable(host, "PYTHONNOUSERSITE");
  return value !== undefined && (compareSeries(version, [3, 7]) < 0 || !/^\s*[+-]?0+$/.test(value));
}

/** The tag in the name of a Windows user site, such as `313t-arm64`. Before 3.10, it is only the version. */
function windowsTag(host: Host, { path, isFreeThreaded }: Prefix, version: PythonVersion): string {
  const series = `${version[0]}${version[1]}`;
  if (compareSeries(version, [3, 10]) < 0) return series;
  return series + (isFreeThreaded ? "t" : "") + architectureSuffix(host, path);
}
