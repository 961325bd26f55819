// Source files keep version and platform tests in constants, as in `PY2 = sys.version_info[0] < 3`. This file finds the
// expression behind such a name, and conditions.ts decides whether it is a test.
import { StubSyntaxError } from "../errors.js";
import { oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import type { Outline, OutlineItem, Statement } from "../syntax/outline/index.js";
import type { PythonFile } from "../syntax/python-file.js";

/** The value of a name that the module assigns once and binds in no other way, not even through `global`. */
export function constantExpression(file: PythonFile, name: string): ast.Expr | undefined {
  try {
    const node = soleAssignments(file).get(name)?.ast;
    const targets = node?.kind === "Assign" ? node.targets : node?.kind === "AnnAssign" ? [node.target] : [];
    const isWhole = targets.some((target) => target.kind === "Name" && target.id === name);
    return (isWhole && node && "value" in node && node.value) || undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

/** For each name of a module's top level, its assignment, or `undefined` if it is bound in any other way too. */
const soleAssignments = oncePer((file: PythonFile): ReadonlyMap<string, Statement | undefined> => {
  const statements = new Map<string, Statement | undefined>();
  const pending: Outline[] = [file.outline];
  for (const outline of pending) {
    for (const item of outline) {
      if (item.kind === "assignment")
        statements.set(item.target, statements.has(item.target) ? undefined : item.statement);
      else if (item.kind === "block") pending.push(item.body);
      else if (item.kind === "branches") for (const { body } of item.clauses) pending.push(body);
      else if (item.kind === "try") pending.push(item.body, item.handlers.flat(), item.orelse, item.finalbody);
      else for (const name of namesBoundBy(item)) statements.set(name, undefined);
    }
  }
  // Searching the text spares outlining every function. A match in a comment only leaves a condition undecided.
  for (const [names] of file.lines.source.text.matchAll(/\bglobal[ \t\\](?:\\\r?\n|[^\n#;])*/g))
    for (const name of names.split(/[\s,\\]+/)) statements.set(name, undefined);
  return statements;
});

function namesBoundBy(item: OutlineItem): readonly string[] {
  if ("aliases" in item) return item.aliases.map(({ name, asname }) => asname ?? name.split(".", 1)[0]);
  return "name" in item ? [item.name] : [];
}
