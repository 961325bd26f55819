// Which classes are made from their fields: dataclasses and their like, named tuples and typed dictionaries.
import { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { booleanValue, keywordValue } from "../../syntax/shapes.js";
import type { Target } from "../found.js";
import type { Lookup } from "../lookup.js";
import { asTypingName, calleeOf, meaningsOf, targetOf } from "../meanings.js";
import { siteOf } from "../sites.js";

export type RecordForm = { readonly kind: "namedTuple" | "typedDict" | "newType" } | DataclassForm;

export interface DataclassForm {
  readonly kind: "dataclass";
  /** In attrs, `"classic"` takes only what `attr.ib()` marks, and `"detecting"` does so if one lacks an annotation. */
  readonly attrs: "annotated" | "classic" | "detecting" | undefined;
  readonly hasInit: boolean;
  readonly isKeywordOnly: boolean;
  readonly isFrozen: boolean;
  /** The functions and classes that describe a field, beside those of `dataclasses` and attrs. */
  readonly specifiers: readonly Target[];
}

type Keywords = Pick<ast.Call, "keywords">;

/** A `@dataclass_transform(...)`, and the definition that it stands on. */
interface Transform {
  readonly call: ast.Call;
  readonly holder: Binding;
}

/** What a class is by its own statement. A subclass of a dataclass or of a named tuple adds no fields. */
export function findRecordForm(lookup: Lookup, cls: Binding): RecordForm | undefined {
  if (cls.callForm) return cls.callForm.kind === "enum" ? undefined : { kind: cls.callForm.kind };
  const header = lookup.hierarchy.header(cls);
  const site = siteOf(cls);
  for (const decorator of header.decoratorList) {
    const options = decorator.kind === "Call" ? decorator : { keywords: [] };
    const [meaning] = meaningsOf(lookup, site, calleeOf(decorator));
    if (meaning === "dataclasses.dataclass") return dataclassForm(lookup, options);
    const attrs = attrsForm(lookup, meaning, calleeOf(decorator), options);
    if (attrs) return attrs;
    const transform = transformOn(lookup, targetOf(lookup, site, calleeOf(decorator)));
    if (transform) return dataclassForm(lookup, options, transform);
  }

  if (lookup.hierarchy.formsOf(cls).includes("NamedTuple")) return { kind: "namedTuple" };
  const order = lookup.hierarchy.mro(cls);
  const isTypedDict = (other: Binding): boolean => lookup.hierarchy.formsOf(other).includes("TypedDict");
  if (order.some(isTypedDict)) return { kind: "typedDict" };
  const ancestors = order.slice(1);
  const metaclass = lookup.hierarchy.metaclass(cls);
  for (const other of [...ancestors, ...(metaclass ? lookup.hierarchy.mro(metaclass) : [])]) {
    const transform = transformOn(lookup, other);
    if (transform) return dataclassForm(lookup, header, transform);
  }
  return undefined;
}

function dataclassForm(lookup: Lookup, options: Keywords, transform?: Transform): DataclassForm {
  const flag = (name: string): boolean | undefined =>
    booleanValue(keywordValue(options, name)) ??
    (transform && booleanValue(keywordValue(transform.call, `${name}_default`)));
  const listed =
    transform &&
    (keywordValue(transform.call, "field_specifiers") ?? keywordValue(transform.call, "field_descriptors"));
  const specifiers =
    transform && listed?.kind === "Tuple"
      ? listed.elts.flatMap((item) => targetOf(lookup, siteOf(transform.holder), item) ?? [])
      : [];
  return {
    kind: "dataclass",
    attrs: undefined,
    hasInit: flag("init") ?? true,
    isKeywordOnly: flag("kw_only") ?? false,
    isFrozen: flag("frozen") ?? false,
    specifiers,
  };
}

/** attrs has rules that `dataclass_transform` cannot say. Its decorators are aliases of each other, so the written name counts too. */
function attrsForm(
  lookup: Lookup,
  meaning: string | undefined,
  callee: ast.Expr,
  options: Keywords,
): DataclassForm | undefined {
  const name = /^attrs?\.(?:\w+\.)?(s|attrs|attributes|dataclass|define|mutable|frozen)$/.exec(meaning ?? "")?.[1];
  if (!name) return undefined;
  const names = [name, callee.kind === "Attribute" ? callee.attr : callee.kind === "Name" ? callee.id : ""];
  const isAnnotated = booleanValue(keywordValue(options, "auto_attribs")) ?? (names.includes("dataclass") || undefined);
  const byDefault = /^(define|mutable|frozen)$/.test(name) ? "detecting" : "classic";
  const form = dataclassForm(lookup, options);
  return {
    ...form,
    attrs: isAnnotated === undefined ? byDefault : isAnnotated ? "annotated" : "classic",
    isFrozen: form.isFrozen || names.includes("frozen"),
  };
}

function transformOn(lookup: Lookup, holder: Target | undefined): Transform | undefined {
  if (!(holder instanceof Binding) || (holder.kind !== "class" && holder.kind !== "function")) return undefined;
  for (const statement of holder.statements) {
    const head = lookup.unlessBroken(() => statement.head);
    for (const call of head && "decoratorList" in head ? head.decoratorList : []) {
      if (call.kind !== "Call") continue;
      // Before `typing` had it, a library declared a function of this name itself.
      const [meaning = ""] = meaningsOf(lookup, siteOf(holder, statement), call.func);
      if (asTypingName(meaning) === "dataclass_transform" || meaning.endsWith(".__dataclass_transform__"))
        return { call, holder };
    }
  }
  return undefined;
}
