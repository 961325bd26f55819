// Typed dictionaries: a type for each key.
import type { Field } from "../resolver/records/fields.js";
import { annotationType } from "./annotations.js";
import { type Comparison, Fit, fitAll } from "./assignability.js";
import { isTypedDict, viewFrom } from "./classes.js";
import type { Evaluator } from "./evaluator.js";
import { literalOf } from "./literals.js";
import {
  any,
  callable,
  type Instance,
  type Parameter,
  type Signature,
  type Type,
  typeVariable,
  union,
} from "./model.js";
import { substitute } from "./substitution.js";

export interface Key {
  readonly field: Field;
  readonly type: Type;
  readonly isRequired: boolean;
  readonly isReadOnly: boolean;
}

/** `undefined` for any other type. */
export function keysOf(evaluator: Evaluator, type: Type): ReadonlyMap<string, Key> | undefined {
  if (type.kind !== "instance" || !isTypedDict(evaluator, type.cls)) return undefined;
  const keys = new Map<string, Key>();
  for (const [name, field] of evaluator.lookup.records.fieldsOf(type.cls)) {
    const declared = field.annotation ? annotationType(evaluator, field.annotation) : any;
    keys.set(name, {
      field,
      type: substitute(declared, viewFrom(evaluator, type, field.binding.ownerClass ?? type.cls, type)),
      isRequired: field.default === undefined,
      isReadOnly: field.qualifiers.includes("ReadOnly"),
    });
  }
  return keys;
}

export function fitTypedDict(comparison: Comparison, source: Instance, target: Instance): Fit {
  const { evaluator } = comparison;
  const { records } = evaluator.lookup;
  if (!records.isComplete(source.cls) || !records.isComplete(target.cls)) return Fit.unknown;
  const given = keysOf(evaluator, source);
  return fitAll(keysOf(evaluator, target) ?? [], ([name, wanted]) => {
    const key = given?.get(name);
    if (!key)
      return wanted.isReadOnly && !wanted.isRequired
        ? comparison.fit(evaluator.instanceOf("object"), wanted.type)
        : Fit.no;
    if (wanted.isReadOnly) return wanted.isRequired && !key.isRequired ? Fit.no : comparison.fit(key.type, wanted.type);
    return key.isReadOnly || key.isRequired !== wanted.isRequired
      ? Fit.no
      : comparison.fitBothWays(key.type, wanted.type);
  });
}

const keyedMethods = new Set(["__getitem__", "get", "pop", "setdefault"]);

/** A method that takes a key, with an overload for each one. No stub can say that. */
export function keyedMethod(evaluator: Evaluator, type: Instance, name: string): Type | undefined {
  const keys = keyedMethods.has(name) ? keysOf(evaluator, type) : undefined;
  const fallback = evaluator.lookup.modules.get("typing")?.bindings.get("_T");
  if (!keys || !fallback) return undefined;
  const variable = typeVariable("TypeVar", fallback, fallback);
  const signature = (types: readonly Type[], returns: Type): Signature => ({
    parameters: types.map((each, index): Parameter => ({
      name: ["key", "default"][index],
      kind: "positionalOnly",
      type: () => each,
      hasDefault: false,
    })),
    returns: () => returns,
    binds: [fallback],
  });
  const overloads = (key: Type, value: Type, isThere: boolean): Signature[] => {
    if (name === "__getitem__") return [signature([key], value)];
    if (name === "setdefault") return [signature([key, value], value)];
    const alone = signature([key], name === "get" && !isThere ? union([value, evaluator.none]) : value);
    return [
      alone,
      signature([key, value], value),
      signature([key, variable], isThere ? value : union([value, variable])),
    ];
  };
  const known = [...keys].flatMap(([key, { type, isRequired }]) =>
    overloads(literalOf(evaluator, { literal: "str", value: key }), type, isRequired),
  );
  return callable([...known, ...(name === "get" ? overloads(evaluator.instanceOf("str"), any, false) : [])], false);
}
