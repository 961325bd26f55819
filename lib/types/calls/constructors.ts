// Evaluates calls of classes, through the metaclass's `__call__`, `__new__` and `__init__`.
import { Binding } from "../../names/scope.js";
import { definitionsOf, isStarred, overloadsOf } from "../../resolver/definitions.js";
import { typingName } from "../../resolver/special-forms.js";
import { enumMembersOf } from "../annotations/literals.js";
import { ownInstance } from "../annotations/type-variables.js";
import { type Evaluator, Query } from "../evaluator.js";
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
import { Assignability, isAssignable } from "../relations/assignability.js";
import type { Argument } from "./argument-matching.js";
import type { CallOptions } from "./call-binding.js";
import { type CallResult, chooseOverload, withoutCall } from "./index.js";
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
      const made = constructedInstance(evaluator, type);
      if (!made) return isGradual(type.instance) ? type.instance : unknown("the class is not known");
      const method = constructorMethodOf(evaluator, made.cls);
      return method
        ? bindConstructor(evaluator, type, made, method)
        : unknown(`${made.cls.definedAs} has a base that is not known`);
    },
  );
}

/**
 * The instance that a call creates. An unspecialized generic class keeps its type parameters, for the call to solve.
 */
function constructedInstance(
  evaluator: Evaluator,
  { instance: own, isUnspecialized }: ClassObject,
): Instance | undefined {
  const type = upperBound(evaluator, own);
  if (type.kind !== "instance") return undefined;
  return isUnspecialized ? ownInstance(evaluator, type.cls) : type;
}

/** Whether a method takes only `(*args, **kwargs)`, and so says nothing about the arguments that it passes on. */
function onlyForwardsArguments(method: Binding): boolean {
  return (
    method.kind === "function" &&
    overloadsOf(method).every(({ parameters }) => {
      const own = parameters.length > 0 && isStarred(parameters[0]) ? parameters : parameters.slice(1);
      return own.length === 2 && own.every(isStarred);
    })
  );
}

/**
 * Whether a return type is something other than an instance of the class, so that `__init__` does not run. A plain
 * `Any` and the name of a base class are treated as loose ways to write `Self`.
 */
function isOtherThan({ lookup }: Evaluator, cls: Binding, type: Type): boolean {
  const { hierarchy } = lookup;
  const isOwn = (member: Type): boolean =>
    member.kind === "instance"
      ? hierarchy.mro(member.cls).includes(cls) || hierarchy.mro(cls).includes(member.cls)
      : member.kind === "typeVar" || member.kind === "unknown";
  return type.kind === "never" || (type.kind !== "any" && !unionMembers(type).every(isOwn));
}

/**
 * The method that determines a constructor's signature: the metaclass's `__call__`, or else a `__new__` that returns
 * something other than an instance, or else the nearest `__init__` or `__new__`.
 */
function constructorMethodOf(evaluator: Evaluator, cls: Binding): Binding | undefined {
  const { lookup } = evaluator;
  const { hierarchy, records } = lookup;
  const metaclass = hierarchy.metaclass(cls);
  const call = metaclass && lookup.member(metaclass, "__call__")?.target;
  const makesOther = (method: Binding): boolean =>
    method.kind === "function" &&
    overloadsOf(method).every((each) => isOtherThan(evaluator, cls, signatureOf(evaluator, each).returns()));
  if (call instanceof Binding && call.kind === "function" && (!onlyForwardsArguments(call) || makesOther(call)))
    return call;
  const maker = lookup.member(cls, "__new__")?.target;
  if (maker instanceof Binding && makesOther(maker)) return maker;

  const known = hierarchy.knownAncestors(cls);
  let passing: Binding | undefined;
  for (const [index, ancestor] of hierarchy.mro(cls).entries()) {
    if (index >= known) return undefined;
    if (passing && isNamed(ancestor, "object")) break;
    for (const name of ["__init__", "__new__"]) {
      const isReplaced = name === "__init__" && records.replacesInit(ancestor);
      const own = isReplaced ? records.synthesized(ancestor, name) : lookup.ownMember(ancestor, name, index > 0);
      const target = own && lookup.follow(own);
      const method = target && lookup.types.followAlias(target).target;
      if (!(method instanceof Binding)) continue;
      if (!onlyForwardsArguments(method)) return method;
      passing ??= method;
    }
    if (records.hasUnknownInit(ancestor)) return undefined;
  }
  return passing;
}

function bindConstructor(evaluator: Evaluator, type: ClassObject, made: Instance, method: Binding): Type {
  const { lookup } = evaluator;
  const { cls } = made;
  const result = type.instance.kind === "typeVar" ? type.instance : made;
  const typeVariableScopes = (signature: Signature): Binding[] => [
    ...signature.typeVariableScopes,
    ...(type.isUnspecialized ? [cls] : []),
  ];
  if (method.kind !== "function") return unknown(`${method.definedAs} is no function`);
  // If a decorator erases the parameters, the undecorated `def` is more informative.
  const whole = functionType(evaluator, method);
  const keepsParameters =
    whole.kind === "callable" && whole.signatures.every(({ rest, definition }) => definition ?? !rest);
  const declared = keepsParameters
    ? whole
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
  const viewed = substitute(declared, specializeForBase(evaluator, made, method.ownerClass ?? cls, result));
  if (viewed.kind !== "callable") return viewed;
  const overloads = viewed.signatures.map((signature): Signature => {
    const extra = method.isSynthesized ? extraParameters(evaluator, made) : [];
    const open = {
      ...signature,
      parameters: [...signature.parameters, ...extra],
      typeVariableScopes: typeVariableScopes(signature),
    };
    const self = signature.parameters.at(0);
    if (method.name === "__new__") {
      const [first] = self?.written?.annotation
        ? bindReceiver(evaluator, callable([signature], true), classObject(result)).signatures
        : [];
      const usable =
        first && !first.bindingError
          ? first
          : {
              ...signature,
              parameters: self && !isStarred(self) ? signature.parameters.slice(1) : signature.parameters,
            };
      return { ...usable, typeVariableScopes: open.typeVariableScopes };
    }
    // In `def __init__(self: dict[str, V], ...)`, the annotation of `self` is the type that this overload creates.
    const stated = self?.written?.annotation && self.type();
    if (stated?.kind === "instance" && stated.cls === cls && type.isUnspecialized)
      return { ...open, parameters: open.parameters.slice(1), returns: () => stated };
    if (stated?.kind === "instance" && type.isUnspecialized)
      return specializeAnnotatedSelf(evaluator, open, stated, made);
    return { ...bindReceiver(evaluator, callable([open], true), result).signatures[0], returns: () => result };
  });
  return callable(overloads, false);
}

/** Applies the annotated `self` of an inherited `__init__` to the subclass's type parameters that it determines. */
function specializeAnnotatedSelf(
  evaluator: Evaluator,
  signature: Signature,
  stated: Instance,
  made: Instance,
): Signature {
  const own = specializeForBase(evaluator, made, stated.cls, made);
  const reached = ownInstance(evaluator, stated.cls).args.map((parameter) => substitute(parameter, own));
  if (reached.every(({ hasTypeVariables }) => !hasTypeVariables))
    return { ...bindReceiver(evaluator, callable([signature], true), made).signatures[0], returns: () => made };
  const valueOf = (variable: Type): Type | undefined => stated.args[reached.indexOf(variable)];
  return {
    ...signature,
    parameters: signature.parameters.slice(1),
    returns: () => substitute(made, { valueOf, hasInferenceVariables: false }),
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
  const made = constructedInstance(evaluator, type);
  // Even if an unknown base hides the constructor, the call still creates an instance of the class.
  if (callee.kind !== "callable") return withoutCall(made ? type.instance : callee);
  const { signatures } = callee;
  const result = chooseOverload(evaluator, signatures, args, options);
  if (!made) return result;
  const sole = args.length === 1 && args[0].keyword === undefined && !args[0].unpacks ? args[0] : undefined;
  if (sole && isNamed(made.cls, "type")) return { ...result, returns: classOfValue(evaluator, sole.type()) };
  if (
    sole &&
    isTypedDict(evaluator, made.cls) &&
    isAssignable(evaluator, sole.type(type.instance), type.instance) !== Assignability.no
  )
    return withoutCall(type.instance);
  if (result.matched === null) return result;
  if (args.length === 0 && type.isUnspecialized && isNamed(made.cls, "tuple"))
    return { ...result, returns: evaluator.tupleOf([]) };
  if (typingName(made.cls) === "NamedTuple")
    return { ...result, returns: unknown("the class that it makes has no name yet") };
  if (result.returns.kind === "any")
    return { ...result, returns: commonInstance(evaluator, made, signatures, args, options) ?? any };
  return { ...result, returns: applyNewReturnType(evaluator, type, made, result, args, options) };
}

/** When an `Any` argument makes overloads ambiguous, they may still agree on the class and on some type arguments. */
function commonInstance(
  evaluator: Evaluator,
  { cls }: Instance,
  signatures: readonly Signature[],
  args: readonly Argument[],
  options: CallOptions,
): Type | undefined {
  const results = signatures
    .map((signature) => chooseOverload(evaluator, [signature], args, options))
    .flatMap(({ matched, returns }) => (matched === null ? [] : returns));
  const own = results.filter((type): type is Instance => type.kind === "instance" && type.cls === cls);
  if (own.length === 0 || own.length < results.length) return undefined;
  return instance(
    cls,
    own[0].args.map((arg, index) => (!isGradual(arg) && own.every((each) => each.args[index] === arg) ? arg : any)),
  );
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
  made: Instance,
  { signatures, returns }: CallResult,
  args: readonly Argument[],
  options: CallOptions,
): Type {
  if (signatures[0].definition?.binding.name !== "__init__") return returns;
  const method = evaluator.lookup.member(made.cls, "__new__")?.target;
  if (
    !(method instanceof Binding) ||
    method.kind !== "function" ||
    !method.ownerClass ||
    isNamed(method.ownerClass, "object")
  )
    return returns;
  const isOpen = returns.kind === "instance" && returns.args.some(({ kind }) => kind === "unknown");
  const isUsual = overloadsOf(method).every((each) => signatureOf(evaluator, each).returns().kind === "typeVar");
  const own = isUsual && !isOpen ? undefined : bindConstructor(evaluator, type, made, method);
  const first = own?.kind === "callable" ? chooseOverload(evaluator, own.signatures, args, options).returns : any;
  if (isGradual(first)) return returns;
  const isInstance = first.kind === "instance" && evaluator.lookup.hierarchy.mro(first.cls).includes(made.cls);
  if (isInstance && first.cls === made.cls && returns.kind === "instance")
    return isOpen
      ? instance(
          made.cls,
          returns.args.map((arg, index) => (arg.kind === "unknown" ? first.args[index] : arg)),
        )
      : returns;
  if (isInstance) return first;
  return isOtherThan(evaluator, made.cls, first) ? first : returns;
}
