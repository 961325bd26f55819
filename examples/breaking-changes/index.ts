// Tells what a release breaks. It exits with 1 if anything does, so it can gate a release.
import { findBreakingChanges } from "stubshed";
import { runExample } from "../command-line.js";
import { openRelease } from "./releases.js";
import { Report } from "./report.js";

runExample(
  `npx tsx examples/breaking-changes [OPTIONS] OLD NEW PACKAGE

OLD and NEW are each a folder, a wheel, or a git reference such as a tag. The package may be in src.

  --exclude NAME         leave out a dotted name, in which * stands for any text; may be repeated
  --github               print the findings as annotations for GitHub Actions`,
  ({ names: [oldName, newName, module], exclude, github, context }) => {
    const report = new Report(github);
    const base = context.with({ onWarning: (warning) => report.warning(warning) });
    const [before, after] = (report.releases = [oldName, newName].map((name) => openRelease(name, module, base)));

    const findings = findBreakingChanges(module, before.context, after.context, { grouped: true, exclude });
    for (const finding of findings) report.finding(finding);
    console.log(`${findings.length || "No"} breaking change${findings.length === 1 ? "" : "s"} in ${module}.`);
    if (findings.length > 0) process.exitCode = 1;
  },
  { takes: 3 },
);
