// Computes `Description.traits`: words such as `abstract` or `final` that classify a class, a variable or a function.
import type { Binding } from "../names/scope.js";
import { assignedValue } from "../resolver/declarations.js";
import type { Lookup } from "../resolver/lookup.js";
import { methodWrapperOf } from "../resolver/method-wrappers.js";
import { qualifiersOf } from "../resolver/qualifiers.js";
import { asTypingName } from "../resolver/special-forms.js";
import { isEnum, isEnumMember } from "../types/annotations/literals.js";
import type { Evaluator } from "../types/evaluator.js";
import { isProtocol, isTypedDict } from "../types/members/classes.js";
import { isNamed } from "../types/model/index.js";
import { decoratorNames, isAbstractMethod } from "./decorators.js";

/** The sorted traits of a binding. `cls` is the class that the binding defines, by a statement or a call, if any. */
export function traitsOf(evaluator: Evaluator, binding: Binding, cls: Binding | undefined): string[] {
  const bindingTraits =
    binding.kind === "variable"
      ? variableTraits(evaluator, binding)
      : binding.kind === "function"
        ? functionTraits(evaluator, binding)
        : undefined;
  const traits: Traits = cls ? Object.assign(classTraits(evaluator, cls), bindingTraits) : (bindingTraits ?? {});
  return Object.keys(traits)
    .filter((trait) => traits[trait])
    .sort();
}

type Traits = Record<string, boolean | undefined>;

const typingDecoratorsOf = ({ lookup }: Evaluator, binding: Binding): (string | undefined)[] =>
  decoratorNames(lookup, binding).map(asTypingName);

function classTraits(evaluator: Evaluator, cls: Binding): Traits {
  const { lookup } = evaluator;
  const { records } = lookup;
  const decorators = typingDecoratorsOf(evaluator, cls);
  const dataclass = records.nearest(cls, "dataclass");
  return {
    abstract: abstractMethodsOf(evaluator, cls).length > 0,
    dataclass: dataclass !== undefined,
    enum: isEnum(lookup, cls),
    exception: lookup.hierarchy.mro(cls).some((ancestor) => isNamed(ancestor, "BaseException")),
    final: decorators.includes("final"),
    frozen: dataclass && records.isFrozen(dataclass),
    namedTuple: records.nearest(cls, "namedTuple") !== undefined,
    protocol: isProtocol(evaluator, cls),
    typeCheckOnly: decorators.includes("type_check_only"),
    typedDict: isTypedDict(evaluator, cls),
  };
}

/**
 * The abstract methods of a class that nothing earlier in its MRO overrides. `@abstractmethod` only has an effect with
 * `ABCMeta` or a protocol, so the list is empty for other classes.
 */
export function abstractMethodsOf(evaluator: Evaluator, cls: Binding): Binding[] {
  const { lookup } = evaluator;
  const mro = lookup.hierarchy.mro(cls);
  const metaclass = lookup.hierarchy.metaclass(cls);
  const enforcesAbstract =
    mro.some((each) => isProtocol(evaluator, each)) ||
    (metaclass && lookup.hierarchy.mro(metaclass).some((each) => isNamed(each, "ABCMeta", "abc")));
  const members = new Map<string, Binding>();
  for (const ancestor of enforcesAbstract ? mro : []) {
    for (const [name, member] of ancestor.members?.bindings ?? [])
      if (!members.has(name) && isInClass(member)) members.set(name, member);
  }
  return [...members.values()].filter((member) => isAbstractMethod(lookup, member));
}

/** Whether a member exists on the class object. Outside a stub, a bare annotation such as `x: int` creates nothing. */
const isInClass = (member: Binding): boolean =>
  !member.isInstanceAttribute &&
  (member.kind !== "variable" ||
    !member.isDeclaration ||
    member.scope.module.isStub ||
    assignedValue(member) !== undefined);

/** Whether a binding is a slot or a `self.x = ...`. `cls.x = ...` in a class method sets no instance attribute. */
const setsOnInstance = (lookup: Lookup, { isInstanceAttribute, method }: Binding): boolean =>
  isInstanceAttribute && !(method && methodWrapperOf(lookup, method.owner) === "classMethod");

function variableTraits({ lookup }: Evaluator, binding: Binding): Traits {
  const { ownerClass, updates } = binding;
  const qualifiers = qualifiersOf(lookup, binding);
  const form = ownerClass && lookup.records.formOf(ownerClass);
  const field = form && lookup.records.fieldsOf(ownerClass).get(binding.name);
  return {
    classVar: qualifiers.includes("ClassVar"),
    enumMember: isEnumMember(lookup, binding),
    final: qualifiers.includes("Final"),
    instance:
      [binding, ...(updates ?? [])].some((each) => setsOnInstance(lookup, each)) ||
      (field && !qualifiers.includes("InitVar")),
    notRequired: form?.kind === "typedDict" && field?.default !== undefined,
    readOnly: qualifiers.includes("ReadOnly"),
  };
}

function functionTraits(evaluator: Evaluator, fn: Binding): Traits {
  const decorators = typingDecoratorsOf(evaluator, fn);
  return {
    enumMember: isEnumMember(evaluator.lookup, fn),
    final: decorators.includes("final"),
    override: decorators.includes("override"),
  };
}
