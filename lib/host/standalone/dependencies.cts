// What only the standalone entry loads, each on first use.

/** Node's own `path`, ported. */
export const loadPortablePaths = () => require("path-unified") as typeof import("node:path");

/** The standard library, as scripts/build/packing.ts writes it. What is packed is in Zstandard and then base 64. */
export interface PackedStubs {
  readonly blocks: readonly {
    /** Each one's path from `stdlib/` and its length in bytes, in their order in the block. */
    readonly files: readonly (readonly [path: string, length: number])[];
    readonly packed: string;
  }[];
  readonly exporters: string;
}

export const loadPackedStubs = () => require("#packed-stubs") as PackedStubs;
