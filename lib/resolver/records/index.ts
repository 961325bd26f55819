// Classes that are made from their fields, and the constructors that Python writes for them.
import { Binding } from "../../names/scope.js";
import { remember } from "../../remember.js";
import type * as ast from "../../syntax/ast/index.js";
import { argNode, functionNode, noneNode } from "../../syntax/made-nodes.js";
import { statementOf } from "../../syntax/outline/from-tree.js";
import { assignedValue } from "../declarations.js";
import type { Lookup } from "../lookup.js";
import { siteOf } from "../sites.js";
import { type Field, ownFields } from "./fields.js";
import { findRecordForm, type RecordForm } from "./forms.js";

const fieldsByParameter = new WeakMap<ast.Arg, Field>();

/** The field behind a parameter of a synthesised constructor. Its annotation is to be read where the field stands. */
export const fieldOf = (parameter: ast.Arg): Field | undefined => fieldsByParameter.get(parameter);

export class Records {
  private readonly forms = new WeakMap<Binding, RecordForm | undefined>();
  private readonly ownFields = new WeakMap<Binding, readonly Field[]>();
  private readonly fields = new WeakMap<Binding, ReadonlyMap<string, Field>>();
  private readonly constructors = new WeakMap<Binding, Binding | undefined>();

  constructor(private readonly lookup: Lookup) {}

  formOf(cls: Binding): RecordForm | undefined {
    return this.lookup.recursion.workOut(this.forms, cls, undefined, () => findRecordForm(this.lookup, cls));
  }

  /** The nearest ancestor of a form, or the class itself. */
  nearest(cls: Binding, kind: RecordForm["kind"]): Binding | undefined {
    return this.lookup.hierarchy.mro(cls).find((ancestor) => this.formOf(ancestor)?.kind === kind);
  }

  /** A record's fields, inherited ones first. A field that is declared again keeps its place, except in attrs. */
  fieldsOf(cls: Binding): ReadonlyMap<string, Field> {
    return remember(this.fields, cls, () => {
      const fields = new Map<string, Field>();
      const kind = this.formOf(cls)?.kind;
      for (const ancestor of this.lookup.hierarchy.mro(cls).toReversed()) {
        const form = this.formOf(ancestor);
        if (!form || form.kind !== kind) continue;
        const own = remember(
          this.ownFields,
          ancestor,
          () => this.lookup.unlessBroken(() => ownFields(this.lookup, ancestor, form)) ?? [],
        );
        for (const field of own) {
          if (form.kind === "dataclass" && form.attrs) fields.delete(field.binding.name);
          // A dataclass finds the default of a bare annotation as a class attribute, so it may be inherited.
          const inherited =
            kind === "dataclass" && !assignedValue(field.binding) ? fields.get(field.binding.name)?.default : undefined;
          const isKept = inherited && (inherited.node.kind !== "Constant" || inherited.node.literal !== "Ellipsis");
          fields.set(field.binding.name, isKept ? { ...field, default: inherited } : field);
        }
      }
      return fields;
    });
  }

  /** Whether all of a record's fields are known, which an unresolved base or a computed list of names prevents. */
  isComplete(cls: Binding): boolean {
    const { hierarchy } = this.lookup;
    return (
      hierarchy.knownAncestors(cls) === Infinity &&
      hierarchy.mro(cls).every(({ callForm }) => callForm?.isComplete ?? true)
    );
  }

  /** The `__init__` or `__new__` that Python gives a class which does not define it. */
  synthesized(cls: Binding, name: string): Binding | undefined {
    if (name !== "__init__" && name !== "__new__") return undefined;
    const method = remember(this.constructors, cls, () => this.synthesize(cls));
    return method?.name === name ? method : undefined;
  }

  hasUnknownInit(cls: Binding): boolean {
    const form = this.formOf(cls);
    return form !== undefined && (form.kind !== "dataclass" || form.hasInit) && !this.isComplete(cls);
  }

  private synthesize(cls: Binding): Binding | undefined {
    const form = this.formOf(cls);
    const { members, statement } = cls;
    if (!form || !members || (form.kind === "dataclass" && !form.hasInit) || !this.isComplete(cls)) return undefined;
    const at = statement.head;
    const name = form.kind === "namedTuple" ? "__new__" : "__init__";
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
    const method = new Binding(name, "function", members, statementOf(node));
    method.isSynthesized = true;
    return method;
  }

  /** A `NewType` is called with one value of its base. */
  private wrappedValue(cls: Binding): Field[] {
    return this.lookup.hierarchy.header(cls).bases.map((node) => ({
      ...{ binding: cls, parameter: "item", annotation: { node, site: { ...siteOf(cls), isType: true } } },
      ...{ default: undefined, isKeywordOnly: false, qualifiers: [] },
    }));
  }
}
