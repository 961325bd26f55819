// When `resolveAt` and pyright's go-to-definition mean the same, and the reasons why they may not.
import { type ast, getSourceFile, parseStubFile, type Place, type Resolved, type Resolver, walk } from "stubshed";
import type { Question } from "./definitions.js";
import type { Declaration } from "./language-server.js";
import { type Checkers, isMissingFromStubs, whyUnknown } from "./receiver-rules.js";
import { unexplained } from "./report.js";

/** Pyright follows a relative import to the source file, and we to the module's stub. A definition in both is the same. */
export function isSameDefinition(resolver: Resolver, ours: Resolved, theirs: Declaration): boolean {
  if (ours.path === theirs.path)
    return (
      ours.kind === "module" ||
      (ours.line === theirs.line && theirs.column <= ours.column && ours.column <= theirs.endColumn)
    );
  if (getSourceFile(ours.module, resolver.context) !== theirs.path) return false;
  if (ours.kind === "module") return isTopOfFile(theirs);
  const inSource = resolver.resolveAt(theirs);
  return inSource?.kind === "definition" && inSource.path === theirs.path && inSource.qualname === ours.qualname;
}

const isTopOfFile = ({ line, column }: Place): boolean => line === 1 && column === 0;

export async function whyDifferent(
  checkers: Checkers,
  question: Question,
  ours: Resolved | undefined,
  theirs: readonly Declaration[],
): Promise<string> {
  const { resolver } = checkers;
  const { node, path } = question;
  const name = node.kind === "Name" ? node.id : node.attr;
  const isImport = (each: ast.Node): boolean => each.kind === "alias" && (each.asname ?? each.name) === name;

  if (/^__\w+__$/.test(name) && theirs.every(isTopOfFile) && ours?.path?.endsWith(".pyi"))
    return "pyright puts implicit names such as __name__ at the top of the file, and we find them in the stubs";
  if (!ours && isMissingFromStubs(resolver, path, theirs))
    return "pyright reads the source beside the file, and the stubs lack that module or that name";
  if (ours?.kind === "definition" && theirs.some((place) => isNamesake(resolver.resolveAt(place), ours)))
    return "the name is assigned several times, and pyright chooses other assignments";
  if (ours?.kind === "module" && theirs.every(isTopOfFile) && [...walk(parseStubFile(path))].some(isImport))
    return "the name is imported, and the two take it for different modules";
  if (node.kind === "Attribute") return (await whyUnknown(checkers, path, node.value)) ?? unexplained;
  return unexplained;
}

const isNamesake = (other: Resolved | undefined, { path, qualname }: { path: string; qualname: string }): boolean =>
  other?.kind === "definition" && other.path === path && other.qualname === qualname;
