import { describe, test } from "vitest";
import { within } from "../within.js";

describe("Callable", () => {
  const { assigns } = within(`
P = ParamSpec("P")
Q = ParamSpec("Q")
Ts = TypeVarTuple("Ts")
class Pot:
    def __init__(self, size: int) -> None: ...
class Oven:
    def __call__(self, cone: int) -> str: ...
class Either(Protocol):
    @overload
    def __call__(self, a: int, /) -> int: ...
    @overload
    def __call__(self, a: str, /) -> str: ...
class Same:
    def __call__[T](self, a: T) -> T: ...
class Picky[T]:
    def __call__(self: Picky[int]) -> int: ...
`);

  test.each([
    ["Callable[[int], bool]", "Callable[[bool], int]", true],
    ["Callable[[bool], int]", "Callable[[int], int]", false],
    ["Callable[[int], int]", "Callable[[int], bool]", false],
    ["Callable[[int], int]", "Callable[[], int]", false],
    ["Callable[[], int]", "Callable[[int], int]", false],
    ["Callable[[int], int]", "Callable[..., int]", true],
    ["Callable[[int], str]", "Callable[..., int]", false],
    ["Callable[..., int]", "Callable[[int, str], int]", true],
    ["Callable[[int, str], int]", "Callable[Concatenate[int, ...], int]", true],
    ["Callable[[str], int]", "Callable[Concatenate[int, ...], int]", false],
    ["Callable[[], int]", "Callable[Concatenate[int, ...], int]", false],
    ["Callable[[missing], int]", "Callable[[int], int]", undefined],
    ["Callable[P, bool]", "Callable[P, int]", true],
    ["Callable[P, int]", "Callable[Q, int]", false],
    ["Callable[P, int]", "Callable[[], int]", false],
    ["Callable[[], int]", "Callable[P, int]", false],
    ["Callable[..., int]", "Callable[P, int]", true],
    ["Callable[[*Ts], bool]", "Callable[[*Ts], int]", true],
    ["Callable[[int], int]", "Callable[[*Ts], int]", false],
    ["type[Pot]", "Callable[[int], Pot]", true],
    ["type[Pot]", "Callable[[str], Pot]", false],
    ["type[Any]", "Callable[[str], Pot]", true],
    ["Pot", "Callable[..., Any]", false],
    ["Oven", "Callable[[int], str]", true],
    ["Oven", "Callable[[str], str]", false],
    ["Either", "Callable[[str], str]", true],
    ["Either", "Callable[[str], int]", false],
    ["Callable[[int], int]", "Either", false],
    ["Same", "Either", true],
    ["Same", "Callable[[int], str]", false],
    ["Picky[int]", "Callable[[], int]", true],
    ["Picky[str]", "Callable[[], int]", false],
  ])("%s to %s is %s", assigns);
});

describe("a function must accept every call that the expected one does", () => {
  const pairs: [source: string, target: string, expected: boolean][] = [
    ["a: int", "a: int", true],
    ["b: int", "a: int", false],
    ["b: int", "a: int, /", true],
    ["a: int, /", "a: int", false],
    ["a: int", "*, a: int", true],
    ["*, a: int", "a: int", false],
    ["a: int, /", "*, a: int", false],
    ["*, b: int", "*, a: int", false],
    ["*, a: bool", "*, a: int", false],
    ["*, b: str, a: int", "*, a: int, b: str", true],
    ["a: int", "b: int, /, *, a: int", false],
    ["a", "a: int", true],
    ["a: int", "a", true],

    ["a: int = 0", "a: int", true],
    ["a: int", "a: int = 0", false],
    ["*, a: int", "*, a: int = 0", false],
    ["a: int, b: int = 0", "a: int", true],
    ["a: int, b: int", "a: int", false],
    ["a: int, *, b: int", "a: int", false],

    ["*args: int, **kwargs: int", "", true],
    ["*args: int", "a: int, b: bool, /", true],
    ["*args: int", "a: str, /", false],
    ["*args: int", "a: int", false],
    ["**kwargs: int", "a: int", false],
    ["*args: int, **kwargs: int", "a: int", true],
    ["*args: int, **kwargs: str", "a: int", false],
    ["**kwargs: int", "*, a: int", true],
    ["**kwargs: int", "*, a: str", false],
    ["*args: int", "*args: bool", true],
    ["*args: bool", "*args: int", false],
    ["a: int = 0", "*args: int", false],
    ["a: int = 0, *args: int", "*args: int", true],
    ["a: str = '', *args: int", "*args: int", false],
    ["**kwargs: int", "**kwargs: bool", true],
    ["**kwargs: bool", "**kwargs: int", false],
    ["*, a: int = 0", "**kwargs: int", false],
    ["*, a: int = 0, **kwargs: int", "**kwargs: int", true],
    ["*, a: str = '', **kwargs: int", "**kwargs: int", false],

    // `*args: Any, **kwargs: Any` is another way to write `...`.
    ["a: int", "*args: Any, **kwargs: Any", true],
    ["a: int, b: str", "a: int, *args: Any, **kwargs: Any", true],
    ["a: str", "a: int, *args: Any, **kwargs: Any", false],
    ["a: int", "*args: Any", false],
    ["a: int", "*args: Any, **kwargs: int", false],

    ["*, a: int", "**kwargs: Unpack[Options]", true],
    ["**kwargs: Unpack[Options]", "*, a: int", true],
    ["**kwargs: Unpack[Options]", "*, a: str", false],
    ["**kwargs: Unpack[Options]", "", false],
  ];

  test.each(pairs)("(%s) for (%s) is %s", (source, target, expected) => {
    within(`
class Options(TypedDict, closed=True):
    a: int
class Source:
    def __call__(self, ${source}) -> None: ...
class Target(Protocol):
    def __call__(self, ${target}) -> None: ...
`).assigns("Source", "Target", expected);
  });
});
