// Finds the assignments that functions make to an enclosing scope through `global` and `nonlocal`.
import { StubSyntaxError } from "../errors.js";
import { allBindingsOf, historyOf } from "../names/binding-history.js";
import { localsOf } from "../names/locals.js";
import type { Binding, Scope } from "../names/scope.js";
import { partitionPoint } from "../support/binary-search.js";
import { oncePer, remember } from "../support/memoize.js";
import type { Statement } from "../syntax/outline/index.js";
import type { PythonFile } from "../syntax/python-file.js";
import { enclosing } from "./lexical-scopes.js";

/**
 * The lines where a `global` or `nonlocal` statement may start. Only definitions that contain such a line are bound.
 */
const declaringLines = oncePer((file: PythonFile): number[] => {
  if (!file.mentions("global") && !file.mentions("nonlocal")) return [];
  const { source } = file.lines;
  const keywords = source.text.matchAll(/(?:^|[;:])[ \t]*(?:global|nonlocal)\b/gm);
  return Array.from(keywords, ({ index }) => source.lineAt(index));
});

const noAssignments: ReadonlyMap<string, readonly Binding[]> = new Map();

/**
 * Returns the `global` and `nonlocal` assignments to a scope's names, by name and in source order. Each binding belongs
 * to the scope of the function that assigns it.
 */
export function outerAssignments(scope: Scope): ReadonlyMap<string, readonly Binding[]> {
  const { file, isStub, isOpenFile } = scope.module;
  const canBeAssigned = scope === scope.module || scope.outer !== undefined;
  return file && canBeAssigned && (!isStub || isOpenFile) && declaringLines(file).length > 0
    ? collectAssignments(scope)
    : noAssignments;
}

const collectAssignments = oncePer((targetScope: Scope): ReadonlyMap<string, readonly Binding[]> => {
  const lines = targetScope.module.file ? declaringLines(targetScope.module.file) : [];
  const declares = ({ line, endLine }: Statement): boolean =>
    lines[partitionPoint(lines.length, (index) => lines[index] >= line)] <= endLine;
  const assignments = new Map<string, Binding[]>();
  const scopes = new Set([targetScope]);
  for (const scope of scopes) {
    for (const [name, last] of scope.bindings) {
      if (scope !== targetScope && scope.outerNames?.has(name) && owningScope(scope, name) === targetScope)
        for (const binding of historyOf(last)) remember(assignments, name, () => []).push(binding);
      for (const binding of last.previous || last.fallbacks ? allBindingsOf(last) : [last]) {
        if (binding.kind !== "function" && binding.kind !== "class") continue;
        for (const statement of binding.statements.filter(declares))
          scopes.add(bodyOf(binding, statement) ?? targetScope);
      }
    }
  }
  for (const bindings of assignments.values()) bindings.sort((a, b) => a.line - b.line);
  return assignments;
});

/** Returns a definition's scope, or `undefined` if its header is broken, so that nearby variables still resolve. */
function bodyOf(definition: Binding, statement: Statement): Scope | undefined {
  try {
    return definition.members ?? localsOf(definition, statement);
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

/** Returns the scope that a `global` or `nonlocal` name belongs to. */
function owningScope(inner: Scope, name: string): Scope | undefined {
  if (inner.outerNames?.get(name) === "global") return inner.module;
  for (let scope = enclosing(inner); scope !== scope.module; scope = enclosing(scope))
    if (scope.outer && scope.bindings.has(name) && !scope.outerNames?.has(name)) return scope;
  return undefined;
}
