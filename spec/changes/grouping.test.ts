import { inspect } from "node:util";
import { type BreakingChangeOptions, findBreakingChanges, Resolver } from "stubshed";
import { buildReference } from "stubshed/reference";
import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { brief, releaseOf } from "./releases.js";

const find = (before: string | Files, after: string | Files, options?: BreakingChangeOptions) =>
  findBreakingChanges("kiln", releaseOf(before), releaseOf(after), { grouped: true, ...options });

/** Such as `removed Oven.vent + oven.Oven.vent`. */
const grouped = (...args: Parameters<typeof find>): string[] =>
  find(...args).map((each) => [brief(each), ...(each.alsoUnder ?? [])].join(" + ").replaceAll("kiln.", ""));

const f = (parameters: string): string => `def f(${parameters}): ...`;
const wares = (base: string): string => `${base}\nclass Jug(_Ware): ...\nclass Cup(_Ware): ...`;
const record = (fields: string, flags = ""): string =>
  `@dataclass(${flags})\nclass A:\n  ${fields.replaceAll("; ", "\n  ")}\n`;
const users = "\ndef f(a: X): ...\ndef g() -> 'list[Y]': ...\nclass A:\n  x: X";

// prettier-ignore
test.each<[why: string, before: string, after: string, ...findings: string[]]>([
  ["a removal moves what follows", f("a, b, c"), f("b, c"), "parameterRemoved f a"],
  ["a required parameter moves what follows", f("a, b, c"), f("a, x, b, c"), "parameterAdded f x"],
  ["two insertions are two edits", f("a=0, b=0, c=0"), f("x=0, a=0, y=0, b=0, c=0"), "parameterMoved f a", "parameterMoved f b"],
  ["two removals are two edits", f("a, b, c, d"), f("b, d"), "parameterRemoved f a", "parameterRemoved f c"],
  ["a swap is one edit", f("a, b"), f("b, a"), "parameterMoved f a"],
  ["two swaps are two edits", f("a, b, c, d, e"), f("b, a, c, e, d"), "parameterMoved f a", "parameterMoved f d"],
  ["one * is one edit", f("a, b, c"), f("a, *, b, c"), "parameterKindChanged f b"],
  ["one / is one edit", f("a, b, c"), f("a, b, /, c"), "parameterKindChanged f a"],
  ["a moved parameter keeps its other changes", f("a, b=1"), f("b=2"), "parameterRemoved f a", "defaultChanged f b"],
  ["two functions are two edits", `${f("a")}\ndef g(a): ...`, `${f("")}\ndef g(): ...`, "parameterRemoved f a", "parameterRemoved g a"],

  ["an alias of a function", `${f("a")}\nburn = f`, `${f("")}\nburn = f`, "parameterRemoved f a + burn"],
  ["an alias of a class", "class B:\n  x = 1\nA = B", "class B: ...\nA = B", "removed B.x + A.x"],
  ["a class goes with its alias", "class B: ...\nA = B", "", "removed B + A"],
  ["two aliases of a class that stays", "class C: ...\nA = C\nB = C", "class C: ...", "removed A", "removed B"],
  ["a private base loses a method", wares("class _Ware:\n  def m(self): ..."), wares("class _Ware: ..."), "removed Cup.m + Jug.m"],
  ["a private base's constructor", wares("class _Ware: ..."), wares("class _Ware:\n  def __init__(self, a): ..."), "parameterAdded Cup a + Jug"],
  ["a private base loses a base", wares("class _Ware(KeyError): ..."), wares("class _Ware(Exception): ..."), "baseRemoved Cup + Jug"],
  ["two classes each lose a base", "class A(KeyError): ...\nclass B(KeyError): ...", "class A(Exception): ...\nclass B(Exception): ...", "baseRemoved A", "baseRemoved B"],
  ["a new abstract method", "class B(abc.ABC): ...\nclass A(B): ...", "class B(abc.ABC):\n  @abc.abstractmethod\n  def m(self): ...\nclass A(B): ...", "abstractAdded B + A"],

  ["a field is removed", record("x: int; y: int"), record("y: int"), "parameterRemoved A x + A.x"],
  ["a field is renamed", record("x: int"), record("y: int"), "parameterRemoved A x + A.x"],
  ["a field has another type", record("x: int"), record("x: str"), "parameterTypeNarrowed A x + A.x"],
  ["two fields are two edits", record("x: int; y: int"), record("pass"), "parameterRemoved A x + A.x", "parameterRemoved A y + A.y"],
  ["a subclass has the field too", `${record("x: int")}@dataclass\nclass B(A):\n  y: int`, `${record("pass")}@dataclass\nclass B(A):\n  y: int`, "parameterRemoved A x + A.x + B"],
  ["a class is frozen", record("x: int; y: int"), record("x: int; y: int", "frozen=True"), "kindChanged A.x + A.y"],
  ["__init__ stored the parameter", "class A:\n  def __init__(self, x): self.x = x", "class A:\n  def __init__(self): ...", "parameterRemoved A x + A.x"],
  ["auto() is renumbered", "class E(enum.Enum):\n  B = enum.auto()\n  A = enum.auto()", "class E(enum.Enum):\n  N = enum.auto()\n  B = enum.auto()\n  A = enum.auto()", "valueChanged E.B + E.A"],
  ["written values are separate edits", "class E(enum.Enum):\n  A = 1\n  B = 2", "class E(enum.Enum):\n  A = 3\n  B = 4", "valueChanged E.A", "valueChanged E.B"],

  ["an alias has another type", `X = int | None\nY = set[X]${users}`, `X = str | None\nY = set[X]${users}`, "typeWidened A.x + f + g"],
  ["an alias names another class", "class B:\n  x = 1\n  y = 1\nclass C: ...\nX = B\ndef f() -> X: ...", "class B:\n  x = 1\n  y = 1\nclass C: ...\nX = C\ndef f() -> X: ...", "baseRemoved X + X.x + X.y + f"],
  ["annotations change beside an alias", "X = int\ndef f() -> X: ...\ndef g() -> X: ...", "X = int\ndef f() -> X | None: ...\ndef g() -> X | None: ...", "typeWidened f", "typeWidened g"],
  ["a constant is the default of two", "_N = 1\ndef f(a=_N): ...\ndef g(b=_N): ...", "_N = 2\ndef f(a=_N): ...\ndef g(b=_N): ...", "defaultChanged f a + g"],
])("%s", (_, before, after, ...findings) => {
  expect(grouped(before, after)).toEqual(findings);
});

test("a grouped message says what else the edit reaches", () => {
  expect(find(f("a, b, c"), f("b, c"))).toEqual([
    expect.objectContaining({ message: "The parameter a was removed. It also affects b and c.", alsoUnder: [] }),
  ]);
  const [finding] = find("_X = int\ndef f() -> _X: ...\ng = f", "_X = str\ndef f() -> _X: ...\ng = f");
  expect(inspect(finding)).toBe(
    "typeWidened kiln.f\n  It gave int, and now gives str. The cause is a change to kiln._X.\n  also under kiln.g",
  );
});

test("without grouped, a finding has no alsoUnder", () => {
  expect(Object.keys(find(f("a"), f(""), { grouped: false })[0])).toEqual([
    "name",
    "reason",
    "parameter",
    "message",
    "location",
  ]);
});

const layout = (body: string): Files => ({
  "__init__.py": "",
  "api.py": "from .oven import Oven as Oven",
  "oven.py": `class Oven:\n  ${body}`,
  "zone.py": "from .oven import Oven as Oven",
});

test.each([[[]], [["kiln.oven"]], [["kiln.oven", "*.api"]]])(
  "a finding has the name under which the reference documents it, with %j excluded",
  (exclude) => {
    const before = layout("def vent(self): ...");
    const { modules } = buildReference(new Resolver(releaseOf(before)), "kiln", { exclude });
    const [entry] = modules.flatMap(({ members }) => members).flatMap(({ members }) => members);
    expect(find(before, layout("pass"), { exclude })).toMatchObject([{ name: entry.name, alsoUnder: entry.aliases }]);
  },
);

test("exclude takes whole segments, and members", () => {
  const before = "def f(): ...\ndef fire(): ...\nclass A:\n  x = 1\n  y = 1";
  expect(grouped(before, "class A: ...", { exclude: ["kiln.f", "*.x"] })).toEqual(["removed A.y", "removed fire"]);
  expect(grouped(before, "", { exclude: ["kiln"] })).toEqual([]);
});

test("a subclass reports what it inherits from an excluded base", () => {
  const [before, after] = ["def m(self): ...", "pass"].map((body) => `class B:\n  ${body}\nclass A(B): ...`);
  expect(grouped(before, after)).toEqual(["removed B.m"]);
  expect(grouped(before, after, { exclude: ["kiln.B"] })).toEqual(["removed A.m"]);
  expect(grouped(before, after, { exclude: ["kiln.B.m"] })).toEqual([]);
});

test("exclude must be a list", () => {
  expect(() => find("", "", { exclude: "kiln.f" as never })).toThrow("a list of dotted names for the option exclude");
});
