// Against pyright: the types of generated calls, which calls are refused, and whether generated pairs are assignable.
import { inspect } from "node:util";
import { getAllStubFiles, Resolver } from "stubshed";
import { checkGates, type Gate } from "../gates.js";
import { Report } from "../report.js";
import type { Run } from "../run.js";
import { checkAnnotations } from "./annotations.js";
import { type Call, generateCalls } from "./calls.js";
import { askPyright, type CallAnswer, type Fault } from "./oracle.js";
import { generatePairs, type Pair } from "./pairs.js";
import { acceptanceRule, weAccept } from "./refusal-rules.js";
import { callRule, leftOutBecause, pairRule, refusedRule, unknownRule } from "./rules.js";
import { spelled } from "./spelling.js";

const alwaysSampled = ["builtins", "collections", "functools", "itertools", "re", "posixpath"];

/** The highest percentages that pass: of all cases for `leftOut`, and of the compared cases for the others. */
type Limits = Readonly<Record<"wrong" | "unknown" | "leftOut", number>> & Pick<Gate, "spread">;

const limits = {
  types: { wrong: 0.6, unknown: 0.1, leftOut: 4.7 },
  // Most wrongly accepted calls are of a few callees, and a sample calls some of those, such as `partial`, more often.
  refusals: { wrong: 2.6, unknown: 0.2, leftOut: 36, spread: 2 },
  pairs: { wrong: 0.6, unknown: 0.03, leftOut: 0.1 },
} satisfies Record<string, Limits>;

export function checkTypes(run: Run): void {
  const { random, isSample } = run;
  const resolver = new Resolver({ version: "3.13", platform: "linux", searchPath: [], thirdPartyStubs: false });
  const modules = [...getAllStubFiles(resolver.context)].map(([module]) => module);
  const called = isSample ? [...new Set([...alwaysSampled, ...random.sample(modules, 10)])] : modules;
  const calls = generateCalls(resolver, called, isSample ? 400 : 6000, random);
  const pairs = generatePairs(isSample ? 250 : 4000, random);
  const { answers, verdicts } = askPyright(calls, pairs, modules);
  compareTypes(resolver, calls, answers, run);
  compareRefusals(resolver, calls, answers, run);
  comparePairs(resolver, pairs, verdicts, run);
  checkAnnotations(run);
}

/** Counts the outcomes of one comparison. A rule only sorts a difference, which counts against the gates all the same. */
class Tally {
  private readonly counts = { agree: 0, unknown: 0, wrong: 0, leftOut: 0 };
  private readonly reasons = new Map<string, number>();
  private readonly report: Report;

  constructor(private readonly title: string) {
    this.report = new Report(title);
  }

  /** `rule` is `undefined` when both sides agree. */
  record(subject: string, rule: string | undefined): void {
    this.counts[rule === undefined ? "agree" : rule === unknownRule ? "unknown" : "wrong"]++;
    this.report.record(subject, rule, rule);
  }

  leaveOut(reason: string): void {
    this.counts.leftOut++;
    this.reasons.set(reason, (this.reasons.get(reason) ?? 0) + 1);
  }

  print(most: Limits, run: Run): void {
    const { agree, unknown, wrong, leftOut } = this.counts;
    const total = agree + unknown + wrong;
    this.report.print(run.isVerbose);
    for (const [reason, count] of this.reasons) console.log(`  Left out: ${count} ${reason}`);
    const gates: Gate[] = [
      { subject: "wrong", count: wrong, total, mostPercent: most.wrong },
      { subject: "unknown", count: unknown, total, mostPercent: most.unknown },
      { subject: "left out", count: leftOut, total: total + leftOut, mostPercent: most.leftOut },
    ];
    checkGates(
      this.title,
      gates.map((gate) => ({ ...gate, spread: most.spread })),
      run,
    );
  }
}

function subjectOf({ expression, variables }: Call): string {
  const declared = Object.entries(variables).map((pair) => pair.join(": "));
  return `${expression} with ${declared.join("; ") || "nothing"}`;
}

/** The calls that pyright accepts: we should accept them too, and give the same type. */
function compareTypes(resolver: Resolver, calls: readonly Call[], answers: readonly CallAnswer[], run: Run): void {
  const tally = new Tally("types of calls");
  calls.forEach((call, index) => {
    const answer = answers[index];
    if (answer.kind === "refused") return;
    const reason = leftOutBecause(resolver, answer.type);
    if (reason !== undefined) return tally.leaveOut(reason);
    const type = resolver.typeOf(call.expression, { variables: call.variables });
    const [ours, theirs] = [spelled(type.text), spelled(answer.type)];
    const subject = `${subjectOf(call)} is ${inspect(type, { breakLength: Infinity })}, not ${answer.type}`;
    if (weAccept(resolver, call) === false) tally.record(subject, refusedRule);
    else tally.record(subject, ours === theirs ? undefined : callRule(call, ours, theirs));
  });
  tally.print(limits.types, run);
}

const otherFaults: Readonly<Record<Exclude<Fault, "arguments">, string>> = {
  annotation: "in which pyright refuses a variable's annotation",
  callee: "in which it refuses the callee",
  "argument expression": "in which it refuses an argument's own expression",
  other: "that it refuses for another reason, such as an abstract class",
};

/** The calls whose arguments pyright refuses: no signature should match. */
function compareRefusals(resolver: Resolver, calls: readonly Call[], answers: readonly CallAnswer[], run: Run): void {
  const tally = new Tally("refused calls");
  calls.forEach((call, index) => {
    const answer = answers[index];
    if (answer.kind === "accepted") return;
    if (answer.fault !== "arguments") return tally.leaveOut(otherFaults[answer.fault]);
    const subject = `${subjectOf(call)}: ${answer.errors[0].message.split("\n")[0]}`;
    const isAccepted = weAccept(resolver, call);
    if (isAccepted === undefined) tally.record(subject, unknownRule);
    else tally.record(subject, isAccepted ? acceptanceRule(resolver, call, answer.errors) : undefined);
  });
  tally.print(limits.refusals, run);
}

function comparePairs(
  resolver: Resolver,
  pairs: readonly Pair[],
  answers: readonly (boolean | null)[],
  run: Run,
): void {
  const tally = new Tally("assignable pairs");
  pairs.forEach((pair, index) => {
    const [ours, theirs] = [resolver.isAssignable(pair.source, pair.target), answers[index]];
    if (theirs === null) return tally.leaveOut("in which pyright refuses an annotation");
    tally.record(`${pair.source} to ${pair.target} is ${ours}`, ours === theirs ? undefined : pairRule(pair, ours));
  });
  tally.print(limits.pairs, run);
  console.log(`  pyright accepts ${answers.filter(Boolean).length} of the pairs`);
}
