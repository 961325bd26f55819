// Type aliases, however they are declared. An alias is expanded where it is used, except in its own definition.
import type { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import { asAnnotationContext, contextOf } from "../../resolver/lexical-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import { withoutQualifiers } from "../../resolver/qualifiers.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Evaluator } from "../evaluator.js";
import {
  aliasReference,
  mapUnion,
  type Type,
  type TypeVariable,
  union,
  unionMembers,
  unknown,
} from "../model/index.js";
import { substitute, substitutionOf, zipTypeArguments } from "../model/substitution.js";
import { Query } from "../queries.js";
import { annotationType } from "./index.js";
import { typeParametersOf } from "./type-variables.js";

/** Finds the `int` in `X = TypeAliasType("X", int)`. */
export function aliasTypeValue(lookup: Lookup, binding: Binding): ast.Expr | undefined {
  const value = assignedValue(binding);
  const isAliasType =
    value?.kind === "Call" && lookup.types.specialForm(contextOf(binding), value.func) === "TypeAliasType";
  return isAliasType ? value.args.at(1) : undefined;
}

/** The expression that a name would be an alias for. `x: int = y` is not an alias, and neither is `x = "y"`. */
function aliasedNode(lookup: Lookup, binding: Binding): ast.Expr | undefined {
  const value = assignedValue(binding);
  if (binding.kind === "typeAlias" || !value) return value;
  const annotation = declaredType(binding);
  if (annotation && withoutQualifiers(lookup, { node: annotation, context: contextOf(binding) }).type) return undefined;
  if (value.kind === "Constant") return value.literal === "None" ? value : undefined;
  return aliasTypeValue(lookup, binding) ?? value;
}

const bodies = new Query<Binding, Type>();

function bodyOf(evaluator: Evaluator, alias: Binding): Type {
  const onCycle = (): Type => aliasReference(alias, typeParametersOf(evaluator, alias));
  return evaluator.query(bodies, alias, onCycle, () => {
    const node = aliasedNode(evaluator.lookup, alias);
    if (!node) return unknown(`${alias.definedAs} is no type`);
    const type = annotationType(evaluator, { node, context: asAnnotationContext(contextOf(alias)) });
    // In `type A = A | int`, the member `A` adds nothing, and expanding it would never end.
    const members = unionMembers(type).filter((member) => member.kind !== "alias" || member.alias !== alias);
    if (members.length === unionMembers(type).length) return type;
    return members.length > 0 ? union(members) : unknown(`${alias.definedAs} is defined by itself`);
  });
}

/** The type that an alias stands for. If the alias is generic, `argumentsOf` supplies its type arguments. */
export function aliasType(
  evaluator: Evaluator,
  alias: Binding,
  argumentsOf: (parameters: readonly TypeVariable[]) => readonly Type[],
): Type {
  const body = bodyOf(evaluator, alias);
  const parameters = body.hasTypeVariables ? typeParametersOf(evaluator, alias) : [];
  return parameters.length === 0
    ? body
    : substitute(body, substitutionOf(zipTypeArguments(parameters, argumentsOf(parameters))));
}

/** Expands a reference to a recursive alias, if the type is one or is a union that has one as a member. */
export function expandAliases(evaluator: Evaluator, type: Type): Type {
  if (type.kind !== "alias" && (type.kind !== "union" || !type.members.some(({ kind }) => kind === "alias")))
    return type;
  return mapUnion(type, (member) =>
    member.kind === "alias"
      ? evaluator.nested(() =>
          expandAliases(
            evaluator,
            aliasType(evaluator, member.alias, () => member.args),
          ),
        )
      : member,
  );
}
