// Infers the types of list, set, dictionary and tuple displays, comprehensions and lambdas. The inference is
// bidirectional: each takes on the expected type if it can.
import { declaredParameters, isPositional } from "../../resolver/definitions.js";
import type * as ast from "../../syntax/ast/index.js";
import { stringValue } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";
import { expandAliases } from "../annotations/aliases.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import { signaturesOf } from "../calls/index.js";
import { callMethod, iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asAncestor, asNamedAncestor, isObject } from "../members/classes.js";
import { extraItemsOf, keysOf } from "../members/typed-dicts.js";
import {
  any,
  callable,
  elementOf,
  emptyContainerItem,
  type Instance,
  isGradual,
  itemsOf,
  type Parameter,
  type Signature,
  type Type,
  union,
  unionMembers,
  unknown,
  unpacked,
  widenLiterals,
} from "../model/index.js";
import { Assignability, isAssignable } from "../relations/assignability.js";
import { protocolArgumentsOf } from "../relations/protocols.js";
import { type TypeEnvironment, typeOfExpression } from "./expressions.js";
import { enterComprehension, enterLambda } from "./nested-scopes.js";

/** One item of a display, or for a dictionary a key and a value. Each function infers a type from the expected type. */
type Entry = readonly ((expected?: Type) => Type)[];

const instancesIn = (evaluator: Evaluator, expected: Type | undefined): Instance[] =>
  expected ? unionMembers(expandAliases(evaluator, expected)).filter((member) => member.kind === "instance") : [];

/**
 * For each member of the expected type that the class `module.name` could satisfy, the type arguments that the class
 * would need. For `list` and `Iterable[float] | None`, the result is `[[float]]`.
 */
function expectedArguments(
  evaluator: Evaluator,
  name: string,
  module: string,
  expected: Type | undefined,
): (Type | undefined)[][] {
  const cls = expected && evaluator.classNamed(name, module);
  if (!cls) return [];
  const generic = selfSpecializedInstance(evaluator, cls);
  return instancesIn(evaluator, expected).flatMap((candidate) => {
    const args =
      asAncestor(evaluator, generic, candidate.cls)?.args ?? protocolArgumentsOf(evaluator, cls, candidate.cls);
    const hints = generic.args.map((parameter) => candidate.args[args.indexOf(parameter)] as Type | undefined);
    return hints.some((hint) => hint !== undefined) ? [hints] : [];
  });
}

/**
 * The type arguments of a collection: the expected ones if every item is assignable, or else the union of its items.
 */
function collectionArguments(
  evaluator: Evaluator,
  entries: readonly Entry[],
  width: number,
  choices: readonly (Type | undefined)[][],
): Type[] {
  const column = (index: number, hint: Type | undefined): Type | undefined => {
    const types = entries.map((entry) => entry[index](hint));
    const inferred = types.length > 0 ? union(types.map(widenLiterals)) : emptyContainerItem;
    if (!hint || hint.hasInferenceVariables || hint.kind === "unknown") return inferred;
    const results = [...new Set(types)].map((type) => isAssignable(evaluator, type, hint));
    if (results.includes(Assignability.no)) return undefined;
    // Items that are `Any` or unknown must not be reported as having the expected type.
    return results.every((each) => each === Assignability.yes) ? hint : inferred;
  };
  for (const hints of choices) {
    const args = Array.from({ length: width }, (_, index) => column(index, hints[index]));
    if (args.every((arg) => arg !== undefined)) return args;
  }
  return Array.from({ length: width }, (_, index) => column(index, undefined) ?? emptyContainerItem);
}

function itemEntry(evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr): Entry {
  if (node.kind === "Starred")
    return [() => iteratedType(evaluator, typeOfExpression(evaluator, env, node.value), false)];
  return [(expected) => typeOfExpression(evaluator, env, node, expected)];
}

function pairEntry(evaluator: Evaluator, env: TypeEnvironment, key: ast.Expr | null, value: ast.Expr): Entry {
  if (key) return [key, value].map((node) => (expected?: Type) => typeOfExpression(evaluator, env, node, expected));
  const mapping = typeOfExpression(evaluator, env, value);
  return [
    () => iteratedType(evaluator, callMethod(evaluator, mapping, "keys", []).returns, false),
    () => valuesOf(evaluator, mapping),
  ];
}

/** The type of the values that `**mapping` supplies. */
export function valuesOf(evaluator: Evaluator, mapping: Type): Type {
  return union(
    unionMembers(expandAliases(evaluator, mapping)).map((member) => {
      if (isGradual(member)) return member;
      return (
        asNamedAncestor(evaluator, member, "Mapping", "typing")?.args.at(1) ??
        callMethod(evaluator, member, "__getitem__", [{ type: () => any }]).returns
      );
    }),
  );
}

function collection(evaluator: Evaluator, name: string, entries: readonly Entry[], expected: Type | undefined): Type {
  const choices = expectedArguments(evaluator, name, "builtins", expected);
  return evaluator.instanceOf(name, collectionArguments(evaluator, entries, name === "dict" ? 2 : 1, choices));
}

export function listOrSet(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.List | ast.Set,
  expected: Type | undefined,
): Type {
  return collection(
    evaluator,
    node.kind.toLowerCase(),
    node.elts.map((item) => itemEntry(evaluator, env, item)),
    expected,
  );
}

/** The type of a dictionary display: an expected `TypedDict` if the display satisfies it, and otherwise a `dict`. */
export function dictionary(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Dict,
  expected: Type | undefined,
): Type {
  const typed = instancesIn(evaluator, expected).find((candidate) =>
    satisfiesTypedDict(evaluator, env, node, candidate),
  );
  return (
    typed ??
    collection(
      evaluator,
      "dict",
      node.keys.map((key, index) => pairEntry(evaluator, env, key, node.values[index])),
      expected,
    )
  );
}

function satisfiesTypedDict(
  evaluator: Evaluator,
  env: TypeEnvironment,
  { keys, values }: ast.Dict,
  typedDict: Instance,
): boolean {
  const declared = typedDict.hasInferenceVariables ? undefined : keysOf(evaluator, typedDict);
  if (!declared) return false;
  const extra = extraItemsOf(evaluator, typedDict);
  const supplied = new Map<string | undefined, Type>();
  keys.forEach((key, index) => {
    const name = stringValue(key);
    const type = typeOfExpression(evaluator, env, values[index], (declared.get(name ?? "") ?? extra)?.type);
    const merged = key ? undefined : keysOf(evaluator, type);
    if (merged) for (const [other, entry] of merged) supplied.set(other, entry.type);
    else supplied.set(name, type);
  });
  const isValidItem = ([name, type]: [string | undefined, Type]): boolean => {
    const key = name === undefined ? undefined : (declared.get(name) ?? extra);
    return key !== undefined && isAssignable(evaluator, type, key.type) !== Assignability.no;
  };
  return (
    [...supplied].every(isValidItem) &&
    [...declared].every(([name, { isRequired }]) => !isRequired || supplied.has(name))
  );
}

export function tupleDisplay(
  evaluator: Evaluator,
  env: TypeEnvironment,
  { elts }: ast.Tuple,
  expected: Type | undefined,
): Type {
  const hintsFrom = (candidate: Instance): (Type | undefined)[] => {
    const items = asNamedAncestor(evaluator, candidate, "tuple")?.items;
    if (items) return items.length === elts.length ? items.map(elementOf) : [];
    return elts.map(() => expectedArguments(evaluator, "tuple", "builtins", candidate).at(0)?.[0]);
  };
  const hints = instancesIn(evaluator, expected)
    .map(hintsFrom)
    .find((each) => each.some(Boolean));
  return evaluator.tupleOf(
    elts.flatMap((item, index) => {
      if (item.kind !== "Starred") return typeOfExpression(evaluator, env, item, hints?.[index]);
      const type = typeOfExpression(evaluator, env, item.value);
      const tuple = asNamedAncestor(evaluator, type, "tuple");
      return tuple ? itemsOf(tuple) : unpacked(evaluator.instanceOf("tuple", [iteratedType(evaluator, type, false)]));
    }),
  );
}

type Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp;

export function comprehension(
  evaluator: Evaluator,
  outer: TypeEnvironment,
  node: Comprehension,
  expected: Type | undefined,
): Type {
  const env = enterComprehension(evaluator, outer, node.generators, node);
  if (node.kind === "DictComp")
    return collection(
      evaluator,
      "dict",
      [pairEntry(evaluator, env, node.isUnpacked ? null : node.key, node.isUnpacked ? node.key : node.value)],
      expected,
    );
  const entry = itemEntry(evaluator, env, node.elt);
  if (node.kind !== "GeneratorExp")
    return collection(evaluator, node.kind === "ListComp" ? "list" : "set", [entry], expected);
  const isAsync =
    node.generators.some(({ isAsync }) => isAsync) || [...walk(node.elt)].some(({ kind }) => kind === "Await");
  const name = isAsync ? "AsyncGenerator" : "Generator";
  const choices = expectedArguments(evaluator, name, "typing", expected).filter(([hint]) => hint && !isObject(hint));
  return evaluator.instanceOf(
    name,
    [...collectionArguments(evaluator, [entry], 1, choices), evaluator.none, ...(isAsync ? [] : [evaluator.none])],
    "typing",
  );
}

/** The type of a lambda. Its parameters take their types from the expected callable, or else from their defaults. */
export function lambda(
  evaluator: Evaluator,
  outer: TypeEnvironment,
  node: ast.Lambda,
  expected: Type | undefined,
): Type {
  const written = declaredParameters(node.args, outer.context);
  const required = written.filter((each) => isPositional(each) && !each.default).length;
  const hasEnoughParameters = ({ parameters, rest }: Signature): boolean =>
    rest !== undefined ||
    parameters.some(({ kind }) => kind === "varPositional") ||
    parameters.filter(isPositional).length >= required;
  const expectedSignature = unionMembers(expandAliases(evaluator, expected ?? any))
    .flatMap((member) =>
      member.kind === "callable" || member.kind === "instance" ? signaturesOf(evaluator, member) : [],
    )
    .find(hasEnoughParameters);

  const parameters = written.map((parameter, index): Parameter => {
    const {
      kind,
      node: { arg: name },
    } = parameter;
    const counterpart = isPositional(parameter)
      ? expectedSignature?.parameters.filter(isPositional).at(index)
      : expectedSignature?.parameters.find(
          (each) => each.kind === kind && (kind !== "keywordOnly" || each.name === name),
        );
    const fallback = parameter.default && widenLiterals(typeOfExpression(evaluator, outer, parameter.default.node));
    const type = counterpart?.type() ?? fallback ?? unknown(`nothing tells the type of ${name}`);
    return { name, kind, type: () => type, hasDefault: parameter.default !== undefined, declaration: parameter };
  });
  const names = parameters.map(({ name = "", kind, type }): [string, Type] => {
    if (kind === "varPositional") return [name, evaluator.instanceOf("tuple", [elementOf(type())])];
    return [name, kind === "varKeyword" ? evaluator.instanceOf("dict", [evaluator.instanceOf("str"), type()]) : type()];
  });
  if (expectedSignature) outer.lambdas?.set(node, new Map(names));
  const returns = typeOfExpression(
    evaluator,
    enterLambda(outer, node, new Map(names)),
    node.body,
    expectedSignature?.returns(),
  );
  return callable([{ parameters, returns: () => returns, typeVariableScopes: [] }], true);
}
