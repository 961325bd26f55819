import { createProcessor } from "@mdx-js/mdx";
import fc from "fast-check";
import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTable } from "micromark-extension-gfm-table";
import { expect, test } from "vitest";
import { convertDocstring, docstringToMarkdown, writeMarkdown } from "../../../lib/reference/markdown/index.js";
import { paragraph, text } from "../../../lib/reference/markdown/nodes.js";
import { isPlainProse } from "../../../lib/reference/markdown/plain-prose.js";

const mdx = createProcessor();
const withTables = { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] };
const descendants = (node: Nodes): Nodes[] => [node, ...("children" in node ? node.children.flatMap(descendants) : [])];

/** The nodes of a text that are HTML, that MDX would run, or that link to anything but the web. */
function faultsOf(markdown: string): Nodes[] {
  return [fromMarkdown(markdown, withTables), mdx.parse(markdown)]
    .flatMap(descendants)
    .filter((node) => /^(?:html|mdx)/.test(node.type) || ("url" in node && !/^(?:https?|mailto):/i.test(node.url)));
}

const textsOf = (pieces: string[]): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 16, size: "max" }).map((parts) => parts.join(""));

const docstrings = textsOf([
  ...["<b>", "<", "<!--", "{a}", "{", "import a", "export a", "&lt;", "&#10;", "`<i>`", "`{b}`", "\ufeff", "\r", "\t"],
  ...["[a](javascript:b)", "[a](/b)", "![a](data:b)", "`a <javascript:b>`_", "<ftp://a>", "[a]: b", "http://a.b"],
  ...["`", "``", "```", "*", "**", "_", "\\", "[", "]", "](", ")", "|", "-|-", "::", "a", " ", "\n", "\n\n", "\n    "],
  ...["- ", "1. ", "> ", "# ", ">>> ", ".. note:: ", ".. raw:: ", ".. image:: ", ":class:`", ":param a: ", "== ==\n"],
]);

test("text stays text, in CommonMark and in MDX", () => {
  const property = fc.property(fc.constantFrom("", "[a](http://a.b)\n\n"), docstrings, (markdownSign, rest) => {
    const { summary, sections } = convertDocstring(markdownSign + rest);
    const parts = sections.flatMap((section) => [section, ...section.items]).map((part) => part.text);
    const results = new Set([docstringToMarkdown(markdownSign + rest), summary, ...parts]);
    expect([...results].flatMap(faultsOf)).toEqual([]);
  });
  fc.assert(property, { seed: 257, numRuns: 250 });
});

test("prose that skips the writer is what the writer would give", () => {
  const prose = textsOf(["a", "B", "import", "www", "1", " ", "\n", ...",.:()!/=+-_'"]).filter(isPlainProse);
  const property = fc.property(prose, (plain) => {
    const children = plain.split("\n\n").map((each) => paragraph([text(each)]));
    expect(writeMarkdown({ type: "root", children }).trimEnd()).toBe(plain);
  });
  fc.assert(property, { seed: 257, numRuns: 400 });
});

test.each(["> ", "- ", ".. note:: ", "*a ", "*", "[", "[a](", "`", "|a"])(
  "%j, thousands of times over, neither overflows the stack nor loses the word after it",
  (piece) => {
    for (const markdownSign of ["", "# T\n\n"])
      expect(docstringToMarkdown(`${markdownSign}A.\n\n${piece.repeat(5000)} kiln`)).toContain("kiln");
  },
);

test("a long definition with many references does not make the result quadratic in size", () => {
  const docstring = `${"a_ |b| ".repeat(1000)}\n\n.. _a: https://a.b/${"c".repeat(5000)}\n.. |b| replace:: ${"a_ ".repeat(500)}`;
  expect(docstringToMarkdown(docstring).length).toBeLessThan(50 * docstring.length);
});
