import { describe, test } from "vitest";
import { within } from "../within.js";

describe("a union is flat, and has no member twice", () => {
  const { means, hasType } = within(`
flag: bool
`);

  test.each([
    ["int | (str | int)", "int | str"],
    ["Union[int, Union[str, Union[int, None]]]", "int | str | None"],
    ["int | Never", "int"],
    ["Never | Never", "Never"],
    ["Literal[1] | int", "int"],
    ["Literal[1] | str", "str | Literal[1]"],
    ["Literal[1] | Literal[1]", "Literal[1]"],
    ["LiteralString | str", "str"],
    ["Literal[True, False]", "bool"],
    ["Literal[True, 1, False]", "bool | Literal[1]"],
    ["Literal[True, 0]", "Literal[True, 0]"],
    ["list[int] | list[str]", "list[int] | list[str]"],
    ["absent | missing | int", "Unknown | int"],
    ["type[Never]", "Never"],
  ])("%s means %s", means);

  test.each([
    ["[] if flag else [1]", "list[int]"],
    ["{} if flag else {'a': 1}", "dict[str, int]"],
    ["[[], [1]]", "list[list[int]]"],
  ])("an empty display gives way: %s is %s", hasType);
});
