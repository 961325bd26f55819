// Reads the fields that one class statement declares.
import { historyOf } from "../../names/binding-history.js";
import { variableBinding } from "../../names/bindings.js";
import { Binding, isDunder } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { ellipsisNode, variableNode } from "../../syntax/ast/synthesized-nodes.js";
import { statementOf } from "../../syntax/outline/from-tree.js";
import { booleanValue, isFunction, keywordValue, returnedValues, stringValue } from "../../syntax/reading/shapes.js";
import { followConstants } from "../constants.js";
import { assignedValue, declaredType } from "../declarations.js";
import { asAnnotationContext, contextOf, type ScopedExpression } from "../lexical-scopes.js";
import type { NameLookup } from "../name-lookup.js";
import { qualifiedNamesOf, targetOf } from "../qualified-names.js";
import { type Qualified, withoutQualifiers } from "../qualifiers.js";
import type { DataclassForm, RecordForm } from "./forms.js";
import { isKnownSpecifier, readSpecifier } from "./specifiers.js";

/** A field of a dataclass, a named tuple or a `TypedDict`. */
export interface Field {
  readonly binding: Binding;
  /** The field's parameter name in the constructor, or `undefined` if the constructor does not take it. */
  readonly parameter: string | undefined;
  /** Further keywords that the constructor takes for the field. */
  readonly otherKeywords?: readonly string[];
  /** The field's annotation, without its qualifiers. */
  readonly annotation: ScopedExpression | undefined;
  /** The default value. It is `...` for a default factory, and for a `TypedDict` key that is not required. */
  readonly default: ScopedExpression | undefined;
  readonly isKeywordOnly: boolean;
  readonly qualifiers: Qualified["qualifiers"];
}

/**
 * Returns the fields that a class itself declares, or `undefined` if they cannot be determined statically. A
 * dataclass's `ClassVar` is included, because it hides an inherited field.
 */
export function ownFields(lookup: NameLookup, cls: Binding, form: RecordForm): Field[] | undefined {
  if (form.kind === "dataclass" && form.hasFieldTransformer) return undefined;
  const variables = form.kind === "dataclass" && form.these ? listedVariables(cls, form.these) : bodyVariables(cls);
  if (!variables) return undefined;
  const declared = variables.map((binding) => plainField(lookup, binding));
  if (form.kind === "dataclass") return dataclassFields(lookup, cls, form, declared);
  if (form.kind === "namedTuple") {
    if (!cls.callForm) return declared.filter(({ binding }) => binding.isDeclaration);
    const firstDefault = declared.length - cls.callForm.defaultCount;
    return declared.map((field, index) => (index < firstDefault ? { ...field, default: undefined } : field));
  }
  const isTotal = booleanValue(keywordValue(lookup.hierarchy.header(cls), "total")) ?? true;
  return declared
    .filter(({ binding }) => binding.isDeclaration)
    .map((field) => {
      const isRequired =
        field.qualifiers.includes("Required") || (isTotal && !field.qualifiers.includes("NotRequired"));
      return { ...field, isKeywordOnly: true, default: isRequired ? undefined : ellipsisDefault(field.binding) };
    });
}

/** Returns the variables of a class body, in the order of their first annotations. */
export function bodyVariables(cls: Binding): Binding[] {
  const variables = [...(cls.members?.bindings.values() ?? [])].flatMap((last) => {
    // A property may replace a field of the same name in the class, but the annotation still declares the field.
    const binding = last.kind === "variable" ? last : historyOf(last).findLast(({ kind }) => kind === "variable");
    return binding && !binding.isBoundOutsideBody ? [binding] : [];
  });
  const lineOf = (last: Binding): number => (historyOf(last).find((each) => each.isDeclaration) ?? last).line;
  return cls.callForm ? variables : variables.sort((a, b) => lineOf(a) - lineOf(b));
}

/** Turns attrs' `these={"x": attr.ib()}` into variables, as if they were assigned in the class body. */
function listedVariables({ members }: Binding, these: ast.Expr): Binding[] | undefined {
  if (these.kind !== "Dict" || !members) return undefined;
  const variables = these.values.map((value, index) => {
    const name = stringValue(these.keys[index]);
    if (name === undefined) return undefined;
    return variableBinding(name, members, statementOf(variableNode(value, name, undefined, value)));
  });
  return variables.every((each) => each !== undefined) ? variables : undefined;
}

export function plainField(lookup: NameLookup, binding: Binding): Field {
  const context = contextOf(binding);
  const annotation = binding.isDeclaration ? declaredType(binding) : undefined;
  const { qualifiers = [], type } = annotation
    ? withoutQualifiers(lookup, { node: annotation, context: asAnnotationContext(context) })
    : {};
  const value = assignedValue(binding);
  return {
    binding,
    parameter: binding.name,
    annotation: type,
    default: value && { node: value, context },
    isKeywordOnly: false,
    qualifiers,
  };
}

/** Returns `...` as the default of a field that has a default whose value is unknown. */
export const ellipsisDefault = (binding: Binding): ScopedExpression => ({
  node: ellipsisNode(binding.statement.ast),
  context: contextOf(binding),
});

/** Whether a variable gets its field specifier indirectly: from a helper function, or by unpacking a tuple. */
function isSpecifiedElsewhere(lookup: NameLookup, { binding, default: given }: Field): boolean {
  const node = binding.statement.ast;
  if (!given) {
    const items = node.kind === "Assign" && node.value.kind === "Tuple" ? node.value.elts : [];
    return items.some((item) => isKnownSpecifier(lookup, contextOf(binding), item));
  }
  const factory = given.node.kind === "Call" ? targetOf(lookup, given.context, given.node.func) : undefined;
  if (!(factory instanceof Binding) || factory.kind !== "function") return false;
  const definition = lookup.tolerateBrokenFile(() => factory.statement.ast);
  const results = definition && isFunction(definition) ? returnedValues(definition) : [];
  return results.some((result) => isKnownSpecifier(lookup, contextOf(factory), result));
}

/** Returns a field's parameter name. Python mangles `__x` in a class body, and attrs strips leading underscores. */
function parameterName(cls: Binding, form: DataclassForm, name: string): string {
  const prefix = cls.name.replace(/^_+/, "");
  const stored = prefix && name.startsWith("__") && !isDunder(name) ? `_${prefix}${name}` : name;
  return form.attrs ? stored.replace(/^_+/, "") : stored;
}

function dataclassFields(
  lookup: NameLookup,
  cls: Binding,
  form: DataclassForm,
  declared: readonly Field[],
): Field[] | undefined {
  const specifiers = new Map<Field, ast.Call>();
  for (const field of declared) {
    const { node, context } = field.default ?? {};
    if (node?.kind !== "Call" || !context) continue;
    const target = targetOf(lookup, context, node.func);
    if ((target && form.specifiers.includes(target)) || isKnownSpecifier(lookup, context, node))
      specifiers.set(field, node);
  }
  // Outside classic attrs, an annotated variable is a field anyway, and type checkers take the call as its default.
  const isHidden = (field: Field): boolean =>
    (form.attrs === "classic" || !field.binding.isDeclaration) &&
    !specifiers.has(field) &&
    isSpecifiedElsewhere(lookup, field);
  if (form.attrs && declared.some(isHidden)) return undefined;
  const needsSpecifier =
    form.these !== undefined ||
    form.attrs === "classic" ||
    (form.attrs === "detecting" && [...specifiers.keys()].some(({ binding }) => !binding.isDeclaration));
  // attrs takes a default from a method under `@name.default`.
  const decorators = new Set(
    form.attrs && [...(cls.members?.bindings.values() ?? [])].flatMap((member) => member.decorators ?? []),
  );

  let { isKeywordOnly } = form;
  return declared.flatMap((plain) => {
    const { binding, qualifiers } = plain;
    if (qualifiers.includes("KW_ONLY")) isKeywordOnly = true;
    if (qualifiers.includes("KW_ONLY")) return [];
    if (qualifiers.includes("ClassVar")) return form.attrs ? [] : [plain];
    const call = specifiers.get(plain);
    if (needsSpecifier ? !call : !binding.isDeclaration) return [];
    const named = { ...plain, isKeywordOnly, parameter: parameterName(cls, form, binding.name) };
    const field = call ? applySpecifier(lookup, named, call) : named;
    const value = field.default?.node;
    const isFactory =
      value?.kind === "Call" &&
      /^attrs?\.(?:\w+\.)?Factory$/.test(qualifiedNamesOf(lookup, contextOf(binding), value.func)[0] ?? "");
    return [
      isFactory || decorators.has(`${binding.name}.default`) ? { ...field, default: ellipsisDefault(binding) } : field,
    ];
  });
}

/** Applies a field specifier such as `field(default=0)`. Omitted options take the specifier's own defaults. */
function applySpecifier(lookup: NameLookup, field: Field, call: ast.Call): Field {
  const context = contextOf(field.binding);
  const { default: given, hasFactory, implied } = readSpecifier(lookup, context, call);
  const option = (name: string): ast.Expr | undefined => {
    const node = keywordValue(call, name);
    return node && followConstants(lookup, { node, context }).node;
  };
  // Outside a stub, passing `...` to a library's own specifier means that the field has no default.
  const isAbsent =
    given?.kind === "Constant" &&
    given.literal === "Ellipsis" &&
    !field.binding.scope.module.isStub &&
    !isKnownSpecifier(lookup, context, call);
  const type = keywordValue(call, "type");
  const isParameter = option("init") ? booleanValue(option("init")) : implied("init");
  return {
    ...field,
    parameter: isParameter === false ? undefined : (stringValue(option("alias")) ?? field.parameter),
    // With a converter, the parameter has the converter's input type and not the field's type.
    annotation: keywordValue(call, "converter")
      ? undefined
      : (field.annotation ?? (type && { node: type, context: asAnnotationContext(context) })),
    default: hasFactory ? ellipsisDefault(field.binding) : given && !isAbsent ? { node: given, context } : undefined,
    isKeywordOnly: booleanValue(option("kw_only")) ?? (implied("kw_only") === true || field.isKeywordOnly),
  };
}
