// Assignability to protocols, which is structural: it depends on a type's members and not on its bases.
import { Binding } from "../../names/scope.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import type { Evaluator } from "../evaluator.js";
import { asNamedAncestor, isProtocol, isTypedDict, isWritable } from "../members/classes.js";
import { attributeOf, fallbackInstance, instanceAttribute, specialMethod } from "../members/index.js";
import { methodKindOf } from "../members/method-kind.js";
import { asMapping } from "../members/typed-dicts.js";
import { type Instance, isNamed, type Type } from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { Query } from "../queries.js";
import { allAssignable, Assignability, TypeRelation } from "./assignability.js";

// These names can appear in a protocol's body without being protocol members.
const nonProtocolMembers = new Set([
  "__slots__",
  "__class_getitem__",
  "__init__",
  "__new__",
  "__init_subclass__",
  "__doc__",
  "__module__",
  "__match_args__",
  "__annotations__",
  "__abstractmethods__",
]);

const memberLists = new Query<Binding, readonly Binding[]>();

function membersOfProtocol(evaluator: Evaluator, cls: Binding): readonly Binding[] {
  return evaluator.query(
    memberLists,
    cls,
    () => [],
    () => {
      const members = new Map<string, Binding>();
      for (const ancestor of evaluator.lookup.hierarchy.mro(cls).filter((each) => isProtocol(evaluator, each))) {
        for (const [name, member] of ancestor.members?.bindings ?? [])
          if (!members.has(name) && !nonProtocolMembers.has(name) && !member.isBoundOutsideBody)
            members.set(name, member);
      }
      return [...members.values()];
    },
  );
}

const protocolMatches = new Query<object, Assignability>();

// If the members of `P[T]` mention `P[list[T]]`, the same pair of types never recurs, so the depth needs a limit.
// Types that shrink, as `P[P[P[int]]]` does, come to an end by themselves.
const maxRecursions = 2;

/** Checks that `source` has every member of the protocol `target`, each with a compatible type. */
export function assignToProtocol(relation: TypeRelation, source: Type, target: Instance): Assignability {
  const { evaluator, assumed } = relation;
  const cls = fallbackInstance(evaluator, source)?.cls;
  const hasSameClasses = ({ source: assumedSource, target: assumedTarget }: (typeof assumed)[number]): boolean =>
    assumedTarget.kind === "instance" &&
    assumedTarget.cls === target.cls &&
    assumedSource.kind === "instance" &&
    assumedSource.cls === cls &&
    assumedSource.size + assumedTarget.size <= source.size + target.size;
  if (assumed.filter(hasSameClasses).length >= maxRecursions) return Assignability.yes;
  const check = (): Assignability =>
    relation.assuming(source, target, () => assignProtocolMembers(relation, source, target));
  const isCacheable = assumed.length === 0 && !source.hasInferenceVariables && !target.hasInferenceVariables;
  return isCacheable
    ? evaluator.query(protocolMatches, pairOf(source, target), () => Assignability.yes, check)
    : check();
}

function assignProtocolMembers(relation: TypeRelation, source: Type, target: Instance): Assignability {
  const { evaluator } = relation;
  const members = membersOfProtocol(evaluator, target.cls);
  const sourceMemberType = (member: Binding): Type | undefined => {
    const { name } = member;
    if (name === "__call__" && (source.kind === "callable" || source.kind === "class")) return source;
    // A `TypedDict`'s overloads for each key serve subscripts. A protocol sees it as a mapping with `str` keys.
    const isKeyed = name === "__getitem__" && source.kind === "instance" && isTypedDict(evaluator, source.cls);
    const mapping =
      isKeyed && (asMapping(evaluator, source) ?? asNamedAncestor(evaluator, source, "Mapping", "typing"));
    if (mapping) return specialMethod(evaluator, mapping, name);
    const isSpecial =
      name.startsWith("__") && methodKindOf(evaluator, member)?.kind === "method" && source.kind !== "module";
    return isSpecial ? specialMethod(evaluator, source, name) : attributeOf(evaluator, source, name)?.type;
  };
  // Most types that fail lack a member altogether, so check that before comparing any types.
  const sourceTypes: Type[] = [];
  for (const member of members) {
    const type = sourceMemberType(member);
    if (!type) return Assignability.no;
    sourceTypes.push(type);
  }
  const { retainsLiterals } = relation;
  relation.retainsLiterals = true;
  const result = allAssignable(members, (member, index) => {
    const targetType = instanceAttribute(evaluator, target, member.name, source)?.type;
    if (!targetType) return Assignability.yes;
    if (!isWritable(evaluator, member) && !methodKindOf(evaluator, member)?.isSettable)
      return relation.isAssignable(sourceTypes[index], targetType);
    return isReadOnly(evaluator, source, member.name)
      ? Assignability.no
      : relation.assignInvariant(sourceTypes[index], targetType);
  });
  relation.retainsLiterals = retainsLiterals;
  return result;
}

function isReadOnly(evaluator: Evaluator, source: Type, name: string): boolean {
  const target = source.kind === "instance" ? evaluator.lookup.member(source.cls, name)?.target : undefined;
  if (!(target instanceof Binding) || (target.ownerClass && isNamed(target.ownerClass, "FunctionType", "types")))
    return false;
  const methodKind = methodKindOf(evaluator, target);
  return methodKind
    ? methodKind.kind === "property" && !methodKind.isSettable
    : target.kind === "variable" && !isWritable(evaluator, target);
}

const protocolArguments = new Query<object, readonly Type[]>();

/**
 * The type arguments with which a generic class satisfies a protocol, in terms of the class's own type parameters. For
 * `dict` and `SupportsKeysAndGetItem` they are `_KT` and `_VT`. The list is empty if the class does not satisfy it.
 */
export function protocolArgumentsOf(evaluator: Evaluator, cls: Binding, protocol: Binding): readonly Type[] {
  if (!isProtocol(evaluator, protocol)) return [];
  const solve = (): readonly Type[] => {
    const relation = new TypeRelation(evaluator);
    const returns = (): Type => selfSpecializedInstance(evaluator, protocol);
    const target = relation.solver.instantiate({ parameters: [], returns, typeVariableScopes: [protocol] }).returns();
    if (relation.isAssignable(selfSpecializedInstance(evaluator, cls), target) === Assignability.no) return [];
    const solved = relation.solver.applySolvedOrUnknown(target);
    return solved.kind === "instance" ? solved.args : [];
  };
  return evaluator.query(protocolArguments, pairOf(cls, protocol), () => [], solve);
}
