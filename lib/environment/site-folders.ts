// The folders of installed packages, with what `.pth` files and editable installs add to them.
import { once, remember } from "../support/memoize.js";
import { type EditableInstall, editableInstalls } from "./editable/index.js";
import { pthFolders } from "./pth-files.js";
import type { Host } from "./host.js";

export interface SiteFolder {
  readonly path: string;
  /** Whether its `.py` files count as typed without a marker, as on `PYTHONPATH`. */
  readonly isTyped: boolean;
  /** The `.pth` file that added it. */
  readonly addedBy?: string;
}

/** Python's import path, less the standard library. */
export interface ImportPath {
  readonly paths: readonly string[];
  /** Those of them that came from `PYTHONPATH`. */
  readonly pythonPath?: readonly string[];
  /** Those whose `.pth` files and import hooks count. Default: all. */
  readonly sites?: readonly string[];
  /** Whether the lines of `.pth` files are among the paths already, as in an interpreter's `sys.path`. */
  readonly isComplete?: boolean;
}

/** Each is read on first use, since a question about the standard library never gets this far. */
export interface InstalledPackages {
  /** Each folder, followed by those that its `.pth` files name. */
  readonly siteFolders: () => readonly SiteFolder[];
  readonly editableInstalls: () => readonly EditableInstall[];
}

export function installedPackages(
  host: Host,
  { paths, pythonPath, sites = paths, isComplete }: ImportPath,
): InstalledPackages {
  // A folder stands once, however it is reached: a venv's `lib64` is a link to its `lib`.
  const distinct = <T>(items: readonly T[], pathOf: (item: T) => string): T[] => {
    const byRealPath = new Map<string, T>();
    for (const item of items) remember(byRealPath, host.files.realPath(pathOf(item)), () => item);
    return [...byRealPath.values()];
  };
  const distinctSites = once(() => distinct(sites, (path) => path));
  return {
    siteFolders: once(() => {
      const typed = new Set(pythonPath);
      // They are read even for a complete path, which is silent about the lines that are left out.
      const added = new Map(distinctSites().map((site) => [site, pthFolders(host, site)]));
      // A site folder that is on `PYTHONPATH` too adds its lines at its later place.
      const places = new Map(paths.map((path, index) => [path, index]));
      const folders = paths.flatMap((path, index): SiteFolder[] => {
        const lines = isComplete || places.get(path) !== index ? [] : (added.get(path) ?? []);
        return [{ path, isTyped: typed.has(path) }, ...lines.map((line) => ({ ...line, isTyped: false }))];
      });
      return distinct(folders, ({ path }) => path);
    }),
    editableInstalls: once(() => distinctSites().flatMap((site) => editableInstalls(host, site))),
  };
}
