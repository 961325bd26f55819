// Reads the fields that one class statement gives to a pydantic model.
import { Binding } from "../../../names/scope.js";
import type * as ast from "../../../syntax/ast/index.js";
import { noneNode } from "../../../syntax/ast/synthesized-nodes.js";
import { isFunction, keywordValue, operandsOf, returnedValues, typeArguments } from "../../../syntax/reading/shapes.js";
import { followConstants } from "../../constants.js";
import { assignedValue, declaredType, unquoted } from "../../declarations.js";
import { isClass } from "../../found.js";
import { asAnnotationContext, contextOf, type ScopedExpression } from "../../lexical-scopes.js";
import type { NameLookup } from "../../name-lookup.js";
import { qualifiedNamesOf, targetOf } from "../../qualified-names.js";
import { bodyVariables, ellipsisDefault, type Field, plainField } from "../fields.js";
import type { DataclassForm } from "../forms.js";
import { readSpecifier } from "../specifiers.js";
import { isNone, pydanticName } from "./aliases.js";

/** A field before the model's configuration has decided its keyword. */
export interface ModelField extends Field {
  /** The `validation_alias`, or else the `alias`. */
  readonly alias?: ScopedExpression;
  /** Set if a helper function or `**options` makes the `Field(...)`, so that its default and alias are not known. */
  readonly isOpaque?: boolean;
}

interface FieldCall extends ScopedExpression {
  readonly node: ast.Call;
}

/** Applies a class body to the fields that the class inherits. */
export function addOwnFields(
  lookup: NameLookup,
  cls: Binding,
  form: DataclassForm,
  fields: Map<string, ModelField>,
): void {
  // Version 1 knows no `model_config`, but code for both versions assigns it under a test that cannot be decided.
  const variables = bodyVariables(cls).filter(
    ({ name }) => name === "__root__" || (!name.startsWith("_") && name !== "model_config"),
  );
  for (const binding of variables.filter(({ isDeclaration }) => isDeclaration)) {
    const plain = plainField(lookup, binding);
    const { qualifiers } = plain;
    const field = withFieldCalls(lookup, form, plain);
    if (qualifiers.includes("ClassVar") || (qualifiers.includes("Final") && plain.default && field.default))
      fields.delete(binding.name);
    else fields.set(binding.name, field);
  }
  if (form.pydantic !== 1) return;
  // Version 1 also makes a field of `x = 1`. If that overrides a field, it keeps the field's type.
  for (const binding of variables.filter(({ isDeclaration }) => !isDeclaration)) {
    if (!isFieldValue(lookup, binding) || isInheritedClassVariable(lookup, cls, binding.name)) continue;
    const inherited = fields.get(binding.name);
    const field = withFieldCalls(lookup, form, { ...plainField(lookup, binding), annotation: inherited?.annotation });
    fields.set(binding.name, { ...field, binding: inherited?.binding ?? binding });
  }
}

const descriptors = /^builtins\.(property|classmethod|staticmethod)$|^pydantic\.[\w.]*validator$/;

/** Version 1 leaves functions, classes and properties alone. */
function isFieldValue(lookup: NameLookup, binding: Binding): boolean {
  const value = assignedValue(binding);
  if (!value || value.kind === "Lambda") return false;
  const context = contextOf(binding);
  let callee: ast.Expr = value;
  while (callee.kind === "Call") callee = callee.func;
  if (callee !== value) return !qualifiedNamesOf(lookup, context, callee).some((name) => descriptors.test(name));
  const target = targetOf(lookup, context, value);
  return !(target instanceof Binding && (target.kind === "function" || isClass(target)));
}

const isInheritedClassVariable = (lookup: NameLookup, cls: Binding, name: string): boolean =>
  lookup.hierarchy.mro(cls).some((ancestor) => {
    const member = ancestor.members?.bindings.get(name);
    return member?.kind === "variable" && plainField(lookup, member).qualifiers.includes("ClassVar");
  });

/** Applies each `Field(...)` in the field's `Annotated`, and then its value. Later ones win. */
function withFieldCalls(lookup: NameLookup, form: DataclassForm, plain: Field): ModelField {
  const { binding } = plain;
  const asFieldCall = (value: ScopedExpression): FieldCall | undefined => {
    const { node, context } = followConstants(lookup, value);
    if (node.kind !== "Call") return undefined;
    const target = targetOf(lookup, context, node.func);
    const isField =
      (target && form.specifiers.includes(target)) || pydanticName(lookup, { node: node.func, context }) === "Field";
    return isField ? { node, context } : undefined;
  };
  const written = declaredType(binding);
  const metadata = written ? metadataOf(lookup, { node: written, context: contextOf(binding) }) : [];
  const assigned = plain.default && asFieldCall(plain.default);
  let field: ModelField = { ...plain, isKeywordOnly: true, default: undefined };
  let validationAlias: ScopedExpression | undefined;
  for (const { node, context } of [
    ...metadata.flatMap((each) => asFieldCall(each) ?? []),
    ...(assigned ? [assigned] : []),
  ]) {
    const given = (name: string): ScopedExpression | undefined => {
      const value = keywordValue(node, name);
      return value && !isNone(value) ? { node: value, context } : undefined;
    };
    const call = readSpecifier(lookup, context, node);
    validationAlias =
      (form.pydantic === 2 ? given("validation_alias") : undefined) ?? given("alias") ?? validationAlias;
    field = {
      ...field,
      alias: validationAlias,
      default: call.hasFactory
        ? factoryDefault(binding)
        : call.default
          ? { node: call.default, context }
          : field.default,
      isOpaque:
        field.isOpaque === true || (!call.default && !call.hasFactory && node.keywords.some(({ arg }) => arg === null)),
    };
  }
  if (plain.default && !assigned)
    field = { ...field, default: plain.default, isOpaque: callsFieldHelper(lookup, plain.default, asFieldCall) };
  const value = field.default;
  // In source, `...` marks a field as required. In a stub it stands for a default that is left out.
  if (value && isEllipsis(value.node) && !factories.has(value) && !binding.scope.module.isStub)
    return { ...field, default: undefined };
  if (value || form.pydantic !== 1 || !field.annotation || !acceptsNone(lookup, field.annotation)) return field;
  return { ...field, default: { node: noneNode(binding.statement.ast), context: contextOf(binding) } };
}

const factories = new WeakSet<ScopedExpression>();

function factoryDefault(binding: Binding): ScopedExpression {
  const value = ellipsisDefault(binding);
  factories.add(value);
  return value;
}

const isEllipsis = (node: ast.Expr): boolean => node.kind === "Constant" && node.literal === "Ellipsis";

function callsFieldHelper(
  lookup: NameLookup,
  { node, context }: ScopedExpression,
  asFieldCall: (value: ScopedExpression) => FieldCall | undefined,
): boolean {
  const helper = node.kind === "Call" ? targetOf(lookup, context, node.func) : undefined;
  if (!(helper instanceof Binding) || helper.kind !== "function") return false;
  const definition = helper.statements.at(-1)?.ast;
  const results = definition && isFunction(definition) ? returnedValues(definition) : [];
  return results.some((result) => result && asFieldCall({ node: result, context: contextOf(helper) }));
}

/** One level of an annotation: its special form, if any, and its arguments. An alias counts as a form of its value. */
function formOf(lookup: NameLookup, annotation: ScopedExpression): { form?: string; parts: ScopedExpression[] } {
  const context = asAnnotationContext(annotation.context);
  const node = unquoted(annotation.node);
  const scoped = (nodes: readonly ast.Expr[]): ScopedExpression[] => nodes.map((part) => ({ node: part, context }));
  if (!node) return { parts: [] };
  if (isNone(node)) return { form: "None", parts: [] };
  if (node.kind === "BinOp")
    return { form: "Union", parts: scoped(operandsOf(node, "BitOr").filter((each) => each !== node)) };
  const name = node.kind === "Subscript" ? node.value : node;
  const form = lookup.types.specialForm(context, name);
  const target = lookup.resolveExpression(context, name)?.target;
  if (!(target instanceof Binding)) return { parts: [] };
  if (target.definedAs === "builtins.object") return { form: "Any", parts: [] };
  const isOwnAlias =
    !/^typing(_extensions)?$/.test(target.scope.module.name) && target.statement.head.kind !== "TypeAlias";
  const value = isOwnAlias ? assignedValue(target) : undefined;
  if (value && (!form || value.kind === "Subscript"))
    return { form: "alias", parts: [{ node: value, context: contextOf(target) }] };
  return { form, parts: node.kind === "Subscript" ? scoped(typeArguments(node)) : [] };
}

/** The metadata of `Annotated[T, ...]`, innermost first. It may stand behind an alias. */
function metadataOf(lookup: NameLookup, annotation: ScopedExpression): ScopedExpression[] {
  const metadata: ScopedExpression[] = [];
  const seen = new Set<ast.Expr>();
  for (let rest: ScopedExpression | undefined = annotation; rest && !seen.has(rest.node);) {
    seen.add(rest.node);
    const { form, parts } = formOf(lookup, rest);
    if (form === "Annotated") metadata.unshift(...parts.slice(1));
    rest = form === "Annotated" || form === "alias" || form === "Final" ? parts.at(0) : undefined;
  }
  return metadata;
}

/** In version 1, a field whose type accepts `None` has that as its default. */
function acceptsNone(lookup: NameLookup, annotation: ScopedExpression): boolean {
  const pending = [annotation];
  const expanded = new Set<ast.Expr>();
  for (const each of pending) {
    const { form, parts } = formOf(lookup, each);
    if (form === "None" || form === "Optional" || form === "Any") return true;
    if (form === "Union") pending.push(...parts);
    else if ((form === "Annotated" || form === "alias") && parts.length > 0 && !expanded.has(parts[0].node)) {
      expanded.add(parts[0].node);
      pending.push(parts[0]);
    }
  }
  return false;
}
