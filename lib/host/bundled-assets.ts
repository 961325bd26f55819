// The data that ships with the package, which the main entry reads from a folder beside the code. The standalone entry
// uses standalone/bundled-assets.ts instead.
import { moduleUrl } from "../package-url.js";
import { diskFileSystem } from "./disk.js";
import { TransientReadError } from "./failures.js";
import type { FileSystem } from "./file-system.js";
import { nodeFs, nodePath, nodeUrl, nodeZlib } from "./node.js";

/** Access to the bundled typeshed and its index of exporters. Each entry of the package has its own implementation. */
export interface BundledAssets {
  fileSystem(): FileSystem;
  /** The expected folder of the bundled typeshed. It may not exist. */
  folder(): string | undefined;
  /** The text that exporter-index.ts reads. */
  exporterIndex(folder: string): string;
  /** The modules that may export a name but are not listed for it in the index. */
  unindexedExporters(name: string): string[];
}

/** The file that holds the index of exporters. Brotli compresses it much better than the tarball's gzip does. */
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
      throw new TransientReadError(path, cause);
    }
  },

  unindexedExporters: () => [],
};
