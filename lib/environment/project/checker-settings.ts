import type { SearchOptions } from "../options.js";
import type { PythonVersion } from "../python-version.js";

/** The settings from one type checker's configuration, with absolute paths. */
export interface CheckerSettings extends Pick<
  SearchOptions,
  "version" | "platform" | "stubPath" | "environment" | "typeshed" | "constants"
> {
  /** The file that the settings come from. */
  readonly path: string;
  /** Whether `stubPath` replaces the default `typings` folder. Otherwise both are searched. */
  readonly replacesTypings?: boolean;
  /** Gives the `sys.platform` value for `platform`, if it depends on the Python version. */
  readonly platformFor?: (version: PythonVersion) => string;
  /** Computes the source roots from the project's default roots. */
  readonly sourceRoots?: (defaults: readonly string[]) => readonly string[];
}
