// The dependencies that only the standalone entry has. Each is loaded on first use.

/** A port of Node's `path` module that runs anywhere. */
export const loadPortablePaths = () => require("path-unified") as typeof import("node:path");

/** The standard library's stubs, as scripts/build/packing.ts writes them. Packed data is Zstandard, in base 64. */
export interface PackedStubs {
  /**
   * The files' paths relative to `stdlib/`, separated by spaces. A bundler would put each item of an array on its own
   * line.
   */
  readonly paths: string;
  /** Each file's length in bytes. */
  readonly lengths: readonly number[];
  /** The files, separated by spaces. Each is compressed with the dictionary, and has no frame header. */
  readonly blocks: string;
  /** Lines that the files have in common. */
  readonly dictionary: string;
  readonly exporters: string;
  /** A hash filter of the exports that `exporters` leaves out. */
  readonly filter: string;
}

export const loadPackedStubs = () => require("#packed-stubs") as PackedStubs;
