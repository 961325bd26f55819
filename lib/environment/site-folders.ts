// The folders of installed packages, with what `.pth` files and editable installs add to them.
import { once, remember } from "../support/memoize.js";
import { type EditableInstall, editableInstalls } from "./editable/index.js";
import { pthFolders } from "./pth-files.js";
import type { Host } from "./host.js";

export interface SiteFolder {
  readonly path: string;
  /** Whether its `.py` files count as typed without `py.typed`, as they do on `PYTHONPATH`. */
  readonly isTyped: boolean;
  /** The `.pth` file that added it. */
  readonly addedBy?: string;
}

/** Python's `sys.path`, without the standard library. */
export interface ImportPath {
  readonly paths: readonly string[];
  /** The entries of `paths` that came from `PYTHONPATH`. */
  readonly pythonPath?: readonly string[];
  /** The entries of `paths` whose `.pth` files and import hooks count. Default: all. */
  readonly sites?: readonly string[];
  /** Whether `paths` already includes the folders that `.pth` files add, as an interpreter's `sys.path` does. */
  readonly isComplete?: boolean;
}

/** Where packages are installed. Both lists are lazy, since a query about the standard library needs neither. */
export interface InstalledPackages {
  /** Each site folder, followed by the folders that its `.pth` files add. */
  readonly siteFolders: () => readonly SiteFolder[];
  readonly editableInstalls: () => readonly EditableInstall[];
}

/** Expands an import path with its `.pth` files and editable installs, on first use. */
export function installedPackages(
  host: Host,
  { paths, pythonPath, sites = paths, isComplete }: ImportPath,
): InstalledPackages {
  // A folder is listed once even if it has several paths: a venv's `lib64` is a link to its `lib`.
  const distinct = <T>(items: readonly T[], pathOf: (item: T) => string): T[] => {
    const byRealPath = new Map<string, T>();
    for (const item of items) remember(byRealPath, host.files.realPath(pathOf(item)), () => item);
    return [...byRealPath.values()];
  };
  const distinctSites = once(() => distinct(sites, (path) => path));
  return {
    siteFolders: once(() => {
      const typed = new Set(pythonPath);
      // The `.pth` files are read even if the path is complete, to warn about the lines that are left out.
      const added = new Map(distinctSites().map((site) => [site, pthFolders(host, site)]));
      // A site folder that is also on `PYTHONPATH` appears twice. Its `.pth` folders follow the later entry.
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
