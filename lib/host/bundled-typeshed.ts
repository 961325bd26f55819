import { ConfigError } from "../errors.js";
import { moduleUrl } from "../package-url.js";
import { once } from "../remember.js";
import { StoredOutlines } from "../syntax/outline/stored.js";
import { diskFileSystem } from "./disk.js";
import { FileCache } from "./file-cache.js";
import type { FileSystem } from "./file-system.js";
import { nodeFs, nodeUrl } from "./node.js";
import { shelfReader, shelfSearcher } from "./shelves.js";

// The bundled files are known to be small, regular and UTF-8.
const bundledDisk: FileSystem = { ...diskFileSystem, readFile: (path) => nodeFs().readFileSync(path, "utf8") };

const storedOutlines = once(
  () => new StoredOutlines(shelfReader(bundledFiles(), bundledFiles().child(findTypeshed(), outlinesFolder))),
);

/** One cache for the whole process. */
export const bundledFiles: () => FileCache = once(
  () =>
    new FileCache(bundledDisk, {
      storedOutlineOf(path) {
        const key = outlineKey(path);
        return key === undefined ? undefined : (lines) => storedOutlines().restore(key, lines);
      },
    }),
);

/** Where the build stores the outlines of the standard library. */
export const outlinesFolder = "outlines";

/** Where the build stores the docstrings of the standard library, as a JSON file for each module. */
export const docstringsFolder = "docstrings";

/** Where the build stores which modules may export each name. */
export const exportersFolder = "exporters";

const exporterShelves = once(() =>
  shelfSearcher(bundledFiles(), bundledFiles().child(findTypeshed(), exportersFolder)),
);

export const storedExporters = (name: string): string[] => exporterShelves()(name)?.split(",") ?? [];

/** A stub's path from `stdlib/`. `undefined` for a third-party stub. */
export function outlineKey(path: string): string | undefined {
  const relative = path.slice(findTypeshed().length + 1).replaceAll("\\", "/");
  return relative.startsWith("stdlib/") ? relative.slice("stdlib/".length) : undefined;
}

/** The folder of the bundled copy, or `undefined` if the library was moved away from it. */
export const bundledTypeshedPath = once((): string | undefined => {
  if (!moduleUrl?.startsWith("file:")) return undefined;
  const { paths } = bundledFiles();
  const folder = paths.resolve(nodeUrl().fileURLToPath(moduleUrl), "../../bundled-typeshed");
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
      'Copy node_modules/stubshed/bundled-typeshed next to your bundle, and point the "typeshed" option at the copy.',
  );
}
