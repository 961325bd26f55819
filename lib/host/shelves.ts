// Many small texts, kept in a few dozen files by the first character of their keys. One query then reads little, and a
// query for everything opens few files.
import { remember } from "../remember.js";
import type { FileCache } from "./file-cache.js";

const shelfName = (key: string): string => `${/[a-z_]/i.test(key[0]) ? key[0].toLowerCase() : "0"}.txt`;

/** The content of each shelf: a line of `key<tab>text` for each entry. Neither may hold a tab or a line end. */
export function fillShelves(entries: ReadonlyMap<string, string>): Map<string, string> {
  const shelves = new Map<string, string>();
  for (const [key, text] of entries)
    shelves.set(shelfName(key), `${shelves.get(shelfName(key)) ?? ""}${key}\t${text}\n`);
  return shelves;
}

export function shelfReader(files: FileCache, folder: string): (key: string) => string | undefined {
  const shelves = new Map<string, Map<string, string>>();
  const read = (name: string): Map<string, string> => {
    const text = files.text(files.child(folder, name)) ?? "";
    const entries = new Map<string, string>();
    for (let start = 0, end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
      const tab = text.indexOf("\t", start);
      entries.set(text.slice(start, tab), text.slice(tab + 1, end));
    }
    return entries;
  };
  return (key) => remember(shelves, shelfName(key), read).get(key);
}
