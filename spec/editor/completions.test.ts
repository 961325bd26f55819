import { Resolver } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, type Files, memoryWith } from "../support/contexts.js";
import { marked } from "./marked.js";

function offered(text: string, files?: Files, name?: string): string[] {
  const { resolver, place } = marked(text, files, name);
  return resolver.completeAt(place).map((completion) => completion.name);
}

/** `expected` is names that are offered, and after a `-` names that are not. */
function offers(text: string, expected: string): void {
  const names = offered(text);
  const seen = expected.split(" ").map((word) => word.replace(/^-/, ""));
  expect(seen.map((name) => (names.includes(name) ? name : `-${name}`)).join(" ")).toBe(expected);
}

describe("completeAt", () => {
  test.each([
    ["def f(a):\n    b = 1\n    «at»", "a b f len"],
    ["def f(a):\n    b = 1\n\n\n    «at»\n\ndef g(c): ...", "a b g -c"],
    ["def f(a):\n    b = 1\n«at»", "f -a -b"],
    ["def f(a):\n    b = 1\n    «at»\n    return b", "a b"],
    ["class Shelf: ...\nx: «at»\ny = 1", "Shelf y"],
    ["class A:\n  class Shelf: ...\n  x: «at»", "Shelf"],
    ["def f(a):\n  x: «at»\n  y = 1", "a y"],
    ["if __name__ == '__main__':\n  args = 1\n  «at»", "args"],
    ["import sys\nif sys.platform == 'win32':\n  import winreg\n  «at»", "winreg"],
    ["import sys\nif sys.platform == 'win32':\n  import winreg\n«at»", "-winreg"],
    ["def f(a):\n\tif a:\n\t\tpass\n\t«at»", "a"],
    ["def f(a):\r\n    b = 1\r\n    «at»\r\n", "a b"],
    ["def f(a):\n    «at»", "a"],
    ["def f(a): «at»", "a"],
    ["def f(a):\n    # why\n    «at»\nx = 1", "a x"],
    ["class A:\n  n = 1\n  def m(self):\n    pass\n  «at»", "n m -self"],
    ["class A:\n  n = 1\n  def m(self):\n    self.x = 1\n    «at»", "self A -n -m -x"],
    ["class A:\n  def m(self):\n    self.x = 1\n  «at»", "m -x"],
    ["def f(a):\n  def g(b):\n    pass\n  «at»", "a g -b"],
    ["def f(a):\n  return «at»", "a"],
    ["def f(a):\n  if a and «at»\n    pass", "a"],
    ["def f(a):\n  for b in «at»", "a"],
    ["def f(a, b=«at»): ...", "len -a"],
    ["def f[T](a: «at»", "T int"],
    ["def f(a) -> «at»", "int -a"],
    ["[«at» for item in z]", "item"],
    ["[it«at» for item in z]", "item iter"],
    ["[1 for item in «at»]", "len -item"],
    ["[1 for item in z if «at»", "item"],
    ["f = lambda item: «at»", "item"],
    ["sorted(z, key=lambda item: «at»)", "item"],
    ["try: pass\nexcept E as error:\n  «at»", "error"],
    ["try: pass\nexcept E as error:\n  pass\n\n\n  «at»", "error"],
    ["try: pass\nexcept E as error: pass\n«at»", "-error"],
    ["def f(v):\n  match v:\n    case [a, b]:\n      «at»", "a b"],
    ["def f():\n  global n\n  n = 1\n«at»", "n"],
    ["name = 1\nf'{«at»}'", "name"],
    ["name = 1\nf'{na«at»", "name"],
    ["class Shelf: ...\nx: 'list[«at»]'", "Shelf"],
    ["class Shelf: ...\ndef f(a: 'Sh«at»", "Shelf"],
    ["def wrap(f): ...\n@«at»\ndef f(): ...", "wrap property"],
    ["def wrap(f): ...\n@wr«at»", "wrap"],
    ["_a = 1\n«at»", "-_a -__name__ -sys -Any -function"],
    ["_a = 1\n_«at»", "_a __name__ -_T"],
    ["import absent\n«at»", "absent"],
    ["fresh«at»", "-fresh"],
    ["größe = 1\n'🔥', grö«at»", "größe"],
    ["value = 1\nva«at»xyz", "value"],
    ["«at»", "len"],
    ["class A[T]: «at»", "T"],
    ["class A[T]:\n  def m[U](self):\n    «at»", "T U"],
    ["class A:\n  n = 1\n  class B: «at»", "-n"],
    ["async def f(a): «at»", "a"],
    ["def f(a): «at»\n  pass", "a"],
    ["async def f(a): «at»\n  pass", "a"],
    ["class A: «at»\n  n = 1", "n"],
    ["class A:\n  def m(self, a):\n    if a:\n      pass\n    else:\n      «at»", "self a -m"],
    ["def f(a): pass\ndef g(b):\n  pass\n«at»", "-a -b"],
    ["def f(a: «at»): ...", "int"],
    ["class A(«at»", "int"],
    ["class A(int, «at»): ...", "str"],
    ["f = lambda item=«at»: 1", "len -item"],
    ["f = lambda item: («at»", "item"],
    ["f = lambda item: g(1, «at»)", "item"],
    ["[1 for a in z for b in «at»]", "a -b"],
    ["x = 1 if 2 «at»", "len"],
    ["x = '#' + «at»", "len"],
    ["x = 1  # why\n«at»", "x"],
    ["x = 1\n«at»# why", "x"],
    ["x = «at»'a'", "len"],
    ["x = f'{a}' + «at»", "len"],
    ["f'{a:{«at»}}'", "len"],
    ["import os; «at»", "len"],
    ["v1 = v2 = 1\nv1«at»", "v1 -v2"],
    ["try: pass\nexcept E as error:\n  le«at»", "len -error"],
  ])("in %j offers the names %s", offers);

  test.each([
    ["'a'.«at»", "upper -len"],
    ["x = [1]\nx[0].«at»", "bit_length"],
    ["(1).«at»", "real"],
    ["1.5.«at»", "hex"],
    ["x = ''\n(x\n  .strip()\n  .«at»\n)", "upper"],
    ["x = ''\nx. «at»", "upper"],
    ["x = ''\nx.«at»\nx = 1", "upper -real"],
    ["x = ''\nif x.«at»:\n  pass", "upper"],
    ["x = ''\nif x.«at»\n  pass", "upper"],
    ["x = ''\nprint(x.«at», 1)", "upper"],
    ["x = ''\ny = x.«at» if x else 1", "upper"],
    ["x = ''\nx.is«at»", "isdigit -upper"],
    ["x = ''\nx.in«at»", "index -upper"],
    ["import os\nos.path.is«at»(", "isdir"],
    ["x = ''\nf'{x.«at»}'", "upper"],
    ["x = ''\nf'{x.«at»", "upper"],
    ["x = ''\n{'a': x.«at»", "upper"],
    ["x = ''\n{x.«at»: 1}", "upper"],
    ["x = ''\nwith x.«at» as y: pass", "upper"],
    ["x = ''\ndel x.«at»", "upper"],
    ["x = ''\nx.«at» = 1", "upper"],
    ["x = ''\nif a: pass\nelif x.«at»", "upper"],
    ["import os\ntry: os.«at»\nexcept E: pass", "sep"],
    ["import os\ntry: pass\nexcept os.«at»", "error"],
    ["import os\nmatch v:\n  case os.«at»", "sep"],
    ["import os\nmatch os.«at»", "sep"],
    ["import abc\nclass A(abc.«at»", "ABC"],
    ["import abc\nclass A:\n  @abc.«at»\n  def m(self): ...", "abstractmethod"],
    ["import abc\nclass A:\n  @abc.«at»", "abstractmethod"],
    ["import kiln\ndef f(a: kiln.«at»", "Pot"],
    ["import kiln\ndef f(a: 'kiln.«at»'): ...", "Pot"],
    ["[w.«at» for w in ['a']]", "upper"],
    ["sorted(['a'], key=lambda w: w.«at»", "upper"],
    ["def f(a: str | None):\n  a.«at»", "upper"],
    ["class A:\n  def m(self):\n    self.x = 1\n    self.«at»\n  def n(self):\n    self.y = 1", "x y m n"],
    ["class A:\n  def m(self): ...\nclass B(A):\n  def n(self):\n    super().«at»", "m -n"],
    ["import enum\nclass C(enum.Enum):\n  RED = 1\nC.«at»", "RED"],
    ["class M(type):\n  def make(cls): ...\nclass C(metaclass=M): ...\nC.«at»", "make"],
    ["import os\nos.«at»", "path getcwd -sys"],
    ["import urllib.parse\nurllib.«at»", "parse -request"],
    ["try: pass\nexcept OSError as e:\n  e.«at»", "errno"],
    ["class A:\n  n = _p = 1\nA.«at»", "n -_p -mro"],
    ["class A:\n  n = _p = 1\nA()._«at»", "_p __class__ -n"],
    ["class M(type):\n  def make(cls): ...\nclass C(metaclass=M): ...\nC().«at»", "-make"],
    ["class A:\n  def m(self): ...\nclass B(A):\n  @classmethod\n  def n(cls):\n    super().«at»", "m -n"],
    ["def f(a: int | str):\n  a.«at»", "real upper"],
    ["x = ''\nx.«at».real", "upper -real"],
    ["x = ''\nx.upper().count('').«at»", "real -upper"],
    ["def f():\n  import urllib.parse\n  urllib.«at»", "parse -request"],
    ["import json\njson.«at»", "loads -tool"],
  ])("in %j offers the members %s", offers);

  test.each([
    ["import «at»", "os kiln -len -_thread"],
    ["import os, js«at»", "json"],
    ["import xml.«at»", "dom -os"],
    ["import xml.dom.mini«at»", "minidom"],
    ["from «at»", "os kiln"],
    ["from as«at»", "asyncio ast"],
    ["from xml.«at» import x", "dom"],
    ["from kiln import «at»", "Pot fire -len"],
    ["from kiln import Pot as P, «at»", "fire"],
    ["from kiln import (\n  Pot,\n  «at»\n)", "fire"],
    ["from kiln import (\n  Pot,\n  «at»", "fire"],
    ["from xml import «at»", "dom"],
    ["from operator import is«at»", "is_not"],
    ["if a: import js«at»", "json"],
    ["def f():\n  from kiln import f«at»\n  return 1", "fire"],
    ["def f(a):\n  yield from «at»", "a -os"],
    ["def f(a):\n  raise E from «at»", "a -os"],
    ["x = 1; import js«at»", "json"],
    ["import os.path, xml.«at»", "dom -os"],
    ["from xml . «at»", "dom"],
    ["from xml.dom \\\n  import «at»", "minidom Node"],
    ["from «at» import x", "os kiln"],
    ["import _th«at»", "_thread"],
  ])("in %j offers %s to import", offers);

  test.each([
    ["fire(«at»", "hours slow len -cone"],
    ["fire(1, 2, «at»", "slow -hours"],
    ["fire(1, «at», slow=True)", "hours -slow"],
    ["fire(1, s«at»low=True)", "slow"],
    ["fire(1,\n     «at»\n)", "hours"],
    ["fire(1, hours=«at»", "len -slow"],
    ["fire(1, [«at»", "len -slow"],
    ["fire(1, («at»", "len -slow"],
    ["fire(1, [a, «at»", "len -slow"],
    ["Pot(«at»", "clay size -self"],
    ["stack(«at»", "-pots -labels"],
    ["open('f', en«at»", "encoding enumerate"],
    ["def f(class_, is_hot): ...\nf(1, is«at»", "is_hot"],
    ["fire(*a, «at»", "hours slow"],
    ["fire(**a, «at»", "hours slow"],
    ["fire(1, sl«at»", "slow -hours"],
    ["fire(1, 2, 3, «at»", "len -slow"],
    ["fire(1, absent=1, «at»", "len -slow"],
    ["fire(1, «at», 2)", "hours"],
    ["fire(1, a + «at»", "len -slow"],
    ["absent(«at»", "len"],
    ["from typing import *\nclass O(TypedDict):\n  heat: int\ndef f(**k: Unpack[O]): ...\nf(«at»", "heat -k"],
    ["class B[T]:\n  def m(self: 'B[int]', heat): ...\nB[str]().m(«at»", "-heat"],
  ])("in %j offers the keywords %s", (text, expected) => offers(`from kiln import *\n${text}`, expected));

  test.each([
    "# «at»",
    "x = 1  # x.«at»",
    "print(1,  # «at»\n  2)",
    "'a «at»'",
    "x = 'a «at»",
    "'''\na «at»\n'''",
    "def f():\n  '''Doc «at»",
    "lambda «at»",
    "f'{x:«at»}'",
    "f'{x!«at»}'",
    "1«at»",
    "1.«at»",
    "def «at»",
    "def f(a, «at»",
    "class A«at»",
    "lambda a, «at»: 1",
    "import os as «at»",
    "from os «at»",
    "from absent import «at»",
    "absent.«at»",
    "f'a«at»'",
    "f'«at»'",
    "f'{x}«at»'",
    "f'{x}«at» a'",
    "f'{x} «at» {y}'",
    "def f(«at»",
    "def f(*«at»",
    "def f(**«at»",
    "def f(a, b«at»): ...",
    "lambda *«at»: 1",
    "with a as «at»",
    "import os «at»",
    "from os import sep «at»",
    "import absent.«at»",
  ])("offers nothing in %j", (text) => {
    expect(offered(text)).toEqual([]);
  });
});

test("relative imports are completed from the file's package", () => {
  const files = { "shop/__init__.py": "", "shop/till.py": "total = 0", "shop/back/__init__.py": "" };
  const inPackage = (text: string): string[] => offered(text, files, "shop/back/app.py");
  expect(inPackage("from ..«at»")).toEqual(["back", "till"]);
  expect(inPackage("from .. import t«at»")).toEqual(["till"]);
  expect(inPackage("from ..till import «at»")).toEqual(["total"]);
  expect(inPackage("from ....«at»")).toEqual([]);
});

test("keywords come first, then the names from the innermost scope outwards", () => {
  expect(offered("import kiln\nslab = 1\ndef f(slip):\n  kiln.fire(1, sl«at»")).toEqual([
    "slow",
    "slip",
    "slab",
    "slice",
  ]);
});

test("after invalidate, the answers are those of the new text, in the file and in what it imports", () => {
  const fileSystem = memoryWith({ "site/a.pyi": "old: int", "app.py": "import a\na." });
  const resolver = new Resolver(contextWith({}, { fileSystem }));
  const names = (): string[] => resolver.completeAt({ path: "/app.py", line: 2, column: 2 }).map(({ name }) => name);
  const edit = (path: string, text: string): void => {
    fileSystem.writeFile(path, text);
    resolver.context.invalidate(path);
  };
  expect(names()).toEqual(["old"]);
  edit("/site/a.pyi", "new: int");
  expect(names()).toEqual(["new"]);
  edit("/app.py", "a = b''\na.");
  expect(names()).toContain("decode");
});

test.each([
  ["import kiln\nkiln.P«at»", "Pot", "class", "kiln.Pot"],
  ["import kiln\nkiln.Pot('').g«at»", "glaze", "method", "kiln.Pot.glaze"],
  ["import kiln\nkiln.fire(1, ho«at»", "hours", "variable", "kiln.fire.<locals>.hours"],
  ["import xml.do«at»", "dom", "module", "xml.dom"],
  ["from kiln import fire as burn\nbur«at»", "burn", "function", "kiln.fire"],
  ["import absent\nabse«at»", "absent", "module", "app.absent"],
  ["from absent import thing\nthi«at»", "thing", "variable", "app.thing"],
  ["def f(len):\n  len«at»", "len", "variable", "app.f.<locals>.len"],
  ["import kiln\nhours = 1\nkiln.fire(1, ho«at»", "hours", "variable", "kiln.fire.<locals>.hours"],
])("in %j, the one completion is %s, a %s", (text, name, kind, definedAs) => {
  const { resolver, place } = marked(text);
  const isKeywordArgument = name === "hours" || undefined;
  expect(resolver.completeAt(place)).toEqual([{ name, kind, definedAs, isKeywordArgument }]);
});

test("a module offers what it defines or exports, and not what it imports for itself", () => {
  const files = { "oven.pyi": "import os\nfrom sys import argv as argv, _getframe\nheat: int\n_fuel: int" };
  expect(offered("import oven\noven.«at»", files).sort()).toEqual(["argv", "heat"]);
  expect(offered("import oven\noven._«at»", files).filter((name) => !name.startsWith("__"))).toEqual(["_fuel"]);
});

test("a submodule is an attribute once its package has imported it", () => {
  const files = { "shop/__init__.py": "from .till import total", "shop/till.py": "total = 0", "shop/safe.py": "" };
  expect(offered("import shop\nshop.«at»", files).sort()).toEqual(["till", "total"]);
});

test("a project's __builtins__ adds names", () => {
  expect(offered("gett«at»", { "__builtins__.pyi": "def gettext(): ..." })).toEqual(["gettext"]);
});

test.each([
  ["a parameter, from the calls in the file", "def f(a):\n  a.upp«at»\nf('x')", ["upper"]],
  ["a parameter that is given by keyword", "def f(a, b=None):\n  b.upp«at»\nf(1, b='x')", ["upper"]],
  [
    "an attribute that stores a parameter",
    "class A:\n  def __init__(self, a):\n    self.a = a\n    self.a.upp«at»\nA('x')",
    ["upper"],
  ],
  [
    "nothing from another function of that name",
    "class A:\n  def f(self, a):\n    a.upp«at»\ndef f(a): ...\nf('x')",
    [],
  ],
  [
    "overloads that an unknown argument cannot tell apart",
    "import urllib.parse\ndef f(a):\n  urllib.parse.urlparse(a).netl«at»",
    ["netloc"],
  ],
  ["a name that narrowing has ruled out", "def f(a: str):\n  if a is None:\n    a.upp«at»", ["upper"]],
])("where the type is not known, the likely members are offered: %s", (_, text, expected) => {
  expect(offered(text)).toEqual(expected);
});

describe("keyword arguments", () => {
  const keywords = (text: string): string[] => {
    const { resolver, place } = marked(text);
    return resolver.completeAt(place).flatMap(({ name, isKeywordArgument }) => (isKeywordArgument ? name : []));
  };

  test("a TypedDict's keys are no attributes, and only those that are identifiers are keywords", () => {
    const start = "from typing import TypedDict\nMail = TypedDict('Mail', {'kind': int, 'x-y': int, 'from': int})\n";
    expect(offered(`${start}def f(mail: Mail | None):\n  mail.k«at»`)).toEqual(["keys"]);
    expect(keywords(`${start}Mail(«at»)`)).toEqual(["kind"]);
  });

  test("a ParamSpec passes on the parameters of the function that is given", () => {
    const start = "import asyncio, kiln\n";
    expect(keywords(`${start}asyncio.to_thread(kiln.fire, «at»)`)).toEqual(["hours", "slow"]);
    expect(keywords(`${start}asyncio.to_thread(kiln.fire, 6, 8, «at»)`)).toEqual(["slow"]);
    expect(keywords(`${start}asyncio.to_thread(«at»)`)).toEqual([]);
    const { resolver, place } = marked(`${start}asyncio.to_thread(kiln.fire, 6, «at»hours=8)`);
    expect(resolver.callAt(place)?.parameter).toBe("hours");
    expect(resolver.typeAt(place)?.text).toBe("float");
  });

  const bases = `from typing import TypedDict
class Root:
    def __init_subclass__(cls, fired=False): ...
class Open(Root):
    def __init_subclass__(cls, *, glazed=False, **rest): ...
class Shut(Root):
    def __init_subclass__(cls, *, glazed=False): ...
class Meta(type):
    def __new__(cls, name, bases, namespace, sealed=False): ...
`;

  test.each([
    ["class Pot(Open, «at»): ...", "glazed fired metaclass"],
    ["class Pot(Shut, «at»", "glazed metaclass"],
    ["class Pot(Open, glazed=True, «at»):\n  pass", "fired metaclass"],
    ["class Pot(metaclass=Meta, «at»): ...", "sealed"],
    ["class Pot(TypedDict, to«at»): ...", "total"],
    ["class Pot(dict[str, «at»]): ...", ""],
    ["class Pot(Open, glazed=«at»): ...", ""],
    ["class Pot[T, «at»](Open): ...", ""],
    ["class Pot(Open): x = (1, «at»)", ""],
  ])("a class statement has keywords: %j", (text, expected) => {
    expect(keywords(bases + text).join(" ")).toBe(expected);
  });
});
