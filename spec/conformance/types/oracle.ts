// What pyright says of calls and of assignments.
import { type Diagnostic, runPyright } from "../run-pyright.js";
import { type Call, partsOf } from "./calls.js";
import type { Pair } from "./pairs.js";

const linesPerFile = 500;

/** The diagnostics of each one-line function, given as `(parameters): body`. The `modules` that they name are imported. */
function diagnose(lines: readonly string[], modules: readonly string[]): Diagnostic[][] {
  if (lines.length === 0) return [];
  const texts: string[] = [];
  for (let start = 0; start < lines.length; start += linesPerFile) {
    const body = lines
      .slice(start, start + linesPerFile)
      .map((line, index) => `def _${start + index}${line}`)
      .join("\n");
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

/** What pyright objects to in a call. Only `arguments` means that the arguments do not match the callee's parameters. */
export type Fault = "annotation" | "callee" | "argument expression" | "arguments" | "other";

export type CallAnswer =
  | { readonly kind: "accepted"; readonly type: string }
  | { readonly kind: "refused"; readonly fault: Fault; readonly errors: readonly Diagnostic[] };

export interface Answers {
  readonly answers: readonly CallAnswer[];
  /** Whether each source may be assigned to its target, or `null` where pyright refuses an annotation. */
  readonly verdicts: readonly (boolean | null)[];
}

export function askPyright(calls: readonly Call[], pairs: readonly Pair[], modules: readonly string[]): Answers {
  const found = diagnose(
    [
      ...calls.map((call) => functionOf(call, `reveal_type(${call.expression})`)),
      ...pairs.map(({ source, target }) => `(x: ${source}): y: ${target} = x`),
    ],
    modules,
  );
  const faults = faultsInParts(
    calls.filter((_, index) => revealedIn(found[index]) === undefined),
    modules,
  );
  const answers = calls.map((call, index): CallAnswer => {
    const type = revealedIn(found[index]);
    if (type !== undefined) return { kind: "accepted", type };
    const errors = errorsIn(found[index]);
    const isMismatch = errors.some(({ rule }) => mismatchRules.has(rule));
    return { kind: "refused", fault: faults.get(call) ?? (isMismatch ? "arguments" : "other"), errors };
  });
  return { answers, verdicts: found.slice(calls.length).map(verdictIn) };
}

/** The rules by which pyright reports arguments or operands that do not match. */
const mismatchRules: ReadonlySet<string | undefined> = new Set([
  "reportArgumentType",
  "reportCallIssue",
  "reportIndexIssue",
  "reportOperatorIssue",
  "reportOptionalOperand",
]);

function functionOf({ variables }: Call, body: string): string {
  const parameters = Object.entries(variables).map((pair) => pair.join(": "));
  return `(${parameters.join(", ")}): ${body}`;
}

/**
 * Has pyright check the parts of each call without the call. An error that remains is not about the call itself: in
 * `list(range(""))` it is the inner call that fails, by the same rule and at the same place as a bad argument would.
 */
function faultsInParts(calls: readonly Call[], modules: readonly string[]): Map<Call, Fault> {
  const probes = calls.flatMap((call): { call: Call; fault: Fault; body: string }[] => {
    const { callee = "None", args } = partsOf(call);
    return [
      { call, fault: "annotation", body: "pass" },
      { call, fault: "callee", body: `_ = ${callee}` },
      { call, fault: "argument expression", body: `_ = [${args.map(({ value }) => value).join(", ")}]` },
    ];
  });
  const found = diagnose(
    probes.map(({ call, body }) => functionOf(call, body)),
    modules,
  );
  const faults = new Map<Call, Fault>();
  probes.forEach(({ call, fault }, index) => {
    if (!faults.has(call) && errorsIn(found[index]).length > 0) faults.set(call, fault);
  });
  return faults;
}

const errorsIn = (found: readonly Diagnostic[]): Diagnostic[] => found.filter(({ severity }) => severity === "error");

function revealedIn(found: readonly Diagnostic[]): string | undefined {
  const revealed = found.find(({ severity }) => severity === "information")?.message ?? "";
  return errorsIn(found).length > 0 ? undefined : /^Type of ".*" is "(.*)"$/s.exec(revealed)?.[1];
}

function verdictIn(found: readonly Diagnostic[]): boolean | null {
  const errors = errorsIn(found);
  return errors.every(({ rule }) => rule === "reportAssignmentType") ? errors.length === 0 : null;
}
