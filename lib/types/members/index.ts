// Attributes: the one look-up of a member on a type. What the member then is, access.ts says.
import { Binding } from "../../names/scope.js";
import type { Found, Target } from "../../resolver/found.js";
import { expandAliases } from "../annotations/aliases.js";
import { literalOf } from "../annotations/literals.js";
import { boundsOf } from "../annotations/type-variables.js";
import { typedArgument } from "../calls/argument-matching.js";
import { evaluateCall } from "../calls/index.js";
import { bindReceiver } from "../calls/signatures.js";
import { type Evaluator, Query } from "../evaluator.js";
import { valueType } from "../inference/variables.js";
import {
  any,
  type ClassObject,
  instance,
  type Instance,
  isGradual,
  isNamed,
  type Type,
  union,
  unknown,
} from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { hasUnknownBase, isTypedDict, typedDictFallback } from "./classes.js";
import { classMemberType, memberType } from "./descriptors.js";
import { enumAttributeType } from "./enum-values.js";
import { synthesizedMember } from "./synthesized.js";
import { keyedMethod, mappingMethod } from "./typed-dicts.js";

export interface Attribute {
  readonly type: Type;
  /** Absent where no definition is known. */
  readonly found?: Found;
}

/** What is known of a type variable or an alias. Anything else stays as it is. */
export function upperBound(evaluator: Evaluator, given: Type): Type {
  const type = expandAliases(evaluator, given);
  if (type.kind !== "typeVar") return type;
  const { bound: limit, constraints } = boundsOf(evaluator, type);
  return evaluator.nested(() =>
    upperBound(evaluator, limit ?? (constraints.length > 0 ? union(constraints) : evaluator.instanceOf("object"))),
  );
}

/** The instance that a value is as an object: a class is one of its metaclass, and a function one of `FunctionType`. */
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
    const own = upperBound(evaluator, type.instance);
    cls = own.kind === "instance" ? evaluator.lookup.hierarchy.metaclass(own.cls) : evaluator.classNamed("type");
  }
  return cls && instance(cls);
}

/** `undefined` if the type surely has no such attribute. */
export function attributeOf(evaluator: Evaluator, receiver: Type, name: string): Attribute | undefined {
  const type = upperBound(evaluator, receiver);
  switch (type.kind) {
    case "any":
    case "unknown":
    case "never":
      return { type };
    case "union": {
      // There is no narrowing, and code that reads an attribute has ruled out the members that lack it.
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

/** A method that syntax calls, such as `__add__`. Python looks for it on the type, so for a class on its metaclass. */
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

/** What a `__getattr__` gives for a name. */
export const callGetattr = (evaluator: Evaluator, getattr: Type, name: string): Type =>
  evaluateCall(evaluator, getattr, [typedArgument(literalOf(evaluator, { literal: "str", value: name }))]).returns;

function dynamicAttribute(evaluator: Evaluator, type: Instance, name: string): Attribute | undefined {
  for (const hook of ["__getattr__", "__getattribute__"]) {
    const { type: method, found } = instanceAttribute(evaluator, type, hook, type) ?? {};
    const owner = found?.target instanceof Binding ? found.target.ownerClass : undefined;
    // The stubs repeat `object.__getattribute__` on a few built-in classes, where it answers for nothing.
    if (method && owner && (hook === "__getattr__" || owner.scope.module.name !== "builtins"))
      return { type: callGetattr(evaluator, method, name) };
  }
  return undefined;
}

/** The classes in which a type's members are looked for. */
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
  const found = lookup.memberAmong(lookupInMro(evaluator, cls, after), name);
  if (!hasUnknownBase(evaluator, cls)) return found ? { kind: "found", found } : { kind: "missing" };
  const order = lookup.hierarchy.mro(cls);
  const owner = found?.target instanceof Binding ? found.target.ownerClass : undefined;
  const isBeforeUnknownBase = owner !== undefined && order.indexOf(owner) < lookup.hierarchy.knownAncestors(cls);
  const derivesFromAny = order.some((ancestor) => lookup.hierarchy.formsOf(ancestor).includes("Any"));
  if (found && (isBeforeUnknownBase || derivesFromAny)) return { kind: "found", found };
  return { kind: "gradual", type: derivesFromAny ? any : unknown(`${cls.definedAs} has a base that is not known`) };
}

const attributes = new Query<object, Type>();

/** `self` is what the member is bound to. `after` is the class whose `super()` asks. */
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
  const borrowed = mappingMethod(evaluator, type, name);
  if (borrowed) return borrowed;
  const member = findMember(evaluator, type.cls, name, after);
  if (member.kind !== "found") return member.kind === "gradual" ? { type: member.type } : undefined;
  const { found } = member;
  const { target } = found;
  if (!(target instanceof Binding) || !target.ownerClass) return { type: valueType(evaluator, target), found };
  // One literal is as good as another here, and each would be remembered apart.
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
    type: evaluator.query(attributes, key, () => unknown(`${target.definedAs} is defined by itself`), work),
    found,
  };
}

export function classAttribute(
  evaluator: Evaluator,
  type: ClassObject,
  name: string,
  after?: Binding,
): Attribute | undefined {
  const own = upperBound(evaluator, type.instance);
  const metaclass = fallbackInstance(evaluator, type);
  const ofMetaclass = metaclass && instanceAttribute(evaluator, metaclass, name, type);
  if (own.kind !== "instance") return ofMetaclass ?? (isGradual(own) ? { type: own } : undefined);
  const synthesized = synthesizedMember(evaluator, own, name, after);
  if (synthesized) return { type: synthesized };
  const member = findMember(evaluator, own.cls, name, after);
  if (member.kind === "gradual") return ofMetaclass ?? { type: member.type };
  if (member.kind === "missing" || isForInstancesOnly(member.found.target))
    return ofMetaclass ?? (metaclass && dynamicAttribute(evaluator, metaclass, name));
  const { found } = member;
  const { target } = found;
  if (!(target instanceof Binding) || !target.ownerClass) return { type: valueType(evaluator, target), found };
  return { type: classMemberType(evaluator, type, own, target), found };
}

/** `object` declares attributes such as `__dict__` for its instances. A class gets them from its metaclass instead. */
const isForInstancesOnly = (member: Target): boolean =>
  member instanceof Binding &&
  member.ownerClass !== undefined &&
  isNamed(member.ownerClass, "object") &&
  (member.kind === "variable" || member.name === "__class__");
