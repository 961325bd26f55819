import { describe, expect, test } from "vitest";
import { within } from "../within.js";

describe("arguments are expanded if no overload takes them whole", () => {
  const { hasType, refuses } = within(
    `
class Clay(enum.Enum):
    RED = 1
    BLUE = 2
class A: ...
class B: ...
class C: ...
@overload
def one(a: int) -> A: ...
@overload
def one(a: str) -> B: ...
@overload
def one(a: bytes) -> C: ...
@overload
def two(a: int, b: int) -> A: ...
@overload
def two(a: str, b: int) -> B: ...
@overload
def two(a: int | str, b: str) -> C: ...
@overload
def flag(a: Literal[True]) -> A: ...
@overload
def flag(a: Literal[False]) -> B: ...
@overload
def flag(a: None) -> C: ...
@overload
def clay(a: Literal[Clay.RED]) -> A: ...
@overload
def clay(a: Literal[Clay.BLUE]) -> B: ...
@overload
def row(a: tuple[int, int]) -> A: ...
@overload
def row(a: tuple[int, str]) -> B: ...
@overload
def row(a: tuple[str, int | str]) -> C: ...
@overload
def whole(a: int) -> A: ...
@overload
def whole(a: object) -> B: ...
either: int | str
stray: int | None
truth: bool
maybe: bool | None
colour: Clay
`,
    "kiln.pyi",
  );

  test.each([
    ["one(True)", "A"],
    ["one(b'')", "C"],
    ["one(either)", "A | B"],
    ["one(a=either)", "A | B"],
    ["two(1, either)", "A | C"],
    ["two(either, 1)", "A | B"],
    ["two(either, either)", "A | B | C"],
    ["flag(truth)", "A | B"],
    ["flag(maybe)", "A | B | C"],
    ["clay(colour)", "A | B"],
    ["row((1, either))", "A | B"],
    ["row((either, either))", "A | B | C"],
    ["whole(1)", "A"],
    ["whole(either)", "B"],
    ["one(1.5)", "Unknown (no overload accepts the arguments)"],
    ["len(1)", "Unknown (the arguments do not fit the signature)"],
  ])("%s is %s", hasType);

  test.each(["one(stray)", "two(either, stray)", "row((either, stray))"])("%s is refused", (call) => refuses(call));
});

describe("an unpacked argument prefers an overload that takes any number", () => {
  const { hasType } = within(
    `
@overload
def spread(a: int, /) -> int: ...
@overload
def spread(a: int, b: int, /, *more: int) -> str: ...
@overload
def named(*, a: int) -> int: ...
@overload
def named(**more: int) -> str: ...
@overload
def other(a: int, /) -> int: ...
@overload
def other(*more: str) -> str: ...
@overload
def both(*more: int) -> int: ...
@overload
def both(*more: object) -> str: ...
ints: list[int]
counts: dict[str, int]
`,
    "kiln.pyi",
  );

  test.each([
    ["spread(1)", "int"],
    ["spread(*ints)", "str"],
    ["named(a=1)", "int"],
    ["named(**counts)", "str"],
    ["other(*ints)", "int"],
    ["both(*ints)", "int"],
  ])("%s is %s", hasType);
});

describe("Any leaves the overload open only where that matters", () => {
  const { hasType } = within(
    `
@overload
def differ(a: int) -> int: ...
@overload
def differ(a: str) -> str: ...
@overload
def agree(a: int) -> bytes: ...
@overload
def agree(a: str) -> bytes: ...
@overload
def first(a: object) -> int: ...
@overload
def first(a: str) -> str: ...
@overload
def decided(a: int, b: int) -> int: ...
@overload
def decided(a: str, b: str) -> str: ...
@overload
def alike(a: str, b: bool) -> int: ...
@overload
def alike(a: str, b: int) -> str: ...
@overload
def cut(a: int) -> bytes: ...
@overload
def cut(a: object) -> bytes: ...
@overload
def cut(a: str) -> str: ...
@overload
def items(a: list[int]) -> int: ...
@overload
def items(a: list[str]) -> str: ...
a: Any
anys: list[Any]
`,
    "kiln.pyi",
  );

  test.each([
    ["differ(a)", "Any"],
    ["agree(a)", "bytes"],
    ["first(a)", "int"],
    ["decided(a, 1)", "int"],
    ["decided(a, 'b')", "str"],
    ["alike(a, True)", "int"],
    ["cut(a)", "bytes"],
    ["items(anys)", "Any"],
    ["differ(absent)", "Unknown (an argument is not known well enough to choose an overload)"],
    ["agree(absent)", "bytes"],
  ])("%s is %s", hasType);
});

describe("what can be called", () => {
  const { hasType, refuses } = within(`
class Oven:
    def __call__(self, cone: int) -> str: ...
F = TypeVar('F', bound=Callable[[], int])
oven: Oven
either: Callable[[int], int] | Oven
picky: Callable[[int], int] | Callable[[str], str]
bounded: F
a: Any
never: Never
`);

  test.each([
    ["oven(1)", "str"],
    ["either(1)", "int | str"],
    ["bounded()", "int"],
    ["a(1)", "Any"],
    ["never()", "Never"],
    ["absent()", "Unknown (absent is not defined)"],
    ["1.5()", "Unknown (float cannot be called)"],
    ["sys()", 'Unknown (Module("sys") cannot be called)'],
  ])("%s is %s", hasType);

  test.each(["oven('a')", "picky(1)", "picky('a')"])("%s is refused", (call) => refuses(call));
});

describe("each overload before the matched one says why it was passed over", () => {
  const { resolver } = within(
    `
@overload
def fire(a: bytes, /) -> bytes: ...
@overload
def fire(a: str, /) -> str: ...
@overload
def fire(*a: int) -> int: ...
@overload
def cool(a: int, /) -> str: ...
@overload
def cool(*a: int) -> int: ...
either: int | str
ints: list[int]
`,
    "kiln.pyi",
  );

  test.each([
    [
      "fire(1.5)",
      null,
      [
        'Argument 1 is float, but "a" takes bytes.',
        'Argument 1 is float, but "a" takes str.',
        'Argument 1 is float, but "*a" takes int.',
      ],
    ],
    ["fire(either)", 1, ['Argument 1 is int | str, but "a" takes bytes.', null, null]],
    ["cool(*ints)", 1, ["An unpacked argument may be of any length, and a later overload takes any number.", null]],
    ["ints[0] in ints", 0, [null]],
    ["ints[0] not in ints", 0, [null]],
  ])("%s matches %s", (call, matched, rejections) => {
    expect(resolver.matchCall(call, { scope: "kiln" })).toMatchObject({ matched, rejections });
  });
});

test("an overload stays open if it differs in any of the arguments that are Any", () => {
  const stub = `
@overload
def fire(a: int, b: int) -> int: ...
@overload
def fire(a: int, b: str) -> str: ...
a: Any
`;
  within(stub, "kiln.pyi").hasType("fire(a, a)", "Any");
});
