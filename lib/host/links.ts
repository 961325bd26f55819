// Symbolic links give one file several paths. A change may be reported under one path after the file was cached under
// another, so invalidation has to follow links.
import { remember } from "../support/memoize.js";
import { type EntryKind, type FileSystem, withCapitalDrive } from "./file-system.js";
import type { Paths } from "./node.js";

/** A set of changed paths, each stored both as given and with its links resolved. */
export class ChangedPaths {
  private readonly spellings = new Set<string>();
  private readonly foldersAbove = new Set<string>();
  private hasFolder = false;

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly paths: Paths,
  ) {}

  add(changed: string): void {
    const { fileSystem, paths, foldersAbove } = this;
    // The changed path may have been deleted, so links are resolved only in the part of it that still exists.
    const targetOf = (path: string): string => fileSystem.realPath(path) ?? inRealFolder(path);
    const inRealFolder = (path: string): string => {
      const folder = paths.dirname(path);
      return folder === path ? path : paths.join(targetOf(folder), paths.basename(path));
    };
    for (const path of [changed, inRealFolder(changed), targetOf(changed)]) {
      const spelling = withCapitalDrive(paths, path);
      this.spellings.add(spelling);
      for (let above = paths.dirname(spelling); !foldersAbove.has(above); above = paths.dirname(above))
        foldersAbove.add(above);
    }
    this.hasFolder ||= fileSystem.kindOf(changed) === "directory";
  }

  /**
   * Returns a test of whether the changes affect a path: it is a changed path, or lies above or below one, by name or
   * through links. `listedKind` gives an entry's cached kind, which saves resolving entries that are not links.
   */
  affects(listedKind: (folder: string, name: string) => EntryKind | undefined): (path: string) => boolean {
    const { fileSystem, paths } = this;
    const changedFolders = new Map<string, boolean>();
    const isChanged = (path: string): boolean => {
      const folder = paths.dirname(path);
      return this.spellings.has(path) || (folder !== path && remember(changedFolders, folder, isChanged));
    };
    const overlaps = (path: string): boolean => this.foldersAbove.has(path) || isChanged(path);

    const realPaths = new Map<string, string | undefined>();
    const realPathOf = (path: string): string | undefined =>
      remember(realPaths, path, () => {
        const [folder, name] = [paths.dirname(path), paths.basename(path)];
        const kind = listedKind(folder, name);
        if (kind === undefined || kind === "link") return fileSystem.realPath(path);
        const realFolder = realPathOf(folder);
        return realFolder === folder ? path : realFolder && paths.join(realFolder, name);
      });

    return (path) => {
      const spelling = withCapitalDrive(paths, path);
      if (overlaps(spelling)) return true;
      const realPath = realPathOf(path);
      // A dangling path may have pointed to the changed path before.
      if (realPath === undefined) return true;
      const target = withCapitalDrive(paths, realPath);
      // Only the end of a chain of links is known. The chain may pass through a changed folder and end elsewhere.
      return target !== spelling && (this.hasFolder || overlaps(target));
    };
  }
}
