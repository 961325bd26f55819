// How types are made. They never change, and equal ones are the same object (see interning.ts). Users get them as plain
// JSON, through publishing.ts.
import type { Binding } from "../../names/scope.js";
import { detached, intern, internByText } from "./interning.js";
import type {
  AliasReference,
  Callable,
  Instance,
  LiteralValue,
  Measured,
  Parameter,
  ParameterList,
  Parameters,
  Signature,
  Slot,
  Type,
  TypeVariable,
  Unknown,
  Unpacked,
} from "./kinds.js";

export type * from "./kinds.js";

export const anyLiteral = "LiteralString";

const leaf: Measured = { size: 1, hasVariables: false, hasSlots: false };

export const any: Type = { kind: "any", ...leaf };
export const never: Type = { kind: "never", ...leaf };

export const unknown = (reason: string): Unknown => ({ kind: "unknown", reason, ...leaf });

/** The items of `[]`. They fit anything, and give way to any other type. */
export const noItems = unknown("the display is empty, and no type is expected of it");

/** What a variable is while its own type is being worked out. It gives way to any other type too. */
export const circular = unknown("it is defined by itself");

const maxTypeSize = 10_000;

const tooLarge = unknown(`a type has more than ${maxTypeSize} parts`);

function measure(parts: readonly Type[]): Measured {
  let size = 1;
  let hasVariables = false;
  let hasSlots = false;
  for (const part of parts) {
    size += part.size;
    hasVariables ||= part.hasVariables;
    hasSlots ||= part.hasSlots;
  }
  return { size, hasVariables, hasSlots };
}

function made<T extends Type>(keys: readonly object[], parts: readonly Type[], make: (measured: Measured) => T): T {
  return intern(keys, parts, () => make(measure(parts)));
}

/** Parts that are too large together are cut down to unknown ones. */
function bounded(parts: readonly Type[]): readonly Type[] {
  return parts.length === 0 || measure(parts).size <= maxTypeSize ? parts : parts.map(() => tooLarge);
}

// What tells the kinds apart among the keys.
const tags = {
  instance: {},
  tuple: {},
  TypeGuard: {},
  TypeIs: {},
  class: {},
  bare: {},
  union: {},
  variable: {},
  unpacked: {},
  alias: {},
};

export function instance(cls: Binding, given: readonly Type[] = []): Instance {
  const args = bounded(given);
  return made([cls, tags.instance], args, (measured) => ({ kind: "instance", cls, args, ...measured }));
}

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

export function guard(bool: Binding, form: "TypeGuard" | "TypeIs", type: Type): Instance {
  return made([bool, tags[form]], [type], (measured) => ({
    kind: "instance",
    cls: bool,
    args: [],
    guard: { form, type },
    ...measured,
  }));
}

export function tuple(cls: Binding, given: readonly Type[]): Instance {
  const items = spliced(given);
  const [first] = items;
  if (items.length === 1 && first.kind === "unpacked" && first.of.kind === "instance") return first.of;
  // It can hold one stretch of unknown length. With more, only the union of its items is known.
  const isShapeless = items.filter(({ kind }) => kind === "unpacked").length > 1;
  if (measure(items).size > maxTypeSize)
    return instance(cls, [items.every(({ size }) => size === 1) ? union(items.map(elementOf)) : tooLarge]);
  if (isShapeless) return instance(cls, [union(items.map(elementOf))]);
  return made([cls, tags.tuple], items, (measured) => ({
    kind: "instance",
    cls,
    args: [union(items.map(elementOf))],
    items,
    ...measured,
  }));
}

/** The items of a list in which a tuple of a known shape may be unpacked. */
export const spliced = (items: readonly Type[]): Type[] =>
  items.flatMap((item) => (item.kind === "unpacked" && item.of.kind === "instance" ? (item.of.items ?? item) : item));

/** What each of the items that an item stands for is. */
export function elementOf(item: Type): Type {
  if (item.kind !== "unpacked") return item;
  return item.of.kind === "instance" ? (item.of.args.at(0) ?? any) : item.of.kind === "unknown" ? item.of : any;
}

/** A tuple's items, where `tuple[int, ...]` has one that is unpacked. */
export const itemsOf = (type: Type): readonly Type[] => (type.kind === "instance" && type.items) || [unpacked(type)];

export const unpacked = (of: Type): Unpacked =>
  made([of, tags.unpacked], [of], (measured) => ({ kind: "unpacked", of, ...measured }));

export function classObject(of: Type, isBare = false): Type {
  if (of.kind === "union") return union(of.members.map((member) => classObject(member)));
  if (of.kind === "never") return of;
  return made([of, isBare ? tags.bare : tags.class], [of], (measured) => ({
    kind: "class",
    instance: of,
    isBare,
    ...measured,
  }));
}

export const moduleType = (token: { readonly module: string }): Type =>
  intern([token], [], () => ({ kind: "module", module: token.module, ...leaf }));

export const typeVariable = (form: TypeVariable["form"], declaration: Binding, owner: Binding): TypeVariable =>
  intern([owner, declaration, tags.variable], [], () => ({
    kind: "typeVar",
    form,
    declaration,
    owner,
    ...leaf,
    hasVariables: true,
  }));

/** Slots are numbered within one question, so the types that hold them are made once and serve every question. */
export const slot = (variable: TypeVariable, serial: number): Slot =>
  internByText(variable, String(serial), () => ({
    kind: "slot",
    variable,
    size: 1,
    hasVariables: true,
    hasSlots: true,
  }));

export function aliasReference(alias: Binding, given: readonly Type[]): AliasReference {
  const args = bounded(given);
  return made([alias, tags.alias], args, (measured) => ({ kind: "alias", alias, args, ...measured }));
}

/** The types of a `def` are not known until they are asked for, so they may hold anything. */
export function callable(signatures: readonly Signature[], isFunction: boolean, hasSlots = false): Callable {
  return { kind: "callable", signatures, isFunction, size: 1, hasVariables: true, hasSlots };
}

export function parameterList({ parameters, rest }: Parameters, hasSlots = false): ParameterList {
  return { kind: "parameters", parameters, rest, size: 1, hasVariables: true, hasSlots };
}

/** `[int, str]` or `Concatenate[int, P]`. */
export function anonymousParameters(types: readonly Type[], rest?: Type): ParameterList {
  const items = bounded(spliced(types));
  const stretch = items.findIndex(({ kind }) => kind === "unpacked");
  const parameters = items.map((item, index): Parameter => ({
    ...{ name: undefined, type: () => item, hasDefault: false },
    kind: index === stretch ? "varPositional" : "positionalOnly",
  }));
  const parts = rest ? [...items, rest] : items;
  return made([rest ?? never, anonymousParameters], parts, (measured) => ({
    kind: "parameters",
    parameters,
    rest,
    ...measured,
  }));
}

/** `Callable[parameters, returns]`. */
export function anonymousCallable(list: ParameterList, result: Type, binds: readonly Binding[] = []): Callable {
  const [returns] = bounded([result]);
  const { parameters, rest } = list;
  return made([list, anonymousCallable, ...binds], [list, returns], (measured) => ({
    ...{ kind: "callable", signatures: [{ parameters, rest, returns: () => returns, binds }], isFunction: false },
    ...measured,
  }));
}

export const unionMembers = (type: Type): readonly Type[] =>
  type.kind === "union" ? type.members : type.kind === "never" ? [] : [type];

export const isNone = (type: Type): boolean => isBuiltin(type, "NoneType", "types");

export const isBuiltin = (type: Type, name: string, module = "builtins"): boolean =>
  type.kind === "instance" && isNamed(type.cls, name, module);

export const isNamed = (cls: Binding, name: string, module = "builtins"): boolean =>
  cls.name === name && cls.scope === cls.scope.module && cls.scope.module.name === module;

export const isGradual = ({ kind }: Type): boolean => kind === "any" || kind === "unknown";

/** Flat, and without repeats or literals of a class that is there itself. */
export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const distinct = new Set(types.flatMap(unionMembers));
  if (distinct.size > 1) distinct.delete(circular);
  if (distinct.size > 1) distinct.delete(noItems);
  const whole = new Set<Binding>();
  let [firstUnknown, truths]: [Type | undefined, Instance[]] = [undefined, []];
  for (const member of distinct) {
    if (member.kind === "unknown") firstUnknown ??= member;
    else if (member.kind === "instance" && member.literal === undefined && !member.guard && !isEmptyDisplay(member))
      whole.add(member.cls);
    else if (member.kind === "instance" && typeof member.value === "boolean") truths = [...truths, member];
  }
  const members = [...distinct].flatMap((member) => {
    if (member.kind === "unknown") return member === firstUnknown ? member : [];
    if (member.kind !== "instance") return member;
    if ((member.literal !== undefined || isEmptyDisplay(member)) && whole.has(member.cls)) return [];
    return truths.length === 2 && truths.includes(member) ? (member === truths[0] ? instance(member.cls) : []) : member;
  });
  if (members.length < 2) return members.at(0) ?? never;
  if (measure(members).size > maxTypeSize) return tooLarge;
  return made([members[0], tags.union], members, (measured) => ({ kind: "union", members, ...measured }));
}

const isEmptyDisplay = ({ args }: Instance): boolean => args.length > 0 && args.every((arg) => arg === noItems);

export const mapUnion = (type: Type, change: (member: Type) => Type): Type =>
  type.kind === "union" ? union(type.members.map(change)) : change(type);

/** Literals become their classes, inside tuples too. */
export function widened(type: Type): Type {
  return mapUnion(type, (member) => {
    if (member.kind === "unpacked") return unpacked(widened(member.of));
    if (member.kind !== "instance") return member;
    if (member.items) return tuple(member.cls, member.items.map(widened));
    return member.literal === undefined && !member.guard ? member : instance(member.cls);
  });
}
