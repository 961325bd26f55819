// Limits on the share of cases that may differ, for the parts in which we are not expected to agree on every case.
import { Report } from "./report.js";
import type { Run } from "./run.js";

export interface Gate {
  /** What is counted, such as "calls with a wrong type". */
  readonly subject: string;
  readonly count: number;
  readonly total: number;
  /** The highest share that passes. It is just over the share in the full run that docs/conformance.md reports. */
  readonly mostPercent: number;
  /** How many times wider the count spreads between samples than if the cases were independent. The default is 1. */
  readonly spread?: number;
}

const measuredSeed = 1;

/** A sample or another seed draws other cases than those measured, so it is allowed three standard deviations more. */
function mostAllowed({ total, mostPercent, spread = 1 }: Gate, { isSample, seed }: Run): number {
  const share = mostPercent / 100;
  if (!isSample && seed === measuredSeed) return Math.floor(share * total);
  return Math.ceil(share * total + 3 * spread * Math.sqrt(total * share * (1 - share)));
}

/** Prints each figure beside its limit, and fails the run if the figure is over the limit or nothing was counted. */
export function checkGates(title: string, gates: readonly Gate[], run: Run): void {
  const report = new Report(`gates of ${title}`);
  for (const gate of gates) {
    const { subject, count, total } = gate;
    const most = mostAllowed(gate, run);
    console.log(`  ${subject}: ${count} of ${total} (${((100 * count) / total).toFixed(2)}%), limit ${most}`);
    report.record(subject, total > 0 && count <= most ? undefined : `${count} of ${total}, and the limit is ${most}`);
  }
  report.print(run.isVerbose);
}
