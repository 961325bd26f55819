// A folder as the search for modules sees it: one on disk, or one that an editable install puts together.
import { remember } from "../support/memoize.js";
import type { FileCache } from "./file-cache.js";

export interface Folder {
  readonly path: string;
  /** Where the file of this name really is. */
  file(name: string): string | undefined;
  subfolder(name: string): Folder | undefined;
  isLink(name: string): boolean;
  /** In no order, and maybe with repeats. */
  names(): string[];
}

export class ListedFolder implements Folder {
  /** @param excluded - Paths at or below it that are left out. */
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

/** Single files and whole folders from anywhere, under the names that they would be installed with. */
export class VirtualFolder implements Folder {
  private readonly placed = new Map<string, string>();
  private readonly subfolders = new Map<string, VirtualFolder>();
  private readonly parts = new Map<string, Folder>();

  /** @param path - Where it would be, had it been installed. */
  constructor(
    private readonly files: FileCache,
    readonly path: string,
  ) {}

  /** The folder at these names below this one, which is made if need be. */
  at(names: readonly string[]): VirtualFolder {
    return names.reduce<VirtualFolder>(
      (folder, name) =>
        remember(folder.subfolders, name, () => new VirtualFolder(this.files, this.files.child(folder.path, name))),
      this,
    );
  }

  place(name: string, source: string): void {
    this.placed.set(name, source);
  }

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
    // A link keeps its own path, by which a loop is told.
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
