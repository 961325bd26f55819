import { inspect } from "node:util";
import { getAllStubFiles, Resolver, type TypeText } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, resolverWith, stdlib } from "../support/contexts.js";

const imports =
  "from typing import *\nfrom abc import abstractmethod\nfrom _typeshed import Incomplete\nfrom typing_extensions import deprecated\n";
const described = (source: string, name: string) =>
  resolverWith({ "kiln.pyi": imports + source }).describe(`kiln.${name}`);
const linksOf = (type: TypeText | null | undefined): string[] | undefined =>
  type?.links.map(({ from, to, target }) => `${type.text.slice(from, to)}=${target}`);

test("every exported name of the standard library is described, goes through JSON, and links to what is known", () => {
  const resolver = new Resolver({ version: "3.13", platform: "linux", searchPath: [], thirdPartyStubs: false });
  const pending = new Set<string>();
  for (const [module] of getAllStubFiles(resolver.context)) {
    for (const info of resolver.getModule(module)?.names.values() ?? [])
      if (info.isExported) pending.add(`${module}.${info.name}`);
  }
  expect(pending.size).toBeGreaterThan(10_000);
  const targets = new Set<string>();
  for (const name of pending) {
    const description = resolver.describe(name);
    const json = JSON.stringify(description, (key, value: unknown) => {
      if (value === undefined) throw new Error(`${name} has an undefined ${key}`);
      if (key === "target" && typeof value === "string") targets.add(value);
      return value;
    });
    expect(JSON.parse(json)).toEqual(description);
    for (const member of description?.kind === "class" ? (description.members ?? []) : [])
      pending.add(member.definedAs);
  }
  expect([...targets].filter((target) => resolver.describe(target)?.definedAs !== target)).toEqual([]);
});

test("datetime.datetime.utcnow is a deprecated class method on 3.12", () => {
  expect(stdlib("3.12").describe("datetime.datetime.utcnow")).toMatchObject({
    kind: "method",
    isClassMethod: true,
    deprecated: expect.stringContaining("timezone-aware") as string,
  });
});

test("pathlib.Path.suffix is a property inherited from PurePath", () => {
  const definedAs = "pathlib.PurePath.suffix";
  expect(stdlib().describe("pathlib.Path.suffix")).toMatchObject({
    kind: "property",
    definedAs,
    annotation: { text: "str" },
    isSettable: false,
  });
  expect(stdlib().describe("pathlib.Path")?.members).toContainEqual({
    name: "suffix",
    kind: "property",
    definedAs,
    isInherited: true,
  });
});

test("a function is described whole", () => {
  const int = { text: "int", links: [{ from: 0, to: 3, target: "builtins.int" }] };
  expect(described('@final\nasync def f[T](a: int, /, b=1, *c, d="x", **e) -> int:\n  "Fires."', "f")).toEqual({
    ...{
      kind: "function",
      name: "kiln.f",
      definedAs: "kiln.f",
      module: "kiln",
      docstring: "Fires.",
      inheritedDocstring: null,
      traits: ["final"],
      deprecated: null,
      isIncomplete: true,
    },
    location: { path: "/src/kiln.pyi", line: 6, endLine: 7 },
    signatures: [
      {
        text: "async def f[T](a: int, /, b=1, *c, d='x', **e) -> int",
        links: [18, 50].map((from) => ({ from, to: from + 3, target: "builtins.int" })),
        parameters: [
          { name: "a", kind: "positionalOnly", annotation: int, default: null },
          { name: "b", kind: "positionalOrKeyword", annotation: null, default: "1" },
          { name: "c", kind: "varPositional", annotation: null, default: null },
          { name: "d", kind: "keywordOnly", annotation: null, default: "'x'" },
          { name: "e", kind: "varKeyword", annotation: null, default: null },
        ],
        ...{ returns: int, deprecated: null, isAsync: true, docstring: "Fires." },
        typeParameters: [
          { name: "T", form: "TypeVar", bound: null, constraints: [], variance: "inferred", default: null },
        ],
        decorators: [{ text: "final", links: [{ from: 0, to: 5, target: "typing.final" }] }],
      },
    ],
  });
});

test("overloads leave out the implementation, and are deprecated one by one", () => {
  const source =
    '@overload\n@deprecated("Use b.")\ndef f(a: int) -> int: ...\n@overload\ndef f(b: str) -> str: ...\ndef f(*x):\n  "Both."';
  expect(described(source, "f")).toMatchObject({
    ...{ deprecated: null, isIncomplete: false, docstring: "Both." },
    signatures: [{ deprecated: "Use b." }, { deprecated: null }],
  });
});

test("leading __x parameters are positional-only, with the self before them", () => {
  const parameters = described("class A:\n  def f(self, __a, __b__, __c): ...", "A.f")?.signatures?.[0].parameters;
  expect(parameters?.map(({ kind }) => kind === "positionalOnly")).toEqual([true, true, false, false]);
});

test.each([
  [
    "@staticmethod\n  def m(a) -> int: ...",
    { kind: "method", isStatic: true, isClassMethod: false, isIncomplete: true },
  ],
  [
    "@classmethod\n  @abstractmethod\n  def m(cls) -> int: ...",
    { isClassMethod: true, isAbstract: true, isIncomplete: false },
  ],
  [
    "@property\n  def m(self) -> int: ...\n  @m.setter\n  def m(self, v): ...",
    { kind: "property", isSettable: true, signatures: { length: 1 } },
  ],
  [
    "from functools import cached_property as lazy\n  @lazy\n  def m(self) -> int: ...",
    { kind: "property", isSettable: true },
  ],
  [
    'm: int = 3\n  """A\n  count."""',
    { kind: "variable", annotation: { text: "int" }, value: "3", docstring: "A\ncount." },
  ],
  ["m = []  # type: list[int]", { kind: "variable", annotation: { text: "list[int]" }, isIncomplete: false }],
  ["m = make()", { kind: "variable", annotation: null, isIncomplete: true }],
  ["m: list[Incomplete]", { isIncomplete: true }],
  ["m = B\nB = C\nC = B", { kind: "variable", aliasOf: null }],
  ["m: 'int) | (str'", { annotation: { links: [] } }],
  ["m = len", { kind: "variable", aliasOf: "builtins.len", isIncomplete: false }],
  ["m = Optional[int] | str", { kind: "typeAlias", annotation: { text: "Optional[int] | str" }, aliasOf: null }],
  ["type m[T] = list[T]", { kind: "typeAlias", aliasOf: "builtins.list", typeParameters: [{ name: "T" }] }],
  [
    "m = TypeVar('m', bound='int', covariant=True, default=bool)",
    { kind: "typeVar", bound: { text: "'int'" }, variance: "covariant", default: { text: "bool" } },
  ],
  [
    "m = TypeVar('m', str, bytes)",
    { kind: "typeVar", bound: null, constraints: [{ text: "str" }, { text: "bytes" }], variance: "invariant" },
  ],
  ["m: Final = TypeVar('m')", { kind: "typeVar" }],
  ["m = TypeAliasType('m', int)", { kind: "typeAlias", annotation: { text: "int" } }],
  [
    "@Base.m.setter\n  def m(self, v: int) -> None: ...",
    { kind: "property", isSettable: true, annotation: { text: "int" } },
  ],
  ["@unknown\n  def m(self) -> int: ...\n  @m.deleter\n  def m(self): ...", { kind: "property", isSettable: false }],
  ["m = ParamSpec('m')", { kind: "typeVar", form: "ParamSpec" }],
  [
    '@deprecated("Old.")\n  class m(int, metaclass=type): ...',
    { kind: "class", deprecated: "Old.", bases: [{ text: "int" }], metaclass: { text: "type" } },
  ],
  ["class m:\n    def __getattr__(self, name: str) -> Any: ...", { kind: "class", isIncomplete: true }],
])("the member %j is described", (member, expected) => {
  expect(described(`class A:\n  ${member}`, "A.m")).toMatchObject(expected);
});

test("a module is incomplete if its __getattr__ answers for every name", () => {
  const isIncomplete = (type: string) =>
    resolverWith({ "kiln.pyi": `${imports}def __getattr__(name: ${type}): ...` }).describe("kiln")?.isIncomplete;
  expect([isIncomplete("str"), isIncomplete("Literal['old']")]).toEqual([true, false]);
});

test("describeModule gives the module that a function of its name hides", () => {
  const resolver = resolverWith({
    "kiln/__init__.pyi": "from .fire import fire as fire",
    "kiln/fire.pyi": '"Hot."\ndef fire(): ...',
  });
  expect(resolver.describe("kiln.fire")?.kind).toBe("function");
  expect(resolver.describeModule("kiln.fire")).toMatchObject({
    kind: "module",
    docstring: "Hot.",
    location: { line: 1, endLine: 2 },
  });
});

test.each([
  ["dict[str, os.PathLike[Absent]]", ["dict=builtins.dict", "str=builtins.str", "os.PathLike=os.PathLike"]],
  [
    `list["int|list['😀é', 'str']"]`,
    ["list=builtins.list", "int=builtins.int", "list=builtins.list", "str=builtins.str"],
  ],
  [`"""(int\n\t| str)"""`, ["int=builtins.int", "str=builtins.str"]],
  ["Literal['int', os.sep]", ["Literal=typing.Literal", "os.sep=posixpath.sep"]],
  ["Annotated['int', 'str', len('str')]", ["Annotated=typing.Annotated", "int=builtins.int", "len=builtins.len"]],
  ["Callable[[T], A]", ["Callable=typing.Callable", "T=kiln.A.T", "A=kiln.A"]],
])("the names in %s are linked", (annotation, links) => {
  expect(linksOf(described(`import os\nclass A[T]:\n  m: ${annotation}`, "A.m")?.annotation)).toEqual(links);
});

test.each([
  ["m: list\n  def list(self): ...", "builtins.list"],
  ["def list(self): ...\n  m: list", "builtins.list"],
  ["list: list\n  m: list", "builtins.list"],
  ["m: list\n  class list: ...", "kiln.A.list"],
  ["list = dict\n  m: list", "kiln.A.list"],
])("in a class with %j, the annotation means %s", (body, target) => {
  expect(linksOf(described(`class A:\n  ${body}`, "A.m")?.annotation)).toEqual([`list=${target}`]);
});

test("what is deleted or replaced later gets no link, since no name leads to it", () => {
  expect(described("T = TypeVar('T')\nx: T\ndel T", "x")?.annotation).toEqual({ text: "T", links: [] });
  expect(described("class A: ...\nclass A(A): ...", "A")?.bases).toEqual([{ text: "A", links: [] }]);
});

test("os.path is a module, as a member too", () => {
  expect(stdlib().describe("os.path")?.kind).toBe("module");
  expect(stdlib().describe("os")?.members).toContainEqual({
    name: "path",
    kind: "module",
    definedAs: "os.path",
    isInherited: false,
  });
});

test("a link to a type parameter can be described", () => {
  expect(described("class A[T: int]: ...", "A.T")).toMatchObject({
    kind: "typeVar",
    definedAs: "kiln.A.T",
    bound: { text: "int" },
  });
});

describe("docstrings come from the source when the stub has none", () => {
  const site = "py/lib/python3.12/site-packages";
  const files = {
    "py/lib/python3.12/os.py": "",
    "py/lib/python3.12/json/__init__.py": '"JSON."\ndef dumps(obj):\n  "Serialize."',
    [`${site}/kiln-stubs/__init__.pyi`]:
      'class Oven:\n  heat: int\n  def fire(self): ...\ndef own():\n  "From the stub."\ndef torn(): ...\ndef dynamic(): ...',
    [`${site}/kiln/__init__.py`]:
      'from ._oven import *\nfrom ._torn import torn\ndef own():\n  "From the source."\ndef __getattr__(name):\n  "No."',
    [`${site}/kiln/_oven.py`]: 'class Oven:\n  def fire(self):\n    "Fires."\n    self.heat = 9\n    "In degrees."',
    [`${site}/kiln/_torn.py`]: "def torn(:",
  };
  const resolver = new Resolver(contextWith(files, { environment: "py", raiseOnWarnings: true }));

  test.each([
    ["json", "JSON."],
    ["json.dumps", "Serialize."],
    ["kiln.Oven.fire", "Fires."],
    ["kiln.Oven.heat", "In degrees."],
    ["kiln.own", "From the stub."],
    ["kiln.torn", null],
    ["kiln.dynamic", null],
  ])("%s has %j", (name, docstring) => {
    expect(resolver.describe(name)?.docstring).toBe(docstring);
  });
});

test("a deprecation's control characters do not reach the terminal", () => {
  const resolver = resolverWith({
    "kiln.pyi": 'from warnings import deprecated\n@deprecated("\\x1b[31m")\ndef f(): ...',
  });
  expect(inspect(resolver.describe("kiln.f"))).toContain("deprecated:  [31m");
});
