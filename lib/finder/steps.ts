// The order in which places are searched: the typing specification's "Import resolution ordering". Finding, listing and
// explaining all read this one list. The seventh step, untyped `.py` files, has no roots of its own: it accepts the
// files that step 5 skipped (see precedence.ts).
import type { Settings } from "../environment/settings.js";
import type { FileCache } from "../host/file-cache.js";
import type { Folder } from "../host/folder.js";
import { once, remember } from "../support/memoize.js";
import type { ModuleOrigin } from "./location.js";
import { readStdlibVersions, whyAbsent } from "./stdlib-versions.js";
import { readStubMetadata, readThirdPartyIndex, type StubMetadata } from "./third-party.js";

/** A search root: a place where top-level modules are looked for. */
export interface Root {
  readonly origin: Exclude<ModuleOrigin, "untyped">;
  readonly files: FileCache;
  /** The root's folder, or the path that an editable install maps `mappedModule` to. */
  readonly path: string;
  readonly extensions: readonly string[];
  /** Whether `foo` is looked for as `foo-stubs`. */
  readonly holdsStubPackages?: boolean;
  /** Whether a `.py` here needs no `py.typed`. */
  readonly isTyped?: boolean;
  /** Whether the submodules that a package here lacks are looked for in later roots, as with `stubPath`. */
  readonly isOverlay?: boolean;
  /** For an editable install's mapping: the segments of the one module that this root supplies. */
  readonly mappedModule?: readonly string[];
  /** An editable install's virtual folder, which is searched instead of `path`. */
  readonly folder?: Folder;
  /** The `.pth` file or editable finder that added this place. */
  readonly addedBy?: string;
  /** Reads `METADATA.toml`. Set only for typeshed's third-party distributions. */
  readonly metadata?: () => StubMetadata;
  /** Returns the reason if a module in this root must be ignored. */
  readonly excludes?: (module: string) => string | undefined;
}

/**
 * One step of the search. It returns its roots that may hold a top-level name, or all of its roots if given no name.
 */
export type Step = (name?: string) => readonly Root[];

/** Steps 1 to 6 of the search for a module's types, in order. */
export const stubSteps = (settings: Settings): Step[] =>
  [stubPath, sourceRoots, standardLibrary, stubPackages, installedPackages, thirdPartyStubs].map((step) =>
    step(settings),
  );

/** The steps of the search for a module's source, which look where the interpreter would. */
export function sourceSteps(settings: Settings): Step[] {
  const { files, standardLibrary: path } = settings;
  const library: Step = () => (path === undefined ? [] : [{ origin: "stdlib", files, path, extensions: [] }]);
  return [sourceRoots(settings), library, installedPackages(settings)].map((step) =>
    once(() =>
      step().flatMap((root) => (root.holdsStubPackages ? [] : [{ ...root, extensions: [".py"], isTyped: true }])),
    ),
  );
}

const stubsOnly = [".pyi"];
const stubsThenSource = [".pyi", ".py"];

/** In one of the user's folders, `foo-stubs` comes before `foo`. */
const withStubPackages = (root: Root): Root[] => [{ ...root, holdsStubPackages: true }, root];

function stubPath({ files, stubPath }: Settings): Step {
  const common = { origin: "stubPath", files, extensions: stubsThenSource, isTyped: true, isOverlay: true } as const;
  return once(() => stubPath.flatMap((path) => withStubPackages({ ...common, path })));
}

// Every stub depends on these modules, so a stray `types.py` in a project must not shadow them.
const essentialModules = new Set(["builtins", "sys", "types", "typing", "typing_extensions"]);

function sourceRoots({ files, sourceRoots }: Settings): Step {
  const excludes = (module: string): string | undefined =>
    essentialModules.has(module) ? "a source root never shadows this module of the standard library" : undefined;
  const common = { origin: "sourceRoot", files, extensions: stubsThenSource, isTyped: true, excludes } as const;
  return once(() => sourceRoots.flatMap((path) => withStubPackages({ ...common, path })));
}

function standardLibrary({ typeshed, version, warn }: Settings): Step {
  const { files, stdlib } = typeshed;
  const versions = once(() => readStdlibVersions(typeshed, warn));
  const root: Root = {
    origin: "stdlib",
    files,
    path: stdlib,
    extensions: stubsOnly,
    excludes: (module) => whyAbsent(versions(), module, version),
  };
  return once(() => (version[0] === 2 ? [{ ...root, path: files.child(stdlib, "@python2") }, root] : [root]));
}

function stubPackages(settings: Settings): Step {
  const common = { origin: "stubPackage", extensions: stubsOnly, holdsStubPackages: true } as const;
  return once(() =>
    siteRoots(settings)
      .filter((root) => root.mappedModule?.[0].endsWith("-stubs") ?? true)
      .map((root) => ({ ...root, ...common })),
  );
}

function installedPackages(settings: Settings): Step {
  return once(() => siteRoots(settings));
}

/** Import hooks come before or after the site folders, as they do in `sys.meta_path`. */
function siteRoots({ files, siteFolders, editableInstalls }: Settings): Root[] {
  const common = { origin: "package", files, extensions: stubsThenSource } as const;
  const [folders, installs] = [siteFolders(), editableInstalls()];
  return [
    // Each of these hooks inserts itself at the front, so the last hook to load is searched first.
    ...installs
      .flatMap(({ folder, addedBy }) => (folder ? [{ ...common, path: folder.path, folder, addedBy }] : []))
      .reverse(),
    ...folders.map((folder) => ({ ...common, ...folder })),
    ...installs.flatMap(({ mappings = [], addedBy }) =>
      mappings.map(({ module, target }) => ({ ...common, path: target, mappedModule: module.split("."), addedBy })),
    ),
  ];
}

function thirdPartyStubs({ typeshed, thirdPartyStubs, warn }: Settings): Step {
  const { files, stubs } = typeshed;
  if (stubs === undefined) return () => [];
  const index = once(() => readThirdPartyIndex(typeshed, stubs));
  const roots = new Map<string, Root>();
  const excludes = (): string | undefined => (thirdPartyStubs ? undefined : "thirdPartyStubs is false");
  const rootOf = (distribution: string): Root => {
    const path = files.child(stubs, distribution);
    const metadata = once(() => readStubMetadata(files, path, warn));
    return { origin: "thirdPartyStubs", files, path, extensions: stubsOnly, metadata, excludes };
  };
  return (name) => {
    const distributions = name === undefined ? files.names(stubs) : (index().get(name) ?? []);
    return distributions.map((distribution) => remember(roots, distribution, rootOf));
  };
}
