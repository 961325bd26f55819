// The type of a member when it is accessed: type variables are substituted, methods are bound, and `__get__` is
// applied.
import type { Binding } from "../../names/scope.js";
import { declaredType } from "../../resolver/declarations.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import { decoratorNodes, methodWrapperOf } from "../../resolver/method-wrappers.js";
import { qualifiedNamesOf } from "../../resolver/qualified-names.js";
import { qualifiersOf } from "../../resolver/qualifiers.js";
import { enumLiteral } from "../annotations/literals.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import { typedArgument } from "../calls/argument-matching.js";
import { evaluateCall } from "../calls/index.js";
import { bindReceiver, functionType, signatureOf } from "../calls/signatures.js";
import type { Evaluator } from "../evaluator.js";
import { valueType } from "../inference/variables.js";
import {
  any,
  callable,
  classObject,
  type ClassObject,
  type Instance,
  isNamed,
  mapUnion,
  type Type,
  union,
  unknown,
  widenLiterals,
} from "../model/index.js";
import { generalized, substitute } from "../model/substitution.js";
import { specializeForBase } from "./classes.js";
import { unwrapMember } from "./enum-values.js";
import { fallbackInstance, lookupInMro, specialMethod } from "./index.js";
import { getterOf, methodKindOf, setterOf } from "./method-kind.js";

/** The type of a member that is accessed through an instance. `self` is the receiver that methods are bound to. */
export function memberType(evaluator: Evaluator, type: Instance, member: Binding, self: Type): Type {
  const methodKind = methodKindOf(evaluator, member);
  if (methodKind?.kind === "property" && !isDeclaredDescriptor(evaluator, member)) {
    const getter = methodKind.function && getterOf(methodKind.function);
    if (!getter) return unknown(`the getter of ${member.definedAs} is not known`);
    const signature = signatureOf(evaluator, getter);
    if (getter === setterOf(getter.binding))
      return signature.parameters.at(1)?.type() ?? unknown("the setter takes nothing");
    const method = bindMember(evaluator, callable([signature], true), getter.binding, self, type);
    return method.kind === "callable" ? evaluateCall(evaluator, method, []).returns : method;
  }
  const source = declaringMember(evaluator, type.cls, member);
  const declared =
    methodKind?.function && methodKind.kind !== "property"
      ? functionType(evaluator, methodKind.function)
      : (enumLiteral(evaluator, member) ?? unwrapMember(valueType(evaluator, source)));
  return bindMember(evaluator, declared, source, self, type);
}

/** Whether a variable is annotated with a descriptor type, so that its type comes from that type's `__get__`. */
function isDeclaredDescriptor(evaluator: Evaluator, member: Binding): boolean {
  return member.kind === "variable" && declaredType(member) !== undefined && !methodKindOf(evaluator, member)?.function;
}

const isSlot = ({ declaration }: Binding): boolean => declaration.kind === "slot";

/** The binding that declares a member's type. An unannotated variable inherits the annotation of an ancestor. */
export function declaringMember(evaluator: Evaluator, cls: Binding, member: Binding): Binding {
  if (member.kind !== "variable" || declaredType(member) || enumLiteral(evaluator, member)) return member;
  const inherited = lookupInMro(evaluator, cls, member.ownerClass)
    .flatMap((ancestor) => (isNamed(ancestor, "object") ? [] : (ancestor.members?.bindings.get(member.name) ?? [])))
    .filter((other) => other.kind === "variable");
  // A slot only makes room for a value, which the methods of an ancestor may assign.
  const assigned = isSlot(member) ? inherited.find((other) => !isSlot(other)) : undefined;
  return inherited.find((other) => declaredType(other)) ?? assigned ?? member;
}

/**
 * Specializes a member's declared type for the receiver `self`, and binds a method or applies a descriptor's `__get__`.
 */
export function bindMember(
  evaluator: Evaluator,
  declared: Type,
  member: Binding,
  self: Type,
  instanceType = fallbackInstance(evaluator, self),
): Type {
  const owner = member.ownerClass;
  if (!owner || !instanceType) return declared;
  const widenedSelf = self.kind === "instance" && self.literal !== undefined ? widenLiterals(self) : self;
  const kind = methodKindOf(evaluator, member)?.kind;
  return mapUnion(substitute(declared, specializeForBase(evaluator, instanceType, owner, widenedSelf)), (type) => {
    if (member.isInstanceAttribute || member.kind === "class") return type;
    if (type.kind !== "callable") return applyDescriptorGet(evaluator, type, self, classObject(widenedSelf));
    if (kind === "staticMethod" || member.name === "__new__") return type;
    if (kind === "classMethod") return bindReceiver(evaluator, type, classObject(widenedSelf));
    return type.isFunction || isClassVariable(evaluator, member) ? bindReceiver(evaluator, type, self) : type;
  });
}

function isClassVariable({ lookup }: Evaluator, member: Binding): boolean {
  return qualifiersOf(lookup, member).includes("ClassVar");
}

/** The result of a descriptor's `__get__`. Other types are unchanged, and so are the function classes of `types`. */
function applyDescriptorGet(evaluator: Evaluator, type: Type, self: Type, owner: Type): Type {
  if (
    type.kind !== "instance" ||
    type.cls.scope.module.name === "types" ||
    !evaluator.lookup.member(type.cls, "__get__")
  )
    return type;
  const getter = specialMethod(evaluator, type, "__get__") ?? any;
  return evaluateCall(evaluator, getter, [typedArgument(self), typedArgument(owner)]).returns;
}

/** The type of a member that is accessed through the class. `instanceType` is the type of that class's instances. */
export function classMemberType(
  evaluator: Evaluator,
  type: ClassObject,
  instanceType: Instance,
  member: Binding,
): Type {
  const methodKind = methodKindOf(evaluator, member);
  if (methodKind?.kind === "property")
    return isClassProperty(evaluator, member)
      ? memberType(evaluator, instanceType, member, type.instance)
      : evaluator.instanceOf("property");
  const source = declaringMember(evaluator, instanceType.cls, member);
  const declared = methodKind?.function
    ? functionType(evaluator, methodKind.function)
    : (enumLiteral(evaluator, member) ?? unwrapMember(valueType(evaluator, source)));
  // Through an unspecialized generic class, as in `list.append(xs, 1)`, the call solves the class's parameters too.
  const solvesClassParameters = type.isUnspecialized && declared.kind === "callable";
  const receiverType = solvesClassParameters ? selfSpecializedInstance(evaluator, instanceType.cls) : instanceType;
  const self = type.instance.kind === "typeVar" ? type.instance : receiverType;
  const specialized =
    member.kind === "class"
      ? declared
      : substitute(declared, specializeForBase(evaluator, receiverType, source.ownerClass ?? instanceType.cls, self));
  if (specialized.kind !== "callable")
    return mapUnion(specialized, (each) => applyDescriptorGet(evaluator, each, evaluator.none, type));
  const method =
    methodKind?.kind === "classMethod" ? bindReceiver(evaluator, specialized, classObject(self)) : specialized;
  return solvesClassParameters && instanceType.args.length > 0 ? generalized(method, [instanceType.cls]) : method;
}

/** Whether a property is also a `@classmethod`, or has a decorator with a conventional name such as `classproperty`. */
function isClassProperty({ lookup }: Evaluator, member: Binding): boolean {
  const names = decoratorNodes(member).flatMap((node) => qualifiedNamesOf(lookup, contextOf(member), node));
  return (
    methodWrapperOf(lookup, member) === "classMethod" ||
    names.some((name) => /class_?(method|property)\w*$/i.test(name))
  );
}

/**
 * The type that can be assigned to an attribute of a given type. For a descriptor, it is the type that `__set__` takes.
 */
export function writeTypeOf(evaluator: Evaluator, type: Type): Type {
  const isDescriptor = type.kind === "instance" && evaluator.lookup.member(type.cls, "__set__") !== undefined;
  const setter = isDescriptor ? specialMethod(evaluator, type, "__set__") : undefined;
  if (setter?.kind !== "callable") return type;
  return union(setter.signatures.map(({ parameters }) => parameters.at(1)?.type() ?? any));
}
