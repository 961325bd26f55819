import { messageOf, StubError, type Warn, withoutRepeats } from "../errors.js";
import { remember } from "../support/memoize.js";
import { decodeSource } from "../syntax/decoding/decode.js";
import { PythonFile, type StoredForms } from "../syntax/python-file.js";
import type { Source } from "../syntax/source.js";
import { cannotRead, failureOf, PassingError } from "./failures.js";
import { type EntryKind, type FileSystem, pathsFor } from "./file-system.js";
import { ChangedPaths } from "./links.js";
import type { Paths } from "./node.js";
import { readShortText, textOf } from "./text-files.js";

type Kind = ReturnType<FileSystem["kindOf"]>;
type Listing = ReadonlyMap<string, EntryKind>;

/** What was read, and what is not there. A failure is never kept here. */
class CacheState {
  readonly listings = new Map<string, Listing | undefined>();
  readonly kinds = new Map<string, Kind>();
  readonly realPaths = new Map<string, string | undefined>();
  readonly texts = new Map<string, string | undefined>();
  readonly pythonFiles = new Map<string, PythonFile>();
  /** The Python files whose text has had a say in what is found, such as an editable install's hook. */
  readonly layoutFiles = new Set<string>();
  /** When anything last changed, when more than the text of a module did, and when all was given up. */
  generation = 0;
  layoutChangedAt = 0;
  clearedAt = 0;
  /** When each Python file that had been read was last edited or removed. */
  readonly edited = new Map<string, number>();
  edits: ChangedPaths | undefined;
  /** Applied at the next read, so that many changes cost one pass. */
  changes: ChangedPaths | undefined;

  /** All but the Python files. The listings come last, since they are what {@link ChangedPaths.affects} goes by. */
  get caches(): Map<string, unknown>[] {
    return [this.kinds, this.realPaths, this.texts, this.listings];
  }
}

let clock = 0;
/** Any context may have built on a passing failure among the bundled files. */
let bundledFailure = 0;

interface Options {
  /** For the bundled typeshed alone, which the whole process shares. */
  readonly storedFormsOf?: (path: string) => StoredForms | undefined;
  /** Without it, what cannot be read throws. */
  readonly warn?: Warn;
}

/**
 * A file system that is asked each question once, until it is told to forget. What is there but cannot be read is a
 * warning, and counts as missing. A passing failure throws a {@link PassingError}, and leaves no trace.
 */
export class FileCache {
  readonly paths: Paths;
  /** Why each path could not be read. It lasts as long as this view, like all else that follows from it. */
  private readonly readErrors = new Map<string, string>();

  constructor(
    readonly fileSystem: FileSystem,
    private readonly options: Options = {},
    private readonly shared = new CacheState(),
  ) {
    this.paths = pathsFor(fileSystem.pathStyle);
  }

  /** A view of the same cache, which tells once of each path that it cannot read. */
  reportingTo(warn: Warn): FileCache {
    return new FileCache(this.fileSystem, { ...this.options, warn: withoutRepeats(warn) }, this.shared);
  }

  /** Goes up with each {@link forget} and each passing failure, so that whatever was worked out starts again. */
  get generation(): number {
    return Math.max(this.shared.generation, bundledFailure);
  }

  /**
   * The Python files whose text is out of date since a generation, and whether modules may be found elsewhere now.
   * `undefined` if nothing can be trusted.
   */
  changesSince(generation: number): { edits: string[]; isLayoutChanged: boolean } | undefined {
    const { clearedAt, layoutChangedAt, edited } = this.state;
    if (Math.max(clearedAt, bundledFailure) > generation) return undefined;
    const edits = [...edited].flatMap(([path, time]) => (time > generation ? path : []));
    return { edits, isLayoutChanged: layoutChangedAt > generation };
  }

  /** The path of an entry. Cheaper than `paths.join`, for a folder that is normalised already. */
  child(folder: string, name: string): string {
    return folder.endsWith(this.paths.sep) ? folder + name : folder + this.paths.sep + name;
  }

  list(folder: string): Listing | undefined {
    const listing = this.state.listings.get(folder) ?? this.listQuietly(folder);
    if (!listing) this.report(folder);
    return listing;
  }

  /** Why a folder that may be there cannot be listed. It gives no warning, so that the caller can word its own. */
  whyUnlisted(folder: string): string | undefined {
    return this.listQuietly(folder) ? undefined : this.readErrors.get(folder);
  }

  /** The names in a folder, sorted. None if it cannot be read. */
  names(folder: string): string[] {
    return [...(this.list(folder)?.keys() ?? [])].sort();
  }

  /** What a folder holds under a name. It goes by the listing, so case matters on every file system. */
  entry(folder: string, name: string): Kind {
    const kind = this.list(folder)?.get(name);
    return kind === "link" ? this.expectedKindOf(this.child(folder, name)) : kind;
  }

  /** For a guess, such as an entry of `PATH`: a path that is out of reach is no warning. */
  kindOf(path: string): Kind {
    return this.load(this.state.kinds, path, () => this.fileSystem.kindOf(path) ?? this.throwIfUnreadable(path));
  }

  /** Like {@link kindOf}, for a path that an answer depends on. */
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

  /** Like {@link text}, for a name that large binary files bear too. Those count as missing, and are not kept. */
  shortText(path: string): string | undefined {
    return this.loadText(path, () => readShortText(this.fileSystem, path));
  }

  pythonFile(path: string): PythonFile {
    return remember(this.state.pythonFiles, path, () => {
      // The file outlives this view, and must not keep its context alive.
      const { fileSystem, shared, options } = this;
      const read = sourceReader(fileSystem, path, shared, options.storedFormsOf !== undefined);
      return new PythonFile(read, options.storedFormsOf?.(path));
    });
  }

  /** Like {@link pythonFile}, for one whose text decides where modules are found. */
  layoutFile(path: string): PythonFile {
    this.state.layoutFiles.add(path);
    return this.pythonFile(path);
  }

  /** Forgets a path and all below it, or everything. The folders above it go too, since it may be new or gone. */
  forget(path: string | undefined): void {
    const { shared } = this;
    shared.generation = ++clock;
    this.readErrors.clear();
    if (path === undefined) return this.forgetAll();
    this.orForgetAll(() => {
      const isEdit = this.isEdit(path);
      if (!isEdit) shared.layoutChangedAt = shared.generation;
      (shared[isEdit ? "edits" : "changes"] ??= new ChangedPaths(this.fileSystem, this.paths)).add(path);
    });
  }

  /** Whether a Python file that was known to be there is there still, so that only its text can be new. */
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

  /** Drops what some changes reach: Python files, and the entries of `caches`. */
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

  /** If the file system cannot tell where a change leads, it may lead anywhere. */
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

function recordTransientFailure(path: string, cause: unknown, state: CacheState, isBundled: boolean): PassingError {
  if (isBundled) bundledFailure = ++clock;
  else state.clearedAt = state.generation = ++clock;
  return cause instanceof PassingError ? cause : new PassingError(path, cause);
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
