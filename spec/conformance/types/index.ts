// The types of generated calls, and whether generated pairs are assignable, against pyright.
import { inspect } from "node:util";
import { getAllStubFiles, Resolver } from "stubshed";
import { Report } from "../report.js";
import type { Run } from "../run.js";
import { checkAnnotations } from "./annotations.js";
import { type Call, generateCalls } from "./calls.js";
import { revealTypes, tryAssignments } from "./oracle.js";
import { generatePairs, type Pair } from "./pairs.js";
import { callRule, leftOutBecause, pairRule, unknownRule } from "./rules.js";
import { spelled } from "./spelling.js";

const alwaysSampled = ["builtins", "collections", "functools", "itertools", "re", "posixpath"];

export function checkTypes(run: Run): void {
  const { random, isSample, isVerbose } = run;
  const resolver = new Resolver({ version: "3.13", platform: "linux", searchPath: [], thirdPartyStubs: false });
  const modules = [...getAllStubFiles(resolver.context)].map(([module]) => module);
  const called = isSample ? [...new Set([...alwaysSampled, ...random.sample(modules, 15)])] : modules;
  const calls = generateCalls(resolver, called, isSample ? 450 : 6000, random);
  compareCalls(resolver, calls, revealTypes(calls, modules), run);
  const pairs = generatePairs(isSample ? 300 : 4000, random);
  comparePairs(resolver, pairs, tryAssignments(pairs, modules), { isVerbose });
  checkAnnotations(run);
}

/** Adds to a report the bounds on how many answers may differ. A rule explains a wrong answer, and does not excuse it. */
class Tally {
  private readonly counts = { agree: 0, unknown: 0, wrong: 0 };
  private readonly report: Report;

  constructor(title: string) {
    this.report = new Report(title);
  }

  record(subject: string, rule: string | undefined): void {
    this.counts[rule === undefined ? "agree" : rule === unknownRule ? "unknown" : "wrong"]++;
    this.report.record(subject, rule, rule);
  }

  print(leastCompared: number, leastAgreeing: number, isVerbose: boolean): void {
    const { counts, report } = this;
    const total = counts.agree + counts.unknown + counts.wrong;
    if (total < leastCompared) report.record("the number compared", `is under ${leastCompared}`);
    if (counts.agree < leastAgreeing * total)
      report.record("the share that agrees", `is under ${leastAgreeing * 100}%`);
    if (counts.wrong > 0.01 * total) report.record("the share that is wrong", "is over 1%");
    report.print(isVerbose);
    const shares = Object.entries(counts).map(([name, count]) => `${((100 * count) / total).toFixed(2)}% ${name}`);
    console.log(`  Of ${total}: ${shares.join(", ")}`);
  }
}

export function compareCalls(
  resolver: Resolver,
  calls: readonly Call[],
  answers: readonly (string | null)[],
  { isSample, isVerbose }: Pick<Run, "isSample" | "isVerbose">,
): void {
  const tally = new Tally("types of calls");
  const leftOut = new Map<string, number>();
  calls.forEach(({ expression, variables }, index) => {
    const ours = resolver.typeOf(expression, { variables });
    const theirs = answers[index];
    const reason = theirs === null ? "that pyright refuses" : leftOutBecause(resolver, theirs);
    if (reason !== undefined) leftOut.set(reason, (leftOut.get(reason) ?? 0) + 1);
    if (reason !== undefined || theirs === null) return;
    const declared = Object.entries(variables).map((pair) => pair.join(": "));
    tally.record(
      `${expression} with ${declared.join("; ") || "nothing"} is ${inspect(ours)}, not ${theirs}`,
      spelled(ours.text) === spelled(theirs) ? undefined : callRule(calls[index], spelled(ours.text), spelled(theirs)),
    );
  });
  tally.print(isSample ? 200 : 3000, 0.93, isVerbose);
  console.log(`  Left out: ${[...leftOut].map(([reason, count]) => `${count} ${reason}`).join(", ")}`);
}

export function comparePairs(
  resolver: Resolver,
  pairs: readonly Pair[],
  answers: readonly (boolean | null)[],
  { isVerbose }: Pick<Run, "isVerbose">,
): void {
  const tally = new Tally("assignable pairs");
  pairs.forEach((pair, index) => {
    const [ours, theirs] = [resolver.isAssignable(pair.source, pair.target), answers[index]];
    if (theirs === null) return;
    tally.record(`${pair.source} to ${pair.target} is ${ours}`, ours === theirs ? undefined : pairRule(pair, ours));
  });
  tally.print(pairs.length * 0.9, 0.97, isVerbose);
  console.log(`  pyright accepts ${answers.filter(Boolean).length} of them`);
}
