// Infers the `name` and `value` attributes of enums.
import { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import type { Found } from "../../resolver/found.js";
import type { Evaluator } from "../evaluator.js";
import { unspecializedInstance } from "../annotations/index.js";
import { enumMembersOf, isEnum, literalOf } from "../annotations/literals.js";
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
  const mixin = dataTypeOf(evaluator, type.cls);
  return union(
    members.map((each) => {
      const value = assignedValue(each);
      const assigned =
        value?.kind === "Constant" && value.literal === "Ellipsis"
          ? any
          : unwrapMember(each.kind === "variable" ? assignedType(evaluator, each) : valueType(evaluator, each));
      const isAuto = assigned.kind === "instance" && isNamed(assigned.cls, "auto", "enum");
      // A mixin such as `str` converts the value, so that `auto()` gives "1".
      const isConverted = mixin && !(assigned.kind === "instance" && assigned.cls === mixin);
      if (isConverted) return unspecializedInstance(evaluator, mixin);
      if (isAuto)
        return isUserDefined(lookup.member(type.cls, "_generate_next_value_"))
          ? unknown("the enum makes its own values")
          : evaluator.instanceOf("int");
      return member ? assigned : widenLiterals(assigned);
    }),
  );
}

/** The mixin that makes an enum's values: the first base that is no enum, and has a `__new__` or is a dataclass. */
function dataTypeOf({ lookup }: Evaluator, cls: Binding): Binding | undefined {
  const makesValues = (base: Binding): boolean =>
    !isNamed(base, "object") &&
    (base.members?.bindings.has("__new__") === true || lookup.records.formOf(base) !== undefined);
  return lookup.hierarchy.mro(cls).find((base) => !isEnum(lookup, base) && makesValues(base));
}

/** An enum stores the `x` of `member(x)` and of `nonmember(x)`. Any other type is unchanged. */
export function unwrapMember(type: Type): Type {
  const isWrapper =
    type.kind === "instance" && (isNamed(type.cls, "member", "enum") || isNamed(type.cls, "nonmember", "enum"));
  return isWrapper ? (type.args.at(0) ?? any) : type;
}
