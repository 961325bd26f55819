// Facts about classes: their ancestors with type arguments, and whether they are protocols or typed dictionaries.
import { type Binding, isSameDefinition } from "../../names/scope.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import { qualifiersOf } from "../../resolver/qualifiers.js";
import { typingName } from "../../resolver/special-forms.js";
import { annotationType, unspecializedInstance } from "../annotations/index.js";
import { selfSpecializedInstance, selfVariable, typeParametersOf } from "../annotations/type-variables.js";
import type { Evaluator } from "../evaluator.js";
import { any, instance, type Instance, isNamed, type Type } from "../model/index.js";
import { substitute, type Substitution, substitutionOf, zipTypeArguments } from "../model/substitution.js";
import { Query } from "../queries.js";
import { methodKindOf } from "./method-kind.js";

export const isProtocol = ({ lookup }: Evaluator, cls: Binding): boolean =>
  lookup.hierarchy.specialFormBasesOf(cls).includes("Protocol");

export const isTypedDict = ({ lookup }: Evaluator, cls: Binding): boolean =>
  lookup.hierarchy.mro(cls).some((ancestor) => lookup.hierarchy.specialFormBasesOf(ancestor).includes("TypedDict"));

/** `typing._TypedDict`, the class in which typeshed declares the methods of every `TypedDict`. */
export const typedDictFallback = (evaluator: Evaluator): Binding | undefined =>
  evaluator.classNamed("_TypedDict", "typing");

/** Whether an ancestor is unresolved or `Any`, so that the class may have any member and any further base. */
export const hasUnknownBase = ({ lookup }: Evaluator, cls: Binding): boolean =>
  lookup.hierarchy.knownMroLength(cls) !== Infinity;

const ancestries = new Query<Binding, ReadonlyMap<Binding, Instance>>();

/** Maps each ancestor to its instance type, with type arguments in terms of the class's own type parameters. */
function ancestorsOf(evaluator: Evaluator, cls: Binding): ReadonlyMap<Binding, Instance> {
  return evaluator.query(
    ancestries,
    cls,
    () => new Map(),
    () => {
      const ancestors = new Map([[cls, selfSpecializedInstance(evaluator, cls)]]);
      // The MRO lists each class before its bases, so one pass reaches them all.
      const order = [...evaluator.lookup.hierarchy.mro(cls)];
      const fallback = isTypedDict(evaluator, cls) ? typedDictFallback(evaluator) : undefined;
      if (fallback) ancestors.set(fallback, instance(fallback));
      for (const ancestor of fallback ? [...order, ...evaluator.lookup.hierarchy.mro(fallback)] : order) {
        const ancestorType =
          ancestors.get(ancestor) ??
          instance(
            ancestor,
            typeParametersOf(evaluator, ancestor).map(() => any),
          );
        ancestors.set(ancestor, ancestorType);
        for (const base of basesOf(evaluator, ancestor)) {
          const specialized = substitute(base, argumentsOf(evaluator, ancestorType));
          if (specialized.kind === "instance" && !ancestors.has(specialized.cls))
            ancestors.set(specialized.cls, specialized);
        }
      }
      return ancestors;
    },
  );
}

const bases = new Query<Binding, readonly Type[]>();

/** The direct bases of a class, with their type arguments. A `NamedTuple` also gets the tuple of its fields. */
export function basesOf(evaluator: Evaluator, cls: Binding): readonly Type[] {
  return evaluator.query(
    bases,
    cls,
    () => [],
    () => {
      const { hierarchy, records } = evaluator.lookup;
      const written = hierarchy.header(cls).bases.flatMap((node) => {
        const base = hierarchy.baseClass(cls, node);
        if (!base || /^(Generic|Protocol|Any)$/.test(typingName(base) ?? "")) return [];
        const type = annotationType(evaluator, { node, context: contextOf(cls) });
        return [type.kind === "instance" && type.cls === base ? type : unspecializedInstance(evaluator, base)];
      });
      if (!hierarchy.specialFormBasesOf(cls).includes("NamedTuple")) return written;
      const items = [...records.fieldsOf(cls).values()].map(({ annotation }) =>
        annotation ? annotationType(evaluator, annotation) : any,
      );
      return [records.isComplete(cls) ? evaluator.tupleOf(items) : evaluator.instanceOf("tuple", [any]), ...written];
    },
  );
}

/** Upcasts an instance to an ancestor, as from `list[int]` to `Iterable[int]`. `undefined` if it is not an ancestor. */
export function asAncestor(evaluator: Evaluator, type: Instance, ancestor: Binding): Instance | undefined {
  if (type.cls === ancestor) return type;
  const ancestors = ancestorsOf(evaluator, type.cls);
  const generic = ancestors.get(ancestor) ?? [...ancestors.values()].find(({ cls }) => isSameDefinition(cls, ancestor));
  const specialized = generic?.hasTypeVariables ? substitute(generic, argumentsOf(evaluator, type)) : generic;
  return specialized?.kind === "instance" ? specialized : undefined;
}

/** Like {@link asAncestor}, for a class of the standard library that is given by name, such as `tuple`. */
export function asNamedAncestor(
  evaluator: Evaluator,
  type: Type,
  name: string,
  module = "builtins",
): Instance | undefined {
  const ancestor = type.kind === "instance" ? evaluator.classNamed(name, module) : undefined;
  return ancestor && type.kind === "instance" ? asAncestor(evaluator, type, ancestor) : undefined;
}

const argumentsOf = (evaluator: Evaluator, { cls, args }: Instance): Substitution =>
  substitutionOf(zipTypeArguments(typeParametersOf(evaluator, cls), args));

/** The substitution that specializes the members of the ancestor `owner` for an instance, including their `Self`. */
export function specializeForBase(evaluator: Evaluator, type: Instance, owner: Binding, self: Type): Substitution {
  const pairs = zipTypeArguments(typeParametersOf(evaluator, owner), asAncestor(evaluator, type, owner)?.args ?? []);
  return substitutionOf(pairs.set(selfVariable(owner), self));
}

/** Whether a member is a variable that code outside its class may assign to. */
export function isWritable(evaluator: Evaluator, member: Binding): boolean {
  const { lookup } = evaluator;
  if (member.kind !== "variable" || methodKindOf(evaluator, member)) return false;
  const qualifiers = qualifiersOf(lookup, member);
  const isFrozen = member.ownerClass !== undefined && lookup.records.isFrozen(member.ownerClass);
  return !isFrozen && !qualifiers.includes("Final") && !qualifiers.includes("ReadOnly");
}

export const isObject = (type: Type): boolean => type.kind === "instance" && isNamed(type.cls, "object");
