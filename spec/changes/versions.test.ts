import { diffApi, getAvailability } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, CountingFileSystem, memoryWith, resolverWith, stdlib, warningLog } from "../support/contexts.js";

const { context } = stdlib();

test.each([
  ["itertools.batched", "3.12", null, "added in 3.12"],
  ["cgi", null, "3.12", "until 3.12"],
  ["distutils.cmd.Command", null, "3.11", "until 3.11"],
  ["os.fork", null, null, "not on Windows"],
  ["os.fchmod", null, null, "on Windows only in 3.13, 3.14, 3.15"],
  ["pathlib.Path.walk", "3.12", null, "added in 3.12"],
  ["len", null, null, "every version and platform"],
])("%s is there since %s and until %s", (name, since, until, words) => {
  const availability = getAvailability(name, context);
  expect(availability).toMatchObject({ since, until });
  expect(String(availability)).toBe(words);
});

test("availability is by platform, and of exported names only", () => {
  const all = ["3.10", "3.11", "3.12", "3.13", "3.14", "3.15"];
  expect(getAvailability("os.fork", context)?.platforms).toEqual({ linux: all, darwin: all, win32: [] });
  expect([getAvailability("os.sys", context), getAvailability("os.absent", context)]).toEqual([undefined, undefined]);
});

test("a gap is put into words too", () => {
  const { context } = resolverWith({ "kiln.pyi": "if sys.version_info[:2] != (3, 12):\n  x: int" });
  expect(String(getAvailability("kiln.x", context))).toBe("not in 3.12");
});

test("diffApi tells what changed in a private base class, or behind an alias", () => {
  const release = (field: string) =>
    resolverWith({
      "_impl.pyi": `class B:\n  ${field}: int`,
      "kiln.pyi": "from _impl import B\nclass C(B): ...\nD = B",
    }).context;
  expect(diffApi("kiln", release("a"), release("b")).map(({ name }) => name)).toEqual([
    "kiln.C.a",
    "kiln.C.b",
    "kiln.D.a",
    "kiln.D.b",
  ]);
});

test("the 18 contexts read a file once between them", () => {
  const fileSystem = new CountingFileSystem(
    memoryWith({ "site/kiln.pyi": "import sys\nif sys.version_info >= (3, 14):\n  x: int" }),
  );
  expect(getAvailability("kiln.x", contextWith({}, { fileSystem }))?.since).toBe("3.14");
  expect(fileSystem.calls.filter((call) => call.startsWith("read"))).toHaveLength(1);
});

test("diffApi compares versions and platforms", () => {
  expect(diffApi("itertools", context.with({ version: "3.11" }), context.with({ version: "3.12" }))).toMatchObject([
    { name: "itertools.batched", change: "added" },
  ]);
  expect(diffApi("os", context, context.with({ platform: "win32" }))).toContainEqual(
    expect.objectContaining({ name: "os.fork", change: "removed" }),
  );
  expect(diffApi("tomllib", context.with({ version: "3.10" }), context).slice(0, 2)).toMatchObject([
    { name: "tomllib", change: "added" },
    { name: "tomllib.TOMLDecodeError", change: "added" },
  ]);
  expect(diffApi("builtins", context, context)).toEqual([]);
});

test("diffApi compares two releases of a package", () => {
  const release = (source: string) =>
    resolverWith({ "kiln.pyi": `from warnings import deprecated\n${source}` }).context;
  const before = release(
    "def old() -> None: ...\ndef fire(a: int): ...\n_private: int\nclass A: ...\nclass B(A):\n  def moved(self): ...\n  gone: int",
  );
  const after = release(
    '@deprecated("Use fire.")\ndef old() -> None: ...\ndef fire(a: str): ...\nclass A:\n  def moved(self): ...\nclass B(A): ...',
  );
  expect(diffApi("kiln", before, after)).toEqual([
    { name: "kiln.A.moved", change: "added", after: "def moved(self)" },
    { name: "kiln.B.gone", change: "removed", before: "gone: int" },
    { name: "kiln.fire", change: "changed", before: "def fire(a: int)", after: "def fire(a: str)" },
    { name: "kiln.old", change: "deprecated", after: "Use fire." },
  ]);
});

test.each([
  ["itertools.batched", "strict", "added in 3.13"],
  ["itertools.batched", "n", "added in 3.12"],
  ["pathlib.Path.glob", "case_sensitive", "added in 3.12"],
  ["urllib.request.urlopen", "cafile", "until 3.12"],
  ["subprocess.Popen", "process_group", "added in 3.11"],
  ["print", "*values", "every version and platform"],
  ["random.sample", "counts", "every version and platform"],
  ["itertools.batched", "absent", "undefined"],
  ["os.sep", "strict", "undefined"],
])("the availability of %s with the parameter %s is: %s", (name, parameter, words) => {
  expect(String(getAvailability(name, context, { parameter }))).toBe(words);
});

test("a key of **kwargs: Unpack[...] is a parameter", () => {
  const { context } = resolverWith({
    "kiln.pyi": `import sys
from typing_extensions import TypedDict, Unpack
class _Options(TypedDict):
  if sys.version_info >= (3, 12):
    slow: bool
def fire(**options: Unpack[_Options]) -> None: ...`,
  });
  expect(getAvailability("kiln.fire", context, { parameter: "slow" })?.since).toBe("3.12");
});

test("what a source package imports as its API is available, and what it imports for itself is not", () => {
  const { context } = resolverWith({
    "kiln/__init__.py": "import os\nfrom .api import fire, _tune",
    "kiln/api.py": "def fire(cone): ...\ndef _tune(): ...",
  });
  expect(["kiln.fire", "kiln.os", "kiln._tune"].map((name) => String(getAvailability(name, context)))).toEqual([
    "every version and platform",
    "undefined",
    "undefined",
  ]);
});

test("getAvailability tells each warning once, and not once for each version and platform", () => {
  const { warnings, onWarning } = warningLog();
  const source = "import kiln\nif kiln.hot():\n  x: int\nif kiln.hot():\n  y: int";
  const { context } = resolverWith({ "kiln.pyi": source }, { onWarning, stubPath: ["absent"] });
  getAvailability("kiln.x", context);
  getAvailability("kiln.y", context);
  expect(warnings.map(({ code, line }) => [code, line])).toEqual([
    ["missing-folder", undefined],
    ["unknown-condition", 2],
    ["unknown-condition", 4],
  ]);
});

test("diffApi tells a submodule once, and passes over those that are private, tests or broken", () => {
  const { warnings, onWarning } = warningLog();
  const before = resolverWith({
    "kiln/__init__.py": "from . import glaze",
    "kiln/glaze.py": "def dip(): ...",
    "kiln/wheel.py": "def spin(): ...",
    "kiln/_core.py": "def tune(): ...",
    "kiln/tests/test_fire.py": "def test_fire(): ...",
  }).context;
  const after = resolverWith({ "kiln/__init__.py": "", "kiln/wheel.py": "def spin(:" }, { onWarning }).context;
  expect(diffApi("kiln", before, after, { submodules: true, members: "public" })).toEqual([
    { name: "kiln.glaze", change: "removed" },
    { name: "kiln.glaze.dip", change: "removed", before: "def dip()" },
  ]);
  expect(warnings).toMatchObject([{ code: "syntax-error", path: "/src/kiln/wheel.py" }]);
});

test("a wrong option is an error", () => {
  expect(() => diffApi("os", context, context, { members: "all" as "public" })).toThrow(/"exported" or "public"/);
  expect(() => getAvailability("os.fork", context, { parameter: 1 as unknown as string })).toThrow(/parameter's name/);
});

test.each([
  ["(3, 11) <= sys.version_info < (3, 14)", "added in 3.11; until 3.13"],
  ["sys.version_info < (3, 11) or sys.version_info >= (3, 13)", "not in 3.11, 3.12"],
  ["sys.platform == 'win32'", "not on Linux; not on macOS"],
  ["sys.version_info >= (3, 14) and sys.platform != 'darwin'", "added in 3.14; not on macOS"],
  ["sys.version_info >= (3, 15) or sys.platform != 'linux'", "on Linux only in 3.15"],
])("a name under `if %s` is: %s", (condition, words) => {
  const { context } = resolverWith({ "kiln.pyi": `import sys\nif ${condition}:\n  x: int` });
  expect(String(getAvailability("kiln.x", context))).toBe(words);
});

test.each([
  ["kiln.fire", "**options", true],
  ["kiln.fire", "options", true],
  ["kiln.Oven.heat", "cone", true],
  ["kiln.Oven.heat", "self", false],
  ["kiln.either", "b", true],
])("whether %s has the parameter %s is %s", (name, parameter, expected) => {
  const { context } = resolverWith({
    "kiln.pyi": `from typing import overload
def fire(**options: int) -> None: ...
class Oven:
  def heat(self, cone: int) -> None: ...
@overload
def either(a: int) -> None: ...
@overload
def either(*, b: int) -> None: ...`,
  });
  expect(getAvailability(name, context, { parameter }) !== undefined).toBe(expected);
});
