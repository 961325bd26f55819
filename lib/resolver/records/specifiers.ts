// Reads the call of a field specifier, such as `field(default=0, kw_only=True)`.
import { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { booleanValue, keywordValue, typeArguments } from "../../syntax/reading/shapes.js";
import {
  type DeclaredParameter,
  type Definition,
  definitionsOf,
  isPositional,
  isStarred,
  overloadsOf,
  takesKeyword,
} from "../definitions.js";
import type { LookupContext } from "../lexical-scopes.js";
import type { NameLookup } from "../name-lookup.js";
import { qualifiedNamesOf, targetOf } from "../qualified-names.js";

const knownSpecifiers = /^dataclasses\.field$|^attrs?\.(?:\w+\.)?(?:ib|attrib|attr|field)$/;

/** Whether an expression calls a field specifier of `dataclasses` or attrs. */
export const isKnownSpecifier = (lookup: NameLookup, context: LookupContext, node: ast.Expr | null): boolean =>
  node?.kind === "Call" && knownSpecifiers.test(qualifiedNamesOf(lookup, context, node.func)[0] ?? "");

export interface SpecifierCall {
  /** The default that the call gives, by keyword or by position. */
  readonly default: ast.Expr | undefined;
  readonly hasFactory: boolean;
  /** The value of an option that the call omits, by the specifier's signature. */
  readonly implied: (option: string) => boolean | undefined;
}

const absentValues = /^dataclasses\.(?:\w+\.)?MISSING$|^attrs?\.(?:\w+\.)*NOTHING$|^pydantic\w*\.[\w.]*Undefined$/;

export function readSpecifier(lookup: NameLookup, context: LookupContext, call: ast.Call): SpecifierCall {
  const parameters = lookup.tolerateBrokenFile(() => parametersFor(lookup, context, call));
  const unlessMissing = (node: ast.Expr | undefined): ast.Expr | undefined =>
    node && !absentValues.test(qualifiedNamesOf(lookup, context, node)[0] ?? "") ? node : undefined;
  const position = parameters ? parameters.findIndex((each) => isPositional(each) && each.node.arg === "default") : 0;
  return {
    default: unlessMissing(keywordValue(call, "default") ?? (position < 0 ? undefined : call.args.at(position))),
    hasFactory: ["default_factory", "factory"].some((name) => {
      const factory = unlessMissing(keywordValue(call, name));
      return factory !== undefined && factory.kind !== "Constant";
    }),
    implied(option) {
      const parameter = parameters?.find(({ node }) => node.arg === option);
      return parameter && (booleanValue(parameter.default?.node) ?? literalFlag(parameter));
    },
  };
}

/** The value that `Literal[True]` or `Literal[False]` allows. */
function literalFlag({ annotation }: DeclaredParameter): boolean | undefined {
  const values = annotation?.node.kind === "Subscript" ? typeArguments(annotation.node) : [];
  return values.length === 1 ? booleanValue(values[0]) : undefined;
}

/** The parameters of the first overload that fits the call, without a `self`. */
function parametersFor(lookup: NameLookup, context: LookupContext, call: ast.Call): DeclaredParameter[] | undefined {
  const specifier = targetOf(lookup, context, call.func);
  if (!(specifier instanceof Binding)) return undefined;
  const isClass = specifier.kind === "class";
  const fn = isClass
    ? lookup.hierarchy
        .mro(specifier)
        .slice(0, -1)
        .flatMap((cls) => ["__init__", "__new__"].flatMap((name) => cls.members?.bindings.get(name) ?? []))
        .at(0)
    : specifier;
  if (fn?.kind !== "function") return undefined;
  const withoutSelf = ({ parameters }: Definition): DeclaredParameter[] =>
    parameters.slice(isClass || (fn.ownerClass && /^(self|cls)$/.test(parameters.at(0)?.node.arg ?? "")) ? 1 : 0);
  const fitting = overloadsOf(fn)
    .map(withoutSelf)
    .find((parameters) => fits(parameters, call));
  return fitting ?? definitionsOf(fn).map(withoutSelf).at(-1);
}

/** Whether a call fits a signature by the names and the number of its arguments, and by its flags. Types are not compared. */
function fits(parameters: readonly DeclaredParameter[], { args, keywords }: ast.Call): boolean {
  const has = (kind: DeclaredParameter["kind"]): boolean => parameters.some((each) => each.kind === kind);
  const positional = parameters.filter(isPositional);
  if (args.length > positional.length && !has("varPositional")) return false;
  const filled = new Set(positional.slice(0, args.length));
  for (const { arg, value } of keywords) {
    const parameter = parameters.find((each) => takesKeyword(each) && each.node.arg === arg);
    if (!parameter) {
      if (arg !== null && !has("varKeyword")) return false;
      continue;
    }
    const flag = literalFlag(parameter);
    if (flag !== undefined && booleanValue(value) === !flag) return false;
    if (isNone(parameter.annotation?.node) && !isNone(value)) return false;
    filled.add(parameter);
  }
  return parameters.every((each) => filled.has(each) || each.default !== undefined || isStarred(each));
}

const isNone = (node: ast.Expr | undefined): boolean => node?.kind === "Constant" && node.literal === "None";
