// Deals the entries out to pages of a bounded size, and so gives each its address.
import { type Entry, type Reference, withDescendants } from "./model.js";
import { inReadingOrder, section } from "./sections.js";

export interface Page {
  readonly file: string;
  readonly entry: Entry;
  /** The members of `entry` that are on this page. */
  readonly members: Entry[];
  /** All the pages of `entry`. There are several only if its members do not fit on one. */
  readonly parts: readonly Page[];
}

export const maxPageBytes = 500_000;
/** What members may fill. The rest is for the navigation, and for addresses that grow after they were weighed. */
const budget = 0.7 * maxPageBytes;
const largeClass = { members: 20, bytes: 30_000 };
const bytesInContents = 100;

export function layOut(reference: Reference): Page[] {
  // Some file systems ignore case, and a class may have the name of a module.
  const taken = new Set(["index"]);
  function newFile({ description }: Entry): string {
    const stem = description.name.replace(/[^\w.]/g, "_").slice(0, 200);
    let name = stem;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${stem}-${count}`;
    taken.add(name.toLowerCase());
    return `${name}.html`;
  }
  function place(entry: Entry, file: string): void {
    for (const each of withDescendants(entry)) each.url = `${file}#${encodeURIComponent(each.anchor)}`;
  }
  const weigh = (entry: Entry): number =>
    Buffer.byteLength(section(entry, reference).text) + bytesInContents * withDescendants(entry).length;

  function pagesOf(entry: Entry, file: string): Page[] {
    const members = inReadingOrder(entry);
    const weights = members.map(weigh);
    const isCrowded = weights.reduce((sum, weight) => sum + weight, 0) > budget;
    const parts: Page[] = [];
    const others: Page[] = [];
    parts.push({ file, entry, members: [], parts });
    let filled = entry.description.docstring?.length ?? 0;
    for (const [index, member] of members.entries()) {
      const isLarge = member.members.length > largeClass.members || weights[index] > largeClass.bytes;
      // On a crowded page, whatever takes more than a few lines moves out and leaves its summary.
      member.hasPage = isCrowded ? weights[index] > 1500 : isLarge && member.members.length > 0;
      if (member.hasPage) others.push(...pagesOf(member, newFile(member)));
      const weight = member.hasPage
        ? Buffer.byteLength(section(member, reference).text) + bytesInContents
        : weights[index];
      filled += weight;
      if (filled > budget) {
        parts.push({ file: newFile(entry), entry, members: [], parts });
        filled = weight;
      }
      const part = parts[parts.length - 1];
      part.members.push(member);
      if (!member.hasPage) place(member, part.file);
    }
    entry.url = file;
    return [...parts, ...others];
  }

  // Links weigh too, so everything starts out with an address on its module's page.
  const files = reference.modules.map(newFile);
  reference.modules.forEach((module, index) => place(module, files[index]));
  return reference.modules.flatMap((module, index) => pagesOf(module, files[index]));
}
