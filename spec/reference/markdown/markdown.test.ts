import type { PhrasingContent } from "mdast";
import { describe, expect, test } from "vitest";
import {
  convertDocstring,
  docstringToMarkdown,
  parseMarkdown,
  writeMarkdown,
} from "../../../lib/reference/markdown/index.js";
import { inlineCode, list, paragraph, text } from "../../../lib/reference/markdown/nodes.js";

const link = (name: string): string | undefined => (name === "a.gone" ? undefined : `py:${name}`);

describe("a docstring in Markdown", () => {
  // The heading shows that the docstring is Markdown.
  test.each([
    [
      "keeps its emphasis, lists and fences",
      "_a_\n\n1) b\n\n~~~py title=x\n[a.b][]\n~~~",
      "*a*\n\n1. b\n\n```py\n[a.b][]\n```",
    ],
    [
      "links mkdocstrings' references",
      "[The *kiln*][a.K], [a.b][], [`c`][]",
      "[The *kiln*](py:a.K), [`a.b`](py:a.b), [`c`](py:c)",
    ],
    ["shows a reference with no URL as code", "[a.gone][]", "`a.gone`"],
    ["takes no index for a reference", "x[a][b.c] and [i][j]", "x\\[a]\\[b.c] and \\[i]\\[j]"],
    ["follows a link by reference", "[It][1]\n\n[1]: https://a.b", "[It](https://a.b)"],
    ["keeps a citation that looks like a definition", "[1]: Knuth", "\\[1]: Knuth"],
    ["shows HTML as text", "<div>*a*</div>", "\\<div>*a*\\</div>"],
    ["keeps only the words of other links", "[a](b.md) [c](javascript:d) ![e](data:f)", "a c e"],
    ["does not embolden a dunder name", "__init__ and __very hot__", "\\_\\_init\\_\\_ and **very hot**"],
    ["quotes an admonition of MkDocs", '!!! tip "Care"\n    It is _hot_.', "> **Tip: Care**\n>\n> It is *hot*."],
    ["may indent a fence", "A.\n\n    ```py\n    b\n    ```\n\nC.", "A.\n\n```py\nb\n```\n\nC."],
    ["cannot ask Docusaurus to run a fence", "```mdx-code-block\n{a}\n```", "```mdx\n{a}\n```"],
  ])("%s", (_, docstring, markdown) => {
    expect(docstringToMarkdown(`# T\n\n${docstring}`, { link })).toBe(`# T\n\n${markdown}`);
  });

  test("is not assumed if there is reStructuredText outside its fences", () => {
    expect(docstringToMarkdown("_a_\n\n```\n:b:`c`\n```")).toMatch(/^\*a\*/);
    expect(docstringToMarkdown("_a_ :b:`c`\n\n```\nd\n```")).toMatch(/^\\_a\\_ `c`/);
  });
});

describe("convertDocstring", () => {
  test("converts the summary, the sections and the items, and leaves types as written", () => {
    expect(convertDocstring("Fire *a*\n:class:`K`.\n\nUse ``x``.\n\n:param `T` n: A {b}.", { link })).toEqual({
      style: "sphinx",
      summary: "Fire *a* [`K`](py:K).",
      sections: [
        { kind: "text", title: null, text: "Use `x`.", items: [] },
        { kind: "parameters", title: null, text: "", items: [{ name: "n", type: "`T`", text: "A &#123;b}." }] },
      ],
    });
  });

  test("shares the markup and the targets among the sections", () => {
    const itemOf = (docstring: string): string => convertDocstring(docstring).sections[0].items[0].text;
    expect(itemOf(":param n: A chart_.\n\n.. _chart: https://a.b")).toBe("A [chart](https://a.b).");
    expect(itemOf("[A](https://a.b).\n\nArgs:\n    n: _Hot_.\nB.")).toBe("*Hot*.");
  });

  test("keeps an admonition as a section, and makes text of another directive", () => {
    const { sections } = convertDocstring("A.\n\n.. versionadded:: 2 ``b``\n.. code:: c\n\n   d\n.. index:: e");
    expect(sections.map(({ kind, title, text }) => [kind, title, text])).toEqual([
      ["admonition", "versionadded 2", "`b`"],
      ["text", null, "```c\nd\n```"],
    ]);
  });

  test("finds no summary in a list", () => {
    expect(convertDocstring("- a\n- b")).toMatchObject({ summary: "", sections: [{ text: "- a\n- b" }] });
  });
});

describe("writeMarkdown", () => {
  const written = (...nodes: PhrasingContent[]): string =>
    writeMarkdown({ type: "root", children: [paragraph(nodes)] });

  test("escapes what MDX and Vue would run", () => {
    expect(written(text("import a < {{b}}\nexport c\nimportant &#x7B;"))).toBe(
      "&#x69;mport a \\< &#123;&#123;b}}\n&#x65;xport c\nimportant \\&#x7B;\n",
    );
  });

  test("escapes what GitHub would strike through or link", () => {
    expect(written(text("~a~ www.b.c http://d"))).toBe("\\~a\\~ www\\.b.c http\\://d\n");
  });

  test("joins neighbours that Markdown cannot keep apart", () => {
    expect(written(text("imp"), text("ort "), inlineCode("a"), text(""), inlineCode("<b>"))).toBe(
      "&#x69;mport `a<b>`\n",
    );
  });
});

test("parseMarkdown loses nothing of a text that it parses in batches", () => {
  const items = Array.from({ length: 500 }, () => [paragraph([inlineCode("a")])]);
  const markdown = `${writeMarkdown({ type: "root", children: [list(items, 1)] })}\n\`\`\`\na\n\nb\n\`\`\`\n`;
  const { children } = parseMarkdown(markdown);
  expect(children.flatMap((node) => (node.type === "list" ? node.children : []))).toHaveLength(500);
  expect(children.at(-1)).toMatchObject({ type: "code", value: "a\n\nb" });
});

test.each([docstringToMarkdown, convertDocstring])("an argument of the wrong type is a TypeError", (convert) => {
  expect(() => convert(null as never)).toThrow(TypeError);
  expect(() => convert("a", null as never)).toThrow(TypeError);
  expect(() => convert("a", { style: "rst" as never })).toThrow(TypeError);
  expect(() => convert("a", { link: "b" as never })).toThrow("Expected link as a function, but got a string.");
  expect(() => convert(":class:`A`", { link: () => 1 as never })).toThrow(TypeError);
});
