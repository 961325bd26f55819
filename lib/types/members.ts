// Attributes: the one look-up of a member on a type, with its type variables filled in and its function bound.
import { Binding } from "../names/scope.js";
import { assignedValue, declaredType } from "../resolver/declarations.js";
import type { Found } from "../resolver/found.js";
import { withoutQualifiers } from "../resolver/meanings.js";
import { siteOf } from "../resolver/sites.js";
import { expanded } from "./aliases.js";
import { typedArgument } from "./arguments.js";
import { evaluateCall } from "./calls.js";
import { hasUnknownBase, isTypedDict, typedDictFallback, viewFrom } from "./classes.js";
import { type Evaluator, Topic } from "./evaluator.js";
import { pairOf } from "./interning.js";
import { enumLiteral, enumMembersOf, literalOf } from "./literals.js";
import {
  any,
  callable,
  classObject,
  type ClassObject,
  instance,
  type Instance,
  isGradual,
  isNamed,
  mapUnion,
  type Type,
  union,
  unknown,
  widened,
} from "./model.js";
import { getterOf, roleOf, setterOf } from "./roles.js";
import { bound, functionType, signatureOf } from "./signatures.js";
import { generalized, substitute } from "./substitution.js";
import { limitsOf, ownInstance } from "./type-variables.js";
import { keyedMethod } from "./typed-dicts.js";
import { assignedType, valueType } from "./variables.js";

export interface Attribute {
  readonly type: Type;
  /** Absent where no definition is known. */
  readonly found?: Found;
}

/** What is known of a type variable or an alias. Anything else stays as it is. */
export function upperBound(evaluator: Evaluator, given: Type): Type {
  const type = expanded(evaluator, given);
  if (type.kind !== "typeVar") return type;
  const { bound, constraints } = limitsOf(evaluator, type);
  return evaluator.nested(() =>
    upperBound(evaluator, bound ?? (constraints.length > 0 ? union(constraints) : evaluator.instanceOf("object"))),
  );
}

/** The instance that a value is as an object: a class is one of its metaclass, and a function one of `FunctionType`. */
export function carrierOf(evaluator: Evaluator, type: Type): Instance | undefined {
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
      const carrier = carrierOf(evaluator, type);
      return (
        carrier && (instanceAttribute(evaluator, carrier, name, receiver) ?? dynamicAttribute(evaluator, carrier, name))
      );
    }
  }
}

/** A method that syntax calls, such as `__add__`. Python looks for it on the type, so for a class on its metaclass. */
export function specialMethod(evaluator: Evaluator, receiver: Type, name: string): Type | undefined {
  const type = upperBound(evaluator, receiver);
  if (isGradual(type) || type.kind === "union" || type.kind === "never")
    return attributeOf(evaluator, type, name)?.type;
  const carrier = carrierOf(evaluator, type);
  return carrier && instanceAttribute(evaluator, carrier, name, receiver)?.type;
}

function moduleAttribute(evaluator: Evaluator, module: string, name: string): Attribute | undefined {
  const found = evaluator.lookup.name(module, name);
  if (!found) return undefined;
  const type = valueType(evaluator, found.target);
  return found.isDynamic ? { type: answerOf(evaluator, type, name) } : { type, found };
}

const answerOf = (evaluator: Evaluator, getattr: Type, name: string): Type =>
  evaluateCall(evaluator, getattr, [typedArgument(literalOf(evaluator, { literal: "str", value: name }))]).returns;

function dynamicAttribute(evaluator: Evaluator, type: Instance, name: string): Attribute | undefined {
  for (const hook of ["__getattr__", "__getattribute__"]) {
    const { type: method, found } = instanceAttribute(evaluator, type, hook, type) ?? {};
    const owner = found?.target instanceof Binding ? found.target.ownerClass : undefined;
    // The stubs repeat `object.__getattribute__` on a few built-in classes, where it answers for nothing.
    if (method && owner && (hook === "__getattr__" || owner.scope.module.name !== "builtins"))
      return { type: answerOf(evaluator, method, name) };
  }
  return undefined;
}

/** The classes in which a type's members are looked for. */
export function holdersOf(evaluator: Evaluator, cls: Binding, after?: Binding): readonly Binding[] {
  const { hierarchy } = evaluator.lookup;
  const fallback = isTypedDict(evaluator, cls) ? typedDictFallback(evaluator) : undefined;
  const order = hierarchy.mro(fallback ?? cls);
  return after ? order.slice(order.indexOf(after) + 1) : order;
}

/** A member's definition. An unknown type where an unresolved base may have it first. */
function definitionIn(evaluator: Evaluator, cls: Binding, name: string, after?: Binding): Found | Type | undefined {
  const { lookup } = evaluator;
  const found = lookup.memberAmong(holdersOf(evaluator, cls, after), name);
  if (!hasUnknownBase(evaluator, cls)) return found;
  const order = lookup.hierarchy.mro(cls);
  const owner = found?.target instanceof Binding ? found.target.ownerClass : undefined;
  if (owner && order.indexOf(owner) < lookup.hierarchy.knownAncestors(cls)) return found;
  const isOpen = order.some((ancestor) => lookup.hierarchy.formsOf(ancestor).includes("Any"));
  return isOpen ? (found ?? any) : unknown(`${cls.definedAs} has a base that is not known`);
}

const attributes = new Topic<object, Type>();

/** `self` is what the member is bound to. `after` is the class whose `super()` asks. */
export function instanceAttribute(
  evaluator: Evaluator,
  type: Instance,
  name: string,
  self: Type,
  after?: Binding,
): Attribute | undefined {
  const found = definitionIn(evaluator, type.cls, name, after);
  if (!found || "kind" in found) return found && { type: found };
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
    enumDetail(evaluator, type, target) ??
    memberType(evaluator, type, target, receiver);
  return {
    type: evaluator.once(attributes, key, () => unknown(`${target.definedAs} is defined by itself`), work),
    found,
  };
}

function memberType(evaluator: Evaluator, type: Instance, member: Binding, self: Type): Type {
  const role = roleOf(evaluator, member);
  if (role?.kind === "property" && !isDescriptorMade(evaluator, member)) {
    const getter = role.function && getterOf(role.function);
    if (!getter) return unknown(`the getter of ${member.definedAs} is not known`);
    const signature = signatureOf(evaluator, getter);
    if (getter === setterOf(getter.binding))
      return signature.parameters.at(1)?.type() ?? unknown("the setter takes nothing");
    const method = memberAs(evaluator, callable([signature], true), getter.binding, self, type);
    return method.kind === "callable" ? evaluateCall(evaluator, method, []).returns : method;
  }
  const source = declaringMember(evaluator, type.cls, member);
  const declared =
    role?.function && role.kind !== "property"
      ? functionType(evaluator, role.function)
      : (enumLiteral(evaluator, member) ?? valueType(evaluator, source));
  return memberAs(evaluator, declared, source, self, type);
}

/** A variable that holds a typed descriptor is read through that one's `__get__`. */
function isDescriptorMade(evaluator: Evaluator, member: Binding): boolean {
  return member.kind === "variable" && declaredType(member) !== undefined && !roleOf(evaluator, member)?.function;
}

/** A variable with no annotation has the type that an ancestor declares for it. */
function declaringMember(evaluator: Evaluator, cls: Binding, member: Binding): Binding {
  if (member.kind !== "variable" || declaredType(member) || enumLiteral(evaluator, member)) return member;
  const declared = holdersOf(evaluator, cls, member.ownerClass)
    .flatMap((ancestor) => (isNamed(ancestor, "object") ? [] : (ancestor.members?.bindings.get(member.name) ?? [])))
    .find((other) => other.kind === "variable" && declaredType(other));
  return declared ?? member;
}

/** A member's own type as it is seen through an instance: type variables filled in, a function bound, a descriptor asked. */
export function memberAs(
  evaluator: Evaluator,
  declared: Type,
  member: Binding,
  self: Type,
  through = carrierOf(evaluator, self),
): Type {
  const owner = member.ownerClass;
  if (!owner || !through) return declared;
  const plain = self.kind === "instance" && self.literal !== undefined ? widened(self) : self;
  const kind = roleOf(evaluator, member)?.kind;
  return mapUnion(substitute(declared, viewFrom(evaluator, through, owner, plain)), (type) => {
    if (member.isInstanceAttribute || member.kind === "class") return type;
    if (type.kind !== "callable") return described(evaluator, type, self, classObject(plain));
    if (kind === "staticMethod" || member.name === "__new__") return type;
    if (kind === "classMethod") return bound(evaluator, type, classObject(plain));
    return type.isFunction || isClassVariable(evaluator, member) ? bound(evaluator, type, self) : type;
  });
}

function isClassVariable({ lookup }: Evaluator, member: Binding): boolean {
  const annotation = declaredType(member);
  return (
    annotation !== undefined &&
    withoutQualifiers(lookup, { node: annotation, site: siteOf(member) }).qualifiers.includes("ClassVar")
  );
}

/** What a descriptor's `__get__` gives. Any other type stays, and so does a function that a variable merely holds. */
function described(evaluator: Evaluator, type: Type, self: Type, owner: Type): Type {
  if (
    type.kind !== "instance" ||
    type.cls.scope.module.name === "types" ||
    !evaluator.lookup.member(type.cls, "__get__")
  )
    return type;
  const getter = specialMethod(evaluator, type, "__get__") ?? any;
  return evaluateCall(evaluator, getter, [typedArgument(self), typedArgument(owner)]).returns;
}

/** An enum's `name` and `value`, which its members tell better than the stub can. */
function enumDetail(evaluator: Evaluator, type: Instance, { name, ownerClass }: Binding): Type | undefined {
  if (!ownerClass || !isNamed(ownerClass, "Enum", "enum")) return undefined;
  const member = type.value instanceof Binding ? type.value : undefined;
  if (name === "name" || name === "_name_")
    return member && literalOf(evaluator, { literal: "str", value: member.name });
  if (name !== "value" && name !== "_value_") return undefined;
  const { lookup } = evaluator;
  const isOwn = (found: Found | undefined): found is Found & { target: Binding } =>
    found?.target instanceof Binding &&
    found.target.scope.module.name !== "enum" &&
    found.target.scope.module.name !== "builtins";
  const declared = lookup.member(type.cls, "_value_");
  if (isOwn(declared) && declaredType(declared.target)) return valueType(evaluator, declared.target);
  const members = member ? [member] : enumMembersOf(lookup, type.cls);
  if (members.length === 0 || isOwn(lookup.member(type.cls, "__new__"))) return undefined;
  return union(
    members.map((each) => {
      const value = assignedValue(each);
      const given = value?.kind === "Constant" && value.literal === "Ellipsis" ? any : assignedType(evaluator, each);
      if (given.kind === "instance" && isNamed(given.cls, "auto", "enum"))
        return isOwn(lookup.member(type.cls, "_generate_next_value_"))
          ? unknown("the enum makes its own values")
          : evaluator.instanceOf("int");
      return member ? given : widened(given);
    }),
  );
}

export function classAttribute(
  evaluator: Evaluator,
  type: ClassObject,
  name: string,
  after?: Binding,
): Attribute | undefined {
  const own = upperBound(evaluator, type.instance);
  const metaclass = carrierOf(evaluator, type);
  const ofMetaclass = metaclass && instanceAttribute(evaluator, metaclass, name, type);
  if (own.kind !== "instance") return ofMetaclass ?? (isGradual(own) ? { type: own } : undefined);
  const found = definitionIn(evaluator, own.cls, name, after);
  const target = found && "target" in found ? found.target : undefined;
  const owner = target instanceof Binding ? target.ownerClass : undefined;
  // What `object` declares for instances, such as `__dict__`, a class has from its metaclass.
  const isForInstances =
    target instanceof Binding &&
    owner &&
    isNamed(owner, "object") &&
    (target.kind === "variable" || name === "__class__");
  if (!found || "kind" in found || isForInstances)
    return (
      ofMetaclass ??
      (found && "kind" in found ? { type: found } : metaclass && dynamicAttribute(evaluator, metaclass, name))
    );
  if (!(target instanceof Binding) || !owner) return { type: valueType(evaluator, found.target), found };

  const role = roleOf(evaluator, target);
  if (role?.kind === "property")
    return {
      type: isClassProperty(evaluator, target)
        ? memberType(evaluator, own, target, type.instance)
        : evaluator.instanceOf("property"),
      found,
    };
  const source = declaringMember(evaluator, own.cls, target);
  const declared = role?.function
    ? functionType(evaluator, role.function)
    : (enumLiteral(evaluator, target) ?? valueType(evaluator, source));
  // Through a bare generic class, a call of the method solves the class's parameters too.
  const isOpen = type.isBare && declared.kind === "callable";
  const through = isOpen ? ownInstance(evaluator, own.cls) : own;
  const self = type.instance.kind === "typeVar" ? type.instance : through;
  const viewed =
    target.kind === "class"
      ? declared
      : substitute(declared, viewFrom(evaluator, through, source.ownerClass ?? owner, self));
  if (viewed.kind !== "callable")
    return { type: mapUnion(viewed, (each) => described(evaluator, each, evaluator.none, type)), found };
  const method = role?.kind === "classMethod" ? bound(evaluator, viewed, classObject(self)) : viewed;
  return { type: isOpen && own.args.length > 0 ? generalized(method, [own.cls]) : method, found };
}

const isClassProperty = (evaluator: Evaluator, member: Binding): boolean =>
  member.kind === "function" &&
  (member.decorators?.some((name) => /class_?(method|property)/i.test(name)) ?? false) &&
  roleOf(evaluator, member) !== undefined;
