// A folder as the finder sees it: either a real folder, or a virtual folder that an editable install assembles.
import { remember } from "../support/memoize.js";
import type { FileCache } from "./file-cache.js";

export interface Folder {
  readonly path: string;
  /** The real path of the file with this name, if there is one. */
  file(name: string): string | undefined;
  subfolder(name: string): Folder | undefined;
  isLink(name: string): boolean;
  /** The names of the entries, unordered and possibly repeated. */
  names(): string[];
}

/** A real folder, read through its cached listing. */
export class ListedFolder implements Folder {
  /** @param excluded - Paths in the folder, at any depth, that count as missing. */
  constructor(
    private readonly files: FileCache,
    readonly path: string,
    private readonly excluded?: ReadonlySet<string>,
  ) {}

  file(name: string): string | undefined {
    return this.files.entry(this.path, name) === "file" ? this.included(name) : undefined;
  }

  subfolder(name: string): Folder | undefined {
    const path = this.files.entry(this.path, name) === "directory" ? this.included(name) : undefined;
    return path === undefined ? undefined : new ListedFolder(this.files, path, this.excluded);
  }

  isLink(name: string): boolean {
    return this.files.list(this.path)?.get(name) === "link";
  }

  names(): string[] {
    return [...(this.files.list(this.path)?.keys() ?? [])];
  }

  private included(name: string): string | undefined {
    const path = this.files.child(this.path, name);
    return this.excluded?.has(path) ? undefined : path;
  }
}

/** A folder assembled from files and folders that lie elsewhere, under the names that they would have if installed. */
export class VirtualFolder implements Folder {
  private readonly placed = new Map<string, string>();
  private readonly subfolders = new Map<string, VirtualFolder>();
  private readonly parts = new Map<string, Folder>();

  /** @param path - The path that the folder would have if it were installed. */
  constructor(
    private readonly files: FileCache,
    readonly path: string,
  ) {}

  /** The nested subfolder at these names, which is created if necessary. */
  at(names: readonly string[]): VirtualFolder {
    return names.reduce<VirtualFolder>(
      (folder, name) =>
        remember(folder.subfolders, name, () => new VirtualFolder(this.files, this.files.child(folder.path, name))),
      this,
    );
  }

  /** Adds the file at `source` under the given name. */
  place(name: string, source: string): void {
    this.placed.set(name, source);
  }

  /** Merges the contents of another folder into this folder. */
  join(part: Folder): void {
    remember(this.parts, part.path, () => part);
  }

  file(name: string): string | undefined {
    const source = this.placed.get(name);
    if (source !== undefined && this.files.expectedKindOf(source) === "file") return source;
    for (const part of this.parts.values()) {
      const path = part.file(name);
      if (path !== undefined) return path;
    }
    return undefined;
  }

  subfolder(name: string): Folder | undefined {
    const parts = [...this.parts.values()].flatMap((part) => part.subfolder(name) ?? []);
    // A link is returned unmerged, because link cycles are detected by its path.
    if (!this.subfolders.has(name) && (parts.length < 2 || this.isLink(name))) return parts.at(0);
    const folder = this.at([name]);
    for (const part of parts) folder.join(part);
    return folder;
  }

  isLink(name: string): boolean {
    return [...this.parts.values()].some((part) => part.isLink(name));
  }

  names(): string[] {
    const joined = [...this.parts.values()].flatMap((part) => part.names());
    return [...this.placed.keys(), ...this.subfolders.keys(), ...joined];
  }
}
