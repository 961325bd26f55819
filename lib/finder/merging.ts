// Two kinds of package do not hide later copies of themselves: partial stub packages, and packages that extend their
// `__path__`.
import { StubError } from "../errors.js";
import { TransientReadError } from "../host/failures.js";
import { linesOf } from "../host/text-files.js";
import { oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedName, stringValue } from "../syntax/reading/shapes.js";
import { walk } from "../syntax/reading/walk.js";
import type { Candidate } from "./candidate.js";

/** Whether the submodules that a package lacks are looked for in later roots. */
export const mergesWithLater = oncePer(
  (owner: Candidate): boolean => owner.shape === "package" && (isPartialStubPackage(owner) || extendsItsPath(owner)),
);

/** Whether stubs are marked as partial, in their `py.typed` or in typeshed's `METADATA.toml`. */
export function isPartialStubPackage(candidate: Candidate): boolean {
  const { holdsStubPackages = false, metadata } = candidate.root;
  return metadata ? metadata().isPartial : holdsStubPackages && isMarkedPartial(candidate);
}

const isMarkedPartial: (candidate: Candidate) => boolean = oncePer(({ root, parent, folder }: Candidate) => {
  if (!parent) return false;
  const marker = folder?.file("py.typed");
  const lines = marker === undefined ? [] : linesOf(root.files.text(marker) ?? "");
  // Stray bytes around the word are ignored, since missing the marker would hide the rest of the package.
  const isPartial = (line: string): boolean => /^partial$/i.test(line.replace(/[\0\ufffd]/g, "").trim());
  return lines.some(isPartial) || isMarkedPartial(parent);
});

const pathExtenders = [
  ["pkgutil", "extend_path"],
  ["pkg_resources", "declare_namespace"],
];

/** Whether a package's `__init__.py` makes it a namespace in the way of `pkgutil` or `pkg_resources`. */
function extendsItsPath({ root: { files }, folder, module }: Candidate): boolean {
  const path = folder?.file("__init__.py");
  if (path === undefined) return false;
  try {
    const file = files.layoutFile(path);
    const isWorthParsing = pathExtenders.some((words) => words.every((word) => file.mentions(word)));
    return isWorthParsing && callsPathExtender([...walk(file.parse())], module);
  } catch (error) {
    // The error belongs to the module, and is thrown when its names are asked for.
    if (error instanceof StubError && !(error instanceof TransientReadError)) return false;
    throw error;
  }
}

function callsPathExtender(nodes: readonly ast.Node[], module: string): boolean {
  const aliases = new Map(nodes.flatMap((node) => (node.kind === "alias" ? [[node.asname, node.name] as const] : [])));
  const isPath = (node: ast.Node | undefined): boolean => node?.kind === "Name" && node.id === "__path__";
  const isOwnName = (node: ast.Expr | undefined): boolean =>
    node?.kind === "Name" ? node.id === "__name__" || node.id === "__package__" : stringValue(node) === module;
  // `extend_path` has no effect unless its result is used: `__path__ = extend_path(__path__, __name__)`.
  const usesResult = nodes.filter(isPath).length > 1;
  const discarded = new Set(nodes.flatMap((node) => (node.kind === "Expr" ? [node.value] : [])));

  return nodes.some((node) => {
    if (node.kind !== "Call") return false;
    const written = dottedName(node.func) ?? "";
    const name = node.func.kind === "Attribute" ? node.func.attr : (aliases.get(written) ?? written);
    const argument = (index: number, keyword: string): ast.Expr | undefined =>
      node.args.at(index) ?? node.keywords.find(({ arg }) => arg === keyword)?.value;
    if (name === "declare_namespace") return isOwnName(argument(0, "packageName"));
    const isOwn = name === "extend_path" && isPath(argument(0, "path")) && isOwnName(argument(1, "name"));
    return isOwn && usesResult && !discarded.has(node);
  });
}
