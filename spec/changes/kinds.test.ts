import { expect, test } from "vitest";
import { breaks } from "./releases.js";

const moduleMembers = {
  function: "def x() -> int: ...",
  class: "class x: ...",
  number: "x: int",
  callback: "x: Callable[[], int]",
  anything: "x: Any",
  none: "x = None",
  "class variable": "x: type[Any]",
  alias: "type x = int | str",
  module: "import os as x",
};

test.each<[before: keyof typeof moduleMembers, after: keyof typeof moduleMembers, isBroken: boolean]>([
  ["function", "callback", false],
  ["function", "anything", false],
  ["function", "module", true],
  ["function", "alias", true],
  ["class", "anything", false],
  ["class", "class variable", false],
  ["class", "number", true],
  ["class", "callback", true],
  ["class", "module", true],
  ["module", "anything", false],
  ["module", "number", true],
  ["module", "function", true],
  ["alias", "class", false],
  ["alias", "function", true],
  ["alias", "module", true],
  ["number", "function", true],
  ["number", "class", true],
  ["number", "module", true],
  ["callback", "function", false],
  ["anything", "function", false],
  ["anything", "module", false],
  ["none", "function", false],
])("in a module, whether a change from %s to %s breaks is %s", (before, after, isBroken) => {
  const [was, is] = [before, after].map((kind) => `__all__ = ['x']\n${moduleMembers[kind]}`);
  expect(breaks(was, is)).toEqual(isBroken ? ["kindChanged x"] : []);
});

const classMembers = {
  method: "def x(self) -> int: ...",
  "class method": "@classmethod\n  def x(cls) -> int: ...",
  "static method": "@staticmethod\n  def x() -> int: ...",
  property: "@property\n  def x(self) -> int: ...",
  "cached property": "@functools.cached_property\n  def x(self) -> int: ...",
  "callable property": "@property\n  def x(self) -> Callable[[], int]: ...",
  attribute: "x: int",
  constant: "x: Final[int] = 1",
  callback: "x: Callable[[], int]",
  none: "x = None",
  "instance's none": "def __init__(self): self.x = None",
  "instance's anything": "def __init__(self, x: Any = 0): self.x = x",
};

test.each<[before: keyof typeof classMembers, after: keyof typeof classMembers, isBroken: boolean]>([
  ["method", "class method", false],
  ["static method", "class method", false],
  ["static method", "method", true],
  ["method", "property", true],
  ["method", "callable property", false],
  ["method", "callback", false],
  ["callable property", "method", false],
  ["property", "method", true],
  ["attribute", "method", true],
  ["attribute", "cached property", false],
  ["attribute", "constant", false],
  ["cached property", "property", true],
  ["none", "method", false],
  ["instance's none", "method", true],
  ["instance's anything", "method", true],
])("in a class, whether a change from %s to %s breaks is %s", (before, after, isBroken) => {
  const [was, is] = [before, after].map((kind) => `class A:\n  ${classMembers[kind]}`);
  expect(breaks(was, is).filter((finding) => finding.includes("A.x"))).toEqual(isBroken ? ["kindChanged A.x"] : []);
});
