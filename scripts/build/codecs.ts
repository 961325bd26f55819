import fs from "node:fs";
import { inProject } from "./files.js";
import { callPython, writePythonLicence } from "./python.js";

/** Writes Python's codecs as tables. */
export async function buildCodecTables(): Promise<void> {
  const files = await callPython<Record<string, unknown>>("codecs.py", "files");
  fs.mkdirSync(inProject("dist/codecs"), { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    // The tables are CommonJS, because some bundlers need a plugin for JSON.
    fs.writeFileSync(inProject("dist/codecs", `${name}.cjs`), `module.exports = ${JSON.stringify(content)};\n`);
  }
  await writePythonLicence(inProject("dist/LICENSE-python"));
}
