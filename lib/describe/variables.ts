// Variables, aliases and type variables, which only their values tell apart.
import { Binding, isDunder } from "../names/scope.js";
import { assignedValue, declaredType } from "../resolver/declarations.js";
import { definedAs, noSteps, typingName } from "../resolver/found.js";
import type { Lookup } from "../resolver/lookup.js";
import { siteOf } from "../resolver/sites.js";
import type * as ast from "../syntax/ast/index.js";
import { operandsOf } from "../syntax/shapes.js";
import { unparse } from "../syntax/unparse/index.js";
import { optional } from "../syntax/unparse/layout.js";
import type { Details, TypeVariable } from "./description.js";
import { Linker, mentionsIncomplete } from "./links.js";
import { describeTypeParameter, describeTypeVariableCall, isTypeVariableForm } from "./type-variables.js";

export function variableKind(lookup: Lookup, binding: Binding): "variable" | "typeAlias" | "typeVar" {
  if (binding.kind === "typeAlias") return "typeAlias";
  if (binding.typeParameter || typeVariableForm(lookup, binding)) return "typeVar";
  return aliasTypeValue(lookup, binding) || isImplicitAlias(lookup, binding) ? "typeAlias" : "variable";
}

function typeVariableForm(lookup: Lookup, binding: Binding): TypeVariable["form"] | undefined {
  const value = assignedValue(binding);
  const form = value?.kind === "Call" ? lookup.types.specialForm(siteOf(binding), value.func) : undefined;
  return isTypeVariableForm(form) ? form : undefined;
}

/** The `int` of `X = TypeAliasType("X", int)`. */
function aliasTypeValue(lookup: Lookup, binding: Binding): ast.Expr | undefined {
  const value = assignedValue(binding);
  return value?.kind === "Call" && lookup.types.specialForm(siteOf(binding), value.func) === "TypeAliasType"
    ? value.args.at(1)
    : undefined;
}

// Spares walking a long chain of aliases again for each of its links.
const knownAliases = new WeakSet<Binding>();

/** Whether a plain assignment has a type for its value: a class, a special form, an alias, or a union of them. */
function isImplicitAlias(lookup: Lookup, start: Binding): boolean {
  const aliases = new Set([start]);
  // Names that only lead to each other reach no type.
  let reachesType = false;
  for (const alias of aliases) {
    const value =
      alias.isDeclaration || alias.isInstanceAttribute || declaredType(alias) ? undefined : assignedValue(alias);
    if (!value) return false;
    const operands = operandsOf(value, "BitOr");
    for (const operand of operands) {
      if (operands.length > 1 && operand.kind === "Constant" && operand.literal === "None") continue;
      const target = lookup.writtenExpression(
        siteOf(alias),
        operand.kind === "Subscript" ? operand.value : operand,
      )?.target;
      if (!(target instanceof Binding) || target.kind === "function" || target === start) return false;
      const isSpecialForm = /^[A-Z].*[a-z]/.test(typingName(target) ?? "");
      if (target.kind === "variable" && !isSpecialForm && !knownAliases.has(target)) aliases.add(target);
      else reachesType = true;
    }
  }
  if (reachesType) knownAliases.add(start);
  return reachesType;
}

export function variableDetails(lookup: Lookup, binding: Binding, kind: "variable" | "typeAlias" | "typeVar"): Details {
  const linker = new Linker(lookup, siteOf(binding));
  const value = assignedValue(binding);
  if (kind === "typeVar") return typeVariableDetails(lookup, binding, linker, value);

  const declared = declaredType(binding);
  const annotation = linker.optionalType(kind === "typeAlias" ? (aliasTypeValue(lookup, binding) ?? value) : declared);
  const followed = lookup.unlessBroken(() =>
    lookup.types.followAlias({ target: binding, via: noSteps, isExported: true }),
  )?.target;
  const aliasOf = followed && followed !== binding ? definedAs(followed) : null;
  const text = value ? (kind === "typeAlias" ? unparse(value) : linker.value(value).text) : null;
  const node = binding.statement.ast;
  if (node.kind === "TypeAlias") {
    const typeParameters = node.typeParams.map((parameter) => describeTypeParameter(linker, parameter));
    return {
      deprecated: null,
      isIncomplete: mentionsIncomplete(annotation),
      declaration: linker.text(node),
      annotation,
      value: text,
      aliasOf,
      typeParameters,
    };
  }
  return {
    deprecated: null,
    isIncomplete: annotation
      ? mentionsIncomplete(annotation)
      : aliasOf === null && needsAnnotation(lookup, binding, value),
    declaration: linker.text([binding.name, optional(": ", declared ?? null), optional(" = ", value ?? null)]),
    annotation,
    value: text,
    aliasOf,
  };
}

function typeVariableDetails(lookup: Lookup, binding: Binding, linker: Linker, value: ast.Expr | undefined): Details {
  const plain = { deprecated: null, isIncomplete: false };
  const { typeParameter } = binding;
  if (typeParameter) {
    const { form, bound, constraints, variance, default: fallback } = describeTypeParameter(linker, typeParameter);
    return { ...plain, declaration: linker.text(typeParameter), form, bound, constraints, variance, default: fallback };
  }
  const form = typeVariableForm(lookup, binding);
  if (!form || value?.kind !== "Call") return plain;
  const variable = describeTypeVariableCall(linker, form, value);
  linker.value(value.func);
  return { ...plain, declaration: linker.text([binding.name, " = ", value]), ...variable };
}

/** The typing guide's exceptions: `__all__` and its kin, enum members, a `NewType`, and constants with a literal value. */
function needsAnnotation(lookup: Lookup, binding: Binding, value: ast.Expr | undefined): boolean {
  const { name, ownerClass, isInstanceAttribute } = binding;
  if (!value) return true;
  if (isDunder(name)) return false;
  if (
    value.kind === "Call" &&
    /^(NewType|NamedTuple|TypedDict)$/.test(lookup.types.specialForm(siteOf(binding), value.func) ?? "")
  )
    return false;
  const isEnumMember =
    ownerClass && !isInstanceAttribute && lookup.hierarchy.mro(ownerClass).some((cls) => cls.definedAs === "enum.Enum");
  const literal = value.kind === "UnaryOp" ? value.operand : value;
  const isConstant = name === name.toUpperCase() && literal.kind === "Constant" && literal.literal !== "Ellipsis";
  return !isEnumMember && !isConstant;
}
