import { findBreakingChanges } from "stubshed";
import { expect, test } from "vitest";
import { breaks, releaseOf } from "./releases.js";

const constants = `
class Clay(enum.Enum):
  RED = 1
class _Limits:
  LOW = 3
  def __init__(self): self.high = 4
_limits = _Limits()
_ONE = 1
_SAME = _ONE
_PAIR = (1, 2)
_ITEMS = [1]
_TABLE = {1: 2}
_TWICE = 1
_TWICE = 2
_GROWN = 1
_GROWN += 1
_STATED: Literal[7]
_WORD: Literal['a']
_YES: Literal[True]
_TEXT: LiteralString
_COUNT: int
`;
const withDefault = (value: string): string => `${constants}def f(a=${value}): ...`;

// prettier-ignore
test.each([
  ["True", "True"], ["1.5", "1.5"], ["b'a'", "b'a'"], ["-1", "-1"], ["-1.5", "-1.5"], ["-0.5", "-0.5"], ["--1", "1"],
  ["7 + 2", "9"], ["7 - 2", "5"], ["7 * 2", "14"], ["6 | 3", "7"], ["6 & 3", "2"], ["3 << 2", "12"], ["3 ** 2", "9"],
  ["1 << 0", "1"], ["-1 * 2", "-2"],
  ["()", "()"], ["(1,)", "(1,)"], ["(1, 'a')", "(1, 'a')"], ["[1, [2]]", "[1, [2]]"], ["{1, 2}", "{1, 2}"],
  ["{'a': 1, 'b': 2}", "{'a': 1, 'b': 2}"],
  ["_SAME + 1", "2"], ["_PAIR", "(1, 2)"], ["_Limits.LOW", "3"], ["Clay.RED", "Clay.RED"],
  ["_STATED + 1", "8"], ["_WORD", "'a'"], ["_YES", "True"],
])("the default %s is read as %s", (value, text) => {
  const found = findBreakingChanges("kiln", releaseOf(withDefault("None")), releaseOf(withDefault(value)));
  expect(found.map(({ message }) => message)).toEqual([`The parameter a had the default None, and now has ${text}.`]);
});

// prettier-ignore
test.each([
  "...", "len('')", "absent", "len", "~1", "-'a'", "-absent", "7 / 2", "1 + absent", "absent + 1", "'a' + 'b'",
  "1 << -1", "1 << 5000", "2 ** -1", "5000 ** 2", "(1, absent)", "{1: absent}", "{absent: 1}", "{**_TABLE}",
  "_ITEMS", "_TABLE", "_TWICE", "_GROWN", "_limits.high", "_TEXT", "_COUNT",
])("the default %s cannot be judged", (value) => {
  expect(breaks(withDefault("None"), withDefault(value))).toEqual([]);
  expect(breaks(withDefault(value), withDefault("None"))).toEqual([]);
});

test.each([
  ["1", "True", true],
  ["_YES", "1", true],
  ["-0", "0", true],
  ["-2.0", "-2", true],
  ["{1: 2, 3: 4}", "{3: 4, 1: 2}", true],
  ["{1, 1}", "{1}", true],
  ["1.5", "1", false],
  ["1.5", "-1.5", false],
  ["-1.5", "-2.5", false],
  ["'1'", "1", false],
  ["'a'", "b'a'", false],
  ["(1, 2)", "(2, 1)", false],
  ["(1, 2)", "(12,)", false],
  ["[1]", "[1, 1]", false],
  ["[1]", "(1,)", false],
  ["{1: 2}", "{1: 3}", false],
  ["{1: 2}", "{3: 2}", false],
])("whether the defaults %s and %s are equal is %s", (before, after, areEqual) => {
  expect(breaks(withDefault(before), withDefault(after))).toEqual(areEqual ? [] : ["defaultChanged f a"]);
});

const A = (base: string, members: string): string => `class A(enum.${base}):\n  ${members.replaceAll("; ", "\n  ")}\n`;

test.each([
  ["Enum", "X = enum.auto(); Y = enum.auto(); Z = enum.auto()", "3"],
  ["Enum", "X = 5; Y = 2; Z = enum.auto()", "6"],
  ["Enum", "X = 0; Z = enum.auto()", "1"],
  ["Flag", "X = 5; Z = enum.auto()", "8"],
  ["Flag", "X = 0; Z = enum.auto()", "1"],
  ["StrEnum", "X = 'a'; Z = enum.auto()", "'z'"],
])("in an %s with %j, Z is %s", (base, members, value) => {
  const before = A(base, members);
  expect(breaks(before, before.replace("Z = enum.auto()", `Z = ${value}`))).toEqual([]);
  expect(breaks(before, before.replace("Z = enum.auto()", "Z = 64"))).toEqual(["valueChanged A.Z"]);
});

// prettier-ignore
test.each<[why: string, before: string, after: string, ...findings: string[]]>([
  ["an enum that makes its own values", A("Enum", "Z = 5"), A("Enum", "def _generate_next_value_(*a): ...; Z = enum.auto()")],
  ["auto() after a value that is not known", A("Enum", "Z = 5"), A("Enum", "X = len(''); Z = enum.auto()")],
  ["a member is a tuple", A("Enum", "Z = (1, 2)"), A("Enum", "Z = (1, 3)"), "valueChanged A.Z"],
  ["a default is the same member with another value", A("Enum", "Z = 1") + "def f(a=A.Z, b=(A.Z,)): ...", A("Enum", "Z = 2") + "def f(a=A.Z, b=(A.Z,)): ...", "valueChanged A.Z"],
  ["a variable is no constant", "X = 1", "X = 2"],
  ["a Final collection may grow", "X: Final = (1,)", "X: Final = (1, 2)"],
  ["the version describes the release", "__all__ = ['__version__']\n__version__: Final = '1'", "__all__ = ['__version__']\n__version__: Final = '2'"],
  ["a Final value is now computed", "X: Final = 1", "X: Final = len('')"],
  ["a Final value is declared", "X: Final[Literal[1]]", "X: Final[Literal[2]]", "valueChanged X"],
])("%s", (_, before, after, ...findings) => {
  expect(breaks(before, after)).toEqual(findings);
});
