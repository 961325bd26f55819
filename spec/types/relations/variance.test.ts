import { describe, test } from "vitest";
import { within } from "../within.js";

describe("declared variance", () => {
  const { assigns } = within(`
T = TypeVar('T')
T_co = TypeVar('T_co', covariant=True)
T_contra = TypeVar('T_contra', contravariant=True)
T_auto = TypeVar('T_auto', infer_variance=True)
T_off = TypeVar('T_off', covariant=False)
class Box(Generic[T]): ...
class Source(Generic[T_co]): ...
class Sink(Generic[T_contra]): ...
class Off(Generic[T_off]): ...
class Auto(Generic[T_auto]):
    def get(self) -> T_auto: ...
class Ints(Source[int]): ...
class Lists(Source[list[T]]): ...
class Deep(Lists[str]): ...
class Bare(Source): ...
`);

  test.each([
    ["Box[bool]", "Box[int]", false],
    ["Box[int]", "Box[bool]", false],
    ["Box[int | str]", "Box[str | int]", true],
    ["Source[bool]", "Source[int]", true],
    ["Source[int]", "Source[bool]", false],
    ["Sink[int]", "Sink[bool]", true],
    ["Sink[bool]", "Sink[int]", false],
    ["Off[bool]", "Off[int]", false],
    ["Auto[bool]", "Auto[int]", true],
    ["Auto[int]", "Auto[bool]", false],
    ["dict[str, bool]", "Mapping[str, int]", true],
    ["dict[bool, str]", "Mapping[int, str]", false],
  ])("%s to %s is %s", assigns);

  test.each([
    ["Ints", "Source[int]", true],
    ["Ints", "Source[str]", false],
    ["Deep", "Source[list[str]]", true],
    ["Deep", "Source[list[int]]", false],
    ["Bare", "Source[int]", true],
  ])("through the bases: %s to %s is %s", assigns);
});

describe("inferred variance", () => {
  const { assigns } = within(`
class Getter[T]:
    def __init__(self, item: T) -> None: ...
    def __new__(cls, item: T) -> Self: ...
    def get(self) -> T: ...
class Putter[T]:
    def put(self, item: T) -> None: ...
class Both[T](Getter[T], Putter[T]): ...
class Field[T]:
    item: T
class Private[T]:
    _item: T
class Constant[T]:
    def __init__(self, item: T) -> None:
        self.item: Final[T] = item
class Viewed[T]:
    @property
    def item(self) -> T: ...
class Settable[T]:
    @property
    def item(self) -> T: ...
    @item.setter
    def item(self, value: T) -> None: ...
@dataclass(frozen=True)
class Frozen[T]:
    item: T
@dataclass
class Thawed[T]:
    item: T
class Record[T](NamedTuple):
    item: T
class Listed[T](list[T]): ...
class Linked[T]:
    def next(self) -> Linked[T]: ...
    def get(self) -> T: ...
class Bounded[T: int]:
    def put(self, item: T) -> None: ...
class Row[*Ts]: ...
class Hook[**P]:
    run: Callable[P, None]
`);

  test.each([
    ["Getter[bool]", "Getter[int]", true],
    ["Getter[int]", "Getter[bool]", false],
    ["Putter[int]", "Putter[bool]", true],
    ["Putter[bool]", "Putter[int]", false],
    ["Both[bool]", "Both[int]", false],
    ["Both[int]", "Both[bool]", false],
    ["Field[bool]", "Field[int]", false],
    ["Field[int]", "Field[bool]", false],
    ["Private[bool]", "Private[int]", true],
    ["Constant[bool]", "Constant[int]", true],
    ["Viewed[bool]", "Viewed[int]", true],
    ["Settable[bool]", "Settable[int]", false],
    ["Settable[int]", "Settable[bool]", false],
    ["Frozen[bool]", "Frozen[int]", true],
    ["Thawed[bool]", "Thawed[int]", false],
    ["Record[bool]", "Record[int]", true],
    ["Listed[bool]", "Listed[int]", false],
    ["Linked[bool]", "Linked[int]", true],
    ["Linked[int]", "Linked[bool]", false],
    ["Bounded[int]", "Bounded[bool]", true],
    ["Bounded[bool]", "Bounded[int]", false],
    ["Row[int, str]", "Row[int]", false],
    ["Row[int, str]", "Row[*tuple[Any, ...]]", true],
    ["Hook[[int]]", "Hook[[str]]", false],
    ["Hook[[int]]", "Hook[...]", true],
    ["Hook[...]", "Hook[[int]]", true],
  ])("%s to %s is %s", assigns);
});
