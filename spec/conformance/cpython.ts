// Compares what stubshed and CPython make of one source.
import { fileURLToPath } from "node:url";
import { type ast, getDocstring, parseStub, parseStubFile, StubError, unparse, walk } from "stubshed";
import { runPython } from "../support/python.js";
import type { Report } from "./report.js";

export type Request = { path: string } | { text: string };

type Answer =
  { error: string } | { tree: unknown; text: string; docstrings: (string | null)[]; hasTypeComments: boolean };

const oracle = fileURLToPath(new URL("oracle.py", import.meta.url));

export function compareWithCPython(
  python: string,
  requests: readonly Request[],
  batchSize: number,
  report: Report,
): void {
  for (let start = 0; start < requests.length; start += batchSize) {
    const batch = requests.slice(start, start + batchSize);
    const answers = runPython(python, ["-I", oracle], JSON.stringify(batch)).trimEnd().split("\n");
    batch.forEach((request, index) => {
      const answer = JSON.parse(answers[index]) as Answer;
      const ours = parse(request);
      const difference = differenceBetween(ours, answer);
      const rule = difference === undefined || ours instanceof StubError ? undefined : ruleFor(ours, answer, request);
      report.record("path" in request ? request.path : JSON.stringify(request.text), difference, rule);
    });
  }
}

function parse(request: Request): ast.Module | StubError {
  try {
    return "path" in request ? parseStubFile(request.path) : parseStub(request.text);
  } catch (error) {
    if (error instanceof StubError) return error;
    throw error;
  }
}

function differenceBetween(ours: ast.Module | StubError, theirs: Answer): string | undefined {
  if ("error" in theirs) return ours instanceof StubError ? undefined : `accepted, but CPython says: ${theirs.error}`;
  if (ours instanceof StubError) return `refused: ${ours.message}`;
  const nodes = [...walk(ours)];
  // CPython reads type comments only in a file that has none in a wrong place.
  if (!theirs.hasTypeComments)
    for (const node of nodes) if (node.kind === "Assign") Object.assign(node, { typeComment: null });
  const docstrings = nodes.filter(({ kind }) => /^Module$|Def$/.test(kind)).map((node) => getDocstring(node) ?? null);
  return (
    firstDifference(ours, theirs.tree, "tree") ??
    firstDifference(unparse(ours).split("\n"), theirs.text.split("\n"), "unparse") ??
    firstDifference(docstrings, theirs.docstrings, "docstrings")
  );
}

function firstDifference(ours: unknown, theirs: unknown, path: string): string | undefined {
  if (ours === theirs) return undefined;
  if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs) {
    return `${path} is ${JSON.stringify(ours)?.slice(0, 200)}, not ${JSON.stringify(theirs)?.slice(0, 200)}`;
  }
  for (const key of new Set([...Object.keys(theirs), ...Object.keys(ours)])) {
    const [a, b] = [Reflect.get(ours, key), Reflect.get(theirs, key)] as unknown[];
    const difference =
      a === b
        ? undefined
        : firstDifference(a, b, "lineno" in theirs ? `line ${String(theirs.lineno)} ${key}` : `${path}.${key}`);
    if (difference !== undefined) return difference;
  }
  return undefined;
}

/** The differences that docs/syntax-tree.md lists. */
function ruleFor(ours: ast.Module, theirs: Answer, request: Request): string | undefined {
  if (!("error" in theirs) || !("text" in request)) return undefined;
  if (request.text.startsWith("\ufeff")) return "a byte order mark is skipped in text, as it is in a file";
  const lines = request.text.split("\n");
  const isBareTuple = (node: ast.Expr | null): boolean =>
    node?.kind === "Tuple" &&
    (lines[node.lineno - 1][node.colOffset] !== "(" || lines[node.endLineno - 1][node.endColOffset - 1] !== ")");
  const isNewer = (node: ast.Node): boolean =>
    node.kind === "TemplateStr" ||
    "isLazy" in node ||
    "isUnpacked" in node ||
    ("elt" in node && node.elt.kind === "Starred") ||
    (node.kind === "ExceptHandler" && isBareTuple(node.type));
  return [...walk(ours)].some(isNewer) ? "syntax newer than Python 3.13" : undefined;
}
