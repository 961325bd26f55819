import { inspect } from "node:util";
import {
  diffApi,
  evaluateCondition,
  explainModule,
  findModule,
  getAvailability,
  getStubAst,
  LimitError,
  type Resolver,
  StubSyntaxError,
  unparse,
} from "stubshed";
import { describe, expect, test } from "vitest";
import { label, resolverWith, stdlib, warningLog } from "../support/contexts.js";
import { expressionOf } from "../support/trees.js";

const resolve = (source: string, name: string, file = "kiln.pyi"): string | undefined =>
  label(resolverWith({ [file]: source }).getFullyQualifiedName(`kiln.${name}`));

test("isExported is of the name as it was asked", () => {
  const resolver = resolverWith({ "kiln.pyi": "def __getattr__(name: str): ...\n_spare: int" });
  const exported = (name: string): boolean | undefined => resolver.getFullyQualifiedName(name)?.isExported;
  expect(["os.sys", "os.sys.path", "kiln.anything", "kiln._spare"].map(exported)).toEqual([false, false, false, false]);
  expect(["os.path.join", "os.__name__", "_thread", "xml.dom"].map(exported)).toEqual([true, true, true, true]);
});

test("an argument of the wrong type is a TypeError, not a name that was not found", () => {
  const resolver = stdlib();
  const join = resolver.getFullyQualifiedName("os.path.join");
  const mistakes = [
    () => resolver.getMro(join as never),
    () => resolver.getModule(42 as never),
    () => resolver.getName("os.getcwd", undefined as never),
    () => resolver.followAlias("os.path" as never),
    () => unparse((join?.kind === "definition" && join.info.ast) as never),
    () => unparse("x" as never),
    () => evaluateCondition("True" as never),
  ];
  for (const mistake of mistakes) expect(mistake).toThrow(/^Expected .*, but got /);
});

test("getModule gives the same object each time", () => {
  const resolver = stdlib();
  expect(resolver.getModule("os")).toBe(resolver.getModule("os"));
  expect(resolver.getModule("this")).toMatchObject({
    origin: "stdlib",
    isPackage: false,
    dunderAll: undefined,
    starNames: ["s", "d"],
  });
});

test("an import that leads nowhere yields to its handler, then to the binding before it", () => {
  const source = "def a(): ...\ndef b(): ...\ntry:\n  from absent import a, b\nexcept E:\n  from os import sep as a";
  expect([resolve(source, "a", "kiln.py"), resolve(source, "b", "kiln.py")]).toEqual(["posixpath:sep", "kiln:b"]);
});

test("in an __init__, `from . import x` is the submodule unless x was bound earlier", () => {
  const resolver = resolverWith({
    "kiln/__init__.py": "a = 1\nfrom . import a as x, b as y\nb = 1",
    "kiln/a.py": "",
    "kiln/b.py": "",
  });
  expect(["x", "y"].map((name) => label(resolver.getName("kiln", name)))).toEqual(["kiln:a", "module:kiln.b"]);
});

test.each([
  ["x: Final[A]", "kiln:A.m"],
  ["x: 'Annotated[Optional[A], 1]'", "kiln:A.m"],
  ["x: Union[None, A]", "kiln:A.m"],
  ["x: type[A]", "kiln:A.m"],
  ["B: TypeAlias = A | None\nx: B", "kiln:A.m"],
  ["x = f()  # type: A", "kiln:A.m"],
  ["y: A\nx = y", "kiln:A.m"],
  ["x: list[A]", undefined],
  ["x: A | int", undefined],
  ["y: list[A]\nx = y[0]", "kiln:A.m"],
  ["x, y = A", undefined],
  ["B = A | B\nx: B", "kiln:A.m"],
])("with %j, x.m is %s", (source, expected) => {
  expect(resolve(`from typing import *\nclass A:\n  m: int\n${source}`, "x.m")).toBe(expected);
});

test("a class has its metaclass's attributes, and an instance has not", () => {
  const source = "class Meta(type):\n  m: int\nclass A(metaclass=Meta): ...\nclass B(A): ...\nx: B";
  expect(["B.m", "B.mro", "x.m"].map((name) => resolve(source, name))).toEqual([
    "kiln:Meta.m",
    "builtins:type.mro",
    undefined,
  ]);
});

test("a statement does not see its own binding, but does see what is deleted after it", () => {
  expect(resolve("from datetime import date\nclass A:\n  date: date", "A.date.year")).toBe("datetime:date.year");
  expect(resolve("from datetime import date\nclass A(date): ...\ndel date", "A.year", "kiln.py")).toBe(
    "datetime:date.year",
  );
});

test.each([
  ["from datetime import date\n_D = date\nclass date(_D): ...\nX = date", ["date", "date", "object"]],
  ["from datetime import date\nclass X(date): ...\ndate = None", ["X", "date", "object"]],
  ["class X: ...\nclass B(X): ...\nclass X(B): ...", ["X", "B", "X", "object"]],
  ["class B(1 1): ...\nclass X(B): ...", ["X", "B", "object"]],
  ["class X(List[int], Generic[T], Absent): ...", ["X", "list", "MutableSequence"]],
  ["class X(TypedDict): ...", ["X", "object"]],
  ["class A: ...\nclass B(A): ...\nclass X(A, B): ...", ["X", "A", "B", "object"]],
  ["class A: ...\nclass B(X): ...\nclass X(B, A): ...", ["X", "A", "object"]],
  ["class A:\n  class I: ...\nclass B(A): ...\nAlias = B.I\nclass X(Alias): ...", ["X", "A.I", "object"]],
  ["class B(X.I): ...\nclass X(B.I): ...", ["X", "object"]],
])("the order of %j starts %j", (source, start) => {
  const mro = resolverWith({ "kiln.py": `from typing import *\n${source}` }).getMro("kiln.X");
  expect(mro?.slice(0, start.length)).toMatchObject(start.map((qualname) => ({ qualname })));
});

test("followAlias goes to the end, and leaves anything else as it is", () => {
  const resolver = resolverWith({
    "kiln.pyi": "from typing import *\nA = B\nB: TypeAlias = 'C[int]'\ntype C = List\nU = int | str\nL = M\nM = L",
  });
  const follow = (name: string) => {
    const resolved = resolver.getFullyQualifiedName(name);
    return resolved && resolver.followAlias(resolved);
  };
  expect(["kiln.A", "kiln.U", "kiln.L", "os.path", "len"].map(follow).map(label)).toEqual([
    ...["builtins:list", "kiln:U", "kiln:L", "module:os.path", "builtins:len"],
  ]);
  expect(follow("kiln.A")?.via.slice(0, 3)).toEqual(["kiln.A", "kiln.B", "kiln.C"]);
});

test("resolveInScope tries type parameters first, and takes a node", () => {
  const resolver = resolverWith({ "kiln.pyi": "T: int\nclass A[T]:\n  T: int\n  def f[U](self): ...\n  class B: ..." });
  const inScope = (scope: string, text: string): string | undefined =>
    label(resolver.resolveInScope(scope, expressionOf(text)));
  expect(resolver.resolveInScope("kiln.A", "T")).toMatchObject({
    qualname: "A.T",
    info: { ast: { kind: "ClassDef" } },
  });
  expect([inScope("kiln.A.B", "T"), inScope("kiln.A.f", "U"), inScope("kiln", "list[T]")]).toEqual([
    "kiln:A.T",
    "kiln:A.f.U",
    "builtins:list",
  ]);
  expect([inScope("kiln.A", "U"), inScope("kiln", "__path__"), inScope("absent", "int")]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("getMembers gives exported names, inherited ones too", () => {
  const resolver = resolverWith({
    "kiln/__init__.pyi":
      "import os\n__all__ = ['glaze']\nclass A:\n  a: int\n  _b: int\nclass B(A):\n  c: int\n_d: int",
    "kiln/glaze.pyi": "",
  });
  expect([...(resolver.getMembers("kiln")?.keys() ?? [])]).toEqual(["__all__", "A", "B", "glaze"]);
  const members = [...(resolver.getMembers("kiln.B")?.values() ?? [])].map(label);
  expect(members.filter((member) => member?.startsWith("kiln"))).toEqual(["kiln:B.c", "kiln:A.a"]);
  expect(members).toContain("builtins:object.__repr__");
  expect([resolver.getMembers("len"), label(resolver.getMembers("os.path")?.get("join"))]).toEqual([
    undefined,
    "posixpath:join",
  ]);
});

test("a function that stands in for a failed import is exported, and a failed import hides no inherited member", () => {
  const resolver = resolverWith({
    "kiln.py": "try:\n  from absent import f\nexcept E:\n  def f(): ...\nclass A(int):\n  from absent import real",
  });
  expect([...(resolver.getMembers("kiln")?.keys() ?? [])]).toEqual(["f", "A"]);
  expect(label(resolver.getFullyQualifiedName("kiln.A.real"))).toBe("builtins:int.real");
});

test.each([
  ["from . import _lazy as __getattr__", undefined],
  ["from . import _gone\ndef __getattr__(name: _gone.Name): ...", "kiln:__getattr__"],
])("a __getattr__ that needs its own answer ends: %j", (source, expected) => {
  expect(resolve(source, "x", "kiln/__init__.pyi")).toBe(expected);
});

test("via names each step once", () => {
  const source = `class K:\n  a0 = K\n${Array.from({ length: 40 }, (_, index) => `  a${index + 1} = K.a${index}.a${index}\n`).join("")}`;
  expect(resolverWith({ "kiln.pyi": source }).getFullyQualifiedName("kiln.K.a40.a0")?.via).toHaveLength(41);
});

test("a broken file fails the names that it defines, and no others", () => {
  const { warnings, onWarning } = warningLog();
  const resolver = resolverWith(
    { "kiln.pyi": "from torn import Base as Base\nclass A(Base): ...", "torn.pyi": "class Base(:" },
    { onWarning },
  );
  expect(() => resolver.getName("kiln", "Base")).toThrow(StubSyntaxError);
  expect([...(resolver.getMembers("kiln")?.keys() ?? [])]).toEqual(["A"]);
  expect(resolver.getMro("kiln.A")?.map(label)).toEqual(["kiln:A", "builtins:object"]);
  expect(resolver.describe("kiln.A")?.bases).toEqual([{ text: "Base", links: [] }]);
  expect(warnings).toMatchObject([{ code: "syntax-error", path: "/src/torn.pyi", line: 1 }]);
});

describe("long chains", () => {
  const chain = (length: number, link: (index: number) => string, end: string): Resolver =>
    resolverWith(
      Object.fromEntries(
        Array.from({ length: length + 1 }, (_, index) => [`m${index}.pyi`, index < length ? link(index) : end]),
      ),
    );

  test.each([
    ["re-exports", (index: number) => `from m${index + 1} import x as x`, "x: int"],
    ["star imports", (index: number) => `from m${index + 1} import *`, "x: int"],
    ["star imports in a ring", (index: number) => `from m${index + 1} import *`, "from m0 import *\nx: int"],
    [
      "__all__ imports",
      (index: number) => `from m${index + 1} import *\nfrom m${index + 1} import __all__`,
      "__all__ = ['x']\nx: int",
    ],
  ])("5,000 %s resolve", (_, link, end) => {
    expect(label(chain(5000, link, end).getName("m0", "x"))).toBe("m5000:x");
  });

  test("5,000 aliases resolve", () => {
    const resolver = chain(5000, (index) => `import m${index + 1}\nX = m${index + 1}.X`, "class X:\n  a: int");
    expect(label(resolver.getFullyQualifiedName("m0.X.a"))).toBe("m5000:X.a");
  });

  test.each([
    ["base classes", (index: number) => `import m${index + 1}\nclass X(m${index + 1}.X): ...`],
    ["bases that are inherited members", (index: number) => `import m${index + 1}\nclass X(m${index + 1}.X.X): ...`],
    ["aliases of attributes", (index: number) => `import m${index + 1}\nX = m${index + 1}.X.X`],
    ["star imports that each add a name", (index: number) => `from m${index + 1} import *\nown${index}: int`],
  ])("5,000 %s give a LimitError", (_, link) => {
    expect(() => chain(5000, link, "class X:\n  a: int").getFullyQualifiedName("m0.X.a")).toThrow(LimitError);
  });

  test("a lattice of star imports is searched once, even when it leads nowhere", () => {
    const resolver = chain(
      400,
      (index) => `from m${(index | 1) + 1} import *\nfrom m${Math.min((index | 1) + 2, 400)} import *`,
      "x: int\nfrom absent import y as y",
    );
    expect([label(resolver.getName("m0", "x")), resolver.getName("m0", "y")]).toEqual(["m400:x", undefined]);
  });
});

describe("results", () => {
  const resolver = stdlib();
  const { context } = resolver;

  test("a resolved name prints its kind, name, signature, file and line", () => {
    expect(
      inspect(resolverWith({ "kiln.pyi": "\n@final\ndef fire(heat: int = 9) -> None: ..." }).getName("kiln", "fire")),
    ).toBe("function kiln.fire\n  def fire(heat: int=9) -> None\n  /src/kiln.pyi:3");
  });

  test.each<[string, unknown]>([
    ["a class", resolver.getName("builtins", "dict")],
    ["many overloads", resolver.getName("builtins", "pow")],
    ["a module", resolver.getFullyQualifiedName("os")],
    ["a StubModule", resolver.getModule("yaml")],
    ["a NameInfo", resolver.getModule("builtins")?.names.get("str")],
    ["a location", findModule("yaml", context)],
    ["an explanation", explainModule("yaml", context)],
    ["a tree", getStubAst("builtins", context)],
    ["a description", resolver.describe("pathlib.Path")],
    ["an availability", getAvailability("os.fork", context)],
    ["a change", diffApi("itertools", context.with({ version: "3.11" }), context)[0]],
  ])("%s prints as a few lines, and goes into JSON", (_, result) => {
    expect(inspect(result).split("\n").length).toBeLessThan(24);
    expect(inspect(result)).not.toMatch(/\[Getter|\[Object|colOffset|undefined/);
    expect(JSON.stringify(result).length).toBeGreaterThan(50);
  });

  test("JSON holds what is parsed on demand", () => {
    expect(JSON.parse(JSON.stringify(resolver.getName("builtins", "bool")))).toMatchObject({
      info: { ast: { kind: "ClassDef" }, childNodes: { __new__: { kind: "function" } } },
    });
  });
});
