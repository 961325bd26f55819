import { describe, expect, test } from "vitest";
import { resolverWith, stdlib } from "../../support/contexts.js";
import { within } from "../within.js";

describe("expressions", () => {
  const { hasType } = within(`
class Pot: ...
class Falsy:
    def __bool__(self) -> Literal[False]: ...
class Truthy:
    def __bool__(self) -> Literal[True]: ...
    def __len__(self) -> int: ...
class Unsure:
    def __bool__(self) -> bool: ...
class Bag:
    def __len__(self) -> int: ...
class Shaped(Protocol):
    size: int
class Keys:
    def __getitem__[T](self, key: T) -> T: ...
def fire() -> int: ...
flag: bool
n: int
maybe: Pot | None
thing: object
shaped: Shaped
text: LiteralString
a: Any
`);

  test.each([
    ["1.5 if flag else None", "float | None"],
    ["(x := 1.5)", "float"],
    ["f'{n}'", "str"],
    ["not n", "bool"],
    ["Keys()[n:]", "slice[int, None, None]"],
    ["Keys()[:1.5:n]", "slice[None, float, int]"],
    ["cast(list[int], a)", "list[int]"],
    ["typing.cast('Pot', n)", "Pot"],
    ["absent", "Unknown (absent is not defined)"],
    ["Optional", "Unknown (Optional is a special form, not a value)"],
  ])("%s is %s", hasType);

  test.each([
    ["maybe or 1.5", "Pot | float"],
    ["maybe and 1.5", "float | None"],
    ["None or 1.5", "float"],
    ["1.5 or None", "float | None"],
    ["None or None or 1.5", "float"],
    ["0 or 1.5", "float"],
    ["'' or 1.5", "float"],
    ["'a' and 1.5", "float"],
    ["True and 1.5", "float"],
    ["Falsy() or 1.5", "float"],
    ["Truthy() and 1.5", "float"],
    ["Pot() and 1.5", "float"],
    ["Pot and 1.5", "float"],
    ["fire and 1.5", "float"],
    ["sys and 1.5", "float"],
  ])("and and or drop what cannot be the result: %s is %s", hasType);

  test.each([
    ["Unsure() and 1.5", "Unsure | float"],
    ["Unsure() or 1.5", "Unsure | float"],
    ["Bag() and 1.5", "Bag | float"],
    ["Bag() or 1.5", "Bag | float"],
    ["thing and None", "object | None"],
    ["shaped and 1.5", "Shaped | float"],
    ["text or 1.5", "LiteralString | float"],
  ])("and and or keep what may be true or false: %s is %s", hasType);
});

test("a t-string is a Template", () => {
  expect(stdlib("3.14").typeOf("t'{1}'")).toMatchObject({ class: "string.templatelib.Template" });
});

describe("what other modules hold", () => {
  const resolver = resolverWith({
    "lazy.pyi": "def __getattr__(name: str) -> bytes: ...",
    "shop/__init__.pyi": "till: int\nsafe: int",
    "shop/till.pyi": "total: float",
    "kiln.py": "import lazy, shop.till",
  });

  test.each([
    ["lazy.heat", "bytes"],
    ["shop.safe", "int"],
    ["shop.till.total", "float"],
    ["__name__", "str"],
  ])("%s is %s", (expression, expected) => {
    expect(resolver.typeOf(expression, { scope: "kiln" }).text).toBe(expected);
  });

  test("a name that __getattr__ answers for is no type", () => {
    expect(resolver.getType("lazy.Heat", { scope: "kiln" }).kind).toBe("unknown");
  });

  test("a given variable hides a module", () => {
    expect(resolver.typeOf("shop.till", { scope: "kiln", variables: { shop: "absent" } }).kind).toBe("unknown");
  });
});
