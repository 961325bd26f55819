// Users read a metaclass's members from the class, as in `Kiln.MAX_HEAT`. This file pairs them across two releases.
import { Binding, isDunder } from "../../names/scope.js";
import type { Target } from "../../resolver/found.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import { membersOf } from "../../resolver/members.js";
import { keywordValue } from "../../syntax/reading/shapes.js";
import { selfSpecializedInstance } from "../../types/annotations/type-variables.js";
import { hasUnknownBase } from "../../types/members/classes.js";
import type { Instance } from "../../types/model/index.js";
import type { Release } from "../release.js";
import { mayBeInClass } from "./absence.js";
import type { Counterparts } from "./counterparts.js";

/** A member of a metaclass, and the `self` through which it is read. */
export interface MetaclassMember {
  readonly target: Target;
  readonly self: Instance;
}

/** The special methods of a metaclass that users reach, as in `Color["red"]` or `len(Color)`. */
const classOperators = new Set(["__getitem__", "__iter__", "__len__", "__contains__"]);

/** A member that the metaclass gives a class, other than those that every class has. */
export function metaclassMember(
  { lookup, evaluator }: Release,
  cls: Binding,
  name: string,
): MetaclassMember | undefined {
  const metaclass = lookup.hierarchy.metaclass(cls);
  const target = metaclass && lookup.member(metaclass, name)?.target;
  if (!metaclass || !(target instanceof Binding) || target.scope.module.name === "builtins") return undefined;
  return { target, self: selfSpecializedInstance(evaluator, metaclass) };
}

/**
 * Pairs what a class got from its package's metaclass with what it gets now, which is `undefined` if the member is
 * certainly gone. A public metaclass that the class keeps is left out, because it is compared under its own name.
 */
export function pairMetaclassMembers(
  counterparts: Counterparts,
  oldClass: Binding,
  newClass: Binding,
): [name: string, before: MetaclassMember, after: MetaclassMember | undefined][] {
  const { older, newer } = counterparts;
  const [oldMeta, newMeta] = [older.lookup.hierarchy.metaclass(oldClass), newer.lookup.hierarchy.metaclass(newClass)];
  if (!oldMeta || !counterparts.isOwn(oldMeta.scope.module.name) || hasUnknownMetaclass(newer, newClass)) return [];
  const kept = new Set<Binding | undefined>(newMeta && newer.lookup.hierarchy.mro(newMeta));
  return (membersOf(older.lookup, oldMeta, "public") ?? []).flatMap(({ name, inheritedFrom: owner = oldMeta }) => {
    if (!counterparts.isOwn(owner.scope.module.name) || (isDunder(name) && !classOperators.has(name))) return [];
    if (counterparts.isReportedItself(owner) && kept.has(counterparts.of(owner))) return [];
    if (!isDunder(name) && (older.lookup.member(oldClass, name) ?? newer.lookup.member(newClass, name))) return [];
    const [before, after] = [metaclassMember(older, oldClass, name), metaclassMember(newer, newClass, name)];
    const isUncertain = !after && newMeta && mayBeInClass(counterparts, oldMeta, newMeta, name);
    return before && !isUncertain ? [[name, before, after]] : [];
  });
}

const hasUnknownMetaclass = ({ lookup, evaluator }: Release, cls: Binding): boolean =>
  hasUnknownBase(evaluator, cls) ||
  lookup.hierarchy.mro(cls).some((each) => {
    const written = keywordValue(lookup.hierarchy.header(each), "metaclass");
    return written && !lookup.types.classNamed(contextOf(each), written);
  });
