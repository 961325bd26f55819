// The main workloads, side by side with another build of stubshed. None may get slower from one release to the next.
import path from "node:path";
import { mainWorkloads } from "./library.js";
import { inNode, medians, printTable, verdict } from "./measuring.js";

/** @param checkout - A built clone at the commit to compare with. Without it, nothing is measured. */
export function benchRelease(runs: number, checkout: string | undefined): void {
  if (checkout === undefined) return console.log("\nNo clone was given with --against, so no release is compared");
  const rows = Object.entries(mainWorkloads).map(([name, title]) => {
    const { ours, theirs } = medians(runs, {
      ours: () => inNode(name),
      theirs: () => inNode(name, "", [], path.resolve(checkout, "spec/bench/workloads.js")),
    });
    const ratio = ours.milliseconds / theirs.milliseconds;
    const times = [ours, theirs].map(({ milliseconds }) => `${milliseconds.toFixed(0)} ms`);
    return [title, ...times, ratio.toFixed(2), `1, ${verdict(ratio <= 1)}`];
  });
  printTable(["workload", "this build", "the other", "ratio", "target"], rows);
}
