// Collects the standard library's docstrings, which stubs lack. Each comes from the running Pyodide (runtime.py) or,
// failing that, from Pyodide's source files or basedpyright's stubs (from-source.ts).
import fs from "node:fs";
import path from "node:path";
import { docstringsFolder } from "../../../lib/host/bundled-typeshed.js";
import { findTypeshed, MemoryFileSystem, type SearchContext } from "../../../lib/index.js";
import { remember } from "../../../lib/support/memoize.js";
import { cleanDocstring } from "../../../lib/syntax/reading/docstring.js";
import { inProject } from "../files.js";
import { callPython, writePythonLicence } from "../python.js";
import { everyContext, keyOf, listDefinitions } from "./definitions.js";
import { writeDocstrings } from "./files.js";
import { docstringFromSource } from "./from-source.js";

const script = "docstrings/runtime.py";

/** Writes the docstrings of the standard library, under the names that its stubs define. */
export async function buildDocstrings(): Promise<void> {
  const definitions = listDefinitions();
  const atRunTime = await callPython<(string | null)[]>(script, "docstrings", definitions);
  const placeholders = await callPython<string[]>(script, "placeholders");
  const source = await sourceContexts();
  // basedpyright's typeshed has the docstrings of modules written in C, of which Pyodide lacks many.
  const typeshed = inProject("node_modules/typeshed-with-docstrings/dist/typeshed-fallback");
  const compiled = everyContext({ typeshed });

  const texts = new Map<string, string>();
  definitions.forEach(({ names, inherits }, index) => {
    const raw =
      atRunTime[index] ??
      (inherits ? undefined : (docstringFromSource(source, names) ?? docstringFromSource(compiled, [names[0]])));
    const text = cleanDocstring(raw ?? "").trimEnd();
    if (text && !placeholders.includes(text)) texts.set(keyOf(names[0]), text);
  });

  const modules = new Map<string, [qualname: string, text: string][]>();
  for (const { names, inherits } of definitions) {
    const [module, qualname] = names[0];
    const text = texts.get(keyOf(names[0]));
    if (text !== undefined && !(inherits && text === texts.get(keyOf(inherits))))
      remember(modules, module, () => []).push([qualname, text]);
  }

  const folder = path.join(findTypeshed(), docstringsFolder);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
  writeDocstrings(
    folder,
    Object.fromEntries([...modules].map(([name, entries]) => [name, Object.fromEntries(entries)])),
  );
  await writePythonLicence(path.join(folder, "LICENSE"));
}

/** Contexts that have Pyodide's standard library as a source root, so that its files are found before the stubs. */
async function sourceContexts(): Promise<SearchContext[]> {
  const sources = Object.entries(await callPython<Record<string, string>>(script, "sources"));
  const files = sources.map(([file, text]) => [`/python/${file}`, text] as const);
  const fileSystem = new MemoryFileSystem(files, { pathStyle: "posix" });
  return everyContext({ fileSystem, cwd: "/", sourceRoots: ["/python"] }, []);
}
