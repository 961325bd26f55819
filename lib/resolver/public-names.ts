// Finds the names that a module's author intends as its API. They may differ from the names that type checkers treat as
// exported.
import { attachCall } from "../names/lazy-loader.js";
import { Binding, type ModuleScope } from "../names/scope.js";
import { topLevelPackageOf } from "../support/name-segments.js";
import type { Lookup } from "./lookup.js";

/**
 * Returns a module's public API: its `__all__` if it has one, and otherwise the names that look intentionally public.
 */
export function publicNames(lookup: Lookup, scope: ModuleScope): Iterable<string> {
  const listed = scope.dunderAll ?? scope.computedAll;
  if (listed) return new Set(listed);
  const areImportsPublic = scope.isStub && attachesStub(lookup, scope);
  const isPublic = (binding: Binding): boolean =>
    !binding.name.startsWith("_") &&
    ((areImportsPublic && binding.imported !== undefined) || isIntendedAsPublic(lookup, binding));
  const { partialAll, file } = scope;
  // The unknown part of an `__all__` usually repeats what star imports bring in. It can hold any of the module's own
  // names only if the module lists its namespace.
  const mayListAny = !partialAll || ["dir()", "globals()", "locals()", "vars()"].some((call) => file?.mentions(call));
  const candidates = [...scope.bindings.values()].filter(({ starOrigin }) => mayListAny || starOrigin !== undefined);
  return new Set([
    ...(partialAll ?? []),
    ...candidates.filter(isPublic).map(({ name }) => name),
    ...(scope.lazyNames?.keys() ?? []),
  ]);
}

function isIntendedAsPublic(lookup: Lookup, binding: Binding): boolean {
  const {
    imported,
    starOrigin,
    scope: { module },
    name,
  } = binding;
  if (!imported) return true;
  const isSamePackage = (other: string): boolean => topLevelPackageOf(other) === topLevelPackageOf(module.name);
  const found = lookup.tolerateBrokenFile(() => lookup.follow(binding));
  const target = found?.target;
  if (starOrigin !== undefined) {
    // A star import also brings in the names that its source imported only for its own use.
    const isOwn = target instanceof Binding && isSamePackage(target.scope.module.name);
    if (!isSamePackage(imported.module) || !(isOwn || (binding.isExported && isSamePackage(starOrigin)))) return false;
  }
  if (found?.isExported) return true;
  if (module.isStub || !isSamePackage(imported.module) || (imported.name === undefined && imported.module === name))
    return false;
  const isFromPrivate = imported.module.split(".").some((segment) => segment.startsWith("_") && segment !== "__init__");
  const isUnused = (): boolean => module.file?.uses(name) === false;
  if (!module.isPackage) return isFromPrivate && isUnused();
  // A subpackage imports from the rest of its package as any module does: for its own use.
  const source = imported.name === undefined ? imported.module : `${imported.module}.${imported.name}`;
  const isFromOutside = module.name.includes(".") && !`${source}.`.startsWith(`${module.name}.`);
  return !isFromOutside || isFromPrivate || isUnused();
}

/**
 * Whether the `.py` beside a stub calls `lazy_loader.attach_stub`, which makes the stub's imports exist at run time.
 */
function attachesStub(lookup: Lookup, { name, path }: ModuleScope): boolean {
  const files = lookup.modules.finder.find(name)?.files;
  const source = path?.slice(0, -1);
  if (source === undefined || files?.kindOf(source) !== "file") return false;
  const attaches = lookup.tolerateBrokenFile(() => {
    const file = files.pythonFile(source);
    return (
      file.mentions("attach_stub") &&
      file.outline.some((item) => item.kind === "assignment" && attachCall(item.statement, "attach_stub"))
    );
  });
  return attaches ?? false;
}
