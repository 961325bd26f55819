import { getStubNames, LimitError, parseStub, walk } from "stubshed";
import { describe, expect, test } from "vitest";
import { type Files, label, resolverWith } from "../support/contexts.js";

const inScope = (source: string, scope: string, reference: string): string | undefined =>
  label(resolverWith({ "kiln.py": source }).resolveInScope(`kiln.${scope}`, reference));

describe("a function's scope", () => {
  test.each([
    ["def f(*a, **k): ...", "f", "k", "kiln:f.<locals>.k"],
    ["def f():\n  try: pass\n  except OSError as e: pass", "f", "e", "kiln:f.<locals>.e"],
    ["def f():\n  try:\n    pass\n  except OSError as e:\n    pass", "f", "e", "kiln:f.<locals>.e"],
    ["def f():\n  raise E\n  len = 1", "f", "len", "kiln:f.<locals>.len"],
    ["def f():\n  return (n := 1)", "f", "n", "kiln:f.<locals>.n"],
    ["def f():\n  [len for len in ()]", "f", "len", "builtins:len"],
    ["x = 1\ndef f():\n  global x\n  x = 2", "f", "x", "kiln:x"],
    ["def f(x):\n  def g():\n    nonlocal x\n    x = 2", "f.g", "x", "kiln:f.<locals>.x"],
    ["def f(x):\n  def g(y): ...", "f.<locals>.g", "y", "kiln:f.<locals>.g.<locals>.y"],
    ["def f(x):\n  class C:\n    def m(self): ...", "f.C.m", "x", "kiln:f.<locals>.x"],
    ["def f():\n  import xml.dom", "f", "xml.dom.Node", "xml.dom:Node"],
    [
      "import sys\ndef f():\n  if sys.platform == 'win32':\n    import nt as o\n  else:\n    import posix as o",
      "f",
      "o",
      "module:posix",
    ],
    ["def f(p: str): ...", "f", "p.upper", "builtins:str.upper"],
    ["class C:\n  n = 1\n  def m(self): ...", "C.m", "self.n", "kiln:C.n"],
    ["class C:\n  n = 1\n  def m(self): ...", "C.m", "n", "kiln:C.n"],
    ["from datetime import date\ndef f(date: date): ...", "f", "date", "datetime:date"],
    ["def f(x):\n  y = = 1\n  z = 2", "f", "z", "kiln:f.<locals>.z"],
  ])("%j in %s: %s", (source, scope, reference, expected) => expect(inScope(source, scope, reference)).toBe(expected));

  test("a node of the signature means the type, and one of the body the parameter", () => {
    const source = "from datetime import date\ndef f(date: date):\n  return date";
    const nodes = [...walk(parseStub(source))]
      .filter((node) => node.kind === "Name")
      .sort((a, b) => a.lineno - b.lineno);
    const resolver = resolverWith({ "kiln.py": source });
    expect(nodes.map((node) => label(resolver.resolveInScope("kiln.f", node)))).toEqual([
      "datetime:date",
      "kiln:f.<locals>.date",
    ]);
  });

  test("a local's first assignment is its definition", () => {
    const resolver = resolverWith({ "kiln.py": "def f(\n  a,\n):\n  b = 1\n  a = b = 2" });
    expect(["a", "b"].map((name) => resolver.resolveInScope("kiln.f", name))).toMatchObject([{ line: 2 }, { line: 4 }]);
  });
});

test.each([
  [
    'match sys.platform:\n  case "linux" if sys.version_info < (3, 9): a = 1\n  case "linux" as p: b = 1\n  case _: c = 1',
    ["p", "b"],
  ],
  ["match sys.version_info[:2]:\n  case (3, 12): a = 1\n  case (3, 13): b = 1", ["b"]],
  ['match sys.platform, sys.version_info.major:\n  case "win32", _: a = 1\n  case _, 3: b = 1', ["b"]],
  ["match sys.argv:\n  case []: a = 1\n  case list(): b = 1", ["a", "b"]],
  ["while 1:\n  a = 1\nelse:\n  b = 1", ["a"]],
  ["while sys.argv:\n  a = 1\nelse:\n  b = 1", ["a", "b"]],
])("%j binds %j", (source, names) => {
  const { context } = resolverWith({ "kiln.py": `import sys\n${source}` });
  expect([...(getStubNames("kiln", context)?.keys() ?? [])].slice(1)).toEqual(names);
});

test.each([
  ["weft = None", "from loom.weft import Thread", "module:loom.weft"],
  ["weft = None\nimport loom.weft", "import loom.weft", "module:loom.weft"],
  ["import loom.weft\nweft = None", "import loom.weft", "loom:weft"],
  ["from ._all import weft", "import loom.weft", "loom.weft:weft"],
  ["weft = None", "import loom", "loom:weft"],
])("with %j in a package, after %j its name is %s", (init, loading, expected) => {
  const resolver = resolverWith({
    "loom/__init__.py": init,
    "loom/_all.py": "from .weft import weft",
    "loom/weft.py": "def weft(): ...",
    "kiln.py": `${loading}\nfrom loom import weft`,
  });
  expect(label(resolver.getName("kiln", "weft"))).toBe(expected);
});

test("an assigned __getattr__ keeps its function's limits, and None is none", () => {
  const resolver = resolverWith({
    "kiln.py": "from typing import Literal\ndef _get(name: Literal['old']): ...\n__getattr__ = _get",
    "loom.py": "__getattr__ = None",
  });
  expect(["kiln.old", "kiln.other", "loom.old"].map((name) => label(resolver.getFullyQualifiedName(name)))).toEqual([
    ...["kiln:__getattr__", undefined, undefined],
  ]);
});

test("__builtins__.pyi comes before the builtins, for the project's code alone", () => {
  const resolver = resolverWith({
    "__builtins__.pyi": "import os\ndef _(text: str) -> str: ...\nlen: int",
    "kiln.py": "",
  });
  const meanings = (module: string) => ["_", "len", "os"].map((name) => label(resolver.resolveInScope(module, name)));
  expect(meanings("kiln")).toEqual(["__builtins__:_", "__builtins__:len", undefined]);
  expect(meanings("keyword")).toEqual([undefined, "builtins:len", undefined]);
});

test("too many copies of a large module are a LimitError that spares other modules", () => {
  const modules = Array.from({ length: 60 }, (_, index) => `m${index}`);
  const files: Files = {
    "base.pyi": Array.from({ length: 20_000 }, (_, index) => `n${index}: int`).join("\n"),
    "small.pyi": "from keyword import *",
    ...Object.fromEntries(modules.map((name) => [`${name}.pyi`, "from base import *"])),
  };
  const resolver = resolverWith(files);
  expect(() => modules.forEach((module) => resolver.getName(module, "n1"))).toThrow(LimitError);
  expect(
    ["m0.n1", "small.iskeyword", "os.path.join"].map((name) => label(resolver.getFullyQualifiedName(name))),
  ).toEqual([...["base:n1", "keyword:iskeyword", "posixpath:join"]]);
});
