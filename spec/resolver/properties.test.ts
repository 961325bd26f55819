import fc from "fast-check";
import { Resolver, StubError } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, label, memoryWith } from "../support/contexts.js";

const files = { a: "a.pyi", b: "b.py", c: "c.pyi", p: "p/__init__.pyi", "p.X": "p/X.pyi", "p.q": "p/q.py" };
const modules = Object.keys(files);
const names = ["X", "Y", "_Z"];

const templates = [
  ...[
    "from M import *",
    "from M import *",
    "from M import *",
    "from M import N as N",
    "from M import N as O",
    "import M",
  ],
  ...[
    "class N:\n  m: int",
    "class N(O): ...",
    "class N(O, X): ...",
    "import M\nclass N(M.O): ...",
    "N = O",
    "N: O",
    "del N",
  ],
  ...["class N:\n  class X: ...", "class N(O.X): ...", "N = O.X", "def __getattr__(name): ...", "from . import N"],
  ...[
    "__all__ = ['N']",
    "from M import __all__",
    "import M\n__all__ += M.__all__",
    "try:\n  from M import N\nexcept E:\n  N = 1",
  ],
  ...[
    "def N(a: O) -> list[O]: 'N of M'",
    "N = O()",
    "import M\nN = M.O().m",
    "class N(O):\n  def m(self) -> 'X': 'm of N'",
  ],
  ...[
    "from dataclasses import *\n@dataclass\nclass N(O):\n  m: str",
    "from typing import *\nclass N(Protocol):\n  m: O",
  ],
];
const statement = fc
  .tuple(
    fc.constantFrom(...templates),
    fc.constantFrom(...modules),
    fc.constantFrom(...names),
    fc.constantFrom(...names),
  )
  .map(([template, M, N, O]) => template.replace(/\b[MNO]\b/g, (slot) => ({ M, N, O })[slot] ?? slot));
const source = fc.array(statement, { maxLength: 5, size: "max" }).map((statements) => statements.join("\n"));
const layout = fc.record(Object.fromEntries(Object.values(files).map((file) => [`src/${file}`, source])));

type Question = (resolver: Resolver) => unknown;

const questions = modules.flatMap((module): Question[] => [
  (resolver) =>
    [...(resolver.getModule(module)?.names.values() ?? [])].map(
      ({ name, kind, isExported }) => `${name} ${kind} ${isExported}`,
    ),
  (resolver) => [resolver.getModule(module)?.dunderAll, resolver.getModule(module)?.warnings],
  ...names.flatMap((name): Question[] => [
    (resolver) => [label(resolver.getName(module, name)), resolver.getName(module, name)?.via],
    (resolver) => resolver.getMro(`${module}.${name}`)?.map(label),
    (resolver) => label(resolver.getFullyQualifiedName(`${module}.${name}.m`)),
  ]),
]);
const typeQuestions = modules.flatMap((scope) =>
  names.flatMap((name): Question[] => [
    (resolver) =>
      [`${scope}.${name}`, `${scope}.${name}.m`].map((each) => resolver.describe(each, { members: "public" })),
    (resolver) => [name, `${name}().m`].map((each) => resolver.typeOf(each, { scope }).text),
    (resolver) => resolver.isAssignable(name, "X", { scope }),
  ]),
);
const allQuestions = [...questions, ...typeQuestions];
const inOrder = questions.map((_, index) => index);

function answers(resolver: Resolver, order = inOrder): unknown[] {
  const given: unknown[] = [];
  for (const index of order) {
    try {
      given[index] = allQuestions[index](resolver);
    } catch (error) {
      if (!(error instanceof StubError)) throw error;
      given[index] = error.message;
    }
  }
  return given;
}

const resolverOn = (fileSystem: ReturnType<typeof memoryWith>): Resolver =>
  new Resolver(contextWith({}, { fileSystem, sourceRoots: ["src"] }));

test("over import graphs with cycles, answers do not depend on the order of the questions", () => {
  const property = fc.property(
    layout,
    fc.shuffledSubarray(inOrder, { minLength: inOrder.length }),
    (contents, order) => {
      const fileSystem = memoryWith(contents);
      expect(answers(resolverOn(fileSystem), order)).toEqual(answers(resolverOn(fileSystem)));
    },
  );
  fc.assert(property, { seed: 561, numRuns: 400 });
});

test("after edits, additions and deletions, a resolver answers as a new one would", () => {
  const path = fc.constantFrom(...Object.values(files), "a/__init__.pyi", "b.pyi").map((file) => `/src/${file}`);
  const edit = fc.tuple(
    path,
    fc.oneof({ arbitrary: source, weight: 4 }, { arbitrary: fc.constantFrom(undefined, "x = ("), weight: 2 }),
  );
  const property = fc.property(layout, fc.array(edit, { minLength: 1, maxLength: 4 }), (contents, edits) => {
    const fileSystem = memoryWith(contents);
    const resolver = resolverOn(fileSystem);
    const all = allQuestions.map((_, index) => index);
    answers(resolver, all);
    for (const [file, text] of edits) {
      if (text === undefined) fileSystem.deleteFile(file);
      else fileSystem.writeFile(file, text);
      resolver.context.invalidate(file);
      expect(answers(resolver, all)).toEqual(answers(resolverOn(fileSystem), all));
    }
  });
  fc.assert(property, { seed: 561, numRuns: 60 });
});

test("an edit keeps what could not have seen it", () => {
  const fileSystem = memoryWith({ "src/a.py": "from b import *", "src/b.py": "x = 1", "src/c.py": "y = 1" });
  const resolver = resolverOn(fileSystem);
  const asked = ["a", "b", "c", "os"];
  const before = asked.map((module) => resolver.getModule(module));
  fileSystem.writeFile("/src/b.py", "z = 1");
  resolver.context.invalidate("/src/b.py");
  expect(asked.filter((module, index) => resolver.getModule(module) === before[index])).toEqual(["c", "os"]);
});
