// Whether every call that binds to one list of parameters binds to another in the same way. Types play no part here.
import { isPositional, isStarred, type ParameterKind, takesKeyword } from "../../resolver/definitions.js";
import type { Parameter } from "../../types/model/index.js";
import type { Fault } from "./findings.js";

export interface ParameterFault extends Fault {
  /** The old parameter whose arguments are at fault. */
  readonly at?: Parameter;
}

export interface Rebinding {
  readonly faults: readonly ParameterFault[];
  /** Each old parameter, with the new one that gets its arguments. */
  readonly pairs: readonly (readonly [was: Parameter, is: Parameter])[];
}

const stars: Partial<Record<ParameterKind, string>> = { varPositional: "*", varKeyword: "**" };

/** `problem` goes on from "The parameter x". */
export function parameterFault(reason: Fault["reason"], { name, kind }: Parameter, problem: string): Fault {
  return name === undefined
    ? { reason, message: `A positional parameter ${problem}.` }
    : { reason, parameter: name, message: `The parameter ${stars[kind] ?? ""}${name} ${problem}.` };
}

export const rebind = (before: readonly Parameter[], after: readonly Parameter[]): Rebinding =>
  new Matcher(new ParameterIndex(before), new ParameterIndex(after)).run();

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

  namesakeOf({ name }: Parameter): Parameter | undefined {
    return name === undefined ? undefined : this.byName.get(name);
  }
}

class Matcher {
  private readonly faults: ParameterFault[] = [];
  private readonly pairs: [Parameter, Parameter][] = [];
  /** The new parameters that stand for an old one. */
  private readonly taken = new Set<Parameter>();

  constructor(
    private readonly before: ParameterIndex,
    private readonly after: ParameterIndex,
  ) {}

  run(): Rebinding {
    const { before, after } = this;
    before.positional.forEach((was, index) =>
      was.kind === "positionalOnly" ? this.matchByPosition(was, index) : this.matchByName(was, index),
    );
    for (const was of before.all) if (was.kind === "keywordOnly") this.matchByName(was, undefined);
    for (const starred of ["args", "kwargs"] as const) {
      const [was, is] = [before[starred], after[starred]];
      if (was && is) this.pairs.push([was, is]);
      else if (was) this.blame("parameterRemoved", was, "was removed");
    }
    if (before.args && after.args) this.findIntruders(before.args);
    for (const is of after.all) {
      if (!this.taken.has(is) && !is.hasDefault && !isStarred(is))
        this.faults.push(parameterFault("parameterAdded", is, "is new, and has no default"));
    }
    return { faults: this.faults, pairs: this.pairs };
  }

  /** No caller can use the name of a positional-only parameter. */
  private matchByPosition(was: Parameter, index: number): void {
    const { before, after } = this;
    const [is, namesake] = [after.positional.at(index), after.namesakeOf(was)];
    // One that stands for some of the calls only, those that pass it by position, is still known by its name.
    const isNamed = was.written?.kind === "positionalOrKeyword";
    if (namesake && namesake !== is && (isNamed || (!is && !after.args && namesake.kind === "keywordOnly")))
      return this.matchByName(was, index);
    if (!is) return this.overflow(was, index);
    const rival = before.namesakeOf(is);
    if (takesKeyword(is) && !isNamed && (rival && takesKeyword(rival) ? rival : before.kwargs))
      this.blame("parameterKindChanged", was, `is no longer positional-only, so it clashes with a keyword ${is.name}`);
    this.pair(was, is);
  }

  private matchByName(was: Parameter, index: number | undefined): void {
    const is = this.after.namesakeOf(was);
    if (!is) return this.overflow(was, index);
    const position = this.after.positional.indexOf(is);
    if (index !== undefined && position < 0) this.blame("parameterKindChanged", was, "is now keyword-only");
    else if (index !== undefined && position !== index)
      this.blame("parameterMoved", was, `moved from position ${index + 1} to ${position + 1}`);
    if (takesKeyword(was) && !takesKeyword(is)) this.blame("parameterKindChanged", was, "is now positional-only");
    this.pair(was, is);
  }

  /** A parameter that is gone does no harm if `*args` and `**kwargs` now take its arguments, and shift no others. */
  private overflow(was: Parameter, index: number | undefined): void {
    const { before, after } = this;
    const successor = index === undefined ? undefined : after.positional.at(index);
    const catchers = [
      ...(index === undefined ? [] : [successor || before.args ? undefined : after.args]),
      ...(takesKeyword(was) ? [after.kwargs] : []),
    ];
    if (catchers.every((is) => is !== undefined)) return catchers.forEach((is) => this.pairs.push([was, is]));
    // A new name in its place is one change, and not a removal and an addition.
    const isRenamed = successor && !before.namesakeOf(successor);
    if (isRenamed) this.taken.add(successor);
    this.blame("parameterRemoved", was, isRenamed ? `was replaced by ${successor.name ?? "another"}` : "was removed");
  }

  /** New positional parameters take what went to `*args`. */
  private findIntruders(args: Parameter): void {
    const { before, after } = this;
    for (const is of after.positional.slice(before.positional.length)) {
      const was = before.namesakeOf(is);
      if (was && isPositional(was) && this.taken.has(is)) continue;
      const reason = was?.kind === "keywordOnly" ? "parameterKindChanged" : "parameterAdded";
      this.faults.push(parameterFault(reason, is, `now takes an argument that went to *${args.name ?? "args"}`));
      this.taken.add(is);
    }
  }

  private pair(was: Parameter, is: Parameter): void {
    this.taken.add(is);
    this.pairs.push([was, is]);
    if (was.hasDefault && !is.hasDefault) this.blame("parameterRequired", was, "no longer has a default");
  }

  private blame(reason: Fault["reason"], at: Parameter, problem: string): void {
    this.faults.push({ ...parameterFault(reason, at, problem), at });
  }
}
