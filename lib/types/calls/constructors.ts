// Evaluates calls of classes, through the metaclass's `__call__`, `__new__` and `__init__`.
import { Binding } from "../../names/scope.js";
import { definitionsOf, isStarred, overloadsOf } from "../../resolver/definitions.js";
import { constructorForwarding, takesAnyArguments } from "../../resolver/forwarding.js";
import { typingName } from "../../resolver/special-forms.js";
import { enumMembersOf } from "../annotations/literals.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import type { Evaluator } from "../evaluator.js";
import { isTypedDict, specializeForBase } from "../members/classes.js";
import { bindMember } from "../members/descriptors.js";
import { upperBound } from "../members/index.js";
import { extraParameters } from "../members/typed-dicts.js";
import {
  any,
  callable,
  classObject,
  type ClassObject,
  instance,
  type Instance,
  isGradual,
  isNamed,
  type Signature,
  type Type,
  unionMembers,
  unknown,
  widenLiterals,
} from "../model/index.js";
import { substitute } from "../model/substitution.js";
import { Query } from "../queries.js";
import { Assignability, isAssignable } from "../relations/assignability.js";
import type { Argument } from "./argument-matching.js";
import { type CallOptions, noOverload } from "./call-binding.js";
import { type CallResult, chooseOverload, commonInstance, withoutCall } from "./index.js";
import { bindReceiver, functionType, signatureOf } from "./signatures.js";

const constructors = new Query<ClassObject, Type>();

/**
 * Converts a class to a callable, whose signatures are bound and return the instance. The result is an unknown type if
 * an unresolved base class could define the constructor.
 */
export function constructorOf(evaluator: Evaluator, type: ClassObject): Type {
  return evaluator.query(
    constructors,
    type,
    () => unknown("the class is made by calling itself"),
    () => {
      const constructed = constructedInstance(evaluator, type);
      if (!constructed) return isGradual(type.instance) ? type.instance : unknown("the class is not known");
      const method = constructorMethodOf(evaluator, constructed.cls);
      return method
        ? bindConstructor(evaluator, type, constructed, method)
        : unknown(`${constructed.cls.definedAs} has a base that is not known`);
    },
  );
}

/**
 * The instance that a call creates. An unspecialized generic class keeps its type parameters, for the call to solve.
 */
function constructedInstance(
  evaluator: Evaluator,
  { instance: instanceType, isUnspecialized }: ClassObject,
): Instance | undefined {
  const type = upperBound(evaluator, instanceType);
  if (type.kind !== "instance") return undefined;
  return isUnspecialized ? selfSpecializedInstance(evaluator, type.cls) : type;
}

/** Whether a method takes only `(*args, **kwargs)`, and so says nothing about its arguments. */
const saysNothing = (method: Binding): boolean =>
  method.kind === "function" && overloadsOf(method).every(takesAnyArguments);

/**
 * Whether a return type is something other than an instance of the class, so that `__init__` does not run. A plain
 * `Any` and the name of a base class are treated as loose ways to write `Self`.
 */
function skipsInit({ lookup }: Evaluator, cls: Binding, type: Type): boolean {
  const { hierarchy } = lookup;
  const isRelated = (member: Type): boolean =>
    member.kind === "instance"
      ? hierarchy.mro(member.cls).includes(cls) || hierarchy.mro(cls).includes(member.cls)
      : member.kind === "typeVar" || member.kind === "unknown";
  return type.kind === "never" || (type.kind !== "any" && !unionMembers(type).every(isRelated));
}

/**
 * The method that determines a constructor's signature: the metaclass's `__call__`, or else a `__new__` that returns
 * something other than an instance, or else the nearest `__init__` or `__new__`. One that is only
 * `(*args, **kwargs)` yields to a base, unless it does more with its arguments than pass them on.
 */
function constructorMethodOf(evaluator: Evaluator, cls: Binding): Binding | undefined {
  const { lookup } = evaluator;
  const { hierarchy, records } = lookup;
  const metaclass = hierarchy.metaclass(cls);
  const call = metaclass && lookup.member(metaclass, "__call__")?.target;
  const returnsOtherType = (method: Binding): boolean =>
    method.kind === "function" &&
    overloadsOf(method).every((each) => skipsInit(evaluator, cls, signatureOf(evaluator, each).returns()));
  if (call instanceof Binding && call.kind === "function" && (!saysNothing(call) || returnsOtherType(call)))
    return call;
  const newMethod = lookup.member(cls, "__new__")?.target;
  if (newMethod instanceof Binding && returnsOtherType(newMethod)) return newMethod;

  const knownCount = hierarchy.knownMroLength(cls);
  let forwarder: Binding | undefined;
  let names = ["__init__", "__new__"];
  for (const [index, ancestor] of hierarchy.mro(cls).entries()) {
    if (index >= knownCount) return undefined;
    if (forwarder && isNamed(ancestor, "object")) break;
    let usesArguments = false;
    for (const name of names) {
      const isReplaced = name === "__init__" && records.replacesInit(ancestor);
      const member = isReplaced ? records.synthesized(ancestor, name) : lookup.ownMember(ancestor, name, index > 0);
      const target = member && lookup.follow(member);
      const method = target && lookup.types.followAlias(target).target;
      if (!(method instanceof Binding)) continue;
      if (!saysNothing(method)) return method;
      forwarder ??= method;
      const use = lookup.tolerateBrokenFile(() => definitionsOf(method).map(constructorForwarding).at(-1));
      usesArguments ||= use === "uses";
      // The base's method of this name never sees the arguments, but Python still passes them to the other method.
      if (use === "ignores") names = names.filter((other) => other !== name);
    }
    if (usesArguments) break;
    if (records.hasUnknownInit(ancestor)) return undefined;
  }
  return forwarder;
}

function bindConstructor(evaluator: Evaluator, type: ClassObject, constructed: Instance, method: Binding): Type {
  const { lookup } = evaluator;
  const { cls } = constructed;
  const result = type.instance.kind === "typeVar" ? type.instance : constructed;
  const typeVariableScopes = (signature: Signature): Binding[] => [
    ...signature.typeVariableScopes,
    ...(type.isUnspecialized ? [cls] : []),
  ];
  if (method.kind !== "function") return unknown(`${method.definedAs} is no function`);
  // If a decorator erases the parameters, the undecorated `def` is more informative.
  const decorated = functionType(evaluator, method);
  const keepsParameters =
    decorated.kind === "callable" && decorated.signatures.every(({ rest, definition }) => definition ?? !rest);
  const declared = keepsParameters
    ? decorated
    : callable(
        overloadsOf(method).map((each) => signatureOf(evaluator, each)),
        true,
      );

  if (method.name === "__call__") {
    const called = bindMember(evaluator, declared, method, classObject(result, type.isUnspecialized));
    const signatures = called.kind === "callable" ? called.signatures : [];
    // Calling an enum that has members always looks one up, which is the first overload of the metaclass's `__call__`.
    const isLookUp = method.ownerClass?.scope.module.name === "enum" && enumMembersOf(lookup, cls).length > 0;
    const overloads = (isLookUp ? signatures.slice(0, 1) : signatures).map((signature) =>
      definitionsOf(method).some(({ returns }) => returns) ? signature : { ...signature, returns: () => result },
    );
    return callable(overloads, false);
  }
  const specialized = substitute(declared, specializeForBase(evaluator, constructed, method.ownerClass ?? cls, result));
  if (specialized.kind !== "callable") return specialized;
  const overloads = specialized.signatures.map((signature): Signature => {
    const extra = method.isSynthesized ? extraParameters(evaluator, constructed) : [];
    const generic = {
      ...signature,
      parameters: [...signature.parameters, ...extra],
      typeVariableScopes: typeVariableScopes(signature),
    };
    const self = signature.parameters.at(0);
    if (method.name === "__new__") {
      const [first] = self?.declaration?.annotation
        ? bindReceiver(evaluator, callable([signature], true), classObject(result)).signatures
        : [];
      const bound =
        first && !first.bindingError
          ? first
          : {
              ...signature,
              parameters: self && !isStarred(self) ? signature.parameters.slice(1) : signature.parameters,
            };
      return { ...bound, typeVariableScopes: generic.typeVariableScopes };
    }
    // In `def __init__(self: dict[str, V], ...)`, the annotation of `self` is the type that this overload creates.
    const selfType = self?.declaration?.annotation && self.type();
    if (selfType?.kind === "instance" && selfType.cls === cls && type.isUnspecialized)
      return { ...generic, parameters: generic.parameters.slice(1), returns: () => selfType };
    if (selfType?.kind === "instance" && type.isUnspecialized)
      return specializeAnnotatedSelf(evaluator, generic, selfType, constructed);
    return { ...bindReceiver(evaluator, callable([generic], true), result).signatures[0], returns: () => result };
  });
  return callable(overloads, false);
}

/** Applies the annotated `self` of an inherited `__init__` to the subclass's type parameters that it determines. */
function specializeAnnotatedSelf(
  evaluator: Evaluator,
  signature: Signature,
  selfType: Instance,
  constructed: Instance,
): Signature {
  const specialization = specializeForBase(evaluator, constructed, selfType.cls, constructed);
  const baseArguments = selfSpecializedInstance(evaluator, selfType.cls).args.map((parameter) =>
    substitute(parameter, specialization),
  );
  if (baseArguments.every(({ hasTypeVariables }) => !hasTypeVariables))
    return {
      ...bindReceiver(evaluator, callable([signature], true), constructed).signatures[0],
      returns: () => constructed,
    };
  const valueOf = (variable: Type): Type | undefined => selfType.args[baseArguments.indexOf(variable)];
  return {
    ...signature,
    parameters: signature.parameters.slice(1),
    returns: () => substitute(constructed, { valueOf, hasInferenceVariables: false }),
  };
}

/** Evaluates a call of a class. */
export function construct(
  evaluator: Evaluator,
  type: ClassObject,
  args: readonly Argument[],
  options: CallOptions,
): CallResult {
  const callee = constructorOf(evaluator, type);
  const constructed = constructedInstance(evaluator, type);
  // Even if an unknown base hides the constructor, the call still creates an instance of the class.
  if (callee.kind !== "callable") return withoutCall(constructed ? type.instance : callee);
  const { signatures } = callee;
  const result = chooseOverload(evaluator, signatures, args, options);
  if (!constructed) return result;
  const soleArgument = args.length === 1 && args[0].keyword === undefined && !args[0].unpacks ? args[0] : undefined;
  if (soleArgument && isNamed(constructed.cls, "type"))
    return { ...result, returns: classOfValue(evaluator, soleArgument.type()) };
  if (
    soleArgument &&
    isTypedDict(evaluator, constructed.cls) &&
    isAssignable(evaluator, soleArgument.type(type.instance), type.instance) !== Assignability.no
  )
    return withoutCall(type.instance);
  if (result.matched === null)
    return { ...result, returnsRegardless: () => instanceRegardless(type, constructed, signatures) };
  if (args.length === 0 && type.isUnspecialized && isNamed(constructed.cls, "tuple"))
    return { ...result, returns: evaluator.tupleOf([]) };
  if (typingName(constructed.cls) === "NamedTuple")
    return { ...result, returns: unknown("the class that it makes has no name yet") };
  if (result.returns.kind === "any")
    return { ...result, returns: instanceOfAllOverloads(evaluator, constructed, signatures, args, options) ?? any };
  return { ...result, returns: applyNewReturnType(evaluator, type, constructed, result, args, options) };
}

/** When an `Any` argument makes overloads ambiguous, they may still agree on the class and on some type arguments. */
function instanceOfAllOverloads(
  evaluator: Evaluator,
  { cls }: Instance,
  signatures: readonly Signature[],
  args: readonly Argument[],
  options: CallOptions,
): Type | undefined {
  const results = signatures
    .map((signature) => chooseOverload(evaluator, [signature], args, options))
    .flatMap(({ matched, returns }) => (matched === null ? [] : returns));
  const common = commonInstance(results, any);
  return common?.kind === "instance" && common.cls === cls ? common : undefined;
}

/** What a class makes whatever its arguments are. The type arguments that they would have told stay unknown. */
function instanceRegardless(
  type: ClassObject,
  { cls, args }: Instance,
  signatures: readonly Signature[],
): Type | undefined {
  const makesOwn = ({ returns }: Signature): boolean => {
    const result = returns();
    return result.kind === "typeVar" || (result.kind === "instance" && result.cls === cls);
  };
  if (!signatures.every(makesOwn)) return undefined;
  return type.isUnspecialized
    ? instance(
        cls,
        args.map(() => noOverload(signatures.length)),
      )
    : type.instance;
}

function classOfValue(evaluator: Evaluator, type: Type): Type {
  const value = widenLiterals(type);
  const isPlain = value.kind !== "class" && value.kind !== "callable" && value.kind !== "module";
  return isPlain ? classObject(value) : evaluator.instanceOf("type");
}

/**
 * Adjusts the result of `__init__` for `__new__`, which runs first. If `__new__` returns something other than an
 * instance, `__init__` never runs. `__new__` may also solve type arguments that `__init__` leaves unknown.
 */
function applyNewReturnType(
  evaluator: Evaluator,
  type: ClassObject,
  constructed: Instance,
  { signatures, returns }: CallResult,
  args: readonly Argument[],
  options: CallOptions,
): Type {
  if (signatures[0].definition?.binding.name !== "__init__") return returns;
  const method = evaluator.lookup.member(constructed.cls, "__new__")?.target;
  if (
    !(method instanceof Binding) ||
    method.kind !== "function" ||
    !method.ownerClass ||
    isNamed(method.ownerClass, "object")
  )
    return returns;
  const hasUnknownArguments = returns.kind === "instance" && returns.args.some(({ kind }) => kind === "unknown");
  const returnsSelf = overloadsOf(method).every((each) => signatureOf(evaluator, each).returns().kind === "typeVar");
  const newCallable =
    returnsSelf && !hasUnknownArguments ? undefined : bindConstructor(evaluator, type, constructed, method);
  const newResult =
    newCallable?.kind === "callable" ? chooseOverload(evaluator, newCallable.signatures, args, options).returns : any;
  if (isGradual(newResult)) return returns;
  const isInstance =
    newResult.kind === "instance" && evaluator.lookup.hierarchy.mro(newResult.cls).includes(constructed.cls);
  if (isInstance && newResult.cls === constructed.cls && returns.kind === "instance")
    return hasUnknownArguments
      ? instance(
          constructed.cls,
          returns.args.map((arg, index) => (arg.kind === "unknown" ? newResult.args[index] : arg)),
        )
      : returns;
  if (isInstance) return newResult;
  return skipsInit(evaluator, constructed.cls, newResult) ? newResult : returns;
}
