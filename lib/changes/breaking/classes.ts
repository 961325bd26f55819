// What a class as a whole may break: its bases, what its subclasses must define, and its constructor.
import type { Binding } from "../../names/scope.js";
import { type Target, typingName } from "../../resolver/found.js";
import { membersOf } from "../../resolver/members.js";
import { unspecializedInstance } from "../../types/annotations/index.js";
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import { signaturesOf } from "../../types/calls/index.js";
import { hasUnknownBase, isProtocol, isTypedDict } from "../../types/members/classes.js";
import { isNamed, type Signature } from "../../types/model/index.js";
import { classValue } from "../../types/inference/variables.js";
import { abstractMethodsOf, traitsOf } from "../../describe/traits.js";
import type { Release } from "../release.js";
import { callBreakages } from "./calls.js";
import type { Counterparts } from "./counterparts.js";
import type { Breakage } from "./findings.js";

/** Members that users never touch: Python calls or reads them itself, or they are told as the constructor. */
export const ignoredMembers: ReadonlySet<string> = new Set([
  ...["__init__", "__new__", "__post_init__", "__attrs_pre_init__", "__attrs_post_init__", "__del__"],
  ...["__getstate__", "__setstate__", "__getnewargs__", "__copy__", "__deepcopy__", "__subclasshook__"],
  ...["__all__", "__slots__", "__doc__", "__module__", "__annotations__", "__weakref__", "_ignore_"],
]);

export class ClassComparison {
  /** The public ancestors that the class has lost. Their members and constructors are not told one by one. */
  readonly removedAncestors: ReadonlySet<Binding>;
  /** The ancestors that it has kept, and whose changes are told under their own names. */
  private readonly reportedAncestors: readonly (readonly [oldClass: Binding, newClass: Binding])[];

  constructor(
    private readonly counterparts: Counterparts,
    private readonly oldClass: Binding,
    private readonly newClass: Binding,
  ) {
    this.removedAncestors = new Set(counterparts.attempt(() => this.findRemovedAncestors()));
    this.reportedAncestors = counterparts.attempt(() => this.findReportedAncestors()) ?? [];
  }

  breakages(): Breakage[] {
    const { counterparts } = this;
    const checks = [() => this.traitBreakages(), () => this.baseBreakages(), () => this.abstractBreakages()];
    return [...checks.flatMap((check) => counterparts.attempt(check) ?? []), ...this.constructorBreakages()];
  }

  /** Whether an ancestor gives the class a member in both releases, so that its changes are told there. */
  isReportedByAncestor(name: string, oldClass: Target, newClass: Target | undefined): boolean {
    const { older, newer } = this.counterparts;
    return this.reportedAncestors.some(
      ([before, after]) =>
        older.lookup.member(before, name)?.target === oldClass && newer.lookup.member(after, name)?.target === newClass,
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
    // A typed dictionary is known by its keys alone.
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

  /** A base that is lost takes its own ancestors along, and is one finding. */
  private baseBreakages(): Breakage[] {
    const { hierarchy } = this.counterparts.older.lookup;
    const implied = new Set([...this.removedAncestors].flatMap((ancestor) => hierarchy.mro(ancestor).slice(1)));
    return [...this.removedAncestors]
      .filter((ancestor) => !implied.has(ancestor) && !this.isRemovedFromAncestor(ancestor))
      .map(({ definedAs }) => ({ reason: "baseRemoved", message: `It is no longer a subclass of ${definedAs}.` }));
  }

  private isRemovedFromAncestor(removed: Binding): boolean {
    const { hierarchy } = this.counterparts.older.lookup;
    return this.reportedAncestors.some(([ancestor]) => hierarchy.mro(ancestor).includes(removed));
  }

  private traitBreakages(): Breakage[] {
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
    return messages.flatMap((message) => (message ? { reason: "kindChanged", message } : []));
  }

  private abstractBreakages(): Breakage[] {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    if (hasUnknownBase(older.evaluator, oldClass) || hasUnknownBase(newer.evaluator, newClass)) return [];
    const mro = older.lookup.hierarchy.mro(oldClass);
    if (mro.some(({ scope }) => counterparts.isOwn(scope.module.name) && older.isBroken(scope.module))) return [];
    const isStructural = isProtocol(older.evaluator, oldClass) && isProtocol(newer.evaluator, newClass);
    const before = requiredMembersOf(older, oldClass, isStructural);
    // A class that could be made and now cannot is broken itself, whichever ancestor is the cause.
    const ancestors = before.size === 0 ? [] : this.reportedAncestors;
    const requiredByAncestors = ancestors.map(([, ancestor]) => requiredMembersOf(newer, ancestor, isStructural));
    const added = [...requiredMembersOf(newer, newClass, isStructural)].filter(
      (name) => !before.has(name) && !requiredByAncestors.some((required) => required.has(name)),
    );
    return added.map((name) => ({
      reason: "abstractAdded",
      message: isStructural ? `The protocol now asks for ${name}.` : `Subclasses must now define ${name}.`,
    }));
  }

  private constructorBreakages(): Breakage[] {
    const { counterparts, oldClass, newClass } = this;
    const { older, newer } = counterparts;
    const [before, after] = [constructorsIn(older, oldClass), constructorsIn(newer, newClass)];
    const isSkipped = counterparts.attempt(
      () => isProtocol(older.evaluator, oldClass) || this.isInherited(before, after),
    );
    const owner = methodOf(before)?.ownerClass;
    if (isSkipped !== false || (owner && this.removedAncestors.has(owner))) return [];
    return callBreakages(counterparts, before, after, {
      name: "__init__",
      classVariables: new Map(),
      hasResult: false,
    });
  }

  /** Whether the constructor is, in both releases, that of one ancestor under which it is told. */
  private isInherited(before: readonly Signature[], after: readonly Signature[]): boolean {
    const { older, newer } = this.counterparts;

    return this.reportedAncestors.some(
      ([oldClass, newClass]) =>
        methodOf(constructorsIn(older, oldClass)) === methodOf(before) &&
        methodOf(constructorsIn(newer, newClass)) === methodOf(after),
    );
  }
}

const methodOf = (signatures: readonly Signature[]): Binding | undefined => signatures.at(0)?.definition?.binding;

/** The names that an implementation must define. */
function requiredMembersOf({ lookup, evaluator }: Release, cls: Binding, isStructural: boolean): Set<string> {
  const members = isStructural ? (membersOf(lookup, cls, "public") ?? []) : abstractMethodsOf(evaluator, cls);
  return new Set(members.map(({ name }) => name).filter((name) => !isStructural || !ignoredMembers.has(name)));
}

function constructorsIn(release: Release, cls: Binding): readonly Signature[] {
  const { evaluator } = release;
  const signatures = release.attempt(() => signaturesOf(evaluator, classValue(evaluator, cls)));
  return signatures && "length" in signatures ? signatures : [];
}
