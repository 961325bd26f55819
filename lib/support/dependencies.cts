// Loads each third-party package on first use: most queries need few of them, and loading them all takes longer than a
// query. This file is CommonJS because only `require` is lazy, synchronous and understood by bundlers all at once.

export const loadIni = () => require("ini") as typeof import("ini");
export const loadToml = () => require("smol-toml") as typeof import("smol-toml");
export const loadJson5 = () => require("json5") as typeof import("json5");
export const loadSatisfies = () => require("semver/functions/satisfies") as typeof import("semver").satisfies;
export const loadMinVersion = () => require("semver/ranges/min-version") as typeof import("semver").minVersion;
// fflate's build for Node would load `worker_threads`. Its build for browsers runs anywhere.
export const loadInflate = () => (require("fflate/browser") as typeof import("fflate/browser")).Inflate;

export const loadUnicodeNames = () =>
  require("unicode-name") as {
    unicodeBaseName(character: string): string | undefined;
    unicodeAliases(character: string): Record<string, string[]> | undefined;
  };

/** Whether Unicode's character names are available. The standalone build replaces them with an empty table. */
export const hasUnicodeNames = (): boolean => loadUnicodeNames().unicodeBaseName("A") !== undefined;

/** Some of Python's codecs, as scripts/build/codecs.py writes them. */
export interface CodecTables {
  /** Each run lists the texts that consecutive byte sequences decode to. Related codecs share most of their runs. */
  readonly runs: readonly (string | readonly string[])[];
  readonly codecs: Readonly<
    Record<
      string,
      {
        /**
         * The table for the codec's initial state. It has two numbers for each run: how many sequences to skip before
         * the run, and the run's index.
         */
        readonly initial: readonly number[];
        readonly shifts?: readonly (readonly [escape: number, table: readonly number[]])[];
        readonly fourByteRanges?: readonly (readonly [first: number, count: number, code: number])[];
      }
    >
  >;
}

// The build writes these three modules. The "imports" field of package.json maps `#codecs/*` to their files.
export const loadCodecNames = () =>
  require("#codecs/names") as { aliases: Readonly<Record<string, string>>; modules: readonly string[] };
export const loadSingleByteCodecs = () => require("#codecs/single-byte") as CodecTables;
export const loadMultiByteCodecs = () => require("#codecs/multi-byte") as CodecTables;
