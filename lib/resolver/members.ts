import { Binding } from "../names/scope.js";
import type { Found, Target } from "./found.js";
import type { Lookup } from "./lookup.js";
import { publicNames } from "./public-names.js";

export interface Member {
  readonly name: string;
  readonly found: Found;
  /** The ancestor that has it, if the class does not itself. */
  readonly inheritedFrom?: Binding;
}

/** Which members: those that other modules may import, those meant as the API, or every one that is bound. */
export type MemberChoice = "exported" | "public" | "all";

/** The members of a module or a class that lead somewhere. `undefined` for anything else. */
export function membersOf(lookup: Lookup, target: Target, choice: MemberChoice = "exported"): Member[] | undefined {
  if (!(target instanceof Binding)) return moduleMembers(lookup, target.module, choice);
  return target.kind === "class" ? classMembers(lookup, lookup.hierarchy.mro(target), choice) : undefined;
}

/** `os.path` is assigned in `os`, but it is the submodule that readers mean. */
export function orSubmodule(lookup: Lookup, dotted: string, found: Found | undefined): Found | undefined {
  if (found && !(found.target instanceof Binding && found.target.kind === "variable")) return found;
  const module = lookup.module(dotted);
  return module && !(found && lookup.types.followAlias(found).target instanceof Binding) ? module : found;
}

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

/** `order` is a class and its ancestors. */
export function classMembers(lookup: Lookup, order: readonly Binding[], choice: MemberChoice): Member[] {
  const members = new Map<string, Member>();
  const object = choice === "public" && order.length > 1 ? lookup.builtinClass("builtins", "object") : undefined;
  for (const ancestor of order) {
    ancestor.members?.bindings.forEach((binding, name) => {
      // Python may have written a nearer constructor than any that stands in a body.
      const isConstructor = name === "__init__" || name === "__new__";
      if ((ancestor === object && !isConstructor) || members.has(name) || (choice !== "all" && !binding.isExported))
        return;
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
