import { describe, test } from "vitest";
import { within } from "../within.js";

describe("aliases in every spelling", () => {
  const { means, assigns, hasType } = within(`
T = TypeVar('T')
K = TypeVar('K')
P = ParamSpec('P')
Ts = TypeVarTuple('Ts')
Implicit = list[int]
Explicit: TypeAlias = 'int | None'
type Stated = dict[str, Implicit]
Made = TypeAliasType('Made', set[int])
Swapped = TypeAliasType('Swapped', dict[K, T], type_params=(T, K))
Nothing = None
Renamed = list
Pairs = dict[K, list[T]]
Either = T | list[K]
Hook = Callable[P, T]
Taking = Callable[[K], T]
Row = tuple[int, *Ts]
Quoted: TypeAlias = dict['K', T]
Noted = Annotated[list[T], K]
Tagged = tuple[Literal['K'], T]
type Flipped[A, B] = dict[B, A]
type Defaulted[A = int] = list[A]
type Tree[A] = A | list[Tree[A]]
type Loop = Loop
text = 'int'
declared: type = int
`);

  test.each([
    ["Implicit", "list[int]"],
    ["Explicit", "int | None"],
    ["Stated", "dict[str, list[int]]"],
    ["Made", "set[int]"],
    ["Nothing", "None"],
    ["Renamed[int]", "list[int]"],
    ["Loop", "Unknown (kiln.Loop is defined by itself)"],
    ["text", "Unknown (kiln.text is no type)"],
    ["declared", "Unknown (kiln.declared is no type)"],
  ])("%s means %s", means);

  test.each([
    ["Swapped[int, str]", "dict[str, int]"],
    ["Flipped[int, str]", "dict[str, int]"],
    ["Pairs[str, int]", "dict[str, list[int]]"],
    ["Pairs", "dict[Any, list[Any]]"],
    ["Either[str, int]", "str | list[int]"],
    ["Hook[[int], str]", "(int) -> str"],
    ["Hook[..., str]", "(...) -> str"],
    ["Taking[int, str]", "(int) -> str"],
    ["Row[str, bytes]", "tuple[int, str, bytes]"],
    ["Row[()]", "tuple[int]"],
    ["Row", "tuple[int, *tuple[Any, ...]]"],
    ["Quoted[str, int]", "dict[str, int]"],
    ["Noted[int]", "list[int]"],
    ["Tagged[int]", "tuple[Literal['K'], int]"],
    ["Defaulted", "list[int]"],
    ["Tree[str]", "str | list[Tree[str]]"],
  ])("parameters come in the order in which they are listed, or else written: %s means %s", means);

  test.each([
    ["list[Tree[int]]", "Tree[int]", true],
    ["list[Tree[str]]", "Tree[int]", false],
  ])("%s to %s is %s", assigns);

  test.each([
    ["Implicit", "type[list[int]]"],
    ["Implicit()", "list[int]"],
    ["Renamed([1])", "list[int]"],
    ["Stated", "TypeAliasType"],
  ])("as a value: %s is %s", hasType);
});

describe("an alias that recurs can be used at any depth", () => {
  const { hasType } = within(`
type Chain = tuple[int, Chain]
type Rows = list[Rows]
type Step = Callable[[], tuple[str, Step]]
chain: Chain
rows: Rows
step: Step
`);

  test.each([
    ["chain[1][1][0]", "int"],
    ["rows[0][0].count([])", "int"],
    ["step()[1]()[0]", "str"],
  ])("%s is %s", hasType);
});

describe("an explicit alias as a value", () => {
  const { hasType } = within(`
T = TypeVar('T')
Renamed: TypeAlias = list
Ints: TypeAlias = list[int]
Pairs: TypeAlias = dict[str, T]
Either: TypeAlias = int | str
Mode: TypeAlias = Literal['r']
Hook: TypeAlias = Callable[[], int]
type Nest = list[Nest | int]
nest: Nest
`);

  test.each([
    ["Renamed([1.5])", "list[float]"],
    ["Ints", "type[list[int]]"],
    ["Pairs()", "dict[str, Any]"],
    ["Either", "UnionType"],
    ["Mode", "Unknown (kiln.Mode is a special form at run time)"],
    ["Hook", "Unknown (kiln.Hook is a special form at run time)"],
    ["nest[0] * 2", "list[Nest | int] | int"],
  ])("%s is %s", hasType);
});
