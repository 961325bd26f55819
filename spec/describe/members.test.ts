import { describe, expect, test } from "vitest";
import { type Files, resolverWith } from "../support/contexts.js";

const described = (source: string, name: string) => resolverWith({ "kiln.py": `${source}\n` }).describe(`kiln.${name}`);

describe("properties", () => {
  const oven = 'class Oven:\n    def _get(self) -> int:\n        "Degrees."\n    def _set(self, value): ...\n';

  test.each([
    "    heat = property(_get).setter(_set)",
    "    heat = property(_get)\n    heat = heat.setter(_set)",
    "    heat = property(_get)\n    @heat.setter\n    def heat(self, value): ...",
  ])("a setter that is added later leaves the getter: %s", (body) => {
    expect(described(oven + body, "Oven.heat")).toMatchObject({
      ...{ kind: "property", isSettable: true },
      ...{ docstring: "Degrees.", annotation: { text: "int" } },
    });
  });

  test("to assign to an inherited property makes no variable, unless it is only a cache", () => {
    const source = `from functools import cached_property
${oven}    heat = property(_get, _set)
    @cached_property
    def size(self): ...
class Gas(Oven):
    def __init__(self):
        self.heat = self.size = 1`;
    expect(described(source, "Gas.heat")).toMatchObject({ kind: "property", inheritedDocstring: { text: "Degrees." } });
    expect(described(source, "Gas.size")?.kind).toBe("variable");
  });

  test.each([
    ["return self.f(instance)", "property"],
    ["return self.f", "method"],
    ["bound = partial(self.f, instance); return bound", "method"],
  ])("a descriptor whose __get__ is `%s` makes a %s", (body, kind) => {
    const source = `class wrap:
    def __init__(self, f): self.f = f
    def __get__(self, instance, owner): ${body}
class Oven:
    @wrap
    def heat(self): ...`;
    expect(described(source, "Oven.heat")?.kind).toBe(kind);
  });
});

describe("traits", () => {
  test("what a class method sets is no instance's", () => {
    expect(described("class Oven:\n    @classmethod\n    def reset(cls): cls.count = 0", "Oven.count")?.traits).toEqual(
      [],
    );
  });

  test("an annotation alone implements no abstract method", () => {
    const source = `from abc import ABC, abstractmethod
class Ware(ABC):
    @property
    @abstractmethod
    def size(self): ...
class Pot(Ware):
    size: int
class Cup(Ware):
    size: int = 1`;
    expect([described(source, "Pot")?.traits, described(source, "Cup")?.traits]).toEqual([["abstract"], []]);
  });
});

describe("callable variables", () => {
  test("a class method that another class names stays bound", () => {
    const source =
      "class Oven:\n    @classmethod\n    def make(cls, size): ...\nmake = Oven.make\nclass Shed:\n    build = make";
    expect(described(source, "Shed.build")?.signatures?.map(({ text }) => text)).toEqual(["(size)"]);
  });

  test("another name for a wrapped function has its docstring", () => {
    const source = 'def fire():\n    "Heat."\nclass Oven:\n    start = staticmethod(fire)\nstart = Oven.start';
    expect(described(source, "start")?.docstring).toBe("Heat.");
  });

  test("names that lead to each other have no docstring", () => {
    expect(described("a = b\nb = a", "a")?.docstring).toBeNull();
  });

  test("long chains of names are listed", () => {
    const chain = (indent: string): string =>
      Array.from({ length: 10_000 }, (_, n) => `${indent}a${n + 1} = a${n}\n`).join("");
    const resolver = resolverWith({
      "kiln.py": `def a0(): ...\n${chain("")}class Oven:\n    a0 = property(lambda self: 1)\n${chain("    ")}`,
    });
    expect(resolver.describe("kiln")?.members?.filter(({ kind }) => kind === "variable")).toHaveLength(10_000);
    const members = resolver.describe("kiln.Oven", { members: "public" })?.members;
    expect(members?.filter(({ kind }) => kind === "property")).toHaveLength(10_001);
  });
});

describe("public names", () => {
  const publicIn = (files: Files, module: string) => [
    ...(resolverWith(files).getMembers(module, { members: "public" })?.keys() ?? []),
  ];

  test("an annotation uses a name, and neither a keyword nor an import does", () => {
    const files = {
      "kiln/__init__.py": "",
      "kiln/_base.py": "Cone = hold = vent = 1",
      "kiln/oven.py": "from ._base import Cone, hold\nif True: from ._base import vent\n_x: Cone = dict(hold=1)\n",
    };
    expect(publicIn(files, "kiln.oven")).toEqual(["hold", "vent"]);
  });

  test("what attach is given may have a name", () => {
    const files = {
      "kiln/__init__.py":
        "import lazy\n_parts = ['oven']\n__getattr__, __dir__, __all__ = lazy.attach(__name__, _parts)\n",
      "kiln/oven.py": "",
    };
    expect(publicIn(files, "kiln")).toEqual(["oven"]);
  });
});

describe("type comments", () => {
  test.each([
    [
      "def f(a, *b, **c):\n    # type: (int, *str, **bytes) -> bool\n    pass",
      "def f(a: int, *b: str, **c: bytes) -> bool",
    ],
    ["def f(a='#',  # type: str\n      ):\n    # type: (...) -> None\n    pass", "def f(a: str = '#') -> None"],
    ["def f(a):  # type: (Literal['#']) -> int  # noqa\n    pass", "def f(a: Literal['#']) -> int"],
    ["def f(a):\n    # A remark.\n    # type: (Tuple[int, *Ts]) -> int\n    pass", "def f(a: Tuple[int, *Ts]) -> int"],
    ["def f(a, b):\n    # type: (int) -> int\n    pass", "def f(a, b) -> int"],
    ["def f(a): return 1\n# type: (int) -> int", "def f(a)"],
    ["def f(a,  # type: ignore\n      b='# type: str'\n      ): pass", "def f(a, b='# type: str')"],
  ])("%j is %s", (source, text) => {
    expect(described(source, "f")?.signatures?.[0].text).toBe(text);
  });

  test("a stub may have them", () => {
    const resolver = resolverWith({ "kiln.pyi": "def f(a):\n    # type: (int) -> str\n    ...\n" });
    expect(resolver.describe("kiln.f")?.signatures?.[0].text).toBe("def f(a: int) -> str");
  });

  test("one that is nested too deeply is passed over", () => {
    const source = `def f(a):\n    # type: (${"[".repeat(300)}${"]".repeat(300)}) -> int\n    pass`;
    expect(described(source, "f")?.signatures?.[0].text).toBe("def f(a) -> int");
  });
});

test("an inherited member is described under each name, and changing one answer changes no other", () => {
  const resolver = resolverWith({
    "kiln.py": "class A:\n  def fire(self, heat: int): 'Fires.'\nclass B(A): ...\nclass C(A): ...",
  });
  for (const name of ["kiln.B.fire", "kiln.C.fire", "kiln.B.fire"]) {
    const description = resolver.describe(name);
    expect(description).toEqual({ ...resolver.describe("kiln.A.fire"), name });
    Object.assign(description?.signatures?.[0].parameters[1] ?? {}, { name: "changed" });
  }
});

test.each([
  "self.x = 1",
  "self.x: int",
  "a = self.x = 1",
  "a, (b, self.x) = c",
  "if a: self.x = 1",
  "for self.x in a:\n      pass",
  "for a, self.x in a.b:\n      pass",
  "with a.b as self.x:\n      pass",
  "async with a as b, c as self.x:\n      pass",
  "while a:\n      f(); self.x = 1",
])("a method sets an attribute by %j", (statement) => {
  const resolver = resolverWith({ "kiln.py": `class A:\n  async def fire(self):\n    ${statement}\n` });
  expect(resolver.getMembers("kiln.A")?.has("x")).toBe(true);
});
