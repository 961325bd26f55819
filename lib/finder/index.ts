// This folder finds the file for a module's name, in the order of PEP 561. This file has the public functions. Start at
// steps.ts, which lists the places to search. candidate.ts looks in one place, precedence.ts chooses among the
// candidates, and finder.ts does both for each segment of a dotted name and caches the results.
import { asContext, type Context } from "../environment/search-context.js";
import type { Settings } from "../environment/settings.js";
import { diskFileSystem } from "../host/disk.js";
import { FileCache } from "../host/file-cache.js";
import type * as ast from "../syntax/ast/index.js";
import { sourceFinder, stubFinder } from "./finder.js";
import type { ModuleLocation } from "./location.js";
import { fileAt, readTree } from "./reading.js";

/** Finds a module, in the typing specification's search order (PEP 561). Namespace packages are found too. */
export function findModule(module: string, context?: Context): ModuleLocation | undefined {
  return stubFinder(asContext(context).settings).find(module)?.location;
}

/** The file that describes a module: a `.pyi`, or a typed `.py`. If there is none, {@link explainModule} says why. */
export function getStubFile(module: string, context?: Context): string | undefined {
  return findModule(module, context)?.path;
}

/** Yields every module that has a file, once, with the path that {@link getStubFile} gives. Folders are read lazily. */
export function getAllStubFiles(context?: Context): Iterable<[module: string, path: string]> {
  const finder = stubFinder(asContext(context).settings);
  return {
    *[Symbol.iterator]() {
      for (const { location } of finder.all()) if (location.path !== undefined) yield [location.module, location.path];
    },
  };
}

/** The `.py` file that Python would run for a module: in a source root, the standard library or site-packages. */
export function getSourceFile(module: string, context?: Context): string | undefined {
  return sourceFileIn(asContext(context).settings, module);
}

/** {@link getSourceFile}, for callers that already have the settings. */
export function sourceFileIn(settings: Settings, module: string): string | undefined {
  const stub = stubFinder(settings).find(module);
  const path = stub?.location.path;
  if (path?.endsWith(".py")) return path;
  if (stub && path && stub.files.kindOf(path.slice(0, -1)) === "file") return path.slice(0, -1);
  return sourceFinder(settings).find(module)?.location.path;
}

/**
 * The whole syntax tree of a module's stub, with its conditions as they are written.
 *
 * @throws {@link StubSyntaxError} at the first error in the file.
 */
export function getStubAst(module: string, context?: Context): ast.Module | undefined {
  const { settings } = asContext(context);
  const found = stubFinder(settings).find(module);
  return found?.location.path === undefined ? undefined : readTree(settings, found.files, found.location.path);
}

/**
 * The whole syntax tree of a file, read through the context's file system.
 *
 * @throws {@link StubSyntaxError} at the first error; {@link StubError} if the file cannot be read.
 */
export function parseStubFile(path: string, context?: Context): ast.Module {
  const settings = context
    ? asContext(context).settings
    : { files: new FileCache(diskFileSystem), cwd: ".", tolerant: false, warn: () => undefined };
  const place = fileAt(settings, path);
  return readTree(settings, place.files, place.path);
}
