// Compares one public name across two releases, and its members too if it is a class.
import { Binding } from "../../names/scope.js";
import { remember } from "../../support/memoize.js";
import type { Target } from "../../resolver/found.js";
import { type Member, membersOf } from "../../resolver/members.js";
import { any, instance, type Instance } from "../../types/model/index.js";
import { selfSpecializedInstance, typeParametersOf } from "../../types/annotations/type-variables.js";
import type { Release } from "../release.js";
import { type ApiSymbol, apiSymbolOf } from "../api-symbol.js";
import { mayBeInClass } from "./absence.js";
import { ClassComparison, ignoredMembers } from "./classes.js";
import type { Counterparts } from "./counterparts.js";
import { definitionBreakages, kindText } from "./definitions.js";
import type { BreakingChange, Breakage } from "./findings.js";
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
  breakages: readonly Breakage[],
): BreakingChange[] {
  const location = breakages.length > 0 ? (release.attempt(() => release.describer.locationOf(target)) ?? null) : null;
  return breakages.map((breakage) => ({ name, ...breakage, location }));
}

/** Compares the members of modules. A pair of classes is compared once, however many names lead to it. */
export class MemberComparison {
  /** The findings for each pair of classes. Their names are relative to the class, such as `""` or `".fire"`. */
  private readonly classes = new Map<Binding, Map<Binding, readonly BreakingChange[]>>();

  constructor(private readonly counterparts: Counterparts) {}

  /** Compares two versions of a module's member, whose public name is `dotted`. */
  compare(dotted: string, oldTarget: Target, newTarget: Target): BreakingChange[] {
    const { older, newer } = this.counterparts;
    const [before, after] = [this.symbolOf(older, oldTarget), this.symbolOf(newer, newTarget)];
    const name = dotted.slice(dotted.lastIndexOf(".") + 1);
    return before && after ? this.compareSymbols(dotted, before, after, { name, classVariables: new Map() }) : [];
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
  ): BreakingChange[] {
    const { counterparts } = this;
    if (oldSymbol.kind !== "class" || !oldSymbol.cls || !newSymbol.cls)
      return toFindings(
        counterparts.newer,
        newSymbol.target,
        dotted,
        definitionBreakages(counterparts, oldSymbol, newSymbol, member),
      );
    const [before, after] = [oldSymbol.cls, newSymbol.cls];
    const pairs = remember(this.classes, before, () => new Map<Binding, readonly BreakingChange[]>());
    const findings = remember(pairs, after, () => this.compareClasses(before, after));
    return findings.map((finding) => ({ ...finding, name: dotted + finding.name }));
  }

  private compareClasses(oldClass: Binding, newClass: Binding): BreakingChange[] {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    const comparison = new ClassComparison(counterparts, oldClass, newClass);
    const own = toFindings(newer, newClass, "", comparison.breakages());
    const receivers = counterparts.attempt(() => this.receivers(oldClass, newClass));
    const members = older.attempt(() => membersOf(older.lookup, oldClass, "public")) ?? [];
    if (!receivers) return own;
    return [...own, ...members.flatMap((member) => this.compareMember(comparison, receivers, member))];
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
  ): BreakingChange[] {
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
      const message = `The ${kindText(before)} was removed.`;
      return isGone && !this.isInBrokenFile(older, oldTarget)
        ? toFindings(older, oldTarget, `.${name}`, [{ reason: "removed", message }])
        : [];
    }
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
}
