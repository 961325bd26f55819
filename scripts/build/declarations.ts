import fs from "node:fs";
import path from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import ts from "typescript";
import { inProject } from "./files.js";

// This folder is not under node_modules, where API Extractor would mistake the declarations for another package's.
const scratch = inProject(".build");

/** The report of the public API as the code has it now. `npm run api` compares it with the committed one. */
export const currentReport = path.join(scratch, "report", "stubshed.api.md");

const docstringsDeclaration = `import type { StandardDocstrings } from "./index.js";

/** The docstrings of the standard library, for the option of the same name. The main entry finds them by itself. */
export declare const docstrings: StandardDocstrings;
`;

/** Writes dist/index.d.ts, which holds the public types and no others, and the API report. */
export function buildDeclarations(): void {
  fs.rmSync(scratch, { recursive: true, force: true });
  const { config } = ts.readConfigFile(inProject("tsconfig.json"), (file) => ts.sys.readFile(file)) as {
    config: unknown;
  };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, inProject());
  const output = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: inProject(), outDir: scratch };
  const { diagnostics } = ts.createProgram([inProject("lib/index.ts")], { ...options, ...output }).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

  const entry = path.join(scratch, "lib/index.d.ts");
  const reportFolder = path.dirname(currentReport);
  fs.mkdirSync(reportFolder);
  const error = { logLevel: ExtractorLogLevel.Error };
  const extractor = ExtractorConfig.prepare({
    configObject: {
      projectFolder: inProject(),
      mainEntryPointFilePath: entry,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true, types: ["node"] },
          files: [entry],
        },
      },
      dtsRollup: { enabled: true, untrimmedFilePath: inProject("dist/index.d.ts") },
      apiReport: {
        enabled: true,
        reportFileName: "stubshed",
        reportFolder,
        reportTempFolder: path.join(scratch, "temp"),
      },
      messages: { extractorMessageReporting: { "ae-forgotten-export": error, "ae-unresolved-link": error } },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: inProject("package.json"),
  });
  const result = Extractor.invoke(extractor, {
    localBuild: true,
    messageCallback(message) {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  if (!result.succeeded) throw new Error("The public types could not be gathered.");
  fs.writeFileSync(inProject("dist/docstrings.d.ts"), docstringsDeclaration);
}
