// The types of literal values, and the members of enums.
import { Binding, isDunder } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import { qualifiedNamesOf, targetOf } from "../../resolver/qualified-names.js";
import { withoutQualifiers } from "../../resolver/qualifiers.js";
import { isIgnoredName } from "../../resolver/unstored-names.js";
import type * as ast from "../../syntax/ast/index.js";
import { literalText } from "../../syntax/unparse/repr.js";
import type { Evaluator } from "../evaluator.js";
import { literalStringMarker, type Instance, isNamed, literal, type LiteralValue, type Type } from "../model/index.js";
import { Query } from "../queries.js";

/** The type of a constant or of a signed integer such as `-1`. Returns `undefined` for any other expression. */
export function constantType(evaluator: Evaluator, node: ast.Expr): Type | undefined {
  if (node.kind === "UnaryOp" && (node.op === "USub" || node.op === "UAdd")) {
    const { operand } = node;
    if (operand.kind !== "Constant" || operand.literal !== "int") return undefined;
    const { value } = operand;
    const negated = typeof value === "number" ? 0 - value : `-${value}`;
    return literalOf(evaluator, { literal: "int", value: node.op === "USub" ? negated : value });
  }
  return node.kind === "Constant" ? literalOf(evaluator, node) : undefined;
}

/** The type of a constant: a `Literal[...]` if the value can have one, and otherwise an instance of its class. */
export function literalOf(evaluator: Evaluator, constant: ast.Literal): Type {
  switch (constant.literal) {
    case "None":
      return evaluator.none;
    case "Ellipsis":
      return evaluator.instanceOf("EllipsisType", [], "types");
    case "float":
    case "complex":
      return evaluator.instanceOf(constant.literal);
    default:
      return literalIn(evaluator, constant.literal, literalText(constant), constant.value);
  }
}

export const literalString = (evaluator: Evaluator): Type => literalIn(evaluator, "str", literalStringMarker);

function literalIn(evaluator: Evaluator, className: string, text: string, value?: LiteralValue): Type {
  const cls = evaluator.classNamed(className);
  return cls ? literal(cls, text, value) : evaluator.instanceOf(className);
}

export const isEnum = (lookup: Lookup, cls: Binding): boolean =>
  lookup.hierarchy.mro(cls).some((ancestor) => isNamed(ancestor, "Enum", "enum"));

/**
 * Whether a binding is an enum member. By the typing specification, a member is assigned in the class body, has no
 * declared type, and is not a reserved name, a private name or a function.
 */
export function isEnumMember(lookup: Lookup, binding: Binding): boolean {
  const { ownerClass, name, kind } = binding;
  if (kind === "function" && !binding.decorators) return false;
  if (!ownerClass || binding.isBoundOutsideBody || !isEnum(lookup, ownerClass)) return false;
  if (kind !== "variable") return isDecoratedAsMember(lookup, binding);
  if (isIgnoredName(lookup, binding)) return false;
  if (isDunder(name) || name.startsWith("__") || /^_[^_].*_$/.test(name)) return false;
  const context = contextOf(binding);
  const [value, annotation] = [assignedValue(binding), declaredType(binding)];
  if (!value) return annotation === undefined;
  if (annotation && withoutQualifiers(lookup, { node: annotation, context }).type && binding.scope.module.isStub)
    return false;
  if (value.kind === "Call")
    return !qualifiedNamesOf(lookup, context, value.func).some((qualifiedName) =>
      /^enum\.(nonmember|property)$|^builtins\.(property|staticmethod|classmethod)$/.test(qualifiedName),
    );
  const target = targetOf(lookup, context, value);
  return value.kind !== "Lambda" && !(target instanceof Binding && target.kind === "function");
}

/** `@enum.member` makes a member of a `def` or a class. */
function isDecoratedAsMember(lookup: Lookup, binding: Binding): boolean {
  const head = lookup.tolerateBrokenFile(() => binding.statement.head);
  const outermost = head && "decoratorList" in head ? head.decoratorList.at(0) : undefined;
  return outermost !== undefined && qualifiedNamesOf(lookup, contextOf(binding), outermost)[0] === "enum.member";
}

export function enumMembersOf(lookup: Lookup, cls: Binding): Binding[] {
  return isEnum(lookup, cls)
    ? [...(cls.members?.bindings.values() ?? [])].filter((member) => isEnumMember(lookup, member))
    : [];
}

/** The literal type of an enum member, such as `Literal[Clay.RED]`. An alias of a member gives the original member. */
export function enumLiteral({ lookup }: Evaluator, binding: Binding): Instance | undefined {
  const { ownerClass } = binding;
  if (!ownerClass || !isEnumMember(lookup, binding)) return undefined;
  const value = assignedValue(binding);
  const original = value?.kind === "Name" ? targetOf(lookup, contextOf(binding), value) : undefined;
  const member = original instanceof Binding && original.ownerClass === ownerClass ? original : binding;
  return literal(ownerClass, `${ownerClass.name}.${member.name}`, member);
}

/**
 * Expands `bool` or an enum into all of its literals. Returns `undefined` for other types, and for a `Flag`, whose
 * members can be combined into further values.
 */
export function expandToLiterals(evaluator: Evaluator, type: Type): readonly Type[] | undefined {
  if (type.kind !== "instance" || type.literal !== undefined) return undefined;
  if (isNamed(type.cls, "bool")) return [true, false].map((value) => literalOf(evaluator, { literal: "bool", value }));
  const { cls } = type;
  if (!isEnum(evaluator.lookup, cls)) return undefined;
  return evaluator.query(
    enumExpansions,
    cls,
    () => undefined,
    () => expandEnum(evaluator, cls),
  );
}

const enumExpansions = new Query<Binding, readonly Type[] | undefined>();

function expandEnum(evaluator: Evaluator, cls: Binding): Type[] | undefined {
  const { lookup } = evaluator;
  const members = enumMembersOf(lookup, cls);
  if (members.length === 0 || lookup.hierarchy.mro(cls).some((ancestor) => isNamed(ancestor, "Flag", "enum")))
    return undefined;
  return [...new Set(members.flatMap((member) => enumLiteral(evaluator, member) ?? []))];
}
