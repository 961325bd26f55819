// Narrowing by a class: `isinstance`, `issubclass`, `callable`, `type(x) is C` and `TypeIs`.
import type { Binding } from "../../../names/scope.js";
import { contextOf } from "../../../resolver/lexical-scopes.js";
import type * as ast from "../../../syntax/ast/index.js";
import { dottedSegments, operandsOf } from "../../../syntax/reading/shapes.js";
import { expandAliases } from "../../annotations/aliases.js";
import { selfSpecializedInstance } from "../../annotations/type-variables.js";
import { asCallable } from "../../calls/index.js";
import type { Evaluator } from "../../evaluator.js";
import {
  asAncestor,
  asNamedAncestor,
  hasUnknownBase,
  isObject,
  isProtocol,
  isTypedDict,
} from "../../members/classes.js";
import { fallbackInstance, upperBound } from "../../members/index.js";
import {
  anonymousCallable,
  anonymousParameters,
  any,
  classObject,
  type ClassObject,
  elementOf,
  filterUnion,
  instance,
  type Instance,
  isInstanceOfNamed,
  isGradual,
  isNamed,
  isNone,
  itemsOf,
  mapUnion,
  never,
  type Type,
  union,
  unionMembers,
  unknown,
} from "../../model/index.js";
import { Assignability, isAssignable, TypeRelation } from "../../relations/assignability.js";

/** One class that a value is tested for. */
export interface ClassFilter {
  /** An instance of the class. It is gradual if the class is not known. */
  readonly type: Type;
  /** False for a variable of type `type[C]`, which may hold a subclass, so that a failed test rules nothing out. */
  readonly isExact: boolean;
}

/** The classes in the second argument of `isinstance`: one class, a tuple, or a union written with `|`. */
export function classFilters(evaluator: Evaluator, node: ast.Expr, typeOf: (node: ast.Expr) => Type): ClassFilter[] {
  const parts = node.kind === "Tuple" ? node.elts : operandsOf(node, "BitOr");
  if (parts[0] !== node) return parts.flatMap((part) => classFilters(evaluator, part, typeOf));
  const filtersIn = (type: Type, isExact: boolean): ClassFilter[] =>
    unionMembers(type).flatMap((member): ClassFilter[] => {
      const isOnlyChoice = isExact && type.kind !== "union";
      if (isNone(member)) return [{ type: member, isExact: isOnlyChoice }];
      if (member.kind === "class")
        return [
          { type: member.instance, isExact: isOnlyChoice && (member.isUnspecialized || isNone(member.instance)) },
        ];
      const tuple = asNamedAncestor(evaluator, member, "tuple");
      if (!tuple) return [{ type: unknown("the class that is tested for is not known"), isExact: false }];
      return itemsOf(tuple).flatMap((item) => filtersIn(elementOf(item), isOnlyChoice && item.kind !== "unpacked"));
    });
  // `Callable` is a special form, whose value has no type.
  if (dottedSegments(node)?.at(-1) === "Callable") return [{ type: anyCallable, isExact: true }];
  return filtersIn(typeOf(node), true);
}

const anyCallable = anonymousCallable(anonymousParameters([], any), any);

/** Narrows by `isinstance`. Where no member could pass, the result is the class that was tested for. */
export function narrowByInstance(
  evaluator: Evaluator,
  type: Type,
  filters: readonly ClassFilter[],
  isTrue: boolean,
): Type {
  if (!isTrue) return mapUnion(type, (member) => withoutInstances(evaluator, member, filters));
  const narrowed = mapUnion(type, (member) =>
    union(filters.map((filter) => onlyInstances(evaluator, member, filter.type))),
  );
  if (narrowed !== never || !unionMembers(type).some((member) => mayHaveSubclasses(evaluator, member))) return narrowed;
  return union(filters.map((filter) => withUnknownArguments(filter.type)));
}

/** The part of one member of a union that is an instance of a class. */
export function onlyInstances(evaluator: Evaluator, member: Type, filter: Type): Type {
  if (filter.kind === "callable") return filterCallables(evaluator, member, true);
  if (isGradual(filter)) return isGradual(member) ? member : filter;
  if (isGradual(member)) return withUnknownArguments(filter);
  if (member.kind === "typeVar") {
    const bound = upperBound(evaluator, member);
    const narrowed = mapUnion(bound, (each) => onlyInstances(evaluator, each, filter));
    return narrowed === bound ? member : narrowed;
  }
  const tested = upperBound(evaluator, filter);
  if (tested.kind !== "instance") return member;
  if (isInstanceOf(evaluator, member, tested.cls)) return filter.kind === "typeVar" ? filter : member;
  const subclass =
    member.kind === "instance" && member.literal !== undefined ? undefined : asSubclassOf(evaluator, tested, member);
  return subclass ? (filter.kind === "typeVar" ? filter : subclass) : never;
}

function withoutInstances(evaluator: Evaluator, member: Type, filters: readonly ClassFilter[]): Type {
  if (member.kind === "typeVar") {
    const bound = upperBound(evaluator, member);
    const narrowed = mapUnion(bound, (each) => withoutInstances(evaluator, each, filters));
    return narrowed === bound ? member : narrowed;
  }
  const isRuledOut = ({ type, isExact }: ClassFilter): boolean =>
    isExact &&
    (type.kind === "callable"
      ? filterCallables(evaluator, member, false) === never
      : type.kind === "instance" && isInstanceOf(evaluator, member, type.cls));
  if (!filters.some(isRuledOut)) return member;
  // An annotation of `float` admits an `int` too, which is no instance of `float`.
  return isInstanceOfNamed(member, "float") ? withoutInstances(evaluator, evaluator.instanceOf("int"), filters) : never;
}

/** Whether every value of a type is an instance of a class at run time. */
function isInstanceOf(evaluator: Evaluator, type: Type, cls: Binding): boolean {
  const own = isGradual(type) ? undefined : fallbackInstance(evaluator, type);
  if (!own) return false;
  if (type.kind === "callable" && !type.signatures[0]?.definition && !isProtocol(evaluator, cls))
    return isNamed(cls, "object");
  if (asAncestor(evaluator, own, cls) ?? (isNamed(cls, "dict") && isTypedDict(evaluator, own.cls))) return true;
  if (!isProtocol(evaluator, cls) || hasUnknownBase(evaluator, own.cls)) return false;
  // `object` defines `__hash__`, yet a subclass may take it away.
  return (
    !isObject(type) &&
    isAssignable(evaluator, type, withArguments(selfSpecializedInstance(evaluator, cls), any)) !== Assignability.no
  );
}

/** If a class is a subtype of a type: its instance, with the arguments that the type implies, as `list[int]` for `Sequence[int]`. */
function asSubclassOf(evaluator: Evaluator, tested: Instance, type: Type): Type | undefined {
  const { cls } = tested;
  if (type.kind === "class")
    return asNamedAncestor(evaluator, tested, "type") ? withUnknownArguments(tested) : undefined;
  if (type.kind === "callable" && isNamed(cls, "type")) return tested;
  const isNominal = type.kind === "instance" && asAncestor(evaluator, tested, type.cls) !== undefined;
  const isStructural = type.kind === "callable" || (type.kind === "instance" && isProtocol(evaluator, type.cls));
  const isPromoted = isInstanceOfNamed(type, "float") || isInstanceOfNamed(type, "complex");
  if (!isNominal && (!(isStructural || isPromoted) || hasUnknownBase(evaluator, cls))) return undefined;
  const relation = new TypeRelation(evaluator);
  const returns = (): Type => selfSpecializedInstance(evaluator, cls);
  const open = relation.solver.instantiate({ parameters: [], returns, typeVariableScopes: [cls] }).returns();
  if (relation.isAssignable(open, type) !== Assignability.no) return relation.solver.applySolvedOrUnknown(open);
  return isNominal ? withUnknownArguments(tested) : undefined;
}

const withArguments = (type: Instance, argument: Type): Type =>
  instance(
    type.cls,
    type.args.map(() => argument),
  );

/** A test at run time cannot see type arguments. */
const withUnknownArguments = (type: Type): Type =>
  type.kind === "instance" && type.args.length > 0
    ? withArguments(type, unknown("a test of a class does not tell its arguments"))
    : type;

function mayHaveSubclasses(evaluator: Evaluator, type: Type): boolean {
  if (type.kind !== "instance") return true;
  const { cls, literal } = type;
  const { decoratorList } = evaluator.lookup.hierarchy.header(cls);
  const isFinal = decoratorList.some(
    (each) => evaluator.lookup.specialFormOrSpelling(contextOf(cls), each) === "final",
  );
  return literal === undefined && !isFinal;
}

/** Narrows by `issubclass`. */
export function narrowBySubclass(
  evaluator: Evaluator,
  type: Type,
  filters: readonly ClassFilter[],
  isTrue: boolean,
): Type {
  const isSomeClass = (member: Type): boolean =>
    isGradual(member) || isObject(member) || !!asNamedAncestor(evaluator, member, "type");
  const instances = mapUnion(type, (member) =>
    member.kind === "class" ? member.instance : isTrue && isSomeClass(member) ? any : never,
  );
  const classes = classObject(narrowByInstance(evaluator, instances, filters, isTrue));
  return isTrue ? classes : union([classes, filterUnion(type, ({ kind }) => kind !== "class")]);
}

/** The members of a union that can be called, or those that cannot. */
function filterCallables(evaluator: Evaluator, type: Type, isTrue: boolean): Type {
  return mapUnion(type, (member) => {
    if (isGradual(member) || member.kind === "typeVar") return member;
    if (member.kind === "instance" && hasUnknownBase(evaluator, member.cls)) return member;
    return (member.kind === "class" || asCallable(evaluator, member) !== never) === isTrue ? member : never;
  });
}

/** Narrows by `callable(x)`. */
export function narrowByCallable(evaluator: Evaluator, type: Type, isTrue: boolean): Type {
  const narrowed = filterCallables(evaluator, type, isTrue);
  // A subclass may add `__call__`.
  return narrowed === never && isTrue && unionMembers(type).some((each) => mayHaveSubclasses(evaluator, each))
    ? anyCallable
    : narrowed;
}

/** Narrows by `type(x) is C`. A failed test rules out only a final class, since `x` may be of a subclass. */
export function narrowByExactClass(evaluator: Evaluator, type: Type, cls: Type, isTrue: boolean): Type {
  if (cls.kind !== "class" || cls.instance.kind !== "instance") return type;
  const tested = cls.instance;
  const isThatClass = (member: Type): boolean => member.kind === "instance" && member.cls === tested.cls;
  if (!isTrue) return filterUnion(type, (member) => !isThatClass(member) || mayHaveSubclasses(evaluator, member));
  if (!cls.isUnspecialized) return narrowByInstance(evaluator, type, [{ type: tested, isExact: false }], true);
  return mapUnion(type, (member) => {
    const narrowed = onlyInstances(evaluator, member, tested);
    return narrowed.kind === "instance" && !isThatClass(narrowed) ? never : narrowed;
  });
}

/** Narrows by `x is C`, where `x` holds a class. */
export function narrowByClassIdentity(evaluator: Evaluator, type: Type, cls: ClassObject, isTrue: boolean): Type {
  if (!isTrue)
    return filterUnion(
      type,
      (member) =>
        member.kind !== "class" || member.instance !== cls.instance || mayHaveSubclasses(evaluator, cls.instance),
    );
  return mapUnion(type, (member) => {
    if (isGradual(member)) return member;
    return isAssignable(evaluator, cls, upperBound(evaluator, member)) === Assignability.no ? never : cls;
  });
}

/** Narrows by a function that returns `TypeIs[guarded]`. */
export function narrowByTypeIs(evaluator: Evaluator, type: Type, guarded: Type, isTrue: boolean): Type {
  const fits = (source: Type, target: Type): boolean =>
    !isGradual(source) && isAssignable(evaluator, source, target) !== Assignability.no;
  if (isGradual(guarded)) return type;
  if (!isTrue) return filterUnion(type, (member) => !fits(member, guarded));
  const options = expandAliases(evaluator, guarded);
  const narrowed = mapUnion(type, (member) => {
    if (fits(member, guarded)) return member;
    return mapUnion(options, (option) => {
      if (!fits(option, upperBound(evaluator, member))) return never;
      // `TypeIs[list[Any]]` takes its arguments from the member, as `isinstance` does.
      const isVague =
        option.kind === "instance" && option.args.some(isGradual) && !isGradual(member) && !isObject(member);
      return (isVague ? asSubclassOf(evaluator, option, member) : undefined) ?? option;
    });
  });
  return narrowed === never && unionMembers(type).some((each) => mayHaveSubclasses(evaluator, each))
    ? guarded
    : narrowed;
}
