import { describe, test } from "vitest";
import { within } from "../within.js";

describe("special forms", () => {
  const { means } = within(`
class Pot:
    class Lid: ...
heat: int
`);

  test.each([
    ["None", "None"],
    ["Any", "Any"],
    ["Never", "Never"],
    ["NoReturn", "Never"],
    ["Optional[int]", "int | None"],
    ["Union[int, str, None]", "int | str | None"],
    ["Union[int]", "int"],
    ["Union[int, 'str | None']", "int | str | None"],
    ["'list[\"Pot.Lid\"]'", "list[Lid]"],
    ["LiteralString", "LiteralString"],
    ["TypeGuard[int]", "TypeGuard[int]"],
    ["TypeIs[int]", "TypeIs[int]"],
    ["type[int]", "type[int]"],
    ["Type[int | str]", "type[int] | type[str]"],
    ["type[Any]", "type[Any]"],
    ["list", "list[Any]"],
    ["Dict", "dict[Any, Any]"],
    ["DefaultDict[str, int]", "defaultdict[str, int]"],
  ])("%s means %s", means);

  test.each([
    ["Annotated[int, 'hot', str]", "int"],
    ["ClassVar[int]", "int"],
    ["Final[int]", "int"],
    ["Required[int]", "int"],
    ["NotRequired[int]", "int"],
    ["ReadOnly[int]", "int"],
    ["dataclasses.InitVar[int]", "int"],
  ])("a qualifier adds nothing: %s means %s", means);

  test.each([
    ["tuple", "tuple[Any, ...]"],
    ["tuple[()]", "tuple[()]"],
    ["tuple[int]", "tuple[int]"],
    ["tuple[int, str]", "tuple[int, str]"],
    ["Tuple[int, ...]", "tuple[int, ...]"],
    ["tuple[int, *tuple[str, bytes]]", "tuple[int, str, bytes]"],
    ["tuple[int, Unpack[tuple[str, ...]]]", "tuple[int, *tuple[str, ...]]"],
    ["tuple[*tuple[str, ...]]", "tuple[str, ...]"],
  ])("tuples: %s means %s", means);

  test.each([
    ["Callable", "(...) -> Any"],
    ["Callable[..., int]", "(...) -> int"],
    ["Callable[[], int]", "() -> int"],
    ["Callable[[int, str], None]", "(int, str) -> None"],
    ["Callable[[*tuple[int, str]], None]", "(int, str) -> None"],
    ["Callable[Concatenate[int, str, ...], None]", "(int, str, ...) -> None"],
  ])("callables: %s means %s", means);

  test.each([
    ["absent", "Unknown (absent is not found)"],
    ["sys.absent", "Unknown (sys.absent is not found)"],
    ["list[absent]", "list[Unknown]"],
    ["sys", "Unknown (sys is a module, not a type)"],
    ["heat", "Unknown (kiln.heat is no type)"],
    ["3", "Unknown (the expression is no type)"],
    ["int + str", "Unknown (the expression is no type)"],
    ["int or str", "Unknown (the expression is no type)"],
    ["[int]", "Unknown (the expression is no type)"],
    ["'int +'", "Unknown (a quoted annotation is no expression)"],
    ["Union", "Unknown (Union has no argument)"],
    ["Literal", "Unknown (Literal has no argument)"],
    ["Concatenate", "Unknown (Concatenate has no argument)"],
    ["ClassVar", "Unknown (ClassVar has no argument)"],
    ["Callable[int]", "Unknown (Callable takes two arguments)"],
    ["Callable[[int], int, int]", "Unknown (Callable takes two arguments)"],
    ["Self", "Unknown (Self stands outside a class)"],
  ])("what is no type: %s means %s", means);
});
