// What a name in a docstring refers to, such as the `fire` of :meth:`fire`.
import type { Resolved, Resolver } from "../../index.js";
import { remember } from "../../support/memoize.js";
import { lastSegment, nameAndParents, parentName } from "../../support/name-segments.js";
import type { EntryIndex } from "../entry-index.js";
import { unlessBroken } from "./entries.js";
import type { ExternalNames } from "./external-names.js";
import type { Entry } from "./reference.js";

/** Looks up cross-references. Each answer is an entry's name, or else the most public name of the target. */
export class CrossReferences {
  private readonly targets = new Map<string, string | undefined>();

  constructor(
    private readonly resolver: Resolver,
    private readonly index: EntryIndex,
    private readonly externalNames: ExternalNames,
  ) {}

  /**
   * Looks in the object, its class, its module and the packages above, and then among the builtins and the entries.
   *
   * @param writtenFor - The `definedAs` of the definition whose docstring has the name. It may be inherited by `entry`.
   */
  find(name: string, entry: Entry, writtenFor: string): string | undefined {
    const { index } = this;
    const isDotted = name.includes(".");
    const absolute = isDotted ? index.named(name) : undefined;
    if (absolute) return absolute.name;
    // Only a module or a class has members to refer to. A function's parameters and locals have no page.
    const hasMembers = entry.description.members !== undefined;
    const [shownIn, writtenIn] = [entry.name, writtenFor].map((each) => (hasMembers ? each : parentName(each)));
    // A member of a private base is shown under several classes, and the link should stay in the reader's class.
    const neighbour = index.named(`${shownIn}.${name}`);
    if (neighbour && index.named(shownIn)?.description.kind !== "module") return neighbour.name;
    for (const scope of new Set([...nameAndParents(writtenIn), ...nameAndParents(shownIn)])) {
      // Most scopes lack even the first segment, which many names share.
      if (isDotted && this.targetOf(`${scope}.${name.slice(0, name.indexOf("."))}`) === undefined) continue;
      const target = this.targetOf(`${scope}.${name}`);
      if (target !== undefined) return target;
    }
    // A bare word such as `code` more likely means an entry than a module that the file never imports.
    if (isDotted) return this.targetOf(name) ?? index.endingWith(name)?.name;
    return this.targetOf(`builtins.${name}`, true) ?? index.endingWith(name)?.name ?? this.targetOf(name);
  }

  private targetOf(dotted: string, mustBeExported = false): string | undefined {
    return remember(this.targets, dotted, () => {
      const resolved = unlessBroken(() => this.resolver.getFullyQualifiedName(dotted));
      if (!resolved || (mustBeExported && !resolved.isExported)) return undefined;
      return this.index.named(dotted)?.name ?? this.nameOf(resolved, dotted);
    });
  }

  private nameOf(resolved: Resolved, asked: string): string | undefined {
    if (resolved.kind === "module") return this.index.documenting(resolved.module)?.name ?? resolved.module;
    // A module's `__getattr__` answers for every name.
    if (resolved.qualname === "__getattr__" && lastSegment(asked) !== "__getattr__") return undefined;
    const definedAs = `${resolved.module}.${resolved.qualname}`;
    const documented = this.index.documenting(definedAs.replace(/\.__(init|new)__$/, ""));
    return documented?.name ?? this.externalNames.of(definedAs);
  }
}
