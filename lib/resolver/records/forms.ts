// Recognises records, the classes that are generated from their fields: dataclasses, attrs classes, classes under
// `dataclass_transform`, named tuples and `TypedDict`s. A `NewType` counts as a record with one value.
import { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { booleanValue, keywordValue, stringValue } from "../../syntax/reading/shapes.js";
import { constantIn } from "../constants.js";
import { assignedValue } from "../declarations.js";
import type { Target } from "../found.js";
import { contextOf, type LookupContext } from "../lexical-scopes.js";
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
  /** Whether attrs replaces an `__init__` in the body, and applies `kw_only` to inherited fields, as `attr.s` does. */
  readonly overrides?: { readonly init: boolean; readonly inheritedFields: boolean };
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
    const attrs = attrsForm(lookup, qualifiedName, callee, options);
    if (attrs) return attrs;
    const transform = transformOn(lookup, targetOf(lookup, context, callee));
    if (transform) return dataclassForm(lookup, options, transform);
  }

  if (lookup.hierarchy.specialFormBasesOf(cls).includes("NamedTuple")) return { kind: "namedTuple" };
  const order = lookup.hierarchy.mro(cls);
  const isTypedDict = (other: Binding): boolean => lookup.hierarchy.specialFormBasesOf(other).includes("TypedDict");
  if (order.some(isTypedDict)) return { kind: "typedDict" };
  const ancestors = order.slice(1);
  const metaclass = lookup.hierarchy.metaclass(cls);
  for (const other of [...ancestors, ...(metaclass ? lookup.hierarchy.mro(metaclass) : [])]) {
    const transform = transformOn(lookup, other);
    if (transform) return dataclassForm(lookup, optionsOf(contextOf(cls), header), transform);
  }
  return undefined;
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
    transform && listed?.kind === "Tuple"
      ? listed.elts.flatMap((item) => targetOf(lookup, contextOf(transform.decorated), item) ?? [])
      : [];
  return {
    kind: "dataclass",
    attrs: undefined,
    isStandard: false,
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
  callee: ast.Expr,
  options: Keywords,
): DataclassForm | undefined {
  const name = attrsDecorators.exec(qualifiedName ?? "")?.[1];
  if (!name) return undefined;
  const names = [name, callee.kind === "Attribute" ? callee.attr : callee.kind === "Name" ? callee.id : ""];
  const isAnnotated = booleanValue(keywordValue(options, "auto_attribs")) ?? (names.includes("dataclass") || undefined);
  const byDefault = /^(define|mutable|frozen)$/.test(name) ? "detecting" : "classic";
  const form = dataclassForm(lookup, options);
  return {
    ...form,
    attrs: isAnnotated === undefined ? byDefault : isAnnotated ? "annotated" : "classic",
    these: keywordValue(options, "these"),
    overrides: {
      init: !(booleanValue(keywordValue(options, "auto_detect")) ?? byDefault === "detecting"),
      inheritedFields: byDefault === "classic" && form.isKeywordOnly,
    },
    isFrozen: form.isFrozen || names.includes("frozen"),
  };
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
