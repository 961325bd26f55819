import { describe, test } from "vitest";
import { within } from "../within.js";

describe("classes, unions and literals", () => {
  const { assigns } = within(`
import absent
class Pot: ...
class Vase(Pot): ...
class Meta(type): ...
class Cast(metaclass=Meta): ...
class Open(Any): ...
class Child(Open): ...
class Lost(absent.Base): ...
class Count(int): ...
class Own:
    class float: ...
Id = NewType('Id', int)
`);

  test.each([
    ["Vase", "Pot", true],
    ["Pot", "Vase", false],
    ["Pot", "object", true],
    ["object", "Pot", false],
    ["None", "object", true],
    ["None", "Pot", false],
    ["Never", "Pot", true],
    ["Pot", "Never", false],
    ["Id", "int", true],
    ["int", "Id", false],
    ["Vase | None", "Pot | None", true],
    ["Vase | None", "Pot", false],
    ["int", "Pot | None", false],
  ])("%s to %s is %s", assigns);

  test.each([
    ["int", "float", true],
    ["Count", "float", true],
    ["int", "complex", true],
    ["float", "complex", true],
    ["float", "int", false],
    ["complex", "float", false],
    ["str", "float", false],
    ["int", "Own.float", false],
  ])("numbers are promoted: %s to %s is %s", assigns);

  test.each([
    ["Literal[1]", "int", true],
    ["int", "Literal[1]", false],
    ["Literal[1]", "Literal[2]", false],
    ["Literal[1]", "Literal[True]", false],
    ["Literal['a']", "LiteralString", true],
    ["Literal[b'a']", "LiteralString", false],
    ["LiteralString", "str", true],
    ["str", "LiteralString", false],
    ["LiteralString", "Literal['a']", false],
    ["bool", "Literal[True]", false],
    ["bool", "Literal[True] | None", false],
  ])("literals: %s to %s is %s", assigns);

  test.each([
    ["type[Vase]", "type[Pot]", true],
    ["type[Pot]", "type[Vase]", false],
    ["type[Pot]", "Pot", false],
    ["Pot", "type[Pot]", false],
    ["type[Pot]", "type", true],
    ["type", "type[Pot]", true],
    ["type[Cast]", "Meta", true],
    ["type[Pot]", "Meta", false],
    ["Callable[[], Pot]", "type[Pot]", false],
    ["Callable[[], Pot]", "Pot", false],
  ])("class objects: %s to %s is %s", assigns);

  test.each([
    ["Any", "Pot", true],
    ["Pot", "Any", true],
    ["list[Any]", "list[int]", true],
    ["list[int]", "list[Any]", true],
    ["Child", "Pot", true],
    ["Lost", "Pot", undefined],
    ["Pot", "Lost", false],
    ["missing", "Pot", undefined],
    ["Pot", "missing", undefined],
    ["missing", "missing", undefined],
    ["missing", "object", true],
    ["missing", "Any", true],
    ["missing", "int | Any", true],
    ["missing", "int | object", true],
    ["missing", "int | str", undefined],
    ["Never", "missing", true],
    ["list[missing]", "list[int]", undefined],
    ["list[missing]", "set[int]", false],
    ["int", "missing | int", true],
    ["Vase", "missing | Pot", true],
    ["str", "missing | int", undefined],
    ["missing | str", "int", false],
  ])("Any fits, and what is unknown cannot be judged: %s to %s is %s", assigns);

  test.each([
    ["TypeGuard[Vase]", "TypeGuard[Pot]", true],
    ["TypeGuard[Pot]", "TypeGuard[Vase]", false],
    ["TypeIs[Vase]", "TypeIs[Pot]", false],
    ["TypeIs[Pot]", "TypeIs[Vase]", false],
    ["TypeIs[int | str]", "TypeIs[str | int]", true],
    ["TypeIs[Pot]", "TypeGuard[Pot]", false],
    ["TypeGuard[Pot]", "TypeIs[Pot]", false],
    ["TypeIs[Pot]", "bool", true],
    ["bool", "TypeIs[Pot]", false],
    ["Callable[[object], TypeIs[Vase]]", "Callable[[object], TypeIs[Pot]]", false],
  ])("TypeGuard is covariant, and TypeIs invariant: %s to %s is %s", assigns);
});

describe("a type variable is known by its bound or its constraints", () => {
  const { assigns } = within(`
Free = TypeVar('Free')
Unbound = TypeVar('Unbound', bound=None)
Bound = TypeVar('Bound', bound=int)
Chars = TypeVar('Chars', str, bytes)
`);

  test.each([
    ["Free", "Free", true],
    ["Free", "Free | None", true],
    ["Free", "int", false],
    ["Free", "Hashable", true],
    ["Bound", "int", true],
    ["Bound", "int | None", true],
    ["Bound", "str", false],
    ["int", "Bound", false],
    ["Bound", "Free", false],
    ["Chars", "str | bytes", true],
    ["Chars", "str", false],
  ])("%s to %s is %s", assigns);
});
