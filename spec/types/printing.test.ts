import { describe, expect, test } from "vitest";
import { within } from "./within.js";

describe("types are written as pyright writes them", () => {
  const { hasType, means } = within(`
class Clay(enum.Enum):
    RED = 1
    BLUE = 2
class Hook[**P]: ...
class Row[*Ts]: ...
class Box[T]:
    def copy(self) -> Self: ...
    @overload
    def open(self: Box[int]) -> int: ...
    @overload
    def open(self: Box[str]) -> str: ...
def kinds(a: int, /, b: str, *, c: bytes, d: int) -> None: ...
def stars(*args: int, flag: bool, **kwargs: str) -> None: ...
def named(*, a: int) -> None: ...
def defaults(a: int = 1, b: str = 'x') -> int | None: ...
def bare(a, *rest, **more) -> None: ...
def spread[*Ts](*args: *Ts) -> tuple[int, *Ts]: ...
def wrap[**P](f: Callable[P, int]) -> Callable[Concatenate[int, P], int]: ...
@overload
def either(a: int) -> int: ...
@overload
def either(a: str) -> str: ...
box: Box[int]
`);

  test.each([
    ["kinds", "(a: int, /, b: str, *, c: bytes, d: int) -> None"],
    ["stars", "(*args: int, flag: bool, **kwargs: str) -> None"],
    ["named", "(*, a: int) -> None"],
    ["defaults", "(a: int = 1, b: str = 'x') -> (int | None)"],
    ["bare", "(a, *rest, **more) -> None"],
    ["spread", "(*args: *Ts) -> tuple[int, *Ts]"],
    ["wrap", "(f: (**P) -> int) -> (int, **P) -> int"],
    ["either", "Overload[(a: int) -> int, (a: str) -> str]"],
    ["box.open", "() -> int"],
    ["box.copy", "() -> Box[int]"],
    ["sys", 'Module("sys")'],
  ])("%s is %s", hasType);

  test.each([
    ["Callable[[], int] | None", "(() -> int) | None"],
    ["Literal[Clay.RED, 1]", "Literal[Clay.RED, 1]"],
    ["Hook[[int, str]]", "Hook[(int, str)]"],
    ["Hook[[]]", "Hook[()]"],
    ["Hook[...]", "Hook[...]"],
    ["Hook[Concatenate[int, ...]]", "Hook[(int, ...)]"],
    ["Row[int, str]", "Row[int, str]"],
    ["Row[*tuple[int, ...]]", "Row[*tuple[int, ...]]"],
    ["tuple[int, *absent]", "tuple[int, *tuple[Unknown, ...]]"],
  ])("%s means %s", means);
});

describe("in a type's text", () => {
  const { resolver } = within("class Clay(enum.Enum):\n  RED = 1\nT = TypeVar('T')");

  test("literals stand together after the other members, and None is last", () => {
    expect(resolver.getType("None | Literal[1] | str | Literal[2]").text).toMatch(/^str \| Literal\[\d, \d\] \| None$/);
  });

  test.each([
    ["dict[str, Any]", "dict builtins.dict", "str builtins.str", "Any typing.Any"],
    ["type[tuple[T]]", "type builtins.type", "tuple builtins.tuple", "T kiln.T"],
    ["Callable[[int], Literal[Clay.RED]]", "int builtins.int", "Clay kiln.Clay"],
    ["bytes | None", "bytes builtins.bytes"],
  ])("each class of %s has a link", (annotation, ...expected) => {
    const { text, links } = resolver.getType(annotation, { scope: "kiln" });
    expect(links.map(({ from, to, target }) => `${text.slice(from, to)} ${target}`)).toEqual(expected);
  });
});
