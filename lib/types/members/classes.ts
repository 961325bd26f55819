// Facts about classes: their ancestors with type arguments, and whether they are protocols or typed dictionaries.
import { type Binding, isPrivate, isSameDefinition } from "../../names/scope.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import { qualifiersOf } from "../../resolver/qualifiers.js";
import { typingName } from "../../resolver/special-forms.js";
import { annotationType, unspecializedInstance } from "../annotations/index.js";
import {
  ownInstance,
  selfVariable,
  typeParametersOf,
  typeVariableDeclarationOf,
  type Variance,
} from "../annotations/type-variables.js";
import { signatureOf } from "../calls/signatures.js";
import { type Evaluator, Query } from "../evaluator.js";
import {
  any,
  instance,
  type Instance,
  isNamed,
  type Type,
  typeVariable,
  type TypeVariable,
  unknown,
} from "../model/index.js";
import { substitute, type Substitution, substitutionOf, zipTypeArguments } from "../model/substitution.js";
import { Assignability, isAssignable } from "../relations/assignability.js";
import { attributeOf } from "./index.js";
import { methodKindOf, setterOf } from "./method-kind.js";

export const isProtocol = ({ lookup }: Evaluator, cls: Binding): boolean =>
  lookup.hierarchy.formsOf(cls).includes("Protocol");

export const isTypedDict = ({ lookup }: Evaluator, cls: Binding): boolean =>
  lookup.hierarchy.mro(cls).some((ancestor) => lookup.hierarchy.formsOf(ancestor).includes("TypedDict"));

/** `typing._TypedDict`, the class in which typeshed declares the methods of every `TypedDict`. */
export const typedDictFallback = (evaluator: Evaluator): Binding | undefined =>
  evaluator.classNamed("_TypedDict", "typing");

/** Whether an ancestor is unresolved or `Any`, so that the class may have any member and any further base. */
export const hasUnknownBase = ({ lookup }: Evaluator, cls: Binding): boolean =>
  lookup.hierarchy.knownAncestors(cls) !== Infinity;

const ancestries = new Query<Binding, ReadonlyMap<Binding, Instance>>();

/** Maps each ancestor to its instance type, with type arguments in terms of the class's own type parameters. */
function ancestorsOf(evaluator: Evaluator, cls: Binding): ReadonlyMap<Binding, Instance> {
  return evaluator.query(
    ancestries,
    cls,
    () => new Map(),
    () => {
      const ancestors = new Map([[cls, ownInstance(evaluator, cls)]]);
      // The MRO lists each class before its bases, so one pass reaches them all.
      const order = [...evaluator.lookup.hierarchy.mro(cls)];
      const fallback = isTypedDict(evaluator, cls) ? typedDictFallback(evaluator) : undefined;
      if (fallback) ancestors.set(fallback, instance(fallback));
      for (const ancestor of fallback ? [...order, ...evaluator.lookup.hierarchy.mro(fallback)] : order) {
        const known =
          ancestors.get(ancestor) ??
          instance(
            ancestor,
            typeParametersOf(evaluator, ancestor).map(() => any),
          );
        ancestors.set(ancestor, known);
        for (const base of basesOf(evaluator, ancestor)) {
          const filled = substitute(base, argumentsOf(evaluator, known));
          if (filled.kind === "instance" && !ancestors.has(filled.cls)) ancestors.set(filled.cls, filled);
        }
      }
      return ancestors;
    },
  );
}

const bases = new Query<Binding, readonly Type[]>();

/** The direct bases of a class, with their type arguments. A `NamedTuple` also gets the tuple of its fields. */
function basesOf(evaluator: Evaluator, cls: Binding): readonly Type[] {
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
      if (!hierarchy.formsOf(cls).includes("NamedTuple")) return written;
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
  const general = ancestors.get(ancestor) ?? [...ancestors.values()].find(({ cls }) => isSameDefinition(cls, ancestor));
  const filled = general?.hasTypeVariables ? substitute(general, argumentsOf(evaluator, type)) : general;
  return filled?.kind === "instance" ? filled : undefined;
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

const variances = new Query<TypeVariable, Variance>();

/**
 * The declared or inferred variance of a type parameter. The result is `"inferred"` only during the inference of that
 * same parameter, and callers then treat it as bivariant.
 */
export function varianceOf(evaluator: Evaluator, parameter: TypeVariable): Variance {
  const declared = typeVariableDeclarationOf(evaluator, parameter.declaration)?.variance ?? "invariant";
  if (declared !== "inferred") return declared;
  if (parameter.form !== "TypeVar") return "invariant";
  return evaluator.query(
    variances,
    parameter,
    () => "inferred",
    () => inferVariance(evaluator, parameter),
  );
}

/** Follows the typing specification: compares the class's uses of the parameter with the same uses of `object`. */
function inferVariance(evaluator: Evaluator, parameter: TypeVariable): Variance {
  const cls = parameter.owner;
  const lower = ownInstance(evaluator, cls);
  const widen = substitutionOf(new Map([[parameter, evaluator.instanceOf("object")]]));
  // The stand-in represents an arbitrary type, so it must not have the parameter's bound.
  const narrow = substitutionOf(new Map([[parameter, typeVariable("TypeVar", cls, parameter.declaration)]]));
  const uses = [
    ...basesOf(evaluator, cls).map((type) => ({ type, isWritten: false })),
    ...usesInMembers(evaluator, lower),
  ];
  const holds = (from: Substitution, to: Substitution): boolean =>
    uses.every(({ type, isWritten }) => {
      const [source, target] = [substitute(type, from), substitute(type, to)];
      return (
        isAssignable(evaluator, source, target) !== Assignability.no &&
        (!isWritten || isAssignable(evaluator, target, source) !== Assignability.no)
      );
    });
  return holds(narrow, widen) ? "covariant" : holds(widen, narrow) ? "contravariant" : "invariant";
}

function usesInMembers(evaluator: Evaluator, own: Instance): { type: Type; isWritten: boolean }[] {
  return [...(own.cls.members?.bindings.values() ?? [])].flatMap((member) => {
    if (member.name === "__init__" || member.name === "__new__" || member.kind === "class") return [];
    const type = attributeOf(evaluator, own, member.name)?.type ?? unknown("the member is not found");
    const setter = setterOf(member);
    const written = setter && signatureOf(evaluator, setter).parameters.at(1)?.type();
    const use = { type, isWritten: isWritable(evaluator, member) && !isPrivate(member.name) };
    return written ? [{ type: written, isWritten: true }] : [use];
  });
}

/** Whether a member is a variable that code outside its class may assign to. */
export function isWritable(evaluator: Evaluator, member: Binding): boolean {
  const { lookup } = evaluator;
  if (member.kind !== "variable" || methodKindOf(evaluator, member)) return false;
  const qualifiers = qualifiersOf(lookup, member);
  const form = member.ownerClass && lookup.records.formOf(member.ownerClass);
  const isFrozen = form?.kind === "namedTuple" || (form?.kind === "dataclass" && form.isFrozen);
  return !isFrozen && !qualifiers.includes("Final") && !qualifiers.includes("ReadOnly");
}

export const isObject = (type: Type): boolean => type.kind === "instance" && isNamed(type.cls, "object");
