import fs from "node:fs";
import path from "node:path";
import { docstringKey, docstringShard } from "../../../lib/describe/docstring-lookup/bundled.js";
import type { StandardDocstrings } from "../../../lib/environment/options.js";
import { groupBy } from "../../../lib/support/group-by.js";

/** Writes the docstrings once, in a form that the main entry reads as data, and that `stubshed/docstrings` imports. */
export function writeDocstrings(folder: string, docstrings: StandardDocstrings): void {
  const shards = [...groupBy(Object.keys(docstrings).sort(), (module) => [docstringShard(module)])];
  for (const [file, modules] of shards) {
    const lines = modules.map((module) => `${docstringKey(module)}${JSON.stringify(docstrings[module])},`);
    fs.writeFileSync(path.join(folder, file), `export default {${lines.join("")}\n};\n`);
  }
  const index = [
    "/*! The docstrings of Python's standard library, under the licence of the Python Software Foundation: see LICENSE. */",
    ...shards.map(([file]) => `import ${file[0]} from "./${file}";`),
    `export const docstrings = { ${shards.map(([file]) => `...${file[0]}`).join(", ")} };\n`,
  ];
  fs.writeFileSync(path.join(folder, "index.js"), index.join("\n"));
}
