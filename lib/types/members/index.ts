// members/ looks up attributes on types. Start at `attributeOf`. Once a member is found, descriptors.ts binds and
// specializes it, and method-kind.ts says whether it is a method or a property. classes.ts maps a class to its
// ancestors. enum-values.ts, synthesized.ts and typed-dicts.ts supply the members that no stub can declare.
import { Binding } from "../../names/scope.js";
import type { Found, Target } from "../../resolver/found.js";
import { isUnstored } from "../../resolver/unstored-names.js";
import { expandAliases } from "../annotations/aliases.js";
import { literalOf } from "../annotations/literals.js";
import { boundsOf } from "../annotations/type-variables.js";
import { typedArgument } from "../calls/argument-matching.js";
import { evaluateCall } from "../calls/index.js";
import { bindReceiver } from "../calls/signatures.js";
import type { Evaluator } from "../evaluator.js";
import { typeFixedPoint } from "../inference/fixed-point.js";
import { valueType } from "../inference/variables.js";
import {
  any,
  type ClassObject,
  cyclePlaceholder,
  instance,
  type Instance,
  isGradual,
  isNamed,
  never,
  type Type,
  union,
  unknown,
  unknownAmong,
} from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { Query } from "../queries.js";
import { hasUnknownBase, isTypedDict, typedDictFallback } from "./classes.js";
import { classMemberType, memberType } from "./descriptors.js";
import { enumAttributeType } from "./enum-values.js";
import { synthesizedMember } from "./synthesized.js";
import { keyedMethod, mappingMethod } from "./typed-dicts.js";

export interface Attribute {
  readonly type: Type;
  /** The definition of the attribute, if one is known. */
  readonly found?: Found;
}

/** Replaces a type variable with its bound or constraints, and expands an alias. Other types are unchanged. */
export function upperBound(evaluator: Evaluator, declared: Type): Type {
  const type = expandAliases(evaluator, declared);
  if (type.kind !== "typeVar") return type;
  const { bound, constraints } = boundsOf(evaluator, type);
  return evaluator.nested(() =>
    upperBound(evaluator, bound ?? (constraints.length > 0 ? union(constraints) : evaluator.instanceOf("object"))),
  );
}

/**
 * The instance type that provides a value's attributes: the metaclass for a class, `FunctionType` for a function, and
 * `ModuleType` for a module.
 */
export function fallbackInstance(evaluator: Evaluator, type: Type): Instance | undefined {
  let cls: Binding | undefined;
  if (type.kind === "instance") return type;
  if (type.kind === "module") cls = evaluator.classNamed("ModuleType", "types");
  else if (type.kind === "callable")
    cls = type.isFunction
      ? evaluator.classNamed("FunctionType", "types")
      : type.signatures[0]?.definition
        ? evaluator.classNamed("MethodType", "types")
        : evaluator.classNamed("function");
  else if (type.kind === "class") {
    const instanceType = upperBound(evaluator, type.instance);
    cls =
      instanceType.kind === "instance"
        ? evaluator.lookup.hierarchy.metaclass(instanceType.cls)
        : evaluator.classNamed("type");
  }
  return cls && instance(cls);
}

/** Looks up `receiver.name`. Returns `undefined` if the type definitely has no such attribute. */
export function attributeOf(evaluator: Evaluator, receiver: Type, name: string): Attribute | undefined {
  const type = upperBound(evaluator, receiver);
  switch (type.kind) {
    case "any":
    case "never":
      return { type };
    case "unknown": {
      const likely = type.candidates && attributeOf(evaluator, type.candidates, name)?.type;
      return { type: type.candidates ? unknownAmong(type.reason, likely ? [likely] : []) : type };
    }
    case "union": {
      // Code that reads an attribute without failing did not have a member that lacks it, as in `re.match(p, s).group()`.
      const attributes = type.members.flatMap((member) => attributeOf(evaluator, member, name) ?? []);
      return attributes.length === 0
        ? undefined
        : { type: union(attributes.map((each) => each.type)), found: attributes.find(({ found }) => found)?.found };
    }
    case "module":
      return moduleAttribute(evaluator, type.module, name);
    case "class":
      return classAttribute(evaluator, type, name);
    default: {
      if (type.kind === "callable" && name === "__call__") return { type };
      const fallback = fallbackInstance(evaluator, type);
      return (
        fallback &&
        (instanceAttribute(evaluator, fallback, name, receiver) ?? dynamicAttribute(evaluator, fallback, name))
      );
    }
  }
}

/**
 * Looks up a special method such as `__add__`. Python looks on the value's type, which for a class is its metaclass.
 */
export function specialMethod(evaluator: Evaluator, receiver: Type, name: string): Type | undefined {
  const type = upperBound(evaluator, receiver);
  if (isGradual(type) || type.kind === "union" || type.kind === "never")
    return attributeOf(evaluator, type, name)?.type;
  const fallback = fallbackInstance(evaluator, type);
  return fallback && instanceAttribute(evaluator, fallback, name, receiver)?.type;
}

function moduleAttribute(evaluator: Evaluator, module: string, name: string): Attribute | undefined {
  const found = evaluator.lookup.name(module, name);
  if (!found) return undefined;
  const type = valueType(evaluator, found.target);
  return found.isDynamic ? { type: callGetattr(evaluator, type, name) } : { type, found };
}

/** The type that a `__getattr__` returns for a name. */
export function callGetattr(evaluator: Evaluator, getattr: Type, name: string): Type {
  const { returns } = evaluateCall(evaluator, getattr, [
    typedArgument(literalOf(evaluator, { literal: "str", value: name })),
  ]);
  // One that only raises provides nothing, though the name may still be set in a way that we cannot see.
  return returns === never ? unknown(`__getattr__ gives no value for ${name}`) : returns;
}

function dynamicAttribute(evaluator: Evaluator, type: Instance, name: string): Attribute | undefined {
  for (const hook of ["__getattr__", "__getattribute__"]) {
    const { type: method, found } = instanceAttribute(evaluator, type, hook, type) ?? {};
    const owner = found?.target instanceof Binding ? found.target.ownerClass : undefined;
    // typeshed repeats `object.__getattribute__` on a few built-in classes, where it provides no further attributes.
    if (method && owner && (hook === "__getattr__" || owner.scope.module.name !== "builtins"))
      return { type: callGetattr(evaluator, method, name) };
  }
  return undefined;
}

/** The classes to search for a member, in order. With `after`, the search starts past that class, as for `super()`. */
export function lookupInMro(evaluator: Evaluator, cls: Binding, after?: Binding): readonly Binding[] {
  const { hierarchy } = evaluator.lookup;
  const fallback = isTypedDict(evaluator, cls) ? typedDictFallback(evaluator) : undefined;
  const order = hierarchy.mro(fallback ?? cls);
  return after ? order.slice(order.indexOf(after) + 1) : order;
}

type MemberLookup =
  | { readonly kind: "found"; readonly found: Found }
  /** A base that is unresolved or `Any` may define the member first, so only a gradual type can be given. */
  | { readonly kind: "gradual"; readonly type: Type }
  | { readonly kind: "missing" };

function findMember(evaluator: Evaluator, cls: Binding, name: string, after?: Binding): MemberLookup {
  const { lookup } = evaluator;
  const classes = lookupInMro(evaluator, cls, after);
  let found = lookup.memberAmong(classes, name);
  if (found?.target instanceof Binding && isUnstored(lookup, found.target)) {
    const { ownerClass } = found.target;
    found = lookup.memberAmong(
      classes.filter((each) => each !== ownerClass),
      name,
    );
  }
  if (!hasUnknownBase(evaluator, cls)) return found ? { kind: "found", found } : { kind: "missing" };
  const order = lookup.hierarchy.mro(cls);
  const owner = found?.target instanceof Binding ? found.target.ownerClass : undefined;
  const isBeforeUnknownBase = owner !== undefined && order.indexOf(owner) < lookup.hierarchy.knownMroLength(cls);
  const derivesFromAny = order.some((ancestor) => lookup.hierarchy.specialFormBasesOf(ancestor).includes("Any"));
  if (found && (isBeforeUnknownBase || derivesFromAny)) return { kind: "found", found };
  return { kind: "gradual", type: derivesFromAny ? any : unknown(`${cls.definedAs} has a base that is not known`) };
}

const attributes = new Query<object, Type>(typeFixedPoint);

/**
 * Looks up an attribute of an instance, without trying `__getattr__`. `self` is the receiver that methods are bound to.
 * For `super()`, `after` is the class past which the search starts.
 */
export function instanceAttribute(
  evaluator: Evaluator,
  type: Instance,
  name: string,
  self: Type,
  after?: Binding,
): Attribute | undefined {
  const synthesized = synthesizedMember(evaluator, type, name, after);
  if (synthesized)
    return { type: synthesized.kind === "callable" ? bindReceiver(evaluator, synthesized, self) : synthesized };
  const fromMapping = mappingMethod(evaluator, type, name);
  if (fromMapping) return fromMapping;
  const member = findMember(evaluator, type.cls, name, after);
  if (member.kind !== "found") return member.kind === "gradual" ? { type: member.type } : undefined;
  const { found } = member;
  const { target } = found;
  if (!(target instanceof Binding) || !target.ownerClass) return { type: valueType(evaluator, target), found };
  // All string literals bind alike, so use one of them instead of filling the cache with an entry for each.
  const receiver =
    self.kind === "instance" && typeof self.value === "string" && isNamed(self.cls, "str")
      ? literalOf(evaluator, { literal: "str", value: "" })
      : self;
  const key = pairOf(pairOf(receiver, receiver === self ? type : receiver), target);
  const work = (): Type =>
    keyedMethod(evaluator, type, name) ??
    enumAttributeType(evaluator, type, target) ??
    memberType(evaluator, type, target, receiver);
  return {
    type: evaluator.query(attributes, key, () => cyclePlaceholder, work),
    found,
  };
}

/** Looks up an attribute of a class object, or else of its metaclass. `after` is as for {@link instanceAttribute}. */
export function classAttribute(
  evaluator: Evaluator,
  type: ClassObject,
  name: string,
  after?: Binding,
): Attribute | undefined {
  const instanceType = upperBound(evaluator, type.instance);
  const metaclass = fallbackInstance(evaluator, type);
  const ofMetaclass = metaclass && instanceAttribute(evaluator, metaclass, name, type);
  if (instanceType.kind !== "instance")
    return ofMetaclass ?? (isGradual(instanceType) ? { type: instanceType } : undefined);
  const synthesized = synthesizedMember(evaluator, instanceType, name, after);
  if (synthesized) return { type: synthesized };
  const member = findMember(evaluator, instanceType.cls, name, after);
  if (member.kind === "gradual") return ofMetaclass ?? { type: member.type };
  if (member.kind === "missing" || isForInstancesOnly(member.found.target))
    return ofMetaclass ?? (metaclass && dynamicAttribute(evaluator, metaclass, name));
  const { found } = member;
  const { target } = found;
  if (!(target instanceof Binding) || !target.ownerClass) return { type: valueType(evaluator, target), found };
  return { type: classMemberType(evaluator, type, instanceType, target), found };
}

/** `object` declares attributes such as `__dict__` for its instances. A class gets them from its metaclass instead. */
const isForInstancesOnly = (member: Target): boolean =>
  member instanceof Binding &&
  member.ownerClass !== undefined &&
  isNamed(member.ownerClass, "object") &&
  (member.kind === "variable" || member.name === "__class__");
