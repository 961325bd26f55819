// Decides whether a name that is not found in the new release is certainly removed. It may instead come from something
// that cannot be read, such as a compiled module, a broken file or a `__getattr__`.
import { absoluteModule } from "../../names/imports.js";
import { Binding, isDunder, type ModuleScope } from "../../names/scope.js";
import { oncePer } from "../../support/memoize.js";
import { isRebound } from "../../names/binding-history.js";
import { dottedSegments } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";
import { hasUnknownBase } from "../../types/members/classes.js";
import { typeParametersOf } from "../../types/annotations/type-variables.js";
import type { Release } from "../release.js";
import { getattrNamesOf } from "./getattr-names.js";
import type { Counterparts } from "./counterparts.js";

const starSources = oncePer((scope: ModuleScope): string[] =>
  [...(scope.file?.hasStarImport ? walk(scope.file.parse()) : [])].flatMap((node) =>
    node.kind === "ImportFrom" && node.names[0].name === "*"
      ? (absoluteModule(scope, node.module, node.level ?? 0) ?? [])
      : [],
  ),
);

const starSourcesIn = (release: Release, scope: ModuleScope | undefined): string[] =>
  !scope || release.isBundled(scope) || release.isBroken(scope) ? [] : starSources(scope);

/**
 * Whether the new release's module `start` may still have the name `wanted`. It may if an import that could provide the
 * name leads to a broken file or to a module that cannot be read.
 */
export function mayBeInModule(counterparts: Counterparts, start: string, wanted: string): boolean {
  const { older, newer } = counterparts;
  const pending = new Map([[`${start} ${wanted}`, { module: start, name: wanted }]]);
  const follow = (module: string, name: string): unknown => pending.set(`${module} ${name}`, { module, name });
  for (const { module, name } of pending.values()) {
    if (!newer.lookup.module(module)) {
      // A missing module may be compiled or not installed, unless it is the package's own and the old release had it.
      if (counterparts.isOwn(module) && older.lookup.module(module)) continue;
      return true;
    }
    const scope = newer.scopeOf(module);
    if (!scope || newer.isBroken(scope)) return true;
    const { imported } = scope.bindings.get(name) ?? scope.lazyNames?.get(name) ?? {};
    if (imported) follow(imported.module, imported.name ?? name);
    const before = starSourcesIn(older, older.scopeOf(module));
    for (const source of imported ? [] : starSourcesIn(newer, scope)) {
      // Skip a star import that both releases have and neither can read: the old name cannot have come from it.
      if (newer.lookup.module(source) ?? older.lookup.module(source) ?? !before.includes(source)) follow(source, name);
    }
  }
  return false;
}

/**
 * A `__getattr__` is assumed to provide a missing name if it is new, or if its file has the name as a string, unless it
 * plainly raises for that name, or for every name that it does not list.
 */
export function mayComeFromGetattr(release: Release, getattr: Binding, name: string, isNew: boolean): boolean {
  const names = release.attempt(() => getattrNamesOf(release.lookup, getattr));
  if (names?.refused.has(name)) return false;
  if (names?.answered.has(name)) return true;
  if (names?.isComplete) return false;
  const { file } = getattr.scope.module;
  return isNew || [`"${name}"`, `'${name}'`].some((text) => file?.mentions(text));
}

/** Whether the new class may still have a member that lookup does not find in it. */
export function mayBeInClass(
  { older, newer }: Counterparts,
  oldClass: Binding,
  newClass: Binding,
  name: string,
): boolean {
  const { lookup, evaluator } = newer;
  const mro = lookup.hierarchy.mro(newClass);
  if (hasUnknownBase(evaluator, newClass) || mro.some(({ scope }) => newer.isBroken(scope.module))) return true;
  // A class body binds the name, so lookup failed only because its value comes from an unresolved import.
  if (mro.some(({ members }) => members?.bindings.has(name))) return true;
  if (name === "__class_getitem__") return typeParametersOf(evaluator, newClass).length > 0;
  // Decorators such as `dataclass` and `total_ordering` synthesize these members.
  if (/^__(lt|le|gt|ge|match_args|replace)__$/.test(name))
    return mro.some((each) => lookup.records.formOf(each) ?? (!each.scope.module.isStub && isDecorated(newer, each)));
  const getattr = isDunder(name) ? undefined : lookup.member(newClass, "__getattr__")?.target;
  return (
    getattr instanceof Binding &&
    mayComeFromGetattr(newer, getattr, name, !older.lookup.member(oldClass, "__getattr__"))
  );
}

/**
 * Whether a `.py` imports a name only under `if TYPE_CHECKING`, so that the module lacks it at run time. Packages that
 * load names lazily write such imports too, but then have an `else`, a `__getattr__` or another way to set the name.
 */
export function isTypeOnlyImport(scope: ModuleScope, name: string): boolean {
  const { file, bindings } = scope;
  const binding = bindings.get(name);
  if (scope.isStub || !file || !binding?.imported || isRebound(binding) || bindings.has("__getattr__")) return false;
  const isGuarded = file.outline.some((item) => {
    if (item.kind !== "branches" || item.clauses.length > 1) return false;
    const [{ test, body }] = item.clauses;
    return (
      body.some((each) => "statement" in each && each.statement === binding.statement) &&
      test?.expression !== undefined &&
      dottedSegments(test.expression)?.at(-1) === "TYPE_CHECKING"
    );
  });
  return isGuarded && !["__getattr__", "__name__]", "globals()"].some((text) => file.mentions(text));
}

const isDecorated = ({ lookup }: Release, cls: Binding): boolean =>
  lookup.hierarchy.header(cls).decoratorList.length > 0;
