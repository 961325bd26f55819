import { requireString } from "../support/argument-checks.js";
import { asContext, type Context } from "../environment/search-context.js";
import { StubError } from "../errors.js";
import { cannotRead, failureOf, TransientReadError } from "../host/failures.js";
import type { FileCache } from "../host/file-cache.js";
import { decodeSource } from "../syntax/decoding/decode.js";
import { fileAt } from "./reading.js";

/**
 * The text of a Python file, decoded as Python would decode it, or `undefined` if there is no such file. It also reads
 * the bundled stubs, which are not on disk in `stubshed/standalone`.
 *
 * @throws {@link StubError} if the file cannot be read or decoded.
 */
export function getFileText(path: string, context?: Context): string | undefined {
  requireString(path, "a file's path");
  const place = fileAt(asContext(context).settings, path);
  return place.files.kindOf(place.path) === "file" ? readFileText(place.files, place.path) : undefined;
}

/** Reads and decodes a Python file without caching it. Throws a {@link StubError} if that fails. */
export function readFileText(files: FileCache, path: string): string {
  try {
    return decodeSource(files.fileSystem.readFile(path), path).text;
  } catch (cause) {
    if (cause instanceof StubError) throw cause;
    throw failureOf(cause) === "transient"
      ? new TransientReadError(path, cause)
      : new StubError("unreadable-file", cannotRead(path, cause), { cause });
  }
}
