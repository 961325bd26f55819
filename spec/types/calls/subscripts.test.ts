import { describe, test } from "vitest";
import { within } from "../within.js";

describe("subscripts", () => {
  const { hasType, refuses } = within(`
class Point(NamedTuple):
    x: int
    label: str
class Own(tuple[int, str]):
    def __getitem__(self, index: Any) -> bytes: ...
class Clay(enum.Enum):
    RED = 1
row: tuple[int, str, bytes]
run: tuple[int, *tuple[str, ...], bytes]
ints: tuple[int, ...]
point: Point
own: Own
mixed: tuple[int, str] | list[bytes]
n: int
ends: Literal[0, 2]
`);

  test.each([
    ["row[0]", "int"],
    ["row[2]", "bytes"],
    ["row[-1]", "bytes"],
    ["row[-3]", "int"],
    ["row[n]", "int | str | bytes"],
    ["row[ends]", "int | bytes"],
    ["row[3]", "Unknown (the index is outside the tuple)"],
    ["row[-4]", "Unknown (the index is outside the tuple)"],
    ["run[0]", "int"],
    ["run[1]", "str | bytes"],
    ["run[5]", "str | bytes"],
    ["run[-1]", "bytes"],
    ["run[-2]", "int | str"],
    ["ints[5]", "int"],
    ["point[1]", "str"],
    ["own[0]", "bytes"],
    ["mixed[1]", "str | bytes"],
  ])("a tuple knows its items: %s is %s", hasType);

  test.each([
    ["row[1:]", "tuple[str, bytes]"],
    ["row[:1]", "tuple[int]"],
    ["row[1:-1]", "tuple[str]"],
    ["row[:]", "tuple[int, str, bytes]"],
    ["row[2:1]", "tuple[()]"],
    ["row[n:]", "tuple[int | str | bytes, ...]"],
    ["row[:n]", "tuple[int | str | bytes, ...]"],
    ["row[::2]", "tuple[int | str | bytes, ...]"],
    ["run[:2]", "tuple[int | str | bytes, ...]"],
    ["ints[1:]", "tuple[int, ...]"],
    ["[1.5][1:]", "list[float]"],
  ])("slices: %s is %s", hasType);

  test.each([
    ["list[int]", "type[list[int]]"],
    ["tuple[int, str]", "type[tuple[int, str]]"],
    ["Clay['RED']", "Clay"],
    ["n[0]", "Unknown (int has no __getitem__)"],
  ])("classes: %s is %s", hasType);

  test.each(["row['a']", "[1]['a']"])("%s is refused", (call) => refuses(call));
});
