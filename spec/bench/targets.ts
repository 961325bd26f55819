// Cold workloads, against the time that CPython takes to parse the standard library's stubs.
import { findTypeshed } from "stubshed";
import { askPython, findCPython313 } from "../support/python.js";
import { here, inNode, inPython, medians, printTable, type Sample, verdict } from "./measuring.js";

const targets = [
  { name: "first", title: "import, then resolve `os.path.join` and read its overloads", target: 0.08 },
  { name: "names", title: "names of every standard-library module", target: 0.35 },
  { name: "resolve", title: "resolve every one of those names", target: 0.45 },
  { name: "trees", title: "the complete tree of every standard-library module", target: 2 },
  { name: "allNames", title: "names of every module, third-party stubs included", target: 2.5 },
  { name: "describe", title: "describe every exported standard-library name", target: 4 },
  { name: "firstExporters", title: "import, then `findExporters` over the standard library", target: 0.3 },
];

export function benchTargets(runs: number): void {
  const python = findCPython313();
  const measurements: Record<string, () => Sample> = {
    baseline: () => inPython(python, "parse", findTypeshed()),
    bare: () => inNode("bare"),
  };
  for (const { name } of [...targets, { name: "availability" }]) measurements[name] = () => inNode(name);
  // The same stubs as another typeshed, which has no stored outlines.
  measurements.copy = () => inNode("names", here("../../node_modules/pyright/dist/typeshed-fallback"));
  const result = medians(runs, measurements);
  const inB = (name: string): number => result[name].milliseconds / result.baseline.milliseconds;

  const version = askPython<string>(python, "sys.version.split()[0]");
  console.log(
    `B = ${result.baseline.milliseconds.toFixed(0)} ms: ast.parse of CPython ${version} on ${result.baseline.count} stubs`,
  );
  printTable(
    ["workload", "answers", "ms", "in B", "target", "peak MB"],
    targets.map(({ name, title, target }) => [
      title,
      result[name].count,
      result[name].milliseconds.toFixed(0),
      inB(name).toFixed(3),
      `${target}, ${verdict(inB(name) <= target)}`,
      result[name].megabytes.toFixed(0),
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
