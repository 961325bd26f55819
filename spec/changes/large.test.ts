import { describe, expect, test } from "vitest";
import { breaks } from "./releases.js";

const numbers = Array.from({ length: 300 }, (_, index) => index);

describe("hundreds of overloads that differ in a literal", () => {
  const overload = (index: number, more = ""): string =>
    `@overload\ndef client(name: Literal["s${index}"]${more}) -> Literal[${index}]: ...\n`;
  const stub = (overloads: readonly string[]): Record<string, string> => ({
    "__init__.pyi": `from typing import *\n${overloads.join("")}`,
  });
  const before = numbers.map((index) => overload(index));

  test("may be reordered, and gain an optional parameter", () => {
    const after = numbers.map((index) => overload(index, ", tries: int = ...")).reverse();
    expect(breaks(stub(before), stub(after))).toEqual([]);
  });

  test("may not lose one, unless an overload for any string takes its calls", () => {
    const after = before.toSpliced(150, 1);
    expect(breaks(stub(before), stub(after))).toEqual(["parameterTypeNarrowed client name"]);
    expect(breaks(stub(before), stub([...after, "@overload\ndef client(name: str) -> Literal[150]: ...\n"]))).toEqual(
      [],
    );
  });

  test("may not gain a required parameter", () => {
    const after = numbers.map((index) => overload(index, ", tries: int"));
    expect(breaks(stub(before), stub(after))).toContain("parameterAdded client tries");
  });
});
