// Cold workloads on the bundled typeshed, against the time that CPython takes to parse the standard library's stubs.
import { findTypeshed } from "stubshed";
import { askPython, findCPython313 } from "../support/python.js";
import { here, inNode, inPython, medians, printTable, type Sample } from "./measuring.js";

/** The titles of the four workloads that are the library's main job. */
export const mainWorkloads = {
  first: "import, then resolve `os.path.join` and read its overloads",
  names: "names of every standard-library module",
  resolve: "resolve every one of those names",
  trees: "the whole tree of every standard-library module",
};

const workloads = {
  ...mainWorkloads,
  copy: "names of the standard library, from another typeshed",
  availability: "bind it for all 18 versions and platforms",
  allNames: "names of every module, third-party stubs included",
  describe: "describe every exported standard-library name",
  firstExporters: "import, then `findExporters` over the standard library",
};

export function benchLibrary(runs: number): void {
  const python = findCPython313();
  const measurements: Record<string, () => Sample> = {
    baseline: () => inPython(python, "parse", findTypeshed()),
    bare: () => inNode("bare"),
  };
  for (const name of Object.keys(workloads)) measurements[name] = () => inNode(name);
  // The same stubs as another typeshed, which has no stored outlines.
  measurements.copy = () => inNode("names", here("../../node_modules/pyright/dist/typeshed-fallback"));
  const result = medians(runs, measurements);

  const { baseline, bare } = result;
  const version = askPython<string>(python, "sys.version.split()[0]");
  console.log(
    `\nast.parse of CPython ${version} takes ${baseline.milliseconds.toFixed(0)} ms on ${baseline.count} stubs`,
  );
  console.log(`A bare Node process takes ${bare.megabytes.toFixed(0)} MB`);
  printTable(
    ["workload", "answers", "ms", "ratio to `ast.parse`", "peak MB"],
    Object.entries(workloads).map(([name, title]) => {
      const { count, milliseconds, megabytes } = result[name];
      const ratio = (milliseconds / baseline.milliseconds).toFixed(2);
      return [title, count, milliseconds.toFixed(0), ratio, megabytes.toFixed(0)];
    }),
  );
}
