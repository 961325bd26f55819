import { describe, test } from "vitest";
import { within } from "../within.js";

describe("what a dataclass and a named tuple get", () => {
  const { hasType, assigns, refuses } = within(`
@dataclass
class Plain:
    a: int
    skipped: int = dataclasses.field(init=False)
    b: str = ''
@dataclass(eq=False)
class Identity: ...
@dataclass(unsafe_hash=True)
class Unsafe: ...
@dataclass(frozen=True)
class Frozen: ...
@dataclass
class Own:
    def __hash__(self) -> int: ...
@dataclass(order=True)
class Ordered:
    a: int
class Heir(Plain): ...
class Ordinary: ...
class Point(NamedTuple):
    x: int
    y: str
Loose = collections.namedtuple('Loose', 'x y')
plain: Plain
ordered: Ordered
`);

  test.each([
    ["Plain.__match_args__", "tuple[Literal['a'], Literal['b']]"],
    ["Heir.__match_args__", "tuple[Literal['a'], Literal['b']]"],
    ["Point.__match_args__", "tuple[Literal['x'], Literal['y']]"],
    ["Ordinary.__match_args__", "Unknown"],
    ["plain.__dataclass_fields__", "dict[str, Field[Any]]"],
    ["Point.__dataclass_fields__", "Unknown"],
    ["plain.__hash__", "None"],
    ["Frozen().__hash__()", "int"],
    ["Heir(1).__replace__(a=2)", "Heir"],
    ["Ordinary().__replace__", "Unknown"],
    ["ordered.__lt__(ordered)", "bool"],
    ["ordered.__le__(ordered)", "bool"],
    ["ordered.__gt__(ordered)", "bool"],
    ["ordered.__ge__(ordered)", "bool"],
    ["plain.__lt__", "Unknown"],
    ["Point(1, 'a')._replace(x=2)", "Point"],
    ["Loose(1, 2)[1]", "Any"],
  ])("%s is %s", hasType);

  test.each([
    ["Plain", "Hashable", false],
    ["Heir", "Hashable", false],
    ["Identity", "Hashable", true],
    ["Unsafe", "Hashable", true],
    ["Own", "Hashable", true],
  ])("%s to %s is %s", assigns);

  test.each(["ordered < 1", "Plain('a')", "Point(1)"])("%s is refused", (call) => refuses(call));
});
