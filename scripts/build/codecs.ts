import fs from "node:fs";
import { loadPyodide } from "pyodide";
import { inProject } from "./files.js";

/** Writes Python's codecs as tables. Pyodide is CPython in WebAssembly, so the build needs no Python of the machine's. */
export async function buildCodecTables(): Promise<void> {
  const python = await loadPyodide();
  const printed: unknown = python.runPython(fs.readFileSync(inProject("scripts/build/codecs.py"), "utf8"));
  fs.mkdirSync(inProject("dist/codecs"), { recursive: true });
  for (const [name, content] of Object.entries(JSON.parse(String(printed)) as Record<string, unknown>)) {
    // As JSON they would need a plugin in some bundlers.
    fs.writeFileSync(inProject("dist/codecs", `${name}.cjs`), `module.exports = ${JSON.stringify(content)};\n`);
  }
}
