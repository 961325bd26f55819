// Expands the entries of pyright's `extraPaths`, which may contain `*`, `?` and `**`.
import type { FileCache } from "../../host/file-cache.js";
import { remember } from "../../support/memoize.js";
import { isWindows } from "../host.js";
import { type ConfigTable, withSlashes } from "./config-table.js";
import { matchesName } from "./wildcards.js";

/** Folders that link to each other have more paths than could ever be walked. pyright stops at the same number. */
const maxFolders = 100_000;

interface Glob {
  /** The folder before the first wildcard. */
  readonly base: string;
  /** Empty for a plain path. */
  readonly segments: readonly string[];
}

const hasWildcard = (segment: string): boolean => /[*?]/.test(segment);

/**
 * Replaces each pattern in a setting with the folders that it matches, sorted. A plain path keeps its position in the
 * list, even if it does not exist.
 */
export function expandGlobs(config: ConfigTable, key: string): string[] | undefined {
  const globs = config.list(key)?.map((entry) => parseGlob(config, entry));
  if (!globs) return undefined;
  const plain = new Set(globs.filter(({ segments }) => segments.length === 0).map(({ base }) => base));
  const budget = { folders: maxFolders };
  const folders = globs.flatMap((glob) =>
    glob.segments.length === 0
      ? [glob.base]
      : sorted(config.host.files, walk(config, glob, budget)).filter((folder) => !plain.has(folder)),
  );
  if (budget.folders < 0)
    config.warn(`${key} leads through over ${maxFolders} folders, and the rest are left out. Narrow its patterns.`);
  return [...new Set(folders)];
}

/** Wildcards count only in the entry itself, and not in the configuration's folder or in a root such as `\\?\C:\`. */
function parseGlob(config: ConfigTable, entry: string): Glob {
  const { paths } = config.host.files;
  const pattern = paths.normalize(withSlashes(entry));
  const { root } = paths.parse(pattern);
  const parts = pattern.slice(root.length).split(paths.sep).filter(Boolean);
  const fixed = parts.some(hasWildcard) ? parts.findIndex(hasWildcard) : parts.length;
  return {
    base: config.resolve(root + parts.slice(0, fixed).join(paths.sep)),
    segments: parts.slice(fixed).filter((part, index, all) => part !== "**" || all[index - 1] !== "**"),
  };
}

function walk({ host }: ConfigTable, { base, segments }: Glob, budget: { folders: number }): string[] {
  const { files } = host;
  const fold = (text: string): string => (isWindows(host) ? text.toLowerCase() : text);
  const found: string[] = [];
  // Keyed by real path, so that a folder is read once, however many links lead to it.
  const subfolders = new Map<string, Subfolder[]>();
  // The folders that the walk is currently inside. A link to any of them is a cycle, and is not followed.
  const inside = new Set<string>();

  /** `reached` holds every count of pattern segments that the path to `folder` can have matched. */
  const enter = (folder: string, realPath: string, reached: Set<number>): void => {
    if (--budget.folders < 0) return;
    for (const index of reached) if (segments[index] === "**") reached.add(index + 1);
    if (reached.delete(segments.length)) found.push(folder);
    if (reached.size === 0) return;
    inside.add(realPath);
    for (const [name, real] of remember(subfolders, realPath, () => subfoldersOf(files, realPath))) {
      if (budget.folders < 0) break;
      if (inside.has(real)) continue;
      const next = [...reached].flatMap((index) => {
        if (segments[index] === "**") return [index];
        return matchesName(fold(segments[index]), fold(name)) ? [index + 1] : [];
      });
      if (next.length > 0) enter(files.child(folder, name), real, new Set(next));
    }
    inside.delete(realPath);
  };
  if (files.kindOf(base) === "directory") enter(base, files.realPath(base), new Set([0]));
  return found;
}

type Subfolder = [name: string, realPath: string];

function subfoldersOf(files: FileCache, realPath: string): Subfolder[] {
  return [...(files.list(realPath) ?? [])].flatMap(([name, kind]): Subfolder[] => {
    if (files.entry(realPath, name) !== "directory") return [];
    const path = files.child(realPath, name);
    return [[name, kind === "link" ? files.realPath(path) : path]];
  });
}

/** Sorts by the whole path, with forward slashes on every system, so `a-b/src` comes before `a/src`. */
function sorted({ paths }: FileCache, folders: readonly string[]): string[] {
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return folders
    .map((folder) => ({ folder, key: folder.replaceAll(paths.sep, "/").normalize("NFC") }))
    .sort((a, b) => compare(a.key, b.key) || compare(a.folder, b.folder))
    .map(({ folder }) => folder);
}
