// What the package brings along, as the main entry has it: a folder beside the code. See standalone/stock.ts for the other.
import { moduleUrl } from "../package-url.js";
import { diskFileSystem } from "./disk.js";
import { PassingError } from "./failures.js";
import type { FileSystem } from "./file-system.js";
import { nodeFs, nodePath, nodeUrl, nodeZlib } from "./node.js";

export interface BundledAssets {
  fileSystem(): FileSystem;
  /** Where the bundled typeshed would be. */
  folder(): string | undefined;
  /** The text that exporter-index.ts reads. */
  exporterIndex(folder: string): string;
  /** The modules that may export a name, although the index does not say so. */
  unindexedExporters(name: string): string[];
}

/** Where the build stores which modules may export each name. Brotli packs it far tighter than the tarball's gzip. */
export const exportersFile = "exporters.br";

export const bundledAssets: BundledAssets = {
  // The bundled files are known to be small, regular and UTF-8.
  fileSystem: () => ({ ...diskFileSystem, readFile: (path) => nodeFs().readFileSync(path, "utf8") }),

  folder: () =>
    moduleUrl?.startsWith("file:")
      ? nodePath().resolve(nodeUrl().fileURLToPath(moduleUrl), "../../bundled-typeshed")
      : undefined,

  exporterIndex(folder) {
    const path = nodePath().join(folder, exportersFile);
    try {
      return nodeZlib().brotliDecompressSync(nodeFs().readFileSync(path)).toString();
    } catch (cause) {
      throw new PassingError(path, cause);
    }
  },

  unindexedExporters: () => [],
};
