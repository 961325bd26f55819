// `resolveAt` against the go-to-definition of pyright's language server, on names sampled from real source.
import { type ast, parseStubFile, type Place, type Resolved, Resolver, walk } from "stubshed";
import { askPython } from "../support/python.js";
import type { Random } from "../support/random.js";
import { isSameDefinition, whyDifferent } from "./definition-rules.js";
import { checkGates, type Gate } from "./gates.js";
import { installedPackages } from "./installed.js";
import { type Pyright, withPyright } from "./language-server.js";
import { Report, unexplained } from "./report.js";
import type { Run } from "./run.js";
import { sampleSourceFiles } from "./source-files.js";

export interface Question extends Place {
  readonly node: ast.Name | ast.Attribute;
}

interface Corpus {
  readonly python: string;
  readonly questions: readonly Question[];
}

const namesPerFile = 50;

/** The highest percentages that pass. */
const most = { names: 1.25, attributes: 5.2, elsewhere: 0.87, unexplained: 0.32, leftOut: 6.8 };

/** Differences cluster in a few files, so their number varies more between samples than that of independent cases. */
const spread = 2;

interface Outcome {
  readonly kind: Question["node"]["kind"];
  /** Why we differ from pyright, or `undefined` if we agree. */
  readonly rule: string | undefined;
  readonly isAnswered: boolean;
}

/** A rule only sorts a difference, which counts against the gates all the same. */
export async function checkDefinitions(run: Run): Promise<void> {
  const report = new Report("go to definition");
  const corpora = sampleCorpora(run);
  const outcomes: Outcome[] = [];
  for (const corpus of corpora)
    outcomes.push(...(await withPyright(corpus.python, (pyright) => compare(corpus, pyright, report))));
  report.print(run.isVerbose);

  const differences = outcomes.filter(({ rule }) => rule !== undefined);
  const ofKind = (wanted: Outcome["kind"]): Pick<Gate, "count" | "total"> => ({
    count: differences.filter(({ kind }) => kind === wanted).length,
    total: outcomes.filter(({ kind }) => kind === wanted).length,
  });
  const total = outcomes.length;
  const asked = corpora.flatMap(({ questions }) => questions).length;
  const elsewhere = differences.filter(({ isAnswered }) => isAnswered).length;
  const withoutRule = differences.filter(({ rule }) => rule === unexplained).length;
  const gates: Gate[] = [
    { subject: "plain names that differ", ...ofKind("Name"), mostPercent: most.names, spread },
    { subject: "attributes that differ", ...ofKind("Attribute"), mostPercent: most.attributes, spread },
    { subject: "answers that lead elsewhere", count: elsewhere, total, mostPercent: most.elsewhere, spread },
    { subject: "unexplained differences", count: withoutRule, total, mostPercent: most.unexplained },
  ];
  // This gate shows that pyright itself worked. Its figure varies too much between files to hold a sample to it.
  if (!run.isSample)
    gates.push({
      subject: "names that pyright cannot find",
      count: asked - total,
      total: asked,
      mostPercent: most.leftOut,
      spread,
    });
  checkGates("go to definition", gates, run);
}

/** The outcome of each question for which pyright finds a definition. */
async function compare({ python, questions }: Corpus, pyright: Pyright, report: Report): Promise<Outcome[]> {
  const resolver = new Resolver({ pythonExecutable: python, allowPyFiles: true });
  const outcomes: Outcome[] = [];
  for (const question of questions) {
    const [ours, theirs] = [resolver.resolveAt(question), await pyright.declarationsAt(question)];
    const { path, line, column, node } = question;
    if (theirs.length === 0) continue;
    const agrees = ours !== undefined && theirs.some((each) => isSameDefinition(resolver, ours, each));
    const rule = agrees ? undefined : await whyDifferent({ resolver, pyright }, question, ours, theirs);
    const subject = `${path}:${line}:${column}`;
    const answers = `we find ${placeOf(ours)}, pyright ${theirs[0].path}:${theirs[0].line}`;
    report.record(rule === unexplained ? `${subject}: ${answers}` : subject, agrees ? undefined : answers, rule);
    outcomes.push({ kind: node.kind, rule, isAnswered: ours !== undefined });
  }
  return outcomes;
}

const placeOf = (resolved: Resolved | undefined): string =>
  resolved?.kind === "definition" ? `${resolved.path}:${resolved.line}` : (resolved?.module ?? "nothing");

export function sampleCorpora({ python, random, isSample }: Run): Corpus[] {
  const library = askPython<string>(python, 'sysconfig.get_path("stdlib")');
  const corpora = [{ python, questions: sampleNames(library, isSample ? 8 : 130, random) }];
  const pydantic = isSample ? undefined : installedPackages(["pydantic"]).get("pydantic");
  if (pydantic)
    corpora.push({ python: askPython("python3", "sys.executable"), questions: sampleNames(pydantic, 50, random) });
  return corpora;
}

function sampleNames(folder: string, fileCount: number, random: Random): Question[] {
  return sampleSourceFiles(folder, fileCount, random).flatMap((file) => {
    const nodes = [...walk(parseStubFile(file))].filter((node) => node.kind === "Name" || node.kind === "Attribute");
    return random
      .sample(nodes, namesPerFile)
      .map((node) => ({ path: file, line: node.endLineno, column: node.endColOffset - 1, node }));
  });
}
