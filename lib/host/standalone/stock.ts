// What the package brings along, as the standalone entry has it: inside the code. The build puts this in place of ../stock.ts.
import { decompress } from "fzstd";
import { once } from "../../remember.js";
import { moduleOfStub } from "../exporter-index.js";
import type { FileSystem } from "../file-system.js";
import { MemoryFileSystem } from "../memory-file-system.js";
import { nodePath } from "../node.js";
import type { Stock } from "../stock.js";
import { loadPackedStubs } from "./dependencies.cjs";

function unpack(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return decompress(bytes);
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** How to get each file's text, by its path from `stdlib/`. A block is unpacked when one of its files is first read. */
const stubs = once(() => {
  const readers = new Map<string, () => string>();
  for (const { files, packed } of loadPackedStubs().blocks) {
    const block = once(() => unpack(packed));
    let end = 0;
    for (const [path, length] of files) {
      const start = end;
      end += length;
      readers.set(path, () => textOf(block().subarray(start, start + length)));
    }
  }
  return readers;
});

// Nothing is read from the disk at this path. It only gives the stubs a name.
const folder = once(() => nodePath().resolve("/stubshed/bundled-typeshed"));

function fileSystem(): FileSystem {
  const paths = nodePath();
  const readers = new Map([...stubs()].map(([path, read]) => [paths.join(folder(), "stdlib", path), read]));
  const layout = new MemoryFileSystem(
    [...readers.keys(), paths.join(folder(), "stubs/")].map((path) => [path, ""] as const),
  );
  return {
    readFile: (path) => readers.get(path)?.() ?? layout.readFile(path),
    readDirectory: (path) => layout.readDirectory(path),
    kindOf: (path) => layout.kindOf(path),
    realPath: (path) => layout.realPath(path),
  };
}

const texts = once(() =>
  [...stubs()].flatMap(([path, read]) => (path.endsWith(".pyi") ? { module: moduleOfStub(path), text: read() } : [])),
);

/** To save room, this index has only the names that typeshed itself imports. The stubs' text tells of the others. */
function unindexedExporters(name: string): string[] {
  return texts().flatMap(({ module, text }) => [
    ...(text.includes(name) || text.includes("import *") ? [module] : []),
    ...(module.endsWith(`.${name}`) ? [module.slice(0, -name.length - 1)] : []),
  ]);
}

export const stock: Stock = {
  fileSystem,
  folder,
  exporterIndex: () => textOf(unpack(loadPackedStubs().exporters)),
  unindexedExporters,
};
