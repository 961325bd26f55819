// The Python files that an example is asked to read.
import fs from "node:fs";
import path from "node:path";
import type { SearchContext } from "stubshed";
import { fail } from "./command-line.js";

/** The files and the contents of the folders that are named, or else those of the context's source roots. */
export function projectFiles(names: readonly string[], context: SearchContext): Set<string> {
  const found = (names.length > 0 ? names : context.sourceRoots).flatMap((name) => {
    if (!fs.existsSync(name)) fail(`There is no file or folder ${name}.`, 2);
    return fs.statSync(name).isDirectory() ? pythonFilesIn(path.resolve(name)) : path.resolve(name);
  });
  // One source root may lie in another.
  return new Set(found);
}

/** Hidden folders, environments and build output are not the project's code. */
function pythonFilesIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = path.join(folder, entry.name);
      if (!entry.isDirectory()) return /\.pyi?$/.test(entry.name) ? [child] : [];
      const has = (name: string): boolean => fs.existsSync(path.join(child, name));
      const isOutput = /^(build|dist|node_modules|site-packages)$/.test(entry.name) && !has("__init__.py");
      return entry.name.startsWith(".") || isOutput || has("pyvenv.cfg") || has("conda-meta")
        ? []
        : pythonFilesIn(child);
    });
}
