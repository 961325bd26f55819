import { nodePath, type Paths } from "./node.js";

/** What a folder entry is. `"other"` is anything that must not be read, such as a FIFO. */
export type EntryKind = "file" | "directory" | "link" | "other";

/**
 * Everything that stubshed asks of a file system. Paths are absolute. For a failure that may pass, any method throws an
 * error with a `code` such as `"EMFILE"`: the question then fails, and nothing of it is remembered.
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
  /** A file's first `length` bytes, which tell a saved model from a `.pth` file. `undefined` leaves it to `readFile`. */
  readStart?(path: string, length: number): Uint8Array | undefined;
  /** Why `readDirectory` or `kindOf` gave `undefined`, for a warning. `undefined` if there is just nothing there. */
  whyUnreadable?(path: string): string | undefined;
}

export function pathsFor(style: FileSystem["pathStyle"]): Paths {
  if (style === undefined) return nodePath();
  return style === "windows" ? nodePath().win32 : nodePath().posix;
}

/** On Windows, `c:` and `C:` are one drive. Editors write the first, and the system the second. */
export function withCapitalDrive(paths: Paths, path: string): string {
  return paths.sep === "\\" ? path.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) : path;
}

/** Whether a path is a folder or lies below it. Both must be normalised. */
export function isWithin(paths: Paths, folder: string, path: string): boolean {
  return (
    withCapitalDrive(paths, path).startsWith(withCapitalDrive(paths, folder)) &&
    (path.length === folder.length || folder.endsWith(paths.sep) || path[folder.length] === paths.sep)
  );
}
