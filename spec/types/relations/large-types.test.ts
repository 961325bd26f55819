// A comparison that takes exponential or quadratic time passes the limit of steps at these sizes, and has no answer.
import { describe, expect, test } from "vitest";
import { within } from "../within.js";

const each = (count: number, make: (index: number) => string, separator = "\n"): string =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator) + separator;

/** The families `Given` and `Wanted` are alike. `Other` has a `str` where they have an `int`, and `Vague` is unknown. */
const families = (classes: (name: string, leaf: string) => string): string =>
  Object.entries({ Given: "int", Wanted: "int", Other: "str", Vague: "Missing" })
    .map(([name, leaf]) => classes(name, leaf))
    .join("");

describe.each<[string, (name: string, leaf: string) => string]>([
  [
    "TypedDicts twelve levels deep",
    (name, leaf) =>
      each(12, (i) => `class ${name}${i}(TypedDict):\n    one: ${name}${i + 1}\n    many: list[${name}${i + 1}]`) +
      `class ${name}12(TypedDict):\n    heat: ${leaf}\n`,
  ],
  [
    "eight TypedDicts that hold each other",
    (name, leaf) =>
      each(8, (i) => `class ${name}${i}(TypedDict):\n${each(8, (j) => `    k${j}: ${name}${j}`)}    heat: ${leaf}`),
  ],
  [
    "ten protocols that return each other",
    (name, leaf) =>
      each(
        10,
        (i) =>
          `class ${name}${i}(Protocol):\n${each(10, (j) => `    def m${j}(self) -> ${name}${j}: ...`)}` +
          `    def heat(self) -> ${leaf}: ...`,
      ),
  ],
  [
    "lists nested 25 deep",
    (name, leaf) =>
      `class ${name}(TypedDict):\n    heat: ${leaf}\n${name}0 = ${"list[".repeat(25)}${name}${"]".repeat(25)}\n`,
  ],
])("%s", (_, classes) => {
  const { assigns } = within(families(classes), "kiln.pyi");

  test("are assignable to their twins", () => assigns("Given0", "Wanted0", true));
  test("are not assignable if a leaf differs", () => assigns("Given0", "Other0", false));
  test("have no answer if a leaf is unknown", () => assigns("Given0", "Vague0", undefined));
  test("an unknown leaf does not hide a later mismatch", () =>
    assigns("tuple[Given0, int]", "tuple[Vague0, str]", false));
});

test("what rested on an assumption that proved false is compared again", () => {
  const { assigns } = within(`
class Kiln(TypedDict):
    shelf: Shelf
    heat: int
class Shelf(TypedDict):
    kiln: Kiln
class Oven(TypedDict):
    shelf: ReadOnly[Rack]
    heat: str
class Rack(TypedDict):
    kiln: ReadOnly[Oven]
class Given(TypedDict):
    first: Kiln
    second: Shelf
class Wanted(TypedDict):
    first: ReadOnly[Oven | Mapping[str, object]]
    second: ReadOnly[Rack]
`);
  assigns("Given", "Wanted", false);
});

test("generic protocols that return each other solve their type variable", () => {
  const family = (name: string, bases: string): string =>
    each(
      10,
      (i) =>
        `class ${name}${i}[T]${bases}:\n${each(10, (j) => `    def m${j}(self) -> ${name}${j}[T]: ...`)}` +
        `    def load(self) -> T: ...`,
    );
  const text = `${family("Kiln", "")}${family("Holder", "(Protocol)")}def take[T](x: Holder0[T]) -> T: ...\nkiln: Kiln0[int]`;
  within(text, "kiln.pyi").hasType("take(kiln)", "int");
});

test("a protocol that is nested in itself is compared to the last level", () => {
  const { assigns } = within(`
class Holder[T](Protocol):
    def load(self) -> T: ...
class Kiln[T]:
    def load(self) -> T: ...
`);
  assigns("Kiln[Kiln[Kiln[int]]]", "Holder[Holder[Holder[int]]]", true);
  assigns("Kiln[Kiln[Kiln[int]]]", "Holder[Holder[Holder[str]]]", false);
});

describe("a thousand literals", () => {
  const { assigns } = within(`
class Cone(enum.Enum):
${each(1000, (i) => `    C${i} = ${i}`)}
Each = Literal[${each(1000, (i) => `Cone.C${i}`, ",")}]
Most = Literal[${each(999, (i) => `Cone.C${i}`, ",")}]
Words = Literal[${each(1000, (i) => `"w${i}"`, ",")}]
Numbers = Literal[${each(1000, String, ",")}]
`);

  test.each([
    ["Cone", "Each", true],
    ["Cone", "Most", false],
    ["Most", "Each", true],
    ["Words", "Numbers | LiteralString", true],
    ["Words", "Numbers | bytes", false],
  ])("%s to %s is %s", assigns);
});

test("a literal stays the same type after many other strings", () => {
  const { resolver, hasType } = within(
    `first: list[Literal["r"]]\nsecond: list[Literal["r"]]\n${each(3, (n) => `words${n}: Literal[${each(4000, (i) => `"w${n}.${i}"`, ",")}]`)}`,
  );
  hasType("first", "list[Literal['r']]");
  for (const n of [0, 1, 2]) expect(resolver.typeOf(`kiln.words${n}`).kind).not.toBe("unknown");
  hasType("first if input() else second", "list[Literal['r']]");
});
