// When `resolveAt` and pyright's go-to-definition mean the same, and the reasons why they may not.
import {
  type ast,
  getModuleName,
  getSourceFile,
  parseStubFile,
  type Place,
  type Resolved,
  type Resolver,
  walk,
} from "stubshed";
import type { Question } from "./definitions.js";
import type { Declaration } from "./language-server.js";

/** Pyright reads a relative import from the source beside it, and we from that module's stub. Both declare one thing. */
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

export function whyDifferent(
  resolver: Resolver,
  question: Question,
  ours: Resolved | undefined,
  theirs: readonly Declaration[],
): string | undefined {
  const { node } = question;
  const { context } = resolver;
  const name = node.kind === "Name" ? node.id : node.attr;
  if (/^__\w+__$/.test(name) && theirs.every(isTopOfFile))
    return "pyright puts implicit names such as __name__ at the top of the file, and we find them in the stubs";

  const receiver = node.kind === "Attribute" ? resolver.typeOf(node.value, { scope: question }) : undefined;
  const modules = theirs.filter(({ path }) => path !== question.path).map(({ path }) => getModuleName(path, context));
  const isStubbed = (module: string | undefined): boolean =>
    resolver.getModule(module ?? "")?.path?.endsWith(".py") !== true;
  if (!ours && receiver && /\b(Unknown|Any)\b/.test(receiver.text))
    return "the type before the dot is not known: pyright narrows, and infers from bodies, defaults and calls";
  if (!ours && modules.length > 0 && modules.every(isStubbed) && theirs.every(({ path }) => path.endsWith(".py")))
    return "pyright reads the source beside the file, and the stubs lack that module or that name";
  const isImport = (each: ast.Node): boolean => each.kind === "alias" && (each.asname ?? each.name) === name;
  if (!ours && !receiver && [...walk(parseStubFile(question.path))].some(isImport))
    return "the name is imported from a module whose stub does not declare it";
  if (ours?.kind === "definition" && theirs.some((place) => isNamesake(resolver.resolveAt(place), ours)))
    return "the name is assigned several times, and pyright chooses other assignments";
  if (ours?.kind === "module" && theirs.every(isTopOfFile) && [...walk(parseStubFile(question.path))].some(isImport))
    return "pyright reads a package's source, which gives the name of a submodule to another module";
  if (receiver)
    return "the two look for the attribute in different places: pyright narrows, and prefers source to stubs";
  return undefined;
}

const isNamesake = (other: Resolved | undefined, { path, qualname }: { path: string; qualname: string }): boolean =>
  other?.kind === "definition" && other.path === path && other.qualname === qualname;
