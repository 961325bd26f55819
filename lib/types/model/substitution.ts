// Replaces type variables with types. All specialization and solving goes through `substitute`.
import type { Binding } from "../../names/scope.js";
import { once, rememberLast } from "../../support/memoize.js";
import {
  aliasReference,
  anonymousCallable,
  anonymousParameters,
  any,
  callable,
  classObject,
  guard,
  type InferenceVariable,
  instance,
  isGradual,
  itemsOf,
  type Parameter,
  parameterList,
  type Parameters,
  type Signature,
  tuple,
  type Type,
  type TypeVariable,
  union,
  unpacked,
} from "./index.js";

export interface Substitution {
  /**
   * The replacement for a variable, or `undefined` to leave it in place. The answer must never change, because
   * signatures are substituted lazily.
   */
  readonly valueOf: (variable: TypeVariable | InferenceVariable) => Type | undefined;
  /** Whether a replacement may contain an inference variable. */
  readonly hasInferenceVariables: boolean;
  /** Whether every inference variable is replaced. */
  readonly solvesAll?: boolean;
}

export function substitutionOf(pairs: ReadonlyMap<TypeVariable | InferenceVariable, Type>): Substitution {
  return {
    valueOf: (variable) => pairs.get(variable),
    hasInferenceVariables: [...pairs.values()].some(({ hasInferenceVariables }) => hasInferenceVariables),
  };
}

/** Pairs type parameters with type arguments. A missing argument is `Any`. */
export const zipTypeArguments = (
  variables: readonly TypeVariable[],
  values: readonly Type[],
): Map<TypeVariable | InferenceVariable, Type> =>
  new Map(variables.map((variable, index) => [variable, values[index] ?? any]));

/** Replaces the type variables in a type. The parts of a named signature are replaced lazily. */
export function substitute(type: Type, substitution: Substitution): Type {
  if (!type.hasTypeVariables) return type;
  const each = (parts: readonly Type[]): Type[] => parts.map((part) => substitute(part, substitution));
  const hasInferenceVariables =
    substitution.hasInferenceVariables || (type.hasInferenceVariables && !substitution.solvesAll);
  switch (type.kind) {
    case "typeVar":
    case "inferenceVar":
      return substitution.valueOf(type) ?? type;
    case "instance":
      if (type.guard) return guard(type.cls, type.guard.form, substitute(type.guard.type, substitution));
      return type.items ? tuple(type.cls, each(type.items)) : instance(type.cls, each(type.args));
    case "class":
      return classObject(substitute(type.instance, substitution), type.isUnspecialized);
    case "union":
      return union(each(type.members));
    case "unpacked":
      return unpacked(substitute(type.of, substitution));
    case "alias":
      return aliasReference(type.alias, each(type.args));
    case "parameters":
      return asParameterList(substituteParameters(type, substitution), hasInferenceVariables);
    case "callable": {
      const signatures = type.signatures.map((signature) => substituteSignature(signature, substitution));
      const [first] = signatures;
      return signatures.length === 1 && !first.definition && !type.isFunction && isAnonymous(first)
        ? anonymousCallable(asParameterList(first, hasInferenceVariables), first.returns(), first.typeVariableScopes)
        : callable(signatures, type.isFunction, hasInferenceVariables);
    }
    default:
      return type;
  }
}

const isAnonymous = ({ parameters }: Parameters): boolean => parameters.every(({ name }) => name === undefined);

/** Wraps parameters as the value of a `ParamSpec`. A list without names is interned. */
export function asParameterList(list: Parameters, hasInferenceVariables: boolean): Type & { kind: "parameters" } {
  return isAnonymous(list)
    ? anonymousParameters(
        list.parameters.map(({ type }) => type()),
        list.rest,
      )
    : parameterList(list, hasInferenceVariables);
}

export function substituteSignature(signature: Signature, substitution: Substitution): Signature {
  const { returns } = signature;
  const substituted = rememberLast((type: Type) => substitute(type, substitution));
  return {
    ...signature,
    ...substituteParameters(signature, substitution),
    // An inferred result may change while a cycle is being solved, so it is asked for each time.
    returns: () => substituted(returns()),
  };
}

function substituteParameters(list: Parameters, substitution: Substitution): Parameters {
  const parameters = list.parameters.flatMap((parameter): Parameter | Parameter[] => {
    const changed = { ...parameter, type: once(() => substitute(parameter.type(), substitution)) };
    return parameter.kind === "varPositional" ? expandVariadicParameter(changed) : changed;
  });
  const rest = list.rest && substitute(list.rest, substitution);
  if (rest?.kind === "parameters") return { parameters: [...parameters, ...rest.parameters], rest: rest.rest };
  return {
    parameters,
    rest: rest && (isGradual(rest) || rest.kind === "typeVar" || rest.kind === "inferenceVar" ? rest : any),
  };
}

/** Expands `*args: *tuple[int, str]` into two positional parameters. */
function expandVariadicParameter(parameter: Parameter): Parameter[] {
  const type = parameter.type();
  const items = type.kind === "unpacked" ? itemsOf(type.of) : [];
  if (type.kind !== "unpacked" || items.some(({ kind }) => kind === "unpacked")) return [parameter];
  return items.map((item) => ({ name: undefined, kind: "positionalOnly", type: () => item, hasDefault: false }));
}

/** Yields a type and all the types nested in it. The signature of a `def` is skipped, since its types are lazy. */
export function* partsOf(root: Type): Iterable<Type> {
  const pending = [root];
  for (const type of pending) {
    yield type;
    if (type.kind === "instance")
      for (const part of type.items ?? (type.guard ? [type.guard.type] : type.args)) pending.push(part);
    else if (type.kind === "union") for (const member of type.members) pending.push(member);
    else if (type.kind === "alias") for (const arg of type.args) pending.push(arg);
    else if (type.kind === "class") pending.push(type.instance);
    else if (type.kind === "unpacked") pending.push(type.of);
    else if (type.kind === "parameters" || type.kind === "callable") {
      for (const list of type.kind === "callable" ? type.signatures : [type]) {
        if (!isAnonymous(list) || ("definition" in list && list.definition)) continue;
        for (const parameter of list.parameters) pending.push(parameter.type());
        if (list.rest) pending.push(list.rest);
        if ("returns" in list) pending.push(list.returns());
      }
    }
  }
}

/** Makes a callable generic in the type variables of `owners` too, so that each call of it solves them. */
export function generalized(type: Type, owners: readonly Binding[]): Type {
  if (type.kind !== "callable" || owners.length === 0) return type;
  const signatures = type.signatures.map((signature) => ({
    ...signature,
    typeVariableScopes: [...new Set([...signature.typeVariableScopes, ...owners])],
  }));
  return callable(signatures, type.isFunction, type.hasInferenceVariables);
}

/** Whether no part of a type is unknown. */
export function isWhollyKnown(type: Type): boolean {
  for (const part of partsOf(type)) if (part.kind === "unknown") return false;
  return true;
}
