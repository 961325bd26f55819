// Inputs whose size can be chosen, to show that cost grows in step with the work.
import type { Layout } from "../support/folders.js";

const method = (index: number): string =>
  `    def method${index}(self, key: str, default: int | None = ..., /) -> list[bytes]: ...\n`;

function repeatUpTo(bytes: number, piece: (index: number) => string): string {
  let text = "";
  for (let index = 0; text.length < bytes; index++) text += piece(index);
  return text;
}

export const manyClasses = (megabytes: number): Layout => ({
  "generated.pyi": repeatUpTo(
    megabytes * 2 ** 20,
    (index) => `class Class${index}:\n${method(0)}${method(1)}${method(2)}`,
  ),
});

export const oneHugeClass = (megabytes: number): Layout => ({
  "generated.pyi": `class Huge:\n${repeatUpTo(megabytes * 2 ** 20, method)}`,
});

export function sitePackages(count: number): Layout {
  const files = Array.from({ length: count }, (_, index): [string, string][] => [
    [`package${index}/__init__.pyi`, "from .core import Thing as Thing\n"],
    [`package${index}/core.pyi`, `class Thing:\n${method(0)}`],
    [`package${index}-1.0.dist-info/METADATA`, `Name: package${index}\nVersion: 1.0\n`],
  ]);
  return Object.fromEntries(files.flat());
}

const numbered = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

const manyLines = (count: number, line: (index: number) => string): string => `${numbered(count, line).join("\n")}\n`;

function installed(name: string, paths: readonly string[]): [string, string][] {
  const record = paths.map((path) => `${path},sha256=${"x".repeat(43)},0\n`).join("");
  return [...paths.map((path): [string, string] => [path, ""]), [`${name}-1.0.dist-info/RECORD`, record]];
}

const stubsOf = (name: string, count: number): string[] => numbered(count, (index) => `${name}/part${index}.pyi`);

export const longRecord = (modules: number): Layout => Object.fromEntries(installed("big", stubsOf("big", modules)));

/** None bears its package's name, so only the records tell. */
export const manyDistributions = (count: number): Layout =>
  Object.fromEntries(numbered(count, (index) => installed(`project${index}`, stubsOf(`package${index}`, 10))).flat());

/** Each line adds a module, and a portion of one namespace package. */
export const manyPthLines = (count: number): Layout => ({
  "projects.pth": manyLines(count, (index) => `project-${index}`),
  ...Object.fromEntries(numbered(count, (index) => [`project-${index}/module${index}.pyi`, ""])),
  ...Object.fromEntries(numbered(count, (index) => [`project-${index}/shared/module${index}.pyi`, ""])),
});

export const blankMarker = (lines: number): Layout => ({
  "generated-stubs/__init__.pyi": "",
  "generated-stubs/py.typed": "\n".repeat(lines),
  "generated/__init__.pyi": "",
});

const typedSource = (text: string): Layout => ({ "generated/py.typed": "", "generated/__init__.py": text });

export const rebindings = (count: number): Layout =>
  typedSource(`class Thing: ...\n${manyLines(count, (index) => `current = Thing\nalias${index} = current`)}`);

/** A function whose last line reads `s`, after so many copies of some lines. */
const longFunction = (count: number, lines: (index: number) => string): Layout =>
  typedSource(`def run(s: str | None, n: int):\n    s = s or ""\n${manyLines(count, lines)}\n    s\n`);

export const reassignments = (count: number): Layout => longFunction(count, () => `    s = s.replace("a", "b")`);

export const branches = (count: number): Layout =>
  longFunction(
    count,
    (index) => `    if n == ${index}: s = None\n    elif s is None: s = "a"\n    else: s = s.strip()`,
  );

export const loops = (count: number): Layout =>
  longFunction(count, (index) => `    while n > ${index}:\n        if s: s = s.strip()`);

export const conditionalOverloads = (count: number): Layout =>
  typedSource(
    `from typing import overload\n${manyLines(count, (index) => `if unknown:\n    @overload\n    def run(a${index}): ...`)}`,
  );

export const growingDunderAll = (count: number): Layout =>
  typedSource(`__all__ = []\n${manyLines(count, (index) => `name${index} = 1\n__all__ = __all__ + ["name${index}"]`)}`);

export const longDocstring = (lines: number): Layout =>
  typedSource(
    `def run():\n\t"""Runs.\n${manyLines(lines, (index) => `\t\trow ${index}\tof a table with tabs`)}\t"""\n`,
  );

const docstringOf = (...paragraphs: string[]): Layout => ({ "docstring.txt": paragraphs.join("\n\n") });

export const listAndTable = (rows: number): Layout =>
  docstringOf(
    "Summary.",
    "#. An *item* about :class:`~a.B`.\n".repeat(rows),
    `===== ====\n${"``a`` text\n".repeat(rows)}===== ====`,
  );

export const unclosedMarkup = (title: string, count: number): Layout =>
  docstringOf(title, ...["`", " `a", " *a", "[", "[a](", "|a "].map((piece) => piece.repeat(count)));

export const nestedMarkup = (depth: number): Layout =>
  docstringOf("Summary.", ...["- ", "1. ", ".. note:: "].map((opener) => `${opener.repeat(depth)}text`));
