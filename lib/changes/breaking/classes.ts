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
import { callFaults } from "./calls.js";
import type { Counterparts } from "./counterparts.js";
import type { Fault } from "./findings.js";

/** Members that users never touch: Python calls or reads them itself, or they are told as the constructor. */
export const machinery: ReadonlySet<string> = new Set([
  ...["__init__", "__new__", "__post_init__", "__attrs_pre_init__", "__attrs_post_init__", "__del__"],
  ...["__getstate__", "__setstate__", "__getnewargs__", "__copy__", "__deepcopy__", "__subclasshook__"],
  ...["__all__", "__slots__", "__doc__", "__module__", "__annotations__", "__weakref__", "_ignore_"],
]);

export class ClassPair {
  /** The public ancestors that the class has lost. Their members and constructors are not told one by one. */
  readonly lostAncestors: ReadonlySet<Binding>;
  /** The ancestors that it has kept, and whose changes are told under their own names. */
  private readonly toldAncestors: readonly (readonly [was: Binding, is: Binding])[];

  constructor(
    private readonly counterparts: Counterparts,
    private readonly was: Binding,
    private readonly is: Binding,
  ) {
    this.lostAncestors = new Set(counterparts.attempt(() => this.findLostAncestors()));
    this.toldAncestors = counterparts.attempt(() => this.findToldAncestors()) ?? [];
  }

  faults(): Fault[] {
    const { counterparts } = this;
    const checks = [() => this.traitFaults(), () => this.baseFaults(), () => this.abstractFaults()];
    return [...checks.flatMap((check) => counterparts.attempt(check) ?? []), ...this.constructorFaults()];
  }

  /** Whether an ancestor gives the class a member in both releases, so that its changes are told there. */
  isToldByAncestor(name: string, was: Target, is: Target | undefined): boolean {
    const { older, newer } = this.counterparts;
    return this.toldAncestors.some(
      ([before, after]) =>
        older.lookup.member(before, name)?.target === was && newer.lookup.member(after, name)?.target === is,
    );
  }

  private findToldAncestors(): [Binding, Binding][] {
    const { counterparts, was, is } = this;
    const order = counterparts.newer.lookup.hierarchy.mro(is).slice(1);
    return counterparts.older.lookup.hierarchy
      .mro(was)
      .slice(1)
      .flatMap((ancestor) => {
        const kept = counterparts.isToldItself(ancestor) ? counterparts.of(ancestor) : undefined;
        return kept && order.includes(kept) ? [[ancestor, kept]] : [];
      });
  }

  private findLostAncestors(): Binding[] {
    const { counterparts, was, is } = this;
    const { older, newer } = counterparts;
    // A typed dictionary is known by its keys alone.
    if (hasUnknownBase(newer.evaluator, is) || isTypedDict(older.evaluator, was)) return [];
    const order = newer.lookup.hierarchy.mro(is);
    return older.lookup.hierarchy.mro(was).filter((ancestor) => {
      const isMarker = isNamed(ancestor, "ABC", "abc") || /^(NamedTuple|Any)$/.test(typingName(ancestor) ?? "");
      const base = !isMarker && counterparts.isPublic(ancestor) ? counterparts.of(ancestor) : undefined;
      if (!base || order.includes(base)) return false;
      if (traitsOf(older.evaluator, ancestor, ancestor).includes("typeCheckOnly")) return false;
      const { evaluator } = newer;
      if (!isProtocol(evaluator, base)) return true;
      return (
        isAssignable(evaluator, unspecializedInstance(evaluator, is), unspecializedInstance(evaluator, base)) ===
        Assignability.no
      );
    });
  }

  /** A base that is lost takes its own ancestors along, and is one finding. */
  private baseFaults(): Fault[] {
    const { hierarchy } = this.counterparts.older.lookup;
    const implied = new Set([...this.lostAncestors].flatMap((ancestor) => hierarchy.mro(ancestor).slice(1)));
    return [...this.lostAncestors]
      .filter((ancestor) => !implied.has(ancestor) && !this.isLostByAncestor(ancestor))
      .map(({ definedAs }) => ({ reason: "baseRemoved", message: `It is no longer a subclass of ${definedAs}.` }));
  }

  private isLostByAncestor(lost: Binding): boolean {
    const { hierarchy } = this.counterparts.older.lookup;
    return this.toldAncestors.some(([ancestor]) => hierarchy.mro(ancestor).includes(lost));
  }

  private traitFaults(): Fault[] {
    const { counterparts, was, is } = this;
    const { older, newer } = counterparts;
    if (hasUnknownBase(newer.evaluator, is)) return [];
    const [before, after] = [traitsOf(older.evaluator, was, was), traitsOf(newer.evaluator, is, is)];
    const isLost = (trait: string): boolean => before.includes(trait) && !after.includes(trait);
    const messages = [
      isLost("protocol") && "It is no longer a protocol.",
      isLost("typedDict") && "It is no longer a TypedDict.",
      after.includes("final") && !before.includes("final") && "It is now final, so it cannot be subclassed.",
    ];
    return messages.flatMap((message) => (message ? { reason: "kindChanged", message } : []));
  }

  private abstractFaults(): Fault[] {
    const { counterparts, was, is } = this;
    const { older, newer } = counterparts;
    if (hasUnknownBase(older.evaluator, was) || hasUnknownBase(newer.evaluator, is)) return [];
    const order = older.lookup.hierarchy.mro(was);
    if (order.some(({ scope }) => counterparts.isOwn(scope.module.name) && older.isBroken(scope.module))) return [];
    const isStructural = isProtocol(older.evaluator, was) && isProtocol(newer.evaluator, is);
    const before = demandsOf(older, was, isStructural);
    // A class that could be made and now cannot is broken itself, whichever ancestor is the cause.
    const ancestors = before.size === 0 ? [] : this.toldAncestors;
    const told = ancestors.map(([, ancestor]) => demandsOf(newer, ancestor, isStructural));
    const added = [...demandsOf(newer, is, isStructural)].filter(
      (name) => !before.has(name) && !told.some((demands) => demands.has(name)),
    );
    return added.map((name) => ({
      reason: "abstractAdded",
      message: isStructural ? `The protocol now asks for ${name}.` : `Subclasses must now define ${name}.`,
    }));
  }

  private constructorFaults(): Fault[] {
    const { counterparts, was, is } = this;
    const { older, newer } = counterparts;
    const [before, after] = [constructorsIn(older, was), constructorsIn(newer, is)];
    const isSkipped = counterparts.attempt(() => isProtocol(older.evaluator, was) || this.isInherited(before, after));
    const owner = methodOf(before)?.ownerClass;
    if (isSkipped !== false || (owner && this.lostAncestors.has(owner))) return [];
    return callFaults(counterparts, before, after, { name: "__init__", fixed: new Map(), hasResult: false });
  }

  /** Whether the constructor is, in both releases, that of one ancestor under which it is told. */
  private isInherited(before: readonly Signature[], after: readonly Signature[]): boolean {
    const { older, newer } = this.counterparts;

    return this.toldAncestors.some(
      ([was, is]) =>
        methodOf(constructorsIn(older, was)) === methodOf(before) &&
        methodOf(constructorsIn(newer, is)) === methodOf(after),
    );
  }
}

const methodOf = (signatures: readonly Signature[]): Binding | undefined => signatures.at(0)?.definition?.binding;

/** The names that an implementation must define. */
function demandsOf({ lookup, evaluator }: Release, cls: Binding, isStructural: boolean): Set<string> {
  const members = isStructural ? (membersOf(lookup, cls, "public") ?? []) : abstractMethodsOf(evaluator, cls);
  return new Set(members.map(({ name }) => name).filter((name) => !isStructural || !machinery.has(name)));
}

function constructorsIn(release: Release, cls: Binding): readonly Signature[] {
  const { evaluator } = release;
  const signatures = release.attempt(() => signaturesOf(evaluator, classValue(evaluator, cls)));
  return signatures && "length" in signatures ? signatures : [];
}
