import fs from "node:fs";
import { loadPyodide, type PyodideInterface } from "pyodide";
import type { PyProxy } from "pyodide/ffi";
import { once } from "../../lib/support/memoize.js";
import { inProject, readPackageFile } from "./files.js";

/** Pyodide is CPython in WebAssembly, so the build needs no installed Python. It takes seconds to start. */
const python = once((): Promise<PyodideInterface> => loadPyodide({ env: { PYTHONHASHSEED: "0" } }));

/** Calls a function of a script in scripts/build/. The arguments and the result travel as JSON. */
export async function callPython<Result>(script: string, name: string, ...args: unknown[]): Promise<Result> {
  const pyodide = await python();
  const globals = pyodide.toPy({ arguments: JSON.stringify(args) }) as PyProxy;
  pyodide.runPython(fs.readFileSync(inProject("scripts/build", script), "utf8"), { globals, filename: script });
  const result: unknown = pyodide.runPython(`import json; json.dumps(${name}(*json.loads(arguments)))`, { globals });
  return JSON.parse(String(result)) as Result;
}

/**
 * Writes Python's licence, for the data taken from Python. Pyodide has no copy of it, but the npm package `argparse`, a
 * port from Python, does.
 */
export async function writePythonLicence(file: string): Promise<void> {
  const notice: unknown = (await python()).runPython("import sys; sys.copyright");
  const summary =
    "The codec tables in dist/codecs and the docstrings in bundled-typeshed/docstrings are taken from Python.\n" +
    "The tables are packed in another form, and the docstrings have lost their indentation.";
  fs.writeFileSync(file, [summary, String(notice), readPackageFile("argparse/LICENSE")].join("\n\n"));
}
