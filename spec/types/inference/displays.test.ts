import { describe, test } from "vitest";
import { within } from "../within.js";

describe("displays", () => {
  const { hasType } = within(`
class Rows:
    def __getitem__(self, index: int) -> bytes: ...
class Both(Rows):
    def __iter__(self) -> Iterator[str]: ...
class Table:
    def keys(self) -> list[str]: ...
    def __getitem__(self, key: str) -> bytes: ...
async def fetch() -> bytes: ...
ints: list[int]
pair: tuple[int, str]
run: tuple[str, ...]
counts: dict[str, int]
stream: AsyncIterator[int]
n: int
a: Any
`);

  test.each([
    ["[1, 2]", "list[int]"],
    ["[1, 'a', None]", "list[int | str | None]"],
    ["{1.5}", "set[float]"],
    ["[]", "list[Unknown]"],
    ["{}", "dict[Unknown, Unknown]"],
    ["{'a': 1, 2: b''}", "dict[str | int, int | bytes]"],
    ["[(1, 'a')]", "list[tuple[int, str]]"],
    ["()", "tuple[()]"],
    ["(1, 'a')", "tuple[Literal[1], Literal['a']]"],
  ])("%s is %s", hasType);

  test.each([
    ["[*ints, 'a']", "list[int | str]"],
    ["[*Rows()]", "list[bytes]"],
    ["[*Both()]", "list[str]"],
    ["[*a]", "list[Any]"],
    ["(*pair, 1.5)", "tuple[int, str, float]"],
    ["(1.5, *ints)", "tuple[float, *tuple[int, ...]]"],
    ["(*run, 1.5)", "tuple[*tuple[str, ...], float]"],
    ["(*ints, *run)", "tuple[int | str, ...]"],
    ["{**counts, 1.5: None}", "dict[str | float, int | None]"],
    ["{**Table()}", "dict[str, bytes]"],
    ["{**a}", "dict[Any, Any]"],
  ])("unpacking: %s is %s", hasType);

  test.each([
    ["[str(n) for n in ints]", "list[str]"],
    ["{n for n in run}", "set[str]"],
    ["{v: k for k, v in counts.items()}", "dict[int, str]"],
    ["[y for x in [run] for y in x]", "list[str]"],
    ["[n for _ in run]", "list[int]"],
    ["[[(x, y) for y in run] for x in ints]", "list[list[tuple[int, str]]]"],
    ["(x for x in ints)", "Generator[int, None, None]"],
    ["[x async for x in stream]", "list[int]"],
    ["(x async for x in stream)", "AsyncGenerator[int, None]"],
    ["(y for x in ints async for y in stream)", "AsyncGenerator[int, None]"],
    ["(await fetch() for x in ints)", "AsyncGenerator[bytes, None]"],
  ])("comprehensions: %s is %s", hasType);
});

describe("a display takes the type that is expected of it", () => {
  const { hasType, refuses } = within(`
class Box[T]:
    def __init__(self, item: T) -> None: ...
def floats(a: list[float]) -> int: ...
def modes(a: Sequence[Literal['r', 'w']]) -> int: ...
def members(a: set[float] | None) -> int: ...
def table(a: Mapping[str, list[float]]) -> int: ...
def either(a: list[str] | list[float]) -> int: ...
def row(a: tuple[list[float], list[object]]) -> int: ...
def rows(a: tuple[list[float], ...]) -> int: ...
def lists(a: Iterable[list[float]]) -> int: ...
def box(a: Box[float]) -> int: ...
def empty[T]() -> list[T]: ...
def listed[T](a: T) -> list[T]: ...
ints: list[int]
flag: bool
`);

  test.each([
    ["floats([])", "int"],
    ["floats([1])", "int"],
    ["floats([n for n in ints])", "int"],
    ["floats([1] * 3)", "int"],
    ["floats([1] if flag else [2])", "int"],
    ["floats([1] or [2])", "int"],
    ["floats(x := [1])", "int"],
    ["floats(empty())", "int"],
    ["floats(listed(1))", "int"],
    ["modes(['r'])", "int"],
    ["members({1})", "int"],
    ["members({n for n in ints})", "int"],
    ["table({'a': [1]})", "int"],
    ["table({'a': [n] for n in ints})", "int"],
    ["either([1])", "int"],
    ["row(([1], [2]))", "int"],
    ["rows(([1], [2]))", "int"],
    ["lists(([1], [2]))", "int"],
    ["lists([n] for n in ints)", "int"],
    ["box(Box(1))", "int"],
  ])("%s is %s", hasType);

  test.each([
    "floats(ints)",
    "floats(['a'])",
    "floats([1, 'a'])",
    "floats(listed('a'))",
    "modes(['x'])",
    "table({1: [1]})",
    "table({'a': ['b']})",
    "either([None])",
    "row(([1],))",
    "box(Box('a'))",
  ])("%s is refused", (call) => refuses(call));
});

describe("lambdas", () => {
  const { hasType, refuses } = within(`
def apply[R](f: Callable[[int, str], R]) -> R: ...
def after[T, R](f: Callable[[T], R], item: T) -> R: ...
def optional[R](f: Callable[[bytes], R] | None) -> R: ...
def giving(f: Callable[[], list[float]]) -> int: ...
def either[R](f: Callable[[int], R] | Callable[[str, bytes], R]) -> R: ...
class Named[R](Protocol):
    def __call__(self, *, a: int, b: str) -> R: ...
class Stars[R](Protocol):
    def __call__(self, *args: int, **kwargs: str) -> R: ...
def named[R](f: Named[R]) -> R: ...
def stars[R](f: Stars[R]) -> R: ...
`);

  test.each([
    ["lambda: 1.5", "() -> float"],
    ["(lambda a=1: a)()", "int"],
    ["apply(lambda a, b: (b, a))", "tuple[str, int]"],
    ["apply(lambda a, b, c=1.5: c)", "float"],
    ["after(lambda a: [a], 1.5)", "list[float]"],
    ["optional(lambda a: a)", "bytes"],
    ["giving(lambda: [1])", "int"],
    ["either(lambda a, b: b)", "bytes"],
    ["named(lambda *, b, a: (a, b))", "tuple[int, str]"],
    ["stars(lambda *args, **kwargs: (args, kwargs))", "tuple[tuple[int, ...], dict[str, str]]"],
  ])("%s is %s", hasType);

  test.each(["apply(lambda a: a)", "apply(lambda a, b, c: a)", "giving(lambda: 'a')", "(lambda a: 1)()"])(
    "%s is refused",
    (call) => refuses(call),
  );
});

describe("a display for a protocol", () => {
  const { hasType } = within(`
def lists(a: Collection[list[float]]) -> int: ...
def anything(a: object) -> int: ...
def sized(a: Sized) -> int: ...
table: dict[str, list[float]]
`);

  test.each([
    ["lists([[1]])", "int"],
    ["anything([1])", "int"],
    ["sized({1: 2})", "int"],
    ["table.update({'a': [1]})", "None"],
  ])("%s is %s", hasType);
});

test("a lambda may name the arguments that its caller passes as *args", () => {
  const { hasType } = within(
    "def run[*Ts](f: Callable[[*Ts], list[float]], *args: *Ts) -> int: ...\ndef loose(f: Callable[..., list[float]]) -> int: ...",
  );
  hasType("run(lambda a: [1], 1)", "int");
  hasType("loose(lambda a, b: [1])", "int");
});
