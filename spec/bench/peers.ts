// Side by side with the tools that people use today. A peer runs if CPython 3.13 can import it, by `PYTHONPATH` or otherwise.
import fs from "node:fs";
import path from "node:path";
import { findTypeshed } from "stubshed";
import { inTemporaryFolder, layFiles, pythonFilesIn } from "../support/folders.js";
import { askPython, findCPython313, packageFolder } from "../support/python.js";
import { inNode, inPython, medians, printTable, type Sample, verdict } from "./measuring.js";

interface Contest {
  title: string;
  peer: string;
  ours: () => Sample;
  theirs: () => Sample;
  /** Ours over theirs, at most. */
  targets: Partial<Record<"milliseconds" | "megabytes", number>>;
}

function canRun(python: string, peer: string): boolean {
  const folder = packageFolder(python, peer);
  console.log(folder ? `${peer} runs from ${folder}` : `${peer} cannot be imported, so it is not measured`);
  return folder !== undefined;
}

function againstTypeshedClient(python: string): Contest[] {
  const workloads = [
    ["first", "import, then resolve `os.path.join` and read its overloads", 1],
    ["names", "names of every standard-library module", 1],
    ["resolve", "resolve every one of those names", 1],
    ["trees", "the whole tree of every standard-library module", 0.5],
  ] as const;
  if (!canRun(python, "typeshed_client")) return [];
  return workloads.map(([name, title, milliseconds]) => ({
    title,
    peer: "typeshed_client",
    ours: () => inNode(name),
    theirs: () => inPython(python, name, findTypeshed()),
    targets: { milliseconds },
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
    targets: { milliseconds: 0.8 },
  };
}

/** Public ones, shallowest first and then by name. */
function modulesOf(folder: string): string[] {
  const files = new Set(pythonFilesIn(folder));
  return [...files]
    .filter((file) => file.endsWith(".py") && files.has(path.join(file, "../__init__.py")))
    .map((file) =>
      path
        .relative(path.dirname(folder), file)
        .replace(/(.__init__)?\.py$/, "")
        .split(path.sep),
    )
    .filter((segments) => !segments.some((segment) => /^(_|tests$|conftest$)/.test(segment)))
    .sort((a, b) => a.length - b.length || (a.join(".") < b.join(".") ? -1 : 1))
    .map((segments) => segments.join("."));
}

function installedFolder(name: string): string | undefined {
  const folder = packageFolder("python3", name) ?? packageFolder("/usr/bin/python3", name);
  if (folder === undefined) console.log(`${name} is not installed, so it is not measured`);
  return folder;
}

function describingAgainstGriffe(python: string): Contest[] {
  return ["django", "pandas"].flatMap((name) => {
    const folder = installedFolder(name);
    if (folder === undefined) return [];
    const argument = JSON.stringify({ folder: path.dirname(folder), modules: modulesOf(folder).slice(0, 60) });
    return {
      title: `describe the public names and class members of 60 modules of ${name}`,
      peer: "griffe",
      ours: () => inNode("describePackage", argument),
      theirs: () => inPython(python, "describePackage", argument),
      targets: { milliseconds: 0.4, megabytes: 1.25 },
    };
  });
}

/** Both read a copy of the package with no tests in it, since griffe would load those too. */
function referenceAgainstGriffe(python: string, scratch: string): Contest[] {
  const large = { milliseconds: 1, megabytes: 1.5 };
  return Object.entries({ django: large, sqlalchemy: large, httpx: { milliseconds: 1.5 } }).flatMap(
    ([name, targets]) => {
      const folder = installedFolder(name);
      if (folder === undefined) return [];
      const filter = (file: string): boolean =>
        !/^(tests|tests\.py|test_.*\.py|conftest\.py|__pycache__)$/.test(path.basename(file));
      fs.cpSync(folder, path.join(scratch, name), { recursive: true, filter });
      const argument = JSON.stringify({ folder: scratch, name });
      return {
        title: `the reference of all of ${name}, as JSON`,
        peer: "griffe",
        ours: () => inNode("reference", argument),
        theirs: () => inPython(python, "reference", argument),
        targets,
      };
    },
  );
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
  targets: { milliseconds: 2 },
}));

export function benchPeers(runs: number): void {
  const python = findCPython313();
  const rows = inTemporaryFolder((scratch) =>
    [
      ...againstTypeshedClient(python),
      againstCPython(python, scratch),
      ...againstOurselves,
      ...(canRun(python, "griffe")
        ? [...describingAgainstGriffe(python), ...referenceAgainstGriffe(python, scratch)]
        : []),
    ].flatMap(({ title, peer, ours, theirs, targets }) => {
      const result = medians(runs, { ours, theirs });
      return (["milliseconds", "megabytes"] as const).flatMap((field) => {
        const [target, isTime] = [targets[field], field === "milliseconds"];
        if (target === undefined) return [];
        const ratio = result.ours[field] / result.theirs[field];
        const amounts = [result.ours, result.theirs].map(
          (sample) => `${sample[field].toFixed(0)} ${isTime ? "ms" : "MB"}`,
        );
        return [
          [
            isTime ? title : "the same: peak memory",
            peer,
            ...amounts,
            ratio.toFixed(2),
            `${target}, ${verdict(ratio <= target)}`,
          ],
        ];
      });
    }),
  );
  printTable(["workload", "peer", "ours", "theirs", "ratio", "target"], rows);
}
