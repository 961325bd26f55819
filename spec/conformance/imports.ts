// For each file of CPython's library, `getImports` has each import that CPython's `ast` finds, and no other.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { getImports, SearchContext } from "stubshed";
import { pythonFilesIn } from "../support/folders.js";
import { askPython, runPython } from "../support/python.js";
import { Report } from "./report.js";
import type { Run } from "./run.js";

/** `import name`, or `from source import name`. */
interface Written {
  readonly line: number;
  readonly source: string | null;
  readonly name: string;
}

const oracle = fileURLToPath(new URL("import-oracle.py", import.meta.url));

export function checkImports({ python, random, isSample, isVerbose }: Run): void {
  const library = askPython<string>(python, 'sysconfig.get_path("stdlib")');
  const all = pythonFilesIn(library);
  const files = isSample ? random.sample(all, 60) : all;
  const answers = JSON.parse(runPython(python, ["-I", oracle], JSON.stringify(files))) as (Written[] | null)[];
  const context = new SearchContext({ pythonExecutable: python });
  const report = new Report("files' imports");
  files.forEach((file, index) => {
    const theirs = answers[index];
    if (!theirs) return;
    const ours = getImports(file, context).map(({ line, module }) => `${line}: ${module}`);
    const folders = path.relative(library, file).split(path.sep).slice(0, -1);
    const choices = theirs.map((written) =>
      modulesMeantBy(written, folders).map((module) => `${written.line}: ${module}`),
    );
    const missing = choices.find((each) => !each.some((entry) => ours.includes(entry)));
    const extra = ours.find((entry) => !choices.some((each) => each.includes(entry)));
    report.record(file, missing ? `lacks line ${missing[0]}` : extra && `has line ${extra}`);
    // A context keeps every tree that it has parsed.
    if (index % 100 === 99) context.invalidate();
  });
  report.print(isVerbose);
}

/** `from a import b` means `a` or `a.b`. The file's folders are its package. */
function modulesMeantBy({ source, name }: Written, folders: readonly string[]): string[] {
  if (source === null) return [name];
  const level = source.search(/[^.]|$/);
  const start = level === 0 ? [] : folders.slice(0, folders.length - level + 1);
  const module = [...start, source.slice(level)].filter(Boolean).join(".");
  return [module, `${module}.${name}`];
}
