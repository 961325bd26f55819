// Finds the entries of a reference by their names. Both the model's cross-references and the pages' links use it.
import { groupBy } from "../support/group-by.js";
import { once } from "../support/memoize.js";
import { lastSegment } from "../support/name-segments.js";
import { allEntries, type Entry } from "./model/reference.js";

/** The entries of a reference, by their public names and by where they are defined. */
export class EntryIndex {
  readonly entries: readonly Entry[];
  private readonly byName = new Map<string, Entry>();
  private readonly byDefinition = new Map<string, Entry>();
  private readonly byLastSegment = once(() => groupBy(this.entries, ({ name }) => [lastSegment(name)]));

  constructor(modules: readonly Entry[]) {
    this.entries = allEntries(modules);
    // The first entry keeps a name. So after `from .fire import fire`, `kiln.fire` means the function, as in Python.
    const add = (map: Map<string, Entry>, name: string, entry: Entry): unknown => map.has(name) || map.set(name, entry);
    for (const entry of this.entries) {
      add(this.byName, entry.name, entry);
      add(this.byDefinition, entry.description.definedAs, entry);
    }
    for (const entry of this.entries) {
      for (const alias of entry.aliases) add(this.byName, alias, entry);
      // After `Kiln = _Kiln`, the private class is documented under its alias.
      const { aliasOf, constructors } = entry.description;
      if (aliasOf && constructors && entry.members.length > 0) add(this.byDefinition, aliasOf, entry);
    }
  }

  /** The entry that has this name or alias. */
  named(name: string): Entry | undefined {
    return this.byName.get(name);
  }

  /** The entry that documents a definition. For a member of a private base, it is the first of several. */
  documenting(definedAs: string): Entry | undefined {
    return this.byDefinition.get(definedAs);
  }

  /** The entry whose name ends with these segments, if there is exactly one. */
  endingWith(segments: string): Entry | undefined {
    const ending = `.${segments}`;
    const candidates = this.byLastSegment().get(lastSegment(segments)) ?? [];
    const matches = candidates.filter(({ name }) => name.endsWith(ending));
    return matches.length === 1 ? matches[0] : undefined;
  }
}
