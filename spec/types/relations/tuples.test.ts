import { describe, test } from "vitest";
import { within } from "../within.js";

describe("tuples", () => {
  const { assigns } = within(`
Ts = TypeVarTuple('Ts')
Us = TypeVarTuple('Us')
class Point(NamedTuple):
    x: int
    label: str
`);

  test.each([
    ["tuple[bool, str]", "tuple[int, str]", true],
    ["tuple[int, str]", "tuple[int, int]", false],
    ["tuple[int, str]", "tuple[str, str]", false],
    ["tuple[int]", "tuple[int, int]", false],
    ["tuple[int, int]", "tuple[int]", false],
    ["tuple[int, str]", "Sequence[int | str]", true],
    ["tuple[int, str]", "Sequence[int]", false],
    ["Point", "tuple[int, str]", true],
    ["Point", "tuple[str, int]", false],
    ["tuple[int, str]", "Point", false],
  ])("of a known length: %s to %s is %s", assigns);

  test.each([
    ["tuple[()]", "tuple[int, ...]", true],
    ["tuple[int, bool]", "tuple[int, ...]", true],
    ["tuple[int, str]", "tuple[int, ...]", false],
    ["tuple[bool, ...]", "tuple[int, ...]", true],
    ["tuple[int, ...]", "tuple[bool, ...]", false],
    ["tuple[int, ...]", "tuple[int]", false],
    ["tuple[int, ...]", "tuple[object]", false],
    ["tuple[int, ...]", "tuple[int, *tuple[int, ...]]", false],
    ["tuple[int, *tuple[int, ...]]", "tuple[int, ...]", true],
    ["tuple[str, *tuple[int, ...]]", "tuple[int, ...]", false],
    ["tuple[str, bytes]", "tuple[str, *tuple[int, ...], bytes]", true],
    ["tuple[str, int, int, bytes]", "tuple[str, *tuple[int, ...], bytes]", true],
    ["tuple[str, int, str, bytes]", "tuple[str, *tuple[int, ...], bytes]", false],
    ["tuple[int, int, bytes]", "tuple[str, *tuple[int, ...], bytes]", false],
    ["tuple[str, int, int]", "tuple[str, *tuple[int, ...], bytes]", false],
    ["tuple[int]", "tuple[int, *tuple[int, ...], int]", false],
    ["tuple[int, str, bytes]", "tuple[*tuple[int, ...], str, bytes]", true],
    ["tuple[int, bytes, str]", "tuple[*tuple[int, ...], str, bytes]", false],
    ["tuple[*tuple[int, ...], int]", "tuple[int, *tuple[int, ...]]", true],
    ["tuple[*tuple[str, ...], int]", "tuple[int, *tuple[int | str, ...]]", false],
    ["tuple[str, *tuple[bool, ...], bytes]", "tuple[str, *tuple[int, ...], bytes]", true],
  ])("of any length: %s to %s is %s", assigns);

  test.each([
    ["tuple[Any, ...]", "tuple[()]", true],
    ["tuple[Any, ...]", "tuple[int]", true],
    ["tuple[Any, ...]", "tuple[int, str]", true],
    ["tuple[Any, ...]", "tuple[int, *tuple[str, ...], bytes]", true],
    ["tuple[int, str]", "tuple[Any, ...]", true],
    ["tuple[int, *tuple[Any, ...]]", "tuple[int]", true],
    ["tuple[int, *tuple[Any, ...]]", "tuple[int, str, bytes]", true],
    ["tuple[int, *tuple[Any, ...]]", "tuple[str, str]", false],
    ["tuple[int, *tuple[Any, ...]]", "tuple[()]", false],
    ["tuple[*tuple[Any, ...], int]", "tuple[str, str, int]", true],
    ["tuple[*tuple[Any, ...], int]", "tuple[int, int, str]", false],
    ["tuple[missing, ...]", "tuple[int, str]", undefined],
  ])("a run of Any has whatever length is needed: %s to %s is %s", assigns);

  test.each([
    ["tuple[bool, *Ts]", "tuple[int, *Ts]", true],
    ["tuple[str, *Ts]", "tuple[int, *Ts]", false],
    ["tuple[*Us]", "tuple[*Ts]", false],
    ["tuple[int]", "tuple[*Ts]", false],
    ["tuple[*Ts, int]", "tuple[*Ts]", false],
    ["tuple[*Ts]", "tuple[object, ...]", true],
    ["tuple[*Ts]", "tuple[object]", false],
  ])("a TypeVarTuple is only itself: %s to %s is %s", assigns);
});
