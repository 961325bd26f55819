// Lists the definitions in the standard library's stubs, across versions and platforms, with the names that each may
// have at run time.
import { compareSeries, coveredVersions, seriesText } from "../../../lib/environment/python-version.js";
import { getAllStubFiles, SearchContext, type SearchOptions } from "../../../lib/index.js";
import { Binding, isDunder } from "../../../lib/names/scope.js";
import { isClass } from "../../../lib/resolver/found.js";
import { type Lookup, stubLookup } from "../../../lib/resolver/lookup.js";
import { membersOf } from "../../../lib/resolver/members.js";
import { remember } from "../../../lib/support/memoize.js";

export type Name = readonly [module: string, qualname: string];

export interface Definition {
  readonly kind: Binding["kind"] | "module";
  /** The name under which the stub defines it, followed by the public names that resolve to it. */
  readonly names: readonly Name[];
  /** The base class's member, if the class inherits this member in the stub but may override it at run time. */
  readonly inherits?: Name;
}

/**
 * Contexts for every version on Linux, and for the default version on other platforms. The first is the closest to
 * Pyodide.
 */
export function everyContext(options: SearchOptions, versions = coveredVersions): SearchContext[] {
  const base = new SearchContext({ searchPath: [], env: {}, thirdPartyStubs: false, platform: "linux", ...options });
  return [
    base,
    ...["darwin", "win32"].map((platform) => base.with({ platform })),
    ...versions
      .filter((version) => compareSeries(version, base.version) !== 0)
      .map((version) => base.with({ version: seriesText(version) })),
  ];
}

export const lookupOf = (context: SearchContext): Lookup => stubLookup(context.settings);

export const keyOf = (name: Name): string => name.join(":");

const nameOf = (binding: Binding): Name => [binding.scope.module.name, binding.qualname];

const within = (names: readonly Name[], member: string): Name[] =>
  names.map(([module, qualname]) => [module, `${qualname}.${member}`]);

export function listDefinitions(): Definition[] {
  const definitions = new Map<string, Definition>();
  const overrides = new Map<string, Definition>();
  for (const context of everyContext({})) {
    const lookup = lookupOf(context);
    const modules = [...getAllStubFiles(context)].map(([module]) => module).sort();
    const publicNames = publicNamesIn(lookup, modules);

    const add = (binding: Binding, ownerNames: readonly Name[]): void => {
      const key = keyOf(nameOf(binding));
      const isNew = !definitions.has(key);
      if (binding.imported || (!isNew && binding.kind !== "class")) return;
      const all = [nameOf(binding), ...within(ownerNames, binding.name), ...(publicNames.get(binding) ?? [])];
      const names = [...new Map(all.map((name) => [keyOf(name), name])).values()];
      if (isNew) definitions.set(key, { kind: binding.kind, names });
      for (const member of binding.members?.bindings.values() ?? []) add(member, names);
      for (const override of isNew ? inheritedMembers(lookup, binding, names) : [])
        overrides.set(keyOf(override.names[0]), override);
    };
    for (const module of modules) {
      definitions.set(keyOf([module, ""]), { kind: "module", names: [[module, ""]] });
      for (const binding of lookup.modules.get(module)?.bindings.values() ?? []) add(binding, []);
    }
  }
  return [...new Map([...overrides, ...definitions]).values()];
}

/** A stub leaves out an override that keeps the signature, such as `logging.StreamHandler.emit`. */
function inheritedMembers(lookup: Lookup, cls: Binding, names: readonly Name[]): Definition[] {
  return (membersOf(lookup, cls) ?? []).flatMap(({ name, found: { target }, inheritedFrom }) =>
    inheritedFrom && target instanceof Binding && !isDunder(name)
      ? { kind: target.kind, names: within(names, name), inherits: nameOf(target) }
      : [],
  );
}

/**
 * The public names of each binding. A class is also reached through its aliases and its instances, as `sys._flags` is
 * through `sys.flags`.
 */
function publicNamesIn(lookup: Lookup, modules: readonly string[]): Map<Binding, Name[]> {
  const names = new Map<Binding, Name[]>();
  const bare = (name: string): string => name.replaceAll("_", "").toLowerCase();
  for (const module of modules) {
    const location = lookup.module(module)?.target;
    for (const { name, found } of (location && membersOf(lookup, location)) ?? []) {
      const { target } = found;
      if (!(target instanceof Binding)) continue;
      remember(names, target, () => []).push([module, name]);
      const holder = target.kind === "variable" ? lookup.types.attributeOwner(target) : undefined;
      const cls = holder?.found.target;
      // An instance counts only if it is named like its class. Any other instance may belong to a subclass.
      if (isClass(cls) && (!holder?.isInstance || bare(cls.name) === bare(name)))
        remember(names, cls, () => []).push([module, name]);
    }
  }
  return names;
}
