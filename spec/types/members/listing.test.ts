import { expect, test } from "vitest";
import { label } from "../../support/contexts.js";
import { within } from "../within.js";

const { resolver } = within(`
class Pot:
    size: int
class Tile:
    size: str
    side: int
class Options(TypedDict):
    slow: bool
T = TypeVar("T", bound=Pot)
bounded: T
cls: type[T]
either: Pot | Tile
options: Options
def fire() -> None: ...
`);

test.each([
  ["Pot()", "size", "kiln:Pot.size"],
  ["Pot()", "side", undefined],
  ["Pot", "size", "kiln:Pot.size"],
  ["bounded", "size", "kiln:Pot.size"],
  ["cls", "size", "kiln:Pot.size"],
  ["either", "side", "kiln:Tile.side"],
  ["None", "__bool__", "types:NoneType.__bool__"],
  ["sys", "maxsize", "sys:maxsize"],
  ["fire", "__code__", "types:FunctionType.__code__"],
  ["options", "slow", "kiln:Options.slow"],
  ["options", "setdefault", "typing:_TypedDict.setdefault"],
])("among the members of %s, %s is %s", (expression, name, expected) => {
  expect(label(resolver.getMembers(resolver.typeOf(expression, { scope: "kiln" }))?.get(name))).toBe(expected);
});
