// The values of a small model of Python, and whether one belongs to a type.
import type { Type } from "stubshed";

/** The classes and functions that generated code may use. */
export const prelude = `import enum
from typing import Literal, TypeIs
class A: ...
class B(A): ...
class C: ...
class Hue(enum.Enum):
    RED = 1
    BLUE = 2
class Box:
    item: int | str | None
class Quiet:
    def __enter__(self) -> None: ...
    def __exit__(self, *args: object) -> bool: ...
def is_text(value: object) -> TypeIs[str]: ...
def flip() -> bool: ...
def risk() -> None: ...`;

export interface Value {
  /** The expression that makes it. */
  readonly text: string;
  /** Its class and that class's ancestors. */
  readonly classes: readonly string[];
  readonly isTrue: boolean;
  /** Values with the same key are equal, as `1` and `True` are. */
  readonly key: string;
  readonly items?: readonly Value[];
}

const value = (text: string, classes: string, isTrue = true, key = text): Value => ({
  text,
  classes: [...classes.split(" "), "object"],
  isTrue,
  key,
});

const tuple = (...items: Value[]): Value => ({
  ...value(`(${items.map(({ text }) => `${text},`).join(" ")})`, "tuple", items.length > 0),
  items,
});

export const none = value("None", "NoneType", false);
export const numbers = [value("0", "int", false), value("1", "int"), value("2", "int")];
export const booleans = [value("False", "bool int", false, "0"), value("True", "bool int", true, "1")];
export const texts = [value("''", "str", false), value("'a'", "str"), value("'b'", "str")];
export const hues = [value("Hue.RED", "Hue"), value("Hue.BLUE", "Hue")];
const objects = [value("A()", "A"), value("B()", "B A"), value("C()", "C")];
const tuples = [tuple(numbers[1]), tuple(texts[1], numbers[0])];

export const allValues = [none, ...numbers, ...booleans, ...texts, ...hues, ...objects, ...tuples];

/** Annotations, each with values that it allows. */
export const annotations: Readonly<Record<string, readonly Value[]>> = {
  None: [none],
  int: numbers,
  bool: booleans,
  str: texts,
  Hue: hues,
  A: objects.slice(0, 2),
  B: [objects[1]],
  C: [objects[2]],
  "Literal['a', 'b']": texts.slice(1),
  "Literal[0, 2]": [numbers[0], numbers[2]],
  "tuple[int]": [tuples[0]],
  "tuple[str, int]": [tuples[1]],
  object: [none, numbers[1], texts[0], texts[1], hues[0], ...objects],
};

/** An unknown type is refused too: the generated code gives no cause for one. */
export function fits(given: Value, type: Type): boolean {
  if (type.kind === "union") return type.members.some((member) => fits(given, member));
  if (type.kind !== "instance") return false;
  if (!given.classes.includes(type.class.slice(type.class.lastIndexOf(".") + 1))) return false;
  if (type.literal !== undefined) return type.literal.replaceAll('"', "'").endsWith(given.text);
  const { items } = given;
  if (!items || type.args.length === 0) return true;
  if (type.isUnbounded) return type.args[0].kind !== "instance" || items.every((item) => fits(item, type.args[0]));
  return items.length === type.args.length && items.every((item, index) => fits(item, type.args[index]));
}
