import type { Random } from "../support/random.js";

/** What every part of a conformance run is given. */
export interface Run {
  /** A CPython 3.13. */
  readonly python: string;
  readonly random: Random;
  readonly seed: number;
  /** Whether to check only a seeded sample. */
  readonly isSample: boolean;
  readonly isVerbose: boolean;
  readonly mutations: number;
  /** More folders to compare with CPython. */
  readonly folders: readonly string[];
}
