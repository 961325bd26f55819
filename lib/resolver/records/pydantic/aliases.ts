// The keywords under which pydantic accepts a field: its aliases, and those that an alias generator makes.
import type * as ast from "../../../syntax/ast/index.js";
import { dottedName, keywordValue, stringValue } from "../../../syntax/reading/shapes.js";
import { followConstants } from "../../constants.js";
import type { ScopedExpression } from "../../lexical-scopes.js";
import type { NameLookup } from "../../name-lookup.js";
import { qualifiedNamesOf } from "../../qualified-names.js";

/** The last segment of the name of something that pydantic defines, such as `Field`. */
export const pydanticName = (lookup: NameLookup, { node, context }: ScopedExpression): string | undefined =>
  /^pydantic\.(?:\w+\.)*(\w+)$/.exec(qualifiedNamesOf(lookup, context, node)[0] ?? "")?.[1];

export const isNone = (node: ast.Expr): boolean => node.kind === "Constant" && node.literal === "None";

/**
 * The keywords that an alias stands for, or `undefined` if only running the code could tell. An `AliasPath` into a
 * nested value gives none, since its keyword does not take the field's type.
 */
export function keywordsOfAlias(lookup: NameLookup, alias: ScopedExpression): string[] | undefined {
  const { node, context } = followConstants(lookup, alias);
  const text = stringValue(node);
  if (text !== undefined) return [text];
  if (node.kind !== "Call") return undefined;
  const callee = pydanticName(lookup, { node: node.func, context });
  if (callee === "AliasPath" && node.args.length > 1) return [];
  if (callee !== "AliasPath" && callee !== "AliasChoices") return undefined;
  const choices = node.args.map((choice) => {
    const value = followConstants(lookup, { node: choice, context });
    // A choice that is named may be the list itself, so only a call that is written in place is entered.
    return value.node.kind === "Call" && value.node !== choice ? undefined : keywordsOfAlias(lookup, value);
  });
  return choices.every((each) => each !== undefined) ? choices.flat() : undefined;
}

const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
const lowerFirst = (name: string): string => name.replace(/^_*[A-Z]/, (start) => start.toLowerCase());
const joinCapitalized = (name: string): string => name.split("_").map(capitalize).join("");
const toPascal = (name: string): string =>
  name.replace(/\p{L}+/gu, capitalize).replace(/([0-9A-Za-z])_(?=[0-9A-Z])/g, "$1");

const generators = new Map<string, (name: string) => string>([
  ["pydantic.alias_generators.to_pascal", toPascal],
  [
    "pydantic.alias_generators.to_camel",
    (name) => (/^[a-z][A-Za-z0-9]*$/.test(name) && !/\d[a-z]/.test(name) ? name : lowerFirst(toPascal(name))),
  ],
  [
    "pydantic.alias_generators.to_snake",
    (name) =>
      name
        .replace(/([A-Z])(?=[A-Z][a-z])|([a-z0-9])(?=[A-Z])|([a-z])(?=[0-9])/g, "$&_")
        .replaceAll("-", "_")
        .toLowerCase(),
  ],
  ["pydantic.utils.to_camel", joinCapitalized],
  ["pydantic.utils.to_lower_camel", (name) => lowerFirst(joinCapitalized(name))],
  ["builtins.str.upper", (name) => name.toUpperCase()],
  ["builtins.str.lower", (name) => name.toLowerCase()],
]);

/** Applies an `alias_generator` to a field's name. Returns `undefined` for a generator that is not pydantic's own. */
export function generatedAlias(lookup: NameLookup, generator: ScopedExpression, name: string): string | undefined {
  let { node, context } = followConstants(lookup, generator);
  if (node.kind === "Call" && pydanticName(lookup, { node: node.func, context }) === "AliasGenerator") {
    const inner = keywordValue(node, "validation_alias") ?? keywordValue(node, "alias") ?? node.args.at(0);
    if (!inner) return name;
    ({ node, context } = followConstants(lookup, { node: inner, context }));
  }
  if (isNone(node)) return name;
  const qualifiedName = dottedName(node) && qualifiedNamesOf(lookup, context, node).at(0);
  return generators.get(qualifiedName?.replace("pydantic.v1.", "pydantic.") ?? "")?.(name);
}
