import { describe, test } from "vitest";
import { within } from "../within.js";

describe("keys", () => {
  const { hasType, refuses } = within(`
class Pot(TypedDict):
    name: str
    size: NotRequired[int]
class Vase(Pot, total=False):
    neck: float
class Box[T](TypedDict):
    item: T
class Ints(Box[int]): ...
class Closed(TypedDict, closed=True):
    name: str
class Extra[T](TypedDict, extra_items=T):
    name: str
Called = TypedDict('Called', {'a-b': int})
def load(pot: Pot) -> int: ...
def hold(box: Box[list[float]]) -> int: ...
def more(extra: Extra[int]) -> int: ...
class Sealed(TypedDict):
    mark: ReadOnly[NotRequired[str]]
sealed: Sealed
pot: Pot
vase: Vase
ints: Ints
closed: Closed
extra: Extra[int]
called: Called
key: str
`);

  test.each([
    ["pot['name']", "str"],
    ["pot['size']", "int"],
    ["vase['name'], vase['neck']", "tuple[str, float]"],
    ["ints['item']", "int"],
    ["called['a-b']", "int"],
    ["pot.get('name')", "str"],
    ["pot.get('name', 1.5)", "str"],
    ["pot.get('size')", "int | None"],
    ["pot.get('size', 0)", "int"],
    ["pot.get('size', 1j)", "int | complex"],
    ["pot.pop('size')", "int"],
    ["pot.pop('size', None)", "int | None"],
    ["pot.setdefault('size', 1)", "int"],
    ["pot.copy()", "Pot"],
    ["pot.name", "Unknown"],
    ["list(pot)", "list[str]"],
    ["list(pot.values())", "list[object]"],
    ["closed[key]", "str"],
    ["list(closed.items())", "list[tuple[str, str]]"],
    ["extra['other']", "int"],
    ["extra[key]", "str | int"],
  ])("%s is %s", hasType);

  test.each([
    ["Pot(name='a')", "Pot"],
    ["Pot({'name': 'a'})", "Pot"],
    ["Box(item=1.5)", "Box[float]"],
    ["load({'name': 'a'})", "int"],
    ["load({'name': 'a', 'size': 1})", "int"],
    ["load({**pot, 'size': 1})", "int"],
    ["hold({'item': [1]})", "int"],
    ["more({'name': 'a', 'other': 1})", "int"],
  ])("making one: %s is %s", hasType);

  test.each([
    "pot['colour']",
    "pot.pop('name')",
    "sealed.pop('mark')",
    "sealed.setdefault('mark', 'a')",
    "pot.setdefault('size', 'a')",
    "Pot()",
    "Pot(name=1)",
    "Pot({'name': 1})",
    "load({})",
    "load({'size': 1})",
    "load({'name': 1})",
    "load({'name': 'a', 'colour': 1})",
    "load({'name': 'a', key: 1})",
    "more({'name': 'a', 'other': 'b'})",
  ])("%s is refused", (call) => refuses(call));
});

describe("one typed dictionary for another", () => {
  const { assigns } = within(`
import absent
class Int(TypedDict):
    a: int
class Same(TypedDict):
    a: int
class Bool(TypedDict):
    a: bool
class More(TypedDict):
    a: int
    b: str
class Maybe(TypedDict):
    a: NotRequired[int]
class Read(TypedDict):
    a: ReadOnly[int]
class ReadMaybe(TypedDict):
    a: ReadOnly[NotRequired[int]]
class ReadObject(TypedDict):
    a: ReadOnly[NotRequired[object]]
class Empty(TypedDict): ...
class Shut(TypedDict, closed=True): ...
class Ajar(TypedDict, closed=False): ...
class Ints(TypedDict, extra_items=int): ...
class Bools(TypedDict, extra_items=bool): ...
class ReadInts(TypedDict, extra_items=ReadOnly[int]): ...
class Needs(Ints):
    a: int
class Free(Ints):
    a: NotRequired[int]
class Lost(Int, absent.Base): ...
`);

  test.each([
    ["Int", "Same", true],
    ["More", "Int", true],
    ["Int", "More", false],
    ["Bool", "Int", false],
    ["Int", "Bool", false],
    ["Int", "Maybe", false],
    ["Maybe", "Int", false],
    ["Empty", "Maybe", false],
    ["Lost", "More", undefined],
  ])("%s to %s is %s", assigns);

  test.each([
    ["Bool", "Read", true],
    ["Read", "Int", false],
    ["Maybe", "Read", false],
    ["Int", "ReadMaybe", true],
    ["Empty", "ReadMaybe", false],
    ["Empty", "ReadObject", true],
    ["Shut", "ReadMaybe", true],
  ])("a read-only key may be narrower: %s to %s is %s", assigns);

  test.each([
    ["Ajar", "Shut", false],
    ["Empty", "Ajar", true],
    ["Bools", "Ints", false],
    ["Bools", "ReadInts", true],
    ["Shut", "ReadInts", true],
    ["ReadInts", "Ints", false],
    ["Ints", "Maybe", true],
  ])("the keys that are not listed: %s to %s is %s", assigns);

  test.each([
    ["Int", "Mapping[str, object]", true],
    ["Int", "Mapping[str, int]", false],
    ["Int", "dict[str, int]", false],
    ["dict[str, int]", "Int", false],
    ["Free", "dict[str, int]", true],
    ["Needs", "dict[str, int]", false],
    ["Needs", "Mapping[str, int]", true],
    ["ReadInts", "dict[str, int]", false],
    ["ReadInts", "Mapping[str, int]", true],
  ])("as a mapping: %s to %s is %s", assigns);
});
