// The types and helpers that the parsers of import hooks share. A hook is parsed as data, and never run.
import { StubError } from "../../errors.js";
import type { FileCache } from "../../host/file-cache.js";
import type { Folder } from "../../host/folder.js";
import type * as ast from "../../syntax/ast/index.js";
import { stringValue } from "../../syntax/reading/shapes.js";

/** A module in a site folder that makes an editable install importable. */
export interface Hook {
  readonly files: FileCache;
  readonly site: string;
  readonly path: string;
}

/** A module that a hook maps to a path outside the site folder. */
export interface Mapping {
  readonly module: string;
  /** A package's folder, or a module's path without its extension. */
  readonly target: string;
}

/** Where an import hook sends imports. */
export interface Redirections {
  /** Set by a hook that is appended to `sys.meta_path`. The mappings are searched after the site folders. */
  readonly mappings?: readonly Mapping[];
  /**
   * Set by a hook that is put first in `sys.meta_path`. This virtual folder holds the files that a normal install would
   * have, and is searched before the site folders.
   */
  readonly folder?: Folder;
  /** The files and folders that the hook points to. If none of them exists, the project has moved. */
  readonly sources: readonly string[];
}

/** Parses one call in a hook. Returns `undefined` if it is not the call that this parser's build backend writes. */
export type CallParser = (name: string, args: readonly ast.Expr[], hook: Hook) => Redirections | undefined;

export const invalidHook = (path: string, problem: string): StubError =>
  new StubError("unreadable-file", `${path} ${problem}`);

/** The strings in a list, a tuple or a set, or a lone string. */
export function stringsIn(node: ast.Expr): string[] {
  const items = node.kind === "List" || node.kind === "Tuple" || node.kind === "Set" ? node.elts : [node];
  return items.flatMap((item) => stringValue(item) ?? []);
}

/** Reads a `dict` literal from module names to one or more paths, as pairs of a module and an absolute path. */
export function pathTable(node: ast.Expr | null | undefined, { files, site }: Hook): [module: string, path: string][] {
  if (node?.kind !== "Dict") return [];
  return node.values.flatMap((value, index) => {
    const module = stringValue(node.keys[index]);
    if (module === undefined) return [];
    return stringsIn(value).map((path): [string, string] => [module, files.paths.resolve(site, path)]);
  });
}
