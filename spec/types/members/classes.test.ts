import { parseStub, type Type } from "stubshed";
import { describe, expect, test } from "vitest";
import { resolverWith, stdlib } from "../../support/contexts.js";

const header =
  "import copy, dataclasses, functools\nfrom dataclasses import dataclass\nfrom typing_extensions import *\n";

/** Questions in a module of this text. */
function within(text: string): {
  typeOf: (expression: string) => string;
  fits: (source: string, target: string) => boolean | undefined;
} {
  const resolver = resolverWith({ "kiln.py": header + text });
  return {
    typeOf: (expression) => resolver.typeOf(expression, { scope: "kiln" }).text,
    fits: (source, target) => resolver.isAssignable(source, target, { scope: "kiln" }),
  };
}

describe("a class that makes something else skips its __init__", () => {
  const { typeOf } = within(`
class Needy:
    def __init__(self, x: int) -> None: ...
class Number(Needy):
    def __new__(cls) -> int: ...
class Either(Needy):
    def __new__(cls) -> "int | Either": ...
class Loose(Needy):
    def __new__(cls, *args, **kwargs) -> Any: ...
class Barred(type):
    def __call__(cls, *args, **kwargs) -> NoReturn: ...
class Passing(type):
    def __call__[T](cls: type[T], *args, **kwargs) -> T: ...
class Static(Needy, metaclass=Barred): ...
class Single(Needy, metaclass=Passing): ...
`);

  test.each([
    ["Number()", "int"],
    ["Either()", "int | Either"],
    ["Static()", "Never"],
    ["Loose(1)", "Loose"],
    ["Single(1)", "Single"],
    ["Single()", "Unknown"],
  ])("%s is %s", (expression, expected) => {
    expect(typeOf(expression)).toBe(expected);
  });
});

describe("the members that Python generates", () => {
  const { typeOf, fits } = within(`
class Gauge:
    def __get__(self, instance: object, owner: Any) -> float: ...
    def __set__(self, instance: object, value: str) -> None: ...
@dataclass(order=True)
class Pot:
    height: int
    glaze: str = dataclasses.field(kw_only=True, default="")
class Vase(Pot): ...
@dataclass(frozen=True, match_args=False)
class Tile:
    side: int
@dataclass
class Oven:
    heat: Gauge = Gauge()
class Point(NamedTuple):
    x: int
@functools.total_ordering
class Cone:
    def __lt__(self, other: "Cone") -> bool: ...
`);

  test.each([
    ["dataclasses.asdict(Pot(1))", "dict[str, Any]"],
    ["dataclasses.replace(Vase(1), height=2)", "Vase"],
    ["copy.replace(Vase(1), height=2)", "Vase"],
    ["dataclasses.fields(Pot)", "tuple[Field[Any], ...]"],
    ["dataclasses.asdict(Cone())", "Unknown"],
    ["Pot.__match_args__", "tuple[Literal['height']]"],
    ["Point.__match_args__", "tuple[Literal['x']]"],
    ["Tile.__match_args__", "Unknown"],
    ["sorted([Pot(1)])", "list[Pot]"],
    ["Vase(1) <= Pot(1)", "bool"],
    ["Tile(1) < Tile(2)", "Unknown"],
    ["Cone() <= Cone()", "bool"],
    ["Oven('hot').heat", "float"],
    ["Oven(1)", "Unknown"],
  ])("%s is %s", (expression, expected) => {
    expect(typeOf(expression)).toBe(expected);
  });

  test("a dataclass has a hash only if it is frozen", () => {
    expect([fits("Pot", "Hashable"), fits("Tile", "Hashable")]).toEqual([false, true]);
  });
});

describe("typed dictionaries", () => {
  const { typeOf, fits } = within(`
class Open(TypedDict):
    name: str
class Closed(TypedDict, closed=True):
    name: str
class Extra(TypedDict, extra_items=int):
    name: str
class Dated(Extra):
    year: NotRequired[int]
class Counts(TypedDict, extra_items=int): ...
def fire(**options: Unpack[Extra]) -> bytes: ...
def load(options: Extra) -> bytes: ...
extra: Extra
`);

  test.each([
    ["dict(Open(name='a'))", "dict[str, object]"],
    ["extra['name']", "str"],
    ["extra['year']", "int"],
    ["extra.get('year')", "int | None"],
    ["list(extra.values())", "list[str | int]"],
    ["Counts(a=1).popitem()", "tuple[str, int]"],
    ["Extra(name='a', year=1)", "Extra"],
    ["Extra(name='a', year='b')", "Unknown"],
    ["Closed(name='a', year=1)", "Unknown"],
    ["fire(name='a', year=1)", "bytes"],
    ["load({'name': 'a', 'year': 1})", "bytes"],
  ])("%s is %s", (expression, expected) => {
    expect(typeOf(expression)).toBe(expected);
  });

  test.each([
    ["Closed", "Open", true],
    ["Open", "Closed", false],
    ["Open", "Extra", false],
    ["Extra", "Dated", true],
    ["Closed", "Mapping[str, str]", true],
    ["Open", "Mapping[str, str]", false],
    ["Extra", "dict[str, int | str]", false],
    ["Counts", "dict[str, int]", true],
  ])("%s to %s is %s", (source, target, expected) => {
    expect(fits(source, target)).toBe(expected);
  });
});

test("a bare Final or TypeAlias has the type that its statement gives", () => {
  const text = "from typing import *\nHEAT: Final = 900\nRow: TypeAlias = list[int]\n";
  const resolver = resolverWith({ "kiln.pyi": text });
  const annotations = parseStub(text).body.flatMap((node) => (node.kind === "AnnAssign" ? node.annotation : []));
  const texts = [...annotations, "Final"].map((each) => resolver.getType(each, { scope: "kiln" }).text);
  expect(texts).toEqual(["Literal[900]", "list[int]", "Unknown"]);
});

describe("members", () => {
  const resolver = stdlib();
  const namesOf = (type: Type): string[] => [...(resolver.getMembers(type)?.keys() ?? [])];

  test("specialize fills in the class's type variables, and keeps self", () => {
    const returns = (specialize: boolean): string | undefined =>
      resolver.describe("os.environ.get", { specialize })?.signatures?.[0].returns?.text;
    expect([returns(false), returns(true)]).toEqual(["AnyStr | None", "str | None"]);
    expect(resolver.describe("os.environ.get", { specialize: true })?.signatures?.[0].text).toMatch(
      /^def get\(self, key: str/,
    );
  });

  test("a type has those of its class, also after a trip through JSON", () => {
    const type = resolver.typeOf("'a b'.split()");
    expect(namesOf(type)).toEqual(expect.arrayContaining(["append", "sort"]));
    expect(namesOf(JSON.parse(JSON.stringify(type)) as Type)).toEqual(namesOf(type));
  });

  test("a union has those of each member but None", () => {
    expect(namesOf(resolver.getType("int | str"))).toEqual(expect.arrayContaining(["bit_length", "upper"]));
    expect(namesOf(resolver.getType("str | None"))).toEqual(namesOf(resolver.getType("str")));
  });

  test("an unknown type has none", () => {
    expect(resolver.getMembers(resolver.typeOf("nowhere"))).toBeUndefined();
  });
});

test.each([
  ["ordered = dataclass(order=True)\n@ordered", "bool"],
  ["YES = True\n@dataclass(order=YES)", "bool"],
  ["def register(order: bool): ...\n@register(order=False)\n@dataclass(order=True)", "bool"],
  ["def register(order: bool): ...\n@register(order=True)\n@dataclass", "Unknown"],
])("a dataclass after %j compares as %s", (head, expected) => {
  expect(within(`${head}\nclass A:\n  x: int`).typeOf("A(1) < A(2)")).toBe(expected);
});

test("a variable of an imported module holds what its functions assign under `global`", () => {
  expect(within("db = None\ndef init():\n  global db\n  db = [1]").typeOf("db")).toBe("list[int] | None");
});

test("an imported name that a module's `__getattr__` answers for has the type of that answer", () => {
  const resolver = resolverWith({
    "lazy.pyi": "def __getattr__(name: str) -> int: ...",
    "kiln.py": "from lazy import heat",
  });
  expect(resolver.typeOf("heat", { scope: "kiln" }).text).toBe("int");
});

test("a broken function that says `global` spoils no variable", () => {
  expect(within("x = 0\ndef f(a b):\n  global x").typeOf("x")).toBe("int");
});

test("any number of functions may assign a global from itself", () => {
  const functions = Array.from({ length: 300 }, (_, index) => `def f${index}():\n  global n\n  n = n + 1\n`);
  expect(within(`n = 0\n${functions.join("")}`).typeOf("n")).toBe("int");
});
