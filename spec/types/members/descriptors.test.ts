import { describe, test } from "vitest";
import { within } from "../within.js";

describe("methods are bound by their kind", () => {
  const { hasType } = within(`
def outside(self: object, a: int) -> str: ...
def alone(a: int) -> bytes: ...
class Oven:
    def method(self, a: int) -> Self: ...
    @classmethod
    def make(cls, a: int) -> Self: ...
    @staticmethod
    def tool(a: int) -> int: ...
    def __new__(cls) -> Self: ...
    def __init_subclass__(cls, a: int = 0) -> None: ...
    def __class_getitem__(cls, a: int) -> str: ...
    def rewrapped(cls, a: int) -> float: ...
    rewrapped = classmethod(rewrapped)
    def freed(a: int) -> float: ...
    freed = staticmethod(freed)
    borrowed = outside
    other = method
    static = staticmethod(alone)
    shared = classmethod(outside)
    hook: Callable[[int], int]
    unbound: ClassVar[Callable[[Oven, int], int]]
    def __init__(self) -> None:
        self.held = alone
class Kiln(Oven): ...
kiln: Kiln
`);

  test.each([
    ["kiln.method", "(a: int) -> Kiln"],
    ["Kiln.method(kiln, 1)", "Kiln"],
    ["kiln.make", "(a: int) -> Kiln"],
    ["Kiln.make", "(a: int) -> Kiln"],
    ["kiln.tool", "(a: int) -> int"],
    ["Kiln.tool", "(a: int) -> int"],
    ["kiln.__new__(Kiln)", "Kiln"],
    ["Kiln.__init_subclass__", "(a: int = 0) -> None"],
    ["Kiln.__class_getitem__", "(a: int) -> str"],
    ["Kiln.rewrapped", "(a: int) -> float"],
    ["kiln.freed", "(a: int) -> float"],
    ["kiln.borrowed", "(a: int) -> str"],
    ["kiln.other(1)", "Kiln"],
    ["kiln.static", "(a: int) -> bytes"],
    ["Kiln.shared", "(a: int) -> str"],
    ["kiln.hook", "(int) -> int"],
    ["kiln.unbound", "(int) -> int"],
    ["kiln.held", "(a: int) -> bytes"],
  ])("%s is %s", hasType);
});

describe("members of a generic class", () => {
  const { hasType, refuses } = within(`
class Box[T]:
    item: T
    def get(self) -> T: ...
    @classmethod
    def of(cls, item: T) -> Self: ...
    @staticmethod
    def listed(item: T) -> list[T]: ...
    @property
    def items(self) -> list[T]: ...
class Lists[U](Box[list[U]]): ...
lists: Lists[int]
`);

  test.each([
    ["lists.item", "list[int]"],
    ["lists.get()", "list[int]"],
    ["lists.items", "list[list[int]]"],
    ["Box.of(1.5)", "Box[float]"],
    ["Box.listed(1.5)", "list[float]"],
    ["Box[complex].of(1.5)", "Box[complex]"],
    ["Box.get(lists)", "list[int]"],
  ])("%s is %s", hasType);

  test.each(["Box[int].of('a')"])("%s is refused", (call) => refuses(call));
});

describe("properties", () => {
  const { hasType } = within(`
class Oven:
    @property
    def heat(self) -> int: ...
    @heat.setter
    def heat(self, value: int | str) -> None: ...
    @property
    def twin(self) -> Self: ...
    @functools.cached_property
    def cached(self) -> bytes: ...
    @types.DynamicClassAttribute
    def dynamic(self) -> float: ...
    @classmethod
    @property
    def shared(cls) -> complex: ...
    def _get(self) -> str: ...
    def _set(self, value: str) -> None: ...
    made = property(_get, _set)
    named = property(fget=_get)
    chained = property(_get).setter(_set)
    extended = property(_get)
    @extended.setter
    def extended(self, value: bytes) -> None: ...
    def rewrapped(self) -> float: ...
    rewrapped = property(rewrapped)
    warmth = heat
    glow = warmth
class Kiln(Oven):
    def __init__(self) -> None:
        self.heat = 'hot'
class Forge(Oven):
    @Oven.heat.getter
    def heat(self) -> bool: ...
oven: Oven
`);

  test.each([
    ["oven.heat", "int"],
    ["Oven.heat", "property"],
    ["Kiln().twin", "Kiln"],
    ["oven.cached", "bytes"],
    ["oven.dynamic", "float"],
    ["Oven.shared", "complex"],
    ["oven.made", "str"],
    ["Oven.made", "property"],
    ["oven.named", "str"],
    ["oven.chained", "str"],
    ["oven.extended", "str"],
    ["oven.rewrapped", "float"],
    ["oven.warmth", "int"],
    ["oven.glow", "int"],
    ["Kiln().heat", "int"],
    ["Forge().heat", "bool"],
  ])("%s is %s", hasType);
});

describe("descriptors", () => {
  const { hasType } = within(`
class Gauge[T]:
    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> T: ...
class Owner:
    def __get__[T](self, instance: object, owner: type[T]) -> list[T]: ...
class Oven:
    heat: Gauge[int]
    maybe: Gauge[int] | None
    made = Gauge[str]()
    owner = Owner()
    def __init__(self) -> None:
        self.held = Gauge[bytes]()
oven: Oven
`);

  test.each([
    ["oven.heat", "int"],
    ["Oven.heat", "Gauge[int]"],
    ["oven.maybe", "int | None"],
    ["oven.made", "str"],
    ["oven.owner", "list[Oven]"],
    ["Oven.owner", "list[Oven]"],
    ["oven.held", "Gauge[bytes]"],
  ])("%s is %s", hasType);
});
