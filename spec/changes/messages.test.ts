import { inspect } from "node:util";
import { findBreakingChanges } from "stubshed";
import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { releaseOf } from "./releases.js";

const f = (signature: string): string => `def f${signature}: ...`;
const A = (...lines: string[]): string => `class A:${lines.map((line) => `\n  ${line}`).join("")}\n`;
const findings = (before: string | Files, after: string | Files) =>
  findBreakingChanges("kiln", releaseOf(before), releaseOf(after));

const overloads = (...signatures: string[]): string => signatures.map((each) => `@overload\n${f(each)}\n`).join("");
const long = "str | bytes | bytearray | list[int] | dict[str, int] | tuple[str, int]";

type Row = [before: string | Files, after: string | Files, ...messages: string[]];

function says(...[before, after, ...messages]: Row): void {
  expect(findings(before, after).map(({ message }) => message)).toEqual(messages);
}

// prettier-ignore
test.each<Row>([
  [f("(a)"), f("()"), "The parameter a was removed."],
  [f("(*a, **b)"), f("()"), "The parameter *a was removed.", "The parameter **b was removed."],
  [f("(a)"), f("(b)"), "The parameter a was removed, and b has its position."],
  [f("(a, b)"), f("(b)"), "The parameter a was removed.", "The parameter b moved from position 2 to 1."],
  [f("()"), f("(a)"), "The parameter a is new, and has no default."],
  [f("(a=1)"), f("(a)"), "The parameter a no longer has a default."],
  [f("(a)"), f("(*, a)"), "The parameter a is now keyword-only."],
  [f("(a, /)"), f("(*, a)"), "The parameter a is now keyword-only."],
  [f("(a)"), f("(a, /)"), "The parameter a is now positional-only."],
  [f("(a, /, **k)"), f("(a, **k)"), "The parameter a is no longer positional-only, so it clashes with a keyword a."],
  [f("(*rest)"), f("(a=1, *rest)"), "The parameter a now takes an argument that went to *rest."],
  [f("(a: int | None)"), f("(a: int)"), "The parameter a took int | None, and now takes int."],
  [f("[T](a: list[T])"), f("(a: list[int])"), "The parameter a took list[T], and now takes list[int]."],
  [f("(a='x')"), f("(a=None)"), "The parameter a had the default 'x', and now has None."],
  [f(`(a='${"x".repeat(150)}')`), f(`(a='${"y".repeat(150)}')`), "The parameter a has another default."],
  [f("() -> int"), f("() -> str"), "It gave int, and now gives str."],
  [`async ${f("() -> int")}`, `async ${f("() -> str")}`, "It gave a coroutine of int, and now gives a coroutine of str."],
  [f("() -> int"), `async ${f("() -> int")}`, "It is now async."],
  [`async ${f("() -> int")}`, f("() -> int"), "It is no longer async."],
  ["f: Callable[[int], int]", "f: Callable[[], int]", "A positional parameter was removed."],
  ["f: Callable[[int], int]", "f: Callable[[str], int]", "A positional parameter took int, and now takes str."],
  [f("(a=1)"), f("(**k)"), "The parameter a is now keyword-only: it goes to **k."],
  [f("(a=1)"), f("(b=1, **k)"), "The parameter a is now keyword-only: it goes to **k, and b has its position."],
  [f("(a: int | str | None)"), overloads("(a: int)", "(a: str)"), "The parameter a took int | str | None, and now takes int | str."],
  [f("(a: Literal[1, 2, 3])"), overloads("(a: Literal[1])", "(a: Literal[2])"), "The parameter a no longer takes Literal[3]."],
  [f("(*, a=1, b=1)"), overloads("(*, a=1)", "(*, b=1)"), "The parameter b is still taken, but no overload takes it with some of the other arguments, such as a."],
  [f("(*, a=1, b=1)"), overloads("()", "(*, a=1, b)"), "The parameter b is now required with some of the other arguments."],
  [f(`(a: ${long} | range | None)`), f(`(a: ${long})`), "The parameter a no longer takes None or range."],
  [f(`(a: ${long} | bool | None)`), f(`(a: ${long} | int)`), "The parameter a no longer takes None."],
  [f(`(a: Sequence[${long} | range])`), f(`(a: Sequence[${long}])`), "The parameter a takes another type, which lacks range."],
  [f(`() -> ${long}`), f(`() -> ${long} | None`), "It may now also give None."],
  [`async ${f(`() -> ${long}`)}`, `async ${f(`() -> ${long} | None`)}`, "It gives another type, which adds None."],
  [f(`() -> Callable[[${long}], int]`), f(`() -> Callable[[${long}], str]`), "It gives another type, which has str in place of int."],
  [f("(a: complex)"), f(`(a: ${long} | range | slice | None)`), "The parameter a no longer takes complex."],
  [`x: tuple[${long}, range, slice]`, `x: tuple[${long}, range, slice, float]`, "It has another type, which adds float."],
  [`x: ${long}`, `x: ${long} | None`, "It may now also be None."],
  [f("() -> int"), f(`() -> list[${long} | range]`), `It gave int, and now gives list[${long} | r….`],
])("calls: from %j to %j: %s", says);

// prettier-ignore
test.each<Row>([
  [f("()"), "", "The function was removed."],
  ["def _f(): ...\nf = _f", "", "The function was removed."],
  ["x = 1", "", "The variable was removed."],
  ["x: Callable[[], int]", "", "The variable was removed."],
  ["type X = int", "", "The type alias was removed."],
  [A("pass"), "", "The class was removed."],
  ["class _A: ...\nA = _A", "", "The class was removed."],
  ["__all__ = ['T']\nT = TypeVar('T')", "", "The type variable was removed."],
  [A("x = 1"), A("pass"), "The attribute was removed."],
  [A("def m(self): ..."), A("pass"), "The method was removed."],
  [A("def _m(self): ...", "m = _m"), A("pass"), "The method was removed."],
  [A("@staticmethod", "def m(): ..."), A("pass"), "The static method was removed."],
  [A("@classmethod", "def m(cls): ..."), A("pass"), "The class method was removed."],
  [A("@property", "def m(self): ..."), A("pass"), "The property was removed."],
  [{ "__init__.py": "", "a.py": "" }, { "__init__.py": "" }, "The module was removed."],
  [f("()"), `__all__ = []\n${f("()")}`, "The function is left out of __all__."],
  [`__all__ = ['f']\n${f("()")}`, "__all__ = []\ndef __getattr__(name): ...", "The function is left out of __all__."],
  [{ "__init__.pyi": "from os import getcwd as getcwd" }, { "__init__.pyi": "from os import getcwd" }, "The function is no longer exported."],
])("removals: from %j to %j: %s", says);

// prettier-ignore
test.each<Row>([
  [A("pass"), "def A(): ...", "The class became a function."],
  [A("def m(self): ..."), A("m: int"), "The method became an attribute."],
  [A("x: int"), A("@property", "def x(self) -> int: ..."), "The attribute is now read-only."],
  ["x: int", "x: int | None", "Its type was int, and is now int | None."],
  ["X: Final = 1", "X: Final = 2", "Its value was 1, and is now 2."],
  ["class A(enum.Enum):\n  X = 1", "class A(enum.Enum):\n  X: int", "It is no longer a member of the enum."],
  ["class A(KeyError): ...", "class A(Exception): ...", "It is no longer a subclass of builtins.KeyError."],
  ["class A(Protocol): ...", A("pass"), "It is no longer a protocol."],
  ["class A(TypedDict): ...", A("pass"), "It is no longer a TypedDict."],
  [A("pass"), `@final\n${A("pass")}`, "It is now final, so it cannot be subclassed."],
  ["class A(Protocol): ...", "class A(Protocol):\n  x: int", "The protocol now asks for x."],
  ["class A(abc.ABC): ...", "class A(abc.ABC):\n  @abc.abstractmethod\n  def m(self): ...", "Subclasses must now define m."],
])("kinds and classes: from %j to %j: %s", says);

test("a finding is placed in the new release, or in the old one if it was removed", () => {
  const before = { "__init__.py": "def gone(): ...\ndef kept(a): ...\nclass A:\n  x = 1" };
  const after = { "__init__.py": "\n\n\n\nclass A(int):\n  def __init__(self, a): ...\ndef kept(): ..." };
  expect(findings(before, after).map(({ name, location }) => `${name} ${location?.line}`)).toEqual([
    "kiln.A 5",
    "kiln.A.x 4",
    "kiln.gone 1",
    "kiln.kept 7",
  ]);
});

test("only a finding about a parameter has one", () => {
  const found = findings(f("(a) -> int"), f("() -> str"));
  expect(found.map((each) => [each.reason, "parameter" in each])).toEqual([
    ["parameterRemoved", true],
    ["typeWidened", false],
  ]);
});

test("a finding prints as its reason, its name and its message", () => {
  expect(inspect(findings(f("()"), "")[0])).toBe("removed kiln.f\n  The function was removed.");
});
