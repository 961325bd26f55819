import { diffApi, findBreakingChanges } from "stubshed";
import { expect, test } from "vitest";
import { marked } from "../../editor/marked.js";
import { resolverWith } from "../../support/contexts.js";

const typeOf = (text: string, expression: string): string =>
  resolverWith({ "kiln.py": text }).typeOf(expression, { scope: "kiln" }).text;

test.each([
  ["def f(c):\n  if c: return 1\n  return ''", "int | str"],
  ["def f(c):\n  while True:\n    if c: return 1", "int"],
  ["import sys\ndef f(c):\n  if c: return 1\n  sys.exit()", "int"],
  ["import sys\ndef f(c):\n  if sys.platform == 'win32': return ''\n  return 1", "int"],
  ["def f(c: int | str):\n  if isinstance(c, int): return 1\n  elif isinstance(c, str): return 2", "int"],
  ["def f(c):\n  def g(): return ''\n  return 1", "int"],
  ["def f(c): return c", "Unknown"],
  ["def f(c): raise ValueError", "Never"],
  ["def f(c): raise NotImplementedError", "Unknown"],
  ["def f(c): ...", "Unknown"],
  ["def f(c): return 1 if c else f(c) + 1", "int"],
  ["def f(c): return g(c) if c else 0\ndef g(c): return f(c) if c else ''", "int | str"],
  ["def f(c):\n  yield 1\n  yield from ['']\n  return b''", "Generator[int | str, Any, bytes]"],
  ["async def f(c): yield 1", "AsyncGenerator[int, Any]"],
  ["async def f(c): return lambda: (yield)", "CoroutineType[Any, Any, () -> Unknown]"],
  ["def wrap(g):\n  def inner(*args): return ''\n  return inner\n@wrap\ndef f(c): return 1", "int"],
])("after %j, f(0) is %s", (text, expected) => {
  expect(typeOf(text, "f(0)").split(" | ").sort()).toEqual(expected.split(" | ").sort());
});

test.each([
  ["def make(self): return self", "Child"],
  ["@classmethod\n  def make(cls): return cls()", "Child"],
  ["def make(self):\n    copy = type(self)()\n    return copy", "Child"],
  ["def make(self): return Base()", "Base"],
  ["@abc.abstractmethod\n  def make(self): pass", "Unknown"],
])("a subclass that inherits %j gets %s", (method, expected) => {
  expect(typeOf(`import abc\nclass Base:\n  ${method}\nclass Child(Base): ...`, "Child().make()")).toBe(expected);
});

test("in a stub, a function with no annotation stays unknown", () => {
  expect(resolverWith({ "kiln.pyi": "def f(): return 1" }).typeOf("kiln.f()").kind).toBe("unknown");
});

test.each([
  ["def f(x=None): «at»x", "Unknown"],
  ["def f(x=()): «at»x", "Unknown"],
  ["MISSING = object()\ndef f(x=MISSING): «at»x", "Unknown"],
  ["class A[T]:\n  def f(self, x: list[T]): ...\nclass B(A[int]):\n  def f(self, x=''): «at»x", "list[int]"],
  ["class A:\n  def f(self, y: int): ...\nclass B(A):\n  def f(self, x): «at»x", "Unknown"],
  ["class A(int):\n  def __new__(cls):\n    x = int.__new__(cls)\n    «at»x", "A"],
  ["def f(y):\n  x = '%s' % y\n  «at»x", "str"],
  ["def f(y):\n  x = 2 * y\n  «at»x", "Unknown"],
])("in %j, x is %s", (text, expected) => {
  const { resolver, place } = marked(text);
  expect(resolver.typeAt(place)?.text).toBe(expected);
});

test("a guess from a default refuses no call, and is in no signature", () => {
  const resolver = resolverWith({ "kiln.py": "def fire(cone=6): return 1" });
  expect(resolver.matchCall("kiln.fire('six')")?.matched).toBe(0);
  expect(resolver.describe("kiln.fire", { infer: true })?.signatures?.[0].text).toBe("def fire(cone=6)");
});

test.each([
  ["[len(1)]", "list[int]"],
  ["[range('a')]", "list[range]"],
  ["[set(1)]", "list[set[Unknown]]"],
  ["[abs('a')]", "list[Unknown]"],
  ["len(1)", "Unknown"],
])("with arguments that do not fit, %s is %s", (expression, expected) => {
  expect(typeOf("", expression)).toBe(expected);
});

test("only infer describes what a body gives, and no comparison of releases does", () => {
  const release = (value: string) =>
    resolverWith({
      "kiln.py": `def make(): return ${value}\nmade = make()\nclass A:\n  @property\n  def size(self): return ${value}`,
    });
  const [before, after] = [release("1"), release("''")];
  expect(before.describe("kiln.made")).not.toHaveProperty("inferredType");
  expect(
    ["kiln.made", "kiln.A.size"].map((name) => before.describe(name, { infer: true })?.inferredType?.text),
  ).toEqual(["int", "int"]);
  expect(findBreakingChanges("kiln", before.context, after.context)).toEqual([]);
  expect(diffApi("kiln", before.context, after.context)).toEqual([]);
});
