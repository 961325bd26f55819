import fc from "fast-check";
import { getModuleName, Resolver, SearchContext } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, type Files, label, memoryWith } from "../support/contexts.js";
import { bodyFiles, bodyLayout, bodyQuestions, bodySource } from "./random-bodies.js";
import { files, layoutOf, nameQuestions, names, type Question, sourceUsing } from "./random-modules.js";
import { type Changes, Workspace } from "./workspace.js";

/** Each set of files lies over the others in some way. None is there at first. */
const rivals = [
  ["src/a/__init__.pyi", "src/a/Y.py", "src/a.py", "typings/a.pyi", "src/b.pyi", "src/c.py", "src/__builtins__.pyi"],
  ["src/p/__init__.pyi", "src/p/__init__.py", "src/p/X.pyi", "src/p/Y.py", "src/p/q/__init__.py", "typings/p/Y.pyi"],
  ["src/n/X.pyi", "src/n/Y/X.py", "src/n/__init__.py", "src/n.py", "site/n/Y.pyi", "site/n-stubs/__init__.pyi"],
  ["site/n/__init__.py", "site/n/X.pyi", "site/n/py.typed", "site/more.pth", "more/n.pyi"],
  ["src/keyword.py", "typings/keyword/X.pyi", "src/dataclasses.py", "src/abc.py", "src/types.py"],
].flat();
const modules = [...Object.keys(files), "n", "n.X", "n.Y.X", "keyword"];
const paths = [...new Set([...Object.values(files).map((file) => `src/${file}`), ...rivals])];
const source = sourceUsing(modules, [
  ...["import M as N", "from M import N", "import M\nN = M.O", "import M\nN: M.O.X", "from M import N\nO = N.X"],
  ...["from M import N\n__all__ = N.__all__", "from abc import ABC\nclass N(ABC): ...", "N: (1 +)"],
]);

// A kept resolver warns of each file that is still broken. These lines have a new one meet them all too.
const script = [
  ...["import a, p, n; a.", "p.", "n."],
  ...[...modules, "a.Y", "p.Y", "n.Y", "keyword.X", "__builtins__", "dataclasses", "abc"].map(
    (module) => `from ${module} import `,
  ),
];

const questions: Question[] = [
  ...modules.flatMap((module): Question[] => [
    ...nameQuestions(module),
    (resolver) => [resolver.getSubmodules(module), resolver.describeModule(module, { members: "public" })],
    ...names.flatMap((name): Question[] => [
      (resolver) => resolver.describe(`${module}.${name}`, { members: "public" }),
      (resolver) => resolver.describe(`${module}.${name}.m`),
      (resolver) => [name, `${name}().m`].map((each) => resolver.typeOf(each, { scope: module }).text),
      (resolver) => resolver.typeOf(`${module}.${name}`).text,
      (resolver) => resolver.typeOf(`[${module}.${name}, a, b, c, p, n, keyword]`).text,
      (resolver) => resolver.isAssignable(name, "X", { scope: module }),
    ]),
  ]),
  ...names.map((name) => (resolver: Resolver) => resolver.findExporters(name)),
  ...paths.map((path) => (resolver: Resolver) => getModuleName(path, resolver.context)),
  ...script.map(
    (text, index) => (resolver: Resolver) =>
      resolver.completeAt({ path: "/script.py", line: index + 1, column: text.length }).map(({ name }) => name),
  ),
];

test("after edits, additions and deletions, a resolver answers and warns as a new one would", () => {
  const text = fc.oneof(
    { arbitrary: source, weight: 6 },
    { arbitrary: fc.constant(undefined), weight: 3 },
    { arbitrary: fc.constant("x = ("), weight: 1 },
  );
  const changes = fc
    .array(fc.tuple(fc.constantFrom(...paths), text), { minLength: 1, maxLength: 3 })
    .map((entries): Changes => Object.fromEntries(entries))
    .map((given) => (given["site/more.pth"] ? { ...given, "site/more.pth": "/more" } : given));
  const property = fc.property(
    layoutOf(source),
    fc.array(changes, { minLength: 2, maxLength: 5 }),
    fc.boolean(),
    (contents, [first, ...later], tolerant) => {
      const workspace = new Workspace({ ...contents, "script.py": script.join("\n") }, tolerant);
      // The first changes are undone at the end, so that rivals go as often as they come.
      const undone = Object.fromEntries(Object.keys(first).map((path) => [path, contents[path]]));
      for (const each of [first, ...later, undone]) {
        workspace.change(each);
        workspace.expectAsNew(questions);
      }
    },
  );
  fc.assert(property, { seed: 561, numRuns: 30 });
});

test("after a body is edited, inferred returns in other modules are those of a new resolver", () => {
  const edit = fc.tuple(fc.constantFrom(...bodyFiles), bodySource);
  const property = fc.property(bodyLayout, fc.array(edit, { minLength: 2, maxLength: 3 }), (contents, edits) => {
    const workspace = new Workspace(contents);
    workspace.expectAsNew(bodyQuestions);
    for (const [file, text] of edits) {
      workspace.change({ [file]: text });
      workspace.expectAsNew(bodyQuestions);
    }
  });
  fc.assert(property, { seed: 561, numRuns: Number(process.env.RUNS ?? 4) });
});

test("an inferred return follows an edit two modules away", () => {
  const workspace = new Workspace({
    "src/a.py": "import b\ndef f(): return [b.g()]",
    "src/b.py": "from c import h\ndef g(): return h()",
    "src/c.py": "def h(): return 1",
  });
  const result: Question = (resolver) => resolver.typeOf("a.f()").text;
  expect(workspace.expectAsNew([result]).answers).toEqual(["list[int]"]);
  workspace.change({ "src/c.py": "def h(): return ''" });
  expect(workspace.expectAsNew([result]).answers).toEqual(["list[str]"]);
});

describe("a kept resolver sees a file come and go", () => {
  const name: Question = (resolver) => label(resolver.getName("m", "x"));
  const type: Question = (resolver) => resolver.typeOf("x", { scope: "m" }).text;

  test.each<[string, Files, Record<string, string>, Question]>([
    ["the module of a star import", { "src/m.py": "from new import *" }, { "src/new.py": "x = 1" }, name],
    ["a module in new folders", { "src/m.py": "from a.b.c import x" }, { "src/a/b/c.py": "x = 1" }, name],
    [
      "a submodule that is an attribute",
      { "src/m.py": "import p\nx = p.q.y", "src/p/__init__.py": "" },
      { "src/p/q.py": "y = 1" },
      type,
    ],
    [
      "a stub in an untyped package",
      { "src/m.py": "from u import x" },
      { "site/u/__init__.py": "", "site/u/x.pyi": "" },
      name,
    ],
    [
      "a stub beside its source",
      { "src/m.py": "import b\nx = b.y", "src/b.py": "y = 1" },
      { "src/b.pyi": "y: str" },
      type,
    ],
    [
      "the source of a stub's docstring",
      { "src/m.pyi": "def x(): ..." },
      { "src/m.py": "def x(): 'Fires.'" },
      (resolver) => resolver.describe("m.x")?.docstring,
    ],
    [
      "the __init__ of a namespace package",
      { "src/m.py": "from n import x", "src/n/x.py": "" },
      { "src/n/__init__.py": "x = 1" },
      name,
    ],
    [
      "what shadows a module that the standard library imports",
      {},
      { "src/posixpath.py": "def join(): ...\n__all__ = ['join']" },
      (resolver) => resolver.getModule("os.path")?.starNames,
    ],
    ["what shadows the builtins", { "src/m.py": "x = len" }, { "typings/builtins.pyi": "" }, type],
    [
      "what shadows a module that the language leans on",
      { "src/m.py": "from dataclasses import dataclass\n@dataclass\nclass C: ...\nx = C().__replace__()" },
      { "src/copy.py": "" },
      type,
    ],
    ["the project's own builtins", { "src/m.py": "x = y" }, { "src/__builtins__.pyi": "y: int" }, type],
    [
      "the release that stubs do not fit",
      { "src/m.py": "import requests\nx = requests.get" },
      { "site/requests-0.1.dist-info/METADATA": "" },
      type,
    ],
    [
      "a module's distribution",
      { "site/m.pyi": "" },
      { "site/m-1.0.dist-info/METADATA": "" },
      (resolver) => resolver.getModule("m")?.distribution,
    ],
    [
      "an import hook",
      { "src/m.py": "from kiln import x", "work/kiln.pyi": "x: int" },
      { "site/__editable___kiln_finder.py": "MAPPING = {'kiln': '/work/kiln'}" },
      name,
    ],
  ])("%s", (_, contents, added, question) => {
    const workspace = new Workspace({ "typings/.keep": "", ...contents });
    const before = workspace.expectAsNew([question]);
    workspace.change(added);
    const between = workspace.expectAsNew([question]);
    expect(between).not.toEqual(before);
    workspace.change({ "src/unrelated.py": "" });
    expect(workspace.expectAsNew([question])).toEqual(between);
    workspace.change(Object.fromEntries(Object.keys(added).map((path) => [path, undefined])));
    expect(workspace.expectAsNew([question])).toEqual(before);
  });
});

test.each<[string, Changes, string[]]>([
  ["an edit", { "src/b.py": "z = 1" }, ["a", "b"]],
  ["a new file", { "src/new.py": "" }, []],
  ["a new package", { "src/new/__init__.py": "", "typings/deep/down.pyi": "" }, []],
  ["a deleted file", { "src/c.py": undefined }, ["c"]],
  ["a stub beside a source", { "src/b.pyi": "" }, ["a", "b"]],
  ["a module that was missing", { "src/missing.py": "" }, ["c"]],
  ["a module that shadows the standard library's", { "src/keyword.py": "" }, ["keyword"]],
])("%s leaves the names of what could not have seen it as they are", (_, changes, rebound) => {
  const workspace = new Workspace({
    "src/a.py": "from b import *",
    "src/b.py": "import os\nx = os.getcwd()",
    "src/c.py": "from missing import *",
  });
  const asked = ["a", "b", "c", "keyword", "os", "builtins"];
  const bound = (): unknown[] => asked.map((module) => workspace.resolver.getModule(module)?.names);
  const before = bound();
  expect(workspace.resolver.typeOf("a.x").text).toBe("str");
  workspace.change(changes);
  const after = bound();
  expect(asked.filter((_, index) => after[index] !== before[index])).toEqual(rebound);
});

test.each([
  ['{"pythonVersion": "3.12"}', "version"],
  ['{"pythonPlatform": "Windows"}', "platform"],
  ['{"defineConstant": {"HOT": true}}', "constant"],
])("a new configuration %s decides conditions anew", (configuration, bound) => {
  const fileSystem = memoryWith({
    "m.pyi":
      "import sys\nif sys.version_info < (3, 13): version: int\nif sys.platform == 'win32': platform: int\n" +
      "if not HOT: cold: int\nelse: constant: int",
    "pyrightconfig.json": '{"pythonPlatform": "Linux"}',
  });
  const context = (): SearchContext => SearchContext.fromProject("/", { fileSystem, searchPath: [], env: {} });
  const namesIn = (resolver: Resolver): string[] => [...(resolver.getModule("m")?.names.keys() ?? [])];
  const resolver = new Resolver(context());
  const before = namesIn(resolver);
  fileSystem.writeFile(
    "/pyrightconfig.json",
    JSON.stringify({ pythonPlatform: "Linux", ...JSON.parse(configuration) }),
  );
  resolver.context.invalidate("/pyrightconfig.json");
  expect(namesIn(resolver)).toEqual(namesIn(new Resolver(context())));
  expect(namesIn(resolver)).toContain(bound);
  expect(namesIn(resolver)).not.toEqual(before);
});

test("a module that is kept has one type", () => {
  const workspace = new Workspace({ "src/kiln.py": "", "src/m.py": "import kiln\nx = [kiln]" });
  const both: Question = (resolver) => resolver.typeOf("[m.x[0], kiln]").text;
  workspace.expectAsNew([both]);
  workspace.change({ "src/new.py": "" });
  expect(workspace.expectAsNew([both]).answers).toEqual(['list[Module("kiln")]']);
});

test("whether a list of modules fits a protocol follows their text", () => {
  const workspace = new Workspace({
    "src/kiln.py": "",
    "src/m.pyi":
      "from typing import Protocol\nclass Hot(Protocol):\n  def fire(self) -> None: ...\n" +
      "class Row(Protocol):\n  def __getitem__(self, index: int, /) -> Hot: ...",
  });
  const fits: Question = (resolver) => resolver.isAssignable(resolver.typeOf("[kiln]"), "m.Row");
  expect(workspace.expectAsNew([fits]).answers).toEqual([false]);
  workspace.change({ "src/kiln.py": "def fire() -> None: ..." });
  expect(workspace.expectAsNew([fits]).answers).toEqual([true]);
});

test("onWarning may ask questions while a change is taken in", () => {
  const fileSystem = memoryWith({ "src/m.py": "from new import *" });
  const seen: unknown[] = [];
  let ask = (): unknown => undefined;
  const onWarning = (): void => void seen.push(ask());
  const resolver = new Resolver(contextWith({}, { fileSystem, sourceRoots: ["src", "absent"], onWarning }));
  resolver.getModule("m");
  ask = () => label(resolver.getName("m", "x"));
  seen.length = 0;
  fileSystem.writeFile("/src/new.py", "x = 1");
  resolver.context.invalidate("/src/new.py");
  resolver.getModule("m");
  expect(seen).toEqual(["new:x"]);
});
