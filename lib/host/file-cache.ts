// This folder is the library's only contact with the machine: file systems, processes and the bundled typeshed. Start
// at file-system.ts for the interface that every read goes through, and then read this file, which caches those reads
// and invalidates them. standalone/ has the replacements that `stubshed/standalone` is built with.
import { messageOf, StubError, type Warn, withoutRepeats } from "../errors.js";
import { remember } from "../support/memoize.js";
import { decodeSource } from "../syntax/decoding/decode.js";
import { PythonFile, type StoredForms } from "../syntax/python-file.js";
import type { Source } from "../syntax/source.js";
import { ArchiveFileSystem, type KnownArchives } from "./archive-file-system.js";
import { cannotRead, failureOf, TransientReadError } from "./failures.js";
import { type FileSystem, type Listing, pathsFor } from "./file-system.js";
import { ChangedPaths } from "./links.js";
import type { Paths } from "./node.js";
import { readShortText, textOf } from "./text-files.js";

type Kind = ReturnType<FileSystem["kindOf"]>;

/** The state that all views of a cache share: what was read, and which paths are missing. Failures are not stored. */
class CacheState {
  readonly listings = new Map<string, Listing | undefined>();
  readonly kinds = new Map<string, Kind>();
  readonly realPaths = new Map<string, string | undefined>();
  readonly texts = new Map<string, string | undefined>();
  readonly archives: KnownArchives = new Map();
  readonly pythonFiles = new Map<string, PythonFile>();
  /** The Python files whose text affects where modules are found, such as an editable install's import hook. */
  readonly layoutFiles = new Set<string>();
  /**
   * Three readings of `clock`: the last change of any kind, the last change to the file layout (anything but an edit to
   * a module's text), and the last time that the whole cache was cleared.
   */
  generation = 0;
  layoutChangedAt = 0;
  clearedAt = 0;
  /** When each Python file that had been read was last edited or removed. */
  readonly edited = new Map<string, number>();
  edits: ChangedPaths | undefined;
  /** Changes other than edits. Like `edits`, they are applied at the next read, so that many changes cost one pass. */
  changes: ChangedPaths | undefined;

  /**
   * Every cache except `pythonFiles`. The listings are invalidated last, since {@link ChangedPaths.affects} reads them.
   */
  get caches(): Map<string, unknown>[] {
    return [this.archives, this.kinds, this.realPaths, this.texts, this.listings];
  }
}

let clock = 0;
/**
 * When a read of the bundled files last failed transiently. All contexts share those files, so all must start again.
 */
let bundledFailure = 0;

interface Options {
  /** Gives a file's prebuilt outline and tree. Set only for the bundled typeshed, which the whole process shares. */
  readonly storedFormsOf?: (path: string) => StoredForms | undefined;
  /** Receives a warning for each unreadable path. Without it, an unreadable path throws. */
  readonly warn?: Warn;
}

/**
 * Caches the answers of a {@link FileSystem} until {@link forget} is called. A path that exists but cannot be read
 * gives a warning and counts as missing. A transient failure throws a {@link TransientReadError}, and is not cached.
 */
export class FileCache {
  readonly paths: Paths;
  /** The file system to read from: `base`, with its zip archives shown as folders. */
  readonly fileSystem: FileSystem;
  /**
   * Why each unreadable path could not be read. Like the results derived from it, it lasts only as long as this view.
   */
  private readonly readErrors = new Map<string, string>();

  constructor(
    readonly base: FileSystem,
    private readonly options: Options = {},
    private readonly shared = new CacheState(),
  ) {
    this.paths = pathsFor(base.pathStyle);
    // Yarn keeps this package in a zip archive, and patches Node to read it. So the bundled files are read directly.
    this.fileSystem = options.storedFormsOf ? base : new ArchiveFileSystem(base, shared.archives);
  }

  /** Makes a view that shares this cache, and warns once about each path that it cannot read. */
  reportingTo(warn: Warn): FileCache {
    return new FileCache(this.base, { ...this.options, warn: withoutRepeats(warn) }, this.shared);
  }

  /**
   * Increases with each {@link forget} and each transient failure, which tells callers that their results are stale.
   */
  get generation(): number {
    return Math.max(this.shared.generation, bundledFailure);
  }

  /**
   * The Python files that were edited since `generation`, and whether the file layout has changed, so that modules may
   * be found elsewhere. `undefined` if everything must be read again.
   */
  changesSince(generation: number): { edits: string[]; isLayoutChanged: boolean } | undefined {
    const { clearedAt, layoutChangedAt, edited } = this.state;
    if (Math.max(clearedAt, bundledFailure) > generation) return undefined;
    const edits = [...edited].flatMap(([path, time]) => (time > generation ? path : []));
    return { edits, isLayoutChanged: layoutChangedAt > generation };
  }

  /** The path of an entry in a folder. It is cheaper than `paths.join`, but `folder` must be normalised already. */
  child(folder: string, name: string): string {
    return folder.endsWith(this.paths.sep) ? folder + name : folder + this.paths.sep + name;
  }

  list(folder: string): Listing | undefined {
    const listing = this.state.listings.get(folder) ?? this.listQuietly(folder);
    if (!listing) this.report(folder);
    else if (listing.warning) this.options.warn?.(listing.warning);
    return listing;
  }

  /**
   * Why a folder cannot be listed, unless it is simply missing. No warning is given, so the caller can write its own.
   */
  whyUnlisted(folder: string): string | undefined {
    return this.listQuietly(folder) ? undefined : this.readErrors.get(folder);
  }

  /** The names in a folder, sorted. Empty if the folder cannot be read. */
  names(folder: string): string[] {
    return [...(this.list(folder)?.keys() ?? [])].sort();
  }

  /** The kind of a folder's entry, with links followed. It reads the listing, so case matters on every file system. */
  entry(folder: string, name: string): Kind {
    const kind = this.list(folder)?.get(name);
    return kind === "link" ? this.expectedKindOf(this.child(folder, name)) : kind;
  }

  /** The kind of a path that is only a guess, such as an entry of `PATH`. An unreadable path gives no warning. */
  kindOf(path: string): Kind {
    return this.load(this.state.kinds, path, () => this.fileSystem.kindOf(path) ?? this.throwIfUnreadable(path));
  }

  /** Like {@link kindOf}, but warns if the path is unreadable. Use it for a path that an answer depends on. */
  expectedKindOf(path: string): Kind {
    const kind = this.kindOf(path);
    if (!kind) this.report(path);
    return kind;
  }

  realPath(path: string): string {
    return this.load(this.state.realPaths, path, () => this.fileSystem.realPath(path)) ?? path;
  }

  /** The text of a configuration or metadata file. `undefined` if it is missing or unreadable. */
  text(path: string): string | undefined {
    return this.loadText(path, () => textOf(this.fileSystem.readFile(path)));
  }

  /** Like {@link text}, for an extension that large binary files use too (`.pth`). A binary file counts as missing. */
  shortText(path: string): string | undefined {
    return this.loadText(path, () => readShortText(this.fileSystem, path));
  }

  pythonFile(path: string): PythonFile {
    return remember(this.state.pythonFiles, path, () => {
      // The `PythonFile` outlives this view, so it must not capture `this`, which would keep the context alive.
      const { fileSystem, shared, options } = this;
      const read = sourceReader(fileSystem, path, shared, options.storedFormsOf !== undefined);
      return new PythonFile(read, options.storedFormsOf?.(path));
    });
  }

  /** Like {@link pythonFile}, for a file whose text affects where modules are found. Editing it changes the layout. */
  layoutFile(path: string): PythonFile {
    this.state.layoutFiles.add(path);
    return this.pythonFile(path);
  }

  /**
   * Forgets a path and everything below it, or everything if there is no path. The folders above the path are forgotten
   * too, since it may have been added or removed.
   */
  forget(path: string | undefined): void {
    const { shared, fileSystem } = this;
    shared.generation = ++clock;
    this.readErrors.clear();
    if (path === undefined) return this.forgetAll();
    this.orForgetAll(() => {
      // A member cannot change unless its archive does.
      const changed = (fileSystem instanceof ArchiveFileSystem && fileSystem.archiveAround(path)) || path;
      const isEdit = this.isEdit(changed);
      if (!isEdit) shared.layoutChangedAt = shared.generation;
      (shared[isEdit ? "edits" : "changes"] ??= new ChangedPaths(this.fileSystem, this.paths)).add(changed);
    });
  }

  /** Whether the path was a Python file before and still is, so that only its text can have changed. */
  private isEdit(path: string): boolean {
    const { listings, kinds } = this.shared;
    const listing = listings.get(this.paths.dirname(path));
    const before = listing ? listing.get(this.paths.basename(path)) : kinds.get(path);
    return /\.pyi?$/.test(path) && before === "file" && this.fileSystem.kindOf(path) === "file";
  }

  private forgetAll(): void {
    const { shared } = this;
    shared.clearedAt = shared.generation;
    for (const cache of [...shared.caches, shared.pythonFiles, shared.edited, shared.layoutFiles]) cache.clear();
  }

  private get state(): CacheState {
    const { shared } = this;
    const { edits, changes } = shared;
    shared.edits = shared.changes = undefined;
    if (edits) this.apply(edits, []);
    if (changes) this.apply(changes, shared.caches);
    return shared;
  }

  /** Drops the Python files, and the entries of `caches`, that the changes affect. */
  private apply(changes: ChangedPaths, caches: readonly Map<string, unknown>[]): void {
    const { shared } = this;
    this.orForgetAll(() => {
      const isAffected = changes.affects((folder, name) => shared.listings.get(folder)?.get(name));
      for (const path of [...shared.pythonFiles.keys()].filter(isAffected)) {
        shared.pythonFiles.delete(path);
        shared.edited.set(path, shared.generation);
        if (shared.layoutFiles.has(path)) shared.layoutChangedAt = shared.generation;
      }
      for (const cache of caches) for (const key of [...cache.keys()].filter(isAffected)) cache.delete(key);
    });
  }

  /** If the file system fails while a change is traced through links, any path may be affected, so all are dropped. */
  private orForgetAll(follow: () => void): void {
    try {
      follow();
    } catch (error) {
      this.forgetAll();
      if (!(error instanceof Object && "code" in error)) throw error;
    }
  }

  private listQuietly(folder: string): Listing | undefined {
    return this.load(this.state.listings, folder, () => {
      const listing = this.fileSystem.readDirectory(folder) ?? this.throwIfUnreadable(folder);
      if (!listing && this.kindOf(folder) === "directory") throw new Error("the file system does not list it");
      return listing;
    });
  }

  private loadText(path: string, read: () => string | undefined): string | undefined {
    const text = this.kindOf(path) === "file" ? this.load(this.state.texts, path, read) : undefined;
    if (text === undefined) this.report(path);
    return text;
  }

  private load<T>(cache: Map<string, T | undefined>, path: string, read: () => T | undefined): T | undefined {
    // A folder that cannot be listed still has a kind and a real path.
    const isContent = cache === this.shared.listings || cache === this.shared.texts;
    if (isContent && this.readErrors.has(path) && !cache.has(path)) return undefined;
    try {
      return remember(cache, path, read);
    } catch (error) {
      const failure = failureOf(error);
      if (failure === "transient")
        throw recordTransientFailure(path, error, this.shared, this.options.storedFormsOf !== undefined);
      if (failure === "absent") cache.set(path, undefined);
      else this.readErrors.set(path, messageOf(error));
      return undefined;
    }
  }

  private throwIfUnreadable(path: string): undefined {
    const cause = this.fileSystem.whyUnreadable?.(path);
    if (cause !== undefined) throw new Error(cause);
  }

  private report(path: string): void {
    const cause = this.readErrors.get(path);
    if (cause === undefined) return;
    const message = cannotRead(path, cause);
    if (this.options.warn) return this.options.warn({ code: "unreadable-file", message, path });
    this.readErrors.delete(path);
    throw new StubError("unreadable-file", message);
  }
}

function recordTransientFailure(
  path: string,
  cause: unknown,
  state: CacheState,
  isBundled: boolean,
): TransientReadError {
  if (isBundled) bundledFailure = ++clock;
  else state.clearedAt = state.generation = ++clock;
  return cause instanceof TransientReadError ? cause : new TransientReadError(path, cause);
}

function sourceReader(fileSystem: FileSystem, path: string, state: CacheState, isBundled: boolean): () => Source {
  const read = (): Uint8Array | string => {
    try {
      return fileSystem.readFile(path);
    } catch (cause) {
      if (failureOf(cause) === "transient") throw recordTransientFailure(path, cause, state, isBundled);
      throw cause instanceof StubError ? cause : new StubError("unreadable-file", cannotRead(path, cause), { cause });
    }
  };
  return () => decodeSource(read(), path);
}
