import type { StubWarning } from "../errors.js";
import { nodePath, type Paths } from "./node.js";

/** The kind of a folder's entry. `"other"` is anything that must not be read, such as a FIFO. */
export type EntryKind = "file" | "directory" | "link" | "other";

/**
 * The operations that stubshed needs from a file system. Paths are absolute. For a transient failure, any method throws
 * an error with a `code` such as `"EMFILE"`: the query then fails, and nothing from it is cached.
 */
export interface FileSystem {
  /** How paths are written. Default: as on this machine. */
  readonly pathStyle?: "posix" | "windows";
  /** A file's bytes, or its text if that is decoded already. Throws if it cannot be read. */
  readFile(path: string): Uint8Array | string;
  /** A folder's entries, without following links. `undefined` if it is missing or cannot be read. */
  readDirectory(path: string): ReadonlyMap<string, EntryKind> | undefined;
  /** What is at a path, after following links. `undefined` if there is nothing. */
  kindOf(path: string): Exclude<EntryKind, "link"> | undefined;
  /** A path with every link in it followed. `undefined` if there is nothing at it. */
  realPath(path: string): string | undefined;
  /**
   * A file's first `length` bytes, used to tell a saved PyTorch model from a `.pth` path file. Return `undefined` to
   * have `readFile` used instead.
   */
  readStart?(path: string, length: number): Uint8Array | undefined;
  /** A file's size in bytes. With `readRange`, it lets a zip archive be read in parts, and not whole by `readFile`. */
  sizeOf?(path: string): number | undefined;
  /** The `length` bytes of a file that begin at `start`. Return `undefined` to have `readFile` used instead. */
  readRange?(path: string, start: number, length: number): Uint8Array | undefined;
  /** Why `readDirectory` or `kindOf` returned `undefined`, for a warning. `undefined` if the path does not exist. */
  whyUnreadable?(path: string): string | undefined;
}

/** A folder's entries. It has a `warning` if some were left out, such as the encrypted members of an archive. */
export type Listing = ReadonlyMap<string, EntryKind> & { readonly warning?: StubWarning | undefined };

/** The folders of a wheel whose contents an installer moves to the root, as the start of a member's name. */
export const wheelLibraryFolder = /^[^/]+\.data\/(?:pure|plat)lib\//;

/** Node's `path` module for a style of path. */
export function pathsFor(style: FileSystem["pathStyle"]): Paths {
  if (style === undefined) return nodePath();
  return style === "windows" ? nodePath().win32 : nodePath().posix;
}

/** Capitalises a Windows drive letter. Editors write `c:` and the system writes `C:` for the same drive. */
export function withCapitalDrive(paths: Paths, path: string): string {
  return paths.sep === "\\" ? path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : path;
}

/** Whether `path` is `folder` itself or lies below it. Both must be normalised. */
export function isWithin(paths: Paths, folder: string, path: string): boolean {
  return (
    withCapitalDrive(paths, path).startsWith(withCapitalDrive(paths, folder)) &&
    (path.length === folder.length || folder.endsWith(paths.sep) || path[folder.length] === paths.sep)
  );
}
