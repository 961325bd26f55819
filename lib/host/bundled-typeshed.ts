// Finds and reads the copy of typeshed that ships with the package, and the indexes that the build stores beside it.
import { ConfigError } from "../errors.js";
import { once } from "../support/memoize.js";
import { StoredOutlines } from "../syntax/outline/stored.js";
import { searchIndex, standardPart } from "./exporter-index.js";
import { FileCache } from "./file-cache.js";
import { shardReader } from "./shards.js";
import { bundledAssets } from "./bundled-assets.js";

const shardsIn = (folder: string, letters?: number): ReturnType<typeof shardReader> =>
  shardReader(bundledFiles(), bundledFiles().child(findTypeshed(), folder), letters);

const storedOutlines = once(() => new StoredOutlines(shardsIn(outlinesFolder)));
const storedTrees = once(() => shardsIn(treesFolder, treeShardLetters));

/** The cache of the bundled files, which every context in the process shares. */
export const bundledFiles: () => FileCache = once(
  () =>
    new FileCache(bundledAssets.fileSystem(), {
      storedFormsOf(path) {
        const key = outlineKey(path);
        if (key === undefined) return undefined;
        return { outline: (file) => storedOutlines().restore(key, file), treeText: () => storedTrees()(key) };
      },
    }),
);

/** Where the build stores the outlines of the standard library, and its whole trees. */
export const outlinesFolder = "outlines";
export const treesFolder = "trees";
export const treeShardLetters = 2;

/** Where the build stores the docstrings of the standard library. */
export const docstringsFolder = "docstrings";

const exporterIndex = once(() => bundledAssets.exporterIndex(findTypeshed()));
const standardIndex = once(() => standardPart(exporterIndex()));

/** The bundled modules that may export a name, ordered by how often typeshed itself imports the name from each. */
export const storedExporters = (name: string, withThirdParty: boolean): string[] =>
  searchIndex(withThirdParty ? exporterIndex() : standardIndex(), name, bundledAssets.unindexedExporters(name));

/** The key of a stub's stored outline and tree: its path relative to `stdlib/`. `undefined` for a third-party stub. */
export function outlineKey(path: string): string | undefined {
  const relative = path.slice(findTypeshed().length + 1).replaceAll("\\", "/");
  return relative.startsWith("stdlib/") ? relative.slice("stdlib/".length) : undefined;
}

/** The folder of the bundled copy, or `undefined` if the library was moved away from it. */
export const bundledTypeshedPath = once((): string | undefined => {
  const folder = bundledAssets.folder();
  if (folder === undefined) return undefined;
  const { paths } = bundledFiles();
  return bundledFiles().expectedKindOf(paths.join(folder, "stdlib", "VERSIONS")) === "file" ? folder : undefined;
});

/**
 * The folder of the bundled typeshed, which holds `stdlib/` and `stubs/`.
 *
 * @throws {@link ConfigError} if a bundler has moved the code away from the stubs.
 */
export function findTypeshed(): string {
  const folder = bundledTypeshedPath();
  if (folder !== undefined) return folder;
  throw new ConfigError(
    "The bundled typeshed is not beside stubshed's code, as happens after bundling. " +
      'Copy node_modules/stubshed/bundled-typeshed next to your bundle, and point the "typeshed" option at the copy. ' +
      'Or import "stubshed/standalone", which has the standard library inside.',
  );
}
