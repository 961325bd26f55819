// Each package is loaded on first use: most queries need few of them, and together they cost more than a query.
// This file is CommonJS because only `require` is lazy, synchronous and understood by bundlers all at once.

export const loadIni = () => require("ini") as typeof import("ini");
export const loadToml = () => require("smol-toml") as typeof import("smol-toml");
export const loadJson5 = () => require("json5") as typeof import("json5");
export const loadSatisfies = () => require("semver/functions/satisfies") as typeof import("semver").satisfies;
export const loadMinVersion = () => require("semver/ranges/min-version") as typeof import("semver").minVersion;

export const loadUnicodeNames = () =>
  require("unicode-name") as {
    unicodeBaseName(character: string): string | undefined;
    unicodeAliases(character: string): Record<string, string[]> | undefined;
  };

/** Not in the standalone entry, whose build puts an empty table in place of the package. */
export const hasUnicodeNames = (): boolean => loadUnicodeNames().unicodeBaseName("A") !== undefined;

/** Some of Python's codecs, as scripts/build/codecs.py writes them. */
export interface CodecTables {
  /** The texts of consecutive sequences of bytes. Related codecs share most of theirs. */
  readonly runs: readonly (string | readonly string[])[];
  readonly codecs: Readonly<
    Record<
      string,
      {
        /** A table has two numbers for each run: how many sequences to skip before it, and its index. */
        readonly initial: readonly number[];
        readonly shifts?: readonly (readonly [escape: number, table: readonly number[]])[];
        readonly fourByteRanges?: readonly (readonly [first: number, count: number, code: number])[];
      }
    >
  >;
}

// The build writes these three, and "imports" in package.json says where.
export const loadCodecNames = () =>
  require("#codecs/names") as { aliases: Readonly<Record<string, string>>; modules: readonly string[] };
export const loadSingleByteCodecs = () => require("#codecs/single-byte") as CodecTables;
export const loadMultiByteCodecs = () => require("#codecs/multi-byte") as CodecTables;
