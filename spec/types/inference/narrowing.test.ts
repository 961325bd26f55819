import { describe, expect, test } from "vitest";
import { marked } from "../../editor/marked.js";

const preamble = `
import enum, sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import *
class A: ...
class B(A): ...
class C: ...
class Hue(enum.Enum):
  RED = 1
  TAN = 2
  SKY = 3
class Gas:
  fuel: Literal["gas"]
  is_lit: Literal[True]
  door: None
class Wood:
  fuel: Literal["wood"]
  is_lit: Literal[False]
  door: A
class Start(TypedDict):
  at: int
class Stop(TypedDict):
  why: str
@dataclass
class Pot[T]:
  item: T
  size: int
def is_list(x: object) -> TypeIs[list[Any]]: ...
def all_of[T](x: object, cls: type[T]) -> TypeGuard[list[T]]: ...
def fail() -> NoReturn: ...
def give_up(): raise ValueError
`;

const typeIn = (text: string): string | undefined => {
  const { resolver, place } = marked(preamble + text);
  return resolver.typeAt(place)?.text;
};

test.each([
  ["bool", "x", "Literal[True]", "Literal[False]"],
  ["A | None", "not x", "None", "A"],
  ["A | None", "bool(x)", "A", "None"],
  ["A | None", "None is x", "None", "A"],
  ["object", "x is None", "None", "object"],
  ["bool | None", "x is True", "Literal[True]", "Literal[False] | None"],
  ["str | None", "x == 'a'", "Literal['a']", "str | None"],
  ["A | None", "x == A()", "A", "A | None"],
  ["Hue", "x == Hue.RED", "Literal[Hue.RED]", "Literal[Hue.TAN, Hue.SKY]"],
  ["Hue", "x in (Hue.RED, Hue.TAN)", "Literal[Hue.RED, Hue.TAN]", "Literal[Hue.SKY]"],
  ["str | None", "x in ['a', 'b']", "Literal['a', 'b']", "str | None"],
  ["str | None", "x not in {'a': 1}", "str | None", "str"],
  ["Start | Stop", "'at' in x", "Start | Stop", "Stop"],
  ["Gas | Wood", "x.fuel != 'gas'", "Wood", "Gas"],
  ["Gas | Wood", "x.is_lit", "Gas", "Wood"],
  ["Gas | Wood", "x.door is None", "Gas", "Wood"],
  ["tuple[int, str] | tuple[None, bytes]", "x[0] is None", "tuple[None, bytes]", "tuple[int, str]"],
  ["tuple[int] | tuple[int, int]", "len(x) > 1", "tuple[int, int]", "tuple[int]"],
  ["tuple[int, ...]", "len(x) == 2", "tuple[int, int]", "tuple[int, ...]"],
  ["A | C", "isinstance(x, B)", "B", "A | C"],
  ["B | C", "isinstance(x, A)", "B", "C"],
  ["A", "isinstance(x, C)", "C", "A"],
  ["None", "isinstance(x, C)", "Never", "None"],
  ["int | str | None", "isinstance(x, int | None)", "int | None", "str"],
  ["float", "isinstance(x, float)", "float", "int"],
  ["float", "isinstance(x, int)", "int", "float"],
  ["int | list[str]", "isinstance(x, Iterable)", "list[str]", "int"],
  ["Iterable[int]", "isinstance(x, set)", "set[int]", "Iterable[int]"],
  ["object", "isinstance(x, list)", "list[Unknown]", "object"],
  ["Start | int", "isinstance(x, dict)", "Start", "int"],
  ["type[A] | A", "isinstance(x, type)", "type[A]", "A"],
  ["int | Callable[[], int]", "isinstance(x, Callable)", "() -> int", "int"],
  ["A | C", "isinstance(x, cls)", "A", "A | C"],
  ["AnyStr", "isinstance(x, str)", "str", "bytes"],
  ["type[A] | type[C]", "issubclass(x, A)", "type[A]", "type[C]"],
  ["type[A] | int", "callable(x)", "type[A]", "int"],
  ["A | B", "type(x) is A", "A", "A | B"],
  ["bool | str", "type(x) == bool", "bool", "str"],
  ["A | C", "x.__class__ is B", "B", "A | C"],
  ["type[A] | None", "x is B", "type[B]", "type[A] | None"],
  ["Sequence[int] | int", "is_list(x)", "list[int]", "Sequence[int] | int"],
  ["list[int] | int", "is_list(x)", "list[int]", "int"],
  ["object", "all_of(x, A)", "list[A]", "object"],
  ["A | C | None", "x is None or isinstance(x, C)", "C | None", "A"],
  ["A | None", "(y := x is None)", "None", "A"],
  ["A | None", "sys.getrefcount(x)", "A | None", "A | None"],
])("x: %s under `if %s` is %s, and else %s", (declared, condition, whenTrue, whenFalse) => {
  const head = `def f(x: ${declared}, cls: type[A]):\n  if ${condition}:\n`;
  expect([typeIn(`${head}    «at»x`), typeIn(`${head}    pass\n  else:\n    «at»x`)]).toEqual([whenTrue, whenFalse]);
});

test("a function that is only named isinstance narrows nothing", () => {
  expect(typeIn("def f(x: A | C, isinstance):\n  if isinstance(x, A):\n    «at»x")).toBe("A | C");
});

describe("control flow", () => {
  test.each([
    ["if x is None: fail()\n«at»x", "int"],
    ["if x is None: give_up()\n«at»x", "int"],
    ["if x is None:\n  if c: fail()\n  else: return\n«at»x", "int"],
    ["if x is None:\n  if c: fail()\n«at»x", "int | None"],
    ["if x is None:\n  with open('f'): return\n«at»x", "int"],
    ["with suppress(OSError):\n  x = 1\n«at»x", "int | None"],
    ["with open('f'):\n  x = 1\n«at»x", "int"],
    ["try:\n  x = 1\nfinally:\n  «at»x", "int | None"],
    ["try:\n  x = 1\nfinally:\n  pass\n«at»x", "int"],
    ["x = 1\nwhile True:\n  try: break\n  finally: x = None\n«at»x", "None"],
    ["x = 1\nif c: x = None\nelse:\n  try: c()\n  except OSError: «at»x", "int"],
    ["x = 1\nwhile c:\n  «at»x\n  if c:\n    x = None\n    continue\n  x = 2", "int | None"],
    ["x = 1\nif sys.platform == 'win32': x = None\n«at»x", "int"],
    ["if sys.platform == 'win32':\n  if x is None: return\n  «at»x", "int"],
    ["y = None\nif h is Hue.RED: y = 1\nelif h is Hue.TAN: y = 2\nelif h is Hue.SKY: y = 3\n«at»y", "int"],
    ["y = None\nif h is Hue.RED: y = 1\nelif h is Hue.TAN: y = 2\n«at»y", "int | None"],
    ["if h is Hue.RED: pass\n«at»h", "Hue"],
    ["ok = x is not None\nx = c()\nif ok: «at»x", "int | None"],
    ["ok = x is not None\nok = c()\nif ok: «at»x", "int | None"],
    ["ok = c and x is not None\nif not ok: return\n«at»x", "int"],
    ["if x is None: return\ng = lambda: «at»x", "int"],
    ["if x is None: return\ng = lambda: «at»x\nx = None", "int | None"],
    ["for _ in '':\n  x = c()\n  if x is None: return\n  def g(): «at»x", "int | None"],
    ["if x is None: return\n[«at»x for _ in '']\nx = None", "int"],
    ["if x is None: return\n[x for x in ['']]\n«at»x", "int"],
    ["g = lambda y=x: x and «at»x", "int"],
    ["x is None or print(x)\n«at»x", "int | None"],
    ["x = c\n«at»x", "int | None"],
    ["x = 'no int'\n«at»x", "int | None"],
    ["y = 1\nif c: del y\n«at»y", "int"],
    ["n = A()\nwhile c: n = [C()][0] if isinstance(n, A) else ''\n«at»n", "A | C | str"],
  ])("after %j, the type is %s", (body, expected) => {
    expect(typeIn(`def f(x: int | None, h: Hue, c):\n  ${body.replaceAll("\n", "\n  ")}`)).toBe(expected);
  });

  test("a loop is iterated until its types stop changing", () => {
    const classes =
      "class P:\n  def step(self) -> 'Q': ...\nclass Q:\n  def step(self) -> 'R': ...\nclass R:\n  def step(self) -> 'R': ...\n";
    expect(typeIn(`${classes}def f(c):\n  n = P()\n  while c: n = n.step()\n  «at»n`)).toBe("P | Q | R");
  });

  test("an expression that is given as text is narrowed by itself and by its place", () => {
    const { resolver, place } = marked("def f(x: int | None):\n  if x:\n    pass\n    «at»\n");
    expect(resolver.typeOf("[x]", { scope: place }).text).toBe("list[int]");
    expect(resolver.typeOf("[x]", { scope: { ...place, column: 2 } }).text).toBe("list[int | None]");
    expect(resolver.typeOf("x", { scope: "app.f" }).text).toBe("int | None");
    expect(resolver.typeOf("y if y is not None else 0.5", { variables: { y: "str | None" } }).text).toBe("str | float");
  });
});

test.each([
  ["Hue", "case Hue.RED | Hue.TAN: pass\ncase y", "Literal[Hue.SKY]"],
  ["int | None", "case None if c: pass\ncase y", "int | None"],
  ["int | str", "case int(y)", "int"],
  ["Pot[str] | None", "case Pot(y, _)", "str"],
  ["Pot[str] | None", "case Pot(): pass\ncase y", "None"],
  ["Pot[str] | None", "case Pot(size=1): pass\ncase y", "Pot[str] | None"],
  ["Gas | Wood", "case Gas(fuel='wood') | Wood() as y", "Wood"],
  ["tuple[int, str, bytes]", "case (_, *y)", "list[str | bytes]"],
  ["tuple[int, str, bytes]", "case (*_, y)", "bytes"],
  ["tuple[int] | tuple[str, str] | str", "case (_, _): pass\ncase y", "tuple[int] | str"],
  ["tuple[int | None, str]", "case (int(), _) as y", "tuple[int, str]"],
  ["list[int] | str", "case [_] as y", "list[int]"],
  ["Start | list[int]", "case {'at': y}", "int"],
  ["dict[str, A]", "case {'a': _, **y}", "dict[str, A]"],
])("matching a %s, after %j, y is %s", (declared, cases, expected) => {
  expect(typeIn(`def f(x: ${declared}, c):\n  match x:\n    ${cases.replaceAll("\n", "\n    ")}:\n      «at»y`)).toBe(
    expected,
  );
});

test.each([
  ["a declared literal is passed on", "def f(mode: Literal['r', 'w']):\n  x = mode\n  «at»x", "Literal['r', 'w']"],
  ["so is one that a call returns", "def g() -> Literal[0, 1]: ...\nx = g()\n«at»x", "Literal[0, 1]"],
  ["a literal that is written out is widened", "x = 'r'\n«at»x", "str"],
  ["so is an enum's member", "x = Hue.RED\n«at»x", "Hue"],
  ["and a LiteralString", "x = 'a'.upper()\n«at»x", "str"],
  [
    "an f-string of literal strings is one",
    "def f(a: LiteralString):\n  x: LiteralString | int = f'{a}!'\n  «at»x",
    "LiteralString",
  ],
  ["another f-string is not", "def f(a: str):\n  x: LiteralString | int = f'{a}!'\n  «at»x", "LiteralString | int"],
  [
    "a __getattr__ that only raises gives no type",
    "class K:\n  def __getattr__(self, name): raise AttributeError\nK().«at»x",
    "Unknown",
  ],
])("%s", (_, text, type) => expect(typeIn(text)).toBe(type));

test("an override takes no type for *args from a ParamSpec", () => {
  const base = "class K:\n  def run[**P](self, f: Callable[P, int], *args: P.args, **kwargs: P.kwargs): ...\n";
  expect(typeIn(`${base}class L(K):\n  def run(self, f, *args, **kwargs): «at»args`)).toBe("tuple[Unknown, ...]");
});
