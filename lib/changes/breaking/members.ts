// One public name in two releases, with the members below it if it is a class.
import { Binding } from "../../names/scope.js";
import { remember } from "../../support/memoize.js";
import type { Target } from "../../resolver/found.js";
import { type Member, membersOf } from "../../resolver/members.js";
import { any, instance, type Instance } from "../../types/model/index.js";
import { ownInstance, typeParametersOf } from "../../types/annotations/type-variables.js";
import type { Release } from "../release.js";
import { type Usage, usageOf } from "../api-symbol.js";
import { mayBeInClass } from "./absence.js";
import { ClassPair, machinery } from "./classes.js";
import type { Counterparts } from "./counterparts.js";
import { definitionFaults, kindInWords } from "./definitions.js";
import type { BreakingChange, Fault } from "./findings.js";
import type { Fixed } from "./type-variable-mapping.js";

/** The two classes whose members are compared, as instances in which the same type variables stand. */
interface Receivers {
  readonly was: Instance;
  readonly is: Instance;
  readonly fixed: Fixed;
}

export function placed(release: Release, target: Target, name: string, faults: readonly Fault[]): BreakingChange[] {
  const location = faults.length > 0 ? (release.attempt(() => release.describer.locationOf(target)) ?? null) : null;
  return faults.map((fault) => ({ name, ...fault, location }));
}

export class MemberComparison {
  /** For each pair of classes: the findings, with what follows the class's name for their names. */
  private readonly classes = new Map<Binding, Map<Binding, readonly BreakingChange[]>>();

  constructor(private readonly counterparts: Counterparts) {}

  /** `dotted` is the public name of a module's member. */
  compare(dotted: string, was: Target, is: Target): BreakingChange[] {
    const { older, newer } = this.counterparts;
    const [before, after] = [this.read(older, was), this.read(newer, is)];
    const name = dotted.slice(dotted.lastIndexOf(".") + 1);
    return before && after ? this.compareUsages(dotted, before, after, { name, fixed: new Map() }) : [];
  }

  /** Whether a definition stands in a broken file of the package. It is a warning. */
  isDoubtful(release: Release, target: Target): boolean {
    const module = target instanceof Binding ? target.scope.module : undefined;
    return module !== undefined && this.counterparts.isOwn(module.name) && release.isBroken(module);
  }

  private read(release: Release, target: Target, self?: Instance, name = ""): Usage | undefined {
    // The rest of a broken file is still compared, after its warning.
    this.isDoubtful(release, target);
    return release.attempt(() => usageOf(release.describer, target, self && { self, name }));
  }

  private compareUsages(
    dotted: string,
    was: Usage,
    is: Usage,
    member: { readonly name: string; readonly fixed: Fixed },
  ): BreakingChange[] {
    const { counterparts } = this;
    if (was.kind !== "class" || !was.cls || !is.cls)
      return placed(counterparts.newer, is.target, dotted, definitionFaults(counterparts, was, is, member));
    const [before, after] = [was.cls, is.cls];
    const pairs = remember(this.classes, before, () => new Map<Binding, readonly BreakingChange[]>());
    const findings = remember(pairs, after, () => this.compareClasses(before, after));
    return findings.map((finding) => ({ ...finding, name: dotted + finding.name }));
  }

  private compareClasses(was: Binding, is: Binding): BreakingChange[] {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    const pair = new ClassPair(counterparts, was, is);
    const own = placed(newer, is, "", pair.faults());
    const receivers = counterparts.attempt(() => this.receivers(was, is));
    const members = older.attempt(() => membersOf(older.lookup, was, "public")) ?? [];
    if (!receivers) return own;
    return [...own, ...members.flatMap((member) => this.compareMember(pair, receivers, member))];
  }

  private receivers(was: Binding, is: Binding): Receivers {
    const { older, newer } = this.counterparts;
    const [before, after] = [typeParametersOf(older.evaluator, was), typeParametersOf(newer.evaluator, is)];
    const isKept = (index: number): boolean => before.at(index)?.form === after.at(index)?.form;
    return {
      was: ownInstance(older.evaluator, was),
      is: instance(
        is,
        after.map((parameter, index) => (isKept(index) ? parameter : any)),
      ),
      fixed: new Map(before.flatMap((parameter, index) => (isKept(index) ? [[parameter, after[index]]] : []))),
    };
  }

  private compareMember(
    pair: ClassPair,
    receivers: Receivers,
    { name, found, inheritedFrom }: Member,
  ): BreakingChange[] {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    if (machinery.has(name) || (inheritedFrom && pair.lostAncestors.has(inheritedFrom))) return [];
    const [was, cls] = [found.target, receivers.is.cls];
    const state = counterparts.attempt(() => {
      const is = newer.lookup.member(cls, name)?.target;
      return { is, isTold: inheritedFrom !== undefined && pair.isToldByAncestor(name, was, is) };
    });
    if (!state || state.isTold) return [];
    const { is } = state;
    let before = this.read(older, was, receivers.was, name);
    if (!before || before.qualifiers.includes("InitVar")) return [];
    if (!is) {
      const isGone = counterparts.attempt(() => !mayBeInClass(counterparts, receivers.was.cls, cls, name));
      const message = `The ${kindInWords(before)} was removed.`;
      return isGone && !this.isDoubtful(older, was)
        ? placed(older, was, `.${name}`, [{ reason: "removed", message }])
        : [];
    }
    // Only a class that stands in the body is entered, since an inherited one may hold itself.
    const isObjects = is instanceof Binding && is.ownerClass?.definedAs === "builtins.object";
    const isEntered = was instanceof Binding && was.ownerClass === receivers.was.cls;
    if (isObjects || (before.kind === "class" && !isEntered)) return [];

    let after = this.read(newer, is, receivers.is, name);
    // An overload for `self: Box[int]` cannot be compared while the parameter of the class stands for any type.
    if ([before, after].some((usage) => usage?.signatures.some(({ bindingError }) => bindingError))) {
      const loose = ({ cls, args }: Instance): Instance =>
        instance(
          cls,
          args.map(() => any),
        );
      [before, after] = [
        this.read(older, was, loose(receivers.was), name),
        this.read(newer, is, loose(receivers.is), name),
      ];
    }
    return before && after ? this.compareUsages(`.${name}`, before, after, { name, fixed: receivers.fixed }) : [];
  }
}
