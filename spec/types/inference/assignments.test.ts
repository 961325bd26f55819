import { describe, test } from "vitest";
import { within } from "../within.js";

describe("unpacking", () => {
  const { hasType } = within(`
row: tuple[int, str, bytes]
run: tuple[int, *tuple[str, ...], bytes]
tail: tuple[int, *tuple[str, ...]]
floats: list[float]
either: tuple[int, str] | tuple[bytes, float]
a1, a2, a3 = row
[b1, *b2] = row
*c1, c2 = row
d1, *d2, d3 = row
e1, (e2, e3) = 1.5, (1j, None)
f1, f2 = floats
g1, *g2 = floats
h1, *h2, h3 = run
i1, i2, i3 = tail
j1, *j2 = tail
k1, k2 = either
l1, l2 = row
m1, m2, m3, m4, *m5 = row
n1 = n2, n3 = 1.5, 1j
o1, *o2 = 1, 2, 3
p1, p1 = 1.5, 1j
*q1, q2 = run
r1, *r2, r3, r4 = row
`);

  test.each([
    ["a1, a2, a3", "tuple[int, str, bytes]"],
    ["b1, b2", "tuple[int, list[str | bytes]]"],
    ["c1, c2", "tuple[list[int | str], bytes]"],
    ["d1, d2, d3", "tuple[int, list[str], bytes]"],
    ["e1, e2, e3", "tuple[float, complex, None]"],
    ["f1, f2", "tuple[float, float]"],
    ["g1, g2", "tuple[float, list[float]]"],
    ["h1, h2, h3", "tuple[int, list[str], bytes]"],
    ["i1, i2, i3", "tuple[int, str, str]"],
    ["j1, j2", "tuple[int, list[str]]"],
    ["k1, k2", "tuple[int | bytes, str | float]"],
    ["l1", "Unknown (the number of items does not fit)"],
    ["m1", "Unknown (the number of items does not fit)"],
    ["n1, n3", "tuple[tuple[float, complex], complex]"],
    ["o2", "list[int]"],
    ["q1, q2", "tuple[list[int | str], bytes]"],
    ["r1, r3, r4", "tuple[int, str, bytes]"],
  ])("%s is %s", hasType);
});

describe("variables of a module", () => {
  const { hasType } = within(`
T = TypeVar('T')
class Pot:
    def __init__(self) -> None:
        self.size, self.name = 1.5, 'a'
plain = 1
row = 1, 'a'
FIXED: Final = 1
TYPED: Final[float] = 1.5
declared: Sequence[int]
copied = declared
Renamed = Pot
Either = int | str
loop = loop
from sys import maxsize as largest
from os import path as paths
from absent import lost
`);

  test.each([
    ["plain", "int"],
    ["row", "tuple[int, str]"],
    ["FIXED", "Literal[1]"],
    ["TYPED", "float"],
    ["copied", "Sequence[int]"],
    ["Renamed", "type[Pot]"],
    ["Either", "UnionType"],
    ["T", "TypeVar"],
    ["Pot().size, Pot().name", "tuple[float, str]"],
    ["largest", "int"],
    ["paths", 'Module("os.path")'],
    ["lost", "Unknown (the import of lost is not found)"],
    ["loop", "Unknown"],
  ])("%s is %s", hasType);
});

describe("in a stub", () => {
  const { hasType } = within(
    `
elided = ...
`,
    "kiln.pyi",
  );

  test.each([["elided", "Unknown (kiln.elided has no annotation)"]])("%s is %s", hasType);
});
