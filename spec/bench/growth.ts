// How time and memory grow with the input, and with the life of a host.
import { inTemporaryFolder, layFiles, type Layout } from "../support/folders.js";
import {
  blankMarker,
  branches,
  conditionalOverloads,
  growingDunderAll,
  listAndTable,
  longDocstring,
  longRecord,
  loops,
  manyClasses,
  manyDistributions,
  manyPthLines,
  nestedMarkup,
  oneHugeClass,
  reassignments,
  rebindings,
  sitePackages,
  unclosedMarkup,
} from "./generated.js";
import { inNode, medians, printTable } from "./measuring.js";

export function benchScaling(runs: number): void {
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
    ["the type after 1,000 lines of `s = s.replace(...)`", "lastType", (scale) => reassignments(1000 * scale)],
    ["the type after 300 `if` statements of three branches", "lastType", (scale) => branches(300 * scale)],
    ["the type after 300 loops", "lastType", (scale) => loops(300 * scale)],
    ["a docstring of 40,000 lines with tabs", "docstring", (scale) => longDocstring(40_000 * scale)],
    ["Markdown of 1,000 items and table rows", "markdown", (scale) => listAndTable(1000 * scale)],
    ["Markdown of 5,000 unclosed delimiters of each kind", "markdown", (scale) => unclosedMarkup("", 5000 * scale)],
    ["the same, in a docstring that is Markdown", "markdown", (scale) => unclosedMarkup("# Title", 5000 * scale)],
    ["Markdown of quotes and lists nested 5,000 deep", "markdown", (scale) => nestedMarkup(5000 * scale)],
  ];
  const rows = subjects.map(([title, workload, layout]) =>
    inTemporaryFolder((folder) => {
      layFiles(`${folder}/1`, layout(1));
      layFiles(`${folder}/10`, layout(10));
      const { bare, one, ten } = medians(runs, {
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

export function benchGrowth(): void {
  const subjects = { edits: "edit, `invalidate` and describe", contexts: "make a context, describe and drop it" };
  const rows = Object.entries(subjects).map(([workload, title]) => {
    const sizes = inNode<number[]>(workload, "", ["--expose-gc"]).count;
    return [title, ...sizes.map((bytes) => (bytes / 2 ** 20).toFixed(1))];
  });
  printTable(["heap in MB, after rounds of", "1,000", "2,000", "3,000", "4,000", "5,000"], rows);
}
