import { describe, test } from "vitest";
import { within } from "../within.js";

describe("which argument goes to which parameter", () => {
  const { hasType, refuses } = within(`
def none() -> int: ...
def fire(a: int, /, b: str, c: float = 0, *, d: bytes = b'') -> int: ...
def two(a: int, b: str) -> int: ...
def stars(*args: int, **kwargs: str) -> int: ...
def shadow(a: int, /, **kwargs: str) -> int: ...
def lead(a: int, *rest: int) -> int: ...
def named(*, a: int) -> int: ...
def untyped(a, *rest, **more) -> int: ...
def framed(*args: *tuple[int, *tuple[str, ...]]) -> int: ...
class Options(TypedDict):
    b: str
    d: NotRequired[bytes]
def keyed(**options: Unpack[Options]) -> int: ...
hook: Callable[[int, str], int]
loose: Callable[Concatenate[int, ...], int]
ints: list[int]
strs: list[str]
pair: tuple[int, str]
words: dict[str, str]
counts: dict[str, int]
options: Options
`);

  test.each([
    ["fire(1, 'a')", "int"],
    ["fire(1, c=1.5, b='a', d=b'')", "int"],
    ["stars()", "int"],
    ["stars(1, 2, a='a', args='b')", "int"],
    ["shadow(1, a='a')", "int"],
    ["untyped(1, 'a', b=None)", "int"],
    ["keyed(b='a')", "int"],
    ["keyed(b='a', d=b'')", "int"],
    ["loose(1, 'a', b=2)", "int"],
  ])("%s is %s", hasType);

  test.each([
    ["two(*pair)", "int"],
    ["two(*ints, b='a')", "int"],
    ["two(1, *strs)", "int"],
    ["two(1, **words)", "int"],
    ["lead(*ints, 1)", "int"],
    ["two(*ints, 'a')", "int"],
    ["named(**counts)", "int"],
    ["stars(*ints, **words)", "int"],
    ["fire(1, **options)", "int"],
    ["keyed(**options)", "int"],
  ])("unpacked: %s is %s", hasType);

  test.each([
    ["none(1)", "It takes no positional arguments, but 1 is given."],
    ["named(1)", "It takes no positional arguments, but 1 is given."],
    ["two(1, 'a', 2)", "It takes 2 positional arguments, but 3 are given."],
    ["fire(1, 'a', 1.5, b'')", "It takes at most 3 positional arguments, but 4 are given."],
    ["fire(1)", 'No argument is given for "b".'],
    ["named()", 'No argument is given for "a".'],
    ["named(*ints)", 'No argument is given for "a".'],
    ["fire(**words)", 'No argument is given for "a".'],
    ["hook(1)", "No argument is given for parameter 2."],
    ["loose()", "No argument is given for parameter 1."],
    ["keyed(d=b'')", 'No argument is given for "b".'],
    ["keyed(b='a', e=1)", 'It has no parameter "e".'],
    ["fire(a=1, b='a')", '"a" cannot be given by name.'],
    ["fire(1, 'a', **options)", '"b" is given twice.'],
    ["hook(1, 2)", "Argument 2 is Literal[2], but parameter 2 takes str."],
    ["stars(1, 'a')", "Argument 2 is Literal['a'], but \"*args\" takes int."],
    ["stars(a=1)", 'The argument "a" is Literal[1], but "**kwargs" takes str.'],
    ["stars(*strs)", 'Argument 1 is str, but "*args" takes int.'],
    ["stars(**counts)", 'Argument 1 is int, but "**kwargs" takes str.'],
    ["two(*ints)", 'Argument 1 is int, but "b" takes str.'],
    ["two(1, **counts)", 'Argument 2 is int, but "b" takes str.'],
    ["named(*pair)", "It takes no positional arguments, but 2 are given."],
    ["keyed(b=1)", 'The argument "b" is Literal[1], but "b" takes str.'],
    [
      "framed(1, 2)",
      'The arguments together are tuple[Literal[1], Literal[2]], but "*args" takes tuple[int, *tuple[str, ...]].',
    ],
  ])("%s is refused: %s", refuses);
});
