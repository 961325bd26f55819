// `resolveAt` against the go-to-definition of pyright's language server, on names sampled from real source.
import path from "node:path";
import { type ast, parseStubFile, type Place, type Resolved, Resolver, walk } from "stubshed";
import { pythonFilesIn } from "../support/folders.js";
import { askPython } from "../support/python.js";
import type { Random } from "../support/random.js";
import { isSameDefinition, whyDifferent } from "./definition-rules.js";
import { installedPackages } from "./installed.js";
import { type Declaration, definitionsByPyright } from "./language-server.js";
import { Report } from "./report.js";
import type { Run } from "./run.js";

export interface Question extends Place {
  readonly node: ast.Name | ast.Attribute;
}

export interface Corpus {
  readonly python: string;
  readonly questions: readonly Question[];
}

const namesPerFile = 50;

const leastAgreeing = { Name: 0.98, Attribute: 0.85 };
const mostWrong = 0.01;
const fewestNames = 5000;

export async function checkDefinitions(run: Run): Promise<void> {
  const answered: Answered[] = [];
  for (const corpus of sampleCorpora(run))
    answered.push({ ...corpus, answers: await definitionsByPyright(corpus.python, corpus.questions) });
  compareDefinitions(answered, run);
}

interface Answered extends Corpus {
  readonly answers: readonly (readonly Declaration[])[];
}

/** A rule only sorts the differences. Each of them counts against the targets. */
export function compareDefinitions(corpora: readonly Answered[], { isSample, isVerbose }: Run): void {
  const report = new Report("go to definition");
  const outcomes: { kind: string; outcome: "agrees" | "unanswered" | "elsewhere" }[] = [];
  for (const { python, questions, answers } of corpora) {
    const resolver = new Resolver({ pythonExecutable: python, allowPyFiles: true });
    questions.forEach((question, index) => {
      const [ours, theirs] = [resolver.resolveAt(question), answers[index]];
      if (theirs.length === 0) return;
      const agrees = ours !== undefined && theirs.some((each) => isSameDefinition(resolver, ours, each));
      outcomes.push({ kind: question.node.kind, outcome: agrees ? "agrees" : ours ? "elsewhere" : "unanswered" });
      const subject = `${question.path}:${question.line}:${question.column}`;
      if (agrees) report.record(subject, undefined);
      else
        report.record(
          subject,
          `we find ${placeOf(ours)}, pyright ${theirs[0].path}:${theirs[0].line}`,
          whyDifferent(resolver, question, ours, theirs),
        );
    });
  }
  report.print(isVerbose);

  const targets = new Report("its targets");
  const require = (subject: string, count: number, total: number, isMet: (share: number) => boolean): void => {
    console.log(`  ${subject}: ${count} of ${total} (${((100 * count) / total).toFixed(2)}%)`);
    targets.record(subject, isMet(count / total) ? undefined : "the target is missed");
  };
  for (const [kind, least] of Object.entries(leastAgreeing)) {
    const own = outcomes.filter((each) => each.kind === kind);
    const agreed = own.filter(({ outcome }) => outcome === "agrees").length;
    // A few files may all be of the hard kind, so a sample is held to twice the share of differences.
    require(`${kind} nodes that agree`, agreed, own.length, (share) => 1 - share <= (1 - least) * (isSample ? 2 : 1));
  }
  const wrong = outcomes.filter(({ outcome }) => outcome === "elsewhere").length;
  require("answers that point elsewhere", wrong, outcomes.length, (share) => share <= mostWrong * (isSample ? 2 : 1));
  if (!isSample)
    targets.record("names", outcomes.length >= fewestNames ? undefined : `only ${outcomes.length} were compared`);
  targets.print(isVerbose);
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

/** Tests are left out: they are two thirds of CPython's library, and some are broken on purpose. */
function sampleNames(folder: string, fileCount: number, random: Random): Question[] {
  const files = pythonFilesIn(folder).filter(
    (file) => !/(^|[\\/])(test|idle_test|encodings)[\\/]/.test(path.relative(folder, file)),
  );
  return random.sample(files, fileCount).flatMap((file) => {
    const nodes = [...walk(parseStubFile(file))].filter((node) => node.kind === "Name" || node.kind === "Attribute");
    return random
      .sample(nodes, namesPerFile)
      .map((node) => ({ path: file, line: node.endLineno, column: node.endColOffset - 1, node }));
  });
}
