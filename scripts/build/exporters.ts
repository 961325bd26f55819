// Builds the index from each name to the bundled modules that may export it on some version or platform. False
// positives are harmless, because `findExporters` checks each candidate.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { bundledFiles, findTypeshed } from "../../lib/host/bundled-typeshed.js";
import { type ImportCount, indexLine, moduleOfStub } from "../../lib/host/exporter-index.js";
import { exportersFile } from "../../lib/host/bundled-assets.js";
import { absoluteModule } from "../../lib/names/imports.js";
import { remember } from "../../lib/support/memoize.js";
import type { Outline } from "../../lib/syntax/outline/index.js";

interface Module {
  readonly name: string;
  readonly isPackage: boolean;
  readonly isStandard: boolean;
  readonly names: Set<string>;
  readonly imported: Set<string>;
  readonly starred: Set<string>;
  hasDunderAll: boolean;
}

/** One line of the index: a module and its exported names, each with the number of times that other stubs import it. */
export interface Exports {
  readonly module: ImportCount;
  readonly names: readonly ImportCount[];
}

/** Writes the whole index, and returns the standard library's part for the standalone entry. */
export function writeExporters(): Exports[] {
  const root = findTypeshed();
  const uses = new Map<string, number>();
  const modules = new Map<string, Module>();
  for (const relative of fs.readdirSync(root, { recursive: true, encoding: "utf8" }).sort()) {
    const [, stub] = /^(?:stdlib|stubs\/[^/]+)\/(.+\.pyi)$/.exec(relative.replaceAll("\\", "/")) ?? [];
    if (!stub) continue;
    const name = moduleOfStub(stub);
    const module = remember(modules, name, () => ({
      name,
      isPackage: stub.endsWith("__init__.pyi"),
      isStandard: relative.startsWith("stdlib"),
      names: new Set<string>(),
      imported: new Set<string>(),
      starred: new Set<string>(),
      hasDunderAll: false,
    }));
    read(module, bundledFiles().pythonFile(path.join(root, relative)).outline, uses);
  }

  const exported = new Map<string, Set<string>>();
  const add = (name: string, module: string): unknown => remember(exported, module, () => new Set<string>()).add(name);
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
  const lines = [...new Set([...modules.keys(), ...exported.keys()])].sort().map((module) => ({
    module: [module, uses.get(module) ?? 0] as const,
    names: [...(exported.get(module) ?? [])]
      .sort()
      .map((name): ImportCount => [name, uses.get(`${module}.${name}`) ?? 0]),
  }));
  const standard = lines.filter(({ module: [name] }) => modules.get(name)?.isStandard);
  const whole = [standard, lines.filter((line) => !standard.includes(line))]
    .map((part) => part.map(({ module, names }) => indexLine(module, names)).join(""))
    .join("\n");
  const params = { [zlib.constants.BROTLI_PARAM_QUALITY]: 9 };
  fs.writeFileSync(path.join(root, exportersFile), zlib.brotliCompressSync(whole, { params }));
  return standard;
}

function read(module: Module, outline: Outline, uses: Map<string, number>): void {
  // Imports within a package are not counted, because they do not show where other code imports a name from.
  const count = (key: string): unknown =>
    key.split(".")[0] !== module.name.split(".")[0] && uses.set(key, (uses.get(key) ?? 0) + 1);
  for (const item of outline) {
    if (item.kind === "branches") for (const { body } of item.clauses) read(module, body, uses);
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
