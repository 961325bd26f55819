// The data that ships with the package, which the standalone entry embeds in its code. The build substitutes this file
// for ../bundled-assets.ts.
import { once } from "../../support/memoize.js";
import { moduleOfStub } from "../exporter-index.js";
import type { FileSystem } from "../file-system.js";
import { MemoryFileSystem } from "../memory-file-system.js";
import { nodePath } from "../node.js";
import type { BundledAssets } from "../bundled-assets.js";
import { loadPackedStubs } from "./dependencies.cjs";
import { exportKey, readHashFilter } from "./hash-filter.js";
import { unpack, unpackAfter } from "./unpacking.js";

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

const dictionary = once(() => unpack(loadPackedStubs().dictionary));

/** A reader for each file, by its path relative to `stdlib/`. A file is decompressed only when it is read. */
const stubs = once(() => {
  const { paths, lengths, blocks } = loadPackedStubs();
  const packed = blocks.split(" ");
  const read = (index: number): string => textOf(unpackAfter(dictionary(), packed[index], lengths[index]));
  return new Map(paths.split(" ").map((path, index) => [path, () => read(index)]));
});

// Nothing is read from the disk at this path. It only gives the stubs a name.
const folder = once(() => nodePath().resolve("/stubshed/bundled-typeshed"));

function fileSystem(): FileSystem {
  const paths = nodePath();
  const readers = new Map([...stubs()].map(([path, read]) => [paths.join(folder(), "stdlib", path), read]));
  const emptyFiles = new MemoryFileSystem(
    [...readers.keys(), paths.join(folder(), "stubs/")].map((path) => [path, ""] as const),
  );
  return {
    readFile: (path) => readers.get(path)?.() ?? emptyFiles.readFile(path),
    readDirectory: (path) => emptyFiles.readDirectory(path),
    kindOf: (path) => emptyFiles.kindOf(path),
    realPath: (path) => emptyFiles.realPath(path),
  };
}

const modules = once(() => [...stubs().keys()].filter((path) => path.endsWith(".pyi")).map(moduleOfStub));
const mayBeExported = once(() => readHashFilter(unpack(loadPackedStubs().filter)));

/** To save space, this entry's index has only the names that typeshed itself imports. A hash filter has the rest. */
const unindexedExporters = (name: string): string[] =>
  modules().filter((module) => mayBeExported()(exportKey(module, name)));

export const bundledAssets: BundledAssets = {
  fileSystem,
  folder,
  exporterIndex: () => textOf(unpack(loadPackedStubs().exporters)),
  unindexedExporters,
};
