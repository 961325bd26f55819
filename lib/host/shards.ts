// Stores many small texts in a few files (shards), grouped by the first characters of their keys. One lookup then reads
// little, and looking up everything opens few files. `letters` is the length of that prefix: use more for longer texts.
import { remember } from "../support/memoize.js";
import type { FileCache } from "./file-cache.js";

const shardName = (key: string, letters: number): string =>
  `${key
    .slice(0, letters)
    .toLowerCase()
    .replace(/[^a-z_]/g, "0")}.txt`;

/**
 * The content of each shard, by file name: one `key<tab>text` line for each entry. Keys and texts must not contain tabs
 * or line breaks.
 */
export function splitIntoShards(entries: ReadonlyMap<string, string>, letters = 1): Map<string, string> {
  const shards = new Map<string, string>();
  for (const [key, text] of entries) {
    const name = shardName(key, letters);
    shards.set(name, `${shards.get(name) ?? ""}${key}\t${text}\n`);
  }
  return shards;
}

/** Returns a function that looks up a key in the shards of a folder. Each shard is read on first use. */
export function shardReader(files: FileCache, folder: string, letters = 1): (key: string) => string | undefined {
  const shards = new Map<string, Map<string, string>>();
  const read = (name: string): Map<string, string> => {
    const text = files.text(files.child(folder, name)) ?? "";
    const entries = new Map<string, string>();
    for (let start = 0, end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
      const tab = text.indexOf("\t", start);
      entries.set(text.slice(start, tab), text.slice(tab + 1, end));
    }
    return entries;
  };
  return (key) => remember(shards, shardName(key, letters), read).get(key);
}
