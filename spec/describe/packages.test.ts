// What a documentation generator asks beyond one plain description.
import { StubSyntaxError } from "stubshed";
import { expect, test } from "vitest";
import { resolverWith, warningLog } from "../support/contexts.js";

test("infer gives the type of an unannotated variable only if it is wholly known", () => {
  const resolver = resolverWith({
    "kiln.py": `
def raw(a): ...
cones = [6]
empty = []
declared: int = 1
other = raw
class Kiln[T]:
    def __init__(self, size: int, load: T, label):
        self.size = size
        self.load = load
        self.label = label
class Gas(Kiln[str]): ...
`,
  });
  const inferred = (name: string, specialize = false): string | undefined =>
    resolver.describe(`kiln.${name}`, { infer: true, specialize })?.inferredType?.text;
  expect(["cones", "Kiln.size", "Gas.load"].map((name) => inferred(name))).toEqual(["list[int]", "int", "T"]);
  expect(inferred("Gas.load", true)).toBe("str");
  for (const name of ["empty", "declared", "other", "raw", "Kiln", "Kiln.label"])
    expect(inferred(name), name).toBeUndefined();
  expect(resolver.describe("kiln.cones")).not.toHaveProperty("inferredType");
  expect(resolver.describe("kiln.Gas.size")).not.toHaveProperty("inferredType");
});

test("skipBroken turns a syntax error into a warning", () => {
  const { warnings, onWarning } = warningLog();
  const resolver = resolverWith({ "kiln.py": "x = (" }, { onWarning });
  expect(() => resolver.describeModule("kiln")).toThrow(StubSyntaxError);
  expect(resolver.describeModule("kiln", { skipBroken: true })).toBeUndefined();
  expect(resolver.describe("kiln.x", { skipBroken: true })).toBeUndefined();
  expect(warnings.map(({ code }) => code)).toEqual(["syntax-error"]);
});

test("getPublicSubmodules leaves out private modules, tests and folders of data", () => {
  const paths = ["__init__.py", "a/__init__.py", "a/b.py", "_c/d.py", "tests/e.py", "testing.py", "data/f.txt"];
  const resolver = resolverWith(Object.fromEntries(paths.map((path) => [`kiln/${path}`, ""])));
  expect(resolver.getPublicSubmodules("kiln")).toEqual(["kiln.a", "kiln.a.b", "kiln.testing"]);
  expect(resolver.getPublicSubmodules("absent")).toEqual([]);
});

test("getSourceLocation finds the .py behind a stub", () => {
  const resolver = resolverWith({
    "kiln/__init__.pyi": "def fire() -> None: ...\ndef native() -> None: ...",
    "kiln/__init__.py": "from ._impl import fire",
    "kiln/_impl.py": "\ndef fire():\n pass",
  });
  const location = { module: "kiln._impl", path: "/src/kiln/_impl.py", line: 2, endLine: 3 };
  expect(resolver.getSourceLocation("kiln.fire")).toEqual(location);
  expect(resolver.getSourceLocation("kiln._impl.fire")).toEqual(location);
  expect(resolver.getSourceLocation("kiln.native")).toBeUndefined();
});
