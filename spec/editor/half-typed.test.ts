import fs from "node:fs";
import path from "node:path";
import { findTypeshed, getImports, getStubNames, StubSyntaxError } from "stubshed";
import { describe, expect, test } from "vitest";
import { label, resolverWith, warningLog } from "../support/contexts.js";
import { pythonFilesIn } from "../support/folders.js";
import { Random } from "../support/random.js";
import { projectRoot } from "../support/run-node.js";
import { cutsOf } from "./cuts.js";
import { marked } from "./marked.js";

const stubs = ["json/__init__", "shlex", "contextlib", "dataclasses", "queue", "fractions", "asyncio/locks"].map(
  (name) => path.join(findTypeshed(), "stdlib", `${name}.pyi`),
);
const sources = ["scripts", "spec/conformance"].flatMap((folder) => pythonFilesIn(path.join(projectRoot, folder)));

test.each([
  ["bundled stubs", stubs],
  ["the project's own Python", sources],
])("wherever %s are cut, each question answers, and sound statements still count", (_, files) => {
  const cuts = files.flatMap((file) => [...cutsOf(file, fs.readFileSync(file, "utf8"), 25, new Random(484))]);
  expect(cuts.filter(({ lost }) => lost.length > 0)).toEqual([]);
  expect(cuts.filter(({ sought }) => sought > 0).length).toBeGreaterThan(cuts.length / 2);
});

test.each([
  "x = (1, [2,",
  "x = 'open",
  'x = f"{open',
  "x = )]}",
  "x.",
  "x:",
  "x = lambda:",
  "x = 1 \\",
  "x = $ ?",
  "x = 0x",
  "def f(",
  "def f():",
  "def",
  "class A(",
  "@",
  "if x",
  "else:",
  "try:\n  pass",
  "match x:\n  case",
  "from . import (",
  "    indented = 1",
  "def f():\n    a = 1\n  b = 2",
  "def f():\n  '''Open",
  "\0",
])("the statements around %j still count", (broken) => {
  const after = "def after():\n  # type: () -> None\n  '''\n  Doc.\n  '''";
  const { resolver, place } = marked(`before = 1\n${broken}\n${after}\n«at»`);
  expect(["before", "after"].map((name) => label(resolver.resolveInScope(place, name)))).toEqual([
    "app:before",
    "app:after",
  ]);
});

test.each([
  ["open brackets", `x = ${"(".repeat(5000)}«at»x`],
  ["attributes", `x = ''\nx${".a".repeat(5000)}.«at»a`],
  ["operators", `x = 1\n«at»x${" + x".repeat(5000)} +`],
  ["calls", `${"print(".repeat(90)}«at»print`],
  ["lambdas", `f = ${"lambda x: ".repeat(2000)}«at»x`],
  ["arms", `if x: pass\n${"elif x: pass\n".repeat(3000)}elif «at»x.`],
  ["stray arms", `${"elif x: pass\n".repeat(2000)}«at»x`],
  ["broken lines", `${"def f(a, 'b\n".repeat(2000)}«at»f`],
  ["decorators", `${"@d\n".repeat(2000)}@«at»d`],
])("a great many %s overflow no stack", (_, text) => {
  const { resolver, place } = marked(text);
  for (const question of ["resolveAt", "typeAt", "completeAt", "callAt"] as const)
    expect(() => resolver[question](place)).not.toThrow();
});

test("an open string does not take in the assignment of the next one", () => {
  const { resolver, place } = marked('first = """open\nsecond = """\nText.\n"""\n«at»second');
  expect(label(resolver.resolveAt(place))).toBe("app:second");
});

test("a sound backslash stays one in a broken file", () => {
  const { resolver, place } = marked("from kiln \\\n  import fire\nprint(«at»fire");
  expect(label(resolver.resolveAt(place))).toBe("kiln:fire");
});

describe("a file that another one imports", () => {
  const files = {
    "lib.py": "import os\ndef before(): ...\nx = (1,\ndef after(): ...\nimport json\ny = = 2\n",
    "app.py": "import lib\nlib.after",
  };
  const place = { path: "/src/app.py", line: 2, column: 6 };

  test("throws if it is broken, but a question about a place only has no answer", () => {
    const resolver = resolverWith(files);
    expect(resolver.resolveAt(place)).toBeUndefined();
    expect(resolver.completeAt(place)).toEqual([]);
    expect(() => resolver.getName("lib", "after")).toThrow(StubSyntaxError);
    expect(() => getImports("/src/lib.py", resolver.context)).toThrow(StubSyntaxError);
  });

  test("is still broken after it was asked about by place", () => {
    const resolver = resolverWith(files);
    expect(label(resolver.resolveAt({ path: "/src/lib.py", line: 4, column: 5 }))).toBe("lib:after");
    expect(() => resolver.getName("lib", "after")).toThrow(StubSyntaxError);
  });

  test("is mended under `tolerant`, with a warning for each broken statement", () => {
    const { warnings, onWarning } = warningLog();
    const resolver = resolverWith(files, { tolerant: true, onWarning });
    expect(label(resolver.resolveAt(place))).toBe("lib:after");
    expect(warnings.map(({ code, path, line }) => `${code} ${path}:${line}`)).toEqual([
      "syntax-error /src/lib.py:3",
      "syntax-error /src/lib.py:6",
    ]);
    expect([...(getStubNames("lib", resolver.context)?.keys() ?? [])]).toEqual([
      "os",
      "before",
      "x",
      "after",
      "json",
      "y",
    ]);
    expect(getImports("/src/lib.py", resolver.context).map(({ module }) => module)).toEqual(["os", "json"]);
  });
});
