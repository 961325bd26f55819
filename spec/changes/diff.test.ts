import { inspect } from "node:util";
import { diffApi, type DiffOptions } from "stubshed";
import { expect, test } from "vitest";
import { type Files, resolverWith } from "../support/contexts.js";
import { releaseOf } from "./releases.js";

const imports = "import abc, dataclasses, typing, warnings\n";
const stub = (text: string) => resolverWith({ "kiln.pyi": imports + text }).context;
const printed = (before: string, after: string): string[] =>
  diffApi("kiln", stub(before), stub(after)).map((change) => inspect(change));
const A = (...lines: string[]): string => `class A:${lines.map((line) => `\n  ${line}`).join("")}\n`;

test.each([
  [["@staticmethod", "def m(self): ..."], "@staticmethod def m(self)"],
  [["@classmethod", "def m(self): ..."], "@classmethod def m(self)"],
  [["@abc.abstractmethod", "def m(self): ..."], "@abstractmethod def m(self)"],
  [["@classmethod", "@abc.abstractmethod", "def m(self): ..."], "@classmethod @abstractmethod def m(self)"],
])("the decorators of %j are part of the declaration", (lines, after) => {
  expect(diffApi("kiln", stub(A("def m(self): ...")), stub(A(...lines)))).toEqual([
    { name: "kiln.A.m", change: "changed", before: "def m(self)", after },
  ]);
});

test("a property that gains a setter has changed", () => {
  const getter = ["@property", "def x(self) -> int: ..."];
  const [change] = diffApi("kiln", stub(A(...getter)), stub(A(...getter, "@x.setter", "def x(self, v: int): ...")));
  expect(change.before).toMatch(/^@property [^(]/);
  expect(change.after).toMatch(/^@property \(settable\) /);
});

const overloads = (...messages: (string | null)[]): string =>
  messages
    .map(
      (message, at) => `@typing.overload\n${message ? `@warnings.deprecated("${message}")\n` : ""}def f(a${at}): ...\n`,
    )
    .join("");
const deprecated = (message: string): string => `@warnings.deprecated("${message}")\ndef f(): ...`;

test("a declaration has a line for each overload", () => {
  expect(diffApi("kiln", stub(""), stub(overloads(null, null)))[0].after).toBe("def f(a0)\ndef f(a1)");
});

// prettier-ignore
test.each<[why: string, before: string, after: string, ...changes: string[]]>([
  ["an addition", "", "x: int", "added kiln.x\n  + x: int"],
  ["a removal", "x: int", "", "removed kiln.x\n  - x: int"],
  ["a change", "x: int", "x: str", "changed kiln.x\n  - x: int\n  + x: str"],
  ["a module that is exported", "", "import os as os", "added kiln.os\n  + module"],
  ["a new class is one change", "", A("x: int"), "added kiln.A\n  + class A"],
  ["a nested class is entered", A("class N: ..."), A("class N:", "  x: int"), "added kiln.A.N.x\n  + x: int"],
  ["a subclass does not repeat its base", A("...") + "class B(A): ...", A("x: int") + "class B(A): ...", "added kiln.A.x\n  + x: int"],
  ["nor does an alias", A("...") + "B = A", A("x: int") + "B = A", "added kiln.A.x\n  + x: int"],
  ["a class that holds itself ends", "class _P:\n  me = _P\nB = _P", "class _P:\n  me = _P\n  x: int\nB = _P", "added kiln.B.x\n  + x: int"],
  ["what Python writes is not compared", "@dataclasses.dataclass\n" + A("..."), "@dataclasses.dataclass\n" + A("x: int"), "added kiln.A.x\n  + x: int"],
  ["__all__ is no name", "__all__ = ['x']\nx: int", "x: int"],
  ["a deprecation is told once", deprecated("Old."), deprecated("Older.")],
  ["a deprecation was withdrawn", deprecated("Old."), "def f(): ..."],
  ["an overload is deprecated", overloads(null, null), overloads(null, "Old."), "deprecated kiln.f\n  + Old."],
  ["one more overload is", overloads("Old.", null, null), overloads("Old.", "New.", null), "deprecated kiln.f\n  + New."],
  ["one more is, in the same words", overloads("Old.", null, null), overloads("Old.", "Old.", null), "deprecated kiln.f\n  + Old."],
  ["an overload's message was reworded", overloads("Old.", null), overloads("Older.", null)],
])("%s", (_, before, after, ...changes) => {
  expect(printed(before, after)).toEqual(changes);
});

test.each<[DiffOptions | undefined, ...string[]]>([
  [undefined, "added kiln.x"],
  [{ submodules: false, members: "exported" }, "added kiln.x"],
  [{ submodules: true }, "added kiln.a.b", "added kiln.a.b.z", "added kiln.a.y", "added kiln.x"],
  [{ members: "public" }, "added kiln.fire", "added kiln.x"],
])("with the options %j", (options, ...expected) => {
  const before: Files = { "__init__.py": "", "a/__init__.py": "" };
  const after: Files = {
    "__init__.py": "from ._core import fire\nx = 1",
    "_core.py": "def fire(): ...",
    "a/__init__.py": "y = 1",
    "a/b.py": "z = 1",
  };
  const changes = diffApi("kiln", releaseOf(before), releaseOf(after), options);
  expect(changes.map(({ change, name }) => `${change} ${name}`)).toEqual(expected);
});

test("a module that neither side has gives no changes", () => {
  expect(diffApi("absent", stub(""), stub(""), { submodules: true })).toEqual([]);
});
