// Shows zip archives as folders, so that no later layer knows of them. This file only recognises their paths. The code
// that reads them is in zip/, which Node loads when the first archive is opened.
import { once } from "../support/memoize.js";
import { type EntryKind, type FileSystem, pathsFor, wheelLibraryFolder } from "./file-system.js";
import { type Archive, openArchive } from "./zip/index.js";

const archiveSuffix = /\.(?:whl|zip|egg|pyz)(?=[\\/]|$)/gi;

/** Whether a path may be an archive, or lie inside one. */
export const hasArchiveSuffix = (path: string): boolean => path.search(archiveSuffix) >= 0;

/** The opener of each archive, by path. `undefined` marks a folder that is named like one, such as an unpacked egg. */
export type KnownArchives = Map<string, (() => Archive) | undefined>;

interface ArchivePath {
  readonly archivePath: string;
  readonly open: () => Archive;
  /** The rest of the path, with `/` between its segments. It is empty for the archive itself. */
  readonly member: string;
}

/** A layer over a file system, in which each zip archive is a folder. Looking inside a damaged archive throws. */
export class ArchiveFileSystem implements FileSystem {
  readonly pathStyle: FileSystem["pathStyle"];

  constructor(
    private readonly base: FileSystem,
    private readonly archives: KnownArchives,
  ) {
    this.pathStyle = base.pathStyle;
  }

  readFile(path: string): Uint8Array | string {
    const inside = this.split(path);
    return inside ? inside.open().readFile(inside.member, path) : this.base.readFile(path);
  }

  readDirectory(path: string): ReadonlyMap<string, EntryKind> | undefined {
    const inside = this.split(path);
    return inside ? inside.open().readDirectory(inside.member) : this.base.readDirectory(path);
  }

  kindOf(path: string): ReturnType<FileSystem["kindOf"]> {
    const inside = this.split(path);
    if (!inside) return this.base.kindOf(path);
    return inside.member === "" ? "directory" : inside.open().kindOf(inside.member);
  }

  /** Invalidation calls this while an archive may be half written, so it does not check that the member exists. */
  realPath(path: string): string | undefined {
    const inside = this.split(path);
    const real = this.base.realPath(inside?.archivePath ?? path);
    return real && inside ? pathsFor(this.pathStyle).join(real, inside.member.replace(wheelLibraryFolder, "")) : real;
  }

  readStart(path: string, length: number): Uint8Array | undefined {
    return this.split(path) ? undefined : this.base.readStart?.(path, length);
  }

  whyUnreadable(path: string): string | undefined {
    return this.split(path) ? undefined : this.base.whyUnreadable?.(path);
  }

  /** The archive that a path lies in, if any. */
  archiveAround(path: string): string | undefined {
    return this.split(path)?.archivePath;
  }

  private split(path: string): ArchivePath | undefined {
    if (!hasArchiveSuffix(path)) return undefined;
    const { sep } = pathsFor(this.pathStyle);
    for (const match of path.matchAll(archiveSuffix)) {
      const end = match.index + match[0].length;
      const archivePath = path.slice(0, end);
      const open = end === path.length || path[end] === sep ? this.openerOf(archivePath) : undefined;
      if (open) return { archivePath, open, member: path.slice(end + 1).replaceAll(sep, "/") };
    }
    return undefined;
  }

  private openerOf(path: string): (() => Archive) | undefined {
    const { base, archives } = this;
    if (!archives.has(path)) {
      const kind = base.kindOf(path);
      if (kind) archives.set(path, kind === "file" ? once(() => openArchive(base, path)) : undefined);
    }
    return archives.get(path);
  }
}
