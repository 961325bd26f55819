// What a long-lived context holds on to. Each test compares the heap after full collections.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { collectStubs, findBreakingChanges, getImports, getStubNames, Resolver, type SearchContext } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, memoryWith } from "../support/contexts.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

function megabytesHeldBy(work: () => void): number {
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  work();
  collectGarbage();
  return (process.memoryUsage().heapUsed - before) / 2 ** 20;
}

// In V8 a name of 13 characters or more is a slice, which keeps the whole text that it was cut from.
test.each([
  "import glazing_tools_N§",
  "import os.glazing_tools_N§",
  "from os import glazing_tools_N§",
  "from glazing_tools_N import *\nfire§",
  "from . import glazing_tools_N§",
  "import os\nos.glazing_tools_N§",
  "'clay'.glazing_tools_N§",
  "def fire(glazing_tools_N): ...\nfire§",
  "word = 'glazing_tools_N'\nword§",
])("the old texts of an edited file are let go: %j", (line) => {
  const path = "/project/app.py";
  const fileSystem = memoryWith({ "project/app.py": "" });
  const resolver = new Resolver({ env: {}, searchPath: [], sourceRoots: ["/project"], fileSystem });
  const edit = (index: number): void => {
    const [typed] = line.replace("N", String(index)).split("§");
    fileSystem.writeFile(path, `${typed}\n# ${"x".repeat(400_000)}\n`);
    resolver.context.invalidate(path);
    const lines = typed.split("\n");
    const place = { path, line: lines.length, column: lines[lines.length - 1].length };
    resolver.typeAt(place);
    resolver.completeAt(place);
    resolver.getName("app", "fire");
  };
  edit(0);
  const held = megabytesHeldBy(() => {
    for (let index = 1; index <= 20; index++) edit(index);
  });
  edit(0);
  // The twenty texts take 8 MB.
  expect(held).toBeLessThan(4);
});

const modules = Array.from({ length: 10 }, (_, index) => `m${index}`);

test.each<[string, (context: SearchContext) => unknown]>([
  ["collectStubs", (context) => collectStubs(["kiln"], context)],
  ["getImports", (context) => modules.map((name) => getImports(`/site/kiln/${name}.py`, context))],
  ["findBreakingChanges", (context) => findBreakingChanges("kiln", context, context)],
  [
    "a tolerant context",
    (context) => modules.map((name) => getStubNames(`kiln.${name}`, context.with({ tolerant: true }))),
  ],
])("%s keeps no tree of a function's body", (_, ask) => {
  const packageOf = (statements: number): SearchContext => {
    const text = `import os\ndef fire(a):\n${"    a = [a.b(c + 1, d=2) for c in (1, 2, 3)]\n".repeat(statements)}`;
    const files = Object.fromEntries(modules.map((name) => [`site/kiln/${name}.py`, text]));
    return contextWith({ ...files, "site/kiln/py.typed": "", "site/kiln/__init__.py": "" });
  };
  ask(packageOf(1));
  const context = packageOf(500);
  // The trees take over 10 MB.
  expect(megabytesHeldBy(() => ask(context))).toBeLessThan(5);
  expect(getStubNames("kiln.m0", context)?.has("fire")).toBe(true);
});
