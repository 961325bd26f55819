// What one name was against what it is: its kind, its calls, its value and its type. A class's insides are in classes.ts.
import { Binding, isDunder } from "../../names/scope.js";
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import { isEnumMember } from "../../types/annotations/literals.js";
import { isNone, type Signature } from "../../types/model/index.js";
import { textOf } from "../../types/printing.js";
import { setterOf } from "../../types/members/method-kind.js";
import { signatureOf } from "../../types/calls/signatures.js";
import type { Release } from "../release.js";
import type { Usage } from "../api-symbol.js";
import { type Callee, callFaults } from "./calls.js";
import type { Counterparts } from "./counterparts.js";
import type { Fault } from "./findings.js";
import { variablesFrom } from "./type-variable-mapping.js";
import { areDifferent, constantValue } from "./values.js";

export function kindInWords({ kind, methodKind, target, type }: Usage): string {
  if (methodKind?.kind === "staticMethod") return "static method";
  if (methodKind?.kind === "classMethod") return "class method";
  const isInClass = target instanceof Binding && target.ownerClass !== undefined;
  if (kind === "variable" && type.kind === "callable" && type.signatures[0]?.definition)
    return isInClass ? "method" : "function";
  if (kind === "variable" && isInClass) return "attribute";
  return kind === "typeAlias" ? "type alias" : kind === "typeVar" ? "type variable" : kind;
}

const isFunction = ({ kind }: Usage): boolean => kind === "function" || kind === "method";

const isValue = ({ kind }: Usage): boolean => kind === "variable" || kind === "property";

export function definitionFaults(
  counterparts: Counterparts,
  was: Usage,
  is: Usage,
  member: Omit<Callee, "hasResult">,
): Fault[] {
  const change = counterparts.attempt(() => kindChange(counterparts, was, is));
  if (change) return [{ reason: "kindChanged", message: change }];
  if (!isFunction(was) && !isValue(was)) return [];
  const isStated = ({ target, isDeclared, type }: Usage): boolean =>
    type.kind !== "class" && (isDeclared || !(target instanceof Binding && target.isInstanceAttribute));
  const hasCalls = isFunction(was) || isFunction(is) || (isStated(was) && isStated(is));
  const calls = hasCalls
    ? callFaults(counterparts, was.signatures, is.signatures, { ...member, hasResult: !is.cls })
    : [];
  if (!isValue(was) || !isValue(is) || calls.length > 0) return calls;

  const read = counterparts.attempt(
    () => valueFault(counterparts, was, is, member) ?? typeFault(counterparts, was, is, member),
  );
  const setters = counterparts.attempt(() => [setterIn(counterparts.older, was), setterIn(counterparts.newer, is)]);
  const written = setters ? callFaults(counterparts, setters[0], setters[1], { ...member, hasResult: false }) : [];
  return [...(read ? [read] : []), ...written];
}

/** Why what users did with the old one fails with the new one, whatever their types and parameters. */
function kindChange(counterparts: Counterparts, was: Usage, is: Usage): string | undefined {
  const { older, newer } = counterparts;
  if (!keepsKind(counterparts, was, is)) return `The ${kindInWords(was)} became ${withArticle(kindInWords(is))}.`;
  if (was.isSettable && is.isSettable === false) return `The ${kindInWords(was)} is now read-only.`;
  return isMember(older, was) && !isMember(newer, is) ? "It is no longer a member of the enum." : undefined;
}

const withArticle = (noun: string): string => `${noun.startsWith("a") ? "an" : "a"} ${noun}`;

const isMember = ({ lookup }: Release, { target }: Usage): boolean =>
  target instanceof Binding && isEnumMember(lookup, target);

function keepsKind(counterparts: Counterparts, was: Usage, is: Usage): boolean {
  // A variable of which nothing is known may hold anything.
  const mayBeAnything = is.kind === "variable" && is.isCallable === undefined;
  switch (was.kind) {
    case "module":
      return is.kind === "module" || mayBeAnything;
    case "class":
      return is.cls !== undefined || mayBeAnything || (is.kind === "variable" && is.type.kind === "class");
    case "typeAlias":
    case "typeVar":
      return !isFunction(is) && is.kind !== "module";
    case "function":
    case "method":
      if (is.cls) return was.signatures.length > 0 && was.signatures.every((each) => isMadeBy(counterparts, each, is));
      // Only these can be called on the class itself.
      if (was.methodKind && was.methodKind.kind !== "method" && is.methodKind?.kind === "method") return false;
      if (is.kind === "property") return is.isCallable === true;
      return isFunction(is) || (is.kind === "variable" && (is.isCallable !== false || was.isCallable === false));
    case "property":
    case "variable": {
      if (is.kind === "module") return was.isCallable === undefined;
      if (!isFunction(is) && is.kind !== "class") return true;
      const isData = was.kind === "property" || (was.target instanceof Binding && was.target.isInstanceAttribute);
      // `None` holds the place of what is not there yet.
      return (
        was.isCallable === true ||
        is.isCallable === false ||
        (!isData && (was.isCallable ?? true)) ||
        (!isData && isNone(was.type))
      );
    }
  }
}

/** A class can stand for a function that was declared to give one of its instances. */
function isMadeBy(counterparts: Counterparts, { returns }: Signature, { type }: Usage): boolean {
  const result = counterparts.carry(returns(), variablesFrom(new Map()));
  return (
    type.kind === "class" && isAssignable(counterparts.newer.evaluator, type.instance, result) >= Assignability.gradual
  );
}

function valueFault(
  { older, newer }: Counterparts,
  was: Usage,
  is: Usage,
  { name }: Pick<Callee, "name">,
): Fault | undefined {
  if (!(was.target instanceof Binding) || !(is.target instanceof Binding)) return undefined;
  const isEnumerated = isMember(older, was);
  // Such names as `__version__` describe the release itself.
  if (!isEnumerated && (!was.qualifiers.includes("Final") || isDunder(name))) return undefined;
  const [before, after] = [constantValue(older.evaluator, was.target), constantValue(newer.evaluator, is.target)];
  if (!before || !after || (before.isCollection && !isEnumerated) || !areDifferent(before, after)) return undefined;
  return { reason: "valueChanged", message: `Its value was ${before.text}, and is now ${after.text}.` };
}

function typeFault(
  counterparts: Counterparts,
  was: Usage,
  is: Usage,
  { fixed }: Pick<Callee, "fixed">,
): Fault | undefined {
  const { older, newer } = counterparts;
  const areFunctions = was.type.kind === "callable" && is.type.kind === "callable";
  if (!was.isDeclared || !is.isDeclared || areFunctions) return undefined;
  if (isAssignable(newer.evaluator, is.type, counterparts.carry(was.type, variablesFrom(fixed))) !== Assignability.no)
    return undefined;
  const [before, after] = [textOf(older.evaluator, was.type), textOf(newer.evaluator, is.type)];
  return { reason: "typeWidened", message: `Its type was ${before}, and is now ${after}.` };
}

/** What may be assigned, as a call with one argument. Only a type that needs no class's arguments is judged. */
function setterIn({ evaluator }: Release, { methodKind }: Usage): Signature[] {
  const setter = methodKind?.kind === "property" && methodKind.function && setterOf(methodKind.function);
  const signature = setter ? signatureOf(evaluator, setter) : undefined;
  const value = signature?.parameters.at(1);
  if (!signature || !value || value.type().hasTypeVariables) return [];
  return [{ ...signature, parameters: [{ ...value, kind: "positionalOnly", hasDefault: false }] }];
}
