// `npm run api`: fails if the public API differs from the committed reports. `npm run api -- --update` accepts it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { buildDeclarations, currentReports } from "./build/declarations.js";
import { inProject } from "./build/files.js";

buildDeclarations();
for (const currentReport of currentReports) {
  const committed = inProject("docs", path.basename(currentReport));
  if (process.argv.includes("--update")) fs.copyFileSync(currentReport, committed);
  else if (fs.readFileSync(currentReport, "utf8") !== fs.readFileSync(committed, "utf8").replaceAll("\r\n", "\n")) {
    spawnSync("git", ["--no-pager", "diff", "--no-index", committed, currentReport], { stdio: "inherit" });
    console.error("The public API has changed. If that is meant, run: npm run api -- --update");
    process.exitCode = 1;
  }
}
