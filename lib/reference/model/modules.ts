// Which modules are documented, and in which of them each definition is.
import type { MemberSummary } from "../../index.js";
import { mostPublicName } from "../../support/api-names.js";
import { remember } from "../../support/memoize.js";
import { hasPrivateSegment, parentName, topLevelPackageOf } from "../../support/name-segments.js";
import { addSeeAlso, type EntryFactory } from "./entries.js";
import type { Entry } from "./reference.js";

/** The entries of some modules and of their public submodules, sorted so that each package precedes its submodules. */
export function moduleEntries(factory: EntryFactory, roots: readonly string[]): Entry[] {
  const modules = new Map<string, Entry>();
  for (const name of new Set(roots.flatMap((root) => [root, ...factory.resolver.getPublicSubmodules(root)]))) {
    const entry = factory.isExcluded(name) ? undefined : factory.module(name);
    if (entry) modules.set(name, entry);
  }
  // A module may be a member too, as after `from . import _core as core`. The loop reaches the entries that it adds.
  for (const holder of modules.values()) {
    for (const { name, kind, definedAs } of holder.description.members ?? []) {
      const dotted = `${holder.name}.${name}`;
      if (kind !== "module" || dotted === definedAs || factory.isExcluded(dotted)) continue;
      const known = modules.get(definedAs);
      const isHidden = hasPrivateSegment(definedAs) && topLevelPackageOf(definedAs) === topLevelPackageOf(dotted);
      const added = !known && isHidden && !modules.has(dotted) ? factory.module(dotted, definedAs) : undefined;
      if (added) modules.set(definedAs, added);
      if (known && known.name !== dotted) {
        known.aliases = [...known.aliases, dotted].sort();
        addSeeAlso(holder, parentName(known.name) || known.name, name);
      }
    }
  }
  return [...modules.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Adds each definition to the module that has its most public name, and lists it in the others that export it. */
export function addModuleMembers(factory: EntryFactory, modules: readonly Entry[]): void {
  const exports: { module: Entry; name: string; member: MemberSummary }[] = [];
  const namesByDefinition = new Map<string, string[]>();
  for (const module of modules) {
    for (const member of module.description.members ?? []) {
      const name = `${module.name}.${member.name}`;
      if (member.kind === "module" || factory.isExcluded(name)) continue;
      exports.push({ module, name, member });
      remember(namesByDefinition, member.definedAs, () => []).push(name);
    }
  }
  for (const { module, name, member } of exports) {
    const names = namesByDefinition.get(member.definedAs) ?? [name];
    const chosen = mostPublicName(names, member.definedAs);
    const entry = chosen === name ? factory.member(name, names, member) : undefined;
    if (entry) module.members.push(entry);
    else if (parentName(chosen) !== module.name) addSeeAlso(module, parentName(chosen), member.name);
  }
}
