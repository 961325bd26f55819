// Reduces a name to what users can do with it, however it was defined: read it, assign to it, or call it.
import type { Describer } from "../describe/describer.js";
import type { DescriptionKind } from "../describe/description.js";
import { Binding } from "../names/scope.js";
import { declaredType } from "../resolver/declarations.js";
import { isStarred, overloadsOf } from "../resolver/definitions.js";
import type { Target } from "../resolver/found.js";
import { contextOf } from "../resolver/lexical-scopes.js";
import { withoutQualifiers } from "../resolver/qualifiers.js";
import type { Qualifier } from "../resolver/special-forms.js";
import { asCallable, signaturesOf } from "../types/calls/index.js";
import { signatureOf } from "../types/calls/signatures.js";
import type { Evaluator } from "../types/evaluator.js";
import { classValue, valueType } from "../types/inference/variables.js";
import { isWritable } from "../types/members/classes.js";
import { bindMember } from "../types/members/descriptors.js";
import { attributeOf, instanceAttribute, upperBound } from "../types/members/index.js";
import type { MethodKind } from "../types/members/method-kind.js";
import { keysOf } from "../types/members/typed-dicts.js";
import {
  callable,
  type Instance,
  isGradual,
  never,
  type Signature,
  type Type,
  unionMembers,
  unknown,
} from "../types/model/index.js";

/** A module's or a class's member, as the code that uses it sees it. */
export interface ApiSymbol {
  /** An alias of a module or a class has the kind `"module"` or `"class"`. */
  readonly kind: DescriptionKind;
  readonly target: Target;
  /** The class that the name stands for, perhaps with type arguments: `list` for `Pots = list[Pot]`. */
  readonly cls: Binding | undefined;
  readonly methodKind: MethodKind | undefined;
  /** The type that reading the name gives. */
  readonly type: Type;
  /** Whether the author declared `type`. A type that is inferred from an initial value promises nothing to users. */
  readonly isDeclared: boolean;
  readonly qualifiers: readonly Qualifier[];
  /** Whether it can be assigned to. `undefined` unless it is a property or an attribute of a class. */
  readonly isSettable: boolean | undefined;
  /** `undefined` if the type does not say. */
  readonly isCallable: boolean | undefined;
  /** The call signatures, with `self` or `cls` already bound. Empty if they are not known. */
  readonly signatures: readonly Signature[];
}

/** The attribute access `self.name` through which a class's member is read. */
export interface MemberAccess {
  readonly self: Instance;
  readonly name: string;
}

/** Works out what users can do with `target`. For a member of a class, pass `access`. */
export function apiSymbolOf(describer: Describer, target: Target, access?: MemberAccess): ApiSymbol {
  const { lookup, evaluator } = describer;
  const binding = target instanceof Binding ? target : undefined;
  const finalTarget = lookup.types.finalTarget(target);
  const cls = lookup.types.classOf(target);
  // In a class body, `error_class = ValueError` is a configurable attribute, and not an alias of the class.
  const isClassAlias =
    binding && !access && cls && lookup.types.asClass(lookup.types.followPlainAlias(binding) ?? binding) === cls;
  const kind = finalTarget instanceof Binding ? (isClassAlias ? "class" : describer.kindOf(target)) : "module";
  const methodKind = binding && describer.methodKindOf(binding);

  const annotation = binding && declaredType(binding);
  const stated = annotation && withoutQualifiers(lookup, { node: annotation, context: contextOf(binding) });
  const qualifiers = stated?.qualifiers ?? [];
  const type = cls ? classValue(evaluator, cls) : access ? memberType(evaluator, access) : valueType(evaluator, target);
  const signatures = signaturesOf(evaluator, type);
  const fn =
    methodKind?.function ??
    (finalTarget instanceof Binding && finalTarget.kind === "function" ? finalTarget : undefined);
  const isWrapped = fn && kind !== "property" && hidesParameters(evaluator, type, signatures);
  const mayBeCalled = unionMembers(upperBound(evaluator, type)).some((each) => asCallable(evaluator, each) !== never);
  const isVariable = access && binding && kind === "variable";
  return {
    ...{ kind, target: kind === "module" ? finalTarget : target, cls, methodKind, type, qualifiers },
    isDeclared: kind === "property" || stated?.type !== undefined,
    // Adding `Final` does not count as making it read-only: only type checkers enforce it, and it mostly marks a
    // variable that was always a constant.
    isSettable: isVariable
      ? isWritable(evaluator, binding) || qualifiers.includes("Final")
      : kind === "property"
        ? methodKind?.isSettable
        : undefined,
    isCallable: signatures.length > 0 || cls ? true : mayBeCalled ? undefined : false,
    signatures: isWrapped ? wrappedSignatures(evaluator, fn, signatures[0], access) : signatures,
  };
}

function memberType(evaluator: Evaluator, { self, name }: MemberAccess): Type {
  const member = keysOf(evaluator, self)?.get(name) ?? instanceAttribute(evaluator, self, name, self);
  return member?.type ?? unknown(`${name} is not found`);
}

/** Whether a decorator takes `*args, **kwargs` and forwards them to the decorated function, as `lru_cache` does. */
function hidesParameters(evaluator: Evaluator, type: Type, signatures: readonly Signature[]): boolean {
  if (signatures.length !== 1 || !signatures[0].parameters.every(isStarred)) return false;
  const { rest } = signatures[0];
  if (type.kind === "callable") return rest !== undefined && isGradual(rest);
  return attributeOf(evaluator, type, "__wrapped__")?.found !== undefined;
}

function wrappedSignatures(
  evaluator: Evaluator,
  fn: Binding,
  { returns }: Signature,
  access: MemberAccess | undefined,
): readonly Signature[] {
  const signatures = overloadsOf(fn).map((definition) => signatureOf(evaluator, definition));
  const declared = callable(signatures, true);
  const type = access ? bindMember(evaluator, declared, fn, access.self) : declared;
  return type.kind === "callable" ? type.signatures.map((signature) => ({ ...signature, returns })) : [];
}
