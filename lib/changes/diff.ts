// Lists the declarations that differ between two contexts, by their text. For what breaks callers, see breaking/.
import { checkCallOptions, choiceRule, flagRule } from "../support/argument-checks.js";
import type { Context } from "../environment/search-context.js";
import { Binding, isPrivate } from "../names/scope.js";
import { collectionPrinter, oneLine, withText } from "../support/repl-printing.js";
import type { Found, Target } from "../resolver/found.js";
import { type Member, type MemberChoice, membersOf } from "../resolver/members.js";
import type { Describer } from "../describe/describer.js";
import type { Details } from "../describe/description.js";
import { declarationLines } from "../describe/help.js";
import { byName, isBackportOf, Release } from "./release.js";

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

/** The options of {@link diffApi}. */
export interface DiffOptions {
  /**
   * `"exported"`, the default, compares the names that other modules may import. `"public"` compares the names that the
   * author means as the API.
   */
  readonly members?: "exported" | "public";
  /** Whether the public submodules are compared too, at any depth. Default: `false`. */
  readonly submodules?: boolean;
}

/**
 * Lists what was added, removed, changed or deprecated among a module's exported names and the members of its classes,
 * between two contexts: two versions, two platforms, or two releases of a package. The result is sorted by name.
 */
export function diffApi(module: string, before: Context, after: Context, options?: DiffOptions): readonly ApiChange[] {
  checkCallOptions(options, { members: choiceRule("exported", "public"), submodules: flagRule });
  const releases = [new Release(before), new Release(after)];
  const submodules = options?.submodules ? releases.flatMap((release) => release.publicSubmodules(module)) : [];
  // A submodule that cannot be read gives a warning, and its names are left out of the diff.
  const isReadable = (name: string): boolean => releases.every((each) => !each.module(name) || each.scopeOf(name));
  const differ = new ApiDiffer(releases[0].describer, releases[1].describer, options?.members ?? "exported");
  differ.compareModules([module, ...[...new Set(submodules)].filter(isReadable)]);
  return printableChanges(differ.changes.sort(byName));
}

const printableChanges = collectionPrinter(
  "changes",
  (changes: readonly ApiChange[]) => changes.map(({ change, name }) => `${change} ${name}`),
  true,
);

class ApiDiffer {
  readonly changes: ApiChange[] = [];
  private readonly entered = new Set<Target>();
  /** The top-level members of the compared modules, in both releases. */
  private readonly topLevel = new Set<Target>();

  constructor(
    private readonly older: Describer,
    private readonly newer: Describer,
    private readonly choice: MemberChoice,
  ) {}

  private add(change: ApiChange): void {
    this.changes.push(withText(change, print));
  }

  compareModules(modules: readonly string[]): void {
    const { older, newer, choice } = this;
    const moduleChanges = new Set<string>();
    const listings = modules.map((module) => {
      const found = [older, newer].map(({ lookup }) => lookup.module(module)?.target);
      const [oldModule, newModule] = found.map((each, side) =>
        isBackportOf(each, found[1 - side]) ? undefined : each,
      );
      if (!oldModule !== !newModule) {
        this.add({ name: module, change: newModule ? "added" : "removed" });
        moduleChanges.add(module);
      }
      return { module, sides: [membersByName(older, oldModule, choice), membersByName(newer, newModule, choice)] };
    });
    for (const { module, sides } of listings) {
      for (const members of sides) {
        for (const [name, { found }] of members) {
          // An added or removed submodule was reported above, so it is not reported again as a member of its package.
          if (moduleChanges.has(`${module}.${name}`) && !(found.target instanceof Binding)) members.delete(name);
          else this.topLevel.add(found.target);
        }
      }
    }
    for (const { module, sides } of listings) this.compareMembers(module, sides[0], sides[1]);
  }

  private compareMembers(owner: string, before: ReadonlyMap<string, Member>, after: ReadonlyMap<string, Member>): void {
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const pair = [before.get(name), after.get(name)];
      if (name === "__all__" || pair.every((member) => !member || this.isReportedElsewhere(member.inheritedFrom)))
        continue;
      this.compare(`${owner}.${name}`, pair[0]?.found, pair[1]?.found);
    }
  }

  /** The members of a public class are reported once, under that class, and not under its subclasses and aliases. */
  private isReportedElsewhere(cls: Binding | undefined): boolean {
    return cls !== undefined && (this.topLevel.has(cls) || !cls.definedAs.split(".").some(isPrivate));
  }

  private classToEnter({ lookup }: Describer, target: Target | undefined): Binding | undefined {
    const cls = target && lookup.tolerateBrokenFile(() => lookup.types.classOf(target));
    if (cls?.callForm) return undefined;
    return cls === target || !this.isReportedElsewhere(cls) ? cls : undefined;
  }

  private compare(name: string, oldFound: Found | undefined, newFound: Found | undefined): void {
    const [before, after] = [
      oldFound && declarationOf(this.older, oldFound),
      newFound && declarationOf(this.newer, newFound),
    ];
    if (!before || !after) {
      if (after) this.add({ name, change: "added", after: after.text });
      if (before) this.add({ name, change: "removed", before: before.text });
      return;
    }
    if (before.text !== after.text) this.add({ name, change: "changed", before: before.text, after: after.text });
    const message = newDeprecation(before.details, after.details);
    if (message !== undefined) this.add({ name, change: "deprecated", after: message });

    const [oldClass, newClass] = [
      this.classToEnter(this.older, oldFound?.target),
      this.classToEnter(this.newer, newFound?.target),
    ];
    if (!oldClass || !newClass || this.entered.has(newClass)) return;
    this.entered.add(newClass);
    this.compareMembers(
      name,
      membersByName(this.older, oldClass, this.choice),
      membersByName(this.newer, newClass, this.choice),
    );
    this.entered.delete(newClass);
  }
}

function membersByName({ lookup }: Describer, target: Target | undefined, choice: MemberChoice): Map<string, Member> {
  // A synthesized member, such as a dataclass's `__init__`, has no declaration to compare.
  const members = (target && membersOf(lookup, target, choice))?.filter(
    ({ found }) => !(found.target instanceof Binding && found.target.isSynthesized),
  );
  return new Map(members?.map((member) => [member.name, member]));
}

function declarationOf(describer: Describer, { target, isDynamic }: Found): { details: Details; text: string } {
  // A name that is provided only by `__getattr__` has no declaration.
  const details = describer.lookup.tolerateBrokenFile(() =>
    target instanceof Binding && !isDynamic ? describer.detailsOf(target) : undefined,
  );
  if (!details)
    return {
      details: { deprecated: null, isIncomplete: false },
      text: isDynamic ? "variable" : describer.kindOf(target),
    };
  const decorators = [
    details.isStatic && "@staticmethod ",
    details.isClassMethod && "@classmethod ",
    details.isAbstract && "@abstractmethod ",
    details.isSettable !== undefined && (details.isSettable ? "@property (settable) " : "@property "),
  ];
  return {
    details,
    text: declarationLines(details)
      .map((line) => decorators.filter(Boolean).join("") + line)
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
