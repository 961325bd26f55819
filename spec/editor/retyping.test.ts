import fs from "node:fs";
import path from "node:path";
import { Resolver } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, label, memoryWith, resolverWith, warningLog } from "../support/contexts.js";
import { pythonFilesIn } from "../support/folders.js";
import { Random } from "../support/random.js";
import { projectRoot } from "../support/run-node.js";
import { marked } from "./marked.js";
import { retype } from "./retyping.js";

function offered(text: string): string[] {
  const { resolver, place } = marked(text);
  return resolver.completeAt(place).map(({ name }) => name);
}

function typeAt(text: string): string | undefined {
  const { resolver, place } = marked(text);
  return resolver.typeAt(place)?.text;
}

test("while a line is retyped, completion after a dot is that of the sound file at 99% of the places", () => {
  const fileSystem = memoryWith({ "src/typed.py": "" });
  const resolver = new Resolver(contextWith({}, { fileSystem, sourceRoots: ["src"] }));
  const write = (text: string): void => {
    fileSystem.writeFile("/src/typed.py", text);
    resolver.context.invalidate("/src/typed.py");
  };
  const random = new Random(701);
  const keystrokes = ["scripts", "spec/conformance", "spec/bench"]
    .flatMap((folder) => pythonFilesIn(path.join(projectRoot, folder)))
    .flatMap((file) => [
      ...retype({ path: "/src/typed.py", resolver, write }, fs.readFileSync(file, "utf8"), 4, random),
    ]);
  const wrong = keystrokes.filter(({ isSame }) => !isSame).map(({ title }) => title);
  expect(wrong.length / keystrokes.length, wrong.join("\n")).toBeLessThanOrEqual(0.01);
  expect(keystrokes.filter(({ isInBrackets }) => isInBrackets).length).toBeGreaterThan(50);
});

describe("a new item with no comma yet", () => {
  const start = "import kiln\npot = kiln.Pot('')\n";
  const operands = [
    "pot.«at»",
    "pot.w«at»",
    "len(pot.«at»)",
    "len(pot.«at»",
    "a[pot.«at»]",
    "a[pot.«at»",
    "{1: [pot.«at»]}",
    "{1: [pot.«at»",
    "{pot.«at»",
    "1 if pot.«at»",
    "lambda a, b: pot.«at»",
    "(a for a in pot.«at»",
    'f"{pot.«at»"',
    'f"{pot.«at»',
  ];
  const many = (item: string): string => `${item},\n    `.repeat(14) + `${item},`;

  test.each([
    ["a call", "print(\n    §\n    a,\n)"],
    ["a call, above a keyword", "print(\n    a,\n    §\n    end='',\n    sep=a.b,\n)"],
    ["a call, as a keyword", "print(\n    sep=§\n    end=(1),\n)"],
    ["a call, above a generator", "any(\n    §\n    a[0] for a in b\n)"],
    ["a call that is aligned", "print(a,\n      §\n      b=1)"],
    ["a list", `x = [\n    §\n    ${many("'a'")}\n]`],
    ["a list, at its end", "x = [\n    a,\n    §\n]"],
    ["a list of tuples", `x = [\n    (1, 2),\n    §\n    ${many("(a, 'b')")}\n]`],
    ["a comprehension", "x = [\n    §\n    for a in b\n    if a\n]"],
    ["a dict, as a value", `x = {\n    'new': §\n    ${many("'a': {'b': 1}")}\n}`],
    ["a dict, as a key", `x = {\n    ${many("a: lambda a, b: 1")}\n    §\n    ${many("a.b: 1")}\n}`],
    ["a dict, as its first key", `x = {\n    §\n    ${many("'a': 1")}\n}`],
    ["a dict that is aligned", `x = {'a': 1,\n     'new': §\n     ${many("'a': 1").replaceAll("\n", "\n ")}}`],
    ["a dict in a call", `f(a and\n  b, {\n    'new': §\n    ${many("'a': 1")}\n})`],
    ["the parameters of a def", "def f(\n    a=§\n    b: int = 1,\n) -> None:\n    pass"],
    ["a condition", "if (\n    §\n    and a\n):\n    pass"],
    ["a with", "with (\n    §\n    open(a) as b,\n):\n    pass"],
  ])("completes in %s", (_, around) => {
    const texts = operands.map((operand) => `${start}${around.replace("§", operand)}\nafter = 1\n`);
    expect(texts.filter((text) => !offered(text).includes("weight"))).toEqual([]);
  });

  test.each([
    "print(\n    len(pot.)\n    pot.«at»weight,\n)",
    "x = {\n    'new': len(pot.\n    'a': pot.«at»weight,\n}",
    "print(\n    pot.\n    end=pot.«at»weight,\n)",
    "x = [\n    len(each.«at»weight)\n    each for each in [pot]\n]",
    "any(\n    len(pot.)\n    each.«at»weight for each in [pot]\n)",
  ])("and the items below it have their types, in %j", (text) => {
    expect(typeAt(start + text)).toBe("float");
  });

  test("an open call ends with its line if the next line is indented no further", () => {
    const parameter = (indent: string): string | null | undefined => {
      const { resolver, place } = marked(`${start}kiln.fire(\n    pot.glaze('ash',\n${indent}«at»2,\n)`);
      return resolver.callAt(place)?.parameter;
    };
    expect(parameter("    ")).toBe("hours");
    expect(parameter("        ")).toBe("coats");
  });
});

describe("an f-string whose field is open", () => {
  const inFunction = (line: string): string =>
    `def f(name: str, d: dict[str, str], n: int):\n    ${line}\n    return n`;

  test.each([
    'print(f"{name.upp«at»")',
    "print(f'{name.«at»')",
    'print(f"{name.«at»", "b", f"{n}")',
    'print(f"{n:>3} {{a}} {name.«at» isn\'t # {n!r}")',
    'print(f"{len(name.«at»")',
    'print(f"{len(name.«at»} letters")',
    'print(f"{n:{name.«at»}")',
    "print(f\"{d['a'].«at»\")",
    'print(f"{d["a"].«at»")',
    'print(f"{", ".«at»")',
    'print(f"{n if n else name.«at»: {n}")',
    'print(rf"\\d{name.«at»\\n")',
    'print(t"{name.«at»")',
    'print(f"""a\n{name.«at»\n(it\'s {n}""")',
    'if f"{name.«at»": pass',
    'print(f"{n} and {name.«at»',
  ])("completes in %j", (line) => {
    expect(offered(inFunction(line))).toContain("upper");
  });

  test("an f before the closing quote is the start of a name", () => {
    expect(offered(inFunction('print(f"{name.f«at»", "b")'))).toEqual(["find", "format", "format_map"]);
  });

  test("a keyword after a dot is the start of a name, as it is outside a string", () => {
    expect(offered(inFunction('print(f"{name.in«at»")'))).toEqual(["index"]);
    expect(offered(inFunction('print(f"{name.for«at»}")'))).toEqual(["format", "format_map"]);
  });

  test("the rest of its line keeps its meaning", () => {
    expect(typeAt(inFunction('print(f"{name.", «at»n)'))).toBe("int");
    expect(typeAt(inFunction('print(f"{name. and {«at»n}")'))).toBe("int");
    expect(offered(inFunction('print(f"{name. and na«at»")'))).toEqual([]);
  });
});

describe("the marks of a merge conflict", () => {
  const conflict = (ours: string, theirs: string): string =>
    `<<<<<<< HEAD\n${ours}\n||||||| it's (base\n=======\n${theirs}\n>>>>>>> other\n`;

  test.each([
    ["a function", `def f(a: int):\n${conflict("    b = 1", "    b = 2")}    «at»a`],
    ["a class", `class A:\n${conflict("    a = 1", "    b = 2")}    def f(self):\n        self.«at»a`],
    ["brackets", `a = 1\nx = {\n${conflict("    1: 2,", "    3: 4,").repeat(3)}    5: «at»a,\n}`],
  ])("do not end %s", (_, text) => {
    expect(typeAt(text)).toBe("int");
  });

  test("are warned of, unless they stand in a string", () => {
    const { warnings, onWarning } = warningLog();
    const text = `"""\nExample\n=======\n"""\n${conflict("a = 1", "b = 2")}`;
    const resolver = resolverWith({ "lib.py": text }, { tolerant: true, onWarning });
    expect(label(resolver.getName("lib", "b"))).toBe("lib:b");
    expect(resolver.describe("lib")?.docstring).toBe("Example\n=======");
    expect(warnings.map(({ line }) => line)).toEqual([5, 7, 8, 10]);
  });
});
