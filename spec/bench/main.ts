// `npm run bench -- [--runs N] [--only targets,scaling,growth]`. docs/performance.md explains the method.
import { execFileSync } from "node:child_process";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { findTypeshed } from "stubshed";
import { inTemporaryFolder, layFiles, type Layout } from "../support/folders.js";
import { askPython, findCPython313, runPython } from "../support/python.js";
import {
  blankMarker,
  conditionalOverloads,
  growingDunderAll,
  longDocstring,
  longRecord,
  manyClasses,
  manyDistributions,
  manyPthLines,
  oneHugeClass,
  rebindings,
  sitePackages,
} from "./generated.js";

interface Sample<Count = number> {
  milliseconds: number;
  megabytes: number;
  count: Count;
}

const { values } = parseArgs({
  options: { runs: { type: "string", default: "11" }, only: { type: "string", default: "targets,scaling,growth" } },
});
const runs = Number(values.runs);
const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

function inNode<Count = number>(workload: string, argument = "", flags: string[] = []): Sample<Count> {
  const env = { ...process.env, NODE_OPTIONS: undefined };
  return JSON.parse(
    execFileSync(process.execPath, [...flags, here("workloads.js"), workload, argument], { encoding: "utf8", env }),
  ) as Sample<Count>;
}

/** Runs the measurements in turn, so that a slow moment of the machine hits all alike, and takes each one's median. */
function medians(measurements: Record<string, () => Sample>): Record<string, Sample> {
  const rounds = Array.from({ length: runs }, () => Object.values(measurements).map((measure) => measure()));
  const median = (index: number, field: keyof Sample): number =>
    rounds.map((round) => round[index][field]).sort((a, b) => a - b)[runs >> 1];
  const samples = Object.keys(measurements).map((name, index): [string, Sample] => [
    name,
    {
      milliseconds: median(index, "milliseconds"),
      megabytes: median(index, "megabytes"),
      count: median(index, "count"),
    },
  ]);
  return Object.fromEntries(samples);
}

function printTable(headings: string[], rows: (string | number)[][]): void {
  console.log(
    `\n${[headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`,
  );
}

const verdict = (holds: boolean): string => (holds ? "holds" : "MISSED");

const targets = [
  { name: "first", title: "import, then resolve `os.path.join` and read its overloads", target: 0.08 },
  { name: "names", title: "names of every standard-library module", target: 0.35 },
  { name: "resolve", title: "resolve every one of those names", target: 0.45 },
  { name: "trees", title: "the complete tree of every standard-library module", target: 2 },
  { name: "allNames", title: "names of every module, third-party stubs included", target: 2.5 },
  { name: "describe", title: "describe every exported standard-library name", target: 4 },
];

function benchTargets(): void {
  const python = findCPython313();
  const inPython = (name: string) => (): Sample =>
    JSON.parse(runPython(python, [here("baseline.py"), name, findTypeshed()])) as Sample;
  const hasRival = askPython<boolean>(
    python,
    '__import__("importlib.util").util.find_spec("typeshed_client") is not None',
  );
  const measurements: Record<string, () => Sample> = { baseline: inPython("parse"), bare: () => inNode("bare") };
  for (const { name } of [...targets, { name: "availability" }]) {
    measurements[name] = () => inNode(name);
    if (hasRival && name !== "describe" && name !== "availability") measurements[`rival ${name}`] = inPython(name);
  }
  // The same stubs as another typeshed, which has no stored outlines.
  measurements.copy = () => inNode("names", here("../../node_modules/pyright/dist/typeshed-fallback"));
  const result = medians(measurements);
  const inB = (name: string): number => result[name].milliseconds / result.baseline.milliseconds;

  const version = askPython<string>(python, "sys.version.split()[0]");
  console.log(
    `B = ${result.baseline.milliseconds.toFixed(0)} ms: ast.parse of CPython ${version} on ${result.baseline.count} stubs`,
  );
  if (!hasRival) console.log("typeshed_client cannot be imported, so it is not measured");
  printTable(
    ["workload", "answers", "ms", "in B", "target", "peak MB", ...(hasRival ? ["typeshed_client"] : [])],
    targets.map(({ name, title, target }) => [
      title,
      result[name].count,
      result[name].milliseconds.toFixed(0),
      inB(name).toFixed(3),
      `${target}, ${verdict(inB(name) <= target)}`,
      result[name].megabytes.toFixed(0),
      ...(hasRival ? [`rival ${name}` in result ? `${inB(`rival ${name}`).toFixed(2)} B` : "cannot"] : []),
    ]),
  );
  const extra = result.resolve.megabytes - result.bare.megabytes;
  console.log(`\nResolving every name takes ${extra.toFixed(0)} MB over a bare process: 80 MB ${verdict(extra <= 80)}`);
  console.log(
    `The names of every module peak at ${result.allNames.megabytes.toFixed(0)} MB: 300 MB ${verdict(result.allNames.megabytes <= 300)}`,
  );
  console.log(
    `The standard library's names from a typeshed that is not the bundled one take ${inB("copy").toFixed(2)} B`,
  );
  const pairs = result.availability.milliseconds / result.names.milliseconds;
  console.log(
    `Binding every standard-library module for all 18 versions and platforms costs ${pairs.toFixed(1)} cold runs of one`,
  );
}

function benchScaling(): void {
  const subjects: [title: string, workload: string, layout: (scale: number) => Layout][] = [
    ["names of 1 MB of small classes", "stubNames", manyClasses],
    ["names of one class of 1 MB", "stubNames", oneHugeClass],
    ["tree of 1 MB of small classes", "stubTree", manyClasses],
    ["tree of one class of 1 MB", "stubTree", oneHugeClass],
    ["list and resolve 300 packages", "site", (scale) => sitePackages(300 * scale)],
    ["the distribution of 500 modules in one `RECORD`", "distributions", (scale) => longRecord(500 * scale)],
    ["the distribution of each module of 100 packages", "distributions", (scale) => manyDistributions(100 * scale)],
    ["list what 300 `.pth` lines add", "listing", (scale) => manyPthLines(300 * scale)],
    ["`invalidate` each of 500 files, then list", "invalidations", (scale) => longRecord(500 * scale)],
    ["50,000 blank lines in `py.typed`", "listing", (scale) => blankMarker(50_000 * scale)],
    ["follow 2,000 rebindings of one name", "aliases", (scale) => rebindings(2000 * scale)],
    ["2,000 overloads, each under a condition", "boundNames", (scale) => conditionalOverloads(2000 * scale)],
    ["`__all__ = __all__ + [...]` 2,000 times", "boundNames", (scale) => growingDunderAll(2000 * scale)],
    ["a docstring of 40,000 lines with tabs", "docstring", (scale) => longDocstring(40_000 * scale)],
  ];
  const rows = subjects.map(([title, workload, layout]) =>
    inTemporaryFolder((folder) => {
      layFiles(`${folder}/1`, layout(1));
      layFiles(`${folder}/10`, layout(10));
      const { bare, one, ten } = medians({
        bare: () => inNode("bare"),
        one: () => inNode(workload, `${folder}/1`),
        ten: () => inNode(workload, `${folder}/10`),
      });
      const pair = (small: number, large: number): string[] => [
        small.toFixed(0),
        large.toFixed(0),
        (large / small).toFixed(1),
      ];
      return [
        title,
        ...pair(one.milliseconds, ten.milliseconds),
        ...pair(one.megabytes - bare.megabytes, ten.megabytes - bare.megabytes),
      ];
    }),
  );
  printTable(["workload at 1x", "ms at 1x", "ms at 10x", "ratio", "MB at 1x", "MB at 10x", "ratio"], rows);
}

function benchGrowth(): void {
  const subjects = { edits: "edit, `invalidate` and describe", contexts: "make a context, describe and drop it" };
  const rows = Object.entries(subjects).map(([workload, title]) => {
    const sizes = inNode<number[]>(workload, "", ["--expose-gc"]).count;
    return [title, ...sizes.map((bytes) => (bytes / 2 ** 20).toFixed(1))];
  });
  printTable(["heap in MB, after rounds of", "1,000", "2,000", "3,000", "4,000", "5,000"], rows);
}

console.log(
  `Node ${process.version} on ${os.platform()}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}; medians of ${runs} runs`,
);
for (const [name, bench] of Object.entries({ targets: benchTargets, scaling: benchScaling, growth: benchGrowth })) {
  if (values.only.split(",").includes(name)) bench();
}
