import fs from "node:fs";
import path from "node:path";
import { findTypeshed } from "../../lib/host/bundled-typeshed.js";
import { type ImportCount, indexLine } from "../../lib/host/exporter-index.js";
import type { PackedStubs } from "../../lib/host/standalone/dependencies.cjs";
import { exportKey, makeHashFilter } from "../../lib/host/standalone/hash-filter.js";
import type { Exports } from "./exporters.js";
import { packedStubsFile } from "./files.js";
import { callPython } from "./python.js";

/** Compresses the standard library's stubs and the index of their exports, for the standalone entry. */
export async function packStubs(exports: readonly Exports[]): Promise<void> {
  const stdlib = path.join(findTypeshed(), "stdlib");
  const names = fs
    .readdirSync(stdlib, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => /\.pyi$|^VERSIONS$/.test(name))
    .sort();
  const texts = names.map((name) => fs.readFileSync(path.join(stdlib, name), "utf8"));
  const common = commonLines(texts);

  // The whole index would take 63 kB. So it keeps only the names with an import count, and a hash filter covers the
  // others.
  const isImported = ([, uses]: ImportCount): boolean => uses > 0;
  const index = exports.map(({ module, names }) => indexLine(module, names.filter(isImported))).join("");
  const unindexed = exports.flatMap(({ module, names }) =>
    names.filter((name) => !isImported(name)).map(([name]) => exportKey(module[0], name)),
  );

  const wholes = [common, index, makeHashFilter(unindexed)].map((whole) => Buffer.from(whole).toString("base64"));
  const [dictionary, exporters, hashFilter] = await callPython<string[]>("packing.py", "frames", wholes);
  const blocks = await callPython<string[]>("packing.py", "blocks", texts, common);
  const stubs: PackedStubs = {
    paths: names.join(" "),
    lengths: texts.map((text) => Buffer.byteLength(text)),
    blocks: blocks.join(" "),
    dictionary,
    exporters,
    filter: hashFilter,
  };
  fs.writeFileSync(packedStubsFile, JSON.stringify(stubs));
}

/**
 * A line from a single stub joins the dictionary if its new words cover at least this many characters of other stubs.
 */
const minCoverage = 10;

/**
 * Builds the compression dictionary from every line that several stubs have, and from lines that contain words which
 * stubs share. The stubs take 617 kB with no dictionary, 453 kB with one from Zstandard's own trainer, and about 410 kB
 * with this one.
 */
function commonLines(texts: readonly string[]): string {
  const wordsOf = (text: string): Set<string> => new Set(text.match(/\w{5,}/g));
  const stubsWithLine = tally(texts.map((text) => new Set(text.match(/.*\n/g))));
  const stubsWithWord = tally(texts.map(wordsOf));
  const covered = wordsOf([...stubsWithLine].flatMap(([line, count]) => (count > 1 ? line : [])).join(""));
  let dictionary = "";
  for (const [line, count] of stubsWithLine) {
    const words = [...wordsOf(line)].filter((word) => !covered.has(word));
    const coverage = words.reduce((sum, word) => sum + word.length * ((stubsWithWord.get(word) ?? 1) - 1), 0);
    if (count === 1 && coverage < minCoverage) continue;
    dictionary += line;
    for (const word of words) covered.add(word);
  }
  return dictionary;
}

/** How many of the sets have each item. */
function tally(sets: readonly ReadonlySet<string>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const set of sets) for (const item of set) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
