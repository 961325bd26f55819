// The shapes that `buildReference` gives. Users store them as JSON, so a change to them needs a new `formatVersion`.
import type { Description, Docstring } from "../../index.js";

/** The public API of some modules, as plain JSON. It can be stored, and rendered later with no `Resolver`. */
export interface Reference {
  /** The version of this format. Fields may be added under the same version. */
  formatVersion: 1;
  /** The version of Python that the modules were read for, such as `"3.13"`. */
  pythonVersion: string;
  /** Every public module. A package comes before its submodules. */
  modules: Entry[];
  /**
   * The public names of link targets that have no entry, where they differ from the target: `io.BytesIO` for
   * `_io.BytesIO`. Other projects' inventories know a definition by its public name.
   */
  externalNames?: Record<string, string>;
}

/** A module, a class, a function or any other definition in a {@link Reference}. */
export interface Entry {
  /** The public name under which it is documented. */
  name: string;
  /** Its other public names, sorted. */
  aliases: string[];
  /** What `Resolver.describe` says of it, with public members and inferred types. */
  description: Description;
  /**
   * Its own or inherited docstring, with every `summary` and `text` as Markdown. A cross-reference is a link to `py:` and
   * a dotted name. A class has the sections of its `__init__` and `__new__` too.
   */
  doc: Docstring | null;
  /** Only where `doc` is inherited: the `definedAs` of the definition that it was written for. */
  docFrom?: string;
  /** Its lines in the `.py`, or in the stub if no `.py` defines it. `path` is relative to the import root, and uses `/`. */
  source: { path: string; line: number; endLine: number } | null;
  /** The members that are documented here. A submodule is not among them. */
  members: Entry[];
  /** The members that are documented elsewhere, by the name of that module or class. */
  seeAlso: { from: string; names: string[] }[];
}

/** Some entries and their members at any depth, each before its members. */
export function allEntries(entries: readonly Entry[], found: Entry[] = []): Entry[] {
  for (const entry of entries) {
    found.push(entry);
    allEntries(entry.members, found);
  }
  return found;
}
