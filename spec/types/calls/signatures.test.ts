import { describe, test } from "vitest";
import { within } from "../within.js";

describe("async functions", () => {
  const { hasType } = within(`
async def plain() -> int: ...
async def generator() -> AsyncIterator[int]:
    yield 1
async def handing() -> AsyncIterator[int]: ...
async def nesting() -> AsyncIterator[int]:
    def inner() -> Iterator[int]:
        yield 1
async def around() -> AsyncIterator[int]:
    def before() -> None: ...
    yield 1
    def after() -> None: ...
class Ticket:
    def __await__(self) -> Generator[str, None, bytes]: ...
class Odd:
    def __await__(self) -> int: ...
either: Ticket | Awaitable[int]
a: Any
`);

  test.each([
    ["plain()", "CoroutineType[Any, Any, int]"],
    ["generator()", "AsyncIterator[int]"],
    ["around()", "AsyncIterator[int]"],
    ["handing()", "CoroutineType[Any, Any, AsyncIterator[int]]"],
    ["nesting()", "CoroutineType[Any, Any, AsyncIterator[int]]"],
    ["await plain()", "int"],
    ["await Ticket()", "bytes"],
    ["await either", "bytes | int"],
    ["await a", "Any"],
    ["await 1.5", "Unknown (float has no __await__)"],
    ["await Odd()", "Unknown (__await__ gives no Generator)"],
  ])("%s is %s", hasType);
});

describe("decorators", () => {
  const { hasType, refuses } = within(`
def untyped(f): return f
def listed[**P, R](f: Callable[P, R]) -> Callable[P, list[R]]: ...
def boxed[**P, R](f: Callable[P, R]) -> Callable[P, set[R]]: ...
def counted(f: object) -> int: ...
def erased(f: object) -> Any: ...
def retry[F](times: int) -> Callable[[F], F]: ...
anything: Any
@untyped
def kept(a: int) -> str: ...
@anything
def passed(a: int) -> str: ...
@absent
def lost(a: int) -> str: ...
@listed
@boxed
def stacked(a: int) -> str: ...
@counted
def number() -> str: ...
@erased
def gone() -> str: ...
@retry(3)
def retried(a: int) -> str: ...
@warnings.deprecated('old')
@final
def marked(a: int) -> str: ...
@functools.cache
def cached(a: int) -> str: ...
@overload
@listed
def either(a: int) -> int: ...
@overload
def either(a: str) -> str: ...
def either(a: object) -> object: ...
class Oven:
    @listed
    def fire(self, cone: int) -> str: ...
    @classmethod
    @listed
    def make(cls) -> int: ...
    @abc.abstractmethod
    def cool(self) -> int: ...
oven: Oven
`);

  test.each([
    ["kept", "(a: int) -> str"],
    ["passed", "(a: int) -> str"],
    ["lost", "(a: int) -> str"],
    ["stacked", "(a: int) -> list[set[str]]"],
    ["number", "int"],
    ["gone", "Any"],
    ["retried", "(a: int) -> str"],
    ["marked", "(a: int) -> str"],
    ["cached(1)", "str"],
    ["either(1)", "list[int]"],
    ["either('a')", "str"],
    ["oven.fire(1)", "list[str]"],
    ["Oven.make()", "list[int]"],
    ["oven.cool", "() -> int"],
  ])("%s is %s", hasType);

  test.each(["either(1.5)"])("%s is refused", (call) => refuses(call));
});

describe("the receiver of a method", () => {
  const { hasType, refuses } = within(`
class Box[T]:
    def __init__(self): ...
    def total(self: Box[int]) -> int: ...
    def flat[U](self: Box[list[U]]) -> U: ...
    def pair[S, U](self: S, other: U) -> tuple[S, U]: ...
    def starred(*args: object) -> int: ...
    def plain(self) -> int: ...
    @classmethod
    def make[S](cls: type[S]) -> list[S]: ...
ints: Box[int]
lists: Box[list[str]]
`);

  test.each([
    ["ints.total()", "int"],
    ["lists.flat()", "str"],
    ["ints.pair(1.5)", "tuple[Box[int], float]"],
    ["ints.starred(1, 2)", "int"],
    ["ints.make()", "list[Box[int]]"],
    ["ints.__init__()", "None"],
    ["Box.plain(ints)", "int"],
  ])("%s is %s", hasType);

  test.each([
    ["lists.total()", "It is for a receiver of type Box[int], not Box[list[str]]."],
    ["ints.flat()", "It is for a receiver of type Box[list[U]], not Box[int]."],
    ["Box.plain()", 'No argument is given for "self".'],
  ])("%s is refused: %s", refuses);
});
