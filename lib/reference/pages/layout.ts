// Gives each entry a page and an anchor. A package is a folder with an `index.md`, which holds its modules and large
// classes: `kiln/index.md`, `kiln/Kiln.md`, `kiln/glaze.md` and `kiln/glaze-Glaze.md`.
import { remember } from "../../support/memoize.js";
import { lastSegment, nameAndParents, parentName } from "../../support/name-segments.js";
import { allEntries, type Entry } from "../model/reference.js";
import { isClass } from "./kinds.js";

/** What one page holds. */
export interface PagePlan {
  readonly path: string;
  /** What the page is about: a module, a large class, or a member of a crowded page. */
  readonly subject: Entry;
  /** The subject, and every other entry that is documented on the page. */
  readonly entries: Entry[];
  /** For a package: the modules whose nearest documented package it is. */
  readonly submodules: Entry[];
}

/** Where the entries of a reference are. */
export interface Layout {
  readonly pages: readonly PagePlan[];
  addressOf(entry: Entry): { readonly path: string; readonly anchor: string };
  /** The module or class that an entry is a member of. */
  ownerOf(entry: Entry): Entry | undefined;
}

/** A class with more members than this, or with more characters of documentation, gets a page of its own. */
const largeClass = { members: 15, characters: 12_000 };

/** GitHub and browsers struggle with a page like NumPy's first. There, each member with a longer text moves out. */
const crowdedPage = { characters: 150_000, perMember: 400 };

export function layOut(modules: readonly Entry[]): Layout {
  const paths = new PathChooser();
  const pages: PagePlan[] = [];
  const pageOf = new Map<Entry, PagePlan>();
  const owners = new Map<Entry, Entry>();
  const modulePages = new Map<string, PagePlan>();
  const packages = new Set(modules.flatMap(({ name }) => nameAndParents(parentName(name))));

  const addPage = (subject: Entry, path: string): PagePlan => {
    pages.push({ path, subject, entries: [], submodules: [] });
    return pages[pages.length - 1];
  };
  const place = (entry: Entry, page: PagePlan, pathFor: (member: Entry) => string): void => {
    pageOf.set(entry, page);
    page.entries.push(entry);
    const small = entry.members.filter((member) => !isLarge(member));
    const isCrowded = charactersIn(small) > crowdedPage.characters;
    for (const member of entry.members) {
      const hasPage = isLarge(member) || (isCrowded && charactersIn([member]) > crowdedPage.perMember);
      owners.set(member, entry);
      place(member, hasPage ? addPage(member, pathFor(member)) : page, pathFor);
    }
  };
  for (const module of modules) {
    const { name, description } = module;
    const isPackage = packages.has(name) || /[\\/]__init__\.pyi?$/.test(description.location?.path ?? "");
    const folder = paths.folderOf(isPackage ? name : parentName(name));
    const page = addPage(module, isPackage ? `${folder}index.md` : `${paths.take(folder, lastSegment(name))}.md`);
    const above = nameAndParents(parentName(name)).find((each) => modulePages.has(each));
    modulePages.get(above ?? "")?.submodules.push(module);
    modulePages.set(name, page);
    const prefixLength = isPackage ? name.length + 1 : name.lastIndexOf(".") + 1;
    place(module, page, (member) => `${paths.take(folder, member.name.slice(prefixLength))}.md`);
  }
  return {
    pages,
    addressOf(entry) {
      const page = pageOf.get(entry) ?? pages[0];
      return { path: page.path, anchor: page.subject === entry ? "" : entry.name };
    },
    ownerOf: (entry) => owners.get(entry),
  };
}

function isLarge(entry: Entry): boolean {
  if (!isClass(entry) || entry.members.length === 0) return false;
  return allEntries(entry.members).length > largeClass.members || charactersIn([entry]) > largeClass.characters;
}

/** The length of the docstrings of some entries and their members. */
const charactersIn = (entries: readonly Entry[]): number =>
  allEntries(entries).reduce((sum, { description }) => sum + (description.docstring?.length ?? 0), 0);

/** Sites take the first two for a folder's own page and skip the next two. Windows refuses the rest. */
const reserved = /^(index|readme|dist|node_modules|con|prn|aux|nul|com\d|lpt\d)$/i;

/** Chooses the names of files and folders. No two in a folder differ only by case, since their URLs would clash. */
class PathChooser {
  private readonly taken = new Set<string>();
  private readonly folders = new Map([["", ""]]);

  /** The folder of a package, with a `/` at its end. */
  folderOf(name: string): string {
    return remember(this.folders, name, () => `${this.take(this.folderOf(parentName(name)), lastSegment(name))}/`);
  }

  /** A new path in a folder, with no extension. */
  take(folder: string, name: string): string {
    // Docusaurus and Astro skip a file that starts with an underscore.
    const stem =
      name
        .replace(/^_+/, "")
        .replace(/[^\p{L}\p{N}_]/gu, "-")
        .slice(0, 80) || "module";
    // Docusaurus takes a file that is named after its folder for that folder's own page.
    const isReserved = reserved.test(stem) || `/${folder}`.toLowerCase().endsWith(`/${stem.toLowerCase()}/`);
    let path = `${folder}${stem}${isReserved ? "-2" : ""}`;
    for (let count = 2; this.taken.has(path.toLowerCase()); count++) path = `${folder}${stem}-${count}`;
    this.taken.add(path.toLowerCase());
    return path;
  }
}
