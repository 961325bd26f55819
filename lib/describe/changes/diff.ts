import { asContext, type Context } from "../../environment/search-context.js";
import { stubModules } from "../../names/module-table.js";
import { Binding, isPrivate } from "../../names/scope.js";
import { oneLine, printable } from "../../printing.js";
import type { Target } from "../../resolver/found.js";
import { lookupIn } from "../../resolver/lookup.js";
import { type Member, membersOf } from "../../resolver/members.js";
import { type Describer, describerOf } from "../describer.js";
import type { Details } from "../description.js";
import { declarationLines } from "../help.js";

/** One difference that {@link diffApi} found. */
export interface ApiChange {
  /** The full dotted name, such as `"itertools.batched"`. */
  readonly name: string;
  readonly change: "added" | "removed" | "changed" | "deprecated";
  /** The declaration before, with a line for each overload. */
  readonly before?: string;
  /** The declaration after; for `"deprecated"`, the message. */
  readonly after?: string;
}

/**
 * What was added, removed, changed or deprecated among a module's exported names and the members of its classes,
 * between two contexts: two versions, two platforms, or two releases of a package. Sorted by name.
 */
export function diffApi(module: string, before: Context, after: Context): readonly ApiChange[] {
  const [older, newer] = [before, after].map((context) =>
    describerOf(lookupIn(stubModules(asContext(context).settings))),
  );
  const comparison = new Comparison(older, newer);
  const [was, is] = [older, newer].map(({ lookup }) => lookup.module(module)?.target);
  if (!was !== !is) comparison.add({ name: module, change: is ? "added" : "removed" });
  comparison.compareModules(module, was, is);
  return comparison.changes.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}

class Comparison {
  readonly changes: ApiChange[] = [];
  private readonly entered = new Set<Target>();
  /** The members of the module itself, on both sides. */
  private readonly topLevel = new Set<Target>();

  constructor(
    private readonly older: Describer,
    private readonly newer: Describer,
  ) {}

  add(change: ApiChange): void {
    this.changes.push(printable(change, print));
  }

  compareModules(module: string, was: Target | undefined, is: Target | undefined): void {
    const [before, after] = [membersByName(this.older, was), membersByName(this.newer, is)];
    for (const { found } of [...before.values(), ...after.values()]) this.topLevel.add(found.target);
    this.compareMembers(module, before, after);
  }

  private compareMembers(owner: string, before: ReadonlyMap<string, Member>, after: ReadonlyMap<string, Member>): void {
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const pair = [before.get(name), after.get(name)];
      if (name === "__all__" || pair.every((member) => !member || this.isToldElsewhere(member.inheritedFrom))) continue;
      this.compare(`${owner}.${name}`, pair[0]?.found.target, pair[1]?.found.target);
    }
  }

  /** What a public class gains or loses is told once, under that class, and not under its subclasses and aliases. */
  private isToldElsewhere(cls: Binding | undefined): boolean {
    return cls !== undefined && (this.topLevel.has(cls) || !cls.definedAs.split(".").some(isPrivate));
  }

  private classToEnter({ lookup }: Describer, target: Target | undefined): Binding | undefined {
    const cls = target && lookup.unlessBroken(() => lookup.types.classOf(target));
    if (cls?.callForm) return undefined;
    return cls === target || !this.isToldElsewhere(cls) ? cls : undefined;
  }

  private compare(name: string, was: Target | undefined, is: Target | undefined): void {
    const [before, after] = [was && read(this.older, was), is && read(this.newer, is)];
    if (!before || !after) {
      if (after) this.add({ name, change: "added", after: after.text });
      if (before) this.add({ name, change: "removed", before: before.text });
      return;
    }
    if (before.text !== after.text) this.add({ name, change: "changed", before: before.text, after: after.text });
    const message = newDeprecation(before.details, after.details);
    if (message !== undefined) this.add({ name, change: "deprecated", after: message });

    const [oldClass, newClass] = [this.classToEnter(this.older, was), this.classToEnter(this.newer, is)];
    if (!oldClass || !newClass || this.entered.has(newClass)) return;
    this.entered.add(newClass);
    this.compareMembers(name, membersByName(this.older, oldClass), membersByName(this.newer, newClass));
    this.entered.delete(newClass);
  }
}

function membersByName({ lookup }: Describer, target: Target | undefined): Map<string, Member> {
  // What Python writes has no declaration to compare.
  const members = (target && membersOf(lookup, target))?.filter(
    ({ found }) => !(found.target instanceof Binding && found.target.isSynthesized),
  );
  return new Map(members?.map((member) => [member.name, member]));
}

function read(describer: Describer, target: Target): { details: Details; text: string } {
  const details = describer.lookup.unlessBroken(() =>
    target instanceof Binding ? describer.detailsOf(target) : undefined,
  );
  if (!details) return { details: { deprecated: null, isIncomplete: false }, text: describer.kindOf(target) };
  const marks = [
    details.isStatic && "@staticmethod ",
    details.isClassMethod && "@classmethod ",
    details.isAbstract && "@abstractmethod ",
    details.isSettable !== undefined && (details.isSettable ? "@property (settable) " : "@property "),
  ];
  return {
    details,
    text: declarationLines(details)
      .map((line) => marks.filter(Boolean).join("") + line)
      .join("\n"),
  };
}

function newDeprecation(before: Details, after: Details): string | undefined {
  if (before.deprecated !== null) return undefined;
  const messages = ({ signatures = [] }: Details): string[] => signatures.flatMap(({ deprecated }) => deprecated ?? []);
  const known = messages(before);
  const overloads = messages(after);
  return (
    after.deprecated ??
    (overloads.length > known.length
      ? (overloads.find((message) => !known.includes(message)) ?? overloads[0])
      : undefined)
  );
}

function print(this: ApiChange): string {
  const { name, change, before, after } = this;
  const lines = [before !== undefined && `- ${oneLine(before)}`, after !== undefined && `+ ${oneLine(after)}`];
  return [`${change} ${name}`, ...lines.filter(Boolean)].join("\n  ");
}
