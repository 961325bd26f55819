import { requireString } from "../support/argument-checks.js";
import { asIdentifier } from "../syntax/tokens/characters.js";

const extension = /\.pyi?$/;

const isModuleSegment = (segment: string): boolean =>
  segment !== "__init__" && segment !== "__pycache__" && asIdentifier(segment) !== undefined;

/** The segments of a module's name. `undefined` for anything but dotted identifiers, so that a path finds nothing. */
export function moduleSegments(module: string): string[] | undefined {
  requireString(module, "a module's name");
  const segments = module.split(".");
  return segments.every(isModuleSegment) ? segments : undefined;
}

/** A module's parent packages and the module itself: `a`, `a.b` and `a.b.c` for `a.b.c`. */
export const lineage = (module: string): string[] =>
  module.split(".").map((_, index, segments) => segments.slice(0, index + 1).join("."));

/** The module that a file or folder of this name could be. */
export function moduleNameOf(entry: string): string | undefined {
  const name = entry.replace(extension, "");
  return isModuleSegment(name) ? name : undefined;
}
