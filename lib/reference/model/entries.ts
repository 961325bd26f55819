// Makes one entry from the resolver's answers: its description and its source.
import { StubError } from "../../errors.js";
import type { DescribeOptions, Description, MemberSummary, Resolved, Resolver } from "../../index.js";
import { remember } from "../../support/memoize.js";
import type { Entry } from "./reference.js";

const describeOptions: DescribeOptions = { members: "public", infer: true, skipBroken: true };

/** For a question that only adds detail, such as a link: a broken file leaves it unanswered. */
export function unlessBroken<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch (error) {
    if (!(error instanceof StubError) || error.code === "invalid-stub") throw error;
    return undefined;
  }
}

/** Lists a member of `entry` as one that is documented in the module or class `from`. */
export function addSeeAlso(entry: Entry, from: string, name: string): void {
  const group = entry.seeAlso.find((each) => each.from === from);
  if (group) group.names.push(name);
  else entry.seeAlso.push({ from, names: [name] });
}

/** Makes entries that have no `doc` and no members yet. */
export class EntryFactory {
  private readonly docstrings = new Map<string, string | null>();
  private readonly inheritedMembers = new Map<string, MemberSummary>();
  private readonly sourcePaths = new Map<string, string>();

  constructor(
    readonly resolver: Resolver,
    readonly isExcluded: (name: string) => boolean,
  ) {}

  /** The entry of a module, under a name that may differ from its own. */
  module(name: string, module = name): Entry | undefined {
    const description = this.resolver.describeModule(module, describeOptions);
    if (!description) return undefined;
    // By its name alone, a module may be hidden behind a function that its package imports.
    const resolved: Resolved = { kind: "module", module, path: description.location?.path, via: [], isExported: true };
    return this.entry(name, [], description, resolved);
  }

  /** The entry of a member of a module or a class. */
  member(name: string, aliases: readonly string[], { definedAs }: MemberSummary): Entry | undefined {
    // Where a class and a submodule share a name, `kiln.Glaze.mix` may lead into the wrong one.
    for (const target of [name, definedAs]) {
      const description = this.describe(target);
      if (description?.definedAs === definedAs) return this.entry(name, aliases, description, target);
    }
    return undefined;
  }

  describe(name: string): Description | undefined {
    return this.resolver.describe(name, describeOptions);
  }

  /** The docstring of a definition that has no entry, such as an `__init__` that many classes inherit. */
  docstringOf(definedAs: string): string | null {
    return remember(this.docstrings, definedAs, () => this.describe(definedAs)?.docstring ?? null);
  }

  private entry(name: string, aliases: readonly string[], described: Description, target: string | Resolved): Entry {
    // The members of another name of a class are documented with the class itself.
    if (described.kind === "typeAlias") Reflect.deleteProperty(described, "members");
    return {
      name,
      aliases: aliases.filter((alias) => alias !== name && !this.isExcluded(alias)).sort(),
      description: Object.assign(described, { name }, described.members && { members: this.shared(described.members) }),
      doc: null,
      source: this.sourceOf(described, target),
      members: [],
      seeAlso: [],
    };
  }

  /** Every subclass lists its bases' members again. In django, those lists would be a third of the reference. */
  private shared(members: readonly MemberSummary[]): MemberSummary[] {
    return members.map((member) => {
      const first = member.isInherited ? remember(this.inheritedMembers, member.definedAs, () => member) : member;
      return first.name === member.name ? first : member;
    });
  }

  private sourceOf({ module, location }: Description, target: string | Resolved): Entry["source"] {
    if (!location) return null;
    const behind = location.path.endsWith(".py")
      ? undefined
      : unlessBroken(() => this.resolver.getSourceLocation(target));
    const { path, line, endLine } = behind ?? location;
    return {
      path: remember(this.sourcePaths, path, () => fromImportRoot(path, behind?.module ?? module)),
      line,
      endLine,
    };
  }
}

/** Below its import root, a path has a segment for each of the module's, and one more for a package's `__init__`. */
function fromImportRoot(path: string, module: string): string {
  const count = module.split(".").length + Number(/[\\/]__init__\.pyi?$/.test(path));
  return path.split(/[\\/]/).slice(-count).join("/");
}
