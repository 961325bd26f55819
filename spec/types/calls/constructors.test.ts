import { describe, test } from "vitest";
import { within } from "../within.js";

describe("which method decides", () => {
  const { hasType, refuses } = within(`
import absent
class Empty: ...
class Init:
    def __init__(self, a: int) -> None: ...
class New:
    def __new__(cls, a: int) -> Self: ...
class Bare:
    def __new__(cls, a): return super().__new__(cls)
class Heir(Init): ...
class NewHeir(New): ...
class Forwarding(Init):
    def __init__(self, *args, **kwargs) -> None: ...
class Anything:
    def __init__(self, *args, **kwargs) -> None: ...
class Starred(Init):
    def __init__(self, *args: str) -> None: ...
class Aliased:
    def setup(self, a: int) -> None: ...
    __init__ = setup
def hiding(f: Callable[..., None]) -> Callable[..., None]: ...
class Hidden:
    @hiding
    def __init__(self, a: int) -> None: ...
class Lost(absent.Base): ...
class Found(absent.Base):
    def __init__(self, a: int) -> None: ...
class Counting(type):
    def __call__(cls, a: str) -> int: ...
class Counted(Init, metaclass=Counting): ...
class Path:
    def __new__(cls) -> Posix: ...
    def __init__(self) -> None: ...
class Posix(Path): ...
class Shifting:
    @overload
    def __new__(cls, a: int) -> Self: ...
    @overload
    def __new__(cls, a: str) -> str: ...
    def __init__(self, a: object) -> None: ...
class Clay(enum.Enum):
    RED = 1
Id = NewType('Id', int)
T = TypeVar('T', bound=Init)
some: type[T]
either: type[Init] | type[New]
anything: type[Any]
`);

  test.each([
    ["Empty()", "Empty"],
    ["Heir(1)", "Heir"],
    ["NewHeir(1)", "NewHeir"],
    ["Bare(1)", "Bare"],
    ["Forwarding(1)", "Forwarding"],
    ["Anything(1, b=2)", "Anything"],
    ["Starred('a', 'b')", "Starred"],
    ["Aliased(1)", "Aliased"],
    ["Hidden(1)", "Hidden"],
    ["Lost(1, 2)", "Lost"],
    ["Found(1)", "Found"],
    ["Counted('a')", "int"],
    ["Path()", "Posix"],
    ["Shifting(1)", "Shifting"],
    ["Shifting('a')", "str"],
    ["Clay(1)", "Clay"],
    ["Id(1)", "Id"],
    ["some(1)", "T"],
    ["either(1)", "Init | New"],
    ["anything(1)", "Any"],
  ])("%s is %s", hasType);

  test.each([
    "Empty(1)",
    "Heir()",
    "Heir('a')",
    "NewHeir('a')",
    "Bare()",
    "Starred(1)",
    "Aliased('a')",
    "Found('a')",
    "Counted(1)",
    "Id('a')",
    "some('a')",
  ])("%s is refused", (call) => refuses(call));

  test.each([
    ["type(1)", "type[int]"],
    ["type(Heir(1))", "type[Heir]"],
    ["type(Heir)", "type"],
    ["type('A', (), {})", "type"],
  ])("type gives the class of a value: %s is %s", hasType);
});

describe("generic classes", () => {
  const { hasType, refuses } = within(
    `
class Box[T]:
    def __init__(self, item: T) -> None: ...
class Made[T]:
    def __new__(cls, item: T) -> Self: ...
class Wrapped[T]:
    def __new__[U](cls, item: U) -> Wrapped[list[U]]: ...
class Shared[A, B]:
    def __new__(cls, a: A, b: object) -> Self: ...
    def __init__(self, a: object, b: B) -> None: ...
class Ints(Box[int]): ...
class Lists[T](Box[list[T]]): ...
class Stream[T]:
    @overload
    def __init__(self: Stream[str], text: Literal[True]) -> None: ...
    @overload
    def __init__(self: Stream[bytes], text: Literal[False]) -> None: ...
class Piped[U](Stream[U]): ...
class Texts(Stream[str]): ...
class Picky[T]:
    def __new__(cls: type[Picky[int]]) -> Picky[int]: ...
a: Any
`,
    "kiln.pyi",
  );

  test.each([
    ["Box(1)", "Box[int]"],
    ["Box[float](1)", "Box[float]"],
    ["Made('a')", "Made[str]"],
    ["Made[float](1)", "Made[float]"],
    ["Wrapped(1.5)", "Wrapped[list[float]]"],
    ["Shared(1.5, 1j)", "Shared[float, complex]"],
    ["Ints(1)", "Ints"],
    ["Lists([1.5])", "Lists[float]"],
    ["Stream(True)", "Stream[str]"],
    ["Stream(False)", "Stream[bytes]"],
    ["Stream(a)", "Stream[Any]"],
    ["Piped(False)", "Piped[bytes]"],
    ["Texts(True)", "Texts"],
    ["Picky()", "Picky[int]"],
    ["tuple([1.5])", "tuple[float, ...]"],
    ["tuple[int, ...]()", "tuple[int, ...]"],
    ["dict(a=1.5)", "dict[str, float]"],
  ])("%s is %s", hasType);

  test.each(["Box[int]('a')", "Made[int]('a')", "Ints('a')", "Stream[str](False)", "Texts(False)"])(
    "%s is refused",
    (call) => refuses(call),
  );
});

describe("a metaclass's __call__", () => {
  const { hasType, refuses } = within(`
class Checking(type):
    @overload
    def __call__(cls, a: int) -> int: ...
    @overload
    def __call__(cls, a: str) -> str: ...
class Loose(type):
    def __call__(cls, a): return super().__call__()
class Checked(metaclass=Checking): ...
class Single(metaclass=Loose): ...
`);

  test.each([
    ["Checked(1)", "int"],
    ["Checked('a')", "str"],
    ["Single(1)", "Single"],
    ["enum.Enum('Clay', 'RED')", "type[Enum]"],
  ])("%s is %s", hasType);

  test.each(["Single()"])("%s is refused", (call) => refuses(call));
});

describe("a decorated __init__", () => {
  const { hasType, refuses } = within(`
def prefixed[S, **P](f: Callable[Concatenate[S, P], None]) -> Callable[Concatenate[S, str, P], None]: ...
class Pot:
    @prefixed
    def __init__(self, size: int) -> None: ...
`);

  test.each([["Pot('a', 1)", "Pot"]])("%s is %s", hasType);

  test.each(["Pot(1)"])("%s is refused", (call) => refuses(call));
});
