// Narrowing by a value: truth, `is` and `==`, `in`, and the length of a tuple.
import type { Binding } from "../../../names/scope.js";
import { remember } from "../../../support/memoize.js";
import type * as ast from "../../../syntax/ast/index.js";
import { expandAliases } from "../../annotations/aliases.js";
import { literalOf, expandToLiterals } from "../../annotations/literals.js";
import { narrowByTruthiness } from "../../calls/operators.js";
import { iteratedType } from "../../calls/special-methods.js";
import type { Evaluator } from "../../evaluator.js";
import { asNamedAncestor, isObject } from "../../members/classes.js";
import { upperBound } from "../../members/index.js";
import { extraItemsOf, keysOf } from "../../members/typed-dicts.js";
import {
  any,
  isLiteral,
  elementOf,
  filterUnion,
  type Instance,
  isInstanceOfNamed,
  isGradual,
  isNone,
  itemsOf,
  mapUnion,
  never,
  type Type,
  union,
  unionMembers,
} from "../../model/index.js";
import { Assignability, isAssignable } from "../../relations/assignability.js";
import { narrowByClassIdentity } from "./classes.js";

export function narrowByTruth(evaluator: Evaluator, type: Type, isTrue: boolean): Type {
  return mapUnion(narrowByTruthiness(evaluator, type, isTrue), (member) =>
    isInstanceOfNamed(member, "bool") ? literalOf(evaluator, { literal: "bool", value: isTrue }) : member,
  );
}

export const isLiteralUnion = (type: Type): boolean =>
  unionMembers(type).every((member) => isLiteral(member) || isNone(member));

/** Whether a type has exactly one value, so that `is` can tell it apart. */
const isSingleton = (type: Type): boolean =>
  isNone(type) ||
  isInstanceOfNamed(type, "EllipsisType", "types") ||
  (isLiteral(type) && typeof type.value !== "string" && typeof type.value !== "number");

/** Narrows by `x is value` or `x == value`. */
export function narrowByValue(
  evaluator: Evaluator,
  type: Type,
  value: Type,
  isIdentity: boolean,
  isTrue: boolean,
): Type {
  if (isIdentity && value.kind === "class") return narrowByClassIdentity(evaluator, type, value, isTrue);
  if (value.kind === "instance" && (isSingleton(value) || isLiteral(value)))
    return isTrue
      ? onlyValue(evaluator, type, value, isIdentity || isNone(value))
      : withoutValues(evaluator, type, [value]);
  // What equals a value that cannot be `None` is not `None` either.
  const mayBeNone = isAssignable(evaluator, evaluator.none, upperBound(evaluator, value)) !== Assignability.no;
  return isTrue && !mayBeNone && type.kind === "union" ? filterUnion(type, (member) => !isNone(member)) : type;
}

/** Without `isIdentity`, a member of another class may still equal the value, by its own `__eq__`. */
function onlyValue(evaluator: Evaluator, type: Type, value: Instance, isIdentity: boolean): Type {
  return mapUnion(type, (member) => {
    if (member.kind === "instance" && member.cls === value.cls)
      return !isLiteral(member) || member.literal === value.literal ? value : never;
    if (!isIdentity) return isNone(member) || (isLiteral(member) && !isNumber(member)) ? never : member;
    if (isAssignable(evaluator, value, upperBound(evaluator, member)) === Assignability.no) return never;
    return member.kind === "typeVar" && !isNone(value) ? member : value;
  });
}

/** `1 == True` holds, though their classes differ. */
const isNumber = (type: Type): boolean => isInstanceOfNamed(type, "int") || isInstanceOfNamed(type, "bool");

function withoutValues(evaluator: Evaluator, type: Type, values: readonly Instance[]): Type {
  const textsByClass = new Map<Binding, Set<string | undefined>>();
  for (const { cls, literal } of values) remember(textsByClass, cls, () => new Set()).add(literal);
  return mapUnion(type, (member) => {
    const texts = member.kind === "instance" ? textsByClass.get(member.cls) : undefined;
    if (!texts) return member;
    const options = expandToLiterals(evaluator, member) ?? [member];
    return union(options.filter((each) => each.kind !== "instance" || !texts.has(each.literal)));
  });
}

/** Narrows by `x in container`. */
export function narrowByMembership(evaluator: Evaluator, type: Type, container: Type, isTrue: boolean): Type {
  const items = asNamedAncestor(evaluator, container, "tuple")?.items;
  if (!isTrue) {
    // Only a tuple of known items says which values are surely in it.
    const values = (items ?? []).filter((item): item is Instance => isLiteral(item) || isNone(item));
    return withoutValues(evaluator, type, values);
  }
  const isBuiltinContainer =
    container.kind === "instance" && container.args.length > 0 && container.cls.scope.module.isStub;
  const item = isBuiltinContainer ? expandAliases(evaluator, iteratedType(evaluator, container, false)) : any;
  if (unionMembers(item).some((each) => isGradual(each) || isObject(each)) || item === never) return type;
  const fits = (source: Type, target: Type): boolean => isAssignable(evaluator, source, target) !== Assignability.no;
  const narrowed = mapUnion(type, (member) => {
    if (isGradual(member) || fits(member, item)) return member;
    const candidates = filterUnion(item, (each) => fits(each, member));
    // Classes that are not related may still compare equal, but `None` and a literal are only themselves.
    return candidates !== never || isNone(member) || isLiteral(member)
      ? candidates
      : isLiteralUnion(item)
        ? never
        : member;
  });
  return narrowed === never ? type : narrowed;
}

/** Narrows a union of typed dictionaries by `"key" in x`. */
export function narrowByKey(evaluator: Evaluator, type: Type, key: string, isTrue: boolean): Type {
  if (type.kind !== "union") return type;
  return filterUnion(type, (member) => {
    const keys = keysOf(evaluator, member);
    return (
      !keys || (isTrue ? keys.has(key) || extraItemsOf(evaluator, member)?.type !== never : !keys.get(key)?.isRequired)
    );
  });
}

const lengthTests: Partial<Record<ast.CompareOperator, (length: number, limit: number) => boolean>> = {
  Eq: (length, limit) => length === limit,
  NotEq: (length, limit) => length !== limit,
  Lt: (length, limit) => length < limit,
  LtE: (length, limit) => length <= limit,
  Gt: (length, limit) => length > limit,
  GtE: (length, limit) => length >= limit,
};

// A longer tuple is not worth writing out.
const maxSpelledLength = 32;

/** Narrows by `len(x) == 2` and the other comparisons. */
export function narrowByLength(
  evaluator: Evaluator,
  type: Type,
  op: ast.CompareOperator,
  limit: number,
  holds: boolean,
): Type {
  const test = lengthTests[op];
  if (!test) return type;
  const isExact = holds ? op === "Eq" : op === "NotEq";
  return mapUnion(type, (member) => {
    const tuple = asNamedAncestor(evaluator, member, "tuple");
    if (!tuple) return member;
    const items = itemsOf(tuple);
    if (items.every(({ kind }) => kind !== "unpacked")) return test(items.length, limit) === holds ? member : never;
    const exact = isExact && tuple === member && limit <= maxSpelledLength ? itemsOfLength(items, limit) : undefined;
    return exact === undefined ? member : exact ? evaluator.tupleOf(exact) : never;
  });
}

/**
 * The items of a tuple with an unbounded part, when it has a given length. It is `null` if the tuple is always longer,
 * and `undefined` if that part is a `TypeVarTuple`.
 */
export function itemsOfLength(items: readonly Type[], length: number): Type[] | null | undefined {
  const variadicAt = items.findIndex(({ kind }) => kind === "unpacked");
  const variadic = items[variadicAt];
  if (variadic.kind !== "unpacked" || variadic.of.kind !== "instance") return undefined;
  const count = length - items.length + 1;
  return count < 0 ? null : items.toSpliced(variadicAt, 1, ...Array<Type>(count).fill(elementOf(variadic)));
}
