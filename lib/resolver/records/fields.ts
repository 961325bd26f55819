// The fields that one class statement declares.
import { variableBinding } from "../../names/bindings.js";
import { Binding, isDunder } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { ellipsisNode, variableNode } from "../../syntax/ast/made-nodes.js";
import { statementOf } from "../../syntax/outline/from-tree.js";
import { booleanValue, isFunction, keywordValue, returnedValues, stringValue } from "../../syntax/reading/shapes.js";
import { assignedValue, declaredType } from "../declarations.js";
import type { Target } from "../found.js";
import {
  asAnnotationContext,
  contextOf,
  historyOf,
  type LookupContext,
  type ScopedExpression,
} from "../lexical-scopes.js";
import type { NameLookup } from "../name-lookup.js";
import { qualifiedNamesOf, targetOf } from "../qualified-names.js";
import { type Qualified, withoutQualifiers } from "../qualifiers.js";
import type { DataclassForm, RecordForm } from "./forms.js";

export interface Field {
  readonly binding: Binding;
  /** Its name in the constructor. `undefined` if it is not there. */
  readonly parameter: string | undefined;
  /** Without qualifiers. */
  readonly annotation: ScopedExpression | undefined;
  /** `...` for one from a factory, and for an optional key. */
  readonly default: ScopedExpression | undefined;
  readonly isKeywordOnly: boolean;
  readonly qualifiers: Qualified["qualifiers"];
}

/** `undefined` if only running the code could tell. A dataclass's `ClassVar` is among them, since it hides an inherited field. */
export function ownFields(lookup: NameLookup, cls: Binding, form: RecordForm): Field[] | undefined {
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

/** In the order of their first annotations. */
function bodyVariables(cls: Binding): Binding[] {
  const variables = [...(cls.members?.bindings.values() ?? [])].flatMap((last) => {
    // A property may take a field's name, and its place in the class, but the annotation stays.
    const binding = last.kind === "variable" ? last : historyOf(last).findLast(({ kind }) => kind === "variable");
    return binding && !binding.isInstanceAttribute ? [binding] : [];
  });
  const lineOf = (last: Binding): number => (historyOf(last).find((each) => each.isDeclaration) ?? last).line;
  return cls.callForm ? variables : variables.sort((a, b) => lineOf(a) - lineOf(b));
}

/** `{"x": attr.ib()}`, as if it stood in the body. */
function listedVariables({ members }: Binding, these: ast.Expr): Binding[] | undefined {
  if (these.kind !== "Dict" || !members) return undefined;
  const variables = these.values.map((value, index) => {
    const name = stringValue(these.keys[index]);
    if (name === undefined) return undefined;
    return variableBinding(name, members, statementOf(variableNode(value, name, undefined, value)));
  });
  return variables.every((each) => each !== undefined) ? variables : undefined;
}

function plainField(lookup: NameLookup, binding: Binding): Field {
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

export const ellipsisDefault = (binding: Binding): ScopedExpression => ({
  node: ellipsisNode(binding.statement.ast),
  context: contextOf(binding),
});

const knownSpecifiers = /^dataclasses\.field$|^attrs?\.(?:\w+\.)?(?:ib|attrib|attr|field)$/;

const isKnownSpecifier = (lookup: NameLookup, context: LookupContext, node: ast.Expr | null): boolean =>
  node?.kind === "Call" && knownSpecifiers.test(qualifiedNamesOf(lookup, context, node.func)[0] ?? "");

/** Whether a variable is a field whose options stand elsewhere: in a function that makes it, or in a tuple of several. */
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

/** Python renames `__x` in a class body, and attrs drops the underscores that a name starts with. */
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
  // An annotated one is at least known to be a field, and type checkers take the call for its default.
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

const absentValues = /^dataclasses\.(?:\w+\.)?MISSING$|^attrs?\.(?:\w+\.)*NOTHING$/;

/** A field as its specifier describes it. What the call leaves out is as in the specifier's own signature. */
function applySpecifier(lookup: NameLookup, field: Field, call: ast.Call): Field {
  const context = contextOf(field.binding);
  const signature = signatureOf(lookup, targetOf(lookup, context, call.func));
  const flag = (name: string): boolean | undefined =>
    booleanValue(
      keywordValue(call, name) ??
        signature?.kwDefaults[signature.kwonlyargs.findIndex(({ arg }) => arg === name)] ??
        undefined,
    );
  const firstParameter = signature && [...signature.posonlyargs, ...signature.args].find(({ arg }) => arg !== "self");
  const unlessMissing = (node: ast.Expr | undefined): ast.Expr | undefined =>
    node && !absentValues.test(qualifiedNamesOf(lookup, context, node)[0] ?? "") ? node : undefined;
  const given = unlessMissing(
    keywordValue(call, "default") ?? (!signature || firstParameter?.arg === "default" ? call.args.at(0) : undefined),
  );
  // Outside a stub, `...` is how a library's own specifier is told that there is no default.
  const isAbsent =
    given?.kind === "Constant" &&
    given.literal === "Ellipsis" &&
    !field.binding.scope.module.isStub &&
    !isKnownSpecifier(lookup, context, call);
  const hasFactory = ["default_factory", "factory"].some((name) => {
    const factory = unlessMissing(keywordValue(call, name));
    return factory !== undefined && factory.kind !== "Constant";
  });
  const type = keywordValue(call, "type");
  return {
    ...field,
    parameter: flag("init") === false ? undefined : (stringValue(keywordValue(call, "alias")) ?? field.parameter),
    // What a converter takes is not the field's type.
    annotation: keywordValue(call, "converter")
      ? undefined
      : (field.annotation ?? (type && { node: type, context: asAnnotationContext(context) })),
    default: hasFactory ? ellipsisDefault(field.binding) : given && !isAbsent ? { node: given, context } : undefined,
    isKeywordOnly: booleanValue(keywordValue(call, "kw_only")) ?? (flag("kw_only") || field.isKeywordOnly),
  };
}

function signatureOf(lookup: NameLookup, specifier: Target | undefined): ast.Arguments | undefined {
  const fn =
    specifier instanceof Binding && specifier.kind === "class"
      ? specifier.members?.bindings.get("__init__")
      : specifier;
  const head = fn instanceof Binding ? lookup.tolerateBrokenFile(() => fn.statement.head) : undefined;
  return head && isFunction(head) ? head.args : undefined;
}
