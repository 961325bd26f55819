// What a failed read means. Only "not there" is a fact about the files; the rest is a fact about one attempt.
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

// Windows answers `UNKNOWN` for a share that is out of reach, and for some kinds of link.
const refusalCodes = new Set(["EACCES", "EPERM", "EISDIR", "UNKNOWN"]);

/** A `"transient"` failure, such as too many open files, may be gone at the next attempt. A bug is thrown on. */
export function failureOf(error: unknown): "absent" | "refused" | "transient" {
  if (error instanceof PassingError) return "transient";
  const code = error instanceof Object && "code" in error ? error.code : undefined;
  if (code === undefined && (error instanceof TypeError || error instanceof ReferenceError)) throw error;
  if (error instanceof StubError || typeof code !== "string" || refusalCodes.has(code)) return "refused";
  return absenceCodes.has(code) ? "absent" : "transient";
}

export const cannotRead = (path: string, cause: unknown): string => `${path} cannot be read: ${messageOf(cause)}`;

/** Stops a question, since an answer that did without the file would be wrong a moment later. */
export class PassingError extends StubError {
  constructor(path: string, cause: unknown) {
    super("unreadable-file", cannotRead(path, cause), { cause });
  }
}
