// The names of a module that its author means as its API, which are not always those that a type checker lets through.
import { attachCall } from "../names/lazy-loader.js";
import { Binding, type ModuleScope } from "../names/scope.js";
import type { Lookup } from "./lookup.js";

export function publicNames(lookup: Lookup, scope: ModuleScope): Iterable<string> {
  const listed = scope.dunderAll ?? scope.computedAll;
  if (listed) return new Set(listed);
  const areImportsPublic = scope.isStub && attachesStub(lookup, scope);
  const isPublic = (binding: Binding): boolean =>
    !binding.name.startsWith("_") &&
    ((areImportsPublic && binding.imported !== undefined) || isIntendedAsPublic(lookup, binding));
  return new Set([
    ...[...scope.bindings.values()].filter(isPublic).map(({ name }) => name),
    ...(scope.lazyNames?.keys() ?? []),
  ]);
}

/** `_kiln` is the private twin of `kiln`. */
const topLevelPackageOf = (module: string): string => module.split(".", 1)[0].replace(/^_/, "");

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
    // A star import brings along all that its source has imported for itself.
    const isOwn = target instanceof Binding && isSamePackage(target.scope.module.name);
    if (!isSamePackage(imported.module) || !(isOwn || (binding.isExported && isSamePackage(starOrigin)))) return false;
  }
  if (found?.isExported) return true;
  if (module.isStub || !isSamePackage(imported.module) || (imported.name === undefined && imported.module === name))
    return false;
  if (module.isPackage) return true;
  const isFromPrivate = imported.module.split(".").some((segment) => segment.startsWith("_") && segment !== "__init__");
  return isFromPrivate && module.file?.uses(name) === false;
}

/** Whether the source beside a stub calls `attach_stub`, which makes the stub's imports real. */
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
