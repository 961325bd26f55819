import type { Place } from "stubshed";
import { describe, expect, test } from "vitest";
import { label, resolverWith, warningLog } from "../support/contexts.js";
import { marked } from "./marked.js";

function leadsToItsMark(text: string): void {
  const { resolver, place, definition } = marked(text);
  const resolved = resolver.resolveAt(place);
  const spelled = ({ path, line, column }: Place): string => `${path}:${line}:${column}`;
  expect(resolved?.kind === "definition" ? spelled(resolved) : label(resolved)).toBe(definition && spelled(definition));
}

describe("resolveAt leads from «at» to «def», or nowhere if there is none", () => {
  test.each([
    "x = 1\n[«at»x for «def»x in x]",
    "«def»x = 1\n[x for x in «at»x]",
    "[y for «def»x in z for y in «at»x]",
    "[y for «def»x in z if «at»x]",
    "[y for «def»«at»x in z]",
    "[1 for «def»x in z if «at»x for x in y]",
    "{k: «at»v for k, (_, *«def»v) in z}",
    "[[«at»x for y in x] for «def»x in z]",
    "sum(\n  «at»x\n  for y in z\n  for «def»x in y\n)",
    "[x for x in z]\n«at»x",
    "class A:\n  «def»n = 1\n  m = [1 for _ in «at»n]",
    "«def»n = 0\nclass A:\n  n = 1\n  m = [«at»n for _ in z]",
    "«def»n = 0\nclass A:\n  n = 1\n  m = lambda: «at»n",
    "x = 1\nf = lambda «def»x: «at»x",
    "«def»x = 1\nf = lambda x=«at»x: x",
    "f = lambda «def»«at»x: x",
    "f = lambda *«def»rest, **named: lambda: «at»rest",
    "def f(«def»a, b=lambda c: c):\n  return «at»a",
    "def f(c, b=lambda «def»«at»c: c): ...",
    "«def»f = lambda n: «at»f(n - 1)",
  ])("comprehensions and lambdas: %j", leadsToItsMark);

  test.each([
    "def f():\n  if («def»n := 1):\n    return «at»n",
    "def f():\n  print(«def»n := 1, «at»n)",
    "def f():\n  [«def»n := x for x in z]\n  return «at»n",
    "def f():\n  return [«at»n for x in z if («def»n := x)]",
    "def f():\n  a = g(\n    «def»n := 1)\n  return «at»n",
    "def f():\n  (a,\n   «def»b) = g()\n  return «at»b",
    "def f():\n  with (\n    g() as a,\n    g() as «def»b,\n  ):\n    «at»b",
    "(a,\n «def»b) = g()\n«at»b",
    "def f():\n  if a: pass\n  elif («def»n := 1): «at»n",
    "while («def»n := g()): «at»n",
    "def f():\n  for a, «def»b in z: «at»b",
    "def f():\n  «def»a: int\n  «at»a = 1",
    "def f():\n  «def»a = 1\n  a = 2\n  del «at»a",
    "def f():\n  «def»a = 1\n  «at»a += 1",
    "«def»a = 1\n«at»a += 1",
    "«def»a = 1\ndel «at»a",
    "«def»a = 1\nprint(«at»a)\na = 2",
    "«def»a = 1\na = «at»a + 1",
    "def f():\n  a = 1; «def»b = 2; «at»b",
    "def f(«def»a): return «at»a",
    "class A: «def»x = 1; y = «at»x",
    "if z:\n  «def»«at»a = 1\nelse:\n  a = 2",
    "import sys\nif sys.platform == 'win32':\n  «def»a = 1\n  print(«at»a)",
    "import sys\nif sys.platform == 'win32':\n  def «def»g(): ...\n  def f(): «at»g()",
    "import sys\nif sys.platform == 'win32':\n  def «def»g(): ...\n  «at»g()\nelse:\n  def g(): ...",
    "def f():\n  def «def»«at»g(): ...\n  def g(): ...",
    "from collections import namedtuple\nP = namedtuple('P', 'xy «def»x')\nP(1, 2).«at»x",
  ])("assignments: %j", leadsToItsMark);

  test.each([
    "def f(): «at»args\nif __name__ == '__main__':\n  «def»args = 1",
    "import sys\nif sys.platform != 'win32':\n  raise ImportError\ndef «def»f(): ...\ndef g(): «at»f()",
    "import sys\nassert sys.platform == 'win32'\n«def»a = 1\n«at»a",
    "import sys\nif sys.platform == 'linux': a = 1\nelif z: a = 2\nelse:\n  «def»a = 3\n  «at»a",
    "import sys\ntry:\n  if sys.version_info < (3,): «def»a = 1; «at»a\nfinally: pass",
    "import sys\nif sys.platform == 'win32':\n  def g(): ...\nelse:\n  def «def»g(): ...\n«at»g()",
    "from typing import TYPE_CHECKING\nif not TYPE_CHECKING:\n  class «def»A: ...\n  «at»A",
    "import sys\nif sys.platform == 'linux':\n  raise ImportError\n«def»a = 1\n«at»a",
    "import sys\nif sys.platform == 'win32': pass\nelse:\n  assert False\n«def»a = 1\n«at»a",
    "raise SystemExit\n«def»a = 1\n«at»a",
    "import sys\nif sys.platform == 'linux': a = 1\nelif z:\n  «def»a = 2\n  «at»a\nelse: a = 3",
    "import sys\nif sys.platform == 'win32':\n  if sys.version_info < (3,):\n    «def»a = 1\n    «at»a",
    "import sys\nif sys.platform == 'win32':\n  raise ImportError\n  «def»a = 1\n  «at»a",
    "import sys\nif z:\n  if sys.platform == 'win32':\n    «def»a = 1\n    «at»a",
    "import sys\nwith z:\n  if sys.platform == 'win32':\n    «def»a = 1\n    «at»a",
    "import sys\ntry: pass\nexcept E:\n  if sys.platform == 'win32':\n    «def»a = 1\n    «at»a",
    "import sys\ntry: pass\nexcept E: pass\nelse:\n  if sys.platform == 'win32':\n    «def»a = 1\n    «at»a",
    "import sys\ntry: «def»b = 1\nfinally:\n  if sys.platform == 'win32':\n    «at»b",
    "import sys\nif sys.platform == 'win32':\n  a = 1\nif z:\n  «at»a",
    "import sys\nif sys.platform == 'win32':\n  a = 1\nelse:\n  «def»a = 2\n  «at»a",
    "if z:\n  a = 1\n  raise ImportError\nelse:\n  «def»a = 2\n«at»a",
    "def f(): «at»b\nif z: pass\nelif __name__ == '__main__':\n  «def»b = 1",
    "import sys\nclass A:\n  if sys.platform == 'win32':\n    @d\n    def m(self, «def»a): «at»a",
    "import sys\nclass A:\n  if sys.platform == 'win32':\n    class B:\n      «def»x = 1\n      y = «at»x",
  ])("code that an import would not run: %j", leadsToItsMark);

  test.each([
    "def f(v):\n  match v:\n    case [«def»a, *b]: «at»a",
    "def f(v):\n  match v:\n    case 1: pass\n    case [a, *«def»b] if «at»b: pass",
    "def f(v):\n  match v:\n    case {'k': a, **«def»rest}:\n      «at»rest",
    "def f(v):\n  match v:\n    case str() as «def»«at»s: pass",
    "def f(«def»v):\n  match «at»v:\n    case 1: pass",
    "class P:\n  «def»x: int\nmatch v:\n  case P(«at»x=1): pass",
    "class «def»P: ...\nmatch v:\n  case «at»P(): pass",
    "class P:\n  «def»X = 1\nmatch v:\n  case P.«at»X: pass",
    "«def»match = 1\n«at»match.real",
    "match = 1\n«at»match match:\n  case 1: pass",
    "case = 1\nmatch v:\n  «at»case 1: pass",
  ])("match: %j", leadsToItsMark);

  test.each([
    "«def»n = 0\ndef f():\n  global «at»n\n  n = 1",
    "def f():\n  global n\n  «def»n = 1\ndef g():\n  return «at»n",
    "def f():\n  «def»n = 0\n  def g():\n    nonlocal «at»n",
    "def f():\n  «def»n = 0\n  class A:\n    def m(self): «at»n",
    "def f():\n  try: pass\n  except E as «def»e:\n    «at»e",
    "def f():\n  try: pass\n  except E as «def»«at»e: pass",
    "try: pass\nexcept E as e: pass\nexcept F as «def»e:\n  «at»e",
    "«def»e = 1\ntry: «at»e\nexcept E as e: pass",
    "try: pass\nexcept E as «def»e:\n  [«at»e for _ in z]",
    "try: pass\nexcept (\n  E,\n) as «def»e:\n  «at»e",
    "try: pass\nexcept* E as «def»e: «at»e",
    "def f():\n  global g\n  def «def»g(): ...\n«at»g",
    "def f():\n  global g\n  def «def»g(): ...\ndef h():\n  global g\n  g = 1\n«at»g",
    "def f():\n  global n\n  «def»n = 1\ndef g():\n  global n\n  n = 2\n«at»n",
    "e = 1\ntry: pass\nexcept E as «def»e:\n  «at»e",
    "try: pass\nexcept E as e:\n  [«at»e for «def»e in z]",
    "try: pass\nexcept E as e:\n  try: pass\n  except F as «def»e:\n    «at»e",
    "«def»a = 1\nprint(«at»a)\ndel a",
  ])("global, nonlocal and except: %j", leadsToItsMark);

  test.each([
    "def «def»d(f): ...\n@«at»d\ndef f(d): ...",
    "«def»n = 1\n@a\n@d(«at»n)\nclass A:\n  n = 2",
    "class A:\n  @property\n  def «def»p(self): ...\n  @«at»p.setter\n  def p(self, v): ...",
    "@d\nasync  def «def»«at»f(): ...",
    "def f[«def»T](a: «at»T): ...",
    "def f[«def»«at»T](a: T): ...",
    "class A[**«def»P]:\n  def m(self): «at»P",
    "class A[\n  K,\n  «def»V,\n](dict[K, «at»V]): ...",
    "type L[«def»T] = list[«at»T]",
    "type «def»L = list[«at»L]",
    "def f(\n  a,\n  *«def»«at»b,\n): ...",
    "def f(a: «at»Later): ...\nclass «def»Later: ...",
    "class «def»A:\n  def m(self) -> «at»A: ...",
    "class A:\n  def __init_subclass__(cls, «def»flag): ...\nclass B(A, «at»flag=1): ...",
    "class A:\n  def __init_subclass__(cls, «def»flag): flag = 1\nclass B(A): ...\nclass C(B, «at»flag=1):\n  def __init_subclass__(cls, flag): ...",
    "class A:\n  def __init_subclass__(cls): flag = 1\nclass B(A, «at»flag=1): ...",
    "def f(«def»«at»a):\n  a = 1",
    "def f[*«def»«at»Ts](): ...",
    "def f[**«def»«at»P](): ...",
    "def f[T: «at»Later](): ...\nclass «def»Later: ...",
    "type L = «at»Later\nclass «def»Later: ...",
    "«def»a = 1\ndef f(a=«at»a): ...",
    "«def»a = 1\nclass A:\n  a = «at»a",
    "«def»a = 1\nclass A:\n  b: int = «at»a\n  a = 2",
    "«def»a = 1\nclass A:\n  print(«at»a)\n  a = 2",
    "@a\n@b\nclass «def»«at»A: ...",
    "«def»a = 1\n@d(«at»a)\n@e\ndef f(a): ...",
    "class A:\n  async def m(self, «def»a): «at»a",
  ])("headers: %j", leadsToItsMark);

  test.each([
    "«def»a = 1\nf'{«at»a!r:>4}'",
    "«def»w = 1\nf'{a:{«at»w}}'",
    "r = 1\nf'{a!«at»r}'",
    "a = 1\nf'«at»a {{a}}'",
    "«def»a = 1\nf'''\n{f\"{«at»a=}\"}'''",
    "«def»a = 1\n('x'\n f'{«at»a}')",
    "«def»a = 1\nprint(f'{«at»a",
    "class «def»A: ...\nx: 'list[«at»A] | None'",
    "class «def»A: ...\nx: list['«at»A']",
    "class «def»A: ...\nx: \"list['«at»A']\"",
    "class «def»A: ...\ndef f() -> '''\n  «at»A\n''': ...",
    "from typing import cast\nclass «def»A: ...\ncast('«at»A', 1)",
    "from typing import Annotated\nclass A: ...\nx: Annotated[int, '«at»A']",
    "class «def»A: ...\nclass B(list['«at»A']): ...",
    "class «def»A: ...\nX = dict[str, '«at»A']",
    "class A: ...\nx = {}\nx['«at»A']",
    "class A: ...\nx: int = '«at»A'",
    "class «def»A: ...\ndef f(a: '«at»A",
    "def «def»f(): ...\n__all__ = [«at»f.__name__]",
    "from typing import cast\nclass A: ...\ncast(str, '«at»A')",
    "from typing import Literal\nclass A: ...\nx: Literal['«at»A']",
    "from typing import Annotated\nclass «def»A: ...\nx: Annotated['«at»A', 1]",
    "from typing import Optional\nclass «def»A: ...\nX = Optional['«at»A']",
    "from typing import Callable\nclass «def»A: ...\nx: Callable[['«at»A'], int]",
    "from typing import TypeAlias\nclass «def»A: ...\nX: TypeAlias = '«at»A'",
    "from typing import TypeVar\nclass «def»A: ...\nT = TypeVar('T', bound='«at»A')",
    "from typing import TypeVar\nclass «def»A: ...\nT = TypeVar('T', int, '«at»A')",
    "from typing import TypeVar\nT = TypeVar('«at»T')",
    "import enum\nclass A: ...\nclass C(enum.Enum):\n  A = 1\nC['«at»A']",
    "class «def»A: ...\nx: None | '«at»A'",
    "class «def»A: ...\ndef f(*a: *'«at»A'): ...",
    "class «def»A: ...\ntype X = '«at»A'",
    "class «def»A: ...\ndef f[T: '«at»A'](): ...",
    "class «def»A: ...\nx: 'A«at»'",
    "class «def»A: ...\nclass B(absent['«at»A']): ...",
    "class «def»A: ...\nx: absent['«at»A']",
    "class A: ...\nx: absent.Literal['«at»A']",
    "class A: ...\nx: b'«at»A'",
    "class A: ...\nx: print('«at»A')",
    "class A: ...\nclass B(flag='«at»A'): ...",
    "class A: ...\ndef f(a='«at»A'): ...",
    "class A: ...\n'«at»A'",
    "a = 1\nb = 2  # «at»a",
  ])("strings: %j", leadsToItsMark);

  test.each([
    "class A:\n  def m(self):\n    self.«def»«at»x = 1",
    "class A:\n  def m(this):\n    this.a, this.«def»b = 1, 2\n  def n(self): self.«at»b",
    "class A:\n  def m(self):\n    self.«def»__x = 1\n    def g(): self.«at»__x",
    "class A:\n  def m(self):\n    with g() as self.«def»x: self.«at»x",
    "class A:\n  def «def»m(self): ...\nclass B(A):\n  def m(self): super().«at»m()",
    "class A:\n  def «def»m(self): ...\nclass B(A):\n  def m(self): super(B, self).«at»m()",
    "class A:\n  def __init__(self, «def»a): ...\nclass B(A):\n  def __init__(self, a): super().__init__(«at»a=a)",
    "class A:\n  @classmethod\n  def «def»m(cls): ...\nclass B(A):\n  @classmethod\n  def m(cls): super().«at»m()",
    "def f():\n  class A:\n    «def»x = 1\n  A().«at»x",
    "from dataclasses import dataclass\n@dataclass\nclass A:\n  «def»x: int\nA(«at»x=1)",
    "from typing import NamedTuple\nclass A(NamedTuple):\n  «def»x: int\nA(«at»x=1)",
    "from typing import TypedDict, Unpack\nclass A(TypedDict):\n  «def»x: int\ndef f(**k: Unpack[A]): ...\nf(«at»x=1)",
    "def f(**k): ...\nx = 1\nf(«at»x=1)",
    "def f(«def»a, b): ...\nf(«at»a=",
    "«def»a = 1\na«at».real",
    "«def»a = 1\nb = [a«at»]",
    "def f(a, /, **k): ...\nf(1, «at»a=1)",
    "def f(*a, **k): ...\nf(«at»k=1)",
    "def f(«def»a): a = 1\nf(«at»a=1)",
    "def f(«def»a: int): ...\nf(«at»a='wrong')",
    "from typing import overload\n@overload\ndef f(a: int): ...\n@overload\ndef f(«def»a: str): ...\nf(«at»a='')",
    "from typing import Callable\ndef d[**P](f: Callable[P, int]) -> Callable[P, str]: ...\n@d\ndef f(«def»a: int) -> int: ...\nf(«at»a=1)",
    "class A:\n  «def»x: int\ndef f(a: None | A): a.«at»x",
    "x = 1\nabsent.«at»x",
  ])("members and keywords: %j", leadsToItsMark);

  test.each([
    "def f():\r\n\t«def»a = 1\r\n\tif a:\r\n\t\t«at»a\r\n",
    "def f():\r  «def»a = 1\r  «at»a\r",
    "\f\ndef f():\n  «def»a = 1\n\f\n  «at»a",
    "'🔥'; «def»𝓍 = 1\n'🔥🔥'; «at»𝓍",
    "x = 1; «def»ﬁle = 1\n«at»file",
    "def «def»ﬁle(): ...\n«at»file",
    "def «def»größe(): ...\ngrö«at»ße",
    "def \\\n  «def»f(): ...\n«at»f",
  ])("line ends and characters: %j", leadsToItsMark);
});

test.each([
  ["import os.«at»path as p", "module:os.path"],
  ["import os.path as «at»p", "module:os.path"],
  ["import json, «at»os.path", "module:os"],
  ["from kiln import (\n  Pot,\n  «at»fire,\n", "kiln:fire"],
  ["from «at»kiln import ", "module:kiln"],
  ["from «at»kiln", "module:kiln"],
  ["import «at»xml.", "module:xml"],
  ["def f():\n  import xml.dom.minidom\n  xml.dom.«at»minidom", "module:xml.dom.minidom"],
  ["from kiln import *\n«at»fire", "kiln:fire"],
  ["import kiln\nkiln.Pot(«at»clay='')", "kiln:Pot.__init__.<locals>.clay"],
  ["try:\n  from absent import fire\nexcept ImportError:\n  from kiln import fire\n«at»fire", "kiln:fire"],
  ["import absent\n«at»absent", undefined],
  ["«at»__name__", "types:ModuleType.__name__"],
  ["«at»None", undefined],
  ["import «at»xml.dom.minidom", "module:xml"],
  ["import xml.«at»dom.minidom", "module:xml.dom"],
  ["from xml.«at»dom.minidom import parse", "module:xml.dom"],
  ["from kiln import fire as «at»burn", "kiln:fire"],
  ["from xml import «at»dom", "module:xml.dom"],
  ["from kiln import «at»absent", undefined],
  ["from ... import «at»kiln", undefined],
])("in %j, the name means %s", (text, expected) => {
  const { resolver, place } = marked(text);
  expect(label(resolver.resolveAt(place))).toBe(expected);
});

test("a byte order mark takes no column", () => {
  const resolver = resolverWith({ "app.py": new TextEncoder().encode("\ufeffab = 1; ab") });
  expect(resolver.resolveAt({ path: "/src/app.py", line: 1, column: 8 })).toMatchObject({ qualname: "ab", column: 0 });
});

test("a definition's column is that of its name", () => {
  const resolver = resolverWith({
    "a.py": "@d\nasync def f(): ...\nclass  C:\n\tx: int\n\tdef m(self): self.y = 1\ntype T = int\np, (q, *r) = s = z",
  });
  const places = ["f", "C", "C.x", "C.y", "T", "q", "r", "s"].map((name) => {
    const resolved = resolver.getFullyQualifiedName(`a.${name}`);
    return resolved?.kind === "definition" && `${resolved.line}:${resolved.column}`;
  });
  expect(places).toEqual(["2:10", "3:7", "4:1", "5:19", "6:5", "7:4", "7:8", "7:13"]);
});

describe.each(["resolveAt", "typeAt", "completeAt", "callAt"] as const)("%s", (question) => {
  const resolver = resolverWith({ "app.py": "print(len", "bad.py": new Uint8Array([0x78, 0xff]) });
  const path = "/src/app.py";

  test.each([
    { path, line: 2, column: 0 },
    { path, line: 1, column: 10 },
    { path, line: 2 ** 40, column: 2 ** 40 },
    { path: "/src/absent.py", line: 1, column: 0 },
    { path: "/src", line: 1, column: 0 },
    { path: "/src/bad.py", line: 1, column: 0 },
  ])("has no answer at %j", (place) => {
    expect(resolver[question](place)).toEqual(question === "completeAt" ? [] : undefined);
  });

  test.each([
    undefined,
    null,
    path,
    { line: 1, column: 0 },
    { path, line: 0, column: 0 },
    { path, line: 1, column: -1 },
    { path, line: 1.5, column: 0 },
    { path, line: "1", column: 0 },
    { path, line: 1, column: NaN },
    { path, line: 1, character: 0 },
  ])("refuses the place %j", (place) => {
    expect(() => resolver[question](place as Place)).toThrow(TypeError);
  });
});

test("a broken file on the way to a definition is a warning", () => {
  const { warnings, onWarning } = warningLog();
  const resolver = resolverWith({ "app.py": "from glaze import mix", "glaze.py": "def mix(:" }, { onWarning });
  expect(resolver.resolveAt({ path: "/src/app.py", line: 1, column: 19 })).toBeUndefined();
  expect(warnings).toMatchObject([{ code: "syntax-error", path: "/src/glaze.py" }]);
});

test.each([
  ["from . import «at»till", "module:shop.till"],
  ["from .«at»till import total", "module:shop.till"],
  ["from .till import «at»till", "shop.till:till"],
])("in a package's __init__, in %j the name means %s", (text, expected) => {
  const { resolver, place } = marked(`${text}\ntill = 1`, { "shop/till.py": "till = total = 0" }, "shop/__init__.py");
  expect(label(resolver.resolveAt(place))).toBe(expected);
});

test.each([
  [null, /a place, as \{ path, line, column \}/],
  [{ path: "", line: 1, column: 0 }, /a place's path as a string/],
  [{ path: "/a.py", line: 0, column: 0 }, /line as a whole number from 1, but got 0/],
  [{ path: "/a.py", line: 1, column: -1 }, /column as a whole number from 0, but got -1/],
])("the error for the place %j says what is wrong", (place, message) => {
  expect(() => resolverWith({}).resolveAt(place as Place)).toThrow(message);
});

test("the conversion in a t-string is no name", () => {
  leadsToItsMark("r = 1\nt'{a!«at»r}'");
});
