// Lists each use of a name or a keyword that a supported Python or platform lacks, or that is deprecated.
import path from "node:path";
import { runExample } from "../command-line.js";
import { projectFiles } from "../project-files.js";
import { findingsIn } from "./findings.js";
import { Project } from "./project.js";
import { Targets } from "./targets.js";

const usage = `npx tsx examples/compatibility [OPTIONS] [FILE_OR_FOLDER ...]

  Checks every Python from --python, the oldest that the project supports. Exits with 1 if one lacks a name.

  --until VERSION        the newest Python to check; default: the newest that typeshed covers
  --platforms A,B        default: linux,darwin,win32`;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

runExample(
  usage,
  ({ names, until, platforms, context: given }) => {
    const context = given.with({ tolerant: true });
    const targets = new Targets(context, until, platforms);
    const files = projectFiles(names, context);
    const findings = findingsIn(new Project(files, targets));
    for (const { use, subject, missingOn, deprecatedOn, advice } of findings) {
      const problems = [];
      if (missingOn.length > 0) problems.push(`missing on ${targets.describe(missingOn)}`);
      if (deprecatedOn.length > 0) problems.push(`deprecated on ${targets.describe(deprecatedOn)}`);
      const place = `${path.relative(".", use.path)}:${use.line}:${use.column + 1}`;
      console.log(`${place}: ${subject} is ${problems.join(", and ")}${advice ? `: ${advice}` : ""}`);
    }
    const missing = findings.filter(({ missingOn }) => missingOn.length > 0).length;
    console.log(
      `${missing} missing and ${findings.length - missing} deprecated in ${counted(files.size, "file")}, for ${targets.title}.`,
    );
    if (missing > 0) process.exitCode = 1;
  },
  { project: "." },
);
