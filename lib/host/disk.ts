import type { Stats } from "node:fs";
import { messageOf } from "../errors.js";
import { checkFileSize } from "../syntax/limits.js";
import { failureOf } from "./failures.js";
import type { EntryKind, FileSystem } from "./file-system.js";
import { nodeFs } from "./node.js";

function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (failureOf(error) === "transient") throw error;
    return undefined;
  }
}

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean }): Exclude<EntryKind, "link"> {
  if (entry.isFile()) return "file";
  return entry.isDirectory() ? "directory" : "other";
}

function regularFile(path: string): Stats {
  const stats = nodeFs().statSync(path);
  // Reading a FIFO or a device could wait forever.
  if (!stats.isFile()) throw new Error("it is not a regular file");
  return stats;
}

function readRange(path: string, start: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, regularFile(path).size - start)));
  const descriptor = nodeFs().openSync(path, "r");
  try {
    return bytes.subarray(0, nodeFs().readSync(descriptor, bytes, 0, bytes.length, start));
  } finally {
    nodeFs().closeSync(descriptor);
  }
}

/** The real disk: the default {@link FileSystem}, and the usual `base` of a {@link MemoryFileSystem}. */
export const diskFileSystem: FileSystem = {
  readFile(path) {
    checkFileSize(regularFile(path).size, path);
    return nodeFs().readFileSync(path);
  },

  readDirectory(path) {
    const entries = orUndefined(() => nodeFs().readdirSync(path, { withFileTypes: true }));
    return entries && new Map(entries.map((entry) => [entry.name, entry.isSymbolicLink() ? "link" : kindOf(entry)]));
  },

  kindOf(path) {
    const stats = orUndefined(() => nodeFs().statSync(path, { throwIfNoEntry: false }));
    return stats && kindOf(stats);
  },

  realPath: (path) => orUndefined(() => nodeFs().realpathSync.native(path)),

  readStart: (path, length) => orUndefined(() => readRange(path, 0, length)),

  sizeOf: (path) => orUndefined(() => regularFile(path).size),

  readRange: (path, start, length) => orUndefined(() => readRange(path, start, length)),

  whyUnreadable(path) {
    try {
      if (nodeFs().statSync(path, { throwIfNoEntry: false })?.isDirectory()) nodeFs().readdirSync(path);
      return undefined;
    } catch (error) {
      if (failureOf(error) === "transient") throw error;
      return failureOf(error) === "refused" ? messageOf(error) : undefined;
    }
  },
};
