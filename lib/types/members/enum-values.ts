// Infers the `name` and `value` attributes of enums.
import { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import type { Found } from "../../resolver/found.js";
import type { Evaluator } from "../evaluator.js";
import { enumMembersOf, literalOf } from "../annotations/literals.js";
import { any, type Instance, isNamed, type Type, union, unknown, widenLiterals } from "../model/index.js";
import { assignedType, valueType } from "../inference/variables.js";

/**
 * The type of an enum's `name` or `value`, inferred from its members. Returns `undefined` if the stub's type applies.
 */
export function enumAttributeType(
  evaluator: Evaluator,
  type: Instance,
  { name, ownerClass }: Binding,
): Type | undefined {
  if (!ownerClass || !isNamed(ownerClass, "Enum", "enum")) return undefined;
  const member = type.value instanceof Binding ? type.value : undefined;
  if (name === "name" || name === "_name_")
    return member && literalOf(evaluator, { literal: "str", value: member.name });
  if (name !== "value" && name !== "_value_") return undefined;
  const { lookup } = evaluator;
  const isUserDefined = (found: Found | undefined): found is Found & { target: Binding } =>
    found?.target instanceof Binding &&
    found.target.scope.module.name !== "enum" &&
    found.target.scope.module.name !== "builtins";
  const declared = lookup.member(type.cls, "_value_");
  if (isUserDefined(declared) && declaredType(declared.target)) return valueType(evaluator, declared.target);
  const members = member ? [member] : enumMembersOf(lookup, type.cls);
  if (members.length === 0 || isUserDefined(lookup.member(type.cls, "__new__"))) return undefined;
  return union(
    members.map((each) => {
      const value = assignedValue(each);
      const assigned = value?.kind === "Constant" && value.literal === "Ellipsis" ? any : assignedType(evaluator, each);
      if (assigned.kind === "instance" && isNamed(assigned.cls, "auto", "enum"))
        return isUserDefined(lookup.member(type.cls, "_generate_next_value_"))
          ? unknown("the enum makes its own values")
          : evaluator.instanceOf("int");
      return member ? assigned : widenLiterals(assigned);
    }),
  );
}
