// The fields that one class statement declares.
import { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { ellipsisNode } from "../../syntax/made-nodes.js";
import { booleanValue, isFunction, keywordValue, stringValue } from "../../syntax/shapes.js";
import { assignedValue, declaredType } from "../declarations.js";
import type { Target } from "../found.js";
import type { Lookup } from "../lookup.js";
import { meaningsOf, type Qualified, targetOf, withoutQualifiers } from "../meanings.js";
import { historyOf, siteOf, type Written } from "../sites.js";
import type { DataclassForm, RecordForm } from "./forms.js";

export interface Field {
  readonly binding: Binding;
  /** Its name in the constructor. `undefined` if it is not there. */
  readonly parameter: string | undefined;
  /** Without qualifiers. */
  readonly annotation: Written | undefined;
  /** `...` for one from a factory, and for an optional key. */
  readonly default: Written | undefined;
  readonly isKeywordOnly: boolean;
  readonly qualifiers: Qualified["qualifiers"];
}

export function ownFields(lookup: Lookup, cls: Binding, form: RecordForm): Field[] {
  const variables = [...(cls.members?.bindings.values() ?? [])].flatMap((last) => {
    // A property may take a field's name, and its place in the class, but the annotation stays.
    const binding = last.kind === "variable" ? last : historyOf(last).findLast(({ kind }) => kind === "variable");
    return binding && !binding.isInstanceAttribute ? [binding] : [];
  });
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
      return { ...field, isKeywordOnly: true, default: isRequired ? undefined : unstated(field.binding) };
    });
}

function plainField(lookup: Lookup, binding: Binding): Field {
  const site = siteOf(binding);
  const annotation = binding.isDeclaration ? declaredType(binding) : undefined;
  const { qualifiers = [], type } = annotation
    ? withoutQualifiers(lookup, { node: annotation, site: { ...site, isType: true } })
    : {};
  const value = assignedValue(binding);
  return {
    binding,
    parameter: binding.name,
    annotation: type,
    default: value && { node: value, site },
    isKeywordOnly: false,
    qualifiers,
  };
}

const unstated = (binding: Binding): Written => ({ node: ellipsisNode(binding.statement.ast), site: siteOf(binding) });

const knownSpecifiers = /^dataclasses\.field$|^attrs?\.(?:\w+\.)?(?:ib|attrib|attr|field)$/;

function dataclassFields(lookup: Lookup, cls: Binding, form: DataclassForm, declared: readonly Field[]): Field[] {
  const specifiers = new Map<Field, ast.Call>();
  for (const field of declared) {
    const { node, site } = field.default ?? {};
    if (node?.kind !== "Call" || !site) continue;
    const target = targetOf(lookup, site, node.func);
    if (
      (target && form.specifiers.includes(target)) ||
      knownSpecifiers.test(meaningsOf(lookup, site, node.func)[0] ?? "")
    )
      specifiers.set(field, node);
  }
  const areMarked =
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
    if (qualifiers.includes("KW_ONLY") || qualifiers.includes("ClassVar")) return [];
    const call = specifiers.get(plain);
    if (areMarked ? !call : !binding.isDeclaration) return [];
    const named = { ...plain, isKeywordOnly, parameter: form.attrs ? binding.name.replace(/^_+/, "") : binding.name };
    const field = call ? specified(lookup, named, call) : named;
    const value = field.default?.node;
    const isFactory =
      value?.kind === "Call" &&
      /^attrs?\.(?:\w+\.)?Factory$/.test(meaningsOf(lookup, siteOf(binding), value.func)[0] ?? "");
    return [isFactory || decorators.has(`${binding.name}.default`) ? { ...field, default: unstated(binding) } : field];
  });
}

/** A field as its specifier describes it. What the call leaves out is as in the specifier's own signature. */
function specified(lookup: Lookup, field: Field, call: ast.Call): Field {
  const site = siteOf(field.binding);
  const signature = signatureOf(lookup, targetOf(lookup, site, call.func));
  const flag = (name: string): boolean | undefined =>
    booleanValue(
      keywordValue(call, name) ??
        signature?.kwDefaults[signature.kwonlyargs.findIndex(({ arg }) => arg === name)] ??
        undefined,
    );
  const firstParameter = signature && [...signature.posonlyargs, ...signature.args].find(({ arg }) => arg !== "self");
  const given =
    keywordValue(call, "default") ?? (!signature || firstParameter?.arg === "default" ? call.args.at(0) : undefined);
  // Outside a stub, `...` is how a specifier with a positional default is told that there is none.
  const isAbsent = given?.kind === "Constant" && given.literal === "Ellipsis" && !field.binding.scope.module.isStub;
  const hasFactory = ["default_factory", "factory"].some((name) => keywordValue(call, name));
  const type = keywordValue(call, "type");
  return {
    ...field,
    parameter: flag("init") === false ? undefined : (stringValue(keywordValue(call, "alias")) ?? field.parameter),
    // What a converter takes is not the field's type.
    annotation: keywordValue(call, "converter")
      ? undefined
      : (field.annotation ?? (type && { node: type, site: { ...site, isType: true } })),
    default: hasFactory ? unstated(field.binding) : given && !isAbsent ? { node: given, site } : undefined,
    isKeywordOnly: booleanValue(keywordValue(call, "kw_only")) ?? (flag("kw_only") || field.isKeywordOnly),
  };
}

function signatureOf(lookup: Lookup, specifier: Target | undefined): ast.Arguments | undefined {
  const fn =
    specifier instanceof Binding && specifier.kind === "class"
      ? specifier.members?.bindings.get("__init__")
      : specifier;
  const head = fn instanceof Binding ? lookup.unlessBroken(() => fn.statement.head) : undefined;
  return head && isFunction(head) ? head.args : undefined;
}
