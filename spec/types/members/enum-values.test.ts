import { describe, test } from "vitest";
import { within } from "../within.js";

describe("the name and the value of a member", () => {
  const { hasType } = within(`
class Clay(enum.Enum):
    RED = 1
    BLUE = 'b'
class Counted(enum.Enum):
    ONE = enum.auto()
class Declared(enum.Enum):
    _value_: float
    ONE = 1
class Own(enum.Enum):
    ONE = 1
    @property
    def value(self) -> bytes: ...
class Made(enum.Enum):
    def __new__(cls, a: int, b: int) -> Self: ...
    ONE = 1, 2
clay: Clay
some: enum.Enum
`);

  test.each([
    ["Clay.RED.name", "Literal['RED']"],
    ["Clay.RED._name_", "Literal['RED']"],
    ["Clay.RED.value", "Literal[1]"],
    ["Clay.BLUE._value_", "Literal['b']"],
    ["clay.name", "str"],
    ["clay.value", "int | str"],
    ["Counted.ONE.value", "int"],
    ["Declared.ONE.value", "float"],
    ["Own.ONE.value", "bytes"],
    ["Made.ONE.value", "Any"],
    ["some.value", "Any"],
    ["Clay.RED.__hash__()", "int"],
    ["list(Clay)", "list[Clay]"],
  ])("%s is %s", hasType);
});

describe("in a stub", () => {
  const { hasType } = within(
    `
class Clay(enum.Enum):
    RED = ...
`,
    "kiln.pyi",
  );

  test.each([["Clay.RED.value", "Any"]])("%s is %s", hasType);
});

test("a built-in base does not make the values", () => {
  within("class Cone(int, enum.Enum):\n  LOW = 1").hasType("Cone.LOW.value", "Literal[1]");
});
