import { describe, test } from "vitest";
import { within } from "../within.js";

describe("attributes of instances and classes", () => {
  const { hasType } = within(`
import absent
class Meta(type):
    registry: list[str]
    shared: bytes
    def make(cls) -> int: ...
class Pot(metaclass=Meta):
    size: float
    shared: int
    count = 0
    class Lid[T]: ...
    def __init__(self, name: str) -> None:
        self.name = name
    def copy(self) -> Self: ...
class Vase(Pot):
    size = 1
    count = 'a'
class Jar(Pot):
    def __init__(self) -> None:
        self.size = 1
class Tile:
    size: str
class Left(Tile): ...
class Right(Tile):
    size: bytes
class Diamond(Left, Right): ...
class Lost(absent.Base):
    own: int
class Late(absent.Base, Tile): ...
class Early(Tile, absent.Base): ...
class Open(Any):
    own: int
T = TypeVar('T', bound=Pot)
C = TypeVar('C', Pot, Tile)
pot: Pot
vase: Vase
either: Pot | Tile
bounded: T
cls: type[T]
constrained: C
a: Any
anything: type[Any]
never: Never
`);

  test.each([
    ["pot.size", "float"],
    ["pot.name", "str"],
    ["pot.count", "int"],
    ["pot.Lid[int]()", "Lid[int]"],
    ["pot.colour", "Unknown (Pot has no attribute colour)"],
    ["vase.copy()", "Vase"],
    ["vase.__class__", "type[Vase]"],
    ["Diamond().size", "bytes"],
    ["either.size", "float | str"],
    ["either.colour", "Unknown (Pot | Tile has no attribute colour)"],
    ["bounded.size", "float"],
    ["bounded.copy()", "T"],
    ["constrained.size", "float | str"],
    ["a.colour", "Any"],
    ["never.colour", "Never"],
    ["sys.maxsize", "int"],
    ["sys.colour", 'Unknown (Module("sys") has no attribute colour)'],
  ])("%s is %s", hasType);

  test.each([
    ["vase.size", "float"],
    ["Vase.size", "float"],
    ["Jar().size", "float"],
    ["vase.count", "str"],
  ])("an ancestor's declaration holds for an assignment without one: %s is %s", hasType);

  test.each([
    ["Pot.registry", "list[str]"],
    ["Pot.make()", "int"],
    ["Pot.shared", "int"],
    ["Pot.__name__", "str"],
    ["Pot.__dict__", "MappingProxyType[str, Any]"],
    ["Pot.colour", "Unknown (type[Pot] has no attribute colour)"],
    ["pot.registry", "Unknown"],
    ["cls.count", "int"],
    ["anything.__name__", "str"],
    ["anything.colour", "Any"],
  ])("a class has what its metaclass has: %s is %s", hasType);

  test.each([
    ["Lost().own", "int"],
    ["Lost().colour", "Unknown (kiln.Lost has a base that is not known)"],
    ["Lost.colour", "Unknown (kiln.Lost has a base that is not known)"],
    ["Late().size", "Unknown"],
    ["Early().size", "str"],
    ["Open().own", "int"],
    ["Open().colour", "Any"],
  ])("a base that is not known may have anything: %s is %s", hasType);

  test.each([
    ["Pot.copy.__name__", "str"],
    ["Pot.copy.__code__", "CodeType"],
    ["pot.copy.__self__", "object"],
    ["pot.copy.__call__()", "Pot"],
  ])("functions are objects too: %s is %s", hasType);
});

describe("hooks for missing attributes", () => {
  const { hasType } = within(`
class Lazy:
    own: int
    def __getattr__(self, name: str) -> bytes: ...
class Eager:
    def __getattribute__(self, name: str) -> float: ...
class Keyed:
    @overload
    def __getattr__(self, name: Literal['size']) -> int: ...
    @overload
    def __getattr__(self, name: str) -> str: ...
class Meta(type):
    def __getattr__(cls, name: str) -> complex: ...
class Made(metaclass=Meta): ...
`);

  test.each([
    ["Lazy().own", "int"],
    ["Lazy().colour", "bytes"],
    ["Lazy.colour", "Unknown"],
    ["Eager().colour", "float"],
    ["Keyed().size", "int"],
    ["Keyed().colour", "str"],
    ["Made.colour", "complex"],
    ["Made().colour", "Unknown"],
    ["-Lazy()", "Unknown (Lazy has no __neg__)"],
  ])("%s is %s", hasType);
});

describe("members that a class imports", () => {
  const { hasType } = within(`
class Tools:
    import os
    from sys import maxsize
`);

  test.each([
    ["Tools.os", 'Module("os")'],
    ["Tools().os", 'Module("os")'],
    ["Tools.maxsize", "int"],
    ["Tools().maxsize", "int"],
  ])("%s is %s", hasType);
});
