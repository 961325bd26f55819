import { inspect } from "node:util";
import { StubSyntaxError } from "stubshed";
import { describe, expect, test } from "vitest";
import { resolverWith, stdlib } from "../support/contexts.js";

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

describe("what recurs ends", () => {
  const resolver = resolverWith({
    "kiln.pyi": `
from typing import Mapping, Protocol, Sequence
type Json = int | str | Sequence[Json] | Mapping[str, Json]
type Tree = int | Sequence[Tree]
type Loop = Loop
class Chain(Protocol):
    def next(self) -> Chain: ...
class Link:
    def next(self) -> Link: ...
class Broken:
    def next(self) -> int: ...
class Growing[T](Protocol):
    def wrap(self) -> Growing[list[T]]: ...
class Grower[T]:
    def wrap(self) -> Grower[list[T]]: ...
`,
  });
  const scope = "kiln";

  test("an alias is written out once", () => {
    expect(resolver.getType("Tree", { scope }).text).toBe("int | Sequence[Tree]");
    expect(resolver.getType("Loop", { scope }).kind).toBe("unknown");
  });

  test.each([
    ["list[dict[str, list[int]]]", "Json", true],
    ["list[list[float]]", "Json", false],
    ["Tree", "Json", true],
    ["Json", "Tree", false],
    ["Link", "Chain", true],
    ["Broken", "Chain", false],
    ["Grower[int]", "Growing[int]", true],
  ])("%s to %s is %s", (source, target, expected) => {
    expect(resolver.isAssignable(source, target, { scope })).toBe(expected);
  });
});

describe("past a limit the answer is unknown", () => {
  const reasonIn = (text: string, expression: string): string =>
    inspect(resolverWith({ "kiln.py": text }).typeOf(expression, { scope: "kiln" }));
  const literals = (count: number): string => `Literal[${[...Array(count).keys()].join()}]`;

  test("lists of arguments", () => {
    const text = (count: number): string => `
from typing import Literal, overload
@overload
def fire(x: str) -> str: ...
@overload
def fire(x: int) -> int: ...
x: ${literals(count)} | str
`;
    expect(reasonIn(text(255), "fire(x)")).toBe("int | str");
    expect(reasonIn(text(256), "fire(x)")).toBe("Unknown (the arguments expand into more than 256 lists)");
  });

  test("pairs of operands", () => {
    const text = (count: number): string => `from typing import Literal\nx: ${literals(count)}\n`;
    expect(reasonIn(text(16), "x + x")).toBe("int");
    expect(reasonIn(text(17), "x + x")).toBe("Unknown (the operands expand into more than 256 pairs)");
  });

  test("levels of one expression", () => {
    expect(reasonIn("", `1${" + 1".repeat(200)}`)).toBe("int");
    expect(reasonIn("", `1${" + 1".repeat(300)}`)).toBe("Unknown (the question leads more than 250 levels deep)");
  });

  test("parts of one type", () => {
    const resolver = resolverWith({
      "kiln.pyi": `type A0 = int\n${lines(13, (at) => `type A${at + 1} = dict[A${at}, A${at}]`)}`,
    });
    expect(resolver.getType("kiln.A5").text).not.toContain("Unknown");
    const tooLarge = { kind: "unknown", reason: "a type has more than 10000 parts" };
    expect(resolver.getType("kiln.A13")).toMatchObject({ args: [tooLarge, tooLarge] });
  });

  test("steps", () => {
    const classes = lines(700, (at) => `class A${at}: ...\nclass B${at}(A${at}): ...`);
    const all = (prefix: string): string => `Union[${lines(700, (at) => `${prefix}${at},`)}]`;
    const text = `from typing import Union\n${classes}def fire(x: ${all("A")}) -> int: ...\nx: ${all("B")}\n`;
    expect(reasonIn(text, "fire(B699())")).toBe("int");
    expect(reasonIn(text, "fire(x)")).toBe("Unknown (the question takes more than 200000 steps)");
  });
});

test.each(["", "1 +", "x = 1", "import os", "f(", "a\nb"])("%j is no expression", (text) => {
  const resolver = stdlib();
  expect(() => resolver.typeOf(text)).toThrow(StubSyntaxError);
  expect(() => resolver.getType(text)).toThrow(StubSyntaxError);
  expect(() => resolver.matchCall(text)).toThrow(StubSyntaxError);
  expect(() => resolver.isAssignable("int", text)).toThrow(StubSyntaxError);
  expect(() => resolver.typeOf("x", { variables: { x: text } })).toThrow(StubSyntaxError);
});

test.each([
  ["T = TypeVar('T', bound='list[T]')\ndef f(a: T) -> T: ...", "f(1)", "Unknown"],
  ["class A:\n  def __init__(self): self.x = self.x", "A().x", "Unknown"],
  ["class A(list['A']): ...", "A()[0][0]", "A"],
  ["a = b\nb = a", "a", "Unknown"],
  ["class A:\n  __call__: 'A'", "A()()", "Unknown"],
])("after %j, which leads back to itself, %s is %s", (text, expression, expected) => {
  const resolver = resolverWith({ "kiln.py": `from typing import TypeVar\n${text}` });
  expect(resolver.typeOf(expression, { scope: "kiln" }).text).toBe(expected);
});

test("a tuple with too many items keeps only their union", () => {
  const type = stdlib().getType(`tuple[${"int, str, ".repeat(5001)}]`);
  expect(type).toMatchObject({ isUnbounded: true, args: [{ kind: "union" }] });
});

test("a name from a broken file is unknown, and the rest of the type stays", () => {
  const resolver = resolverWith({ "glaze.pyi": "class Glaze(:" }, { onWarning: () => undefined });
  expect(resolver.getType("dict[str, glaze.Glaze]").text).toBe("dict[str, Unknown]");
  expect(resolver.typeOf("glaze.Glaze").kind).toBe("unknown");
});

describe("a chain of any length has an answer", () => {
  const atEnd = (text: string): string | undefined =>
    resolverWith({ "kiln.py": text }).typeAt({
      path: "/src/kiln.py",
      line: text.split("\n").length,
      column: text.length - text.lastIndexOf("\n") - 1,
    })?.text;

  test.each([
    ["variables", `v0 = len("")\n${lines(1000, (at) => `v${at + 1} = v${at} + 1`)}v1000`, "int"],
    ["assignments", `def f(s: str):\n${lines(1000, () => '  s = s.replace("a", "b")')}  s`, "str"],
    ["assignments in a loop", `def f(c):\n  s = ""\n  while c:\n${lines(1000, () => "    s = s.strip()")}  s`, "str"],
    ["branches", `def f(c):\n  n = 0\n${lines(1000, () => "  if c: n = n + 1")}  n`, "int"],
    ["loops", `def f(c):\n  n = 0\n${lines(500, () => "  while c: n = n + n")}  n`, "int"],
    [
      "elif",
      `def f(n: int | None):\n  if n is None: return\n${lines(1000, (at) => `  elif n == ${at}: pass`)}  n`,
      "int",
    ],
    [
      "nested loops",
      `def f(c):\n n = 0\n${lines(18, (at) => `${" ".repeat(at + 1)}while c:\n${" ".repeat(at + 2)}n = n + 1`)} n`,
      "int",
    ],
    ["returns", `def f0(): return 0\n${lines(1000, (at) => `def f${at + 1}(): return f${at}()`)}x = f1000()\nx`, "int"],
    [
      "a cycle of returns",
      `def f0(c): return f300(c) if c else 0\n${lines(300, (at) => `def f${at + 1}(c): return f${at}(c)`)}x = f150(1)\nx`,
      "int",
    ],
    ["operands", `def f(s: str | None):\n  x = [0 for _ in "" if ${"s and ".repeat(500)}(y := s)]\n  y`, "str"],
  ])("of %s", (_, text, expected) => {
    expect(atEnd(text)).toBe(expected);
  });

  test("a type that keeps growing ends in Unknown", () => {
    expect(atEnd("def f(c):\n  x = 0\n  while c: x = [x]\n  x")).toBe("int | list[Unknown]");
  });
});
