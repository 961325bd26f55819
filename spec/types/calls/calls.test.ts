import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { resolverWith, stdlib } from "../../support/contexts.js";

const resolver = stdlib();
const variables = { a: "Any", s: "str", xs: "list[int]", fs: "list[float]", words: "list[str]", key: "str | bytes" };

describe("the overload that a call uses", () => {
  test("a list of other items takes the second overload of +, and the first says why not", () => {
    expect(resolver.matchCall('[1] + ["a"]')).toMatchObject({
      matched: 1,
      rejections: ['Argument 1 is list[str], but "value" takes list[int].', null],
      returns: { text: "list[str | int]" },
    });
  });

  test("a list of the same items takes the first", () => {
    const match = resolver.matchCall("[1] + [2]");
    expect(match).toMatchObject({ matched: 0, rejections: [null, null], returns: { text: "list[int]" } });
    expect(match?.signatures[0].text).toBe("(value: list[int], /) -> list[int]");
  });

  test.each([
    ["len()", 'No argument is given for "obj".'],
    ["len(1, 2)", "It takes 1 positional argument, but 2 are given."],
    ["len(obj=s)", '"obj" cannot be given by name.'],
    ["s.split(limit=1)", 'It has no parameter "limit".'],
    ["s.split(s, sep=s)", '"sep" is given twice.'],
    ["s.split(maxsplit=s)", 'The argument "maxsplit" is str, but "maxsplit" takes SupportsIndex.'],
  ])("%s is refused: %s", (call, reason) => {
    const match = resolver.matchCall(call, { variables });
    expect(match).toMatchObject({ matched: null, returns: { kind: "unknown" } });
    expect(match?.rejections.at(-1)).toBe(reason);
  });

  test("what is no call has no match", () => {
    expect(resolver.matchCall("os.sep")).toBeUndefined();
  });
});

test.each([
  ['open("f", "rb").read()', "bytes"],
  ["os.fspath(key)", "str | bytes"],
  ["open(s, a)", "Any"],
  ["max(a, 1)", "Any"],
  ["dict(a)", "dict[Any, Any]"],
  ["collections.defaultdict(lambda: s, a)", "defaultdict[Any, str]"],
  ["collections.defaultdict(list[int])[s]", "list[int]"],
  ["collections.defaultdict(int)", "defaultdict[Unknown, int]"],
  ["tuple()", "tuple[()]"],
  ["functools.wraps(a)", "_Wrapper[..., Any]"],
  ["itertools.accumulate(xs, operator.mul)", "accumulate[int]"],
  ["functools.reduce(lambda x, y: x * y, fs, 1)", "float"],
  ["functools.reduce(lambda x, y: x + len(y), words, 0)", "int"],
  ["await asyncio.to_thread(int, s, 2)", "int"],
  ["NamedTuple(s, [])", "Unknown"],
])("%s is %s", (expression, expected) => {
  expect(resolver.typeOf(expression, { variables }).text).toBe(expected);
});

describe("variadic generics", () => {
  const kiln = resolverWith({
    "kiln.pyi": `
from typing import Callable
def turn[*Ts, T](f: Callable[[int, *Ts, T], tuple[T, *Ts]]) -> tuple[*Ts, T]: ...
def four(a: int, b: str, c: int, d: bytes) -> tuple[bytes, str, int]: ...
def two(a: int, d: str) -> tuple[str]: ...
def listed[**P, R](f: Callable[P, R]) -> Callable[P, list[R]]: ...
@listed
def compare[T](x: list[T], y: list[T]) -> bool: ...
class Job[*Ts, **P = [float, bool]]:
    args: tuple[*Ts]
    done: Callable[P, None]
class Row[K, *Ts = *tuple[str, int]]:
    rest: tuple[*Ts]
type Ending[*Ts, T] = tuple[*Ts, T]
job: Job[int, str]
other: Job[int, [bytes]]
row: Row[int]
ints: Ending[*tuple[int, ...]]
last: Callable[[*tuple[int, ...], str], None]
`,
  });

  test.each([
    ["turn(four)", "tuple[str, int, bytes]"],
    ["turn(two)", "tuple[str]"],
    ["compare([1], [2])", "list[bool]"],
    ["job.args", "tuple[int, str]"],
    ["job.done", "(float, bool) -> None"],
    ["other.done", "(bytes) -> None"],
    ["row.rest", "tuple[str, int]"],
    ["ints", "tuple[*tuple[int, ...], int]"],
    ["last(1, 2, 'a')", "None"],
    ["last(1, 2)", "Unknown"],
  ])("%s is %s", (expression, expected) => {
    expect(kiln.typeOf(expression, { scope: "kiln" }).text).toBe(expected);
  });

  test.each([
    ["tuple[int, *tuple[int, ...]]", "tuple[*tuple[int, ...], int]", true],
    ["tuple[int, *tuple[str, ...]]", "tuple[*tuple[int, ...], str]", false],
    ["tuple[int, ...]", "tuple[*tuple[int, ...], int]", false],
  ])("%s to %s is %s", (source, target, expected) => {
    expect(kiln.isAssignable(source, target)).toBe(expected);
  });
});

describe("in the REPL", () => {
  test("a type is its text, and an unknown one has its reason", () => {
    expect(inspect(resolver.getType("Optional[List[int]]"))).toBe("list[int] | None");
    expect(inspect(resolver.typeOf("nowhere"))).toBe("Unknown (nowhere is not defined)");
  });

  test("a match shows the overloads up to the one that is used", () => {
    expect(inspect(resolver.matchCall('[1] + ["a"]')).split("\n")).toEqual([
      "list[str | int], by overload 2 of 2",
      "  - (value: list[int], /) -> list[int]",
      '    Argument 1 is list[str], but "value" takes list[int].',
      "  + (value: list[_S], /) -> list[_S | int]",
    ]);
  });
});

test("a module that has a file knows its name", () => {
  const resolver = resolverWith({ "kiln.py": "from pathlib import Path\nhere = Path(__file__).parent\n" });
  expect(resolver.typeOf("here, __file__", { scope: "kiln" }).text).toBe("tuple[Path, str]");
});
