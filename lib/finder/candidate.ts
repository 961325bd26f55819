// Looks for one module's name in one folder.
import { isWithin } from "../host/file-system.js";
import { type Folder, ListedFolder } from "../host/folder.js";
import { moduleNameOf } from "./module-name.js";
import type { Root } from "./steps.js";

/** A file or folder that may supply a module or its submodules. A search root is the candidate with no parent. */
export interface Candidate {
  readonly root: Root;
  readonly parent: Candidate | undefined;
  /** The module's dotted name. Empty for a root. */
  readonly module: string;
  readonly depth: number;
  /**
   * A `"mapping"` is a package that exists only as a prefix in an editable install's mapping, as `a` does for `a.b`.
   */
  readonly shape: "root" | "package" | "module" | "namespace" | "mapping";
  /** The path of the folder, or of the file for a single-file module. */
  readonly path: string;
  readonly file: string | undefined;
  /** The folder of its submodules. `undefined` for a single-file module, or where the root's `mappedModule` decides. */
  readonly folder: Folder | undefined;
  /** Whether the candidate's own entry is a symbolic link to a folder. */
  readonly isLink: boolean;
  readonly isTyped: boolean;
  /** Why the candidate is hidden, together with all of its submodules. */
  readonly hiddenBecause: string | undefined;
  /** For a folder without `__init__` in an overlay: why its `.py` files are hidden. Its stubs still count. */
  readonly sourcesHiddenBecause: string | undefined;
  /** For an installed package: typeshed's stubs for it. Its untyped files count only if those stubs are partial. */
  readonly typeshedStubs: Candidate | undefined;
}

/** The candidate from which the search in a root starts. */
export function rootCandidate(root: Root): Candidate {
  const { files, path, isTyped = false } = root;
  return {
    root,
    parent: undefined,
    module: "",
    depth: 0,
    shape: "root",
    path,
    file: undefined,
    folder: root.mappedModule ? undefined : (root.folder ?? new ListedFolder(files, path)),
    isLink: false,
    isTyped,
    hiddenBecause: undefined,
    sourcesHiddenBecause: undefined,
    typeshedStubs: undefined,
  };
}

function entryName({ root, depth }: Candidate, name: string): string {
  return depth === 0 && root.holdsStubPackages ? `${name}-stubs` : name;
}

/** The path at which {@link candidateIn} looks, without an extension. */
export function pathTried(parent: Candidate, name: string): string {
  return parent.root.files.child(parent.path, entryName(parent, name));
}

/** Looks for the module or package `name` directly inside `parent`. */
export function candidateIn(parent: Candidate, name: string): Candidate | undefined {
  const { root, depth, folder } = parent;
  const { files, mappedModule = [] } = root;
  const entry = entryName(parent, name);
  if (folder) return candidateAt(parent, name, folder, entry);
  if (mappedModule[depth] !== entry) return undefined;
  if (depth + 1 < mappedModule.length) return childOf(parent, name, "mapping", root.path);
  const above = new ListedFolder(files, files.paths.dirname(root.path));
  return candidateAt(parent, name, above, files.paths.basename(root.path));
}

/** Within one folder, a package beats a module, a module beats a namespace folder, and `.pyi` beats `.py`. */
function candidateAt(parent: Candidate, name: string, above: Folder, entry: string): Candidate | undefined {
  const { root, depth, sourcesHiddenBecause } = parent;
  const fileIn = (folder: Folder, stem: string): string | undefined => {
    for (const extension of root.extensions) {
      const file = folder.file(stem + extension);
      if (file !== undefined) return file;
    }
    return undefined;
  };
  const counts = (file: string): boolean => sourcesHiddenBecause === undefined || file.endsWith(".pyi");

  const subfolder = above.subfolder(entry);
  const isLink = subfolder !== undefined && above.isLink(entry);
  const folder = isLink && leadsBack(parent, subfolder.path) ? undefined : subfolder;
  const initFile = folder && fileIn(folder, "__init__");
  if (folder && initFile && counts(initFile))
    return childOf(parent, name, "package", folder.path, initFile, folder, isLink);
  const file = depth === 0 && root.holdsStubPackages ? undefined : fileIn(above, entry);
  if (file && counts(file)) return childOf(parent, name, "module", file, file);
  if (folder) return childOf(parent, name, "namespace", folder.path, undefined, folder, isLink);
  return file ? { ...childOf(parent, name, "module", file, file), hiddenBecause: sourcesHiddenBecause } : undefined;
}

function childOf(
  parent: Candidate,
  name: string,
  shape: Candidate["shape"],
  path: string,
  file?: string,
  folder?: Folder,
  isLink = false,
): Candidate {
  return {
    root: parent.root,
    parent,
    module: parent.depth === 0 ? name : `${parent.module}.${name}`,
    depth: parent.depth + 1,
    shape,
    path,
    file,
    folder,
    isLink,
    isTyped: parent.isTyped || folder?.file("py.typed") !== undefined,
    hiddenBecause: parent.hiddenBecause,
    sourcesHiddenBecause: parent.sourcesHiddenBecause,
    typeshedStubs: parent.typeshedStubs,
  };
}

/** Whether a link points to an enclosing package or above the root, which would give infinitely many modules. */
function leadsBack(parent: Candidate, link: string): boolean {
  const { files, path: rootPath } = parent.root;
  const target = files.realPath(link);
  for (let outer = parent; outer.parent; outer = outer.parent) {
    if (outer.shape !== "mapping" && files.realPath(outer.path) === target) return true;
  }
  const realRoot = files.realPath(rootPath);
  return target !== realRoot && isWithin(files.paths, target, realRoot);
}

/** The names for which {@link candidateIn} may find something. */
export function namesIn({ root, depth, folder }: Candidate): string[] {
  const entries = folder?.names() ?? root.mappedModule?.slice(depth, depth + 1) ?? [];
  if (depth > 0 || !root.holdsStubPackages) return entries.map(moduleNameOf).filter((name) => name !== undefined);
  return entries.flatMap((entry) =>
    entry.endsWith("-stubs") ? (moduleNameOf(entry.slice(0, -"-stubs".length)) ?? []) : [],
  );
}
