// Binds a file that is open in an editor. Its author also edits code that an `import` would not run: code for another
// platform, code after a `raise`, and the script under `if __name__ == "__main__"`. That code is made reachable here.
import { identityOf } from "../finder/naming.js";
import { fileAt } from "../finder/reading.js";
import { bundledFiles } from "../host/bundled-typeshed.js";
import { variableBinding } from "../names/bindings.js";
import { cachedTruthOf } from "../names/condition-cache.js";
import type { ModuleTable } from "../names/module-table.js";
import { conditionScope } from "../names/reachability.js";
import { type Binding, localScope, type ModuleScope } from "../names/scope.js";
import { outerAssignments } from "../resolver/outer-assignments.js";
import { oncePer, remember } from "../support/memoize.js";
import type { LogicalLines } from "../syntax/lines/logical-lines.js";
import type { Branches, Outline, OutlineItem, Test } from "../syntax/outline/index.js";
import { PythonFile } from "../syntax/python-file.js";
import { walk } from "../syntax/reading/walk.js";
import { Cursor } from "./cursor.js";
import { branchesAround } from "./enclosing.js";
import type { Place } from "./place.js";

/**
 * Binds the file of a place, and returns its scope with the cursor. Returns `undefined` if the file has no such
 * position. The file may be outside the search paths, and may have any syntax errors.
 */
export function moduleAt(modules: ModuleTable, place: Place): { module: ModuleScope; cursor: Cursor } | undefined {
  const { files, path } = fileAt(modules.settings, place.path);
  if (files.kindOf(path) !== "file") return undefined;
  const file = files.pythonFile(path);
  const { source } = file.lines;
  if (place.line > source.lineAt(source.text.length) || place.column > file.lineText(place.line).length)
    return undefined;
  const { lines } = file.tolerant;
  const cursor = new Cursor(lines, lines.source.startOfLine(place.line) + place.column);

  const identity = identityOf(modules.settings, path);
  // Bundled stubs have no errors and are not bound again, since classes such as `int` must keep their identity.
  const own = files === bundledFiles() ? modules.get(identity.name) : undefined;
  if (own?.path === path) return { module: own, cursor };
  const imported = modules.bindOpenFile({ ...identity, file });
  const cursorBranches = branchesAround(cursor);
  const module = remember(variantsOf(imported), [...cursorBranches].join(), () => {
    const outline = new ReachabilityRewriter(imported, cursorBranches).rewrite(file.tolerant.outline, true);
    return outline ? modules.bindOpenFile({ ...identity, file: new RewrittenFile(lines, outline) }) : imported;
  });
  return { module: withGlobals(module), cursor };
}

const variantsOf = oncePer<ModuleScope, Map<string, ModuleScope>>(() => new Map());

class RewrittenFile extends PythonFile {
  constructor(
    lines: LogicalLines,
    private readonly rewritten: Outline,
  ) {
    super(() => lines);
  }

  override get tolerant(): PythonFile {
    return this;
  }

  override get outline(): Outline {
    return this.rewritten;
  }
}

/**
 * Rewrites an outline so that control reaches the cursor and the end of the file. Each rewriting method returns
 * `undefined` if it changes nothing.
 */
class ReachabilityRewriter {
  constructor(
    private readonly module: ModuleScope,
    /** The result of {@link branchesAround}. */
    private readonly cursorBranches: ReadonlyMap<number, number>,
  ) {}

  /** `isCertain` is true if the code runs whenever the module does. */
  rewrite(outline: Outline, isCertain: boolean): Outline | undefined {
    const changes = outline.map((item) => this.rewriteItem(item, isCertain));
    return changes.some(Boolean) ? outline.flatMap((item, index) => changes[index] ?? item) : undefined;
  }

  private rewriteItem(item: OutlineItem, isCertain: boolean): Outline | undefined {
    if (item.kind === "branches") return this.rewriteBranches(item, isCertain);
    if (item.kind === "raise" || item.kind === "assert")
      return isCertain && (item.kind === "raise" || this.truth(item.test) === false) ? [] : undefined;
    if (item.kind === "block") {
      const body = this.rewrite(item.body, false);
      return body && [{ ...item, body }];
    }
    if (item.kind !== "try") return undefined;
    const parts = [item.body, item.orelse, item.finalbody, ...item.handlers];
    const changes = parts.map((part) => this.rewrite(part, false));
    const [body, orelse, finalbody, ...handlers] = parts.map((part, index) => changes[index] ?? part);
    return changes.some(Boolean) ? [{ kind: "try", body, orelse, finalbody, handlers }] : undefined;
  }

  private rewriteBranches({ arms }: Branches, isCertain: boolean): Outline | undefined {
    // Any module may be run as a script, so a test of `__name__` is made undecided by removing its expression.
    const tests = arms.map(({ test }) =>
      test && this.isMainGuard(test) ? { line: test.line, expression: undefined } : test,
    );
    const truths = tests.map((test) => !test || this.truth(test));
    const taken = truths.indexOf(true);
    const isDead = (index: number): boolean => truths[index] === false || (taken >= 0 && taken < index);
    const cursorBranch = this.cursorBranches.get(arms[0].test?.line ?? 0);
    if (cursorBranch !== undefined && cursorBranch < arms.length && isDead(cursorBranch))
      return this.rewrite(arms[cursorBranch].body, isCertain) ?? arms[cursorBranch].body;

    const only = truths.findIndex((truth) => truth !== false) === taken ? taken : -1;
    const bodies = arms.map(({ body }, index) =>
      isDead(index) ? undefined : this.rewrite(body, isCertain && index === only),
    );
    return bodies.some(Boolean) || tests.some((test, index) => test !== arms[index].test)
      ? [
          {
            kind: "branches",
            arms: arms.map(({ body }, index) => ({ test: tests[index], body: bodies[index] ?? body })),
          },
        ]
      : undefined;
  }

  private isMainGuard(test: Test): boolean {
    const nodes = test.expression && this.truth(test) !== undefined ? [...walk(test.expression)] : [];
    return nodes.some((node) => node.kind === "Name" && node.id === "__name__");
  }

  private truth({ expression }: Test): boolean | undefined {
    return (
      expression &&
      cachedTruthOf(
        expression,
        conditionScope(this.module, () => undefined),
      )
    );
  }
}

/** Adds the names that are bound only inside functions, through `global`, to the module's scope. */
const withGlobals = oncePer((module: ModuleScope): ModuleScope => {
  const added = new Map<string, Binding>();
  for (const [name, locals] of outerAssignments(module)) {
    for (const local of module.bindings.has(name) ? [] : locals) {
      // The value is evaluated in the function's scope, but the name is not a local, so its scope has no owner.
      const ownScope = localScope(local.scope, undefined, local.statement);
      const binding = local.kind === "variable" ? variableBinding(name, ownScope, local.statement) : local;
      const first = remember(added, name, () => binding);
      if (binding === local) continue;

      if (first === binding) ownScope.bindings = new Map([[name, binding]]);
      else if (first.kind === "variable") (first.updates ??= []).push(binding);
    }
  }
  if (added.size > 0) module.bindings = new Map([...module.bindings, ...added]);
  return module;
});
