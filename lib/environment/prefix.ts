// The layout under a `sys.prefix`: which Python lives there, and where its library and its packages are.
import { compareSeries, parseVersion, type PythonVersion, seriesText } from "./python-version.js";
import { homeFolder, isWindows, type Host, variable } from "./host.js";
import { architectureSuffix, holdsOnlyFreeThreaded } from "./windows-build.js";

/** Which Python is meant, as far as that is known. */
export interface PythonBuild {
  readonly version: PythonVersion | undefined;
  readonly isFreeThreaded: boolean;
}

export interface Prefix extends PythonBuild {
  readonly path: string;
  /** Such as `python3.13t`. `undefined` in the Windows layout. */
  readonly libraryName: string | undefined;
  /** The folder that holds `os.py`. A venv has none. */
  readonly standardLibrary: string | undefined;
  readonly siteFolders: readonly string[];
}

/** What a name such as `python3.13t` or `pypy3.11` says. */
export function buildFromName(name: string): PythonBuild | undefined {
  const match = /^(?:python|pypy)(\d\.\d+|3(?=t))(t?)(?:\.exe)?$/i.exec(name);
  return match ? { version: parseVersion(match[1]), isFreeThreaded: match[2] !== "" } : undefined;
}

export function readPrefix(host: Host, path: string, wanted?: PythonBuild): Prefix {
  const { files } = host;
  const under = (...parts: string[]): string => files.paths.join(path, ...parts);
  const library = chooseLibrary(host, path, wanted);
  const libraries = library ? [under("lib", library.name), under("lib64", library.name), under("Lib")] : [under("Lib")];
  const debian = library
    ? [under("local/lib", library.name), under(`lib/python${library.version[0]}`), under("lib", library.name)]
    : [];
  const standardLibrary = libraries.find((folder) => holdsLandmark(host, folder));
  // Where the library is in lib64, as on Fedora, that comes first, and what pip installs under local/ before it.
  const isLib64 = library !== undefined && standardLibrary === under("lib64", library.name);
  const fedora = isLib64 ? ["local/lib64", "local/lib", "lib64"].map((lib) => under(lib, library.name)) : [];
  const siteFolders = [
    ...[...new Set([...fedora, ...libraries])].map((folder) => files.child(folder, "site-packages")),
    ...debian.map((folder) => files.child(folder, "dist-packages")),
  ];
  const existing = siteFolders.filter((folder) => files.kindOf(folder) === "directory");
  // On Windows the prefix is a site folder too. It is listed only where it adds more than `Lib` and `Scripts` as packages.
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

/** Python finds its own library by this file. */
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

/** The Windows layout has no version in its folder names, but `python312.dll` or conda's record has. */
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

/** Since 3.7 Python reads the variable as a number, so zero is as good as unset. Any other text counts as 1. */
function isUserSiteOff(host: Host, version: PythonVersion): boolean {
  const value = variable(host, "PYTHONNOUSERSITE");
  return value !== undefined && (compareSeries(version, [3, 7]) < 0 || !/^\s*[+-]?0+$/.test(value));
}

/** Such as `313t-arm64`. Before 3.10, all builds of a version shared one user site. */
function windowsTag(host: Host, { path, isFreeThreaded }: Prefix, version: PythonVersion): string {
  const series = `${version[0]}${version[1]}`;
  if (compareSeries(version, [3, 10]) < 0) return series;
  return series + (isFreeThreaded ? "t" : "") + architectureSuffix(host, path);
}
