import fs from "node:fs";
import { ConfigError } from "stubshed";
import { buildReference, type Page, type Reference, renderMarkdown, type RenderOptions } from "stubshed/reference";
import { describe, expect, test } from "vitest";
import { type Files, resolverWith, stdlib } from "../support/contexts.js";
import { faultsOfPages } from "../support/pages.js";

function pagesOf(files: Files, options?: RenderOptions): Page[] {
  const pages = renderMarkdown(buildReference(resolverWith(files), "kiln"), options);
  if (!options?.url) expect(faultsOfPages(pages)).toEqual([]);
  return pages;
}

const pageOf = (source: string, options?: RenderOptions): string => pagesOf({ "kiln.py": source }, options)[0].markdown;
const largeClass = (name: string): string =>
  `class ${name}:\n${Array.from({ length: 16 }, (_, index) => ` def step${index}(self): ...\n`).join("")}`;

describe("the stored format", () => {
  // This sample was written by the first release of the format. Never write it again: users have files like it.
  const stored = JSON.parse(fs.readFileSync(new URL("format-1.json", import.meta.url), "utf8")) as Reference;

  test("a reference of version 1 is rendered", async () => {
    const pages = renderMarkdown(stored, {
      inventories: [new Map([["io.BytesIO", "https://x.invalid/io"]])],
      sourceUrl: ({ path, line }) => `https://x.invalid/${path}#L${line}`,
    });
    expect(faultsOfPages(pages)).toEqual([]);
    await expect(pages.map(({ markdown }) => markdown).join("\n")).toMatchFileSnapshot("format-1.md");
  });

  test("another version is a ConfigError that says what to do", () => {
    const render = (): unknown => renderMarkdown({ ...stored, formatVersion: 2 as never });
    expect(render).toThrow(ConfigError);
    expect(render).toThrow(/formatVersion 2.*reads only 1.*again/);
    expect(() => renderMarkdown("{}" as never)).toThrow(/Expected a reference/);
  });
});

test("a package is a folder, a large class has its own page, and no site mistakes one file for another", () => {
  const pages = pagesOf({
    "kiln/__init__.py": `${largeClass("Kiln")}${largeClass("Glaze")}class Small: ...`,
    "kiln/glaze.py": largeClass("Mixer"),
    "kiln/index.py": "",
    "kiln/aux/__init__.py": "",
  });
  expect(pages.map(({ path }) => path)).toEqual([
    "kiln/index.md",
    "kiln/Kiln-2.md",
    "kiln/Glaze.md",
    "kiln/aux-2/index.md",
    "kiln/glaze-2.md",
    "kiln/glaze-Mixer.md",
    "kiln/index-2.md",
  ]);
});

test("on a crowded page, each function with a long docstring moves out", () => {
  const functions = Array.from(
    { length: 40 },
    (_, index) => `def f${index}():\n "Fires. ${"Slowly now. ".repeat(400)}"`,
  );
  const [index, ...others] = pagesOf({ "kiln/__init__.py": `${functions.join("\n")}\ndef short(): ...` });
  expect(others).toHaveLength(40);
  expect(index.markdown).toContain("- [`f0`](./f0.md) – Fires.\n");
  expect(index.markdown).toContain("### short");
});

test("the option url replaces the relative links", () => {
  const [{ markdown }] = pagesOf({ "kiln/__init__.py": "", "kiln/glaze.py": "" }, { url: (path) => `/api/${path}` });
  expect(markdown).toContain("(/api/kiln/glaze.md)");
});

test("a long signature has a parameter on each line", () => {
  const source =
    "async def fire[T](load: T, /, label: str = 'a long label', *, cone: int = 6, key=lambda a, b: a) -> T: ...";
  expect(pageOf(source)).toContain(
    "async def fire[T](\n    load: T,\n    /,\n    label: str = 'a long label',\n    *,\n    cone: int = 6,\n    key=lambda a, b: a,\n) -> T\n",
  );
});

test("an attribute shows its inferred type and its text, and not the parameter that it is set from", () => {
  const page = pageOf(
    'class Kiln:\n """Hot.\n\n Attributes:\n  cone: How hot.\n """\n def __init__(self, cone: int):\n  self.cone = cone',
  );
  expect(page).toContain("**cone**: `int` – How hot.\n");
  expect(page.split("How hot.")).toHaveLength(2);
});

test("all the code around a link is code", () => {
  const page = pageOf(
    'from typing import TypeVar\nclass C:\n def __enter__(self) -> C: ...\nF = TypeVar("F", bound="int | C")\nALL: list[C]',
  );
  expect(page).toContain("`TypeVar('F', bound='int |` [`C`](#kiln.C)`')`");
  expect(page).toContain("`(self) ->` [`C`](#kiln.C)");
  expect(page).toContain("`list[`[`C`](#kiln.C)`]`");
});

test("the links to the types of a signature say what they are", () => {
  expect(pageOf("class C: ...\ndef fire(a: C): ...")).toContain("**Types in the signature** – [`C`](#kiln.C)");
});

test("an exception does not show what every exception has", () => {
  expect(pageOf("class Crack(Exception): ...")).not.toMatch(/Common base|with_traceback|\*args/);
});

test("a deprecated overload and an overload's own docstring are shown", () => {
  const page = pageOf(
    'from typing import overload\nfrom warnings import deprecated\n@overload\ndef fire(a: int):\n "By cone."\n@overload\n@deprecated("Use a cone.")\ndef fire(a: str):\n "By name."',
  );
  for (const text of ["By cone.", "By name.", "> Use a cone."]) expect(page).toContain(text);
});

test("builtins and exceptions link to an inventory, unless its URL has another scheme", () => {
  const source = 'def fire(a: str) -> int:\n """Fire.\n\n :raises OSError: If it is full."""';
  const urls = { str: "https://x.invalid/str", OSError: "https://x.invalid/os", int: "javascript:alert(1)" };
  const page = pageOf(source, { inventories: [new Map(Object.entries(urls))] });
  expect(page.match(/(?<=\]\()[^)]*/g)).toEqual([urls.OSError, urls.str]);
});

test("nothing in a docstring or a default is run by Vue or by a site's preprocessor", () => {
  const docstring =
    "{{ a }} and `{{ b }}`\n\n```js-vue\n{{ c }} <!-- @include: x -->\n```\n\n````\n```mdx-code-block\n```\n````";
  const page = pageOf(`def fire():\n ${JSON.stringify(docstring)}\nMARK = "{{ d }}"`);
  expect(page).toContain("&#123;&#123; a }} and <span v-pre>`{{ b }}`</span>");
  expect(page).toContain("<span v-pre>`'{{ d }}'`</span>");
  expect(page).not.toMatch(/-vue|<!--\s*@include|```mdx-code-block/);
});

test("the pages of some standard modules have no fault", () => {
  expect(faultsOfPages(renderMarkdown(buildReference(stdlib(), ["json", "argparse", "string", "functools"])))).toEqual(
    [],
  );
});
