// Finds the scope of a file that is open in an editor, bound so that control reaches the cursor.
import { moduleIdentityOf } from "../finder/naming.js";
import { fileAt } from "../finder/reading.js";
import { bundledFiles } from "../host/bundled-typeshed.js";
import { variableBinding } from "../names/bindings.js";
import type { ModuleTable } from "../names/module-table.js";
import { type Binding, localScope, type ModuleScope } from "../names/scope.js";
import { outerAssignments } from "../resolver/outer-assignments.js";
import { oncePer, remember } from "../support/memoize.js";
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

  const identity = moduleIdentityOf(modules.settings, path);
  // Bundled stubs have no errors and are not bound again, since classes such as `int` must keep their identity.
  const own = files === bundledFiles() ? modules.get(identity.name) : undefined;
  if (own?.path === path) return { module: own, cursor };
  return { module: withGlobals(modules.bindOpenFile({ ...identity, file }, branchesAround(cursor))), cursor };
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
