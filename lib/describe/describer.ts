// describe/ turns a resolved name into a `Description`: plain JSON with its kind, signatures, docstring and members.
// Start at `Describer.describe`, which gets the details of each kind from classes.ts, functions.ts and variables.ts.
// description.ts declares the public shapes, and queries.ts is what the `Resolver` calls. docstring-lookup/ finds
// docstrings, and types/ converts the evaluator's types to their public form.
import { Binding } from "../names/scope.js";
import { definedAs, type Found, type Target } from "../resolver/found.js";
import type { Lookup } from "../resolver/lookup.js";
import { type Member, type MemberChoice, membersOf, orSubmodule } from "../resolver/members.js";
import { copyOf } from "../support/copy-json.js";
import { oncePer, remember } from "../support/memoize.js";
import { variableKind } from "../types/annotations/variable-kinds.js";
import { type Evaluator, declaredTypesEvaluatorOf } from "../types/evaluator.js";
import { type MethodKind, methodKindOf } from "../types/members/method-kind.js";
import type { Substitution } from "../types/model/substitution.js";
import { classDetails, describeConstructors, isCatchAll } from "./classes.js";
import type { Description, DescriptionKind, Details, MemberSummary } from "./description.js";
import { docstringOf, inheritedDocstringOf } from "./docstring-lookup/index.js";
import { functionDetails } from "./functions.js";
import { withHelp } from "./help.js";
import { locationOf, moduleOf } from "./locations.js";
import { traitsOf } from "./traits.js";
import { callSignatures, renamedClass, variableDetails } from "./variables.js";

type BindingKind = Exclude<DescriptionKind, "module">;

/**
 * Builds the descriptions for one `Lookup`. Get an instance from {@link describerOf}, so that its caches are shared.
 */
export class Describer {
  readonly evaluator: Evaluator;
  private readonly kinds = new WeakMap<Binding, BindingKind>();
  /** The descriptions of inherited members, cached until any file changes. Callers get copies. */
  private inheritedCache = { generation: -1, members: new WeakMap<Binding, Description>() };

  constructor(readonly lookup: Lookup) {
    this.evaluator = declaredTypesEvaluatorOf(lookup);
  }

  /**
   * Describes a definition that was found under the dotted `name`.
   *
   * @param choice - Which members of a module or a class to list.
   * @param specialization - The type arguments to substitute for the type parameters of a member's class.
   */
  describe(name: string, found: Found, choice?: MemberChoice, specialization?: Substitution): Description {
    const { target } = found;
    const dynamicExport = target instanceof Binding && found.isDynamic ? this.dynamicExportName(name) : undefined;
    if (dynamicExport) {
      const identity = { name, definedAs: dynamicExport, module: moduleOf(target), location: this.locationOf(target) };
      const blank = { docstring: null, inheritedDocstring: null, deprecated: null, isIncomplete: true, traits: [] };
      return withHelp({ kind: "variable", ...identity, ...blank, annotation: null, value: null, aliasOf: null });
    }
    const isInherited = target instanceof Binding && target.ownerClass && !name.endsWith(`.${target.qualname}`);
    return withHelp(
      isInherited && !specialization
        ? this.describeInherited(name, found, target, choice)
        : this.describeUncached(name, found, choice, specialization),
    );
  }

  /**
   * An inherited member has the same description in every subclass, so it is cached. Only the name differs, and for a
   * member of a stub the docstring, which is looked up by that name.
   */
  private describeInherited(
    name: string,
    found: Found,
    member: Binding,
    choice: MemberChoice | undefined,
  ): Description {
    const { generation } = this.lookup.modules.settings.files;
    if (this.inheritedCache.generation !== generation) this.inheritedCache = { generation, members: new WeakMap() };
    const cached = this.inheritedCache.members.get(member);
    if (cached)
      return Object.assign(copyOf(cached), { name }, member.scope.module.isStub && this.docstringsOf(name, found));
    const description = this.describeUncached(name, found, choice, undefined);
    if (!description.members) this.inheritedCache.members.set(member, copyOf(description));
    return description;
  }

  private describeUncached(
    name: string,
    found: Found,
    choice: MemberChoice | undefined,
    specialization: Substitution | undefined,
  ): Description {
    const { lookup, evaluator } = this;
    const { target } = found;
    const binding = target instanceof Binding ? target : undefined;
    const [module, location, kind] = [moduleOf(target), this.locationOf(target), this.kindOf(target)];
    const cls = binding && this.classDefinedBy(binding);
    const callee = cls ?? (binding && kind === "typeAlias" ? renamedClass(lookup, binding) : undefined);
    const members = membersOf(lookup, callee ?? target, choice)?.map((member) =>
      this.summarize(member, binding ? undefined : module),
    );
    const signatures =
      binding && kind === "variable" && !cls ? callSignatures(evaluator, binding, specialization) : undefined;
    return Object.assign(
      { kind, name, definedAs: definedAs(target), module, location },
      this.docstringsOf(name, found),
      this.detailsOf(target, specialization),
      Object.assign(
        { traits: (binding && lookup.tolerateBrokenFile(() => traitsOf(evaluator, binding, cls))) ?? [] },
        signatures && { signatures },
        callee && { constructors: describeConstructors(evaluator, callee) },
        members && { members },
      ),
    );
  }

  private docstringsOf(name: string, { target, via }: Found): Pick<Description, "docstring" | "inheritedDocstring"> {
    const docstring = docstringOf(this.evaluator, target, [name, ...via]);
    return { docstring, inheritedDocstring: docstring === null ? inheritedDocstringOf(this.evaluator, target) : null };
  }

  /** The short form of a member, for a list. `module` names the module being listed, and is `undefined` for a class. */
  summarize({ name, found, inheritedFrom }: Member, module: string | undefined): MemberSummary {
    const isInherited = inheritedFrom !== undefined;
    if (module !== undefined && found.isDynamic)
      return { name, kind: "variable", definedAs: `${module}.${name}`, isInherited };
    const { target } =
      (module === undefined ? undefined : orSubmodule(this.lookup, `${module}.${name}`, found)) ?? found;
    return { name, kind: this.kindOf(target), definedAs: definedAs(target), isInherited };
  }

  /** The class that a binding defines, with a `class` statement or with a call such as `Point = NamedTuple(...)`. */
  classDefinedBy(binding: Binding): Binding | undefined {
    const cls =
      binding.kind === "variable" ? this.lookup.tolerateBrokenFile(() => this.lookup.types.asClass(binding)) : binding;
    return cls?.kind === "class" && (cls === binding || cls.callForm) ? cls : undefined;
  }

  kindOf(target: Target): DescriptionKind {
    return target instanceof Binding ? this.kindOfBinding(target) : "module";
  }

  /**
   * The kind of method or property that a member is. A `def` in a class counts as a plain method if evaluation fails.
   */
  methodKindOf(binding: Binding): MethodKind | undefined {
    const { evaluator } = this;
    const methodKind = evaluator.attempt(() => methodKindOf(evaluator, binding));
    return (
      methodKind ??
      (binding.kind === "function" && binding.ownerClass
        ? { kind: "method", function: binding, isSettable: false }
        : undefined)
    );
  }

  /** The fields of a description that depend on the kind of the target. */
  detailsOf(target: Target, specialization?: Substitution): Details {
    const { lookup, evaluator } = this;
    if (!(target instanceof Binding))
      return {
        deprecated: null,
        isIncomplete: isCatchAll(lookup, lookup.modules.get(target.module)?.bindings.get("__getattr__")),
      };
    const kind = this.kindOfBinding(target);
    if (kind === "class") return classDetails(lookup, target);
    const methodKind = this.methodKindOf(target);
    if (target.kind === "function")
      return functionDetails(evaluator, methodKind?.function ?? target, methodKind, specialization);
    const details = variableDetails(
      evaluator,
      target,
      kind === "typeAlias" || kind === "typeVar" ? kind : "variable",
      specialization,
    );
    if (methodKind?.function)
      return { ...details, ...functionDetails(evaluator, methodKind.function, methodKind, specialization) };
    return methodKind ? { ...details, signatures: [], isAbstract: false, isSettable: methodKind.isSettable } : details;
  }

  locationOf(target: Target): Description["location"] {
    return locationOf(this.lookup, target);
  }

  private kindOfBinding(target: Binding): BindingKind {
    if (target.kind === "class") return "class";
    return remember(this.kinds, target, () => {
      const methodKind = this.methodKindOf(target);
      if (methodKind) return methodKind.kind === "property" ? "property" : "method";
      if (target.kind === "function") return "function";
      return this.evaluator.attempt(() => variableKind(this.evaluator, target)) ?? "variable";
    });
  }

  /**
   * Returns `dotted` if its module declares the name, in `__all__` for example, although only `__getattr__` provides
   * it. Such a name is described as a variable of its own, and not as the `__getattr__` function.
   */
  private dynamicExportName(dotted: string): string | undefined {
    const dot = dotted.lastIndexOf(".");
    const scope = dot < 0 ? undefined : this.lookup.modules.get(dotted.slice(0, dot));
    const name = dotted.slice(dot + 1);
    return scope?.listed.has(name) || scope?.bindings.has(name) || scope?.lazyNames?.has(name) ? dotted : undefined;
  }
}

/** The one {@link Describer} of a `Lookup`. */
export const describerOf = oncePer((lookup: Lookup) => new Describer(lookup));
