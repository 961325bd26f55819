// One run of the pinned pyright, on files of our own and the bundled typeshed.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { findTypeshed } from "stubshed";
import { inTemporaryFolder, layFiles } from "../support/folders.js";

export interface Diagnostic {
  /** The index of its file among those that were given. */
  readonly file: number;
  /** From 0. */
  readonly line: number;
  readonly severity: "error" | "warning" | "information";
  readonly rule?: string;
  readonly message: string;
}

interface Output {
  summary: { filesAnalyzed: number };
  generalDiagnostics: (Omit<Diagnostic, "file" | "line"> & { file: string; range: { start: { line: number } } })[];
}

export function runPyright(
  texts: readonly string[],
  settings: { readonly pythonVersion: string } & Readonly<Record<string, string>>,
): Diagnostic[] {
  return inTemporaryFolder((folder) => {
    const config = { typeshedPath: findTypeshed(), venvPath: ".", venv: "empty", ...settings };
    layFiles(folder, {
      "pyrightconfig.json": JSON.stringify(config),
      [`empty/lib/python${settings.pythonVersion}/site-packages/`]: "",
      ...Object.fromEntries(texts.map((text, index) => [`q${index}.py`, text])),
    });
    const pyright = createRequire(import.meta.url).resolve("pyright/index.js");
    // With no PATH, pyright finds no interpreter, and so no installed package.
    const options = { cwd: folder, env: { PATH: "" }, encoding: "utf8", maxBuffer: 2 ** 29 } as const;
    const { stdout, stderr } = spawnSync(
      process.execPath,
      ["--max-old-space-size=8192", pyright, "--outputjson"],
      options,
    );
    const output = JSON.parse(stdout.slice(stdout.indexOf("{"))) as Output;
    if (output.summary.filesAnalyzed !== texts.length) throw new Error(`pyright did not read every file: ${stderr}`);
    return output.generalDiagnostics.map(({ file, range, severity, rule, message }) => ({
      ...{ file: Number(/q(\d+)\.py$/.exec(file)?.[1]), line: range.start.line },
      ...{ severity, rule, message },
    }));
  });
}
