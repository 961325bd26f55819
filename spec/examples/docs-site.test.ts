import { beforeAll, describe, expect, test } from "vitest";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runScript } from "../support/run-node.js";
import { type BuiltSite, captures, readSite } from "./built-site.js";

function build(files: Record<string, string>, ...names: string[]): BuiltSite & { stderr: string } {
  return inTemporaryFolder((root) => {
    layFiles(root, files);
    const options = [
      "--out",
      `${root}/out`,
      "--platform",
      "linux",
      ...(names.length > 0 ? ["--project", root, "--source-url", "https://x.invalid/{path}#L{line}"] : []),
    ];
    const { status, stderr } = runScript("examples/docs-site/index.ts", ...options, ...names);
    expect(status, stderr).toBe(0);
    return { ...readSite(`${root}/out`), stderr };
  });
}

/** The HTML of an entry, up to its first member. */
const entry = ({ pages }: BuiltSite, file: string, id: string): string =>
  pages
    .get(file)
    ?.split(`<section id="${id}">`)[1]
    .split(/<\/?section/)[0] ?? "";
const textOf = (html: string): string =>
  html
    .replace(/<.*?>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
const blocks = (html: string): string[] => captures(html, /<pre.*?>([^]*?)<\/pre>/g).map(textOf);
const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");

const kiln = {
  "kiln/__init__.py": "from ._core import Big, Cone, Gas, Kiln, Oven, fire\nfrom .glaze import mix",
  "kiln/compat.py": "str = str",
  "kiln/glaze.py": "def mix() -> None: ...",
  "kiln/testing.py": "",
  "kiln/conftest.py": "",
  "kiln/tests/__init__.py": "",
  "kiln/tests/firing.py": "",
  "kiln/test_glaze.py": "",
  "kiln/_core.py": `
from dataclasses import dataclass
from .compat import str
@dataclass(frozen=True)
class Cone:
    number: int
    label: str = ""
class _Vented:
    def vent(self) -> None: ...
class Kiln(_Vented):
    def __init__(self, size: int):
        """:param size: In litres."""
    def cool(self) -> None: ...
    def _purge(self) -> None: ...
class Gas(Kiln): ...
Oven = Kiln
class Big:
${times(30, (index) => `    def step${index}(self) -> None: ...`)}
def fire(oven: Oven, /, label: str, *, cone: Cone | None = None, key=lambda a, b: a) -> Big:
    """Fire a load, before :meth:\`Kiln.cool\` and :func:\`gone\`.

    Args:
        cone: How \`\`hot\`\`.
        label (text): What to write.

    Examples:
        >>> fire(oven)
        done

    Or else::

        fire(other)

    .. code-block:: python

        fire(third)
    """
`,
};

describe("the site of a small package", () => {
  let site: BuiltSite;
  beforeAll(() => void (site = build(kiln, "kiln")), 180_000);

  test("has public modules and members only, a page for a large class, and no fault", () => {
    expect([...site.pages.keys()].sort()).toEqual(
      ["index", "kiln.Big", "kiln.compat", "kiln.glaze", "kiln", "kiln.testing"].map((name) => `${name}.html`),
    );
    expect(site.names.filter(([name]) => name.includes("._"))).toEqual([]);
    expect(site.faults).toEqual([]);
  });

  test("has a module tree and a list of contents", () => {
    const [contents, modules] = captures(site.pages.get("kiln.html") ?? "", /<nav(.*?)<\/nav>/g);
    expect(contents).toContain('<a href="kiln.html#Kiln.cool">cool</a>');
    expect(modules).toMatch(/aria-current="page">kiln<\/a><ul>.*href="kiln.glaze.html">glaze</);
  });

  test("breaks a long signature, and shows examples as code", () => {
    expect(blocks(entry(site, "kiln.html", "fire"))).toEqual([
      "def fire(\n    oven: Oven,\n    /,\n    label: str,\n    *,\n    cone: Cone | None = None,\n    key=lambda a, b: a,\n) -> Big",
      ">>> fire(oven)\ndone",
      "fire(other)",
      "fire(third)",
    ]);
  });

  test("joins the parameters of signature and docstring", () => {
    const rows = (id: string): string[] =>
      captures(entry(site, "kiln.html", id), /<tr>(.*?)<\/tr>/gs).map((row) =>
        textOf(row.replace(/<(div|td)/g, "|$&")),
      );
    expect(rows("fire")).toEqual([
      "oven|Oven|",
      "label|str|text|What to write.",
      "cone = None|Cone | None|How hot.",
      "key = lambda a, b: a|",
    ]);
    expect(rows("Kiln")).toEqual(["size|int|In litres."]);
  });

  test("links a docstring's cross-references, and each entry to its source", () => {
    const fire = entry(site, "kiln.html", "fire");
    expect(fire).toMatch(/<a href="kiln.html#Kiln.cool"><code>Kiln.cool(\(\))?<\/code><\/a> and <code>gone/);
    expect(fire).toContain('<a class="source" href="https://x.invalid/kiln/_core.py#L48">');
  });

  test("shows a class's constructor and traits", () => {
    const cone = entry(site, "kiln.html", "Cone");
    expect(blocks(cone)).toEqual(["class Cone", "Cone(number: int, label: str = '')"]);
    expect(captures(cone, /class="mark trait">(.*?)</g)).toEqual(["dataclass", "frozen"]);
  });

  test("folds inherited members, and shows in full those of a private base", () => {
    const fold = /<details class="inherited">.*/.exec(entry(site, "kiln.html", "Gas"))?.[0] ?? "";
    expect(captures(fold, /href="(.*?)"/g).sort()).toEqual(["kiln.html#Kiln.cool", "kiln.html#Kiln.vent"]);
  });

  test("links an alias to what it stands for, or else nowhere", () => {
    expect(entry(site, "kiln.html", "fire")).toContain('<a href="kiln.html#Kiln">Oven</a>');
    expect(entry(site, "kiln.html", "fire")).toContain("label: str,");
    expect(entry(build(kiln, "kiln", "builtins"), "kiln.html", "fire")).toContain(
      'label: <a href="builtins.str.html">str</a>',
    );
  });

  test("shows a definition once, and finds it under each of its names", () => {
    expect(site.names.filter(([name]) => name.endsWith(".mix"))).toEqual([
      ["kiln.mix", "function", "kiln.html#mix"],
      ["kiln.glaze.mix", "function", "kiln.html#mix"],
    ]);
  });
});

test("a module that is too large for one page is split, under file names that differ by more than case", () => {
  const long = `    "${"Words and more words. ".repeat(300)}"`;
  const { pages, names, faults } = build(
    {
      "codes.pyi": times(4000, (index) => `CODE_${index}: int`),
      "steps.pyi": times(50, (index) => `def step${index}():\n${long}\ndef Step${index}():\n${long}`),
    },
    "codes",
    "steps",
  );
  expect(faults).toEqual([]);
  expect(names).toHaveLength(4102);
  expect([...pages.keys()]).toEqual(expect.arrayContaining(["codes-2.html", "steps.step0.html", "steps.Step0-2.html"]));
});

test("text from a stub stays text on the site", () => {
  const text = "<script>alert(1)</script>";
  const docstring = `${text}\n\n\`${text}\` [a](javascript:b) \`a <javascript:b>\`_\n\n>>> ${text}\n\n.. raw:: html\n\n   ${text}\n\n:param a: ${text}\n:type a: ${text}`;
  const { pages, faults } = build(
    {
      "kiln.pyi": `"${text}"\nfrom warnings import deprecated\n@deprecated("${text}")\ndef fire(a: int = "${text}"):\n  ${JSON.stringify(docstring)}`,
    },
    "kiln",
  );
  const main = pages.get("kiln.html")?.split("<main>")[1] ?? "";
  expect(main).not.toContain("<script");
  expect(textOf(main).split(text)).toHaveLength(11);
  expect(captures(main, /href="(.*?)"/g)).toEqual([
    "https://x.invalid/kiln.pyi#L1",
    "kiln.html#fire",
    "https://x.invalid/kiln.pyi#L4",
  ]);
  expect(faults).toEqual([]);
});

test("the site of the whole standard library shows progress, has its marks, and has no fault", () => {
  const site = build({});
  expect(site.stderr).toMatch(/Describing 51 of \d+/);
  expect(site.links.length).toBeGreaterThan(100_000);
  expect(site.faults).toEqual([]);
  expect([...site.pages.keys()].filter((file) => /(^|\.)_(?!_)/.test(file))).toEqual([]);
  expect(entry(site, "itertools.html", "batched")).toContain("added in 3.12");
  expect(entry(site, "datetime.datetime.html", "datetime.utcnow")).toContain('mark warning">deprecated');
  expect(entry(site, "os.html", "fork")).toContain("not on Windows");
  expect(entry(site, "os.path.html", "join")).toContain("def");
  expect(entry(site, "builtins.html", "len")).toContain("Return the number of items");
});
