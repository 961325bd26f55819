import { describe, test } from "vitest";
import { within } from "../within.js";

describe("each operator has its method", () => {
  // prettier-ignore
  const binary = [
    ["+", "add"], ["-", "sub"], ["*", "mul"], ["@", "matmul"], ["/", "truediv"], ["//", "floordiv"], ["%", "mod"],
    ["**", "pow"], ["<<", "lshift"], [">>", "rshift"], ["|", "or"], ["^", "xor"], ["&", "and"],
  ];

  test.each(binary)("%s calls __%s__, or its reflected or in-place form", (sign, name) => {
    const { hasType } = within(`
class Pot:
    def __${name}__(self, other: int) -> str: ...
    def __r${name}__(self, other: int) -> bytes: ...
    def __i${name}__(self, other: int) -> float: ...
class Shelf:
    pot = Pot()
    pot ${sign}= 1
    result = pot
`);
    hasType(`Pot() ${sign} 1`, "str");
    hasType(`1 ${sign} Pot()`, "bytes");
    hasType("Shelf.result", "float");
    hasType(`Pot() ${sign} 1.5`, `Unknown (${sign} is not defined for Pot and float)`);
  });

  const { hasType } = within(`
class Pot:
    def __lt__(self, other: object) -> Literal["lt"]: ...
    def __le__(self, other: object) -> Literal["le"]: ...
    def __gt__(self, other: object) -> Literal["gt"]: ...
    def __ge__(self, other: object) -> Literal["ge"]: ...
    def __eq__(self, other: object) -> Literal["eq"]: ...
    def __ne__(self, other: object) -> Literal["ne"]: ...
    def __neg__(self) -> Literal["neg"]: ...
    def __pos__(self) -> Literal["pos"]: ...
    def __invert__(self) -> Literal["invert"]: ...
class Picky:
    def __eq__(self, other: Picky) -> int: ...
    def __ne__(self, other: Picky) -> int: ...
`);

  test.each([
    ["Pot() < 1", "lt"],
    ["Pot() <= 1", "le"],
    ["Pot() > 1", "gt"],
    ["Pot() >= 1", "ge"],
    ["Pot() == 1", "eq"],
    ["Pot() != 1", "ne"],
    ["1 < Pot()", "gt"],
    ["1 <= Pot()", "ge"],
    ["1 > Pot()", "lt"],
    ["1 >= Pot()", "le"],
    ["Picky() == Pot()", "eq"],
    ["Picky() != Pot()", "ne"],
    ["-Pot()", "neg"],
    ["+Pot()", "pos"],
    ["~Pot()", "invert"],
  ])("%s calls __%s__ of Pot", (expression, name) => hasType(expression, `Literal['${name}']`));
});

describe("operands", () => {
  const { hasType, refuses } = within(`
class Left:
    def __add__(self, other: Right) -> str: ...
    def __lt__(self, other: int) -> str: ...
    def __contains__(self, item: int) -> int: ...
    def __eq__(self, other: Left) -> int: ...
class Right:
    def __radd__(self, other: object) -> bytes: ...
    def __eq__(self, other: Right) -> int: ...
class Meta(type):
    def __mul__(cls, other: int) -> complex: ...
class Made(metaclass=Meta): ...
n: int
number: int | complex
text: str | bytes
pair: tuple[int, str]
run: tuple[bytes, ...]
a: Any
never: Never
`);

  test.each([
    ["Left() + Right()", "str"],
    ["n + Right()", "bytes"],
    ["n + 1.5", "float"],
    ["number + n", "int | complex"],
    ["n + number", "int | complex"],
    ["text * n", "str | bytes"],
    ["Made * 2", "complex"],
    ["a + 1", "Any"],
    ["n + a", "Any"],
    ["never + 1", "Never"],
    ["-never", "Never"],
    ["n + absent", "Unknown (absent is not defined)"],
    ["Right() + 1.5", "Unknown (+ is not defined for Right and float)"],
    ["Left() < 1.5", "Unknown (< is not defined for Left and float)"],
    ["pair + pair", "tuple[int, str, int, str]"],
    ["pair + run", "tuple[int, str, *tuple[bytes, ...]]"],
    ["run + pair", "tuple[*tuple[bytes, ...], int, str]"],
    ["run + run", "tuple[bytes, ...]"],
    ["pair * n", "tuple[int | str, ...]"],
    ["int | str", "UnionType"],
    ["int | None", "UnionType"],
    ["int | str | bytes", "UnionType"],
    ["n | n", "int"],
    ["n is None", "bool"],
    ["n is not None", "bool"],
    ["n in Left()", "bool"],
    ["n not in Left()", "bool"],
    ["Left() == Right()", "bool"],
    ["Left() < n < 2", "str | bool"],
  ])("%s is %s", hasType);

  test.each(["n + 'a'", "text + 'a'"])("%s is refused", (call) => refuses(call));
});

test("a refused operator shows the method that refused it", () => {
  const { refuses } = within(`
class Left:
    def __add__(self, other: int) -> int: ...
class Right:
    def __radd__(self, other: int) -> int: ...
`);
  refuses("Left() + Right()", 'Argument 1 is Right, but "other" takes int.');
  refuses("object() + Right()", 'Argument 1 is object, but "other" takes int.');
});

describe("a None in a union is taken to have been ruled out", () => {
  const { hasType } = within(`
n: int | None
row: tuple[int, str] | None
hook: Callable[[], int] | None
first, second = row
`);

  test.each([
    ["n + 1", "int"],
    ["1 + n", "int"],
    ["-n", "int"],
    ["n.real", "int"],
    ["row[1]", "str"],
    ["hook()", "int"],
    ["second", "str"],
    ["None + 1", "Unknown (+ is not defined for None and Literal[1])"],
    ["1 + None", "Unknown (+ is not defined for Literal[1] and None)"],
  ])("%s is %s", hasType);
});
