import { describe, expect, test } from "vitest";
import { marked } from "../../editor/marked.js";
import { imports, sortUnions } from "../within.js";

const header = `${imports}
class A: ...
class B: ...
class C: ...
class D: ...
def toss() -> bool: ...
def items() -> list[int]: ...
`;

function hasType(text: string, expected: string): void {
  const { resolver, place } = marked(header + text);
  expect(sortUnions(resolver.typeAt(place)?.text ?? "")).toBe(sortUnions(expected));
}

/** The lines are the body of a function, after `x = A()`. */
const reaches = (lines: string, expected: string): void =>
  hasType(`async def f(v):\n  x = A()\n${lines.replace(/^/gm, "  ")}`, expected);

describe("the assignments that reach a place", () => {
  test.each([
    ["«at»x\nx = B()", "A"],
    ["x = B()\n«at»x", "B"],
    ["x = B(); «at»x; x = C()", "B"],
    ["if toss(): x = B()\n«at»x", "A | B"],
    ["if toss(): x = B()\nelse: x = C()\n«at»x", "B | C"],
    ["if toss(): x = B()\nelif toss(): x = C()\n«at»x", "A | B | C"],
    ["if toss(): x = B()\nelse: «at»x", "A"],
    ["if toss(): x = B()\nelif «at»x: pass", "A"],
    ["if toss():\n  x = B()\n  return\n«at»x", "A"],
    ["if toss():\n  x = B()\n  raise ValueError\n«at»x", "A"],
    ["if toss():\n  return\n  x = B()\n«at»x", "A"],
    ["if sys.platform == 'linux': x = B()\n«at»x", "B"],
    ["if sys.platform == 'win32': x = B()\n«at»x", "A"],
    ["if sys.version_info >= (3, 9): x = B()\nelif toss(): x = C()\nelse: x = D()\n«at»x", "B"],
    ["with open(''): x = B()\n«at»x", "B"],
    ["async with v: x = B()\n«at»x", "B"],
    ["assert (x := B())\n«at»x", "B"],
    ["def g():\n  x = B()\n«at»x", "A"],
    ["[«at»x for _ in items()]\nx = B()", "A"],
    ["return\n«at»x", "A"],
    ["x = B()\nraise ValueError\ntoss()\n«at»x", "B"],
  ])("branches: in %j, x is %s", reaches);

  test.each([
    ["while toss():\n  «at»x\n  x = B()", "A | B"],
    ["for _ in items():\n  «at»x\n  x = B()", "A | B"],
    ["async for _ in v:\n  «at»x\n  x = B()", "A | B"],
    ["while print(«at»x) or toss():\n  x = B()", "A | B"],
    ["for _ in [«at»x]:\n  x = B()", "A"],
    ["while toss():\n  x = B()\n  «at»x", "B"],
    ["while toss(): x = B()\n«at»x", "A | B"],
    ["for x in [B()]: «at»x", "B"],
    ["for x in list[B](): pass\n«at»x", "A | B"],
    ["while toss():\n  «at»x\n  x = B()\n  break", "A"],
    ["while toss():\n  «at»x\n  if toss():\n    x = B()\n    continue\n  x = C()", "A | B | C"],
    ["while toss():\n  if toss():\n    x = B()\n    continue\n  «at»x\n  break", "A | B"],
    ["while toss():\n  x = B()\n  if toss(): break\n  x = C()\n«at»x", "A | B | C"],
    ["while toss():\n  x = B()\n  break\nelse: x = C()\n«at»x", "B | C"],
    ["while toss():\n  x = B()\n  break\nelse: «at»x", "A"],
    ["while True:\n  x = B()\n  if toss(): break\n  x = C()\n«at»x", "B"],
    ["while (x := B()) and toss(): x = C()\n«at»x", "B"],
    ["while True:\n  while toss(): pass\n  x = B()\n  break\n«at»x", "B"],
    ["while toss():\n  while True:\n    x = B()\n    break\n  x = C()\n«at»x", "A | C"],
  ])("loops: in %j, x is %s", reaches);

  test.each([
    ["try:\n  x = B()\n  toss()\n  x = C()\n  toss()\nexcept OSError: «at»x", "A | B | C"],
    ["try: x = B()\nexcept OSError: x = C()\n«at»x", "B | C"],
    ["try: x = B()\nexcept* OSError: x = C()\n«at»x", "B | C"],
    ["try: x = B()\nexcept OSError: return\n«at»x", "B"],
    ["try: x = B()\nexcept OSError: x = C()\nelse: «at»x", "B"],
    ["try: x = B()\nexcept OSError: x = C()\nelse: x = D()\n«at»x", "C | D"],
    ["try: toss()\nexcept OSError: x = B()\nexcept KeyError: «at»x\nelse: x = C()", "A"],
    ["try: x = B()\nexcept OSError: x = C()\nfinally: «at»x", "A | B | C"],
    ["try: x = B()\nfinally: toss()\n«at»x", "B"],
    ["try: x = B()\nfinally: x = C()\n«at»x", "C"],
    ["try: toss()\nfinally: «at»x\nx = B()", "A"],
    ["if toss():\n  try: return\n  finally: x = B()\n«at»x", "A"],
  ])("try: in %j, x is %s", reaches);

  test.each([
    ["match v:\n  case 1: x = B()\n  case 2: x = C()\n«at»x", "A | B | C"],
    ["match v:\n  case 1: x = B()\n  case _: x = C()\n«at»x", "B | C"],
    ["match v:\n  case _ if toss(): x = B()\n«at»x", "A | B"],
    ["match v:\n  case 1: x = B()\n  case 2: «at»x", "A"],
    ["match (x := B()):\n  case _: «at»x", "B"],
  ])("match: in %j, x is %s", reaches);

  test.each([
    ["x = A()\nwhile toss():\n  «at»x\n  x = B()", "A | B"],
    ["x = A()\nx = B()\n«at»x\nx = C()", "B"],
    ["x = A()\nx = B()\ndef f(): «at»x", "A | B"],
    ["class K:\n  x = A()\n  «at»x\n  x = B()", "A"],
    ["def f(x: A):\n  «at»x\n  x = A()", "A"],
    ["x: A | B\nx = A()\nx = B()\ndef f(): «at»x", "A | B"],
    ["x = A()\ndef x() -> B: ...\n«at»x", "() -> B"],
    ["x = A()\n«at»x\ndel x", "A"],
  ])("other scopes: in %j, x is %s", hasType);
});

test.each([
  ["for k, x in {'a': 1.5}.items(): «at»x", "float"],
  ["async def f(s: AsyncIterator[A]):\n  async for x in s: «at»x", "A"],
  ["def f(m: ContextManager[A], n: ContextManager[B]):\n  with m as y, n as x: «at»x", "B"],
  ["def f(m: ContextManager[tuple[A, B]]):\n  with m as (x, y): «at»x", "A"],
  ["async def f(m: AsyncContextManager[A]):\n  async with m as x: «at»x", "A"],
  ["def f():\n  x = len('')\n  x += 1.5\n  «at»x", "float"],
  ["def f():\n  x = [1.5]\n  x += [1]\n  «at»x", "list[float]"],
  ["def f():\n  try: toss()\n  except (OSError, KeyError) as x: «at»x", "OSError | KeyError"],
  ["def f(kinds: tuple[type[OSError], ...]):\n  try: toss()\n  except kinds as x: «at»x", "OSError"],
  ["def f(kinds: Any):\n  try: toss()\n  except kinds as x: «at»x", "Any"],
  ["def f():\n  try: toss()\n  except 1 as x: «at»x", "Unknown"],
  ["def f():\n  try: toss()\n  except* OSError as x: «at»x", "ExceptionGroup[OSError]"],
  ["def f():\n  try: toss()\n  except* (OSError, SystemExit) as x: «at»x", "BaseExceptionGroup[OSError | SystemExit]"],
])("a statement gives its target a type: in %j, x is %s", hasType);

test.each([
  ["def f(**x: int): «at»x", "dict[str, int]"],
  ["def f[*Ts](*x: *Ts): «at»x", "tuple[*Ts]"],
  ["def f(*x: *tuple[int, str]): «at»x", "tuple[int, str]"],
  ["class O(TypedDict): ...\ndef f(**x: Unpack[O]): «at»x", "O"],
  ["class K[T]:\n  def m(x): «at»x", "K[T]"],
  ["class K:\n  def __new__(x): «at»x", "type[K]"],
  ["class K:\n  @staticmethod\n  def m(x: A): «at»x", "A"],
  ["@overload\ndef f(x: A) -> A: ...\n@overload\ndef f(x: B) -> B: ...\ndef f(x: A | B): «at»x", "A | B"],
  ["def f[T](a: T): «at»T", "TypeVar"],
  ["def f[**P](a: Callable[P, A]): «at»P", "ParamSpec"],
  ["class K:\n  @property\n  def x(self) -> A: ...\n  «at»x", "property"],
])("a parameter has its declared type: in %j, it is %s", hasType);

test.each([
  ["def m(self):\n    x = super().m()", "A"],
  ["def m(self):\n    x = super(Child, self).m()", "A"],
  ["def m(self):\n    x = super(Base, self).m()", "D"],
  ["def m(self):\n    x = super().copy()", "Child"],
  ["def m(self):\n    x = super().item", "B"],
  ["@classmethod\n  def make(cls):\n    x = super().make()", "Child"],
  ["def __new__(cls):\n    x = super().__new__(cls)", "Child"],
])("super() looks after its class: in %j, x is %s", (method, expected) => {
  const classes = `
class Root:
  def m(self) -> D: ...
class Base[T](Root):
  def m(self) -> A: ...
  def copy(self) -> Self: ...
  @property
  def item(self) -> T: ...
  @classmethod
  def make(cls) -> Self: ...
class Child(Base[B]):`;
  hasType(`${classes}\n  ${method}\n    «at»x`, expected);
});

test.each([
  ["def f(a: T):\n  def g() -> T: ...\n  x = g()\n  «at»x", "T"],
  ["def f(a: T):\n  def g(b: U) -> U: ...\n  x = g(A())\n  «at»x", "A"],
  ["def f():\n  def g(b: T) -> T: ...\n  x = g(A())\n  «at»x", "A"],
  ["def f(a: T):\n  def g(b: T) -> list[T]: ...\n  x = g(A())\n  «at»x", "list[T]"],
  ["def f() -> list['T']:\n  def g(b: T) -> list[T]: ...\n  x = g(A())\n  «at»x", "list[T]"],
  ["class K(Generic[T]):\n  def m(self):\n    def g() -> T: ...\n    x = g()\n    «at»x", "T"],
])("a type variable belongs to the outermost definition that has it: in %j, x is %s", (text, expected) => {
  hasType(`T = TypeVar("T")\nU = TypeVar("U")\n${text}`, expected);
});
