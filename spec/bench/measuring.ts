// Runs each measurement in a process of its own, and prints tables.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { runPython } from "../support/python.js";

export interface Sample<Count = number> {
  milliseconds: number;
  megabytes: number;
  count: Count;
}

export const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

export function inNode<Count = number>(
  workload: string,
  argument = "",
  flags: string[] = [],
  script = here("workloads.js"),
): Sample<Count> {
  const env = { ...process.env, NODE_OPTIONS: undefined };
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, workload, argument], { encoding: "utf8", env }),
  ) as Sample<Count>;
}

export const inPython = (python: string, workload: string, argument: string): Sample =>
  JSON.parse(runPython(python, [here("baseline.py"), workload, argument])) as Sample;

/** Runs the measurements in turn, so that a slow moment of the machine hits all alike, and takes each one's median. */
export function medians(runs: number, measurements: Record<string, () => Sample>): Record<string, Sample> {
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

export function printTable(headings: string[], rows: (string | number)[][]): void {
  console.log(
    `\n${[headings, headings.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`,
  );
}

export const verdict = (holds: boolean): string => (holds ? "holds" : "MISSED");
