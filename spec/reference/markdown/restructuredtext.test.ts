import { describe, expect, test } from "vitest";
import { docstringToMarkdown } from "../../../lib/reference/markdown/index.js";

/** Each rule is a statement, a docstring and its Markdown. Every name has a URL, except for `gone`. */
function rules(...table: [statement: string, docstring: string, markdown: string][]): void {
  const link = (name: string): string | undefined => (name === "gone" ? undefined : `py:${name}`);
  test.each(table)("%s", (_, docstring, markdown) => expect(docstringToMarkdown(docstring, { link })).toBe(markdown));
}

describe("inline markup", () => {
  rules(
    ["a literal and the default role are code", "Fire ``cone=6`` with `load`.", "Fire `cone=6` with `load`."],
    ["a literal hides the markup inside it", "Use ``*a* `b` c_``.", "Use ``*a* `b` c_``."],
    ["a wrapped literal is joined", "Use ``a +\nb``.", "Use `a + b`."],
    ["a literal that lacks a backtick is still code", "Use `str``.", "Use `str`."],
    ["old-style quotes are no code", "Use `a' or `b'.", "Use \\`a' or \\`b'."],
    ["emphasis is kept, with the markup inside it", "*Very* **hot ``x``**.", "*Very* **hot `x`**."],
    ["the stars of parameters are no emphasis", "Pass *args and **kw *now*.", "Pass \\*args and \\*\\*kw *now*."],
    ["the stars of patterns are no emphasis", 'Take "*.py", "*.c" or 2*x*y.', 'Take "\\*.py", "\\*.c" or 2\\*x\\*y.'],
    ["an escape goes, and the backslash of a path stays", "``a``\\ s \\*b in C:\\tmp", "`a`s \\*b in C:\\tmp"],
    ["a formula is code", "It is :math:`a_1 * <b>`.", "It is `a_1 * <b>`."],
    ["a substitution is replaced", "Is |c| |x|.\n\n.. |c| replace:: *hot*", "Is *hot* |x|."],
  );
});

describe("roles", () => {
  rules(
    ["a tilde shows only the last name", ":class:`~kiln.Kiln`", "[`Kiln`](py:kiln.Kiln)"],
    ["a name loses its leading dot and its brackets", ":py:func:`.vent()`", "[`vent()`](py:vent)"],
    ["a title is the text of the link", ":meth:`how to\nfire <a.fire>`", "[how to fire](py:a.fire)"],
    ["a name with no URL stays as code", ":class:`gone`", "`gone`"],
    ["an exclamation mark prevents the link", ":class:`!Kiln`", "`Kiln`"],
    ["a term and a section's title are text", ":term:`bisque`, :ref:`the end <a_b>`", "bisque, the end"],
    ["an unknown role is code", ":envvar:`HOME`", "`HOME`"],
    ["a PEP is a link", ":pep:`8`", "[PEP 8](https://peps.python.org/pep-0008/)"],
  );
});

describe("hyperlinks and footnotes", () => {
  rules(
    ["an embedded URL may be wrapped", "`It <https://a.b/c\nd>`_", "[It](https://a.b/cd)"],
    ["a target may follow", "The Chart_.\n\n.. _chart: https://a.b", "The [Chart](https://a.b)."],
    ["a target may name another", "`a b`_\n\n.. _a b: c_\n.. _c: https://a.b", "[a b](https://a.b)"],
    ["a blank line ends a target", "a_\n\n.. _a: https://a.b\n\n   Said.\nB.", "[a](https://a.b)\n\n> Said.\n\nB."],
    ["a malformed URL is no link", "See http://a.b:port/c.", "See `http://a.b:port/c`."],
    ["targets in a cycle lead nowhere", "a_\n\n.. _a: b_\n.. _b: a_", "a"],
    [
      "anonymous targets pair in order",
      "a__ b__\n\n__ https://a.b\n.. __: https://c.d",
      "[a](https://a.b) [b](https://c.d)",
    ],
    ["a name with no target keeps its underscore", "An int_ here.", "An int\\_ here."],
    ["a bare URL leaves out the punctuation after it", "(See https://a.b/c).", "(See [https://a.b/c](https://a.b/c))."],
    ["a URL in angle brackets loses them", "See <https://a.b>.", "See [https://a.b](https://a.b)."],
    ["the pattern of a URL is code", "Like http://{host}/a.", "Like `http://{host}/a`."],
    ["a relative link is text", "See `it <../a.html>`_.", "See it."],
    ["a link to localhost is text", "`It <http://localhost:80>`_", "It (`http://localhost:80`)"],
    ["a script is no link", "`It <javascript:go()>`_", "It"],
    ["a footnote is plain text", "Hot [1]_.\n\n.. [1] A\n   book.", "Hot \\[1].\n\n\\[1] A\nbook."],
    ["an automatic footnote takes a free number", "[#a]_\n\n.. [1] A\n.. [#a] B", "\\[2]\n\n\\[1] A\n\n\\[2] B"],
  );
});

describe("code", () => {
  rules(
    [
      "two colons open a literal block",
      "Use::\n\n    if a:\n        b\n\nEnd.",
      "Use:\n\n```\nif a:\n    b\n```\n\nEnd.",
    ],
    ["a literal block may be all that follows the summary", "Use::\n\n    a b\n\n    c", "Use:\n\n```\na b\n\nc\n```"],
    ["colons after a space vanish", "A.\n\nUse ::\n\n  b", "A.\n\nUse\n\n```\nb\n```"],
    ["prose after two colons stays prose", "Use::\n\nIt is not shown here.", "Use:\n\nIt is not shown here."],
    [
      "a doctest needs no blank line above it",
      "Use\n>>> f()\n<a>\n\nEnd.",
      "Use\n\n```python\n>>> f()\n<a>\n```\n\nEnd.",
    ],
    ["a session goes on over blank lines and comments", ">>> a\n\n# b\n>>> c", "```python\n>>> a\n\n# b\n>>> c\n```"],
    [
      "a code directive keeps its language, not its options",
      ".. code:: toml\n   :linenos:\n\n   a = 1\nB.",
      "```toml\na = 1\n```\n\nB.",
    ],
    ["a displayed formula is code", ".. math:: a_1 * b", "```latex\na_1 * b\n```"],
    ["unmarked statements are code", "A.\n\n    x = f(1)\n    g(x)\n\nB.", "A.\n\n```\nx = f(1)\ng(x)\n```\n\nB."],
    [
      "a sentence with an equals sign is no code",
      "A.\n\nx = 1 means that it stays very hot.",
      "A.\n\nx = 1 means that it stays very hot.",
    ],
    ["a summary that is a call is no code", "fire(cone)", "fire(cone)"],
    ["aligned columns stay aligned", "A.\n\na    1\nbb   2", "A.\n\n```\na    1\nbb   2\n```"],
    ["a fence may stand in reStructuredText", ":func:`gone`\n\n```sh\nls\n```", "`gone`\n\n```sh\nls\n```"],
  );
});

describe("lists and paragraphs", () => {
  const long = "The difference between the two of them, which is a";
  rules(
    ["lists nest", "* a\n\n  #. b\n  #. c\n* d", "- a\n  1. b\n  2. c\n- d"],
    ["a list keeps its first number", "A.\n\n(3) a\n(4) b", "A.\n\n3. a\n4. b"],
    ["a list keeps its letters", "A.\n\n(a) x\n(b) y", "A.\n\n- (a) x\n- (b) y"],
    ["an initial starts no list", "A. Smith wrote\nthis.", "A. Smith wrote\nthis."],
    ["a list needs no blank line above it", "Either:\n- a\n- b", "Either:\n\n- a\n- b"],
    ["a wrapped dash starts no list", `${long}\n- b, is small.`, `${long}\n\\- b, is small.`],
    ["an item may be wrapped with no indentation", "- a is\nhot\n- b", "- a is\n  hot\n- b"],
    [
      "a definition list has its terms in bold",
      "A.\n\nslow\n    A day.\nn : int\n    Few.",
      "A.\n\n- **slow**: A day.\n- **n** (int): Few.",
    ],
    ["a name with its type is a term", "A.\n\nn: int\n    how many", "A.\n\n- **n** (int): how many"],
    ["a hanging indent continues its sentence", "A.\n\nNB: it is\n    hot.", "A.\n\nNB: it is\nhot."],
    ["indented prose is a quote", "A.\n\n    Said so.\n\nB.", "A.\n\n> Said so.\n\nB."],
    ["labelled lines keep their breaks", "a -- one\nb -- two", "a -- one\\\nb -- two"],
    ["a column of short lines keeps its breaks", "red\ngreen\nblue", "red\\\ngreen\\\nblue"],
    ["short sentences keep their breaks", "Load it.\nFire it.\nCool it.", "Load it.\\\nFire it.\\\nCool it."],
    ["commands keep their breaks", "kiln load\nkiln fire\nkiln cool", "kiln load\\\nkiln fire\\\nkiln cool"],
    ["a narrow sentence flows", "It is\nvery hot in\nthere.", "It is\nvery hot in\nthere."],
    ["filled lines flow with no full stop", "how hot it\ngets when\nfired", "how hot it\ngets when\nfired"],
    [
      "the wrapped text of a field flows",
      "X.\n\n:param a: one two\n    three four\n    five.",
      "X.\n\n### Parameters\n\n- **`a`**: one two\n  three four\n  five.",
    ],
    ["a copyright sign starts no list", "X.\n\n:copyright: (c) 2017", "X.\n\n**Copyright**: (c) 2017"],
    ["a repeated sign starts no list", "X.\n\n(c) 2017 Al\n(c) 2018 Bo", "X.\n\n(c) 2017 Al\n(c) 2018 Bo"],
    ["an initial starts no list", "X.\n\n:author: A. Potter", "X.\n\n**Author**: A. Potter"],
    ["letters that count make a list", "X.\n\n(c) fire\n(d) cool", "X.\n\n- (c) fire\n- (d) cool"],
    ["a line block keeps its breaks", "| a\n  b\n| c", "a b\\\nc"],
    [
      "a title is a heading, also at the start",
      "Kilns\n=====\n\nHot.\n\nUse\n~~~~~\nCare.",
      "### Kilns\n\nHot.\n\n### Use\n\nCare.",
    ],
  );
});

describe("tables", () => {
  const table = "| A | B |\n| - | - |\n| 1 | x y |";
  const spanned = "+---+---+\n| A | B |\n+---+---+\n| wide  |\n+-------+";
  rules(
    ["a row of a simple table may be wrapped", "== ==\nA  B\n== ==\n1  x\n   y\n== ==", table],
    ["a grid table is a table", "+---+---+\n| A | B |\n+===+===+\n| 1 | x |\n|   | y |\n+---+---+", table],
    ["a list table is a table", "\n.. list-table::\n  :header-rows: 1\n\n  * - A\n    - B\n  * - 1\n    - x y", table],
    ["a table in GitHub's syntax is a table", `A.\n\n${table}`, `A.\n\n${table}`],
    ["a bar stays in its cell, under empty headings", "== ==\n1  ``a|b``\n== ==", "| | |\n| - | - |\n| 1 | `a\\|b` |"],
    ["a table with a spanning cell stays a drawing", spanned, `\`\`\`\n${spanned}\n\`\`\``],
  );
});

describe("directives", () => {
  rules(
    ["an admonition is a quote", ".. warning:: It\n   is hot.\n\nWait.", "> **Warning**\n>\n> It\n> is hot.\n\nWait."],
    ["a version note names its version", ".. versionadded:: 2.1 Ramps.", "> **Added in version 2.1**\n>\n> Ramps."],
    ["a deprecation may lack its version", ".. deprecated:: Use g.", "> **Deprecated**\n>\n> Use g."],
    ["an admonition may lack a colon", "A.\n\n.. note: Hot.", "A.\n\n> **Note**\n>\n> Hot."],
    [
      "an unknown directive keeps its words",
      "A.\n\n.. kiln:: fast\n\n   Words.",
      "A.\n\n> **Kiln: `fast`**\n>\n> Words.",
    ],
    ["a comment keeps its words", "A.\n\n.. and so on", "A.\n\nand so on"],
    ["what only steers Sphinx is dropped", "A.\n\n.. currentmodule:: kiln\n.. _label:", "A."],
    ["an autosummary links its names", "\n.. autosummary::\n   :toctree: a\n\n   fire", "- [`fire`](py:fire)"],
    [
      "only an image on the web is shown",
      ".. image:: https://a.b/c\n   :alt: C\n.. image:: d.png",
      "![C](https://a.b/c)\n\nd.png",
    ],
  );
});

describe("sections", () => {
  rules(
    [
      "parameters are a list",
      "Args:\n    n (int): How ``hot``.\n    *a: Pots.",
      "### Args\n\n- **`n`** (`int`): How `hot`.\n- **`*a`**: Pots.",
    ],
    ["a type may be a cross-reference", ":returns: It.\n:rtype: :class:`A`", "### Returns\n\n[`A`](py:A): It."],
    ["Google's note is a quote", "A.\n\nNote:\n    Hot.\nB.", "A.\n\n> **Note**\n>\n> Hot.\n\nB."],
    ["an unknown field is a label", "A.\n\n:author: Me", "A.\n\n**Author**: Me"],
    [
      "the names under See Also are links",
      "See Also\n--------\na.b : Back.\nc, gone",
      "### See Also\n\n- [`a.b`](py:a.b): Back.\n- [`c`](py:c), `gone`",
    ],
    [
      "prose under See Also stays prose",
      "See Also\n--------\nThe book of\nglazes",
      "### See Also\n\nThe book of\nglazes",
    ],
    [
      "an example that is only code is code",
      "A.\n\nExample:\n    fire(6)",
      "A.\n\n### Example\n\n```python\nfire(6)\n```",
    ],
  );
});
