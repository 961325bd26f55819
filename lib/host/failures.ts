// Classifies failed reads. Only "the path does not exist" is a fact about the files, and safe to cache. Any other
// failure describes a single attempt.
import { messageOf, StubError } from "../errors.js";

const absenceCodes = new Set([
  "ENOENT",
  "ENOTDIR",
  "ELOOP",
  "ENAMETOOLONG",
  // Paths that cannot exist: with a character that Windows forbids, or with a NUL.
  "EINVAL",
  "ERR_INVALID_ARG_VALUE",
]);

// Windows reports `UNKNOWN` for an unreachable network share, and for some kinds of link.
const refusalCodes = new Set(["EACCES", "EPERM", "EISDIR", "UNKNOWN"]);

/**
 * Classifies an error from a file system. A `"transient"` failure, such as too many open files, may not happen at the
 * next attempt. An error that indicates a bug is rethrown.
 */
export function failureOf(error: unknown): "absent" | "refused" | "transient" {
  if (error instanceof TransientReadError) return "transient";
  const code = error instanceof Object && "code" in error ? error.code : undefined;
  if (code === undefined && (error instanceof TypeError || error instanceof ReferenceError)) throw error;
  if (error instanceof StubError || typeof code !== "string" || refusalCodes.has(code)) return "refused";
  return absenceCodes.has(code) ? "absent" : "transient";
}

/** The message for an unreadable path. */
export const cannotRead = (path: string, cause: unknown): string => `${path} cannot be read: ${messageOf(cause)}`;

/** A transient read failure. It aborts the query, because an answer that ignored the file would soon be wrong. */
export class TransientReadError extends StubError {
  constructor(path: string, cause: unknown) {
    super("unreadable-file", cannotRead(path, cause), { cause });
  }
}
