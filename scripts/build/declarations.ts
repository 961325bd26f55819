import fs from "node:fs";
import path from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import ts from "typescript";
import { inProject } from "./files.js";

// This folder is not under node_modules, where API Extractor would mistake the declarations for another package's.
const scratch = inProject(".build");

/** The reports of the public API as the code has it now. `npm run api` compares them with the committed ones. */
export const currentReports = ["stubshed", "reference"].map((name) => path.join(scratch, "report", `${name}.api.md`));

const docstringsDeclaration = `import type { StandardDocstrings } from "./index.js";

/** The docstrings of the standard library, for the option of the same name. The main entry finds them by itself. */
export declare const docstrings: StandardDocstrings;
`;

/** Writes the declarations in dist/, which hold the public types and no others, and the API reports. */
export function buildDeclarations(): void {
  fs.rmSync(scratch, { recursive: true, force: true });
  const { config } = ts.readConfigFile(inProject("tsconfig.json"), (file) => ts.sys.readFile(file)) as {
    config: unknown;
  };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, inProject());
  const output = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: inProject(), outDir: scratch };
  const entries = ["lib/index.ts", "lib/reference/index.ts"].map((file) => inProject(file));
  const { diagnostics } = ts.createProgram(entries, { ...options, ...output }).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

  rollUp("lib/index.d.ts", "dist/index.d.ts", currentReports[0]);
  importMainEntryByName();
  rollUp("lib/reference/index.d.ts", "dist/reference.d.ts", currentReports[1]);
  fs.writeFileSync(inProject("dist/docstrings.d.ts"), docstringsDeclaration);
}

/**
 * Makes the main entry look like an installed package to lib/reference/, so that API Extractor imports its types. A
 * copy of `Resolver`, with its private fields, would be a different type.
 */
function importMainEntryByName(): void {
  fs.writeFileSync(path.join(scratch, "package.json"), '{ "name": "declarations", "type": "module" }');
  const installed = path.join(scratch, "node_modules/stubshed");
  fs.cpSync(inProject("dist/index.d.ts"), path.join(installed, "index.d.ts"));
  fs.writeFileSync(
    path.join(installed, "package.json"),
    '{ "name": "stubshed", "type": "module", "types": "index.d.ts" }',
  );
  const folder = path.join(scratch, "lib/reference");
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const file = path.join(folder, name);
    if (!name.endsWith(".d.ts")) continue;
    const toMainEntry = `"${"../".repeat(name.split(path.sep).length)}index.js"`;
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replaceAll(toMainEntry, '"stubshed"'));
  }
}

function rollUp(declaration: string, output: string, report: string): void {
  const entry = path.join(scratch, declaration);
  const reportFolder = path.dirname(report);
  fs.mkdirSync(reportFolder, { recursive: true });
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
      dtsRollup: { enabled: true, untrimmedFilePath: inProject(output) },
      apiReport: {
        enabled: true,
        reportFileName: path.basename(report, ".api.md"),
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
}
