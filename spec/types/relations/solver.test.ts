import { describe, test } from "vitest";
import { within } from "../within.js";

describe("a call solves its type variables", () => {
  const { hasType, refuses } = within(`
class Pot: ...
class Vase(Pot): ...
def same[T](a: T) -> T: ...
def both[T](a: T, b: T) -> list[T]: ...
def first[T](items: Sequence[T]) -> T: ...
def add[T](items: list[T], item: T) -> T: ...
def join[T](a: list[T], b: list[T]) -> T: ...
def present[T](a: T | None) -> T: ...
def flat[T](a: T | list[T]) -> T: ...
def make[T](cls: type[T]) -> T: ...
def swap[A, B](pair: tuple[A, B]) -> tuple[B, A]: ...
def guarded[T](test: Callable[[object], TypeGuard[T]]) -> T: ...
def is_pot(a: object) -> TypeGuard[Pot]: ...
def nothing[T]() -> list[T]: ...
class Gives[T](Protocol):
    def get(self) -> T: ...
class Mode:
    def get(self) -> Literal['r']: ...
def take[T](source: Gives[T]) -> list[T]: ...
a: Any
ints: list[int]
strs: list[str]
pots: list[Pot]
modes: list[Literal['r']]
maybe: int | None
`);

  test.each([
    ["same(Pot())", "Pot"],
    ["same(a)", "Any"],
    ["both(1, 2)", "list[int]"],
    ["both(1, 'a')", "list[int | str]"],
    ["both(Pot(), Vase())", "list[Pot]"],
    ["both(Vase(), Pot())", "list[Pot]"],
    ["both((1, 'a'), (2, 'b'))", "list[tuple[int, str]]"],
    ["both([], ints)", "list[list[int]]"],
    ["both(ints, [])", "list[list[int]]"],
    ["first(ints)", "int"],
    ["first(a)", "Any"],
    ["first(modes)", "Literal['r']"],
    ["take(Mode())", "list[Literal['r']]"],
    ["add(pots, Vase())", "Pot"],
    ["add(ints, a)", "int"],
    ["present(maybe)", "int"],
    ["flat(ints)", "int"],
    ["flat(1.5)", "float"],
    ["make(Vase)", "Vase"],
    ["swap((1.5, Pot()))", "tuple[Pot, float]"],
    ["guarded(is_pot)", "Pot"],
    ["is_pot(1)", "bool"],
    ["nothing()", "list[Unknown]"],
    ["nothing()[0]", "Unknown (nothing tells what T is)"],
  ])("%s is %s", hasType);

  test.each([
    ["add(ints, 'a')", "Argument 2 is Literal['a'], but \"item\" takes int."],
    ["join(ints, strs)", 'Argument 2 is list[str], but "b" takes list[int].'],
    ["make(1)", 'Argument 1 is Literal[1], but "cls" takes type[T].'],
  ])("%s is refused: %s", refuses);
});

describe("bounds and constraints", () => {
  const { hasType, refuses } = within(`
class Pot: ...
class Vase(Pot): ...
class Name(str): ...
Old = TypeVar('Old', bound='Pot')
Chars = TypeVar('Chars', str, bytes)
Wider = TypeVar('Wider', str, bytes, int)
def old(a: Old) -> Old: ...
def new[T: Pot](a: T) -> T: ...
def mode[T: Literal['r', 'w']](a: T) -> T: ...
def concat(a: Chars, b: Chars) -> Chars: ...
def number[T: (float, int)](a: T) -> T: ...
def numbers[T: (int, float)](a: T, b: T) -> T: ...
a: Any
either: str | bytes
text: Chars
wider: Wider
`);

  test.each([
    ["old(Vase())", "Vase"],
    ["new(Vase())", "Vase"],
    ["new(a)", "Any"],
    ["mode('r')", "Literal['r']"],
    ["concat('a', 'b')", "str"],
    ["concat(b'a', b'b')", "bytes"],
    ["concat(Name(), Name())", "str"],
    ["concat(a, b'b')", "bytes"],
    ["concat(a, a)", "Any"],
    ["concat(text, text)", "Chars"],
    ["number(1)", "int"],
    ["number(1.5)", "float"],
    ["numbers(1, 1.5)", "float"],
    ["numbers(1.5, 1)", "float"],
  ])("%s is %s", hasType);

  test.each([
    "old(1)",
    "new(1)",
    "mode('x')",
    "concat('a', b'b')",
    "concat(b'a', 'b')",
    "concat(1, 1)",
    "concat(either, either)",
    "concat(wider, wider)",
  ])("%s is refused", (call) => refuses(call));
});

describe("a function that is passed limits a type variable from above", () => {
  const { hasType, refuses } = within(`
class Pot: ...
class Vase(Pot): ...
def on_pot(a: Pot) -> int: ...
def on_vase(a: Vase) -> int: ...
def on_str(a: str) -> int: ...
def on_object(a: object) -> int: ...
def on_any(a: Any) -> int: ...
def on_left(a: int | str) -> int: ...
def on_right(a: bytes | str) -> int: ...
def one[T](f: Callable[[T], int]) -> list[T]: ...
def two[T](f: Callable[[T], int], g: Callable[[T], int]) -> list[T]: ...
def feed[T](f: Callable[[T], int], a: T) -> list[T]: ...
def bounded[T: Pot](f: Callable[[T], int]) -> list[T]: ...
def text[T: (str, bytes)](f: Callable[[T], int]) -> list[T]: ...
def same[T](a: T) -> T: ...
def apply[A, R](f: Callable[[A], R], a: A) -> R: ...
def listed[T](a: T) -> list[T]: ...
def echoing[T]() -> Callable[[T], T]: ...
@overload
def either(a: int) -> int: ...
@overload
def either(a: str) -> bytes: ...
`);

  test.each([
    ["one(on_pot)", "list[Pot]"],
    ["one(on_any)", "list[Any]"],
    ["two(on_pot, on_vase)", "list[Vase]"],
    ["two(on_vase, on_pot)", "list[Vase]"],
    ["two(on_any, on_pot)", "list[Pot]"],
    ["two(on_left, on_right)", "list[str]"],
    ["feed(on_pot, Vase())", "list[Vase]"],
    ["bounded(on_vase)", "list[Vase]"],
    ["bounded(on_object)", "list[Pot]"],
    ["text(on_str)", "list[str]"],
    ["apply(same, 1.5)", "float"],
    ["apply(listed, 1.5)", "list[float]"],
    ["apply(either, 'a')", "bytes"],
    ["apply(either, 1)", "int"],
    ["echoing()(1.5)", "float"],
  ])("%s is %s", hasType);

  test.each(["two(on_pot, on_str)", "feed(on_vase, Pot())", "text(on_pot)", "apply(either, 1.5)"])(
    "%s is refused",
    (call) => refuses(call),
  );
});

describe("ParamSpec", () => {
  const { hasType, refuses } = within(`
def fire(cone: int, hours: float = 1, *, slow: bool = False) -> str: ...
def other(name: str) -> str: ...
def listed[**P, R](f: Callable[P, R]) -> Callable[P, list[R]]: ...
def bound[**P, R](f: Callable[Concatenate[int, P], R]) -> Callable[P, R]: ...
def prefixed[**P, R](f: Callable[P, R]) -> Callable[Concatenate[bytes, P], R]: ...
def run[**P, R](f: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R: ...
def quoted[**P, R](f: Callable[P, R], *args: 'P.args', **kwargs: 'P.kwargs') -> R: ...
def twice[**P](f: Callable[P, str], g: Callable[P, str]) -> Callable[P, int]: ...
@overload
def either(a: int) -> int: ...
@overload
def either(a: str) -> bytes: ...
class Pot:
    def __init__(self, size: int) -> None: ...
a: Any
loose: Callable[..., int]
`);

  test.each([
    ["listed(fire)", "(cone: int, hours: float = 1, *, slow: bool = False) -> list[str]"],
    ["listed(Pot)", "(size: int) -> list[Pot]"],
    ["listed(loose)", "(...) -> list[int]"],
    ["listed(a)", "(...) -> list[Any]"],
    ["bound(fire)", "(hours: float = 1, *, slow: bool = False) -> str"],
    ["prefixed(other)(b'', name='a')", "str"],
    ["run(fire, 1, slow=True)", "str"],
    ["run(loose, 1, b=2)", "int"],
    ["run(either, 'a')", "bytes"],
    ["quoted(fire, 1)", "str"],
    ["twice(other, other)", "(name: str) -> int"],
    ["listed(either)(1)", "list[int]"],
    ["listed(either)('a')", "list[bytes]"],
  ])("%s is %s", hasType);

  test.each([
    "bound(other)",
    "prefixed(other)('a')",
    "run(fire)",
    "run(fire, 'a')",
    "run(fire, 1, fast=True)",
    "run(either, 1.5)",
    "quoted(fire, 'a')",
    "twice(fire, other)",
    "listed(1)",
  ])("%s is refused", (call) => refuses(call));
});

describe("TypeVarTuple", () => {
  const { hasType, refuses } = within(`
def pack[*Ts](*args: *Ts) -> tuple[*Ts]: ...
def rest[T, *Ts](row: tuple[T, *Ts]) -> tuple[*Ts]: ...
def last[*Ts, T](row: tuple[*Ts, T]) -> T: ...
def alike[*Ts](a: tuple[*Ts], b: tuple[*Ts]) -> tuple[*Ts]: ...
def run[*Ts, R](f: Callable[[*Ts], R], *args: *Ts) -> R: ...
def taken[*Ts](f: Callable[[*Ts], object]) -> tuple[*Ts]: ...
def delayed[*Ts](*args: *Ts) -> Callable[[*Ts], None]: ...
def framed(*args: *tuple[int, *tuple[str, ...], bytes]) -> int: ...
def fire(cone: int, name: str) -> bytes: ...
def optional(cone: int, name: str = '') -> bytes: ...
def many(*cones: int) -> bytes: ...
ints: list[int]
`);

  test.each([
    ["pack()", "tuple[()]"],
    ["pack(1, 'a')", "tuple[int, str]"],
    ["pack(*ints)", "tuple[int, ...]"],
    ["rest((1, 1.5, 1j))", "tuple[float, complex]"],
    ["last((1, 1.5, 1j))", "complex"],
    ["alike((1,), ('a',))", "tuple[int | str]"],
    ["run(fire, 1, 'a')", "bytes"],
    ["run(optional, 1)", "bytes"],
    ["run(optional, 1, 'a')", "bytes"],
    ["run(many, 1, 2, 3)", "bytes"],
    ["taken(fire)", "tuple[int, str]"],
    ["delayed(1, 'a')", "(int, str) -> None"],
    ["framed(1, b'')", "int"],
    ["framed(1, 'a', 'b', b'')", "int"],
  ])("%s is %s", hasType);

  test.each(["rest(())", "run(fire, 1)", "run(fire, 'a', 1)", "framed(1, 'a')", "framed(1, 2, b'')"])(
    "%s is refused",
    (call) => refuses(call),
  );
});

describe("arguments that are generic or empty themselves", () => {
  const { hasType } = within(`
def both[T](a: T, b: T) -> T: ...
def first[T](a: list[T]) -> T: ...
def extend[T](a: list[T], b: list[T]) -> T: ...
def make[T](factory: Callable[[], T], default: T) -> T: ...
def fill[T](default: T, factory: Callable[[], T]) -> T: ...
def same[T](a: T) -> T: ...
def twice[T](f: Callable[[T], T], a: T) -> T: ...
def compose[A, B, C](f: Callable[[A], B], g: Callable[[B], C]) -> Callable[[A], C]: ...
def size(a: str) -> int: ...
def either[T](a: tuple[T, int] | tuple[str, T]) -> T: ...
def test[T](a: T) -> Callable[[object], TypeGuard[T]]: ...
ints: list[int]
pair: tuple[str, bytes]
a: Any
`);

  test.each([
    ["extend([], ints)", "int"],
    ["extend(ints, [])", "int"],
    ["first([])", "Unknown"],
    ["both(a, 1)", "Any"],
    ["both(1, a)", "Any"],
    ["make(list, ints)", "list[int]"],
    ["fill(ints, list)", "list[int]"],
    ["twice(same, 1.5)", "float"],
    ["compose(size, same)('a')", "int"],
    ["compose(same, size)('a')", "int"],
    ["either(pair)", "bytes"],
    ["test(1.5)", "(object) -> TypeGuard[float]"],
  ])("%s is %s", hasType);
});
