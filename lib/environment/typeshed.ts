import { ConfigError } from "../errors.js";
import { bundledFiles, bundledTypeshedPath, findTypeshed } from "../host/bundled-typeshed.js";
import type { FileCache } from "../host/file-cache.js";

/** Where a copy of typeshed is. */
export interface Typeshed {
  readonly files: FileCache;
  readonly path: string;
  readonly stdlib: string;
  /** `undefined` for a bare `stdlib` folder. */
  readonly stubs: string | undefined;
  readonly isBundled: boolean;
}

/** Reads a typeshed checkout or a bare `stdlib` folder. Returns `undefined` if the folder is neither. */
export function readTypeshed(files: FileCache, path: string): Typeshed | undefined {
  const isBundled = path === bundledTypeshedPath();
  if (isBundled) files = bundledFiles();
  const stdlib = [files.child(path, "stdlib"), path].find(
    (folder) => files.kindOf(files.child(folder, "VERSIONS")) === "file",
  );
  if (stdlib === undefined) return undefined;
  return { files, path, stdlib, stubs: stdlib === path ? undefined : files.child(path, "stubs"), isBundled };
}

/** Like {@link readTypeshed}, but defaults to the bundled copy, and throws a {@link ConfigError} on failure. */
export function requireTypeshed(files: FileCache, path = findTypeshed()): Typeshed {
  const typeshed = readTypeshed(files, path);
  if (typeshed) return typeshed;
  throw new ConfigError(
    `typeshed "${path}" has no stdlib/VERSIONS. ` +
      `Point it at a typeshed checkout, or leave it out to use the bundled copy.`,
  );
}
