// Type aliases in every spelling. They are written out, except where one recurs.
import type { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import type { Lookup } from "../../resolver/lookup.js";
import { withoutQualifiers } from "../../resolver/qualified-names.js";
import { asTypeSite, siteOf } from "../../resolver/lexical-scopes.js";
import type * as ast from "../../syntax/ast/index.js";
import { annotationType } from "./index.js";
import { type Evaluator, Topic } from "../evaluator.js";
import {
  aliasReference,
  mapUnion,
  unionMembers,
  type Type,
  type TypeVariable,
  union,
  unknown,
} from "../model/index.js";
import { mapping, substitute, zipped } from "../model/substitution.js";
import { typeParametersOf } from "./type-variables.js";

/** The `int` of `X = TypeAliasType("X", int)`. */
export function aliasTypeValue(lookup: Lookup, binding: Binding): ast.Expr | undefined {
  const value = assignedValue(binding);
  const isAliasType =
    value?.kind === "Call" && lookup.types.specialForm(siteOf(binding), value.func) === "TypeAliasType";
  return isAliasType ? value.args.at(1) : undefined;
}

/** What a name would stand for as a type. A variable with a type of its own is no alias, and nor is a string. */
function aliasedNode(lookup: Lookup, binding: Binding): ast.Expr | undefined {
  const value = assignedValue(binding);
  if (binding.kind === "typeAlias" || !value) return value;
  const annotation = declaredType(binding);
  if (annotation && withoutQualifiers(lookup, { node: annotation, site: siteOf(binding) }).type) return undefined;
  if (value.kind === "Constant") return value.literal === "None" ? value : undefined;
  return aliasTypeValue(lookup, binding) ?? value;
}

const bodies = new Topic<Binding, Type>();

function bodyOf(evaluator: Evaluator, alias: Binding): Type {
  const inCircle = (): Type => aliasReference(alias, typeParametersOf(evaluator, alias));
  return evaluator.once(bodies, alias, inCircle, () => {
    const node = aliasedNode(evaluator.lookup, alias);
    if (!node) return unknown(`${alias.definedAs} is no type`);
    const type = annotationType(evaluator, { node, site: asTypeSite(siteOf(alias)) });
    // `type A = A | int` says nothing by naming itself, and expanding it would never end.
    const members = unionMembers(type).filter((member) => member.kind !== "alias" || member.alias !== alias);
    if (members.length === unionMembers(type).length) return type;
    return members.length > 0 ? union(members) : unknown(`${alias.definedAs} is defined by itself`);
  });
}

export function aliasType(
  evaluator: Evaluator,
  alias: Binding,
  argumentsOf: (parameters: readonly TypeVariable[]) => readonly Type[],
): Type {
  const body = bodyOf(evaluator, alias);
  const parameters = body.hasVariables ? typeParametersOf(evaluator, alias) : [];
  return parameters.length === 0 ? body : substitute(body, mapping(zipped(parameters, argumentsOf(parameters))));
}

/** A type with no alias at its top, nor among its members. */
export function expanded(evaluator: Evaluator, type: Type): Type {
  if (type.kind !== "alias" && (type.kind !== "union" || !type.members.some(({ kind }) => kind === "alias")))
    return type;
  return mapUnion(type, (member) =>
    member.kind === "alias"
      ? evaluator.nested(() =>
          expanded(
            evaluator,
            aliasType(evaluator, member.alias, () => member.args),
          ),
        )
      : member,
  );
}
