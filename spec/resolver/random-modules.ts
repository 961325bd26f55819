// Small modules that import each other at random, and the questions that can be put about them.
import fc from "fast-check";
import { type Resolver, StubError } from "stubshed";
import { label } from "../support/contexts.js";

export const files = { a: "a.pyi", b: "b.py", c: "c.pyi", p: "p/__init__.pyi", "p.X": "p/X.pyi", "p.q": "p/q.py" };
export const names = ["X", "Y", "_Z"];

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

/** In a template, `M` stands for one of `modules`, and `N` and `O` for names. */
export function sourceUsing(modules: readonly string[], more: readonly string[] = []): fc.Arbitrary<string> {
  const [module, name] = [fc.constantFrom(...modules), fc.constantFrom(...names)];
  const statement = fc
    .tuple(fc.constantFrom(...templates, ...more), module, name, name)
    .map(([template, M, N, O]) => template.replace(/\b[MNO]\b/g, (slot) => ({ M, N, O })[slot] ?? slot));
  return fc.array(statement, { maxLength: 5, size: "max" }).map((statements) => statements.join("\n"));
}

export const layoutOf = (source: fc.Arbitrary<string>): fc.Arbitrary<Record<string, string>> =>
  fc.record(Object.fromEntries(Object.values(files).map((file) => [`src/${file}`, source])));

export type Question = (resolver: Resolver) => unknown;

export const nameQuestions = (module: string): Question[] => [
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
];

/** An error is an answer too. */
export function answerTo(question: Question, resolver: Resolver): unknown {
  try {
    return question(resolver);
  } catch (error) {
    if (!(error instanceof StubError)) throw error;
    return error.message;
  }
}
