// The entries of `buildReference`, with what this site adds to them: an address, availability, and a way to find each.
import { type Description, getAvailability, type Resolver } from "stubshed";
import type * as model from "stubshed/reference";

export interface Entry extends model.Entry {
  readonly parent: Entry | undefined;
  /** Its name within its module. Empty for the module itself. */
  readonly anchor: string;
  /** Such as "added in 3.12; not on Windows". */
  readonly availability: string;
  readonly members: Entry[];
  /** Set by `layOut`, as is `url`. */
  hasPage: boolean;
  url: string;
}

export const withDescendants = (entry: Entry): Entry[] => [entry, ...entry.members.flatMap(withDescendants)];
export const lastName = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1);
export const ownerName = (dotted: string): string => dotted.slice(0, Math.max(dotted.lastIndexOf("."), 0));
export const packageOf = (dotted: string): string => dotted.split(".")[0];

export class Reference {
  readonly modules: Entry[];
  private readonly names = new Map<string, Entry>();
  /** Where each `definedAs` is shown. */
  private readonly homes = new Map<string, Entry>();
  private readonly descriptions = new Map<string, Description | undefined>();

  constructor(
    private readonly resolver: Resolver,
    modules: readonly model.Entry[],
    readonly sourceUrl: model.RenderOptions["sourceUrl"],
  ) {
    this.modules = modules.map((module) => this.entry(module, undefined));
    for (const entry of this.modules.flatMap(withDescendants)) {
      for (const name of [entry.name, ...entry.aliases]) if (!this.names.has(name)) this.names.set(name, entry);
      // Several packages may export one definition, and links prefer the package that defines it.
      const { definedAs } = entry.description;
      const isAtHome = ({ name }: Entry): boolean => packageOf(name) === packageOf(definedAs).replace(/^_/, "");
      const known = this.homes.get(definedAs);
      if (!known || (isAtHome(entry) && !isAtHome(known))) this.homes.set(definedAs, entry);
    }
  }

  /** The entry that has a public name. */
  named(name: string): Entry | undefined {
    return this.names.get(name);
  }

  /** Describes a link's target, which need not be on the site. */
  describe(target: string): Description | undefined {
    if (!this.descriptions.has(target))
      this.descriptions.set(
        target,
        this.homes.get(target)?.description ?? this.resolver.describe(target, { skipBroken: true }),
      );
    return this.descriptions.get(target);
  }

  /** Where a link to a `definedAs` leads. `A = B` leads where `B` does, but `A = B[int]` is worth a visit. */
  find(target: string, passed: readonly string[] = []): Entry | undefined {
    const { aliasOf, value } = this.describe(target) ?? {};
    const home = this.homes.get(target);
    if (!aliasOf || passed.includes(target) || (home && value?.includes("["))) return home;
    return this.find(aliasOf, [...passed, target]) ?? (/(^|\.)_/.test(aliasOf) ? home : undefined);
  }

  private entry(given: model.Entry, parent: Entry | undefined): Entry {
    const anchor = parent ? [parent.anchor, lastName(given.name)].filter(Boolean).join(".") : "";
    const availability = String(getAvailability(given.name, this.resolver.context) ?? parent?.availability ?? "");
    const entry: Entry = { ...given, parent, anchor, availability, members: [], hasPage: false, url: "" };
    for (const member of given.members) entry.members.push(this.entry(member, entry));
    return entry;
  }
}
