// Compares two versions of one name: its kind, signatures, value and type. Classes are compared in classes.ts and
// members.ts.
import { Binding, isDunder } from "../../names/scope.js";
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import { isEnumMember } from "../../types/annotations/literals.js";
import { isNone, type Signature } from "../../types/model/index.js";
import { declaredType } from "../../resolver/declarations.js";
import { definitionsOf } from "../../resolver/definitions.js";
import { contextOf, type ScopedExpression } from "../../resolver/lexical-scopes.js";
import { seemsToHoldFunction } from "./attributes.js";
import { clipped, typeChangeText } from "./type-differences.js";
import { setterOf } from "../../types/members/method-kind.js";
import { signatureOf } from "../../types/calls/signatures.js";
import type { Release } from "../release.js";
import type { ApiSymbol } from "../api-symbol.js";
import { type Callee, callBreakages } from "./calls.js";
import type { Counterparts } from "./counterparts.js";
import type { Breakage } from "./findings.js";
import { mapperFrom } from "./type-variable-mapping.js";
import { areDifferent, constantValue } from "./values.js";

/** The noun for a symbol in messages, such as `"class method"` or `"attribute"`. */
export function kindText({ kind, methodKind, target, type }: ApiSymbol): string {
  if (methodKind?.kind === "staticMethod") return "static method";
  if (methodKind?.kind === "classMethod") return "class method";
  const isInClass = target instanceof Binding && target.ownerClass !== undefined;
  if (kind === "variable" && type.kind === "callable" && type.signatures[0]?.definition)
    return isInClass ? "method" : "function";
  if (kind === "variable" && isInClass) return "attribute";
  return kind === "typeAlias" ? "type alias" : kind === "typeVar" ? "type variable" : kind;
}

const isFunction = ({ kind }: ApiSymbol): boolean => kind === "function" || kind === "method";

const isValue = ({ kind }: ApiSymbol): boolean => kind === "variable" || kind === "property";

/** Compares two versions of a symbol. If its kind changed incompatibly, that is the only breakage reported. */
export function definitionBreakages(
  counterparts: Counterparts,
  oldSymbol: ApiSymbol,
  newSymbol: ApiSymbol,
  member: Omit<Callee, "hasResult">,
): Breakage[] {
  const change = counterparts.attempt(() => kindChange(counterparts, oldSymbol, newSymbol));
  if (change) return [{ reason: "kindChanged", message: change }];
  if (!isFunction(oldSymbol) && !isValue(oldSymbol)) return [];
  const isStated = ({ target, isDeclared, type }: ApiSymbol): boolean =>
    type.kind !== "class" && (isDeclared || !(target instanceof Binding && target.isInstanceAttribute));
  const hasCalls = isFunction(oldSymbol) || isFunction(newSymbol) || (isStated(oldSymbol) && isStated(newSymbol));
  const calls = hasCalls
    ? callBreakages(counterparts, oldSymbol.signatures, newSymbol.signatures, { ...member, hasResult: !newSymbol.cls })
    : [];
  if (!isValue(oldSymbol) || !isValue(newSymbol) || calls.length > 0) return calls;

  const read = counterparts.attempt(
    () =>
      valueBreakage(counterparts, oldSymbol, newSymbol, member) ??
      typeBreakage(counterparts, oldSymbol, newSymbol, member),
  );
  const setters = counterparts.attempt(() => [
    setterIn(counterparts.older, oldSymbol),
    setterIn(counterparts.newer, newSymbol),
  ]);
  const written = setters ? callBreakages(counterparts, setters[0], setters[1], { ...member, hasResult: false }) : [];
  return [...(read ? [read] : []), ...written];
}

/**
 * The message for a change that breaks users whatever the types and parameters are, such as a method that became a
 * module.
 */
function kindChange(counterparts: Counterparts, oldSymbol: ApiSymbol, newSymbol: ApiSymbol): string | undefined {
  const { older, newer } = counterparts;
  if (!keepsKind(counterparts, oldSymbol, newSymbol))
    return `The ${kindText(oldSymbol)} became ${withArticle(kindText(newSymbol))}.`;
  if (oldSymbol.isSettable && newSymbol.isSettable === false) return `The ${kindText(oldSymbol)} is now read-only.`;
  return isEnumMemberIn(older, oldSymbol) && !isEnumMemberIn(newer, newSymbol)
    ? "It is no longer a member of the enum."
    : undefined;
}

const withArticle = (noun: string): string => `${noun.startsWith("a") ? "an" : "a"} ${noun}`;

const isEnumMemberIn = ({ lookup }: Release, { target }: ApiSymbol): boolean =>
  target instanceof Binding && isEnumMember(lookup, target);

function keepsKind(counterparts: Counterparts, oldSymbol: ApiSymbol, newSymbol: ApiSymbol): boolean {
  // A variable of unknown type may hold anything.
  const mayBeAnything = newSymbol.kind === "variable" && newSymbol.isCallable === undefined;
  switch (oldSymbol.kind) {
    case "module":
      return newSymbol.kind === "module" || mayBeAnything;
    case "class":
      return (
        newSymbol.cls !== undefined ||
        mayBeAnything ||
        (newSymbol.kind === "variable" && newSymbol.type.kind === "class")
      );
    case "typeAlias":
    case "typeVar":
      return !isFunction(newSymbol) && newSymbol.kind !== "module";
    case "function":
    case "method":
      if (newSymbol.cls)
        return (
          oldSymbol.signatures.length > 0 &&
          oldSymbol.signatures.every((each) => isReturnedBy(counterparts, each, newSymbol))
        );
      // A static method or a class method can be called on the class itself, and an instance method cannot.
      if (oldSymbol.methodKind && oldSymbol.methodKind.kind !== "method" && newSymbol.methodKind?.kind === "method")
        return false;
      if (newSymbol.kind === "property") return newSymbol.isCallable === true;
      return (
        isFunction(newSymbol) ||
        (newSymbol.kind === "variable" && (newSymbol.isCallable !== false || oldSymbol.isCallable === false))
      );
    case "property":
    case "variable": {
      if (newSymbol.kind === "module") return oldSymbol.isCallable === undefined;
      if (!isFunction(newSymbol) && newSymbol.kind !== "class") return true;
      const isData =
        oldSymbol.kind === "property" || (oldSymbol.target instanceof Binding && oldSymbol.target.isInstanceAttribute);
      // `handler = None` is a placeholder, so it may become a function or a class.
      return (
        oldSymbol.isCallable === true ||
        (isFunction(newSymbol) && seemsToHoldFunction(oldSymbol, newSymbol)) ||
        newSymbol.isCallable === false ||
        (!isData && (oldSymbol.isCallable ?? true)) ||
        (!isData && isNone(oldSymbol.type))
      );
    }
  }
}

/** A class can replace a function whose declared return type accepts the instances of that class. */
function isReturnedBy(counterparts: Counterparts, { returns }: Signature, { type }: ApiSymbol): boolean {
  const result = counterparts.translate(returns(), mapperFrom(new Map()));
  return (
    type.kind === "class" && isAssignable(counterparts.newer.evaluator, type.instance, result) >= Assignability.gradual
  );
}

function valueBreakage(
  { older, newer }: Counterparts,
  oldSymbol: ApiSymbol,
  newSymbol: ApiSymbol,
  { name }: Pick<Callee, "name">,
): Breakage | undefined {
  if (!(oldSymbol.target instanceof Binding) || !(newSymbol.target instanceof Binding)) return undefined;
  const isEnumerated = isEnumMemberIn(older, oldSymbol);
  // Names such as `__version__` describe the release itself, so their values are expected to change.
  if (!isEnumerated && (!oldSymbol.qualifiers.includes("Final") || isDunder(name))) return undefined;
  const [before, after] = [
    constantValue(older.evaluator, oldSymbol.target),
    constantValue(newer.evaluator, newSymbol.target),
  ];
  if (!before || !after || (before.isCollection && !isEnumerated) || !areDifferent(before, after)) return undefined;
  return {
    reason: "valueChanged",
    message: `Its value was ${clipped(before.text)}, and is now ${clipped(after.text)}.`,
  };
}

function typeBreakage(
  counterparts: Counterparts,
  oldSymbol: ApiSymbol,
  newSymbol: ApiSymbol,
  { classVariables }: Pick<Callee, "classVariables">,
): Breakage | undefined {
  const { newer } = counterparts;
  const areFunctions = oldSymbol.type.kind === "callable" && newSymbol.type.kind === "callable";
  if (!oldSymbol.isDeclared || !newSymbol.isDeclared || areFunctions) return undefined;
  if (
    isAssignable(
      newer.evaluator,
      newSymbol.type,
      counterparts.translate(oldSymbol.type, mapperFrom(classVariables)),
    ) !== Assignability.no
  )
    return undefined;
  const message = typeChangeText(counterparts, oldSymbol.type, newSymbol.type, {
    breaksBy: "widening",
    whole: (before, after) => `Its type was ${before}, and is now ${after}.`,
    members: (members) => `It may now also be ${members}.`,
    inside: (clause) => `It has another type, ${clause}.`,
  });
  const [before, after] = [annotationOf(oldSymbol), annotationOf(newSymbol)];
  return { reason: "typeWidened", message, expressions: before && after && [before, after] };
}

/** The annotation of a variable, or of a property's result. */
function annotationOf({ target }: ApiSymbol): ScopedExpression | undefined {
  if (!(target instanceof Binding)) return undefined;
  const node = declaredType(target);
  return node ? { node, context: contextOf(target) } : definitionsOf(target).at(0)?.returns;
}

/** A property's setter, as a signature with one parameter. Empty if the value's type has type variables. */
function setterIn({ evaluator }: Release, { methodKind }: ApiSymbol): Signature[] {
  const setter = methodKind?.kind === "property" && methodKind.function && setterOf(methodKind.function);
  const signature = setter ? signatureOf(evaluator, setter) : undefined;
  const value = signature?.parameters.at(1);
  if (!signature || !value || value.type().hasTypeVariables) return [];
  return [{ ...signature, parameters: [{ ...value, kind: "positionalOnly", hasDefault: false }] }];
}
