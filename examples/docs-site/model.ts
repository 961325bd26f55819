// What the site shows: a tree of descriptions for each module, and the entry that each name leads to.
import { type Description, findModule, getAvailability, type Resolver, StubError } from "stubshed";
import { isIn } from "../packages.js";

export interface Entry {
  readonly description: Description;
  readonly parent: Entry | undefined;
  /** Its name within its module. Empty for the module itself. */
  readonly anchor: string;
  /** Such as "added in 3.12; not on Windows". */
  readonly availability: string;
  readonly children: Entry[];
  /** Whether it is only listed here, since it belongs to another module. */
  isReexport: boolean;
  /** Set by `layOut`, as is `url`. */
  hasPage: boolean;
  url: string;
}

export const withDescendants = (entry: Entry): Entry[] => [entry, ...entry.children.flatMap(withDescendants)];
export const lastName = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1);
export const ownerName = (dotted: string): string => dotted.slice(0, Math.max(dotted.lastIndexOf("."), 0));
const packageOf = (dotted: string): string => dotted.split(".")[0];

/** The constructor stands for the first two, and the others are for the interpreter. */
export const isPlumbing = ({ name, kind }: Pick<Description, "name" | "kind">): boolean =>
  /^__(init|new|all)__$/.test(name) || (kind !== "method" && /^__(?!version__)\w+__$/.test(name));

export class Reference {
  readonly modules: Entry[] = [];
  /** Where each `definedAs` is shown in full. */
  private readonly homes = new Map<string, Entry>();
  private readonly descriptions = new Map<string, Description | undefined>();

  constructor(
    private readonly resolver: Resolver,
    names: readonly string[],
    onProgress: (module: string, index: number) => void,
  ) {
    for (const [index, name] of names.entries()) {
      onProgress(name, index);
      const description = unlessBroken(() => resolver.describeModule(name, { members: "public" }));
      if (!description) continue;
      const module = this.entry(description, undefined);
      // A submodule is in the module tree, or else it is not public.
      const members = description.members?.filter(
        (member) => member.kind !== "module" || member.definedAs !== `${name}.${member.name}`,
      );
      this.addChildren(module, members);
      this.modules.push(module);
      this.homes.set(name, module);
    }

    // A package shows each definition once, under its shortest name. Links prefer the package that defines it.
    const members = this.modules.flatMap(({ children }) => children).sort((a, b) => rank(a) - rank(b));
    const shown = new Set<string>();
    for (const entry of members) {
      const { name, definedAs, kind } = entry.description;
      const key = `${packageOf(name)} ${definedAs}`;
      entry.isReexport = kind === "module" || shown.has(key) || this.isForeign(definedAs, name);
      shown.add(key);
      if (!entry.isReexport && !this.homes.has(definedAs)) this.homes.set(definedAs, entry);
    }
    for (const entry of members) if (!entry.isReexport) this.addClassMembers(entry);
  }

  describe(name: string): Description | undefined {
    if (!this.descriptions.has(name))
      this.descriptions.set(
        name,
        unlessBroken(() => this.resolver.describe(name, { members: "public" })),
      );
    return this.descriptions.get(name);
  }

  /** Where a link to a `definedAs` leads. `A = B` leads where `B` does, but `A = B[int]` is worth a visit. */
  find(target: string, passed: readonly string[] = []): Entry | undefined {
    const { aliasOf, value } = this.describe(target) ?? {};
    const home = this.homes.get(target);
    if (!aliasOf || passed.includes(target) || (home && value?.includes("["))) return home;
    const isLast = home && /(^|\.)_/.test(aliasOf) && !this.isForeign(aliasOf, target);
    return this.find(aliasOf, [...passed, target]) ?? (isLast ? home : undefined);
  }

  urlOf(entry: Entry): string {
    return ((entry.isReexport ? this.find(entry.description.definedAs) : undefined) ?? entry).url;
  }

  /** The `definedAs` of a class and of its ancestors, nearest first, through those bases that pass the test. */
  lineage({ definedAs }: Description, passes: (base: string) => boolean = () => true): Set<string> {
    const classes = new Set([definedAs]);
    for (const name of classes) {
      const { bases = [], aliasOf } = this.describe(name) ?? {};
      for (const base of [aliasOf, ...bases.map(({ links }) => links.at(0)?.target)])
        if (base && passes(base)) classes.add(base);
    }
    return classes;
  }

  private entry(description: Description, parent: Entry | undefined): Entry {
    const { name } = description;
    const anchor = parent ? [parent.anchor, lastName(name)].filter(Boolean).join(".") : "";
    const found = unlessBroken(() => getAvailability(name, this.resolver.context));
    const availability = String(found ?? parent?.availability ?? "");
    return { description, parent, anchor, availability, children: [], isReexport: false, hasPage: false, url: "" };
  }

  private addChildren(parent: Entry, members: Description["members"] = []): void {
    for (const member of members) {
      const description = !isPlumbing(member) && this.describe(`${parent.description.name}.${member.name}`);
      if (description) parent.children.push(this.entry(description, parent));
    }
  }

  /** What a class has from a private base would be shown nowhere else, so it counts as the class's own. */
  private addClassMembers(entry: Entry): void {
    const { name, definedAs, members } = entry.description;
    if (!members) return;
    const isHidden = (base: string): boolean =>
      /(^|\.)_/.test(base) && !this.homes.has(base) && !this.isForeign(base, name);
    const owners = this.lineage(entry.description, isHidden);
    this.addChildren(
      entry,
      members.filter((member) => !member.isInherited || owners.has(ownerName(member.definedAs))),
    );
    for (const child of entry.children) {
      const target = child.description.definedAs;
      if (target === definedAs || !isIn(definedAs, target)) continue;
      if (!this.homes.has(target)) this.homes.set(target, child);
      this.addClassMembers(child);
    }
  }

  /** Whether a definition comes from another project than the name for it. `_kiln` goes with `kiln`. */
  private isForeign(definedAs: string, name: string): boolean {
    const [from, to] = [packageOf(definedAs), packageOf(name)];
    const isStandard = (module: string): boolean => findModule(module, this.resolver.context)?.origin === "stdlib";
    if (from === to) return false;
    return isStandard(from) ? !isStandard(to) || from === "builtins" : !from.startsWith("_");
  }
}

/** Lower is better: in the defining package, under its own name, near the top, and where it is defined. */
function rank({ description: { name, definedAs } }: Entry): number {
  const isElsewhere = packageOf(name) !== packageOf(definedAs).replace(/^_/, "");
  const isRenamed = lastName(name) !== lastName(definedAs);
  return 1000 * Number(isElsewhere) + 100 * Number(isRenamed) + 2 * name.split(".").length + Number(name !== definedAs);
}

/** `undefined`, with a line on stderr, for what a broken stub hides. */
function unlessBroken<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof StubError)) throw error;
    console.error(`\nLeft out: ${error.message}`);
    return undefined;
  }
}
