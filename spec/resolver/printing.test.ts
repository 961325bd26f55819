import { inspect } from "node:util";
import { diffApi, getImports, getStubNames } from "stubshed";
import { expect, onTestFinished, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

const many = (line: (index: number) => string): string => Array.from({ length: 300 }, (_, i) => line(i)).join("\n");
const resolver = resolverWith({ "app.py": many((i) => `import kiln${i}`), "empty.py": "", "small.py": "x = 1" });

function useTerminal(columns: number, rows: number): void {
  const { columns: oldColumns, rows: oldRows } = process.stdout;
  Object.assign(process.stdout, { columns, rows });
  onTestFinished(() => void Object.assign(process.stdout, { columns: oldColumns, rows: oldRows }));
}

test.each<[string, () => unknown]>([
  ["members", () => resolver.getMembers("math")],
  ["names", () => getStubNames("os", resolver.context)],
  ["a call", () => resolver.matchCall("open('f', 'rb')")],
  ["a type", () => resolver.typeOf("open")],
  ["a definition", () => resolver.getName("builtins", "open")],
  ["a description", () => resolver.help("str")],
  ["submodules", () => resolver.getSubmodules("encodings")],
  ["completions", () => resolver.completeAt({ path: "/src/empty.py", line: 1, column: 0 })],
  ["usages", () => resolver.getUsages("/src/app.py")],
  ["imports", () => getImports("/src/app.py", resolver.context)],
  ["changes", () => diffApi("app", resolverWith({ "app.py": many((i) => `x${i} = 1`) }).context, resolver.context)],
])("%s: the result fits a small terminal", (_, ask) => {
  useTerminal(60, 20);
  const lines = inspect(ask()).split("\n");
  expect(lines.length).toBeLessThanOrEqual(18);
  expect(lines.filter((line) => line.length > 60 && !/^ +\S+$/.test(line))).toEqual([]);
});

test("a wide terminal is used, and an infinite breakLength shows everything", () => {
  useTerminal(200, 50);
  const members = resolver.getMembers("math");
  expect(inspect(members).split("\n")[1].length).toBeGreaterThan(180);
  expect(inspect(members, { breakLength: Infinity })).toContain("function math.trunc");
});

test("a small collection prints as Node prints it, and any collection is plain data", () => {
  expect(inspect(resolver.getSubmodules("html"))).toBe("[ 'html.entities', 'html.parser' ]");
  expect(resolver.getSubmodules("html")).toStrictEqual(["html.entities", "html.parser"]);
});

test("a log gets every change", () => {
  useTerminal(0, 0);
  const before = resolverWith({ "small.py": many((i) => `y${i % 50} = 1`) }).context;
  expect(inspect(diffApi("small", before, resolver.context)).match(/removed small/g)).toHaveLength(50);
});
