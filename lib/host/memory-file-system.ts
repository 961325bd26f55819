import { requireString, wrongArgument } from "../support/argument-checks.js";
import { type EntryKind, type FileSystem, pathsFor, withCapitalDrive } from "./file-system.js";
import type { Paths } from "./node.js";
import { absolutePath } from "./process.js";

/** The options of a {@link MemoryFileSystem}. */
export interface MemoryFileSystemOptions {
  /**
   * The file system to fall back on for all other paths. Pass {@link diskFileSystem} to overlay unsaved text on the
   * disk.
   */
  readonly base?: FileSystem;
  /** How paths are written. Default: as in `base`, else as on this machine. */
  readonly pathStyle?: "posix" | "windows";
}

/**
 * Files held in memory, alone or over another file system. After a change, call {@link SearchContext.invalidate}.
 *
 * @example
 * ```ts
 * const fileSystem = new MemoryFileSystem({ "/site/kiln.pyi": "heat: int" });
 * ```
 */
export class MemoryFileSystem implements FileSystem {
  readonly pathStyle: "posix" | "windows" | undefined;
  private readonly base: FileSystem | undefined;
  private readonly paths: Paths;
  private readonly files = new Map<string, Uint8Array | string>();
  private readonly folders = new Map<string, Map<string, EntryKind>>();

  /** @param files - Contents by absolute path, as an object or a map. A path ending in a slash is an empty folder. */
  constructor(
    files: Readonly<Record<string, Uint8Array | string>> | Iterable<readonly [string, Uint8Array | string]> = {},
    options: MemoryFileSystemOptions = {},
  ) {
    if (typeof files !== "object" || files === null || files instanceof Promise)
      throw wrongArgument("an object or a map of contents by path", files);
    this.base = options.base;
    this.pathStyle = options.pathStyle ?? options.base?.pathStyle;
    this.paths = pathsFor(this.pathStyle);
    for (const [path, content] of Symbol.iterator in files ? files : Object.entries(files)) {
      requireString(path, "a file's path");
      if (path.endsWith("/") || path.endsWith(this.paths.sep)) this.makeFolder(this.absolute(path));
      else this.writeFile(path, content);
    }
  }

  /** Adds or replaces a file, and makes the folders above it. */
  writeFile(path: string, content: Uint8Array | string): void {
    path = this.absolute(path);
    // `isView` holds for bytes from another realm too, such as a test runner's sandbox.
    if (typeof content !== "string" && !(ArrayBuffer.isView(content) && content.BYTES_PER_ELEMENT === 1))
      throw wrongArgument(`the content of ${path} as a string or a Uint8Array`, content);
    this.files.set(path, content);
    this.makeFolder(this.paths.dirname(path)).set(this.paths.basename(path), "file");
  }

  /** Removes a file from memory, with any folder that this leaves empty. A file of `base` at that path shows again. */
  deleteFile(path: string): void {
    path = this.absolute(path);
    if (!this.files.delete(path)) return;
    for (let parent = this.paths.dirname(path); parent !== path; path = parent, parent = this.paths.dirname(path)) {
      const entries = this.makeFolder(parent);
      entries.delete(this.paths.basename(path));
      if (entries.size > 0) return;
      this.folders.delete(parent);
    }
  }

  readFile(path: string): Uint8Array | string {
    const content = this.files.get(this.key(path)) ?? this.base?.readFile(path);
    if (content === undefined) throw new Error("there is no such file");
    return content;
  }

  readDirectory(path: string): ReadonlyMap<string, EntryKind> | undefined {
    const [below, own] = [this.base?.readDirectory(path), this.folders.get(this.key(path))];
    if (!own) return below;
    const entries = new Map(below);
    for (const [name, kind] of own) {
      // A link to a folder is still a link when something is written below it.
      if (kind === "file" || entries.get(name) !== "link") entries.set(name, kind);
    }
    return entries;
  }

  kindOf(path: string): Exclude<EntryKind, "link"> | undefined {
    if (this.files.has(this.key(path))) return "file";
    return this.folders.has(this.key(path)) ? "directory" : this.base?.kindOf(path);
  }

  realPath(path: string): string | undefined {
    return this.base?.realPath(path) ?? (this.kindOf(path) && this.key(path));
  }

  readStart(path: string, length: number): Uint8Array | undefined {
    return this.files.has(this.key(path)) ? undefined : this.base?.readStart?.(path, length);
  }

  sizeOf(path: string): number | undefined {
    return this.files.has(this.key(path)) ? undefined : this.base?.sizeOf?.(path);
  }

  readRange(path: string, start: number, length: number): Uint8Array | undefined {
    return this.files.has(this.key(path)) ? undefined : this.base?.readRange?.(path, start, length);
  }

  whyUnreadable(path: string): string | undefined {
    return this.base?.whyUnreadable?.(path);
  }

  private key(path: string): string {
    return withCapitalDrive(this.paths, path);
  }

  private absolute(path: string): string {
    requireString(path, "a file's path");
    return this.key(absolutePath(this.paths, path));
  }

  private makeFolder(path: string): Map<string, EntryKind> {
    let entries = this.folders.get(path);
    if (!entries) {
      this.folders.set(path, (entries = new Map<string, EntryKind>()));
      const parent = this.paths.dirname(path);
      if (parent !== path) this.makeFolder(parent).set(this.paths.basename(path), "directory");
    }
    return entries;
  }
}
