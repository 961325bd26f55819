// What only the standalone entry loads, each on first use.

/** Node's own `path`, ported. */
export const loadPortablePaths = () => require("path-unified") as typeof import("node:path");

/** The standard library, as scripts/build/packing.ts writes it. What is packed is in Zstandard and then base 64. */
export interface PackedStubs {
  /** Each file's path from `stdlib/`, with spaces between. A bundler would give each item of a list a line of its own. */
  readonly paths: string;
  /** Each file's length in bytes. */
  readonly lengths: readonly number[];
  /** Each file, packed with the dictionary and without a frame's header, with spaces between. */
  readonly blocks: string;
  /** Lines that the files have in common. */
  readonly dictionary: string;
  readonly exporters: string;
  /** The exports that `exporters` leaves out. */
  readonly filter: string;
}

export const loadPackedStubs = () => require("#packed-stubs") as PackedStubs;
