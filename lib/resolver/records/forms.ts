// Recognises records, the classes that are generated from their fields: dataclasses, attrs classes, classes under
// `dataclass_transform`, named tuples and `TypedDict`s. A `NewType` counts as a record with one value.
import { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { booleanValue, keywordValue, stringValue } from "../../syntax/reading/shapes.js";
import { constantIn, followConstants } from "../constants.js";
import { assignedValue } from "../declarations.js";
import { definitionsOf } from "../definitions.js";
import { isClass, type Target } from "../found.js";
import { contextOf, type LookupContext, type ScopedExpression } from "../lexical-scopes.js";
import type { NameLookup } from "../name-lookup.js";
import { calleeOf, qualifiedNamesOf, targetOf } from "../qualified-names.js";
import { asTypingName } from "../special-forms.js";

/** The kind of a record class, with its options. */
export type RecordForm = { readonly kind: "namedTuple" | "typedDict" | "newType" } | DataclassForm;

export interface DataclassForm {
  readonly kind: "dataclass";
  /**
   * How attrs finds the fields. `"annotated"` takes the annotated variables, and `"classic"` only those assigned
   * `attr.ib()`. `"detecting"` acts as `"classic"` if such a field lacks an annotation, and otherwise as `"annotated"`.
   */
  readonly attrs: "annotated" | "classic" | "detecting" | undefined;
  /** Whether the decorator is `dataclasses.dataclass` itself. */
  readonly isStandard: boolean;
  /** The argument of `attr.s(these=...)`, which replaces the fields in the class body. */
  readonly these?: ast.Expr;
  readonly hasInit: boolean;
  /** For a pydantic model: the major version of pydantic, whose rules then apply. */
  readonly pydantic?: 1 | 2;
  /** Whether attrs replaces an `__init__` in the body, as `attr.s` does. */
  readonly replacesInit?: boolean;
  /** Whether attrs applies `kw_only` to every field, inherited ones and those with `kw_only=False` too. */
  readonly forcesKeywordOnly?: boolean;
  /** Whether attrs collects inherited fields from the nearest base on, as `attr.s` does without `collect_by_mro`. */
  readonly collectsNearestFirst?: boolean;
  /** Whether attrs passes the fields through a function, which may change them at will. */
  readonly hasFieldTransformer?: boolean;
  readonly hasSlots: boolean;
  readonly isKeywordOnly: boolean;
  readonly isFrozen: boolean;
  readonly hasEq: boolean;
  /** The `order` option, or `undefined` if it is not given. */
  readonly isOrdered: boolean | undefined;
  readonly hasUnsafeHash: boolean;
  readonly hasMatchArgs: boolean;
  /** The field specifiers, in addition to those of `dataclasses` and attrs. */
  readonly specifiers: readonly Target[];
}

type Keywords = Pick<ast.Call, "keywords">;

/** A `@dataclass_transform(...)` call, and the definition that it decorates. */
interface Transform {
  readonly call: ast.Call;
  readonly decorated: Binding;
}

/**
 * Returns the kind of record that a class statement declares, if any. A plain subclass of a dataclass or a named tuple
 * adds no fields, so it is not a record itself.
 */
export function findRecordForm(lookup: NameLookup, cls: Binding): RecordForm | undefined {
  if (cls.callForm) return cls.callForm.kind === "enum" ? undefined : { kind: cls.callForm.kind };
  const header = lookup.hierarchy.header(cls);
  for (const decorator of header.decoratorList) {
    const { context, callee, options } = resolveDecorator(lookup, contextOf(cls), decorator);
    const [qualifiedName] = qualifiedNamesOf(lookup, context, callee);
    if (qualifiedName === "dataclasses.dataclass") return { ...dataclassForm(lookup, options), isStandard: true };
    const attrs = attrsForm(lookup, qualifiedName, { node: callee, context }, options);
    if (attrs) return attrs;
    const transform = transformOn(lookup, targetOf(lookup, context, callee) ?? methodOf(lookup, context, callee));
    if (transform) return dataclassForm(lookup, options, transform);
  }

  if (lookup.hierarchy.specialFormBasesOf(cls).includes("NamedTuple")) return { kind: "namedTuple" };
  const order = lookup.hierarchy.mro(cls);
  const isTypedDict = (other: Binding): boolean => lookup.hierarchy.specialFormBasesOf(other).includes("TypedDict");
  if (order.some(isTypedDict)) return { kind: "typedDict" };
  const ancestors = order.slice(1);
  const metaclass = lookup.hierarchy.metaclass(cls);
  const baseModel = ancestors.find(isBaseModel);
  for (const other of [...ancestors, ...(metaclass ? lookup.hierarchy.mro(metaclass) : [])]) {
    const transform = transformOn(lookup, other);
    const form = transform && dataclassForm(lookup, optionsOf(contextOf(cls), header), transform);
    if (form) return baseModel ? asModel(form, baseModel) : form;
  }
  return baseModel && asModel(dataclassForm(lookup, { keywords: [] }), baseModel);
}

export const isBaseModel = ({ name, scope }: Binding): boolean =>
  name === "BaseModel" && /^pydantic(\.v1)?(\.main)?$/.test(scope.module.name);

/** Only version 1 configures `BaseModel` itself through `Config`. */
function asModel(form: DataclassForm, { members }: Binding): DataclassForm {
  const isFirst = members?.bindings.has("Config") === true || members?.module.name.startsWith("pydantic.v1") === true;
  return { ...form, hasInit: true, isKeywordOnly: true, pydantic: isFirst ? 1 : 2 };
}

/** Finds the method in `@registry.record`, where `registry = Registry()` has no annotation. */
function methodOf(lookup: NameLookup, context: LookupContext, callee: ast.Expr): Binding | undefined {
  if (callee.kind !== "Attribute") return undefined;
  const receiver = followConstants(lookup, { node: callee.value, context });
  const cls = receiver.node.kind === "Call" ? targetOf(lookup, receiver.context, receiver.node.func) : undefined;
  return isClass(cls)
    ? lookup.hierarchy.mro(cls).flatMap((each) => each.members?.bindings.get(callee.attr) ?? [])[0]
    : undefined;
}

/** The definitions that a tuple names. It may be a constant, and may be put together with `+` or `*`. */
function listedTargets(lookup: NameLookup, list: ScopedExpression): Target[] {
  const targets: Target[] = [];
  const seen = new Set<ast.Expr>();
  const pending = [list];
  for (const each of pending) {
    const { node, context } = followConstants(lookup, each);
    if (seen.has(node)) continue;
    seen.add(node);
    if (node.kind === "BinOp") pending.push({ node: node.left, context }, { node: node.right, context });
    for (const item of node.kind === "Tuple" || node.kind === "List" ? node.elts : []) {
      const target = targetOf(lookup, context, item);
      if (target) targets.push(target);
      else if (item.kind === "Starred") pending.push({ node: item.value, context });
    }
  }
  return targets;
}

/** Returns a decorator's callee and options. It looks through `frozen = dataclass(frozen=True)` and `partial`. */
function resolveDecorator(
  lookup: NameLookup,
  context: LookupContext,
  decorator: ast.Expr,
): { context: LookupContext; callee: ast.Expr; options: Keywords } {
  const callee = calleeOf(decorator);
  const options = decorator.kind === "Call" ? optionsOf(context, decorator) : { keywords: [] };
  const target = targetOf(lookup, context, callee);
  // attrs defines its own `frozen` and `dataclass` in this way, but those are recognised by name.
  if (!(target instanceof Binding) || attrsDecorators.test(target.definedAs)) return { context, callee, options };
  const call = lookup.tolerateBrokenFile(() => assignedValue(target));
  if (call?.kind !== "Call") return { context, callee, options };
  const aliasContext = contextOf(target);
  const isPartial = qualifiedNamesOf(lookup, aliasContext, call.func).includes("functools.partial");
  return {
    context: aliasContext,
    callee: (isPartial ? call.args.at(0) : undefined) ?? call.func,
    options: { keywords: [...options.keywords, ...optionsOf(aliasContext, call).keywords] },
  };
}

/** Returns a call's keywords, with constants replaced by their values and `**OPTIONS` expanded. */
function optionsOf({ scope }: LookupContext, { keywords }: Keywords): Keywords {
  return {
    keywords: keywords.flatMap((keyword) => {
      const value = constantIn(scope, keyword.value);
      if (keyword.arg !== null || value.kind !== "Dict") return { ...keyword, value };
      return value.keys.map((key, index) => ({
        ...keyword,
        arg: stringValue(key) ?? null,
        value: value.values[index],
      }));
    }),
  };
}

function dataclassForm(lookup: NameLookup, options: Keywords, transform?: Transform): DataclassForm {
  const flag = (name: string): boolean | undefined =>
    booleanValue(keywordValue(options, name)) ??
    (transform && booleanValue(keywordValue(transform.call, `${name}_default`)));
  const listed =
    transform &&
    (keywordValue(transform.call, "field_specifiers") ?? keywordValue(transform.call, "field_descriptors"));
  const specifiers =
    transform && listed ? listedTargets(lookup, { node: listed, context: contextOf(transform.decorated) }) : [];
  return {
    kind: "dataclass",
    attrs: undefined,
    isStandard: false,
    hasSlots: flag("slots") ?? false,
    hasInit: flag("init") ?? true,
    isKeywordOnly: flag("kw_only") ?? false,
    isFrozen: flag("frozen") ?? false,
    hasEq: flag("eq") ?? true,
    isOrdered: flag("order"),
    hasUnsafeHash: flag("unsafe_hash") ?? false,
    hasMatchArgs: flag("match_args") ?? true,
    specifiers,
  };
}

const attrsDecorators = /^attrs?\.(?:\w+\.)?(s|attrs|attributes|dataclass|define|mutable|frozen)$/;

/**
 * Reads an attrs decorator, whose rules `dataclass_transform` cannot express. The decorators of attrs are aliases of
 * each other, so the name as written matters as well as the resolved name.
 */
function attrsForm(
  lookup: NameLookup,
  qualifiedName: string | undefined,
  { node: callee, context }: ScopedExpression,
  options: Keywords,
): DataclassForm | undefined {
  const name = attrsDecorators.exec(qualifiedName ?? "")?.[1];
  if (!name) return undefined;
  const names = [name, callee.kind === "Attribute" ? callee.attr : callee.kind === "Name" ? callee.id : ""];
  const isAnnotated = booleanValue(keywordValue(options, "auto_attribs")) ?? (names.includes("dataclass") || undefined);
  const byDefault = /^(define|mutable|frozen)$/.test(name) ? "detecting" : "classic";
  const form = dataclassForm(lookup, options);
  const flag = (option: string): boolean | undefined => booleanValue(keywordValue(options, option));
  const transformer = keywordValue(options, "field_transformer");
  const forcesByDefault = (): boolean => byDefault === "classic" || predatesForceOption(lookup, context, callee);
  return {
    ...form,
    attrs: isAnnotated === undefined ? byDefault : isAnnotated ? "annotated" : "classic",
    these: keywordValue(options, "these"),
    replacesInit: !(flag("auto_detect") ?? byDefault === "detecting"),
    forcesKeywordOnly: form.isKeywordOnly && (flag("force_kw_only") ?? forcesByDefault()),
    collectsNearestFirst: !(flag("collect_by_mro") ?? byDefault === "detecting"),
    hasFieldTransformer: transformer !== undefined && transformer.kind !== "Constant",
    isFrozen: form.isFrozen || names.includes("frozen"),
  };
}

/**
 * Before attrs 25.4 added `force_kw_only`, `define(kw_only=True)` applied to every field too. The stubs of that
 * release lack the option, but are the first to have `ClassProps`.
 */
function predatesForceOption(lookup: NameLookup, context: LookupContext, callee: ast.Expr): boolean {
  const decorator = targetOf(lookup, context, callee);
  const module = decorator instanceof Binding ? decorator.scope.module : undefined;
  const definitions = decorator instanceof Binding ? lookup.tolerateBrokenFile(() => definitionsOf(decorator)) : [];
  const takesOption = definitions?.some(({ parameters }) => parameters.some(({ node }) => node.arg === "kw_only"));
  return takesOption === true && !["force_kw_only", "ClassProps"].some((word) => module?.file?.mentions(word) ?? true);
}

function transformOn(lookup: NameLookup, decorated: Target | undefined): Transform | undefined {
  if (!(decorated instanceof Binding) || (decorated.kind !== "class" && decorated.kind !== "function"))
    return undefined;
  for (const statement of decorated.statements) {
    const head = lookup.tolerateBrokenFile(() => statement.head);
    for (const call of head && "decoratorList" in head ? head.decoratorList : []) {
      if (call.kind !== "Call") continue;
      // Before `typing` had `dataclass_transform`, libraries declared their own `__dataclass_transform__`.
      const [qualifiedName = ""] = qualifiedNamesOf(lookup, contextOf(decorated, statement), call.func);
      if (asTypingName(qualifiedName) === "dataclass_transform" || qualifiedName.endsWith(".__dataclass_transform__"))
        return { call, decorated };
    }
  }
  return undefined;
}
