// Side by side with the tools that people use today. A peer runs if CPython 3.13 can import it, by `PYTHONPATH` or otherwise.
import fs from "node:fs";
import path from "node:path";
import { findTypeshed } from "stubshed";
import { inTemporaryFolder, layFiles, pythonFilesIn } from "../support/folders.js";
import { askPython, findCPython313, packageFolder } from "../support/python.js";
import { mainWorkloads } from "./library.js";
import { inNode, inPython, medians, printTable, type Sample, verdict } from "./measuring.js";

interface Contest {
  title: string;
  peer: string;
  ours: () => Sample;
  theirs: () => Sample;
  /** What is compared, each with the highest ratio of ours to theirs that is allowed, or `null` if there is no target. */
  targets: Partial<Record<"milliseconds" | "megabytes", number | null>>;
}

function canRun(python: string, peer: string): boolean {
  const folder = packageFolder(python, peer);
  console.log(folder ? `${peer} runs from ${folder}` : `${peer} cannot be imported, so it is not measured`);
  return folder !== undefined;
}

function againstTypeshedClient(python: string): Contest[] {
  if (!canRun(python, "typeshed_client")) return [];
  return Object.entries(mainWorkloads).map(([name, title]) => ({
    title,
    peer: "typeshed_client",
    ours: () => inNode(name),
    theirs: () => inPython(python, name, findTypeshed()),
    targets: { milliseconds: 1 },
  }));
}

function againstCPython(python: string, scratch: string): Contest {
  const library = askPython<string>(python, 'sysconfig.get_path("stdlib")');
  const files = pythonFilesIn(library).filter((file) => !/\b(idle_)?test\b/.test(path.relative(library, file)));
  layFiles(scratch, { "files.json": JSON.stringify(files) });
  const list = path.join(scratch, "files.json");
  return {
    title: "whole trees of CPython's `.py` library, from text",
    peer: "`ast.parse`",
    ours: () => inNode("sourceTrees", list),
    theirs: () => inPython(python, "sourceTrees", list),
    targets: { milliseconds: null },
  };
}

function installedFolder(name: string): string | undefined {
  const folder = packageFolder("python3", name) ?? packageFolder("/usr/bin/python3", name);
  if (folder === undefined) console.log(`${name} is not installed, so it is not measured`);
  return folder;
}

/** Both sides read a copy of the whole package with no tests in it, since griffe would load those too. */
function againstGriffe(python: string, scratch: string): Contest[] {
  const large = { milliseconds: 1, megabytes: 1.5 };
  return ["django", "sqlalchemy", "httpx"].flatMap((name) => {
    const folder = installedFolder(name);
    if (folder === undefined) return [];
    const filter = (file: string): boolean =>
      !/^(tests|tests\.py|test_.*\.py|conftest\.py|__pycache__)$/.test(path.basename(file));
    fs.cpSync(folder, path.join(scratch, name), { recursive: true, filter });
    const argument = JSON.stringify({ folder: scratch, name });
    const contest = (workload: string, title: string, targets: Contest["targets"]): Contest => ({
      title,
      peer: "griffe",
      ours: () => inNode(workload, argument),
      theirs: () => inPython(python, workload, argument),
      targets,
    });
    const isSmall = name === "httpx";
    return [
      contest("describePackage", `describe each public definition of ${name}`, { milliseconds: isSmall ? 1.5 : null }),
      contest("reference", `the reference of ${name}, as JSON`, isSmall ? { milliseconds: null } : large),
    ];
  });
}

const againstOurselves = Object.entries({
  askAfterEdit: "an edit to",
  askAfterAdding: "adding",
  askAfterDeleting: "deleting",
}).map(([workload, change]): Contest => ({
  title: `resolve every name again, after ${change} a file that nothing imports`,
  peer: "the same with no change",
  ours: () => inNode(workload),
  theirs: () => inNode("askAgain"),
  targets: { milliseconds: null },
}));

export function benchPeers(runs: number): void {
  const python = findCPython313();
  inTemporaryFolder((scratch) =>
    printContests(runs, [...againstTypeshedClient(python), againstCPython(python, scratch), ...againstOurselves]),
  );
}

export function benchGriffe(runs: number): void {
  const python = findCPython313();
  if (canRun(python, "griffe")) inTemporaryFolder((scratch) => printContests(runs, againstGriffe(python, scratch)));
}

function printContests(runs: number, contests: readonly Contest[]): void {
  const rows = contests.flatMap(({ title, peer, ours, theirs, targets }) => {
    const result = medians(runs, { ours, theirs });
    return (["milliseconds", "megabytes"] as const).flatMap((field) => {
      const [target, isTime] = [targets[field], field === "milliseconds"];
      if (target === undefined) return [];
      const ratio = result.ours[field] / result.theirs[field];
      const amounts = [result.ours, result.theirs].map(
        (sample) => `${sample[field].toFixed(0)} ${isTime ? "ms" : "MB"}`,
      );
      const outcome = target === null ? "none" : `${target}, ${verdict(ratio <= target)}`;
      return [[isTime ? title : "the same: peak memory", peer, ...amounts, ratio.toFixed(2), outcome]];
    });
  });
  printTable(["workload", "peer", "ours", "theirs", "ratio", "target"], rows);
}
