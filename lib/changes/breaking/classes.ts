// Compares two versions of a class as a whole: its bases, the members that subclasses must define, and its constructor.
import { abstractMethodsOf, traitsOf } from "../../describe/traits.js";
import { Binding } from "../../names/scope.js";
import type { Target } from "../../resolver/found.js";
import { membersOf } from "../../resolver/members.js";
import { typingName } from "../../resolver/special-forms.js";
import { unspecializedInstance } from "../../types/annotations/index.js";
import { signaturesOf } from "../../types/calls/index.js";
import { classValue } from "../../types/inference/variables.js";
import { hasUnknownBase, isProtocol, isTypedDict } from "../../types/members/classes.js";
import { isNamed, type Signature } from "../../types/model/index.js";
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import type { Release } from "../release.js";
import { callBreakages } from "./calls.js";
import type { Counterparts } from "./counterparts.js";
import { aspectOf, editBehind, editOf } from "./edits.js";
import type { Breakage, Edit, TracedBreakage } from "./findings.js";

/** Members that are not compared by name: only Python itself uses them, or they are compared as the constructor. */
export const ignoredMembers: ReadonlySet<string> = new Set([
  ...["__init__", "__new__", "__post_init__", "__attrs_pre_init__", "__attrs_post_init__", "__del__"],
  ...["__getstate__", "__setstate__", "__getnewargs__", "__copy__", "__deepcopy__", "__subclasshook__"],
  ...["__all__", "__slots__", "__doc__", "__module__", "__annotations__", "__weakref__", "_ignore_"],
]);

/** Finds the breakages of a class itself. Its members are compared by `MemberComparison`. */
export class ClassComparison {
  /** The public ancestors that the class no longer has. Their members and constructors are not reported one by one. */
  readonly removedAncestors: ReadonlySet<Binding>;
  /** The ancestors that the class still has, and whose changes are reported under their own names. */
  private readonly reportedAncestors: readonly (readonly [oldClass: Binding, newClass: Binding])[];

  constructor(
    private readonly counterparts: Counterparts,
    private readonly oldClass: Binding,
    private readonly newClass: Binding,
  ) {
    this.removedAncestors = new Set(counterparts.attempt(() => this.findRemovedAncestors()));
    this.reportedAncestors = counterparts.attempt(() => this.findReportedAncestors()) ?? [];
  }

  breakages(): TracedBreakage[] {
    const { counterparts } = this;
    const checks = [() => this.traitBreakages(), () => this.baseBreakages(), () => this.abstractBreakages()];
    return [...checks.flatMap((check) => counterparts.attempt(check) ?? []), ...this.constructorBreakages()];
  }

  /**
   * Whether the member is inherited from the same ancestor in both releases, and so is reported under that ancestor.
   */
  isReportedByAncestor(name: string, oldClass: Target, newClass: Target | undefined): boolean {
    const { older, newer } = this.counterparts;
    return this.reportedAncestors.some(
      ([before, after]) =>
        older.lookup.member(before, name)?.target === oldClass && newer.lookup.member(after, name)?.target === newClass,
    );
  }

  /** Whether both releases have the metaclass from an ancestor, under which the changes to its members are reported. */
  inheritsMetaclass(): boolean {
    const [older, newer] = [this.counterparts.older.lookup.hierarchy, this.counterparts.newer.lookup.hierarchy];
    return this.reportedAncestors.some(
      ([before, after]) =>
        older.metaclass(before) === older.metaclass(this.oldClass) &&
        newer.metaclass(after) === newer.metaclass(this.newClass),
    );
  }

  private findReportedAncestors(): [Binding, Binding][] {
    const { counterparts, oldClass, newClass } = this;
    const mro = counterparts.newer.lookup.hierarchy.mro(newClass).slice(1);
    return counterparts.older.lookup.hierarchy
      .mro(oldClass)
      .slice(1)
      .flatMap((ancestor) => {
        const kept = counterparts.isReportedItself(ancestor) ? counterparts.of(ancestor) : undefined;
        return kept && mro.includes(kept) ? [[ancestor, kept]] : [];
      });
  }

  private findRemovedAncestors(): Binding[] {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    // A `TypedDict` is structural, so only its keys matter and its bases do not.
    if (hasUnknownBase(newer.evaluator, newClass) || isTypedDict(older.evaluator, oldClass)) return [];
    const mro = newer.lookup.hierarchy.mro(newClass);
    return older.lookup.hierarchy.mro(oldClass).filter((ancestor) => {
      const isMarker = isNamed(ancestor, "ABC", "abc") || /^(NamedTuple|Any)$/.test(typingName(ancestor) ?? "");
      const base = !isMarker && counterparts.isPublic(ancestor) ? counterparts.of(ancestor) : undefined;
      if (!base || mro.includes(base)) return false;
      if (traitsOf(older.evaluator, ancestor, ancestor).includes("typeCheckOnly")) return false;
      const { evaluator } = newer;
      if (!isProtocol(evaluator, base)) return true;
      return (
        isAssignable(evaluator, unspecializedInstance(evaluator, newClass), unspecializedInstance(evaluator, base)) ===
        Assignability.no
      );
    });
  }

  /** A removed base is one breakage. The ancestors that went with it are not reported separately. */
  private baseBreakages(): TracedBreakage[] {
    const { hierarchy } = this.counterparts.older.lookup;
    const implied = new Set([...this.removedAncestors].flatMap((ancestor) => hierarchy.mro(ancestor).slice(1)));
    return [...this.removedAncestors]
      .filter((ancestor) => !implied.has(ancestor) && !this.isRemovedFromAncestor(ancestor))
      .map((ancestor) => ({
        reason: "baseRemoved",
        message: `It is no longer a subclass of ${ancestor.definedAs}.`,
        edit: this.editOfBases(ancestor),
      }));
  }

  /** The bases that were edited are those of the furthest ancestor that the class kept and that had the removed one. */
  private editOfBases(removed: Binding): Edit {
    const { counterparts, oldClass, newClass } = this;
    const { hierarchy } = counterparts.older.lookup;
    const kept = new Set<Binding | undefined>(counterparts.newer.lookup.hierarchy.mro(newClass));
    const edited =
      hierarchy
        .mro(oldClass)
        .findLast((each) => hierarchy.mro(each).includes(removed) && kept.has(counterparts.of(each))) ?? oldClass;
    return editOf(edited, undefined, `baseRemoved ${removed.definedAs}`, edited !== oldClass);
  }

  private isRemovedFromAncestor(removed: Binding): boolean {
    const { hierarchy } = this.counterparts.older.lookup;
    return this.reportedAncestors.some(([ancestor]) => hierarchy.mro(ancestor).includes(removed));
  }

  private traitBreakages(): TracedBreakage[] {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    if (hasUnknownBase(newer.evaluator, newClass)) return [];
    const [before, after] = [
      traitsOf(older.evaluator, oldClass, oldClass),
      traitsOf(newer.evaluator, newClass, newClass),
    ];
    const isRemoved = (trait: string): boolean => before.includes(trait) && !after.includes(trait);
    const messages = [
      isRemoved("protocol") && "It is no longer a protocol.",
      isRemoved("typedDict") && "It is no longer a TypedDict.",
      after.includes("final") && !before.includes("final") && "It is now final, so it cannot be subclassed.",
    ];
    return messages.flatMap((message) =>
      message ? { reason: "kindChanged", message, edit: editOf(oldClass, newClass, message) } : [],
    );
  }

  private abstractBreakages(): TracedBreakage[] {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    if (hasUnknownBase(older.evaluator, oldClass) || hasUnknownBase(newer.evaluator, newClass)) return [];
    const mro = older.lookup.hierarchy.mro(oldClass);
    if (mro.some(({ scope }) => counterparts.isOwn(scope.module.name) && older.isBroken(scope.module))) return [];
    const isStructural = isProtocol(older.evaluator, oldClass) && isProtocol(newer.evaluator, newClass);
    const before = requiredMembersOf(older, oldClass, isStructural);
    // A class that was concrete and is now abstract is reported itself, even if an ancestor is the cause.
    const ancestors = before.size === 0 ? [] : this.reportedAncestors;
    const requiredByAncestors = ancestors.map(([, ancestor]) => requiredMembersOf(newer, ancestor, isStructural));
    const added = [...requiredMembersOf(newer, newClass, isStructural)].filter(
      (name) => !before.has(name) && !requiredByAncestors.some((required) => required.has(name)),
    );
    return added.map((name) => {
      const member = memberOf(newer, newClass, name) ?? newClass;
      return {
        reason: "abstractAdded",
        message: isStructural ? `The protocol now asks for ${name}.` : `Subclasses must now define ${name}.`,
        edit: editOf(member, undefined, `abstractAdded ${name}`, member.ownerClass !== newClass),
      };
    });
  }

  private constructorBreakages(): TracedBreakage[] {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    const [before, after] = [constructorsIn(older, oldClass), constructorsIn(newer, newClass)];
    const isSkipped = counterparts.attempt(
      () => isProtocol(older.evaluator, oldClass) || this.isInherited(before, after),
    );
    const owner = methodOf(before)?.ownerClass;
    if (isSkipped !== false || (owner && this.removedAncestors.has(owner))) return [];
    const callee = { name: "__init__", classVariables: new Map(), hasResult: false };
    return callBreakages(counterparts, before, after, callee).map((breakage) => {
      const method = methodOf(before) ?? oldClass;
      const isInherited = method !== oldClass && method.ownerClass !== oldClass;
      const edit =
        editBehind(counterparts, breakage) ??
        counterparts.attempt(() => this.editOfField(breakage, before[0], after[0])) ??
        editOf(method, methodOf(after) ?? newClass, aspectOf(breakage), isInherited);
      return { ...breakage, edit };
    });
  }

  /**
   * The edit of a field, which is a parameter of the constructor and an attribute at once. So is an `x` that `__init__`
   * takes, if its class has an attribute `x`.
   */
  private editOfField(breakage: Breakage, before: Signature, after: Signature): Edit | undefined {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    const { reason, parameter } = breakage.consequenceOf ?? breakage;
    const field = fieldBehind(before, parameter) ?? fieldBehind(after, parameter);
    const name = field?.name ?? parameter ?? "";
    const [oldMember, newMember] = [memberOf(older, oldClass, name), memberOf(newer, newClass, name)];
    const member = oldMember ?? (field && newMember);
    const owner = before.definition?.binding.ownerClass;
    const isOwnAttribute =
      owner && member?.ownerClass === owner && counterparts.of(owner) === after.definition?.binding.ownerClass;
    if (!member || !(field ?? isOwnAttribute)) return undefined;
    const aspect = aspectOf({ reason: attributeReasons[reason] ?? reason });
    return editOf(member, newMember, aspect, member.ownerClass !== (oldMember ? oldClass : newClass));
  }

  /** Whether both releases inherit the constructor from the same ancestor, under which its changes are reported. */
  private isInherited(before: readonly Signature[], after: readonly Signature[]): boolean {
    const { older, newer } = this.counterparts;

    return this.reportedAncestors.some(
      ([oldClass, newClass]) =>
        methodOf(constructorsIn(older, oldClass)) === methodOf(before) &&
        methodOf(constructorsIn(newer, newClass)) === methodOf(after),
    );
  }
}

/** The reason that the attribute gets when its field gets another as a parameter. */
const attributeReasons: Partial<Record<Breakage["reason"], Breakage["reason"]>> = {
  parameterRemoved: "removed",
  parameterTypeNarrowed: "typeWidened",
};

function fieldBehind({ parameters }: Signature, parameter: string | undefined): Binding | undefined {
  const field = parameters.find(({ name }) => name === parameter)?.declaration?.declaredBy;
  return field?.parameter ? undefined : field;
}

function memberOf({ lookup }: Release, cls: Binding, name: string): Binding | undefined {
  const target = lookup.member(cls, name)?.target;
  return target instanceof Binding ? target : undefined;
}

const methodOf = (signatures: readonly Signature[]): Binding | undefined => signatures.at(0)?.definition?.binding;

/** The members that an implementation must define: a protocol's public members, or else the abstract methods. */
function requiredMembersOf({ lookup, evaluator }: Release, cls: Binding, isStructural: boolean): Set<string> {
  const members = isStructural ? (membersOf(lookup, cls, "public") ?? []) : abstractMethodsOf(evaluator, cls);
  return new Set(members.map(({ name }) => name).filter((name) => !isStructural || !ignoredMembers.has(name)));
}

function constructorsIn(release: Release, cls: Binding): readonly Signature[] {
  const { evaluator } = release;
  const signatures = release.attempt(() => signaturesOf(evaluator, classValue(evaluator, cls)));
  return signatures ?? [];
}
