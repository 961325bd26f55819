import { describe, expect, test } from "vitest";
import { within } from "../within.js";

/** Such as `settable property`, for `x` in a class with this body. */
function kindOf(before: string, body: string): string {
  const { resolver } = within(`${before}\nclass A(Base):\n${body.replace(/^/gm, "  ")}`);
  const { kind, isSettable, isStatic, isClassMethod } = resolver.describe("kiln.A.x") ?? {};
  return [isSettable && "settable", isStatic && "static", isClassMethod && "class", kind].filter(Boolean).join(" ");
}

const base = `
class Base:
  @property
  def fixed(self) -> int: ...
  @property
  def free(self) -> int: ...
  @free.setter
  def free(self, value: int) -> None: ...
def get(self) -> int: ...
def put(self, value: int) -> None: ...
`;
const getter = "@property\ndef x(self) -> int: ...\n";

test.each([
  ["def x(self): ...", "method"],
  ["@final\ndef x(self): ...", "method"],
  ["@overload\ndef x(self): ...\n@overload\ndef x(self, a): ...", "method"],
  ["@staticmethod\ndef x(): ...", "static method"],
  ["@final\n@classmethod\ndef x(cls): ...", "class method"],
  ["def x(): ...\nx = staticmethod(x)", "static method"],
  ["x = classmethod(get)", "class method"],
  ["x = staticmethod(lambda: 1)", "static method"],
  ["x = int('1')", "variable"],
  ["x = y\ny = x", "variable"],

  [getter, "property"],
  [`${getter}@x.deleter\ndef x(self): ...`, "property"],
  [`${getter}@x.setter\ndef x(self, value): ...`, "settable property"],
  ["@enum.property\ndef x(self): ...", "property"],
  ["@functools.cached_property\ndef x(self): ...", "settable property"],
  ["x = property(get)", "property"],
  ["x = property(get, None)", "property"],
  ["x = property(get, put)", "settable property"],
  ["x = property(get, fset=put)", "settable property"],
  ["x = property(lambda self: 1)", "property"],
  ["x = property(absent)", "property"],
  ["x = functools.cached_property(get)", "settable property"],
  ["x = property(get).deleter(get)", "property"],
  ["x = property(get).setter(put).deleter(get)", "settable property"],
  ["x = property(get).deleter(get).setter(put)", "settable property"],
  ["x = property(get, put).deleter(get)", "settable property"],
  ["x = property(get)\n@x.setter\ndef x(self, value): ...", "settable property"],
  ["x = property(get)\n@x.deleter\ndef x(self): ...", "property"],
  ["x = property(get, put)\n@x.deleter\ndef x(self): ...", "settable property"],
  ["x = Base.fixed.setter(put)", "settable property"],
  ["x = absent.setter(put)", "variable"],
  ["x = Base.fixed", "property"],
  ["y = Base.free\nx = y", "settable property"],
])("after %j, x is a %s", (body, expected) => {
  expect(kindOf(base, body)).toBe(expected);
});

describe("a decorator makes a property if reading the member gives a value, and not something to call", () => {
  const descriptor = (...lines: string[]): string =>
    `class wrap:\n  def __init__(self, f):\n    self.other = 1\n    self.f = f\n  ${lines.join("\n    ")}`;
  const get = "def __get__(self, obj, cls)";

  test.each([
    ["class wrap(property): ...", "property"],
    ["class wrap: ...", "method"],
    [descriptor(`${get} -> int: ...`), "property"],
    [descriptor(`${get} -> int: ...\n  def __call__(self): ...`), "method"],
    [descriptor(`${get} -> Callable[[], int]: ...`), "method"],
    [descriptor(`${get} -> Callable[[], int] | None: ...`), "method"],
    [descriptor(`${get} -> functools.partial[int]: ...`), "method"],
    [descriptor(`${get}:`, "return self.f(obj)"), "property"],
    [descriptor(`${get}:`, "return self.other"), "property"],
    [descriptor(`${get}:`, "value = self.f(obj)", "return value"), "property"],
    [descriptor(`${get}:`, "raise AttributeError"), "property"],
    [descriptor(`${get}:`, "if obj is None: return self.f", "return self.f(obj)"), "property"],
    [descriptor(`${get}:`, "if obj is None: return", "return self.f(obj)"), "property"],
    [descriptor(`${get}:`, "return self.f"), "method"],
    [descriptor(`${get}:`, "return self.f.__get__(obj, cls)"), "method"],
    [descriptor(`${get}:`, "if obj is None: return self", "return types.MethodType(self.f, obj)"), "method"],
    [descriptor(`${get}:`, "return partial(self.f, obj)"), "method"],
    [descriptor(`${get}:`, "return lambda: self.f(obj)"), "method"],
    [descriptor(`${get}:`, "def bound(): return self.f(obj)", "return bound"), "method"],
    [descriptor(`${get}:`, "bound = functools.partial(self.f, obj)", "return bound"), "method"],

    ["def wrap(f) -> property: ...", "property"],
    ["def wrap[F](f: F) -> F: ...", "method"],
    ["def wrap(f): return property(f)", "property"],
    ["def wrap(f): return inner(f)\ndef inner(f): return property(f)", "property"],
    ["def wrap(f): return f", "method"],
    ["def wrap(f): return wrap(f)", "method"],
    ["def wrap(f): pass", "method"],
    ["def wrap(f):\n  if f: return property(f)\n  return f", "method"],
  ])("%j makes a %s", (wrap, expected) => {
    expect(kindOf(base + wrap, "@wrap\ndef x(self): ...")).toBe(expected);
  });

  test("so does a function that is called for one", () => {
    expect(kindOf(`${base}def field(name) -> property: ...`, "x = field('a')")).toBe("property");
  });
});

test.each(["property(get, None, None, 'Heat.')", "property(get, doc='Heat.')"])("%s has a docstring", (value) => {
  const { resolver } = within(`${base}class A:\n  x = ${value}`);
  expect(resolver.describe("kiln.A.x")?.docstring).toBe("Heat.");
});

test("a subclass may add a setter to an inherited property", () => {
  expect(kindOf(base.replace("fixed", "x"), "@Base.x.setter\ndef x(self, value): ...")).toBe("settable property");
});
