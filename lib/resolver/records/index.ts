// records/ handles the classes that are generated from their fields, such as dataclasses, named tuples and
// `TypedDict`s. Start here, at `Records`, which merges inherited fields and synthesizes constructors. forms.ts
// recognises such a class, fields.ts and specifiers.ts read the fields of one class body, and constructor.ts builds
// the method. pydantic/ has the rules of pydantic's models.
import type { Binding } from "../../names/scope.js";
import { oncePer, remember } from "../../support/memoize.js";
import { assignedValue } from "../declarations.js";
import { asAnnotationContext, contextOf, type ScopedExpression } from "../lexical-scopes.js";
import type { NameLookup } from "../name-lookup.js";
import { constructorBinding, fieldParameters } from "./constructor.js";
import { type Field, ownFields, ellipsisDefault } from "./fields.js";
import { findRecordForm, type RecordForm } from "./forms.js";
import { Models } from "./pydantic/index.js";

const constructorName = ({ kind }: RecordForm): "__new__" | "__init__" =>
  kind === "namedTuple" ? "__new__" : "__init__";

/** Computes and caches the form, the fields and the synthesized constructor of each record class. */
export class Records {
  private readonly forms = new WeakMap<Binding, RecordForm | undefined>();
  private readonly ownFields = new WeakMap<Binding, readonly Field[] | undefined>();
  private readonly fields = new WeakMap<Binding, ReadonlyMap<string, Field>>();
  private readonly constructors = new WeakMap<Binding, Binding | undefined>();

  private readonly models: Models;

  constructor(private readonly lookup: NameLookup) {
    this.models = new Models(lookup);
  }

  /** Returns the kind of record that a class itself declares, if any. */
  formOf(cls: Binding): RecordForm | undefined {
    return this.lookup.cycleGuard.memoize(this.forms, cls, undefined, () => findRecordForm(this.lookup, cls));
  }

  /** Returns the first class in the MRO that is a record of the given kind, which may be the class itself. */
  nearest(cls: Binding, kind: RecordForm["kind"]): Binding | undefined {
    return this.lookup.hierarchy.mro(cls).find((ancestor) => this.formOf(ancestor)?.kind === kind);
  }

  /** Returns a record's fields, inherited ones first. A redeclared field keeps its position, except in attrs. */
  fieldsOf(cls: Binding): ReadonlyMap<string, Field> {
    const form = this.formOf(cls);
    const rules = form?.kind === "dataclass" ? form : undefined;
    if (rules?.pydantic) return this.models.modelOf(cls, rules).fields;
    return remember(this.fields, cls, () => {
      const isNearestFirst = rules?.collectsNearestFirst === true;
      const fields = isNearestFirst ? this.inheritedNearestFirst(cls) : new Map<string, Field>();
      for (const ancestor of isNearestFirst ? [cls] : this.classesWithFields(cls).toReversed()) {
        const other = this.formOf(ancestor);
        const isForced = other?.kind === "dataclass" && other.forcesKeywordOnly === true;
        for (const field of this.declaredBy(ancestor) ?? []) {
          const { name } = field.binding;
          const isClassVariable = rules !== undefined && field.qualifiers.includes("ClassVar");
          if (rules?.attrs ?? isClassVariable) fields.delete(name);
          if (isClassVariable) continue;
          const isBare = rules && !rules.attrs && !assignedValue(field.binding);
          fields.set(name, {
            ...field,
            default: isBare ? this.classAttribute(ancestor, field, fields.get(name)) : field.default,
            isKeywordOnly: field.isKeywordOnly || isForced,
          });
        }
      }
      if (rules?.forcesKeywordOnly)
        fields.forEach((field, name) => fields.set(name, { ...field, isKeywordOnly: true }));
      return fields;
    });
  }

  /** `attr.s` takes all the fields of each base in turn, from left to right, and keeps the first of each name. */
  private inheritedNearestFirst(cls: Binding): Map<string, Field> {
    const ancestors = this.classesWithFields(cls).slice(1);
    // The farthest ancestors are computed first, so that a long chain needs no recursion.
    for (const ancestor of ancestors.toReversed()) this.fieldsOf(ancestor);
    const fields = new Map<string, Field>();
    const covered = new Set<Binding>();
    for (const ancestor of ancestors) {
      if (covered.has(ancestor)) continue;
      for (const each of this.lookup.hierarchy.mro(ancestor)) covered.add(each);
      for (const [name, field] of this.fieldsOf(ancestor)) if (!fields.has(name)) fields.set(name, field);
    }
    return fields;
  }

  /** Whether the instances of a class refuse assignments to their fields. */
  isFrozen(cls: Binding): boolean {
    const form = this.formOf(cls);
    if (form?.kind !== "dataclass") return form?.kind === "namedTuple";
    return form.pydantic ? this.models.modelOf(cls, form).isFrozen : form.isFrozen;
  }

  /** Returns the classes in the MRO that supply fields. attrs and `dataclasses` ignore each other's fields. */
  private classesWithFields(cls: Binding): Binding[] {
    const form = this.formOf(cls);
    return this.lookup.hierarchy.mro(cls).filter((ancestor) => {
      const other = this.formOf(ancestor);
      if (form?.kind !== "dataclass" || other?.kind !== "dataclass") return form && form.kind === other?.kind;
      return !(form.attrs && other.isStandard) && !(form.isStandard && other.attrs);
    });
  }

  private declaredBy(cls: Binding): readonly Field[] | undefined {
    const form = this.formOf(cls);
    return (
      form &&
      remember(this.ownFields, cls, () => this.lookup.tolerateBrokenFile(() => ownFields(this.lookup, cls, form)))
    );
  }

  /** Finds the default of a field without a value. `dataclass` reads the class attribute, which may be inherited. */
  private classAttribute(cls: Binding, { binding }: Field, inherited: Field | undefined): ScopedExpression | undefined {
    const form = this.formOf(cls);
    const followsRuntime = form?.kind === "dataclass" && form.isStandard && !cls.scope.module.isStub;
    if (followsRuntime && cls.members?.bindings.get(binding.name)?.kind === "function") return ellipsisDefault(binding);
    if (inherited) {
      // With `slots=True`, the base class holds a slot in place of the default.
      const base = inherited.binding.ownerClass && this.formOf(inherited.binding.ownerClass);
      if (base?.kind === "dataclass" && base.isStandard && base.hasSlots) return undefined;
      const node = inherited.default?.node;
      return node?.kind === "Constant" && node.literal === "Ellipsis" ? undefined : inherited.default;
    }
    for (const ancestor of followsRuntime ? this.lookup.hierarchy.mro(cls) : []) {
      const member = ancestor.members?.bindings.get(binding.name);
      const node = member && !member.isBoundOutsideBody && !this.formOf(ancestor) ? assignedValue(member) : undefined;
      if (member && node) return { node, context: contextOf(member) };
    }
    return undefined;
  }

  /** Whether all of a record's fields are known. An unresolved base or a computed list of names makes this false. */
  isComplete(cls: Binding): boolean {
    const { hierarchy } = this.lookup;
    const form = this.formOf(cls);
    if (form?.kind === "dataclass" && form.pydantic)
      return hierarchy.knownMroLength(cls) === Infinity && this.models.modelOf(cls, form).isComplete;
    return (
      hierarchy.knownMroLength(cls) === Infinity &&
      hierarchy.mro(cls).every(({ callForm }) => callForm?.isComplete ?? true) &&
      this.classesWithFields(cls).every((each) => this.declaredBy(each) !== undefined)
    );
  }

  /** Returns the `__init__` or `__new__` that is generated for a record that does not define it. */
  synthesized(cls: Binding, name: "__init__" | "__new__"): Binding | undefined {
    const form = this.formOf(cls);
    return form && name === constructorName(form)
      ? remember(this.constructors, cls, () => this.synthesize(cls, form))
      : undefined;
  }

  /** Whether a generated `__init__` replaces the one in the class body. Never in a stub, which shows the end result. */
  replacesInit(cls: Binding): boolean {
    const form = this.formOf(cls);
    if (form?.kind !== "dataclass" || cls.scope.module.isStub) return false;
    return (form.replacesInit === true || form.pydantic !== undefined) && this.generatesConstructor(cls, form);
  }

  /** Whether a class gets a generated constructor whose fields are not all known. */
  hasUnknownInit(cls: Binding): boolean {
    const form = this.formOf(cls);
    return form !== undefined && this.generatesConstructor(cls, form) && !this.isComplete(cls);
  }

  private synthesize(cls: Binding, form: RecordForm): Binding | undefined {
    if (!this.generatesConstructor(cls, form) || !this.isComplete(cls)) return undefined;
    if (form.kind === "dataclass" && form.pydantic) return this.models.constructorOf(cls, form);
    const parameters =
      form.kind === "newType"
        ? fieldParameters(cls, this.wrappedValue(cls)).map((each) => ({ ...each, kind: "positionalOnly" as const }))
        : fieldParameters(cls, this.fieldsOf(cls).values());
    return constructorBinding(cls, constructorName(form), parameters);
  }

  private generatesConstructor(cls: Binding, form: RecordForm): boolean {
    if (form.kind !== "dataclass") return true;
    return form.pydantic ? this.lookup.tolerateBrokenFile(() => this.models.takesFields(cls)) === true : form.hasInit;
  }

  /** Returns the single field of a `NewType`, whose constructor takes one value of the base type. */
  private wrappedValue(cls: Binding): Field[] {
    return this.lookup.hierarchy.header(cls).bases.map((node) => ({
      ...{ binding: cls, parameter: "item", annotation: { node, context: asAnnotationContext(contextOf(cls)) } },
      ...{ default: undefined, isKeywordOnly: false, qualifiers: [] },
    }));
  }
}

/** The one {@link Records} of a lookup. */
export const recordsOf = oncePer((lookup: NameLookup) => new Records(lookup));
