import { getDocstring, LimitError, parseStub, StubSyntaxError, unparse, walk } from "stubshed";
import { describe, expect, test } from "vitest";
import { runNode } from "../support/run-node.js";
import { withoutPositions } from "../support/trees.js";

const valueOf = (text: string): unknown =>
  withoutPositions(parseStub(`x = ${text}`).body.map((node) => "value" in node && node.value)[0]);

function errorOf(text: string): StubSyntaxError {
  try {
    parseStub(text, { path: "/kiln.pyi" });
  } catch (error) {
    if (error instanceof StubSyntaxError) return error;
    throw error;
  }
  throw new Error("it was accepted");
}

test("the tree has CPython's shape, with columns in UTF-16 code units", () => {
  const at = (colOffset: number, endColOffset: number): object => ({
    lineno: 1,
    colOffset,
    endLineno: 1,
    endColOffset,
  });
  expect(parseStub('x: "😀" | y')).toEqual({
    kind: "Module",
    body: [
      {
        kind: "AnnAssign",
        target: { kind: "Name", id: "x", ctx: "Store", ...at(0, 1) },
        annotation: {
          kind: "BinOp",
          left: { kind: "Constant", literal: "str", value: "😀", ...at(3, 7) },
          op: "BitOr",
          right: { kind: "Name", id: "y", ctx: "Load", ...at(10, 11) },
          ...at(3, 11),
        },
        value: null,
        simple: 1,
        ...at(0, 11),
      },
    ],
  });
});

test.each([
  ["0x_fF", "int", 255],
  ["9007199254740991", "int", 9007199254740991],
  ["9007199254740992", "int", "9007199254740992"],
  ["1.", "float", 1],
  ["1e999", "float", "inf"],
  ["2.5J", "complex", 2.5],
  [String.raw`b"\xff\777\u0041"`, "bytes", "\xff\xff\\u0041"],
  [String.raw`"\N{em dash}\N{LF}\q" r"\n"`, "str", "—\n\\q\\n"],
  [String.raw`"\N{HANGUL SYLLABLE GAG}"`, "str", "각"],
  ["True", "bool", true],
  ["...", "Ellipsis", null],
])("%s is a Constant", (text, literal, value) => {
  expect(valueOf(text)).toEqual({ kind: "Constant", literal, value });
});

test.each([
  ["def f(a:int=1,/,*b:*Ts,c)->None:...", "def f(a: int=1, /, *b: *Ts, c) -> None:\n    ..."],
  [`class A[T=int](B):'''It's "it"'''`, `class A[T = int](B):\n    '''It's "it"'''`],
  ["x = (a,b)[1,], (1).real, -(-1)**-2, (yield)", "x = ((a, b)[1,], 1 .real, -(-1) ** (-2), (yield))"],
  ["a and b and not c or d", "a and b and (not c) or d"],
  ["x = 1e16, 1e-5, 1_0.0, 1e400j", "x = (1e+16, 1e-05, 10.0, 1e309j)"],
  [`x = f"{a=}{b!s:>{w}}{{'"`, `x = f"a={a!r}{b!s:>{w}}{{'"`],
  [`x = f"{a:{b}{{c}"`, `x = f'{a:{b}{{c}'`],
  [String.raw`x = "\ud83d\ude00", "😀", "\u1b4e"`, String.raw`x = ('\ud83d\ude00', '😀', '\u1b4e')`],
  ["with (a as b, c): pass", "with a as b, c:\n    pass"],
  ["with (lambda a={1: 2}, *b: c, d): pass", "with lambda a={1: 2}, *b: c, d:\n    pass"],
  ["with (lambda: a, *b): pass", "with (lambda: a, *b):\n    pass"],
  ["with (a, b) as c: pass", "with (a, b) as c:\n    pass"],
  ["if a: pass\nelse:\n  if b: pass", "if a:\n    pass\nelif b:\n    pass"],
  ["x = []  # type: list[int]", "x = [] # type: list[int]"],
  ["x = []  # type: ignore[misc]", "x = []"],
])("unparse gives CPython's text for %s", (source, text) => {
  expect(unparse(parseStub(source))).toBe(text);
});

describe("syntax newer than 3.13", () => {
  test("a comprehension's element may be starred", () => {
    expect(valueOf("[*a for a in b]")).toMatchObject({
      kind: "ListComp",
      elt: { kind: "Starred", value: { id: "a" } },
    });
  });

  test("an unpacking dict comprehension is marked, and its stand-in value is not walked", () => {
    expect(valueOf("{**a for b in c}")).toMatchObject({ key: { id: "a" }, value: { literal: "None" }, isUnpacked: 1 });
    expect(valueOf("{a: None for b in c}")).not.toHaveProperty("isUnpacked");
    const kinds = [...walk(parseStub("{**a for b in c}"))].map(({ kind }) => kind);
    expect(kinds).toEqual(["Module", "Expr", "DictComp", "Name", "comprehension", "Name", "Name"]);
  });

  test.each([
    ["[**a for a in b]", 2, "dict unpacking in a list comprehension"],
    ["(**a for a in b)", 2, "dict unpacking in a generator expression"],
    ["f(**a for a in b)", 3, "dict unpacking in a generator expression"],
    ["{*k[1:]: v for k in b}", 2, "starred expression in a dictionary key"],
    ["{**k: v for k in b}", 2, "dict unpacking in a dictionary key"],
    ["{k: *v for k in b}", 5, "starred expression in a dictionary value"],
    ["{k: **v for k in b}", 5, "dict unpacking in a dictionary value"],
    ["[*a if a else b for a in c]", 3, "needs parentheses to be unpacked"],
    ["{*a or b for a in c}", 3, "needs parentheses to be unpacked"],
    ["[a if a else *b for a in c]", 14, "only part of a conditional expression"],
    ["f(1, *a for a in b)", 9, "needs its own parentheses"],
    ["class A(*a for a in b): ...", 12, "needs its own parentheses"],
    ["[*a, b for a in c]", 8, "unexpected 'for'"],
    ["[**a]", 2, "unexpected '**'"],
  ])("%s is refused", (source, column, cause) => {
    expect(errorOf(source)).toMatchObject({ column, reason: expect.stringContaining(cause) as string });
  });

  test("t-strings", () => {
    expect(valueOf('t"a{ b !r}"')).toMatchObject({
      kind: "TemplateStr",
      values: [
        { value: "a" },
        { kind: "Interpolation", value: { id: "b" }, str: " b", conversion: 114, formatSpec: null },
      ],
    });
  });

  test.each([
    ["try: pass\nexcept A, B: pass", "try:\n    pass\nexcept (A, B):\n    pass"],
    [
      "lazy import a; lazy from b import c; from lazy import lazy",
      "lazy import a\nlazy from b import c\nfrom lazy import lazy",
    ],
    ["[*a for a in b], {*a async for a in b}", "([*a for a in b], {*a async for a in b})"],
    ["f(*a or b for a in c)", "f((*(a or b) for a in c))"],
    ["with (*a for a in b): pass", "with (*a for a in b):\n    pass"],
    ["{**a if b else c for a in d if a}", "{**a if b else c for a in d if a}"],
    ['x = t"{a}" rt"\\n"', "x = t'{a}\\\\n'"],
  ])("%s", (source, text) => {
    expect(unparse(parseStub(source))).toBe(text);
  });
});

test("an error names the file, the place and the cause, and shows a caret", () => {
  const error = errorOf("x = 1\ndef f(a=1, b): ...\n");
  expect(error).toMatchObject({ name: "StubSyntaxError", code: "syntax", path: "/kiln.pyi", line: 2, column: 12 });
  expect(error.message).toBe(
    "/kiln.pyi:2:12: a parameter without a default follows one with a default\n    def f(a=1, b): ...\n               ^",
  );
});

test.each([
  ["f(a=1, b)", 1, "positional argument follows a keyword"],
  ["1 = x", 1, "cannot assign to a literal"],
  ["x = 0777", 1, "leading zeros"],
  ["x = 1__0", 1, "between digits"],
  ["x = 'a\ny = 1", 1, "unterminated string"],
  ["x = 1\n  y = 2", 2, "unexpected indent"],
  ["class A:\nx = 1", 2, "expected an indented block"],
  ["if a:\n    b\n  c", 3, "unindent does not match"],
  ["if a:\n\tb\n        c", 3, "tabs and spaces"],
  ["class A\n    x: int", 1, "expected ':'"],
  ["x = (1,\ny = 2", 1, "'(' was never closed"],
  ["x = [1)", 1, "does not match"],
  ["print 'a'", 1, "Python 2"],
  ["try:\n  pass\nx = 1", 3, "'except' or 'finally'"],
  ["@a\nx = 1", 2, "after a decorator"],
  ["x = a + not b", 1, "needs parentheses"],
  ["x = f'{a!x}'", 1, "'s', 'r' or 'a'"],
  ["x = b'a' 'b'", 1, "cannot mix bytes"],
  ["x = t'a' 'b'", 1, "cannot mix t-string"],
  ["x = '\\N{NO SUCH NAME}'", 1, "name of a Unicode character"],
  ["x\u00a0= 1", 1, "U+00A0"],
  ["x = 1\0", 1, "null byte"],
  ["try: pass\nexcept A, B as e: pass", 2, "unexpected 'as'"],
  ["try:\n  x = = 1\ny = 2", 2, "unexpected '='"],
  [`x = {${"1: lambda a, b: c if d else e, ".repeat(500)}2 2}`, 1, "unexpected '2'"],
  ["1 = x\ny = = 2\nz = $\n'", 1, "cannot assign"],
])("bad source %# is refused on its line, with its cause", (source, line, cause) => {
  expect(errorOf(source)).toMatchObject({ line, reason: expect.stringContaining(cause) as string });
});

test("walk is breadth first, and getDocstring cleans", () => {
  const tree = parseStub('def f(a):\n    """\n    One.\n\n    \tTwo.\n    """');
  expect([...walk(tree)].map(({ kind }) => kind)).toEqual([
    "Module",
    "FunctionDef",
    "arguments",
    "Expr",
    "arg",
    "Constant",
  ]);
  expect(getDocstring(tree.body[0])).toBe("One.\n\n    Two.");
  expect(getDocstring(tree)).toBeUndefined();
});

test("a tab stop counts code points, from the last carriage return", () => {
  const docstring = getDocstring(parseStub('"a\\t😀\\tb\\rcd\\t12345678\\te"'));
  expect(docstring).toBe("a       😀       b\rcd      12345678        e");
});

describe("limits", () => {
  const many = (count: number, item: (index: number) => string, separator: string): string =>
    Array.from({ length: count }, (_, index) => item(index)).join(separator);
  const indented = (levels: number): string =>
    many(levels + 1, (level) => " ".repeat(level) + (level < levels ? "if a:" : "pass"), "\n");

  test.each([
    ["a union of 2,000 members", `x: ${many(2000, (index) => `T${index}`, " | ")}`],
    ["a union of 50,000 members", `x: ${many(50_000, (index) => `T${index}[int]`, " | ")}`],
    ["a Literal of 20,000", `x: Literal[${many(20_000, (index) => `'v${index}'`, ", ")}]`],
    ["a chain of 20,000 calls", `x = a${".b()".repeat(20_000)}`],
    ["5,000 elifs", `if a:\n    pass${"\nelif b:\n    pass".repeat(5000)}`],
    ["200 levels of brackets", `x = ${"f(a + ".repeat(200)}1${")".repeat(200)}`],
  ])("%s parses and unparses", (_, source) => {
    const tree = parseStub(source);
    expect(unparse(tree) === source).toBe(true);
    expect([...walk(tree)].length).toBeGreaterThan(200);
  });

  test("a name of millions of letters overflows no regular expression", () => {
    expect(parseStub("𠀀".repeat(9e6)).body).toHaveLength(1);
  });

  test("100 levels of indentation parse, with 200 of brackets inside", () => {
    const source = indented(100).replace("pass", `x = ${"f(a, k=not b + ".repeat(200)}1${")".repeat(200)}`);
    expect(parseStub(source).body).toHaveLength(1);
  });

  test.each([
    ["brackets", `x = ${"[".repeat(201)}${"]".repeat(201)}`],
    ["signs", `x = ${"-".repeat(100_000)}1`],
    ["powers", `x = ${"2 ** ".repeat(100_000)}1`],
    ["lambdas", `x = ${"lambda: ".repeat(100_000)}1`],
    ["lambdas as defaults", `x = ${"lambda a=".repeat(5000)}1${": 1".repeat(5000)}`],
    ["conditional expressions", `x = ${"a if b else ".repeat(100_000)}1`],
    ["calls with lambdas", `x = ${"f.g(a, k=lambda a, b=x + y + ".repeat(199)}1${": 1)".repeat(199)}`],
    ["f-strings", `x = ${'f"{'.repeat(100_000)}1${'}"'.repeat(100_000)}`],
    ["indentation", indented(101)],
    ["digits", `x = 0x${"f".repeat(1_000_000)}`],
    ["combining marks", `x${"\u0301\u0316".repeat(101)} = 1`],
    ["fields", `x = f"${"{a}".repeat(700_000)}"`],
  ])("too many %s give a LimitError", (_, source) => {
    expect(() => parseStub(source)).toThrow(LimitError);
  });

  test("the limits hold in a small heap", () => {
    const program = `
      const { parseStub } = require("stubshed");
      const sources = ["x = 1\\n".repeat(12e6), "(".repeat(3e7), "-".repeat(3e7) + "1", "lambda:".repeat(5e6) + "1"];
      for (const source of sources) try { parseStub(source); } catch (error) { console.log(error.name); }`;
    expect(runNode(["--max-old-space-size=512", "-e", program]).stdout).toBe("LimitError\n".repeat(4));
  });
});
