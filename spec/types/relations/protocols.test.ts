import { describe, test } from "vitest";
import { within } from "../within.js";

describe("methods", () => {
  const { assigns } = within(`
class Fires(Protocol):
    def fire(self, cone: int) -> float: ...
class FiresAndCools(Fires, Protocol):
    def cool(self) -> None: ...
class Refined(Fires, Protocol):
    def fire(self, cone: int) -> int: ...
class Oven:
    def fire(self, cone: float) -> int: ...
class Exact:
    def fire(self, cone: int) -> float: ...
class Picky:
    def fire(self, cone: bool) -> float: ...
class Vague:
    def fire(self, cone: int) -> object: ...
class Renamed:
    def fire(self, heat: int) -> float: ...
class Fan:
    def cool(self) -> None: ...
class Whole(Oven, Fan): ...
class Static:
    @staticmethod
    def fire(cone: int) -> float: ...
class Concrete(Fires): ...
class Dynamic:
    def __getattr__(self, name: str) -> Any: ...
class Copies(Protocol):
    def copy(self) -> Self: ...
class Twin:
    def copy(self) -> Twin: ...
class Stranger:
    def copy(self) -> Twin: ...
class Housekeeping(Protocol):
    __slots__ = ()
    __match_args__ = ('a',)
    __doc__ = 'a'
    __module__ = 'a'
    __annotations__ = {'a': 1}
    __abstractmethods__ = frozenset()
    def __init__(self, a: int) -> None:
        self.a = a
    def __new__(cls, a: int) -> Self: ...
    def __class_getitem__(cls, a: int) -> int: ...
class Bag:
    def __len__(self) -> int: ...
class Clay(enum.Enum):
    RED = 1
class Gives[T](Protocol):
    def get(self) -> T: ...
class Ints:
    def get(self) -> int: ...
`);

  test.each([
    ["Oven", "Fires", true],
    ["Picky", "Fires", false],
    ["Vague", "Fires", false],
    ["Renamed", "Fires", false],
    ["Fan", "Fires", false],
    ["None", "Fires", false],
    ["Whole", "FiresAndCools", true],
    ["Oven", "FiresAndCools", false],
    ["Fan", "FiresAndCools", false],
    ["Oven", "Refined", true],
    ["Exact", "Refined", false],
    ["Oven", "Concrete", false],
    ["Static", "Fires", true],
    ["type[Static]", "Fires", true],
    ["Twin", "Copies", true],
    ["Stranger", "Copies", false],
    ["Fan", "Housekeeping", true],
    ["Ints", "Gives[float]", true],
    ["Ints", "Gives[str]", false],
  ])("%s to %s is %s", assigns);

  test.each([
    ["Bag", "Sized", true],
    ["type[Bag]", "Sized", false],
    ["type[Clay]", "Sized", true],
    ["Dynamic", "Fires", true],
    ["Dynamic", "Sized", false],
    ["list[int]", "Hashable", false],
    ["Callable[[], int]", "Sized", false],
  ])("a special method is looked for on the type: %s to %s is %s", assigns);
});

describe("attributes", () => {
  const { assigns } = within(`
class Mutable(Protocol):
    size: int
class Readable(Protocol):
    @property
    def size(self) -> int: ...
class Writable(Protocol):
    @property
    def size(self) -> int: ...
    @size.setter
    def size(self, value: int) -> None: ...
class Plain:
    size: int
class Narrow:
    size: bool
class Wide:
    size: object
class Assigned:
    def __init__(self) -> None:
        self.size = len('')
class Getter:
    @property
    def size(self) -> int: ...
class Setter:
    @property
    def size(self) -> int: ...
    @size.setter
    def size(self, value: int) -> None: ...
class Constant:
    size: Final[int] = 1
@dataclass(frozen=True)
class Frozen:
    size: int
class Record(NamedTuple):
    size: int
`);

  test.each([
    ["Plain", "Mutable", true],
    ["Assigned", "Mutable", true],
    ["Setter", "Mutable", true],
    ["Narrow", "Mutable", false],
    ["Wide", "Mutable", false],
    ["Getter", "Mutable", false],
    ["Constant", "Mutable", false],
    ["Frozen", "Mutable", false],
    ["Record", "Mutable", false],
    ["Plain", "Writable", true],
    ["Setter", "Writable", true],
    ["Getter", "Writable", false],
    ["Narrow", "Writable", false],
  ])("a mutable member must be writable, and of the same type: %s to %s is %s", assigns);

  test.each([
    ["Narrow", "Readable", true],
    ["Getter", "Readable", true],
    ["Frozen", "Readable", true],
    ["Wide", "Readable", false],
  ])("a read-only member may be narrower: %s to %s is %s", assigns);
});

describe("functions, classes and modules as implementations", () => {
  const { hasType, refuses } = within(`
class Named(Protocol):
    __name__: str
    def __call__(self, a: int) -> object: ...
class Clock(Protocol):
    def getrecursionlimit(self) -> int: ...
class Maker(Protocol):
    def __call__(self, a: int) -> Pot: ...
class Pot:
    def __init__(self, a: int) -> None: ...
def good(a: int) -> str: ...
def bad(a: str) -> str: ...
def named(f: Named) -> int: ...
def clock(c: Clock) -> int: ...
def maker(m: Maker) -> int: ...
`);

  test.each([
    ["named(good)", "int"],
    ["clock(sys)", "int"],
    ["maker(Pot)", "int"],
  ])("%s is %s", hasType);

  test.each(["named(bad)", "clock(abc)", "maker(good)", "maker(object)"])("%s is refused", (call) => refuses(call));
});
