import type { SearchOptions } from "../options.js";
import type { PythonVersion } from "../python-version.js";

/** What one type checker's configuration says, with absolute paths. */
export interface CheckerSettings extends Pick<
  SearchOptions,
  "version" | "platform" | "stubPath" | "environment" | "typeshed" | "constants"
> {
  /** The file that says it. */
  readonly path: string;
  /** Whether `stubPath` stands in for `typings`. Otherwise it adds to that. */
  readonly replacesTypings?: boolean;
  /** The `sys.platform` of `platform`, where that depends on the version. */
  readonly platformFor?: (version: PythonVersion) => string;
  /** Gives the source roots, from those that the project has by default. */
  readonly sourceRoots?: (defaults: readonly string[]) => readonly string[];
}
