import fs from "node:fs";
import path from "node:path";
import { hasDocstringForms } from "../../lib/describe/docstring-lookup/own-file.js";
import { indexFileName, listThirdParty } from "../../lib/finder/third-party.js";
import {
  findTypeshed,
  outlineKey,
  outlinesFolder,
  treeShardLetters,
  treesFolder,
} from "../../lib/host/bundled-typeshed.js";
import { diskFileSystem } from "../../lib/host/disk.js";
import { FileCache } from "../../lib/host/file-cache.js";
import { splitIntoShards } from "../../lib/host/shards.js";
import { storeOutlines } from "../../lib/syntax/outline/stored.js";
import { storeTree } from "../../lib/syntax/ast/stored.js";

/**
 * Precomputes what every process would otherwise work out: the import names of third-party stubs, and the standard
 * library's outlines and trees.
 */
export function writeIndexes(): void {
  const root = findTypeshed();
  const files = new FileCache(diskFileSystem);
  fs.writeFileSync(
    path.join(root, indexFileName),
    JSON.stringify([...listThirdParty(files, path.join(root, "stubs"))]),
  );

  const stubs = fs
    .readdirSync(path.join(root, "stdlib"), { recursive: true, encoding: "utf8" })
    .sort()
    .flatMap((name) => {
      const file = path.join(root, "stdlib", name);
      const key = outlineKey(file);
      return key?.endsWith(".pyi") ? [{ key, file: files.pythonFile(file) }] : [];
    });
  writeShards(path.join(root, outlinesFolder), storeOutlines(stubs.map(({ key, file }) => [key, file.outline])));
  writeShards(
    path.join(root, treesFolder),
    new Map(stubs.map(({ key, file }) => [key, storeTree(file.tree, hasDocstringForms(file))])),
    treeShardLetters,
  );
}

function writeShards(folder: string, entries: ReadonlyMap<string, string>, letters?: number): void {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of splitIntoShards(entries, letters)) fs.writeFileSync(path.join(folder, name), text);
}
