// Reads a module's file according to a context's settings.
import type { Settings } from "../environment/settings.js";
import { type StubWarning, StubSyntaxError } from "../errors.js";
import { bundledFiles, bundledTypeshedPath } from "../host/bundled-typeshed.js";
import type { FileCache } from "../host/file-cache.js";
import { isWithin, withCapitalDrive } from "../host/file-system.js";
import { pathFromFileUrl } from "../host/file-urls.js";
import { absolutePath } from "../host/process.js";
import { requireString } from "../support/argument-checks.js";
import type * as ast from "../syntax/ast/index.js";
import type { PythonFile } from "../syntax/python-file.js";

/**
 * Reads a Python file. Under `tolerant`, a file with syntax errors is returned in recovered form, with those errors.
 */
export function readModuleFile({ tolerant }: Pick<Settings, "tolerant">, files: FileCache, path: string): PythonFile {
  const file = files.pythonFile(path);
  if (!tolerant || files === bundledFiles()) return file;
  return readOrRecover(file, (each) => {
    each.checkSyntax();
    return each;
  });
}

/** Reads a file, or its recovered form if that meets a syntax error. */
function readOrRecover<T>(file: PythonFile, read: (file: PythonFile) => T): T {
  try {
    return read(file);
  } catch (error) {
    if (!(error instanceof StubSyntaxError)) throw error;
    return read(file.tolerant);
  }
}

/** The warning for a syntax error that was recovered from. */
export const syntaxErrorWarning = ({ reason, path, line }: StubSyntaxError): Required<StubWarning> => ({
  code: "syntax-error",
  message: `A broken statement is read as far as it goes: ${reason}`,
  path,
  line,
});

/**
 * A file's whole syntax tree. Each syntax error that was recovered from gives a warning. Unless `isKept`, the tree is
 * not cached.
 */
export function readTree(
  { tolerant, warn }: Pick<Settings, "tolerant" | "warn">,
  files: FileCache,
  path: string,
  { isKept } = { isKept: true },
): ast.Module {
  const read = (file: PythonFile): ast.Module => {
    const tree = isKept ? file.tree : file.parse();
    if (file.isTolerant) for (const fault of file.syntaxErrors) warn(syntaxErrorWarning(fault));
    return tree;
  };
  const file = files.pythonFile(path);
  return tolerant ? readOrRecover(file, read) : read(file);
}

/** The file cache that a path belongs to (the bundled cache or the context's), and the path normalised for it. */
export function fileAt(
  { files, cwd }: Pick<Settings, "files" | "cwd">,
  given: string,
): { files: FileCache; path: string } {
  const [bundled, { paths }] = [bundledTypeshedPath(), bundledFiles()];
  requireString(given, "a file's path");
  const normalized = paths.normalize(pathFromFileUrl(files.paths, given));
  if (bundled !== undefined && isWithin(paths, bundled, normalized)) return { files: bundledFiles(), path: normalized };
  return { files, path: withCapitalDrive(files.paths, absolutePath(files.paths, cwd, given)) };
}
