// Compares one public name across two releases, and its members too if it is a class.
import { Binding, isDunder } from "../../names/scope.js";
import { remember } from "../../support/memoize.js";
import { definedAs, type Target } from "../../resolver/found.js";
import { type Member, membersOf } from "../../resolver/members.js";
import { any, instance, type Instance } from "../../types/model/index.js";
import { selfSpecializedInstance, typeParametersOf } from "../../types/annotations/type-variables.js";
import type { Release } from "../release.js";
import { type ApiSymbol, apiSymbolOf } from "../api-symbol.js";
import { mayBeInClass } from "./absence.js";
import { movedToInstances } from "./attributes.js";
import { aspectOf, editBehind, editOf, editOfVariables } from "./edits.js";
import { getattrNamesOf } from "./getattr-names.js";
import { metaclassMember, pairMetaclassMembers } from "./metaclasses.js";
import { isAuto } from "./values.js";
import { ClassComparison, ignoredMembers } from "./classes.js";
import type { Counterparts } from "./counterparts.js";
import { definitionBreakages, kindText } from "./definitions.js";
import type { Breakage, Edit, Finding, RelativeFinding, TracedBreakage } from "./findings.js";
import type { VariableMap } from "./type-variable-mapping.js";

/** The `self` types through which the members of two classes are read. `classVariables` pairs their type parameters. */
interface Receivers {
  readonly oldSelf: Instance;
  readonly newSelf: Instance;
  readonly classVariables: VariableMap;
}

/** Completes breakages with a name and with the location of `target`. */
export function toFindings(
  release: Release,
  target: Target,
  name: string,
  breakages: readonly TracedBreakage[],
): RelativeFinding[] {
  const location = breakages.length > 0 ? (release.attempt(() => release.describer.locationOf(target)) ?? null) : null;
  // The expressions have served to find the edit, and would keep their syntax trees alive.
  return breakages.map((breakage) => ({ name, ...breakage, expressions: undefined, location }));
}

/** Gives findings their full names. */
export const underHolder = (holder: Finding["holder"], findings: readonly RelativeFinding[]): Finding[] =>
  findings.map((finding) => ({ ...finding, name: holder.name + finding.name, holder }));

/** Compares the members of modules. A pair of classes is compared once, however many names lead to it. */
export class MemberComparison {
  /** The findings for each pair of classes. Their names are relative to the class, such as `""` or `".fire"`. */
  private readonly classes = new Map<Binding, Map<Binding, readonly RelativeFinding[]>>();

  constructor(private readonly counterparts: Counterparts) {}

  /** Compares two versions of a module's member, whose public name is `dotted`. */
  compare(dotted: string, oldTarget: Target, newTarget: Target): Finding[] {
    const { older, newer } = this.counterparts;
    const [before, after] = [this.symbolOf(older, oldTarget), this.symbolOf(newer, newTarget)];
    const name = dotted.slice(dotted.lastIndexOf(".") + 1);
    if (!before || !after) return [];
    const findings = this.compareSymbols("", before, after, { name, classVariables: new Map() });
    const holder = { name: dotted, definedAs: definedAs(newTarget), isAlias: (after.cls ?? newTarget) !== newTarget };
    const { cls } = before;
    // When `Id = int` becomes `Id = str`, every member that the two classes differ in is a finding of that one edit.
    const isRetargeted = cls && holder.isAlias && findings.length > 0 && this.counterparts.of(cls) !== after.cls;
    const edit = editOfVariables([holder.definedAs], false);
    return underHolder(holder, isRetargeted ? findings.map((finding) => ({ ...finding, edit })) : findings);
  }

  /** Whether a definition is in a file of the compared package that has a syntax error. If so, a warning is given. */
  isInBrokenFile(release: Release, target: Target): boolean {
    const module = target instanceof Binding ? target.scope.module : undefined;
    return module !== undefined && this.counterparts.isOwn(module.name) && release.isBroken(module);
  }

  private symbolOf(release: Release, target: Target, self?: Instance, name = ""): ApiSymbol | undefined {
    // This call only gives the warning. The readable part of a broken file is still compared.
    this.isInBrokenFile(release, target);
    return release.attempt(() => apiSymbolOf(release.describer, target, self && { self, name }));
  }

  private compareSymbols(
    dotted: string,
    oldSymbol: ApiSymbol,
    newSymbol: ApiSymbol,
    member: { readonly name: string; readonly classVariables: VariableMap },
  ): RelativeFinding[] {
    const { counterparts } = this;
    if (oldSymbol.kind !== "class" || !oldSymbol.cls || !newSymbol.cls)
      return toFindings(
        counterparts.newer,
        newSymbol.target,
        dotted,
        definitionBreakages(counterparts, oldSymbol, newSymbol, member).map((breakage) => ({
          ...breakage,
          edit: editBehind(counterparts, breakage) ?? this.editOfDefinition(breakage, oldSymbol, newSymbol),
        })),
      );
    const [before, after] = [oldSymbol.cls, newSymbol.cls];
    const pairs = remember(this.classes, before, () => new Map<Binding, readonly RelativeFinding[]>());
    const findings = remember(pairs, after, () => this.compareClasses(before, after));
    return findings.map((finding) => ({ ...finding, name: dotted + finding.name }));
  }

  private editOfDefinition(breakage: Breakage, oldSymbol: ApiSymbol, newSymbol: ApiSymbol): Edit {
    const { older, newer } = this.counterparts;
    const [before, after] = [originOf(older, oldSymbol), originOf(newer, newSymbol)];
    const owner = after instanceof Binding ? after.ownerClass : undefined;
    // One `frozen=True` makes every field read-only, and one inserted member renumbers every `auto()` after it.
    const isClassWide =
      breakage.reason === "valueChanged"
        ? after instanceof Binding && newer.attempt(() => isAuto(newer.evaluator, after))
        : breakage.reason === "kindChanged" &&
          [oldSymbol, newSymbol].every(({ kind }) => kind === "variable") &&
          newSymbol.isSettable === false;
    if (owner && isClassWide) return editOf(owner, undefined, `every member's ${breakage.reason}`);
    return editOf(before, after, aspectOf(breakage), after !== newSymbol.target);
  }

  private compareClasses(oldClass: Binding, newClass: Binding): RelativeFinding[] {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    const comparison = new ClassComparison(counterparts, oldClass, newClass);
    const own = toFindings(newer, newClass, "", comparison.breakages());
    const receivers = counterparts.attempt(() => this.receivers(oldClass, newClass));
    const members = older.attempt(() => membersOf(older.lookup, oldClass, "public")) ?? [];
    if (!receivers) return own;
    const ofMembers = members.flatMap((member) => {
      const findings = this.compareMember(comparison, receivers, member);
      return member.inheritedFrom ? findings.map(asInherited) : findings;
    });
    const others = counterparts.attempt(() => [
      ...this.compareGetattr(oldClass, newClass),
      ...(comparison.inheritsMetaclass() ? [] : this.compareMetaclasses(oldClass, newClass)),
    ]);
    return [...own, ...ofMembers, ...(others ?? [])];
  }

  /** Reports the names that the class's own `__getattr__` answered for, and that are gone. */
  private compareGetattr(oldClass: Binding, newClass: Binding): RelativeFinding[] {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    const getattr = oldClass.members?.bindings.get("__getattr__");
    if (!getattr) return [];
    return [...getattrNamesOf(older.lookup, getattr).answered]
      .filter((name) => !name.startsWith("_") && !older.lookup.member(oldClass, name))
      .filter((name) => !newer.lookup.member(newClass, name) && !mayBeInClass(counterparts, oldClass, newClass, name))
      .flatMap((name) => toFindings(older, getattr, `.${name}`, [removalOf(getattr, "attribute", name)]));
  }

  /** Compares what users read from the class itself because a metaclass of its package provides it. */
  private compareMetaclasses(oldClass: Binding, newClass: Binding): RelativeFinding[] {
    const { older, newer } = this.counterparts;
    return pairMetaclassMembers(this.counterparts, oldClass, newClass).flatMap(([name, oldMember, newMember]) => {
      const before = this.symbolOf(older, oldMember.target, oldMember.self, name);
      if (before && !newMember)
        return toFindings(older, oldMember.target, `.${name}`, [removalOf(oldMember.target, kindText(before))]);
      const after = newMember && this.symbolOf(newer, newMember.target, newMember.self, name);
      // A nested class may contain the class itself.
      if (!before || !after || before.kind === "class") return [];
      return this.compareSymbols(`.${name}`, before, after, { name, classVariables: new Map() });
    });
  }

  private receivers(oldClass: Binding, newClass: Binding): Receivers {
    const { older, newer } = this.counterparts;
    const [before, after] = [typeParametersOf(older.evaluator, oldClass), typeParametersOf(newer.evaluator, newClass)];
    const isKept = (index: number): boolean => before.at(index)?.form === after.at(index)?.form;
    return {
      oldSelf: selfSpecializedInstance(older.evaluator, oldClass),
      newSelf: instance(
        newClass,
        after.map((parameter, index) => (isKept(index) ? parameter : any)),
      ),
      classVariables: new Map(before.flatMap((parameter, index) => (isKept(index) ? [[parameter, after[index]]] : []))),
    };
  }

  private compareMember(
    comparison: ClassComparison,
    receivers: Receivers,
    { name, found, inheritedFrom }: Member,
  ): RelativeFinding[] {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    if (ignoredMembers.has(name) || (inheritedFrom && comparison.removedAncestors.has(inheritedFrom))) return [];
    const [oldTarget, cls] = [found.target, receivers.newSelf.cls];
    const state = counterparts.attempt(() => {
      const newTarget = newer.lookup.member(cls, name)?.target;
      return {
        newTarget,
        isReported: inheritedFrom !== undefined && comparison.isReportedByAncestor(name, oldTarget, newTarget),
      };
    });
    if (!state || state.isReported) return [];
    const { newTarget } = state;
    let before = this.symbolOf(older, oldTarget, receivers.oldSelf, name);
    if (!before || before.qualifiers.includes("InitVar")) return [];
    if (!newTarget) {
      const isGone = counterparts.attempt(() => !mayBeInClass(counterparts, receivers.oldSelf.cls, cls, name));
      if (!isGone || this.isInBrokenFile(older, oldTarget)) return [];
      const onClass = isDunder(name) ? undefined : newer.attempt(() => metaclassMember(newer, cls, name));
      return onClass
        ? this.accessChange(before, onClass.target, name, "the class, and not from its instances")
        : toFindings(older, oldTarget, `.${name}`, [removalOf(oldTarget, kindText(before))]);
    }
    const oldSymbol = before;
    if (counterparts.attempt(() => movedToInstances(counterparts, oldSymbol, cls, name)))
      return this.accessChange(before, newTarget, name, "instances, and not from the class");
    // A nested class is compared only under the class that defines it. An inherited one may contain itself.
    const isFromObject = newTarget instanceof Binding && newTarget.ownerClass?.definedAs === "builtins.object";
    const isEntered = oldTarget instanceof Binding && oldTarget.ownerClass === receivers.oldSelf.cls;
    if (isFromObject || (before.kind === "class" && !isEntered)) return [];

    let after = this.symbolOf(newer, newTarget, receivers.newSelf, name);
    // An overload with `self: Box[int]` does not bind to `Box[T]`, so the member is read again from `Box[Any]`.
    if ([before, after].some((symbol) => symbol?.signatures.some(({ bindingError }) => bindingError))) {
      const erased = ({ cls, args }: Instance): Instance =>
        instance(
          cls,
          args.map(() => any),
        );
      [before, after] = [
        this.symbolOf(older, oldTarget, erased(receivers.oldSelf), name),
        this.symbolOf(newer, newTarget, erased(receivers.newSelf), name),
      ];
    }
    return before && after
      ? this.compareSymbols(`.${name}`, before, after, { name, classVariables: receivers.classVariables })
      : [];
  }

  private accessChange(before: ApiSymbol, newTarget: Target, name: string, where: string): RelativeFinding[] {
    const message = `The ${kindText(before)} can now be read only from ${where}.`;
    const edit = editOf(before.target, newTarget, "access");
    return toFindings(this.counterparts.newer, newTarget, `.${name}`, [{ reason: "kindChanged", message, edit }]);
  }
}

/** `dynamicName` is the name that was removed, if `target` is the `__getattr__` that answered for it. */
function removalOf(target: Target, noun: string, dynamicName?: string): TracedBreakage {
  const breakage: Breakage = { reason: "removed", message: `The ${noun} was removed.` };
  return { ...breakage, edit: editOf(target, undefined, dynamicName ?? aspectOf(breakage)) };
}

const asInherited = (finding: RelativeFinding): RelativeFinding => ({
  ...finding,
  edit: { ...finding.edit, isIndirect: true },
});

/** The function behind an alias such as `burn = fire`. Any other symbol is its own origin. */
function originOf(release: Release, { target }: ApiSymbol): Target {
  const origin = release.attempt(() => release.lookup.types.finalTarget(target));
  return origin instanceof Binding && origin.kind === "function" ? origin : target;
}
