import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { breaks } from "./releases.js";

const classes = `
class Pot: ...
class Vase(Pot):
  class Lid: ...
  class Cork(Lid): ...
class _Hidden: ...
class _Deeper(_Hidden): ...
class Clay(enum.Enum):
  RED = 1
  BLUE = 2
class Hook[**P]: ...
type Tree[T] = T | Sequence[Tree[T]]
`;

test.each([
  ["Vase", "Pot"],
  ["Vase.Cork", "Vase.Lid"],
  ["_Deeper", "_Hidden"],
  ["type[Vase]", "type[Pot]"],
  ["Pot", "Pot | None"],
  ["Sequence[Vase]", "Sequence[Pot]"],
  ["tuple[Vase, int]", "tuple[Pot, int]"],
  ["tuple[int, int]", "tuple[int, ...]"],
  ["tuple[int, *tuple[Vase, ...]]", "tuple[int, *tuple[Pot, ...]]"],
  ["Literal['a']", "Literal['a', 'b']"],
  ["Literal[Clay.RED]", "Clay"],
  ["Callable[[Pot], Vase]", "Callable[[Vase], Vase]"],
  ["Callable[[], Vase]", "Callable[[], Pot]"],
  ["Callable[[], TypeGuard[Vase]]", "Callable[[], TypeGuard[Pot]]"],
  ["Tree[Vase]", "Tree[Pot]"],
  ["Never", "int"],
])("%s may widen to %s in a parameter, and not in a result", (narrow, wide) => {
  const [before, after] = [narrow, wide].map((type) => `${classes}def f(a: ${type}): ...\ndef g() -> ${type}: ...`);
  expect(breaks(before, before)).toEqual([]);
  expect(breaks(before, after)).toEqual(["typeWidened g"]);
  expect(breaks(after, before)).toEqual(["parameterTypeNarrowed f a"]);
});

const init = "__init__.py";
const settable = (T: string): string =>
  `class A[${T}]:\n  @property\n  def x(self) -> ${T}: ...\n  @x.setter\n  def x(self, value: ${T}): ...`;
const takes = (type: string): string => `\ndef f(a: ${type}): ...`;

// prettier-ignore
test.each<[why: string, before: string | Files, after: string | Files, ...findings: string[]]>([
  ["a variable is wider", "x: int", "x: float", "typeWidened x"],
  ["a variable is narrower", "x: float", "x: int"],
  ["a variable gained an annotation", "x = 1", "x: int | None = 1"],
  ["a variable lost its annotation", "x: int = 1", "x = None"],
  ["a callback gives more", "x: Callable[[], int]", "x: Callable[[], object]", "typeWidened x"],
  ["a callback may be missing", "x: Callable[[], int]", "x: Callable[[], int] | None", "typeWidened x"],
  ["the parameters for a ParamSpec differ", classes + takes("Hook[[Pot]]"), classes + takes("Hook[[int]]"), "parameterTypeNarrowed f a"],
  ["an alias differs only where it recurs", "type R[T] = list[R[T]] | T" + takes("R[int]"), "type R[T] = list[R[str]] | T" + takes("R[int]"), "parameterTypeNarrowed f a"],
  ["a private class is gone", "class _A: ..." + takes("_A"), takes("int")],
  ["a class's parameter is of another form", "class A[T]: ..." + takes("A[int]"), "class A[*Ts]: ..." + takes("A[int]")],
  ["a member of an enum is gone", classes + takes("Literal[Clay.BLUE]"), classes.replace("BLUE", "GREY") + takes("int"), "removed Clay.BLUE"],
  ["a class is known by its only public name", "class _A: ...\nPot = _A" + takes("Pot"), "class _B: ...\nPot = _B" + takes("int"), "parameterTypeNarrowed f a"],
  ["a class with two names is known by its own", "class Pot: ...\nJar = Pot" + takes("Pot"), "class Pot: ...\nclass Jar(Pot): ..." + takes("Jar"), "parameterTypeNarrowed f a"],
  ["two names now lead to two classes", "class _A: ...\nPot = Jar = _A" + takes("Pot"), "class Pot: ...\nclass Jar: ..." + takes("Jar")],
  ["an alias with arguments is no name of its class", "Ints = list[int]" + takes("list[int]"), "Ints = list[int]" + takes("set[int]"), "parameterTypeNarrowed f a"],
  ["a class moved within a private package",
    { [init]: "from ._p import Pot as _Pot" + takes("_Pot"), "_p/__init__.py": "from .a import Pot", "_p/a.py": "class Pot: ..." },
    { [init]: takes("int"), "_p/__init__.py": "from .b import Pot", "_p/b.py": "class Pot: ..." }, "parameterTypeNarrowed f a"],
  ["an overload for one argument of the class is narrower",
    "class A[T]:\n  def m(self: 'A[int]', a: object): ...", "class A[T]:\n  def m(self: 'A[int]', a: int): ...", "parameterTypeNarrowed A.m a"],
  ["a class swapped its parameters", "class A[K, V]:\n  x: K", "class A[V, K]:\n  x: K", "typeWidened A.x"],
  ["a setter that names the class's parameter", settable("T"), settable("U")],
])("%s", (_, before, after, ...findings) => {
  expect(breaks(before, after)).toEqual(findings);
});
