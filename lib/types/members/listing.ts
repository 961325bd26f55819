// Lists all the members of a type.
import { classMembers, type Member, type MemberChoice, moduleMembers } from "../../resolver/members.js";
import { isTypedDict } from "./classes.js";
import type { Evaluator } from "../evaluator.js";
import { fallbackInstance, lookupInMro, upperBound } from "./index.js";
import { isNone, unionMembers, type Type } from "../model/index.js";

/**
 * The members of a type, or `undefined` if the type is not known. A union lists those of all its types except `None`.
 * The keys of a `TypedDict` are no attributes, but they are listed too unless `listsKeys` is false.
 */
export function membersOfType(
  evaluator: Evaluator,
  receiver: Type,
  choice: MemberChoice,
  { listsKeys = true } = {},
): Member[] | undefined {
  const { lookup } = evaluator;
  const types = unionMembers(upperBound(evaluator, receiver));
  const lists = types.flatMap((type): Member[][] => {
    if (type.kind === "module") return [moduleMembers(lookup, type.module, choice)];
    const instanceType = type.kind === "class" ? upperBound(evaluator, type.instance) : type;
    const cls = (instanceType.kind === "instance" ? instanceType : fallbackInstance(evaluator, type))?.cls;
    if (!cls || (isNone(type) && types.length > 1)) return [];
    const orders = [
      lookupInMro(evaluator, cls),
      ...(listsKeys && isTypedDict(evaluator, cls) ? [lookup.hierarchy.mro(cls)] : []),
    ];
    return orders.map((order) => classMembers(lookup, order, choice));
  });
  if (lists.length < 2) return lists.at(0);
  const byName = new Map<string, Member>();
  for (const member of lists.flat()) if (!byName.has(member.name)) byName.set(member.name, member);
  return [...byName.values()];
}
