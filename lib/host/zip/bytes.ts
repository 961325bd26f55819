// Random access to an archive's bytes, with every read checked against the archive's size.
import type { FileSystem } from "../file-system.js";

export interface ArchiveBytes {
  readonly size: number;
  /** Exactly `length` bytes from `start`. Throws if the archive does not have them. */
  read(start: number, length: number): Uint8Array;
}

export const damaged = (cause: string): Error => new Error(`the zip archive is damaged: ${cause}`);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Reads only the ranges that are needed if the file system can, since most of a large wheel is compiled code. */
export function archiveBytes(fileSystem: FileSystem, path: string): ArchiveBytes {
  let content: Uint8Array | undefined;
  const whole = (): Uint8Array => {
    const file = content ?? fileSystem.readFile(path);
    if (!ArrayBuffer.isView(file)) throw new Error("the file system must give a zip archive as a Uint8Array");
    return (content = file);
  };
  const size = fileSystem.sizeOf?.(path) ?? whole().length;
  return {
    size,
    read(start, length) {
      if (start >= 0 && start + length <= size) {
        const range = content ? undefined : fileSystem.readRange?.(path, start, length);
        const bytes = range ?? whole().subarray(start, start + length);
        if (bytes.length === length) return bytes;
      }
      throw damaged("it refers to bytes that it does not have");
    },
  };
}
