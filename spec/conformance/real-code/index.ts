// `typeAt` against the hovers of pyright's language server, and `completeAt` against the code itself, at places that are
// sampled from the functions of real packages.
import path from "node:path";
import { findTypeshed, Resolver } from "stubshed";
import { askPython } from "../../support/python.js";
import { checkGates, type Gate } from "../gates.js";
import { installedPackages } from "../installed.js";
import { type Pyright, withPyright } from "../language-server.js";
import type { Run } from "../run.js";
import { type Read, sampleReads } from "./places.js";
import { type Classes, classesIn, type Verdict, verdictOf } from "./verdicts.js";

/** The highest percentages that pass: of the compared places, and for the last two of the sampled ones. */
type Limits = Readonly<Record<"unknown" | "wider" | "wrong" | "leftOut" | "notOffered", number>>;

interface Corpus {
  readonly title: string;
  readonly python: string;
  readonly folder: string;
  readonly fileCount: number;
  readonly most: Limits;
}

const limits = {
  library: { unknown: 7.4, wider: 1.5, wrong: 0.7, leftOut: 70, notOffered: 22 },
  pydantic: { unknown: 1.4, wider: 0.6, wrong: 2.8, leftOut: 56, notOffered: 8.6 },
} satisfies Record<string, Limits>;

/** Differences cluster in a few files, so their number varies more between samples than that of independent cases. */
const spread = 2;

export async function checkRealCode(run: Run): Promise<void> {
  for (const corpus of corporaOf(run)) await compare(corpus, run);
}

function corporaOf({ python, isSample }: Run): Corpus[] {
  const folder = askPython<string>(python, 'sysconfig.get_path("stdlib")');
  const library = { title: "CPython's library", python, folder, fileCount: isSample ? 8 : 50, most: limits.library };
  const pydantic = isSample ? undefined : installedPackages(["pydantic"]).get("pydantic");
  if (!pydantic) return [library];
  const owner = askPython<string>("python3", "sys.executable");
  return [library, { title: "pydantic", python: owner, folder: pydantic, fileCount: 30, most: limits.pydantic }];
}

async function compare(corpus: Corpus, run: Run): Promise<void> {
  const { title, python, folder, fileCount, most } = corpus;
  const resolver = new Resolver({ pythonExecutable: python, allowPyFiles: true });
  const { values, attributes } = sampleReads(folder, fileCount, run.random);
  const classes = classesIn([path.join(findTypeshed(), "stdlib"), folder]);
  const verdicts = await compareTypes(resolver, python, values, classes, run);
  const notOffered = attributes.filter((read) => !isOffered(resolver, read));
  if (run.isVerbose) for (const read of notOffered) console.log(`  not offered: ${subjectOf(read)}`);

  const count = (wanted: Verdict): number => verdicts.filter((verdict) => verdict === wanted).length;
  const total = verdicts.length - count("leftOut");
  console.log(
    `types in ${title}: ${count("agree")} of ${total} agree (${((100 * count("agree")) / total).toFixed(2)}%)`,
  );
  const gates: Gate[] = [
    { subject: "unknown", count: count("unknown"), total, mostPercent: most.unknown },
    { subject: "wider", count: count("wider"), total, mostPercent: most.wider },
    { subject: "wrong", count: count("wrong"), total, mostPercent: most.wrong },
    { subject: "left out", count: count("leftOut"), total: verdicts.length, mostPercent: most.leftOut },
    {
      subject: "attributes that are not offered",
      count: notOffered.length,
      total: attributes.length,
      mostPercent: most.notOffered,
    },
  ];
  checkGates(
    `real code in ${title}`,
    gates.map((gate) => ({ ...gate, spread })),
    run,
  );
}

function compareTypes(
  resolver: Resolver,
  python: string,
  reads: readonly Read[],
  classes: Classes,
  { isVerbose }: Run,
): Promise<Verdict[]> {
  const ask = async (pyright: Pyright): Promise<Verdict[]> => {
    const verdicts: Verdict[] = [];
    for (const read of reads) {
      const theirs = /^\((?:variable|parameter|constant|property)\) \w+: (.*)$/s.exec(await pyright.hoverAt(read))?.[1];
      const ours = resolver.typeAt(read)?.text ?? "Unknown";
      const verdict = verdictOf(ours, theirs, classes);
      if (verdict !== "agree" && verdict !== "leftOut" && (isVerbose || verdict === "wrong"))
        console.log(`  ${verdict}: ${subjectOf(read)} is ${ours}, and for pyright ${theirs}`);
      verdicts.push(verdict);
    }
    return verdicts;
  };
  return withPyright(python, ask, "basic");
}

/** A private name is offered only once its underscore has been typed. */
function isOffered(resolver: Resolver, { path, line, column, name }: Read): boolean {
  const place = { path, line, column: column + (name.startsWith("_") ? 1 : 0) };
  return resolver.completeAt(place).some((completion) => completion.name === name);
}

const subjectOf = ({ path, line, column, name }: Read): string => `${path}:${line}:${column} ${name}`;
