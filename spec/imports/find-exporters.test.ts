import { Resolver } from "stubshed";
import { expect, test, vi } from "vitest";
import { scanLogicalLines } from "../../lib/syntax/lines/logical-lines.js";
import { contextWith, memoryWith, resolverWith, stdlib } from "../support/contexts.js";

// Every file is split into logical lines before any of it is parsed.
vi.mock("../../lib/syntax/lines/logical-lines.js", { spy: true });

const library = stdlib();

test.each([
  ["Path", "pathlib"],
  ["OrderedDict", "collections"],
  ["dataclass", "dataclasses"],
  ["Iterable", "collections.abc"],
  ["Any", "typing"],
  ["ThreadPoolExecutor", "concurrent.futures"],
  ["JSONDecodeError", "json"],
  ["StringIO", "io"],
  ["datetime", "datetime"],
  ["TestCase", "unittest"],
  ["ElementTree", "xml.etree"],
])("%s is imported from %s, first of all", (name, module) => {
  expect(library.findExporters(name)[0]).toBe(module);
});

test("only this version and platform count", () => {
  expect(library.findExporters("batched")).toContain("itertools");
  expect(stdlib("3.11").findExporters("batched")).not.toContain("itertools");
  expect(stdlib("3.13", "win32").findExporters("forkpty")).toEqual([]);
});

test("the order is: own code, the standard library, packages, tests, and stubs of what is not installed", () => {
  const text = "def safe_load(): ...\ndef dedent(): ...";
  const resolver = resolverWith({ "mine.py": text, "tests/test_mine.py": text, "../site/kiln.pyi": text });
  expect(resolver.findExporters("dedent").slice(0, 4)).toEqual(["mine", "textwrap", "kiln", "tests.test_mine"]);
  expect(resolver.findExporters("safe_load").slice(0, 4)).toEqual(["mine", "kiln", "tests.test_mine", "yaml"]);
});

test("a `test` module that holds no tests is part of its package's API", () => {
  const text = "def dedent(): ...";
  const resolver = resolverWith({
    "kiln/test.py": text,
    "kiln/fire_test.py": text,
    "test/a.py": text,
    "test/test_a.py": "",
  });
  expect(resolver.findExporters("dedent").slice(0, 4)).toEqual(["kiln.test", "textwrap", "kiln.fire_test", "test.a"]);
});

test("a package comes before its modules, and a private module only if there is no other", () => {
  const resolver = resolverWith({
    "kiln/__init__.pyi": "from .pots import *\nfrom ._core import Cone as Cone",
    "kiln/pots.pyi": "class Crock: ...",
    "kiln/_core.pyi": "class Cone: ...\nclass Damper: ...",
    "user.pyi": "from kiln import Crock\n# Damper",
  });
  expect(["Crock", "Cone", "Damper", "pots", "a.b", ""].map((name) => resolver.findExporters(name))).toEqual([
    ["kiln", "kiln.pots"],
    ["kiln"],
    ["kiln._core"],
    ["kiln"],
    [],
    [],
  ]);
});

test("a file that cannot hold the name is not parsed, and a broken one spoils nothing", () => {
  const resolver = resolverWith({
    "has.py": "class Crock: ...",
    "lacks.py": "class Crockery: ...",
    "broken.py": "Crock = (",
  });
  vi.mocked(scanLogicalLines).mockClear();
  expect(resolver.findExporters("Crock")).toEqual(["has"]);
  expect(
    vi
      .mocked(scanLogicalLines)
      .mock.calls.map(([{ path }]) => path)
      .sort(),
  ).toEqual(["/src/broken.py", "/src/has.py"]);
});

test("edited and new files count after invalidate", () => {
  const fileSystem = memoryWith({ "site/a.pyi": "" });
  const resolver = new Resolver(contextWith({}, { fileSystem }));
  expect(resolver.findExporters("Crock")).toEqual([]);
  for (const [path, expected] of [
    ["/site/a.pyi", ["a"]],
    ["/site/b.pyi", ["a", "b"]],
  ] as const) {
    fileSystem.writeFile(path, "class Crock: ...");
    resolver.context.invalidate(path);
    expect(resolver.findExporters("Crock")).toEqual(expected);
  }
});

test.each([
  ["abspath", "os.path"],
  ["exists", "os.path"],
  ["fromstring", "xml.etree.ElementTree"],
  ["NAME", "token"],
])("of the modules that pass %s on by a star, %s comes first", (name, module) => {
  expect(stdlib().findExporters(name)[0]).toBe(module);
});
