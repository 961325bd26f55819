// An index from each name to the bundled modules that may export it on some version or platform. It may say too much,
// since each answer is checked. The modules stand in the order of how often typeshed itself imports the name from them.
import fs from "node:fs";
import path from "node:path";
import { bundledFiles, exportersFolder, findTypeshed } from "../../lib/host/bundled-typeshed.js";
import { fillShelves } from "../../lib/host/shelves.js";
import { absoluteModule } from "../../lib/names/imports.js";
import { remember } from "../../lib/remember.js";
import type { Outline } from "../../lib/syntax/outline/index.js";

interface Module {
  readonly name: string;
  readonly isPackage: boolean;
  readonly names: Set<string>;
  readonly imported: Set<string>;
  readonly starred: Set<string>;
  hasDunderAll: boolean;
}

export function writeExporters(): void {
  const root = findTypeshed();
  const uses = new Map<string, number>();
  const modules = new Map<string, Module>();
  for (const relative of fs.readdirSync(root, { recursive: true, encoding: "utf8" }).sort()) {
    const [, dotted] = /^(?:stdlib|stubs\/[^/]+)\/(.+)\.pyi$/.exec(relative.replaceAll("\\", "/")) ?? [];
    if (!dotted) continue;
    const name = dotted.replace(/\/__init__$/, "").replaceAll("/", ".");
    const module = remember(modules, name, () => ({
      name,
      isPackage: dotted.endsWith("__init__"),
      names: new Set<string>(),
      imported: new Set<string>(),
      starred: new Set<string>(),
      hasDunderAll: false,
    }));
    read(module, bundledFiles().pythonFile(path.join(root, relative)).outline, uses);
  }

  const holders = new Map<string, Set<string>>();
  const add = (name: string, module: string): unknown => remember(holders, name, () => new Set<string>()).add(module);
  for (const module of modules.values()) {
    const dot = module.name.lastIndexOf(".");
    if (dot > 0) add(module.name.slice(dot + 1), module.name.slice(0, dot));
    const sources = new Set([module]);
    for (const { names, imported, starred, hasDunderAll } of sources) {
      for (const name of [...names, ...(hasDunderAll ? imported : [])])
        if (!/^_[^_]/.test(name) || hasDunderAll || sources.size === 1) add(name, module.name);
      for (const other of starred) sources.add(modules.get(other) ?? module);
    }
  }
  const usesOf = (key: string): number => uses.get(key) ?? 0;
  const entries = [...holders].map(([name, set]): [string, string] => [
    name,
    [...set].sort((a, b) => usesOf(`${b}.${name}`) - usesOf(`${a}.${name}`) || usesOf(b) - usesOf(a)).join(),
  ]);
  const folder = path.join(root, exportersFolder);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
  for (const [name, text] of fillShelves(new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)))))
    fs.writeFileSync(path.join(folder, name), text);
}

function read(module: Module, outline: Outline, uses: Map<string, number>): void {
  // A package's use of its own modules says nothing of where others take a name from.
  const count = (key: string): unknown =>
    key.split(".")[0] !== module.name.split(".")[0] && uses.set(key, (uses.get(key) ?? 0) + 1);
  for (const item of outline) {
    if (item.kind === "branches") for (const { body } of item.arms) read(module, body, uses);
    else if (item.kind === "function" || item.kind === "class" || item.kind === "typeAlias")
      module.names.add(item.name);
    else if (item.kind === "assignment") module.names.add(item.target);
    else if (item.kind === "dunderAll") module.hasDunderAll = true;
    else if (item.kind === "import" || item.kind === "importFrom") {
      const source = item.kind === "import" ? undefined : absoluteModule(module, item.module, item.level);
      for (const { name, asname } of item.aliases) {
        count(source ?? name);
        if (source !== undefined && asname === null) count(`${source}.${name}`);
        if (name === "*") module.starred.add(source ?? "");
        else (asname === name || source === module.name ? module.names : module.imported).add(asname ?? name);
        module.hasDunderAll ||= name === "__all__";
      }
    }
  }
}
