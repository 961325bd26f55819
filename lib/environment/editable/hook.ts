// What the readers of import hooks have in common. A hook is parsed as data, never run.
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

/** One module that lies elsewhere. */
export interface Mapping {
  readonly module: string;
  /** A package's folder, or a module's path without its extension. */
  readonly target: string;
}

export interface Redirections {
  /** From a hook at the end of `sys.meta_path`, so they come after the site folders. */
  readonly mappings?: readonly Mapping[];
  /** From a hook at its start: what would have been installed, which comes before the site folders. */
  readonly folder?: Folder;
  /** The files and folders that it leads to. If none of them is there, the project has moved. */
  readonly sources: readonly string[];
}

/** Reads one call in a hook. `undefined` if it is not the call that this backend writes. */
export type CallParser = (name: string, args: readonly ast.Expr[], hook: Hook) => Redirections | undefined;

export const invalidHook = (path: string, problem: string): StubError =>
  new StubError("unreadable-file", `${path} ${problem}`);

/** The strings in a list, a tuple or a set, or a lone string. */
export function stringsIn(node: ast.Expr): string[] {
  const items = node.kind === "List" || node.kind === "Tuple" || node.kind === "Set" ? node.elts : [node];
  return items.flatMap((item) => stringValue(item) ?? []);
}

/** Each key of a `dict` display with each of its paths. */
export function pathTable(node: ast.Expr | null | undefined, { files, site }: Hook): [module: string, path: string][] {
  if (node?.kind !== "Dict") return [];
  return node.values.flatMap((value, index) => {
    const module = stringValue(node.keys[index]);
    if (module === undefined) return [];
    return stringsIn(value).map((path): [string, string] => [module, files.paths.resolve(site, path)]);
  });
}
