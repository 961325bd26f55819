import { expect, test } from "vitest";
import { marked } from "./marked.js";

test.each([
  ["[«at»n for n in range(3)]", "int"],
  ["[n for «at»n in range(3)]", "int"],
  ["{k: «at»v for k, v in {'a': 1.5}.items()}", "float"],
  ["[c for w in ['a'] for c in «at»w]", "str"],
  ["sorted(['a'], key=lambda w: «at»w.lower())", "str"],
  ["sorted(['a'], key=lambda «at»w: w.lower())", "str"],
  ["def f():\n  if («at»n := len('')): pass", "int"],
  ["def f():\n  if (n := len('')) and «at»n: pass", "int"],
  ["def f():\n  «at»a = 1\n  a = ''", "int"],
  ["def f():\n  a = 1\n  a = str(«at»a)", "int"],
  ["def f():\n  a = 1\n  «at»a = str(a)", "str"],
  ["a = 1\n«at»a = str(a)\na = 1.5", "str"],
  ["a = ''\nfor «at»a in range(3): a = b''", "int"],
  ["with memoryview(b'') as «at»m: m = 1", "memoryview[int]"],
  ["if __name__ == '__main__':\n  a = 1\n  «at»a", "int"],
  ["def f():\n  global n\n  a = 1\n  n = a\ndef g():\n  global n\n  n = ''\n«at»n", "int | str"],
  ["try: pass\nexcept OSError as «at»e: pass", "OSError"],
  ["try: pass\nexcept OSError as e: pass\nexcept KeyError as e:\n  «at»e", "KeyError"],
  ["try: pass\nexcept OSError as e:\n  [«at»e for _ in '']", "OSError"],
  ["def f():\n  try: pass\n  except OSError as e: pass\n  except KeyError as «at»e: pass", "KeyError"],
  ["n = 0\ndef f():\n  global «at»n", "int"],
  ["db = None\ndef init():\n  global db\n  db = [1]\ndef get(): «at»db", "list[int] | None"],
  ["db = None\nclass A:\n  def init(self):\n    global db\n    db = [1]\n    «at»db", "list[int]"],
  ["db: object = None\ndef init():\n  global db\n  db = [1]\n  «at»db", "list[int]"],
  ["def f():\n  a = None\n  def g():\n    nonlocal a\n    a = ''\n  def h(): «at»a", "str | None"],
  ["a = 1\ndef f():\n  a = None\n  def g():\n    nonlocal a\n    a = ''\ndef h(): «at»a", "int"],
  ["def f():\n  n = None\n  ok = (n := len('')) > 3 and «at»n < 9", "int"],
  ["def f():\n  x = 'a'\n  print(«at»x, x := 1)", "str"],
  ["def f():\n  x = 'a'\n  print(«at»x := 1)", "int"],
  ["def f():\n  x = 'a'\n  if (x := len(«at»x)): pass", "str"],
  ["def f():\n  x = 'a'\n  y = «at»x if (x := 1) else 2", "int"],
  ["def f():\n  x = 'a'\n  x = [x := 1]\n  «at»x", "list[int]"],
  ["x = 1\ny = 0 if (x := str(«at»x)) else 0", "int"],
  ["x = 1\ny = 0 if «at»x and (x := 'a') else 0", "int"],
  ["x = 1\ny = (x := 'a') if c else «at»x", "int"],
  ["x = 1\ny = (x := 'a') if «at»x else 0", "int"],
  ["x = 1\nx = [(lambda: (x := 'a')), «at»x]", "int"],
  ["def f(*«at»a: int): ...", "tuple[int, ...]"],
  ["class A:\n  def m(«at»self): ...", "A"],
  ["class A:\n  @classmethod\n  def m(cls): «at»cls", "type[A]"],
  ["class A:\n  def m(self):\n    self.«at»x = [1]", "list[int]"],
  ["class A:\n  @property\n  def p(self) -> int: ...\nA().«at»p", "int"],
  ["class «at»A: ...", "type[A]"],
  ["import kiln\nkiln.fire(1, «at»hours=2)", "float"],
  ["from kiln import «at»Pot", "type[Pot]"],
  ["import kiln\ndef f(p: 'kiln.Pot'):\n  f'{p.«at»weight:.1f}'", "float"],
  ["async def g() -> int: ...\nasync def f():\n  n = await g()\n  «at»n", "int"],
  ["import sys\nif sys.platform == 'win32':\n  a = 1\n  «at»a", "int"],
  ["a = [1]\nprint(«at»a.", "list[int]"],
  ["a = 1 «at» + 2", undefined],
  ["«at»pass", undefined],
  ["a = ''\n«at»a = 1.5", "float"],
  ["a = len('')\n«at»a += 1.5", "float"],
  [
    "async def f(s):\n  a = ''\n  async for «at»a in g(): pass\nfrom typing import AsyncIterator\ndef g() -> AsyncIterator[int]: ...",
    "int",
  ],
  ["a = ''\nfor b in [(«at»a := 1.5)]: a = 1j", "float"],
  ["def f(«at»a: int):\n  a = True", "int"],
  ["import «at»kiln", 'Module("kiln")'],
  ["from kiln import «at»absent", "Unknown"],
  ["import kiln\nkiln.fire(«at»absent=1)", "Unknown"],
  ["import kiln\nmatch v:\n  case kiln.Pot(«at»weight=1): pass", "float"],
  ["class A:\n  def __init_subclass__(cls, flag: bool): ...\nclass B(A, «at»flag=True): ...", "bool"],
  ["def «at»f(a: int) -> str: ...", "(a: int) -> str"],
  ["sorted([1.5], key=lambda w: [«at»c for c in [w]])", "float"],
  ["[sorted(ws, key=lambda w: «at»w) for ws in [[1.5]]]", "float"],
  ["n = 1.5\n[n for n in range(«at»n)]", "float"],
  ["def f():\n  global n\n  n = 1.5\ndef g():\n  global n\n  n = 1j\ndef h(): «at»n", "float | complex"],
  ["try: pass\nexcept OSError as e:\n  try: pass\n  except KeyError as k:\n    «at»e", "OSError"],
  ["a = «at»1", undefined],
])("in %j, the type is %s", (text, expected) => {
  const { resolver, place } = marked(text);
  expect(resolver.typeAt(place)?.text).toBe(expected);
});

test("a name that is not defined has an unknown type", () => {
  const { resolver, place } = marked("«at»absent");
  expect(resolver.typeAt(place)?.kind).toBe("unknown");
});

test.each([
  "class A:\n  '''Doc.'''\n«at»A",
  "def f():\n  class A:\n    '''Doc.'''\n  «at»A",
  "class A:\n  def m(self):\n    '''Doc.'''\n    self.«at»m(",
  "def f():\n  def g():\n    '''Doc.'''\n  «at»g(",
])("a hover can describe what it has resolved in %j", (text) => {
  for (const name of ["app.py", "no module.py"]) {
    const { resolver, place } = marked(text, {}, name);
    const resolved = resolver.resolveAt(place);
    expect(resolved && resolver.describe(resolved)?.docstring).toBe("Doc.");
  }
});

test.each([
  ["def f(a: int): «at»a", "app.f.<locals>.a"],
  ["def f():\n  a = 1\n  «at»a", "app.f.<locals>.a"],
  ["def f(): [«at»a for a in '']", "app.f.<locals>.a"],
  ["lambda a: «at»a", "app.<lambda>.<locals>.a"],
  ["def f[T](a: «at»T): ...", "app.f.T"],
])("a hover can describe the local in %j", (text, definedAs) => {
  const { resolver, place } = marked(text);
  const resolved = resolver.resolveAt(place);
  expect(resolved && resolver.describe(resolved)).toMatchObject({ definedAs });
});

test.each([
  ["fire(«at»", "cone"],
  ["fire(«at»)", "cone"],
  ["fire(1«at», 2)", "cone"],
  ["fire(1,«at» 2)", "hours"],
  ["fire(1, «at»", "hours"],
  ["fire((1), «at»)", "hours"],
  ["fire((1, «at»", "cone"],
  ["fire([1, 2, «at»], 2)", "cone"],
  ["fire(1,\n  # why\n  «at»\n)", "hours"],
  ["fire(1,  # why «at»\n  2)", "hours"],
  ["fire(1, 'a, «at»", "hours"],
  ["fire(1, slow=«at»", "slow"],
  ["fire(1, slow=«at»)", "slow"],
  ["fire(1, «at»slow=True)", "slow"],
  ["fire(1, slow=True, «at»", "hours"],
  ["fire(1, hours=1, sl«at»", "slow"],
  ["fire(1, 2, 3«at»)", null],
  ["fire(len('a'), «at»", "hours"],
  ["fire(len('a')«at»", "cone"],
  ["fire(1, len(«at»", "obj"],
  ["fire(1, lambda a, b«at»: 1)", "hours"],
  ["fire('wrong', «at»", "hours"],
  ["fire(1, «at»\nx = 1", "hours"],
  ["fire(, «at»", "hours"],
  ["(fire)(1, «at»", "hours"],
  ["f'{fire(1, «at»)}'", "hours"],
  ["@fire(1, «at»\ndef f(): ...", "hours"],
  ["if fire(1, «at»\n  pass", "hours"],
  ["def f(a=fire(1, «at»", "hours"],
  ["x = [fire(n, «at») for n in range(3)]", "hours"],
  ["sum(n«at» for n in z)", "iterable"],
  ["stack(a, b, «at»", "pots"],
  ["stack(a, top=«at»", "labels"],
  ["stack(*a«at»", "pots"],
  ["Pot(«at»", "clay"],
  ["Pot('').glaze('', «at»", "coats"],
  ["class A(Pot):\n  def __init__(self):\n    super().__init__(«at»", "clay"],
  ["absent(«at»", null],
  ["fire«at»()", undefined],
  ["fire()«at»", undefined],
  ["def f(a, «at»", undefined],
  ["(1, «at»)", undefined],
  ["fire(((1)), «at»)", "hours"],
  ["fire(slow=True, *«at»a)", "cone"],
  ["fire(1, slow=True, «at»2)", "hours"],
  ["fire(1, hours=2, «at»)", "slow"],
  ["fire(1, slow=True, sl«at»)", null],
  ["fire(hours=2, co«at»)", null],
  ["stack(top='', si«at»", "labels"],
  ["stack(**a«at»)", "labels"],
  ["Pot('').glaze«at»('')", undefined],
  ["fire(1, Pot«at»(''))", "hours"],
  ["fire (1, «at»)", "hours"],
  ["fire «at»(1)", undefined],
  ["[w.split(«at») for w in ['a']]", "sep"],
  ["from typing import *\nclass O(TypedDict):\n  a: int\ndef f(**k: Unpack[O]): ...\nf(a=«at»", "a"],
])("in %j, the parameter being typed is %s", (text, expected) => {
  const { resolver, place } = marked(`from kiln import *\n${text}`);
  expect(resolver.callAt(place)?.parameter).toBe(expected);
});

test("the arguments so far choose the overload", () => {
  const { resolver, place } = marked("open('f', 'rb', «at»");
  const { signatures = [], matched = null, parameter } = resolver.callAt(place) ?? {};
  expect(parameter).toBe("buffering");
  expect(signatures[matched ?? -1].text).toContain("'rb'");
});

test.each([
  ["f(«at»", 0, "a"],
  ["f(1«at»)", 1, "a"],
  ["f(1, «at»", 2, "b"],
  ["f(1, c=«at»", 3, "c"],
  ["f(1, c=1, «at»", 3, "d"],
  ["f(''«at»", 0, "a"],
  ["f(1.5, «at»", null, "z"],
])("%j is a call of overload %s, at %s", (text, matched, parameter) => {
  const overloads = ["a: str, z: int", "a: int", "a: int, b: int", "a: int, *, c: int, d: int"];
  const stub = overloads.map((each) => `@overload\ndef f(${each}) -> None: ...\n`).join("");
  const { resolver, place } = marked(`from oven import f\n${text}`, {
    "oven.pyi": `from typing import overload\n${stub}`,
  });
  expect(resolver.callAt(place)).toMatchObject({ matched, parameter });
});

test("a class of the open file is the same class when another module hands it back", () => {
  const text = "import oven\nclass Pot: ...\nclass Vase(Pot): ...\nx = oven.fire(Vase())\ny = oven.cool(Pot())\n";
  const files = {
    "oven.pyi":
      "import app\nclass Pot: ...\ndef fire(pot: app.Pot) -> int: ...\ndef cool[T](pot: Pot | list[T]) -> T | int: ...",
  };
  const types = ["x", "y"].map((name) => {
    const { resolver, place } = marked(`${text}«at»${name}`, files);
    return resolver.typeAt(place)?.text;
  });
  expect(types).toEqual(["int", "Unknown"]);
});
