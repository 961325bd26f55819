import { describe, test } from "vitest";
import { within } from "../within.js";

describe("literals", () => {
  const { means, hasType } = within(`
class Clay(enum.Enum):
    RED = 1
    BLUE = 2
    CRIMSON = RED
Modes = Literal['r', 'w']
`);

  test.each([
    ["Literal[1, 'a', b'b', True]", "Literal[1, 'a', b'b', True]"],
    ["Literal[-1]", "Literal[-1]"],
    ["Literal[+1]", "Literal[1]"],
    ["Literal[-0]", "Literal[0]"],
    ["Literal[0x10]", "Literal[16]"],
    ["Literal[-123456789012345678901234567890]", "Literal[-123456789012345678901234567890]"],
    ["Literal[None]", "None"],
    ["Literal[Modes, Literal['a']]", "Literal['r', 'w', 'a']"],
    ["Literal[Clay.RED]", "Literal[Clay.RED]"],
    ["Literal[Clay.CRIMSON]", "Literal[Clay.RED]"],
    ["Literal[~1.5]", "Unknown"],
  ])("%s means %s", means);

  test.each([
    ["1", "Literal[1]"],
    ["-1", "Literal[-1]"],
    ["+1", "Literal[1]"],
    ["-1.5", "float"],
    ["1j", "complex"],
    ["'a' 'b'", "Literal['ab']"],
    ["b'a'", "Literal[b'a']"],
    ["False", "Literal[False]"],
    ["None", "None"],
    ["...", "EllipsisType"],
  ])("%s is %s", hasType);
});

describe("the members of an enum", () => {
  const { hasType } = within(`
def tint(self) -> int: ...
class Other(enum.Enum):
    ONE = 1
class Clay(enum.Enum):
    RED = 1
    _PALE = 2
    GREY_ = 3
    FIXED: Final = 4
    MADE = int('5')
    BORROWED = Other.ONE
    LEFT, RIGHT = 6, 7
    weight: float
    _order_ = 'RED'
    __version__ = 'a'
    plain = enum.nonmember(8)
    function = lambda self: 1
    alias = tint
    static = staticmethod(tint)
    def method(self) -> str: ...
    def __init__(self, value: object) -> None:
        self.label = str(value)
class Plain:
    RED = 1
`);

  test.each([
    ["Clay.RED", "Literal[Clay.RED]"],
    ["Clay._PALE", "Literal[Clay._PALE]"],
    ["Clay.GREY_", "Literal[Clay.GREY_]"],
    ["Clay.FIXED", "Literal[Clay.FIXED]"],
    ["Clay.MADE", "Literal[Clay.MADE]"],
    ["Clay.BORROWED", "Literal[Clay.BORROWED]"],
    ["Clay.LEFT", "Literal[Clay.LEFT]"],
    ["Clay.RED.weight", "float"],
    ["Clay.RED.label", "str"],
    ["Clay._order_", "str"],
    ["Clay.__version__", "str"],
    ["Clay.RED.alias()", "int"],
    ["Clay.static(1)", "int"],
    ["Clay.RED.method()", "str"],
    ["Plain.RED", "int"],
  ])("%s is %s", hasType);
});

describe("what makes up a whole enum", () => {
  const { assigns } = within(
    `
class Clay(enum.Enum):
    RED = ...
    BLUE = 2
    NAVY = BLUE
    weight: float = ...
    __hidden = 3
    plain = enum.nonmember(8)
    function = lambda self: 1
    area = property(lambda self: 1)
class Sole(enum.Enum):
    ONLY = 1
class Empty(enum.Enum): ...
class Mode(enum.Flag):
    READ = 1
    WRITE = 2
`,
    "kiln.pyi",
  );

  test.each([
    ["Clay", "Literal[Clay.RED, Clay.BLUE]", true],
    ["Clay", "Literal[Clay.RED]", false],
    ["Clay", "Literal[Clay.RED] | None", false],
    ["Literal[Clay.BLUE]", "Literal[Clay.RED] | None", false],
    ["Sole", "Literal[Sole.ONLY]", true],
    ["Sole", "Literal[Clay.RED]", false],
    ["Empty", "Literal[Clay.RED] | None", false],
    ["Mode", "Literal[Mode.READ, Mode.WRITE]", false],
  ])("%s to %s is %s", assigns);
});
