import fs from "node:fs";
import path from "node:path";
import type { PackedStubs } from "../../lib/host/standalone/dependencies.cjs";
import { findTypeshed } from "../../lib/host/bundled-typeshed.js";
import { packedStubsFile } from "./files.js";
import { callPython } from "./python.js";

// Packed one by one, the stubs take 490 kB, which leaves no room for the code. In blocks of this size they take 420.
const blockSize = 128_000;

/** Packs the standard library's stubs, and its index of exporters, for the standalone entry. */
export async function packStubs(exporterIndex: string): Promise<void> {
  const stdlib = path.join(findTypeshed(), "stdlib");
  // `_socket` then stands beside `socket`, which repeats much of it.
  const sortKey = (name: string): string => name.replaceAll("_", "") + name;
  const names = fs
    .readdirSync(stdlib, { recursive: true, encoding: "utf8" })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => /\.pyi$|^VERSIONS$/.test(name))
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));

  const blocks: { files: [string, number][]; text: string }[] = [];
  for (const name of names) {
    if ((blocks.at(-1)?.text.length ?? blockSize) >= blockSize) blocks.push({ files: [], text: "" });
    const [block, text] = [blocks[blocks.length - 1], fs.readFileSync(path.join(stdlib, name), "utf8")];
    block.files.push([name, Buffer.byteLength(text)]);
    block.text += text;
  }
  const texts = [exporterIndex, ...blocks.map(({ text }) => text)];
  const [exporters, ...packed] = await callPython<string[]>("packing.py", "pack", texts);
  const stubs: PackedStubs = {
    exporters,
    blocks: blocks.map(({ files }, index) => ({ files, packed: packed[index] })),
  };
  fs.writeFileSync(packedStubsFile, JSON.stringify(stubs));
}
