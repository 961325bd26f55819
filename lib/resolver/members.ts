// Lists the members of modules and classes.
import { Binding } from "../names/scope.js";
import type { Found, Target } from "./found.js";
import type { Lookup } from "./lookup.js";
import { publicNames } from "./public-names.js";
import { isUnstored } from "./unstored-names.js";

export interface Member {
  readonly name: string;
  readonly found: Found;
  /** The ancestor that declares the member. It is absent if the class declares the member itself. */
  readonly inheritedFrom?: Binding;
}

/** Which members to list: those that other modules may import, those intended as the public API, or all of them. */
export type MemberChoice = "exported" | "public" | "all";

/** Lists the members of a module or a class, omitting unresolved ones. Any other target gives `undefined`. */
export function membersOf(lookup: Lookup, target: Target, choice: MemberChoice = "exported"): Member[] | undefined {
  if (!(target instanceof Binding)) return moduleMembers(lookup, target.module, choice);
  return target.kind === "class" ? classMembers(lookup, lookup.hierarchy.mro(target), choice) : undefined;
}

/**
 * Prefers the submodule named `dotted` if `found` is missing or is a variable that aliases a module. For example, `os`
 * assigns `path`, but readers mean the submodule `os.path`.
 */
export function orSubmodule(lookup: Lookup, dotted: string, found: Found | undefined): Found | undefined {
  if (found && !(found.target instanceof Binding && found.target.kind === "variable")) return found;
  const module = lookup.module(dotted);
  return module && !(found && lookup.types.followAlias(found).target instanceof Binding) ? module : found;
}

/** Lists the members of a module, omitting unresolved ones. */
export function moduleMembers(lookup: Lookup, module: string, choice: MemberChoice): Member[] {
  const scope = lookup.modules.get(module);
  if (!scope) return [];
  const bound = [...scope.bindings.values()]
    .filter((binding) => choice === "all" || binding.isExported || binding.fallbacks || binding.previous)
    .map(({ name }) => name);
  const lazy = choice === "all" ? (scope.lazyNames?.keys() ?? []) : [];
  const names = choice === "public" ? publicNames(lookup, scope) : new Set([...bound, ...scope.listed, ...lazy]);
  return [...names].flatMap((name) => {
    const found = lookup.tolerateBrokenFile(() => lookup.name(module, name));
    return found && (found.isExported || choice !== "exported") ? [{ name, found }] : [];
  });
}

/** Lists the members of a class, including inherited ones. `order` is the class's MRO. */
export function classMembers(lookup: Lookup, order: readonly Binding[], choice: MemberChoice): Member[] {
  const members = new Map<string, Member>();
  const object = choice === "public" && order.length > 1 ? lookup.builtinClass("builtins", "object") : undefined;
  for (const ancestor of order) {
    ancestor.members?.bindings.forEach((binding, name) => {
      // A synthesized constructor may come earlier in the MRO than any declared one.
      const isConstructor = name === "__init__" || name === "__new__";
      if ((ancestor === object && !isConstructor) || members.has(name) || (choice !== "all" && !binding.isExported))
        return;
      if (isUnstored(lookup, binding)) return;
      const found = lookup.tolerateBrokenFile(() =>
        isConstructor ? lookup.memberAmong(order, name) : lookup.follow(binding),
      );
      const owner = (isConstructor && found?.target instanceof Binding && found.target.ownerClass) || ancestor;
      if (found && owner !== object)
        members.set(name, { name, found, inheritedFrom: owner === order[0] ? undefined : owner });
    });
  }
  return [...members.values()];
}
