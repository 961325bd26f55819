// Tells what a release breaks. It exits with 1 if anything does, so it can gate a release.
import path from "node:path";
import { explainModule, findBreakingChanges, findModule, type SearchContext } from "stubshed";
import { fail, runExample } from "../command-line.js";

runExample(
  "npx tsx examples/breaking-changes [OPTIONS] OLD NEW PACKAGE\n\nOLD and NEW are folders that hold the package, or have it in src.",
  ({ names: [oldFolder, newFolder, module], context }) => {
    // A source root comes before what is installed, which still supplies the package's dependencies.
    const releaseIn = (folder: string): SearchContext | undefined =>
      [path.resolve(folder), path.resolve(folder, "src")]
        .filter((root) => {
          const alone = context.with({ sourceRoots: [root], stubPath: [], searchPath: [], onWarning: () => undefined });
          return findModule(module, alone)?.origin === "sourceRoot";
        })
        .map((root) => context.with({ sourceRoots: [root] }))
        // A bare folder of that name counts only if there is no real package.
        .sort((a, b) => Number(!findModule(module, a)?.path) - Number(!findModule(module, b)?.path))
        .at(0);

    // With a mistyped folder, an installed copy would be compared instead, and the gate would pass.
    const [before, after] = [oldFolder, newFolder].map(
      (folder) =>
        releaseIn(folder) ??
        fail(
          `${folder} does not hold ${module}.\n${String(explainModule(module, { sourceRoots: [folder], searchPath: [] }))}`,
          2,
        ),
    );

    const findings = findBreakingChanges(module, before, after);
    for (const { name, reason, message, location } of findings)
      console.log(`${location ? `${location.path}:${location.line}: ` : ""}${name}: ${message} [${reason}]`);
    console.log(`${findings.length || "No"} breaking change${findings.length === 1 ? "" : "s"} in ${module}.`);
    if (findings.length > 0) process.exitCode = 1;
  },
  { takes: 3 },
);
