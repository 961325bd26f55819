// What a person at an editor waits for.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { packageFolder } from "../support/python.js";
import { inNode, medians, printTable, type Sample } from "./measuring.js";

/** Less the start of a bare Node process, which our own workloads do not count either. */
function revealWithPyright(folder: string): Sample {
  const timed = (args: string[]): [number, string] => {
    const start = performance.now();
    // With no PATH, pyright does not wait for an interpreter.
    const output = execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", env: {} });
    return [performance.now() - start, output];
  };
  const [milliseconds, output] = timed([createRequire(import.meta.url).resolve("pyright/index.js"), "asked.py"]);
  if (!output.includes('is "bytes"')) throw new Error(`pyright revealed no type: ${output}`);
  return { milliseconds: milliseconds - timed(["-e", ""])[0], megabytes: 0, count: 1 };
}

export function benchLatency(runs: number): void {
  const numpy = packageFolder("python3", "numpy");
  if (numpy === undefined) console.log("python3 has no numpy, so completion is not measured");
  const result = inTemporaryFolder((folder) => {
    layFiles(folder, { "asked.py": 'reveal_type(open("f", "rb").read())\n' });
    return medians(runs, {
      pyright: () => revealWithPyright(folder),
      ...Object.fromEntries(["firstType", "warmType", "warmExporters"].map((name) => [name, () => inNode(name)])),
      ...(numpy && { completion: () => inNode("completion", path.dirname(numpy)) }),
    });
  });
  const questions = {
    pyright: 'pyright reveals the type of `open("f", "rb").read()`',
    firstType: "import, then `typeOf` of the same",
    warmType: "a warm `typeOf`, of seven calls with overloads and generics",
    completion: "`invalidate` and `completeAt`, in 2,000 lines that import numpy",
    warmExporters: "a warm `findExporters`",
  };
  const shown = (figure: number): number => Number(figure.toPrecision(3));
  printTable(
    ["question", "ms", "ratio to pyright"],
    Object.entries(questions)
      .filter(([name]) => name in result)
      .map(([name, title]) => {
        const { milliseconds } = result[name];
        return [title, shown(milliseconds), shown(milliseconds / result.pyright.milliseconds)];
      }),
  );
}
