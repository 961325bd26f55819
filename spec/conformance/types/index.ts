// The types of generated calls, and whether generated pairs are assignable, against pyright.
import { inspect } from "node:util";
import { getAllStubFiles, Resolver } from "stubshed";
import { Report } from "../report.js";
import type { Run } from "../run.js";
import { checkAnnotations } from "./annotations.js";
import { type Call, generateCalls } from "./calls.js";
import { askPyright } from "./oracle.js";
import { generatePairs, type Pair } from "./pairs.js";
import { callRule, leftOutBecause, pairRule, unknownRule } from "./rules.js";
import { spelled } from "./spelling.js";

const alwaysSampled = ["builtins", "collections", "functools", "itertools", "re", "posixpath"];

export function checkTypes(run: Run): void {
  const { random, isSample } = run;
  const resolver = new Resolver({ version: "3.13", platform: "linux", searchPath: [], thirdPartyStubs: false });
  const modules = [...getAllStubFiles(resolver.context)].map(([module]) => module);
  const called = isSample ? [...new Set([...alwaysSampled, ...random.sample(modules, 10)])] : modules;
  const calls = generateCalls(resolver, called, isSample ? 400 : 6000, random);
  const pairs = generatePairs(isSample ? 250 : 4000, random);
  const { types, verdicts } = askPyright(calls, pairs, modules);
  compareCalls(resolver, calls, types, run);
  comparePairs(resolver, pairs, verdicts, run);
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

  print(
    leastCompared: number,
    leastAgreeing: number,
    { isSample, isVerbose }: Pick<Run, "isSample" | "isVerbose">,
  ): void {
    const { counts, report } = this;
    const total = counts.agree + counts.unknown + counts.wrong;
    if (total < leastCompared) report.record("the number compared", `is under ${leastCompared}`);
    if (counts.agree < leastAgreeing * total)
      report.record("the share that agrees", `is under ${leastAgreeing * 100}%`);
    // In a few hundred, one or two more are chance: a sample is allowed two standard deviations.
    const mostWrong = 0.01 * total + (isSample ? 2 * Math.sqrt(0.01 * total) : 0);
    if (counts.wrong > mostWrong) report.record("the number that is wrong", `is over ${Math.floor(mostWrong)}`);
    report.print(isVerbose);
    const shares = Object.entries(counts).map(([name, count]) => `${((100 * count) / total).toFixed(2)}% ${name}`);
    console.log(`  Of ${total}: ${shares.join(", ")}`);
  }
}

function compareCalls(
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
  tally.print(isSample ? 200 : 3000, 0.93, { isSample, isVerbose });
  console.log(`  Left out: ${[...leftOut].map(([reason, count]) => `${count} ${reason}`).join(", ")}`);
}

function comparePairs(
  resolver: Resolver,
  pairs: readonly Pair[],
  answers: readonly (boolean | null)[],
  { isSample, isVerbose }: Pick<Run, "isSample" | "isVerbose">,
): void {
  const tally = new Tally("assignable pairs");
  pairs.forEach((pair, index) => {
    const [ours, theirs] = [resolver.isAssignable(pair.source, pair.target), answers[index]];
    if (theirs === null) return;
    tally.record(`${pair.source} to ${pair.target} is ${ours}`, ours === theirs ? undefined : pairRule(pair, ours));
  });
  tally.print(pairs.length * 0.9, 0.97, { isSample, isVerbose });
  console.log(`  pyright accepts ${answers.filter(Boolean).length} of them`);
}
