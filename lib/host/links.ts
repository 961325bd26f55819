// Links give one file several paths. A change is reported under one of them, and may have been read under another.
import { remember } from "../support/memoize.js";
import { type EntryKind, type FileSystem, withCapitalDrive } from "./file-system.js";
import type { Paths } from "./node.js";

/** Paths that have changed, in each of their spellings. */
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
    // The changed path may be gone, so as much of it is followed as still exists.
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
   * Tells whether a change can reach a path: it is the same file, or lies above or below it, by name or through links.
   * `listedKind` is what a folder was last seen to hold, which saves asking about entries that are no link.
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
      // A path that leads nowhere may have led to the changed one.
      if (realPath === undefined) return true;
      const target = withCapitalDrive(paths, realPath);
      // A chain of links can pass through a folder and end elsewhere, and only its end is known.
      return target !== spelling && (this.hasFolder || overlaps(target));
    };
  }
}
