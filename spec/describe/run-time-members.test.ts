// The members and signatures that a class or a function has at run time, although no plain definition shows them.
import { describe, expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

const imports = `import ctypes, enum, functools, json
from dataclasses import InitVar, dataclass
from functools import update_wrapper, wraps
from typing import Generic, Literal, TypedDict, TypeVar, dataclass_transform, overload
`;
const within = (source: string) => resolverWith({ "kiln.py": `${imports}${source}\n` });
const typeIn = (source: string, expression: string) => within(source).typeOf(expression, { scope: "kiln" }).text;

describe("members", () => {
  test.each([
    ["slots are members", "class C:\n    __slots__ = ('a', '__dict__') + ('b',)", ["a", "b"]],
    ["one string is one slot", "class C:\n    __slots__ = 'ab'", ["ab"]],
    ["slots may be a constant", "S = ['a']\nclass C:\n    __slots__ = S", ["a"]],
    ["a structure's fields may follow it", "class C(ctypes.Structure): ...\nC._fields_ = [('a', ctypes.c_int)]", ["a"]],
    ["the module may set one", "class C: ...\nC.a = 1\nC.__doc__ = 'x'\nC.a.b = 2", ["a"]],
    ["a method may set one on the class", "class C:\n    def _f(self):\n        C.a = 1", ["a"]],
    ["one set on an earlier class of that name is none", "class C: ...\nC.a = 1\nclass C: ...", []],
    ["another name of a class lists them", "class B:\n    a = 1\nC = B", ["a"]],
    [
      "an InitVar is none, unless it has a default",
      "@dataclass\nclass C:\n    a: InitVar[int]\n    b: InitVar[int] = 1",
      ["b"],
    ],
    [
      "an InitVar that is stored is one",
      "@dataclass\nclass C:\n    a: InitVar[int]\n    def __post_init__(self, a):\n        self.a = a",
      ["a"],
    ],
    ["an enum's ignored names are none", "class C(enum.Enum):\n    _ignore_ = 'a b'\n    a = 1\n    c = 2", ["c"]],
  ])("%s", (_, source, expected) => {
    const members = within(source).describe("kiln.C", { members: "public" })?.members ?? [];
    const own = members.filter(({ name, isInherited }) => !isInherited && !name.startsWith("_"));
    expect(own.map(({ name }) => name)).toEqual(expected);
  });

  test.each([
    ["class C: ...\nx = 'a'\nC.x = x", "C.x", "str"],
    ["class C:\n    class D: ...\n    D.x = D()", "C.D().x", "D"],
    ["class C: ...\ndef f(self) -> int: ...\nC.f = f", "C().f()", "int"],
    ["class B:\n    def __init__(self):\n        self.a = 1\nclass C(B):\n    __slots__ = ('a',)", "C().a", "int"],
    ["class C(enum.Enum):\n    A = 1\nC.B = 2", "C.B", "int"],
    ["class C(enum.Enum):\n    A = enum.member(1.5)", "C.A.value", "float"],
    ["class C(enum.Enum):\n    a = enum.nonmember(1.5)", "C.a", "float"],
    ["class C(enum.Enum):\n    @enum.member\n    def A(self): ...", "C.A", "Literal[C.A]"],
    ["class C(float, enum.Enum):\n    A = 1", "C.A.value", "float"],
    ["class C(enum.Enum):\n    A = enum.auto()", "C.A.value", "int"],
  ])("after %j, %s is %s", (source, expression, expected) => {
    expect(typeIn(source, expression)).toBe(expected);
  });

  test("a dictionary of slots documents them", () => {
    const slot = within("class C:\n    __slots__ = {'a': 'The rim.'}").describe("kiln.C.a");
    expect(slot).toMatchObject({ docstring: "The rim.", traits: ["instance"] });
  });

  test("a parameter hides the module's name from self.x, and nothing else does", () => {
    const resolver = within("class C:\n    def __init__(self, json):\n        self.a = json\n        self.b = enum");
    expect(resolver.describe("kiln.C.a")?.aliasOf).toBeNull();
    expect(resolver.describe("kiln.C.b")?.aliasOf).toBe("enum");
  });

  test.each([
    ["setter", true],
    ["deleter", false],
  ])("x = x.%s(f) after @property leaves isSettable %s", (accessor, expected) => {
    const source = `class C:\n    @property\n    def x(self): ...\n    def f(self, value): ...\n    x = x.${accessor}(f)`;
    expect(within(source).describe("kiln.C.x")?.isSettable).toBe(expected);
  });

  test("a docstring may be a sum of constants", () => {
    expect(within("A = 'Fires'\ndef f(): ...\nf.__doc__ = A + ' it.'").describe("kiln.f")?.docstring).toBe("Fires it.");
  });
});

describe("functools.wraps", () => {
  const fire = 'def fire(cone: int) -> str:\n    """Fires."""\n';
  const wrapper = (body: string) => `${fire}@wraps(fire)\ndef f(*args, **kwargs):\n    ${body}`;
  const inner = "def inner(*a, **k):\n        return g(*a, **k)";

  test.each([
    ["a wrapper has the wrapped signature", wrapper("return fire(*args, **kwargs)"), "def f(cone: int) -> str"],
    ["one that drops the result keeps only the parameters", wrapper("fire(*args, **kwargs)"), "def f(cone: int)"],
    ["one that adds an argument keeps its own", wrapper("return fire(6, *args, **kwargs)"), "def f(*args, **kwargs)"],
    ["so does one that takes one out", wrapper("kwargs.pop('a'); fire(*args, **kwargs)"), "def f(*args, **kwargs)"],
    [
      "a helper may make it",
      `${fire}def h(g):\n    @wraps(g)\n    ${inner}\n    return inner\nf = h(fire)`,
      "def f(cone: int) -> str",
    ],
    [
      "with update_wrapper too",
      `${fire}def h(note, g):\n    ${inner}\n    return update_wrapper(inner, g)\nf = h('', g=fire)`,
      "def f(cone: int) -> str",
    ],
  ])("%s", (_, source, expected) => {
    const { signatures, docstring } = within(source).describe("kiln.f") ?? {};
    expect([signatures?.at(0)?.text, docstring]).toEqual([expected, "Fires."]);
  });

  test("a method that wraps a method binds its self", () => {
    const source = `class B:
    def fire[T](self, cone: T) -> T: ...
class C:
    @functools.wraps(B.fire)
    def burn(self, *args, **kwargs):
        return self.b.fire(*args, **kwargs)`;
    expect(typeIn(source, "C().burn(1.5)")).toBe("float");
  });

  test.each([
    ["def g(): return 1.5", "float"],
    ["async def g() -> int: ...", "CoroutineType[Any, Any, int]"],
  ])("a wrapper of `%s` gives %s", (wrapped, expected) => {
    expect(typeIn(`${wrapped}\n@wraps(g)\ndef f(*a, **k): return g(*a, **k)`, "f()")).toBe(expected);
  });

  test("a decorator of the wrapped function may change its result", () => {
    const source = "@functools.cache\ndef g(a) -> int: ...\n@wraps(g)\ndef f(*a, **k): return g(*a, **k)";
    expect(within(source).describe("kiln.f")?.signatures?.at(0)?.text).toBe("def f(a)");
  });

  test("wrappers of each other end", () => {
    const source =
      "def h(g):\n    @wraps(g)\n    def i(*a, **k): return g(*a, **k)\n    return i\n@wraps(b)\ndef a(*x, **y): b(*x, **y)\n@wraps(a)\ndef b(*x, **y): a(*x, **y)";
    expect(within(source).describe("kiln.a")?.signatures?.at(0)?.text).toBe("def a(*x, **y)");
  });
});

describe("constructors", () => {
  const catchAll = (body: string) =>
    `class B:\n    def __init__(self, a): ...\nclass C(B):\n    def __init__(self, *args, **kwargs):\n        ${body}`;

  test.each([
    ["one that passes its arguments on yields", catchAll("B.__init__(self, *args, **kwargs)"), "C(a)"],
    ["one that adds an argument does not", catchAll("super().__init__(1, *args, **kwargs)"), "C(*args, **kwargs)"],
    ["nor one that passes them elsewhere", catchAll("self.x = dict(*args, **kwargs)"), "C(*args, **kwargs)"],
    ["nor one that ignores them", catchAll("super().__init__(1)"), "C(*args, **kwargs)"],
    [
      "a __new__ that ignores them leaves them to __init__",
      "class B:\n    def __init__(self, a): ...\nclass C(B):\n    def __new__(cls, *args, **kwargs):\n        return super().__new__(cls)",
      "C(a)",
    ],
    [
      "a generic base's field takes the type argument",
      "@dataclass\nclass B[T]:\n    a: list[T]\n@dataclass\nclass C(B[int]): ...",
      "C(a: list[int])",
    ],
    [
      "a slot is no default",
      "@dataclass(slots=True)\nclass B:\n    a: int = 1\n@dataclass\nclass C(B):\n    a: int",
      "C(a: int)",
    ],
    ["Cls.x = ... is no default", "@dataclass\nclass C:\n    a: int\nC.a = 1\nC.b = 2", "C(a: int)"],
    ["a key that is no name is no parameter", "C = TypedDict('C', {'a-b': int, 'in': int, 'c': int})", "C(*, c: int)"],
    [
      "the overload that fits decides what a specifier means",
      `@overload
def slot(*, hidden: Literal[True], init: Literal[False] = ...): ...
@overload
def slot(*, hidden: bool = False): ...
SOME = (slot,)
@dataclass_transform(field_specifiers=(*SOME,))
class B: ...
class C(B):
    a: int = slot(hidden=True)
    b: int = slot(hidden=False)`,
      "C(b: int)",
    ],
    [
      "attr.s collects from left to right",
      "import attr\n@attr.s\nclass A:\n    a = attr.ib()\n@attr.s\nclass B:\n    b = attr.ib()\n@attr.s\nclass C(A, B): ...",
      "C(a, b)",
    ],
    [
      "a field_transformer is not run",
      "import attrs\n@attrs.define(field_transformer=len)\nclass C:\n    a: int",
      undefined,
    ],
  ])("%s", (_, source, expected) => {
    expect(within(source).describe("kiln.C")?.constructors?.at(0)?.text).toBe(expected);
  });
});
