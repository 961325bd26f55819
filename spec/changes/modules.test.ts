import { format } from "node:util";
import { ConfigError, diffApi, findBreakingChanges, InvalidStubError, SearchContext } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, type Files, stdlib, warningLog } from "../support/contexts.js";
import { breaks, brief, releaseOf } from "./releases.js";

const init = "__init__.py";
const fire = "def fire(): ...\n";

// prettier-ignore
test.each<[why: string, before: Files, after: Files, ...findings: string[]]>([
  ["a moved class is the same class",
    { [init]: "from ._a import Pot, Jar\ndef f(p: Pot) -> list[Pot]: ...\ndef g(p: Pot): ...", "_a.py": "class Pot: ...\nclass Jar(Pot): ..." },
    { [init]: "from ._b import _P as Pot, Jar\ndef f(p: Pot) -> list[Pot]: ...\ndef g(p: Jar): ...", "_a.py": "class Pot: ...", "_b.py": "class _P: ...\nclass Jar(_P): ..." },
    "parameterTypeNarrowed g p"],
  ["a change is told under each public name",
    { [init]: "from .a import f", "a.py": "def f(x): ..." }, { [init]: "from .a import f", "a.py": "def f(): ..." },
    "parameterRemoved a.f x", "parameterRemoved f x"],
  ["a function moved, and can still be imported",
    { [init]: "", "a.py": fire }, { [init]: "", "a.py": "from .b import fire", "b.py": fire }],
  ["a stub no longer exports it",
    { "__init__.pyi": "from ._a import fire as fire", "_a.pyi": fire }, { "__init__.pyi": "from ._a import fire", "_a.pyi": fire }, "removed fire"],
  ["a new __all__ leaves it out", { [init]: fire }, { [init]: `__all__ = []\n${fire}` }, "removed fire"],
  ["__all__ lists what is gone", { [init]: `__all__ = ['fire']\n${fire}` }, { [init]: "__all__ = ['fire']" }, "removed fire"],
  ["the import leads nowhere", { [init]: "from ._a import fire", "_a.py": fire }, { [init]: "from ._a import fire" }, "removed fire"],
  ["it moved to compiled code", { [init]: fire }, { [init]: "from ._speedups import fire" }],
  ["it may come by a new star", { [init]: fire }, { [init]: "from ._speedups import *" }],
  ["the star was there before", { [init]: `from ._speedups import *\n${fire}` }, { [init]: "from ._speedups import *" }, "removed fire"],
  ["a shim answers for it", { [init]: fire }, { [init]: "def __getattr__(name): ..." }],
  ["an old shim knows other names", { [init]: `${fire}def __getattr__(name): ...` }, { [init]: "def __getattr__(name): ..." }, "removed fire"],
  ["a removed package is one finding",
    { [init]: "from . import a", "a/__init__.py": fire, "a/b/c.py": fire }, { [init]: "", "a/notes.txt": "" }, "removed a"],
  ["a module became a package", { [init]: "from . import a", "a.py": fire }, { [init]: "", "a/__init__.py": "from ._b import fire", "a/_b.py": fire }],
  ["tests are no API, but tools for them are",
    { [init]: "", "tests/a.py": fire, "a/test/test_b.py": fire, "a/__init__.py": "", "conftest.py": fire, "__main__.py": fire, "_b/c.py": fire, "test.py": fire, "testing.py": fire },
    { [init]: "", "a/__init__.py": "" }, "removed test", "removed testing"],
  ["a private module under a public name",
    { [init]: "from . import _a as a", "_a.py": `__all__ = ['fire', 'me']\nfrom . import _a as me\n${fire}` },
    { [init]: "from . import _a as a", "_a.py": "__all__ = ['me']\nfrom . import _a as me" }, "removed a.fire"],
  ["stars in a circle",
    { [init]: "from ._a import *", "_a.py": `from . import *\n${fire}` }, { [init]: "from ._a import *", "_a.py": "from . import *" }, "removed fire"],
  ["a type variable counts only if it is offered",
    { [init]: "from typing import TypeVar\nT = TypeVar('T')", "a.py": "from typing import TypeVar\n__all__ = ['T']\nT = TypeVar('T')" },
    { [init]: "", "a.py": "" }, "removed a.T"],
  ["a type variable that is re-exported counts",
    { [init]: "from ._a import T", "_a.py": "from typing import TypeVar\nT = TypeVar('T')" }, { [init]: "", "_a.py": "" }, "removed T"],
  ["a base in a private module may be dropped",
    { [init]: "from . import _a\nclass A(_a.P): ...", "_a.py": "class P: ..." }, { [init]: "class A: ...", "_a.py": "class P: ..." }],
  ["a base in a private module does not tell for its subclasses",
    { [init]: "from . import _a\nclass A(_a.P): ...", "_a.py": "class P:\n  x = 1" }, { [init]: "from . import _a\nclass A(_a.P): ...", "_a.py": "class P: ..." }, "removed A.x"],
  ["an old shim has the name", { [init]: `${fire}def __getattr__(name): ...` }, { [init]: 'def __getattr__(name): return name == "fire"' }],
  ["a star leads to compiled code", { [init]: fire }, { [init]: "from ._a import *", "_a.py": "from ._speedups import fire" }],
  ["a star leads to a module that lacks it", { [init]: fire }, { [init]: "from ._a import *", "_a.py": "" }, "removed fire"],
  ["a plain import is no star", { [init]: fire }, { [init]: "from ._speedups import cool" }, "removed fire"],
  ["it is imported under another name, which is gone", { [init]: fire }, { [init]: "from ._a import burn as fire", "_a.py": "" }, "removed fire"],
  ["a submodule that __all__ leaves out can still be imported",
    { [init]: "__all__ = ['a']\nfrom . import a", "a.py": "" }, { [init]: "__all__ = []\nfrom . import a", "a.py": "" }],
  ["a public name leads to another module",
    { [init]: "__all__ = ['m']\nfrom . import a as m", "a.py": fire, "b.py": "" }, { [init]: "__all__ = ['m']\nfrom . import b as m", "a.py": fire, "b.py": "" }, "removed m.fire"],
  ["a module of another package is not entered", { [init]: "__all__ = ['m']\nimport json as m" }, { [init]: "__all__ = ['m']\nimport pickle as m" }],
  ["a public module below a private one is private", { [init]: "", "_a/__init__.py": "", "_a/b.py": fire }, { [init]: "" }],
])("%s", (_, before, after, ...findings) => {
  expect(breaks(before, after)).toEqual(findings);
});

const whole = {
  [init]: "from ._core import fire\nfrom ._middle import *\nfrom ._base import _Base\nclass Oven(_Base): ...",
  "_core.py": fire,
  "_middle.py": "from ._star import *",
  "_star.py": "def cool(): ...",
  "_base.py": "class _Base:\n  def heat(self): ...",
  "wheel.py": "def spin(): ...",
  "glaze.py": "def dip(): ...",
};

const brokenFiles = [init, "_core.py", "_star.py", "_base.py", "wheel.py"].flatMap((file) =>
  ["def broken(:", "deff broken(): ...", "class _Base:\n  deff heat(self): ..."].map((text) => ({ file, text })),
);

test.each(brokenFiles)("$file with $text is a warning, and its names are not removed", ({ file, text }) => {
  for (const tolerant of [false, true]) {
    const { warnings, onWarning } = warningLog();
    const after = { ...whole, [file]: text, "glaze.py": "" };
    expect(breaks(whole, after, { onWarning, tolerant })).toEqual(["removed glaze.dip"]);
    expect(warnings.map(({ code, message, path }) => `${code} ${path} ${message}`).join("\n")).toMatch(
      new RegExp(`syntax-error .*/kiln/${file}`),
    );
  }
});

test("a broken file in the old release is a warning too", () => {
  const { warnings, onWarning } = warningLog();
  const before = { [init]: "", "a.py": `${fire}x = = 1`, "b.py": "(", "c.py": fire };
  expect(breaks(before, { [init]: "", "a.py": "", "b.py": "", "c.py": "" }, { onWarning })).toEqual(["removed c.fire"]);
  expect(warnings.map(({ path }) => path)).toEqual(["/src/kiln/a.py", "/src/kiln/b.py"]);
  expect(() => breaks(before, before, { raiseOnWarnings: true })).toThrow(InvalidStubError);
});

test("a module that neither side has is an error, and one that only one has is not", () => {
  const [kiln, none] = [releaseOf(fire), releaseOf({ "notes.txt": "" })];
  expect(() => findBreakingChanges("klin", kiln, kiln)).toThrow(ConfigError);
  expect(() => findBreakingChanges("kiln", none, none)).toThrow(/Neither release has a module "kiln"/);
  expect(findBreakingChanges("kiln", none, kiln)).toEqual([]);
  expect(findBreakingChanges("kiln", kiln, none).map(brief)).toEqual(["removed kiln"]);
});

test("a finding is plain data, placed in the new release unless it is a removal", () => {
  const before = releaseOf({ [init]: `def cool(rate: float): ...\n${fire}` });
  const after = releaseOf({ [init]: "from ._core import cool", "_core.py": "\n\ndef cool(rate: int):\n  pass" });
  expect(findBreakingChanges("kiln", before, after)).toStrictEqual([
    {
      name: "kiln.cool",
      reason: "parameterTypeNarrowed",
      parameter: "rate",
      message: "The parameter rate took float, and now takes int.",
      location: { path: "/src/kiln/_core.py", line: 3, endLine: 4 },
    },
    {
      name: "kiln.fire",
      reason: "removed",
      message: "The function was removed.",
      location: { path: "/src/kiln/__init__.py", line: 2, endLine: 2 },
    },
  ]);
});

const python = stdlib().context;

test.each([
  ["3.11", "3.12", "distutils"],
  ["3.11", "3.12", "imp"],
  ["3.11", "3.12", "configparser.SafeConfigParser"],
  ["3.11", "3.12", "imaplib.IMAP4_SSL.keyfile"],
  ["3.11", "3.12", "ssl.wrap_socket"],
  ["3.11", "3.12", "unittest.TestCase.assertEquals"],
  ["3.12", "3.13", "cgi"],
  ["3.12", "3.13", "lib2to3"],
  ["3.12", "3.13", "locale.resetlocale"],
  ["3.12", "3.13", "tkinter.tix"],
])("from Python %s to %s, %s is removed", (from, to, name) => {
  const findings = findBreakingChanges(
    name.split(".")[0],
    python.with({ version: from }),
    python.with({ version: to }),
  );
  expect(findings.map(brief)).toContain(`removed ${name}`);
});

test.each(["builtins", "typing", "collections", "functools", "subprocess"])("%s breaks nothing of itself", (module) => {
  const copy = new SearchContext({ version: "3.13", platform: "linux", searchPath: [] });
  expect(findBreakingChanges(module, python, copy)).toEqual([]);
});

test("two folders that both lack the package are an error, although it is installed", () => {
  const context = contextWith({ "site/kiln.pyi": fire, "old/notes.txt": "", "new/notes.txt": "" });
  const [before, after] = ["/old", "/new"].map((root) => context.with({ sourceRoots: [root] }));
  expect(() => findBreakingChanges("kiln", before, after)).toThrow("Both releases find kiln at /site/kiln.pyi");
  expect(findBreakingChanges("kiln", before, after.with({ version: "3.10" }))).toEqual([]);
});

test("stubs for a backport do not keep a module in a diff", () => {
  const changes = diffApi("distutils", stdlib("3.11").context.with({ thirdPartyStubs: true }), {
    version: "3.12",
    searchPath: [],
  });
  expect(changes.map(({ change, name }) => `${change} ${name}`)).toEqual(["removed distutils"]);
  expect(format("%s", changes[0])).toContain("removed distutils");
});
