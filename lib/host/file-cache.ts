import { messageOf, StubError, type Warn, withoutRepeats } from "../errors.js";
import { remember } from "../support/memoize.js";
import { decodeSource } from "../syntax/decoding/decode.js";
import { PythonFile, type StoredForms } from "../syntax/python-file.js";
import type { Source } from "../syntax/source.js";
import { cannotRead, failureOf, PassingError } from "./failures.js";
import { type EntryKind, type FileSystem, pathsFor } from "./file-system.js";
import { Changes } from "./links.js";
import type { Paths } from "./node.js";
import { readShortText, textOf } from "./text-files.js";

type Kind = ReturnType<FileSystem["kindOf"]>;
type Listing = ReadonlyMap<string, EntryKind>;

/** What was read, and what is not there. A failure is never kept here. */
class Memory {
  readonly listings = new Map<string, Listing | undefined>();
  readonly kinds = new Map<string, Kind>();
  readonly realPaths = new Map<string, string | undefined>();
  readonly texts = new Map<string, string | undefined>();
  readonly pythonFiles = new Map<string, PythonFile>();
  /** The Python files whose text has had a say in what is found, such as an editable install's hook. */
  readonly deciding = new Set<string>();
  /** When anything last changed, when more than the text of a module did, and when all was given up. */
  generation = 0;
  rearranged = 0;
  abandoned = 0;
  /** When each Python file that had been read was last edited or removed. */
  readonly edited = new Map<string, number>();
  edits: Changes | undefined;
  /** Applied at the next read, so that many changes cost one pass. */
  changes: Changes | undefined;

  /** All but the Python files. The listings come last, since they are what {@link Changes.reach} goes by. */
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
  private readonly refusals = new Map<string, string>();

  constructor(
    readonly fileSystem: FileSystem,
    private readonly options: Options = {},
    private readonly shared = new Memory(),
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
  changesSince(generation: number): { edits: string[]; isRearranged: boolean } | undefined {
    const { abandoned, rearranged, edited } = this.memory;
    if (Math.max(abandoned, bundledFailure) > generation) return undefined;
    const edits = [...edited].flatMap(([path, time]) => (time > generation ? path : []));
    return { edits, isRearranged: rearranged > generation };
  }

  /** The path of an entry. Cheaper than `paths.join`, for a folder that is normalised already. */
  child(folder: string, name: string): string {
    return folder.endsWith(this.paths.sep) ? folder + name : folder + this.paths.sep + name;
  }

  list(folder: string): Listing | undefined {
    const listing = this.memory.listings.get(folder) ?? this.listQuietly(folder);
    if (!listing) this.report(folder);
    return listing;
  }

  /** Why a folder that may be there cannot be listed. It gives no warning, so that the caller can word its own. */
  whyUnlisted(folder: string): string | undefined {
    return this.listQuietly(folder) ? undefined : this.refusals.get(folder);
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
    return this.load(this.memory.kinds, path, () => this.fileSystem.kindOf(path) ?? this.throwIfRefused(path));
  }

  /** Like {@link kindOf}, for a path that an answer depends on. */
  expectedKindOf(path: string): Kind {
    const kind = this.kindOf(path);
    if (!kind) this.report(path);
    return kind;
  }

  realPath(path: string): string {
    return this.load(this.memory.realPaths, path, () => this.fileSystem.realPath(path)) ?? path;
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
    return remember(this.memory.pythonFiles, path, () => {
      // The file outlives this view, and must not keep its context alive.
      const { fileSystem, shared, options } = this;
      const read = sourceReader(fileSystem, path, shared, options.storedFormsOf !== undefined);
      return new PythonFile(read, options.storedFormsOf?.(path));
    });
  }

  /** Like {@link pythonFile}, for one whose text decides where modules are found. */
  decidingFile(path: string): PythonFile {
    this.memory.deciding.add(path);
    return this.pythonFile(path);
  }

  /** Forgets a path and all below it, or everything. The folders above it go too, since it may be new or gone. */
  forget(path: string | undefined): void {
    const { shared } = this;
    shared.generation = ++clock;
    this.refusals.clear();
    if (path === undefined) return this.forgetAll();
    this.orForgetAll(() => {
      const isEdit = this.isEdit(path);
      if (!isEdit) shared.rearranged = shared.generation;
      (shared[isEdit ? "edits" : "changes"] ??= new Changes(this.fileSystem, this.paths)).add(path);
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
    shared.abandoned = shared.generation;
    for (const cache of [...shared.caches, shared.pythonFiles, shared.edited, shared.deciding]) cache.clear();
  }

  private get memory(): Memory {
    const { shared } = this;
    const { edits, changes } = shared;
    shared.edits = shared.changes = undefined;
    if (edits) this.apply(edits, []);
    if (changes) this.apply(changes, shared.caches);
    return shared;
  }

  /** Drops what some changes reach: Python files, and the entries of `caches`. */
  private apply(changes: Changes, caches: readonly Map<string, unknown>[]): void {
    const { shared } = this;
    this.orForgetAll(() => {
      const isReached = changes.reach((folder, name) => shared.listings.get(folder)?.get(name));
      for (const path of [...shared.pythonFiles.keys()].filter(isReached)) {
        shared.pythonFiles.delete(path);
        shared.edited.set(path, shared.generation);
        if (shared.deciding.has(path)) shared.rearranged = shared.generation;
      }
      for (const cache of caches) for (const key of [...cache.keys()].filter(isReached)) cache.delete(key);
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
    return this.load(this.memory.listings, folder, () => {
      const listing = this.fileSystem.readDirectory(folder) ?? this.throwIfRefused(folder);
      if (!listing && this.kindOf(folder) === "directory") throw new Error("the file system does not list it");
      return listing;
    });
  }

  private loadText(path: string, read: () => string | undefined): string | undefined {
    const text = this.kindOf(path) === "file" ? this.load(this.memory.texts, path, read) : undefined;
    if (text === undefined) this.report(path);
    return text;
  }

  private load<T>(cache: Map<string, T | undefined>, path: string, read: () => T | undefined): T | undefined {
    // A folder that cannot be listed still has a kind and a real path.
    const isContent = cache === this.shared.listings || cache === this.shared.texts;
    if (isContent && this.refusals.has(path) && !cache.has(path)) return undefined;
    try {
      return remember(cache, path, read);
    } catch (error) {
      const failure = failureOf(error);
      if (failure === "passing") throw passing(path, error, this.shared, this.options.storedFormsOf !== undefined);
      if (failure === "absent") cache.set(path, undefined);
      else this.refusals.set(path, messageOf(error));
      return undefined;
    }
  }

  private throwIfRefused(path: string): undefined {
    const cause = this.fileSystem.whyUnreadable?.(path);
    if (cause !== undefined) throw new Error(cause);
  }

  private report(path: string): void {
    const cause = this.refusals.get(path);
    if (cause === undefined) return;
    const message = cannotRead(path, cause);
    if (this.options.warn) return this.options.warn({ code: "unreadable-file", message, path });
    this.refusals.delete(path);
    throw new StubError("unreadable-file", message);
  }
}

function passing(path: string, cause: unknown, memory: Memory, isBundled: boolean): PassingError {
  if (isBundled) bundledFailure = ++clock;
  else memory.abandoned = memory.generation = ++clock;
  return cause instanceof PassingError ? cause : new PassingError(path, cause);
}

function sourceReader(fileSystem: FileSystem, path: string, memory: Memory, isBundled: boolean): () => Source {
  const read = (): Uint8Array | string => {
    try {
      return fileSystem.readFile(path);
    } catch (cause) {
      if (failureOf(cause) === "passing") throw passing(path, cause, memory, isBundled);
      throw cause instanceof StubError ? cause : new StubError("unreadable-file", cannotRead(path, cause), { cause });
    }
  };
  return () => decodeSource(read(), path);
}
