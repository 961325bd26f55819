// What pyright says of calls and of assignments.
import { type Diagnostic, runPyright } from "../run-pyright.js";
import type { Call } from "./calls.js";
import type { Pair } from "./pairs.js";

const linesPerFile = 500;

/** The diagnostics of each one-line function. Any of `modules` that the lines name is imported. */
function diagnose(lines: readonly string[], modules: readonly string[]): Diagnostic[][] {
  const texts: string[] = [];
  for (let start = 0; start < lines.length; start += linesPerFile) {
    const body = lines.slice(start, start + linesPerFile).join("\n");
    const named = modules.filter((module) => body.includes(`${module}.`));
    texts.push(`from typing import *; import ${["typing", ...named].join(", ")}\n${body}\n`);
  }
  const found = lines.map((): Diagnostic[] => []);
  const settings = { pythonVersion: "3.13", pythonPlatform: "Linux", typeCheckingMode: "standard" };
  for (const diagnostic of runPyright(texts, settings)) {
    const { file, line } = diagnostic;
    if (line > 0) found[file * linesPerFile + line - 1].push(diagnostic);
  }
  return found;
}

export interface Answers {
  /** The type of each call, or `null` where pyright refuses it. */
  readonly types: readonly (string | null)[];
  /** Whether each source may be assigned to its target, or `null` where pyright refuses an annotation. */
  readonly verdicts: readonly (boolean | null)[];
}

export function askPyright(calls: readonly Call[], pairs: readonly Pair[], modules: readonly string[]): Answers {
  const lines = [
    ...calls.map(({ expression, variables }) => {
      const parameters = Object.entries(variables).map((pair) => pair.join(": "));
      return `(${parameters.join(", ")}): reveal_type(${expression})`;
    }),
    ...pairs.map(({ source, target }) => `(x: ${source}): y: ${target} = x`),
  ];
  const found = diagnose(
    lines.map((line, index) => `def _${index}${line}`),
    modules,
  );
  return { types: found.slice(0, calls.length).map(revealedIn), verdicts: found.slice(calls.length).map(verdictIn) };
}

function revealedIn(found: readonly Diagnostic[]): string | null {
  const revealed = found.find(({ severity }) => severity === "information")?.message ?? "";
  const isRefused = found.some(({ severity }) => severity === "error");
  return isRefused ? null : (/^Type of ".*" is "(.*)"$/s.exec(revealed)?.[1] ?? null);
}

function verdictIn(found: readonly Diagnostic[]): boolean | null {
  const errors = found.filter(({ severity }) => severity === "error");
  return errors.every(({ rule }) => rule === "reportAssignmentType") ? errors.length === 0 : null;
}
