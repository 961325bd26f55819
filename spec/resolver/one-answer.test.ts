// Several layers answer the same question about a definition. These tests hold them to one answer.
import { getStubNames } from "stubshed";
import { describe, expect, test } from "vitest";
import { label, resolverWith } from "../support/contexts.js";

describe("a decorator is resolved, whatever it is called", () => {
  const kiln = (preamble: string, decorator: string) =>
    resolverWith({
      "compat.py": "sm = staticmethod\nclass strict(staticmethod): ...\ncm = classmethod\n",
      "kiln.py": `${preamble}
class Kiln:
    ${decorator}
    def load(pot, __count):
        pot.glaze = 1
`,
    });
  const attributes = (resolver: ReturnType<typeof kiln>) => [
    ...(getStubNames("kiln", resolver.context)?.get("Kiln")?.childNodes?.keys() ?? []),
  ];

  test.each([
    ["", "@staticmethod"],
    ["sm = staticmethod", "@sm"],
    ["from compat import sm", "@sm"],
    ["import compat", "@compat.strict"],
    ["import builtins", "@builtins.staticmethod"],
  ])("after %j, %s makes a static method, which has no self", (preamble, decorator) => {
    const resolver = kiln(preamble, decorator);
    expect(attributes(resolver)).toEqual(["load"]);
    expect(resolver.describe("kiln.Kiln.load")).toMatchObject({
      isStatic: true,
      signatures: [{ parameters: [{ kind: "positionalOrKeyword" }, { kind: "positionalOrKeyword" }] }],
    });
    expect(resolver.resolveInScope("kiln.Kiln.load", "pot.load")).toBeUndefined();
  });

  test("a decorator that is only spelled like staticmethod leaves a plain method", () => {
    const resolver = kiln("def staticmethod(f): return f", "@staticmethod");
    expect(attributes(resolver)).toEqual(["load", "glaze"]);
    expect(resolver.describe("kiln.Kiln.load")).toMatchObject({
      isStatic: false,
      signatures: [{ parameters: [{ kind: "positionalOnly" }, { kind: "positionalOnly" }] }],
    });
  });

  test("a method that is wrapped after its def adds no attribute either", () => {
    const resolver = resolverWith({
      "kiln.py": "class Kiln:\n    def load(pot):\n        pot.glaze = 1\n    load = staticmethod(load)\n",
    });
    expect(attributes(resolver)).toEqual(["load"]);
  });

  test("a renamed classmethod sets attributes of the class, and not of an instance", () => {
    expect(kiln("from compat import cm", "@cm").describe("kiln.Kiln.glaze")?.traits).toEqual([]);
    expect(kiln("", "").describe("kiln.Kiln.glaze")?.traits).toEqual(["instance"]);
  });
});

describe("every question finds the members of a variable's type", () => {
  const resolver = resolverWith({
    "shelf.pyi": `
class Pot:
    size: int
class Box[T]:
    item: T
    @property
    def first(self) -> T: ...
box: Box[Pot]
`,
  });

  test.each(["box.item.size", "box.first.size"])("%s is a member of a type argument", (name) => {
    expect(label(resolver.getFullyQualifiedName(`shelf.${name}`))).toBe("shelf:Pot.size");
    expect(label(resolver.resolveInScope("shelf", name))).toBe("shelf:Pot.size");
    expect(resolver.describe(`shelf.${name}`)?.definedAs).toBe("shelf.Pot.size");
    expect(resolver.explainName(`shelf.${name}`).reason).toBe("found");
  });

  test("a member that the type argument lacks is not found", () => {
    expect(resolver.getFullyQualifiedName("shelf.box.item.colour")).toBeUndefined();
    expect(resolver.explainName("shelf.box.item.colour").message).toBe("shelf.box.item has no colour.");
  });
});

test.each(["SupportsLookup", "Lookup"])("a display takes its expected type from a protocol named %s", (name) => {
  const resolver = resolverWith({
    "m.pyi": `
from typing import Iterable, Protocol
class ${name}[K, V](Protocol):
    def keys(self) -> Iterable[K]: ...
    def __getitem__(self, key: K, /) -> V: ...
def read(table: ${name}[str, list[float]]) -> int: ...
`,
  });
  expect(resolver.matchCall('read({"a": [1]})', { scope: "m" })?.matched).toBe(0);
  expect(resolver.matchCall('read({"a": ["b"]})', { scope: "m" })?.matched).toBeNull();
});

test("a lambda and a comprehension cannot see the names of a class body", () => {
  const resolver = resolverWith({
    "m.py": "x = 1\nclass A:\n    x = 'a'\n    xs = [x for _ in x]\n    f = (lambda: x)()\n",
  });
  expect(resolver.typeOf("A.xs", { scope: "m" }).text).toBe("list[int]");
  expect(resolver.typeOf("A.f", { scope: "m" }).text).toBe("int");
});
