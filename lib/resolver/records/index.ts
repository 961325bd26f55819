// records/ handles the classes that are generated from their fields, such as dataclasses, named tuples and
// `TypedDict`s. Start here, at `Records`, which merges inherited fields and synthesizes constructors. forms.ts
// recognises such a class, and fields.ts reads the fields of one class body.
import { synthesizedFunctionBinding } from "../../names/bindings.js";
import type { Binding } from "../../names/scope.js";
import { remember } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import { argNode, functionNode, noneNode } from "../../syntax/ast/synthesized-nodes.js";
import { assignedValue } from "../declarations.js";
import { asAnnotationContext, contextOf, type ScopedExpression } from "../lexical-scopes.js";
import type { NameLookup } from "../name-lookup.js";
import { type Field, ownFields, ellipsisDefault } from "./fields.js";
import { findRecordForm, type RecordForm } from "./forms.js";

const fieldsByParameter = new WeakMap<ast.Arg, Field>();

/**
 * Returns the field behind a parameter of a synthesized constructor. The parameter's annotation must be resolved in the
 * field's context.
 */
export const fieldOf = (parameter: ast.Arg): Field | undefined => fieldsByParameter.get(parameter);

const constructorName = ({ kind }: RecordForm): string => (kind === "namedTuple" ? "__new__" : "__init__");

/** Computes and caches the form, the fields and the synthesized constructor of each record class. */
export class Records {
  private readonly forms = new WeakMap<Binding, RecordForm | undefined>();
  private readonly ownFields = new WeakMap<Binding, readonly Field[] | undefined>();
  private readonly fields = new WeakMap<Binding, ReadonlyMap<string, Field>>();
  private readonly constructors = new WeakMap<Binding, Binding | undefined>();

  constructor(private readonly lookup: NameLookup) {}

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
    return remember(this.fields, cls, () => {
      const fields = new Map<string, Field>();
      const form = this.formOf(cls);
      const rules = form?.kind === "dataclass" ? form : undefined;
      for (const ancestor of this.classesWithFields(cls).toReversed()) {
        const isForcedKeywordOnly = ancestor !== cls && rules?.overrides?.inheritedFields === true;
        for (const field of this.declaredBy(ancestor) ?? []) {
          const { name } = field.binding;
          const isClassVariable = rules !== undefined && field.qualifiers.includes("ClassVar");
          if (rules?.attrs ?? isClassVariable) fields.delete(name);
          if (isClassVariable) continue;
          const isBare = rules && !rules.attrs && !assignedValue(field.binding);
          fields.set(name, {
            ...field,
            default: isBare ? this.classAttribute(ancestor, field, fields.get(name)) : field.default,
            isKeywordOnly: field.isKeywordOnly || isForcedKeywordOnly,
          });
        }
      }
      return fields;
    });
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
      const node = inherited.default?.node;
      return node?.kind === "Constant" && node.literal === "Ellipsis" ? undefined : inherited.default;
    }
    for (const ancestor of followsRuntime ? this.lookup.hierarchy.mro(cls) : []) {
      const member = ancestor.members?.bindings.get(binding.name);
      const node = member && !member.isInstanceAttribute && !this.formOf(ancestor) ? assignedValue(member) : undefined;
      if (member && node) return { node, context: contextOf(member) };
    }
    return undefined;
  }

  /** Whether all of a record's fields are known. An unresolved base or a computed list of names makes this false. */
  isComplete(cls: Binding): boolean {
    const { hierarchy } = this.lookup;
    return (
      hierarchy.knownMroLength(cls) === Infinity &&
      hierarchy.mro(cls).every(({ callForm }) => callForm?.isComplete ?? true) &&
      this.classesWithFields(cls).every((each) => this.declaredBy(each) !== undefined)
    );
  }

  /** Returns the `__init__` or `__new__` that is generated for a record that does not define it. */
  synthesized(cls: Binding, name: string): Binding | undefined {
    if (name !== "__init__" && name !== "__new__") return undefined;
    const form = this.formOf(cls);
    return form && name === constructorName(form)
      ? remember(this.constructors, cls, () => this.synthesize(cls))
      : undefined;
  }

  /** Whether a generated `__init__` replaces the one in the class body. Never in a stub, which shows the end result. */
  replacesInit(cls: Binding): boolean {
    const form = this.formOf(cls);
    return form?.kind === "dataclass" && form.hasInit && form.overrides?.init === true && !cls.scope.module.isStub;
  }

  /** Whether a class gets a generated constructor whose fields are not all known. */
  hasUnknownInit(cls: Binding): boolean {
    const form = this.formOf(cls);
    return form !== undefined && (form.kind !== "dataclass" || form.hasInit) && !this.isComplete(cls);
  }

  private synthesize(cls: Binding): Binding | undefined {
    const form = this.formOf(cls);
    const { members, statement } = cls;
    if (!form || !members || (form.kind === "dataclass" && !form.hasInit) || !this.isComplete(cls)) return undefined;
    // Only the header's start is used, because its end depends on how much of the class has been parsed.
    const { lineno, colOffset } = statement.head;
    const at = { lineno, colOffset, endLineno: lineno, endColOffset: colOffset };
    const name = constructorName(form);
    const fields = form.kind === "newType" ? this.wrappedValue(cls) : [...this.fieldsOf(cls).values()];
    const parameters = (areKeywordOnly: boolean): ast.Arg[] =>
      fields.flatMap((field) => {
        if (field.parameter === undefined || field.isKeywordOnly !== areKeywordOnly) return [];
        const parameter = argNode(at, field.parameter, field.annotation?.node);
        fieldsByParameter.set(parameter, field);
        return [parameter];
      });
    const [positional, kwonlyargs] = [parameters(false), parameters(true)];
    const defaultOf = (parameter: ast.Arg): ast.Expr | null => fieldOf(parameter)?.default?.node ?? null;
    const all = [argNode(at, name === "__new__" ? "cls" : "self"), ...positional];
    const node = functionNode(
      at,
      name,
      {
        ...(form.kind === "newType" ? { posonlyargs: all } : { args: all }),
        defaults: positional
          .slice(positional.findLastIndex((each) => !defaultOf(each)) + 1)
          .flatMap((each) => defaultOf(each) ?? []),
        kwonlyargs,
        kwDefaults: kwonlyargs.map(defaultOf),
      },
      name === "__new__" ? null : noneNode(at),
    );
    return synthesizedFunctionBinding(members, node);
  }

  /** Returns the single field of a `NewType`, whose constructor takes one value of the base type. */
  private wrappedValue(cls: Binding): Field[] {
    return this.lookup.hierarchy.header(cls).bases.map((node) => ({
      ...{ binding: cls, parameter: "item", annotation: { node, context: asAnnotationContext(contextOf(cls)) } },
      ...{ default: undefined, isKeywordOnly: false, qualifiers: [] },
    }));
  }
}
