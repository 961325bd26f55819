// The keys of a `TypedDict`, and the methods whose types depend on them.
import { asAnnotationContext, contextOf } from "../../resolver/lexical-scopes.js";
import { withoutQualifiers } from "../../resolver/qualifiers.js";
import type { Field } from "../../resolver/records/fields.js";
import { booleanValue, keywordValue } from "../../syntax/reading/shapes.js";
import { annotationType } from "../annotations/index.js";
import { literalOf, literalString } from "../annotations/literals.js";
import type { Evaluator } from "../evaluator.js";
import {
  any,
  callable,
  instance,
  type Instance,
  never,
  type Parameter,
  type Signature,
  type Type,
  typeVariable,
  union,
} from "../model/index.js";
import { substitute } from "../model/substitution.js";
import { Query } from "../queries.js";
import { areEquivalent } from "../relations/assignability.js";
import { isTypedDict, specializeForBase } from "./classes.js";
import { type Attribute, attributeOf } from "./index.js";

export interface Key {
  readonly field: Field;
  readonly type: Type;
  readonly isRequired: boolean;
  readonly isReadOnly: boolean;
}

const typedDictKeys = new Query<Instance, ReadonlyMap<string, Key>>();

/** The keys of a `TypedDict`, with their specialized types. Returns `undefined` for any other type. */
export function keysOf(evaluator: Evaluator, type: Type): ReadonlyMap<string, Key> | undefined {
  if (type.kind !== "instance" || !isTypedDict(evaluator, type.cls)) return undefined;
  return evaluator.query(
    typedDictKeys,
    type,
    () => new Map(),
    () => readKeys(evaluator, type),
  );
}

function readKeys(evaluator: Evaluator, type: Instance): ReadonlyMap<string, Key> {
  const keys = new Map<string, Key>();
  for (const [name, field] of evaluator.lookup.records.fieldsOf(type.cls)) {
    const declared = field.annotation ? annotationType(evaluator, field.annotation) : any;
    keys.set(name, {
      field,
      type: substitute(declared, specializeForBase(evaluator, type, field.binding.ownerClass ?? type.cls, type)),
      isRequired: field.default === undefined,
      isReadOnly: field.qualifiers.includes("ReadOnly"),
    });
  }
  return keys;
}

/** The type and the qualifiers of a key, or of the extra items. */
export type TypedDictItem = Omit<Key, "field">;

/**
 * The `extra_items` of a `TypedDict` (PEP 728), which covers its unlisted keys. With `closed=True` the type is `Never`.
 */
export function extraItemsOf(evaluator: Evaluator, type: Type): TypedDictItem | undefined {
  if (type.kind !== "instance" || !isTypedDict(evaluator, type.cls)) return undefined;
  const { lookup } = evaluator;
  for (const cls of lookup.hierarchy.mro(type.cls)) {
    const header = lookup.hierarchy.header(cls);
    if (booleanValue(keywordValue(header, "closed"))) return { type: never, isRequired: false, isReadOnly: false };
    const node = keywordValue(header, "extra_items");
    if (!node) continue;
    const written = { node, context: asAnnotationContext(contextOf(cls)) };
    return {
      type: substitute(annotationType(evaluator, written), specializeForBase(evaluator, type, cls, type)),
      isRequired: false,
      isReadOnly: withoutQualifiers(lookup, written).qualifiers.includes("ReadOnly"),
    };
  }
  return undefined;
}

/** The `**kwargs` parameter that accepts the extra items of a `TypedDict`, if it allows any. */
export function extraParameters(evaluator: Evaluator, type: Type): Parameter[] {
  const extra = extraItemsOf(evaluator, type)?.type ?? never;
  return extra === never ? [] : [{ name: "kwargs", kind: "varKeyword", type: () => extra, hasDefault: false }];
}

/**
 * A `TypedDict` that is closed or has `extra_items`, as a `Mapping` of its value types. If every key can be set and
 * deleted, and all have the same type, it is a `dict`.
 */
export function asMapping(evaluator: Evaluator, type: Instance): Instance | undefined {
  const extra = extraItemsOf(evaluator, type);
  if (!extra) return undefined;
  const items = [...(keysOf(evaluator, type)?.values() ?? []), extra];
  const isDictLike = items.every(
    (item) => !item.isRequired && !item.isReadOnly && areEquivalent(evaluator, item.type, extra.type),
  );
  const cls = isDictLike ? evaluator.classNamed("dict") : evaluator.classNamed("Mapping", "typing");
  return cls && instance(cls, [evaluator.instanceOf("str"), union(items.map((item) => item.type))]);
}

const mappingMethods = new Set(["items", "values", "popitem", "clear"]);

/** Looks up a method such as `values` on the `Mapping` or `dict` that {@link asMapping} gives for a `TypedDict`. */
export function mappingMethod(evaluator: Evaluator, type: Instance, name: string): Attribute | undefined {
  const mapping = mappingMethods.has(name) ? asMapping(evaluator, type) : undefined;
  return mapping && attributeOf(evaluator, mapping, name);
}

const keyedMethods = new Set(["__getitem__", "get", "pop", "setdefault"]);

/** Synthesizes a `TypedDict` method such as `get`, with an overload for each key. No stub can express these. */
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
    typeVariableScopes: [fallback],
  });
  const overloads = (key: Type, value: Type, isAlwaysPresent: boolean): Signature[] => {
    if (name === "__getitem__") return [signature([key], value)];
    if (name === "setdefault") return [signature([key, value], value)];
    const alone = signature([key], name === "get" && !isAlwaysPresent ? union([value, evaluator.none]) : value);
    return [
      alone,
      signature([key, value], value),
      signature([key, variable], isAlwaysPresent ? value : union([value, variable])),
    ];
  };
  // A read-only key can be neither set nor removed, and a required key cannot be removed.
  const isAllowed = ({ isReadOnly, isRequired }: TypedDictItem): boolean =>
    name === "pop" ? !isReadOnly && !isRequired : name !== "setdefault" || !isReadOnly;
  const known = [...keys].flatMap(([key, item]) =>
    isAllowed(item) ? overloads(literalOf(evaluator, { literal: "str", value: key }), item.type, item.isRequired) : [],
  );
  const str = evaluator.instanceOf("str");
  const extra = extraItemsOf(evaluator, type)?.type;
  if (!extra && name !== "get" && known.length === 0) return undefined;
  if (!extra) return callable([...known, ...(name === "get" ? overloads(str, any, false) : [])], false);
  const unlisted = extra === never ? [] : overloads(literalString(evaluator), extra, false);
  const all = union([...[...keys.values()].map((key) => key.type), extra]);
  return callable([...known, ...unlisted, ...overloads(str, all, false)], false);
}
