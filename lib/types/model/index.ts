// The constructors of types, and simple operations on them. Start at kinds.ts, which declares the kinds of type. Types
// are immutable, and equal types are the same object (see interning.ts). substitution.ts replaces their type variables.
// Users get types as plain JSON, through describe/types/publishing.ts.
import type { Binding } from "../../names/scope.js";
import { detached } from "../../support/detached.js";
import { intern, internByText } from "./interning.js";
import type {
  AliasReference,
  Callable,
  Instance,
  LiteralValue,
  TypeFlags,
  Parameter,
  ParameterList,
  Parameters,
  Signature,
  InferenceVariable,
  Type,
  TypeVariable,
  Unknown,
  Unpacked,
} from "./kinds.js";

export type * from "./kinds.js";

/** The `literal` of `LiteralString`, which is modelled as a `str` literal with no particular value. */
export const literalStringMarker = "LiteralString";

const leaf: TypeFlags = { size: 1, hasTypeVariables: false, hasInferenceVariables: false };

export const any: Type = { kind: "any", ...leaf };
export const never: Type = { kind: "never", ...leaf };

/** A type that could not be determined. It behaves like `Any`, but carries the reason. */
export const unknown = (reason: string): Unknown =>
  internByText(leaf, reason, (text) => ({ kind: "unknown", reason: text, ...leaf }));

/** The item type of `[]`. It is assignable to every type, and a union with any other type drops it. */
export const emptyContainerItem: Unknown = {
  kind: "unknown",
  reason: "the display is empty, and no type is expected of it",
  ...leaf,
};

/** The type of a variable while that same type is being inferred. A union with any other type drops it. */
export const cyclePlaceholder: Unknown = { kind: "unknown", reason: "it is defined by itself", ...leaf };

const maxTypeSize = 10_000;

const tooLarge = unknown(`a type has more than ${maxTypeSize} parts`);

function flagsOf(parts: readonly Type[]): TypeFlags {
  let size = 1;
  let hasTypeVariables = false;
  let hasInferenceVariables = false;
  for (const part of parts) {
    size += part.size;
    hasTypeVariables ||= part.hasTypeVariables;
    hasInferenceVariables ||= part.hasInferenceVariables;
  }
  return { size, hasTypeVariables, hasInferenceVariables };
}

function internType<T extends Type>(keys: readonly object[], parts: readonly Type[], make: (flags: TypeFlags) => T): T {
  return intern(keys, parts, () => make(flagsOf(parts)));
}

/** If the parts together exceed the size limit, replaces each of them with an unknown type. */
function withinSizeLimit(parts: readonly Type[]): readonly Type[] {
  return parts.length === 0 || flagsOf(parts).size <= maxTypeSize ? parts : parts.map(() => tooLarge);
}

// Interning keys that tell the kinds of type apart.
const tags = {
  instance: {},
  tuple: {},
  TypeGuard: {},
  TypeIs: {},
  class: {},
  unspecializedClass: {},
  union: {},
  variable: {},
  unpacked: {},
  alias: {},
};

/** An instance of a class, with one type argument for each of its type parameters. */
export function instance(cls: Binding, typeArgs: readonly Type[] = []): Instance {
  const args = withinSizeLimit(typeArgs);
  return internType([cls, tags.instance], args, (flags) => ({ kind: "instance", cls, args, ...flags }));
}

/** A literal type. `text` is the value as it is written in `Literal[...]`. */
export function literal(cls: Binding, text: string, value?: LiteralValue): Instance {
  return internByText(cls, text, (literal) => ({
    kind: "instance",
    cls,
    args: [],
    literal,
    value: typeof value === "string" ? detached(value) : value,
    ...leaf,
  }));
}

/** `TypeGuard[type]` or `TypeIs[type]`, modelled as a `bool` that carries the narrowed type. */
export function guard(bool: Binding, form: "TypeGuard" | "TypeIs", type: Type): Instance {
  return internType([bool, tags[form]], [type], (flags) => ({
    kind: "instance",
    cls: bool,
    args: [],
    guard: { form, type },
    ...flags,
  }));
}

/** A tuple with the given items. `cls` is `builtins.tuple`. */
export function tuple(cls: Binding, rawItems: readonly Type[]): Instance {
  const items = flattenUnpacked(rawItems);
  const [first] = items;
  if (items.length === 1 && first.kind === "unpacked" && first.of.kind === "instance") return first.of;
  // A tuple can have only one variadic part. With more than one, only the union of its items is known.
  const hasUnknownShape = items.filter(({ kind }) => kind === "unpacked").length > 1;
  if (flagsOf(items).size > maxTypeSize)
    return instance(cls, [items.every(({ size }) => size === 1) ? union(items.map(elementOf)) : tooLarge]);
  if (hasUnknownShape) return instance(cls, [union(items.map(elementOf))]);
  return internType([cls, tags.tuple], items, (flags) => ({
    kind: "instance",
    cls,
    args: [union(items.map(elementOf))],
    items,
    ...flags,
  }));
}

/** Splices in the items of each unpacked tuple of known shape, so that `int, *tuple[str, str]` has three items. */
export const flattenUnpacked = (items: readonly Type[]): Type[] =>
  items.flatMap((item) => (item.kind === "unpacked" && item.of.kind === "instance" ? (item.of.items ?? item) : item));

/** The element type of a tuple item: `int` for `*tuple[int, ...]`, and the item itself if it is not unpacked. */
export function elementOf(item: Type): Type {
  if (item.kind !== "unpacked") return item;
  return item.of.kind === "instance" ? (item.of.args.at(0) ?? any) : item.of.kind === "unknown" ? item.of : any;
}

/** The items of a tuple. `tuple[int, ...]` has the single item `*tuple[int, ...]`. */
export const itemsOf = (type: Type): readonly Type[] => (type.kind === "instance" && type.items) || [unpacked(type)];

export const unpacked = (of: Type): Unpacked =>
  internType([of, tags.unpacked], [of], (flags) => ({ kind: "unpacked", of, ...flags }));

/** `type[of]`. It distributes over a union. */
export function classObject(of: Type, isUnspecialized = false): Type {
  if (of.kind === "union") return union(of.members.map((member) => classObject(member)));
  if (of.kind === "never") return of;
  return internType([of, isUnspecialized ? tags.unspecializedClass : tags.class], [of], (flags) => ({
    kind: "class",
    instance: of,
    isUnspecialized,
    ...flags,
  }));
}

/** The type of a module object. `token` is the object that identifies the module, for interning. */
export const moduleType = (token: { readonly module: string }): Type =>
  intern([token], [], () => ({ kind: "module", module: token.module, ...leaf }));

export const typeVariable = (form: TypeVariable["form"], declaration: Binding, owner: Binding): TypeVariable =>
  intern([owner, declaration, tags.variable], [], () => ({
    kind: "typeVar",
    form,
    declaration,
    owner,
    ...leaf,
    hasTypeVariables: true,
  }));

/**
 * An inference variable. Serial numbers restart with each question, so that the types that contain inference variables
 * are interned once and reused by every question.
 */
export const inferenceVariable = (variable: TypeVariable, serial: number): InferenceVariable =>
  internByText(variable, String(serial), () => ({
    kind: "inferenceVar",
    variable,
    size: 1,
    hasTypeVariables: true,
    hasInferenceVariables: true,
  }));

export function aliasReference(alias: Binding, typeArgs: readonly Type[]): AliasReference {
  const args = withinSizeLimit(typeArgs);
  return internType([alias, tags.alias], args, (flags) => ({ kind: "alias", alias, args, ...flags }));
}

/** A callable with the given signatures. Their types are evaluated lazily, so it is assumed to have type variables. */
export function callable(
  signatures: readonly Signature[],
  isFunction: boolean,
  hasInferenceVariables = false,
): Callable {
  return { kind: "callable", signatures, isFunction, size: 1, hasTypeVariables: true, hasInferenceVariables };
}

export function parameterList({ parameters, rest }: Parameters, hasInferenceVariables = false): ParameterList {
  return { kind: "parameters", parameters, rest, size: 1, hasTypeVariables: true, hasInferenceVariables };
}

/** A parameter list without names, such as `[int, str]` or `Concatenate[int, P]`. */
export function anonymousParameters(types: readonly Type[], rest?: Type): ParameterList {
  const items = withinSizeLimit(flattenUnpacked(types));
  const variadicAt = items.findIndex(({ kind }) => kind === "unpacked");
  const parameters = items.map((item, index): Parameter => ({
    ...{ name: undefined, type: () => item, hasDefault: false },
    kind: index === variadicAt ? "varPositional" : "positionalOnly",
  }));
  const parts = rest ? [...items, rest] : items;
  return internType([rest ?? never, anonymousParameters], parts, (flags) => ({
    kind: "parameters",
    parameters,
    rest,
    ...flags,
  }));
}

/** `Callable[parameters, returns]`. */
export function anonymousCallable(
  list: ParameterList,
  result: Type,
  typeVariableScopes: readonly Binding[] = [],
): Callable {
  const [returns] = withinSizeLimit([result]);
  const { parameters, rest } = list;
  return internType([list, anonymousCallable, ...typeVariableScopes], [list, returns], (flags) => ({
    ...{
      kind: "callable",
      signatures: [{ parameters, rest, returns: () => returns, typeVariableScopes }],
      isFunction: false,
    },
    ...flags,
  }));
}

/** The members of a union. `Never` has none, and any other type is its own only member. */
export const unionMembers = (type: Type): readonly Type[] =>
  type.kind === "union" ? type.members : type.kind === "never" ? [] : [type];

export const isNone = (type: Type): boolean => isInstanceOfNamed(type, "NoneType", "types");

/** Whether a type is an instance of exactly the class `module.name`. */
export const isInstanceOfNamed = (type: Type, name: string, module = "builtins"): boolean =>
  type.kind === "instance" && isNamed(type.cls, name, module);

/** Whether a binding is the top-level definition `module.name`. */
export const isNamed = (cls: Binding, name: string, module = "builtins"): boolean =>
  cls.name === name && cls.scope === cls.scope.module && cls.scope.module.name === module;

/** Whether a type is `Any` or unknown. */
export const isGradual = ({ kind }: Type): boolean => kind === "any" || kind === "unknown";

/**
 * Builds a flat union without duplicates. `Literal[1] | int` becomes `int`, and `Literal[True, False]` becomes `bool`.
 */
export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const distinct = new Set(types.flatMap(unionMembers));
  if (distinct.size > 1) distinct.delete(cyclePlaceholder);
  if (distinct.size > 1) distinct.delete(emptyContainerItem);
  const nonLiteralClasses = new Set<Binding>();
  let [firstUnknown, boolLiterals]: [Type | undefined, Instance[]] = [undefined, []];
  for (const member of distinct) {
    if (member.kind === "unknown") firstUnknown ??= member;
    else if (member.kind === "instance" && member.literal === undefined && !member.guard && !isEmptyContainer(member))
      nonLiteralClasses.add(member.cls);
    else if (member.kind === "instance" && typeof member.value === "boolean") boolLiterals = [...boolLiterals, member];
  }
  const members = [...distinct].flatMap((member) => {
    if (member.kind === "unknown") return member === firstUnknown ? member : [];
    if (member.kind !== "instance") return member;
    if ((member.literal !== undefined || isEmptyContainer(member)) && nonLiteralClasses.has(member.cls)) return [];
    return boolLiterals.length === 2 && boolLiterals.includes(member)
      ? member === boolLiterals[0]
        ? instance(member.cls)
        : []
      : member;
  });
  if (members.length < 2) return members.at(0) ?? never;
  if (flagsOf(members).size > maxTypeSize) return tooLarge;
  return internType([members[0], tags.union], members, (flags) => ({ kind: "union", members, ...flags }));
}

const isEmptyContainer = ({ args }: Instance): boolean =>
  args.length > 0 && args.every((arg) => arg === emptyContainerItem);

/** Applies a function to each member of a union, or to the type itself if it is not a union. */
export const mapUnion = (type: Type, change: (member: Type) => Type): Type =>
  type.kind === "union" ? union(type.members.map(change)) : change(type);

/** Whether a type is that of one literal value. `LiteralString` is not. */
export const isLiteral = (type: Type): type is Instance =>
  type.kind === "instance" && type.literal !== undefined && type.literal !== literalStringMarker;

/** Replaces literal types with their classes, also inside tuples. */
export function widenLiterals(type: Type): Type {
  return mapUnion(type, (member) => {
    if (member.kind === "unpacked") return unpacked(widenLiterals(member.of));
    if (member.kind !== "instance") return member;
    if (member.items) return tuple(member.cls, member.items.map(widenLiterals));
    return member.literal === undefined && !member.guard ? member : instance(member.cls);
  });
}

/** An item that is taken out of an empty container is unknown like any other, and no longer gives way in a union. */
export const asOrdinaryType = (type: Type): Type =>
  type === emptyContainerItem ? unknown(emptyContainerItem.reason) : type;

/** The members of a union that pass a test. Any other type counts as a union of one. */
export const filterUnion = (type: Type, keep: (member: Type) => boolean): Type =>
  union(unionMembers(type).filter(keep));

/** An unknown type that is likely to be one of some others. */
export function unknownAmong(reason: string, types: readonly Type[]): Unknown {
  const candidates = union(types.filter((type) => !isGradual(type)));
  const plain = unknown(reason);
  return candidates === never ? plain : intern([candidates, plain], [], () => ({ ...plain, candidates }));
}

/** A type in which each unknown member has given way to its candidates, if it has any. */
export const withCandidates = (type: Type): Type =>
  mapUnion(type, (member) => (member.kind === "unknown" ? (member.candidates ?? member) : member));
