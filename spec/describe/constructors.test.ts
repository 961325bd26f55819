import { expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

const imports = `from collections import namedtuple
from dataclasses import MISSING, dataclass, field
from functools import partial
from typing import ClassVar, NamedTuple
import attr, attrs
`;
const base = "@dataclass\nclass Base:\n    x: int\n    y: int = 0\n";

const constructorsOf = (source: string) =>
  resolverWith({ "kiln.py": `${imports}${source}\n` })
    .describe("kiln.C")
    ?.constructors?.map(({ text }) => text);

test.each([
  [
    "a ClassVar takes an inherited field away",
    `${base}@dataclass\nclass C(Base):\n    y: ClassVar[int] = 1`,
    "C(x: int)",
  ],
  [
    "MISSING is no default",
    "@dataclass\nclass C:\n    x: int = field(default=MISSING)\n    y: int = field(default=1, default_factory=MISSING)",
    "C(x: int, y: int = 1)",
  ],
  [
    "an ellipsis is a default to dataclasses.field",
    "@dataclass\nclass C:\n    x: int = field(default=...)",
    "C(x: int = ...)",
  ],
  [
    "a plain base's attribute is a default",
    "class Base:\n    x = 5\n@dataclass\nclass C(Base):\n    x: int",
    "C(x: int = 5)",
  ],
  [
    "a property of a field's name is its default",
    "@dataclass\nclass C:\n    x: int\n    @property\n    def x(self): ...",
    "C(x: int = ...)",
  ],
  [
    "fields are in the order of their annotations",
    "@dataclass\nclass C:\n    b = 1\n    a: int\n    b: int = 2",
    "C(a: int, b: int = 2)",
  ],
  ["a private field is mangled", "@dataclass\nclass C:\n    __x: int\n    _y: int", "C(_C__x: int, _y: int)"],
  [
    "a decorator may be prepared by a call",
    "record = dataclass(kw_only=True)\n@record\nclass C:\n    x: int",
    "C(*, x: int)",
  ],
  [
    "a decorator may be a partial",
    "record = partial(dataclass, kw_only=True)\n@record\nclass C:\n    x: int",
    "C(*, x: int)",
  ],
  [
    "a call overrides a partial",
    "record = partial(dataclass, kw_only=True)\n@record(kw_only=False)\nclass C:\n    x: int",
    "C(x: int)",
  ],
  ["an option may be a constant", "YES = True\n@dataclass(kw_only=YES)\nclass C:\n    x: int", "C(*, x: int)"],
  [
    "options may be unpacked",
    "OPTIONS = {'kw_only': True}\n@dataclass(**OPTIONS)\nclass C:\n    x: int",
    "C(*, x: int)",
  ],
  [
    "attr.s takes fields from these",
    "@attr.s(these={'a': attr.ib(), 'b': attr.ib(default=1)})\nclass C: ...",
    "C(a, b=1)",
  ],
  ["attr.s writes over __init__", "@attr.s\nclass C:\n    x = attr.ib()\n    def __init__(self, q): ...", "C(x)"],
  ["attrs.define keeps __init__", "@attrs.define\nclass C:\n    x: int\n    def __init__(self, q): ...", "C(q)"],
  [
    "kw_only of attr.s holds for inherited fields",
    "@attr.s\nclass Base:\n    x = attr.ib()\n@attr.s(kw_only=True)\nclass C(Base):\n    y = attr.ib()",
    "C(*, x, y)",
  ],
  ["attrs sees no field of a dataclass", `${base}@attrs.define\nclass C(Base):\n    q: int`, "C(q: int)"],
  [
    "a dataclass sees no field of attrs",
    "@attrs.define\nclass Base:\n    x: int\n@dataclass\nclass C(Base):\n    q: int",
    "C(q: int)",
  ],
  ["NOTHING is no default", "@attrs.define\nclass C:\n    x: int = attrs.field(default=attrs.NOTHING)", "C(x: int)"],
  ["a named tuple's fields may be a constant", "FIELDS = ('a', 'b')\nC = namedtuple('C', FIELDS)", "C(a, b)"],
  ["its fields may be split at a separator", "C = namedtuple('C', 'a, b'.split(', '))", "C(a, b)"],
  [
    "its defaults may be repeated",
    "F = ['a', 'b']\nC = namedtuple('C', F, defaults=[None] * len(F))",
    "C(a=None, b=None)",
  ],
  ["its defaults may be set afterwards", "C = namedtuple('C', 'a b')\nC.__new__.__defaults__ = (0,)", "C(a, b=0)"],
  ["total is a field like any other there", "C = NamedTuple('C', total=int)", "C(total: int)"],
])("%s", (_, source, expected) => {
  expect(constructorsOf(source)).toEqual([expected]);
});

test.each([
  ["a list of fields is changed", "F = ['a']\nF.append('b')\nC = namedtuple('C', F)"],
  ["a tuple of fields is extended", "F = ('a',)\nF += ('b',)\nC = namedtuple('C', F)"],
  ["defaults are an attribute", "C = namedtuple('C', 'a b', defaults=attr.values)"],
  ["defaults are unpacked", "C = namedtuple('C', 'a b', defaults=(*values,))"],
  ["defaults are too many to write out", "C = namedtuple('C', 'a', defaults=(0, 0) * 1_000_000_000)"],
  ["a function makes a field", "def number(): return attr.ib(default=1)\n@attr.s\nclass C:\n    x = number()"],
  ["fields are unpacked", "@attr.s\nclass C:\n    a, b = attr.ib(), attr.ib()"],
  ["these is computed", "@attr.s(these=make())\nclass C: ..."],
])("there is no constructor rather than a false one where %s", (_, source) => {
  expect(constructorsOf(source)).toEqual([]);
});

test("a long line of dataclasses has all of their fields", () => {
  const classes = Array.from({ length: 900 }, (_, n) => `@dataclass\nclass C${n + 1}(C${n}):\n    f${n}: int\n`);
  expect(constructorsOf(`class C0: ...\n${classes.join("")}class C(C900): ...`)?.[0].split(",")).toHaveLength(900);
});

test("a constructor that Python writes stands on its class's line, however much of the class was parsed", () => {
  const resolver = resolverWith({ "kiln.py": "from dataclasses import *\n@dataclass\nclass A:\n  x: int\n  y: int\n" });
  expect(resolver.getModule("kiln")?.names.get("A")?.ast.kind).toBe("ClassDef");
  expect(resolver.describe("kiln.A.__init__")?.location).toMatchObject({ line: 3, endLine: 3 });
});
