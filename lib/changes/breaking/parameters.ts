// Checks that every call that binds to the old parameters binds to the new parameters in the same way. Types are
// checked in calls.ts.
import { isPositional, isStarred, type ParameterKind, takesKeyword } from "../../resolver/definitions.js";
import { remember } from "../../support/memoize.js";
import type { Parameter } from "../../types/model/index.js";
import type { Breakage } from "./findings.js";

export interface ParameterBreakage extends Breakage {
  /** The old parameter whose arguments no longer work. */
  readonly oldParam?: Parameter;
  /** The new parameter that refuses an argument's type, or that gets no argument. */
  readonly newParam?: Parameter;
}

export interface ParameterMatch {
  readonly breakages: readonly ParameterBreakage[];
  /** Each old parameter, paired with the new parameter that receives its arguments. */
  readonly pairs: readonly (readonly [oldParam: Parameter, newParam: Parameter])[];
}

const stars: Partial<Record<ParameterKind, string>> = { varPositional: "*", varKeyword: "**" };

/** Makes a breakage whose message is "The parameter x", followed by `problem`. */
export function parameterBreakage(reason: Breakage["reason"], { name, kind }: Parameter, problem: string): Breakage {
  return name === undefined
    ? { reason, message: `A positional parameter ${problem}.` }
    : { reason, parameter: name, message: `The parameter ${stars[kind] ?? ""}${name} ${problem}.` };
}

const addition = (newParam: Parameter): Breakage =>
  parameterBreakage("parameterAdded", newParam, "is new, and has no default");

/** Pairs the old parameters with the new, and reports the ways of passing arguments that no longer work. */
export const matchParameters = (before: readonly Parameter[], after: readonly Parameter[]): ParameterMatch =>
  new ParameterMatcher(new ParameterIndex(before), new ParameterIndex(after)).run();

class ParameterIndex {
  readonly positional: readonly Parameter[];
  readonly args: Parameter | undefined;
  readonly kwargs: Parameter | undefined;
  private readonly byName: ReadonlyMap<string | undefined, Parameter>;

  constructor(readonly all: readonly Parameter[]) {
    this.positional = all.filter(isPositional);
    this.args = all.find(({ kind }) => kind === "varPositional");
    this.kwargs = all.find(({ kind }) => kind === "varKeyword");
    this.byName = new Map(all.filter((each) => !isStarred(each)).map((each) => [each.name, each]));
  }

  withNameOf({ name }: Parameter): Parameter | undefined {
    return name === undefined ? undefined : this.byName.get(name);
  }
}

class ParameterMatcher {
  private readonly breakages: ParameterBreakage[] = [];
  private readonly pairs: [Parameter, Parameter][] = [];
  /** The new parameters that are accounted for, and so are not reported as added. */
  private readonly matched = new Set<Parameter>();
  /** The first breakage of each `*` or `/` that was inserted, by the kind of parameter that it makes. */
  private readonly markers = new Map<ParameterKind, Breakage>();
  /** The breakage that put the latest positional parameters out of place. */
  private shift: Breakage | undefined;

  constructor(
    private readonly before: ParameterIndex,
    private readonly after: ParameterIndex,
  ) {}

  run(): ParameterMatch {
    const { before, after } = this;
    before.positional.forEach((oldParam, index) =>
      oldParam.kind === "positionalOnly" ? this.matchByPosition(oldParam, index) : this.matchByName(oldParam, index),
    );
    for (const oldParam of before.all) if (oldParam.kind === "keywordOnly") this.matchByName(oldParam, undefined);
    let lostStar: Breakage | undefined;
    for (const starred of ["args", "kwargs"] as const) {
      const [oldParam, newParam] = [before[starred], after[starred]];
      if (oldParam && newParam) this.pairs.push([oldParam, newParam]);
      else if (oldParam) lostStar = this.report("parameterRemoved", oldParam, "was removed", lostStar);
    }
    if (before.args && after.args) this.checkInsertedBeforeArgs(before.args);
    for (const newParam of after.all) {
      if (!this.matched.has(newParam) && !newParam.hasDefault && !isStarred(newParam))
        this.breakages.push({ ...addition(newParam), newParam });
    }
    return { breakages: this.breakages, pairs: this.pairs };
  }

  /** Matches a positional-only parameter by its index, since no caller can use its name. */
  private matchByPosition(oldParam: Parameter, index: number): void {
    const { before, after } = this;
    const [newParam, sameName] = [after.positional.at(index), after.withNameOf(oldParam)];
    // splitting.ts makes a parameter positional-only for the calls that pass it by position. Its name still counts.
    const isNamed = oldParam.declaration?.kind === "positionalOrKeyword";
    if (sameName && sameName !== newParam && (isNamed || (!newParam && !after.args && sameName.kind === "keywordOnly")))
      return this.matchByName(oldParam, index);
    if (!newParam) return this.matchToVariadics(oldParam, index);
    const oldSameName = before.withNameOf(newParam);
    if (takesKeyword(newParam) && !isNamed && (oldSameName && takesKeyword(oldSameName) ? oldSameName : before.kwargs))
      this.report(
        "parameterKindChanged",
        oldParam,
        `is no longer positional-only, so it clashes with a keyword ${newParam.name}`,
      );
    this.pair(oldParam, newParam);
  }

  private matchByName(oldParam: Parameter, index: number | undefined): void {
    const newParam = this.after.withNameOf(oldParam);
    if (!newParam) return this.matchToVariadics(oldParam, index);
    const position = this.after.positional.indexOf(newParam);
    if (index !== undefined && position < 0) this.shift = this.reportKind(oldParam, "keywordOnly");
    else if (index !== undefined && position !== index) this.reportMove(oldParam, index, position);
    else this.shift = undefined;
    if (takesKeyword(oldParam) && !takesKeyword(newParam)) this.reportKind(oldParam, "positionalOnly");
    this.pair(oldParam, newParam);
  }

  /**
   * Removing a parameter is harmless if `*args` and `**kwargs` now take its arguments, and no other argument shifts.
   */
  private matchToVariadics(oldParam: Parameter, index: number | undefined): void {
    const { before, after } = this;
    const successor = index === undefined ? undefined : after.positional.at(index);
    const variadics = [
      ...(index === undefined ? [] : [successor || before.args ? undefined : after.args]),
      ...(takesKeyword(oldParam) ? [after.kwargs] : []),
    ];
    if (variadics.every((newParam) => newParam !== undefined))
      return variadics.forEach((newParam) => this.pairs.push([oldParam, newParam]));
    const isRenamed = successor && !before.withNameOf(successor);
    // If a required parameter took its place, a call by the old keyword fails in spite of `**kwargs`.
    if (after.kwargs && takesKeyword(oldParam) && !(isRenamed && !successor.hasDefault)) {
      const place = isRenamed ? `, and ${successor.name ?? "another"} has its position` : "";
      this.shift = this.reportKind(oldParam, "keywordOnly", `: it goes to **${after.kwargs.name ?? "kwargs"}${place}`);
      return void this.pairs.push([oldParam, after.kwargs]);
    }
    // A renamed parameter is reported as one change, and not as a removal and an addition.
    if (isRenamed) this.matched.add(successor);
    const problem = isRenamed ? `was removed, and ${successor.name ?? "another"} has its position` : "was removed";
    this.shift = this.report("parameterRemoved", oldParam, problem);
  }

  /** One `*` or `/` changes the kind of many parameters. The first of them stands for the rest. Returns that one. */
  private reportKind(oldParam: Parameter, kind: "keywordOnly" | "positionalOnly", detail = ""): Breakage {
    const problem = `is now ${kind === "keywordOnly" ? "keyword-only" : "positional-only"}${detail}`;
    const breakage = this.report("parameterKindChanged", oldParam, problem, this.markers.get(kind));
    return remember(this.markers, kind, () => breakage);
  }

  /** A move follows from a parameter that was inserted just before it, or else from whatever moved its predecessor. */
  private reportMove(oldParam: Parameter, from: number, to: number): void {
    const earlier = this.after.positional.slice(0, to);
    const inserted = earlier.slice(
      earlier.findLastIndex((each) => this.matched.has(each) || this.before.withNameOf(each)) + 1,
    );
    const required = inserted.find(({ hasDefault }) => !hasDefault);
    const cause = required ? addition(required) : inserted.length > 0 ? undefined : this.shift;
    const breakage = this.report("parameterMoved", oldParam, `moved from position ${from + 1} to ${to + 1}`, cause);
    this.shift = cause ?? breakage;
  }

  /** Reports new positional parameters that take arguments which used to go to `*args`. */
  private checkInsertedBeforeArgs(args: Parameter): void {
    const { before, after } = this;
    for (const newParam of after.positional.slice(before.positional.length)) {
      const oldParam = before.withNameOf(newParam);
      if (oldParam && isPositional(oldParam) && this.matched.has(newParam)) continue;
      const reason = oldParam?.kind === "keywordOnly" ? "parameterKindChanged" : "parameterAdded";
      this.breakages.push(
        parameterBreakage(reason, newParam, `now takes an argument that went to *${args.name ?? "args"}`),
      );
      this.matched.add(newParam);
    }
  }

  private pair(oldParam: Parameter, newParam: Parameter): void {
    this.matched.add(newParam);
    this.pairs.push([oldParam, newParam]);
    if (oldParam.hasDefault && !newParam.hasDefault)
      this.report("parameterRequired", oldParam, "no longer has a default");
  }

  private report(reason: Breakage["reason"], oldParam: Parameter, problem: string, consequenceOf?: Breakage): Breakage {
    const breakage = { ...parameterBreakage(reason, oldParam, problem), oldParam, consequenceOf };
    this.breakages.push(breakage);
    return breakage;
  }
}
