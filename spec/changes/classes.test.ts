import { expect, test } from "vitest";
import { breaks } from "./releases.js";

const body = (...lines: string[]): string => lines.map((line) => `\n  ${line}`).join("");
const A = (...lines: string[]): string => `class A:${body(...lines)}\n`;
const members = (base: string, ...lines: string[]): string => `class A(${base}):${body(...lines)}\n`;
const getter = (type: string): string[] => ["@property", `def x(self) -> ${type}: ...`];
const setter = (type: string): string[] => ["@x.setter", `def x(self, value: ${type}): ...`];
const abstract = (name: string): string[] => ["@abc.abstractmethod", `def ${name}(self): ...`];
const hooks = [
  "post_init",
  "attrs_pre_init",
  "attrs_post_init",
  "del",
  "getstate",
  "setstate",
  "getnewargs",
  "copy",
  "deepcopy",
  "subclasshook",
].map((name) => `__${name}__`);
const B = "class B(A): ...\n";

// prettier-ignore
test.each<[why: string, before: string, after: string, ...findings: string[]]>([
  ["an attribute became read-only", A("x: int"), A(...getter("int")), "kindChanged A.x"],
  ["a property became an attribute", A(...getter("int")), A("x: int")],
  ["a property lost its setter", A(...getter("int"), ...setter("int")), A(...getter("int")), "kindChanged A.x"],
  ["a setter takes less", A(...getter("int"), ...setter("int | str")), A(...getter("int"), ...setter("int")), "parameterTypeNarrowed A.x value"],
  ["a property became a method", A("@property", "def x(self): ..."), A("def x(self): ..."), "kindChanged A.x"],
  ["an attribute is wider as a property", A("x: int"), A(...getter("int | None"), ...setter("int")), "typeWidened A.x"],
  ["what an attribute starts as", A("y = 1", "def __init__(self): self.x = 1"), A("y = ''", "def __init__(self): self.x = None")],
  ["an instance attribute went", A("def __init__(self): self.x = 1"), A("pass"), "removed A.x"],
  ["a class method needs an instance", A("@classmethod", "def m(cls): ..."), A("def m(self): ..."), "kindChanged A.m"],
  ["a method became static", A("def m(self, a): ..."), A("@staticmethod", "def m(a): ...")],
  ["object still has it", A("__slots__ = ()", "def __repr__(self): ...", "def __eq__(self, o): ..."), A("pass")],
  ["operands have no names", A("def __add__(self, other): ..."), A("def __add__(self, value): ...")],
  ["an operator went", A("def __len__(self): ..."), A("pass"), "removed A.__len__"],
  ["a decorator writes it", A("def __lt__(self, o): ...", "def __gt__(self, o): ..."), "@functools.total_ordering\n" + A("def __lt__(self, o): ...")],
  ["a new __getattr__ may answer", A("x = 1"), A("def __getattr__(self, name): ...")],
  ["a nested class", A("class N:", "  def m(self): ..."), A("class N: ..."), "removed A.N.m"],
  ["a class that holds itself", "class _P:\n  class N(_P): ...\n" + members("_P", "me = A", "x = 1"), "class _P:\n  class N(_P): ...\n" + members("_P", "me = A"), "removed A.x"],
  ["bases in a circle", "class A(B):\n  x = 1\n" + B, "class A(B): ...\n" + B, "removed A.x"],
  ["a removed class is one finding", A("def m(self): ..."), "", "removed A"],
  ["a class became a function", A("pass"), "def A(): ...", "kindChanged A"],
  ["a class became final", A("pass"), "@final\n" + A("pass"), "kindChanged A"],
  ["a class was renamed and kept its old name", A("def m(self) -> 'A': ...") + "def f(a: A) -> list[A]: ...", "class Z:\n  def m(self) -> 'Z': ...\nA = Z\ndef f(a: Z) -> list[Z]: ..."],
  ["a subclass is narrower", A("pass") + B + "def f(a: A) -> B: ...", A("pass") + B + "def f(a: B) -> A: ...", "parameterTypeNarrowed f a", "typeWidened f"],

  ["a public base tells for its subclasses", A("def __init__(self, a): ...", "def m(self): ...") + B, A("pass") + B, "parameterRemoved A a", "removed A.m"],
  ["a private base does not", "class _P:\n  def m(self): ...\nclass A(_P): ...\n" + B, "class _P: ...\nclass A(_P): ...\n" + B, "removed A.m"],
  ["a new override is narrower", A("def m(self, a): ...") + B, A("def m(self, a): ...") + "class B(A):\n  def m(self): ...", "parameterRemoved B.m a"],
  ["a lost base is one finding", members("dict[str, int]", "pass") + B, A("pass") + B, "baseRemoved A"],
  ["an unknown base may have it", members("ValueError", "def m(self): ..."), "import absent\n" + members("absent.Base", "pass")],
  ["a protocol that is still met", members("Iterable[int]", "def __iter__(self) -> Iterator[int]: ..."), A("def __iter__(self) -> Iterator[int]: ...")],
  ["an alias became a subclass", "A = ValueError\ndef f(e: ValueError): ...", members("ValueError", "pass") + "def f(e: ValueError): ..."],
  ["a method became abstract", members("abc.ABC", "def m(self): ...") + B, members("abc.ABC", "@abc.abstractmethod", "def m(self): ...") + B, "abstractAdded A", "abstractAdded B"],
  ["a protocol asks for more", members("Protocol", "def m(self): ..."), members("Protocol", "x: int", "def m(self): ..."), "abstractAdded A"],

  ["renamed class parameters", "T = TypeVar('T')\n" + members("Generic[T]", "x: T", "def __init__(self, x: T): ...", "def m(self, a: T) -> Self: ..."), "class A[U]:" + body("x: U", "def __init__(self, x: U): ...", "def m(self, a: U) -> Self: ...")],
  ["a generic result is wider", "class A[T]:" + body("def m(self) -> T: ..."), "class A[T]:" + body("def m(self) -> T | None: ..."), "typeWidened A.m"],
  ["a class became generic", A("def m(self) -> int: ...") + "def f(a: A) -> A: ...", "class A[T]:" + body("def m(self) -> T: ...") + "\ndef f(a: A[int]) -> A[int]: ..."],
  ["a base's argument changed", "class _P[T]:\n  def m(self) -> T: ...\nclass A(_P[int]): ...", "class _P[T]:\n  def m(self) -> T: ...\nclass A(_P[str]): ...", "typeWidened A.m"],
  ["a recursive alias", "type J = int | list[J]\ndef f(a: J) -> J: ...", "type J = int | str | list[J]\ndef f(a: J) -> J: ...", "typeWidened f"],

  ["a class became a dataclass", A("def __init__(self, x: int, y: int = 0):", "  self.x = x", "  self.y = y"), "@dataclass\n" + A("x: int", "y: int = 0")],
  ["a dataclass froze", "@dataclass\n" + A("x: int"), "@dataclass(frozen=True)\n" + A("x: int"), "kindChanged A.x"],
  ["a field is new", "@dataclass\n" + A("x: int"), "@dataclass\n" + A("x: int", "y: int", "z: int = 0"), "parameterAdded A y"],
  ["an InitVar is no attribute", "@dataclass\n" + A("x: InitVar[int]"), A("def __init__(self, x: int): ...")],
  ["a named tuple in the other form", "A = NamedTuple('A', [('x', int)])\ndef f(a: A): ...", members("NamedTuple", "x: int") + "def f(a: A): ..."],
  ["a key is required", members("TypedDict", "x: NotRequired[int]"), members("TypedDict", "x: int"), "parameterRequired A x"],
  ["a key is wider", members("TypedDict", "items: int"), members("TypedDict", "items: int | None"), "typeWidened A.items"],

  ["an enum lost a member", members("enum.Enum", "X = 1", "Y = 2"), members("enum.Enum", "X = 1"), "removed A.Y"],
  ["auto() gives the same values", members("enum.Flag", "X = 1", "Y = 2", "Z = 1 << 2"), members("enum.Flag", "X = enum.auto()", "Y = enum.auto()", "Z = enum.auto()")],
  ["auto() gives others", members("enum.Enum", "X = enum.auto()"), members("enum.Enum", "W = enum.auto()", "X = enum.auto()"), "valueChanged A.X"],
  ["a member was renamed and kept its old name", members("enum.Enum", "X = 1") + "def f(a: Literal[A.X] = A.X): ...", members("enum.Enum", "Y = 1", "X = Y") + "def f(a: Literal[A.Y] = A.Y): ..."],
  ["another member is the default", members("enum.Enum", "X = 1", "Y = 2") + "def f(a=A.X): ...", members("enum.Enum", "X = 1", "Y = 2") + "def f(a=A.Y): ...", "defaultChanged f a"],
  ["a constant in a class", A("X: Final = 'a'", "Y: Final = 1"), A("X: Final = 'b'", "Y = 1"), "valueChanged A.X"],

  ["a private member is not compared", A("_x = 1", "def _m(self): ..."), A("pass")],
  ["hooks that only Python uses", A(...hooks.map((name) => `def ${name}(self): ...`), "__slots__ = ()", "__weakref__ = None"), A("pass")],
  ["__call__ takes keywords", A("def __call__(self, a): ..."), A("def __call__(self, b): ..."), "parameterRemoved A.__call__ a"],
  ["an optional operand has a name", A("def __round__(self, n=0): ..."), A("def __round__(self, m=0): ..."), "parameterRemoved A.__round__ n"],
  ["a cached method hides nothing", A("@functools.cache", "def m(self, a): ..."), A("@functools.cache", "def m(self): ..."), "parameterRemoved A.m a"],
  ["a class in a variable is a setting", A("kind = int"), A("kind = list")],
  ["what an instance's callback starts as", "def _f(a): ...\n" + A("def __init__(self): self.x = _f"), "def _f(): ...\n" + A("def __init__(self): self.x = _f")],
  ["an old __getattr__ knows other names", A("x = 1", "def __getattr__(self, name): ..."), A("def __getattr__(self, name): ..."), "removed A.x"],
  ["an old __getattr__ has the name", A("x = 1", "def __getattr__(self, name): ..."), A("def __getattr__(self, name): return name == 'x'")],
  ["__getattr__ answers for no operator", A("def __len__(self): ..."), A("def __getattr__(self, name): ..."), "removed A.__len__"],
  ["a member comes from compiled code", A("def m(self): ..."), A("from _speedups import m")],
  ["a generic class can be subscripted", A("def __class_getitem__(cls, item): ..."), "class A[T]: ..."],
  ["another class cannot", A("def __class_getitem__(cls, item): ..."), A("pass"), "removed A.__class_getitem__"],
  ["no decorator writes the comparison", A("def __lt__(self, o): ..."), A("pass"), "removed A.__lt__"],
  ["a decorator writes no other method", A("def __len__(self): ..."), "@functools.total_ordering\n" + A("pass"), "removed A.__len__"],

  ["ABC may be dropped", members("abc.ABC", "pass"), A("pass")],
  ["a private base may be dropped", "class _P: ...\n" + members("_P", "pass"), "class _P: ...\n" + A("pass")],
  ["a base for type checkers may be dropped", "import typing\n@typing.type_check_only\nclass P: ...\n" + members("P", "pass"), "import typing\n@typing.type_check_only\nclass P: ...\n" + A("pass")],
  ["a nested public base is lost", "class O:\n  class P: ...\n" + members("O.P", "pass"), "class O:\n  class P: ...\n" + A("pass"), "baseRemoved A"],
  ["a base in a private class may be dropped", "class _O:\n  class P: ...\n" + members("_O.P", "pass"), "class _O:\n  class P: ...\n" + A("pass")],
  ["a private base with a public name is lost", "class _P: ...\nP = _P\n" + members("_P", "pass"), "class _P: ...\nP = _P\n" + A("pass"), "baseRemoved A"],
  ["two bases are lost", members("KeyError, OSError", "pass"), members("Exception", "pass"), "baseRemoved A", "baseRemoved A"],
  ["a base was put between", members("Exception", "pass"), members("ValueError", "pass")],
  ["a protocol that is no longer met", members("Sized", "pass"), A("pass"), "baseRemoved A"],
  ["a removed base is told once", "class P: ...\n" + members("P", "pass"), A("pass"), "removed P"],
  ["a typed dictionary is known by its keys", "class P(TypedDict):\n  x: int\n" + members("P", "pass"), "class P(TypedDict):\n  x: int\n" + members("TypedDict", "x: int")],
  ["a class was final already", "@final\n" + A("pass"), "@final\n" + A("pass")],
  ["a class is no longer final", "@final\n" + A("pass"), A("pass")],
  ["an unknown base may be a protocol", members("Protocol", "pass"), "import absent\n" + members("absent.Base", "pass")],

  ["a method was abstract already", members("abc.ABC", ...abstract("m")), members("abc.ABC", ...abstract("m"))],
  ["an abstract base tells for its subclasses", members("abc.ABC", ...abstract("m")) + B, members("abc.ABC", ...abstract("m"), ...abstract("n")) + B, "abstractAdded A"],
  ["an abstract subclass asks for more itself", members("abc.ABC", ...abstract("m")) + B, members("abc.ABC", ...abstract("m")) + `class B(A):${body(...abstract("n"))}`, "abstractAdded B"],
  ["an unknown base may have asked for it", "import absent\n" + members("absent.Base", "pass"), members("abc.ABC", ...abstract("m"))],
  ["a protocol's constructor is no member", members("Protocol", "x: int"), members("Protocol", "x: int", "def __init__(self, a): ...")],
  ["a class became a protocol", A("def m(self): ..."), members("Protocol", "def m(self): ...", "def n(self): return 1")],

  ["a subclass has a new constructor", A("def __init__(self, a): ...") + B, A("def __init__(self, a): ...") + "class B(A):\n  def __init__(self): ...", "parameterRemoved B a"],
  ["a subclass lost its constructor", A("pass") + "class B(A):\n  def __init__(self, a): ...", A("pass") + B, "parameterRemoved B a"],
  ["__init__ became __new__", A("def __init__(self, a): ..."), A("def __new__(cls, a): ...")],
  ["a constructor's keyword was renamed", A("def __init__(self, a): ..."), A("def __init__(self, b): ..."), "parameterRemoved A a"],
])("%s", (_, before, after, ...findings) => {
  expect(breaks(before, after)).toEqual(findings);
});
