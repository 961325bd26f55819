import fc from "fast-check";
import { type Docstring, parseDocstring } from "stubshed";
import { expect, test } from "vitest";

/** A line for each section with text, and for each item. */
function shown(text: string): string[] {
  return parseDocstring(text).sections.flatMap(({ kind, title, text, items }) =>
    items.length > 0
      ? items.map((item) => `${kind} ${item.name} <${item.type}> ${item.text}`)
      : [`${kind} [${title}] ${text}`],
  );
}

test.each<[string, string, string[]]>([
  [
    "escaped stars are stars",
    ":param \\*pots: What.\n:type pots: Pot\n:keyword \\**rest: More.",
    ["parameters *pots <Pot> What.", "parameters **rest <null> More."],
  ],
  [
    "a field's type may hold a role",
    ":param :py:class:`Pot` pot: It.\n:raises: :exc:`Crack` if cold.",
    ["parameters pot <:py:class:`Pot`> It.", "raises null <:exc:`Crack`> if cold."],
  ],
  ["a default is no part of a name", ":param size=5: How big.", ["parameters size <null> How big.\n\nDefault: 5"]],
  [
    "Epytext's fields are read",
    "@ivar heat: Degrees.\n@type heat: int\n@rtype: str",
    ["attributes heat <int> Degrees.", "returns null <str> "],
  ],
  [
    "a field goes on in an unindented line",
    ":param a: One\ntwo.\n\nThree.",
    ["parameters a <null> One\ntwo.", "text [null] Three."],
  ],
  [
    "a second description overwrites none",
    ":return: One.\n:return: Two.",
    ["returns null <null> One.", "returns null <null> Two."],
  ],
  [
    "a directive in an item stays there",
    ":param a: One.\n\n    .. versionadded:: 2",
    ["parameters a <null> One.\n\n.. versionadded:: 2"],
  ],
  [
    "a note has no argument",
    ".. note:: Keep it\n   shut.\n.. deprecated:: 2.0 Use a kiln.",
    ["admonition [note] Keep it\nshut.", "admonition [deprecated 2.0] Use a kiln."],
  ],
  ["a type may wrap", "Args:\n    a (Union[int,\n        str]): One.", ["parameters a <Union[int, str]> One."]],
  [
    "an item may have a dash, or a bullet",
    "Arguments:\n    a -- One: two.\n    - b: Three.",
    ["parameters a <null> One: two.", "parameters b <null> Three."],
  ],
  [
    "a badly wrapped word is no item",
    "Args:\n    a: One and\n    two\n    b: Three.",
    ["parameters a <null> One and\ntwo", "parameters b <null> Three."],
  ],
  [
    "a body need not be indented",
    "Args:\na: One.\n\nProse.\n\nExample:\n\n>>> a\n1",
    ["parameters a <null> One.", "text [null] Prose.", "examples [Example] >>> a\n1"],
  ],
  [
    "a result may stand beside its title",
    "Args:\n    a: One.\nReturns: The peak.",
    ["parameters a <null> One.", "returns null <null> The peak."],
  ],
  ["styles may be mixed", "Note:\n    Hot.\n\n:param a: One.", ["admonition [Note] Hot.", "parameters a <null> One."]],
  ["a parameter may be named like a title", "Parameters\n----------\nargs:\n    One.", ["parameters args <null> One."]],
  ["choices may wrap", "Parameters\n----------\na : {'x',\n     'y'}\n    One.", ["parameters a <{'x', 'y'}> One."]],
  ["None is no parameter", "Parameters\n----------\nNone", ["parameters [Parameters] None"]],
  [
    "prose and directives in a list are no items",
    "Parameters\n----------\na\n\n.. versionadded:: 2\n\nb\n\nSee the manual.",
    ["parameters a <null> ", "parameters b <null> ", "text [null] See the manual.", "admonition [versionadded 2] "],
  ],
  [
    "a NumPy result may be plain words",
    "Returns\n-------\nThe peak that\nit reached.",
    ["returns null <null> The peak that\nit reached."],
  ],
  [
    "a formula stays in the notes",
    "Notes\n-----\nAs:\n\n.. math:: x\n\nSo.",
    ["admonition [Notes] As:\n\n.. math:: x\n\nSo."],
  ],
])("%s", (_, text, expected) => expect(shown(`Fire.\n\n${text}`)).toEqual(expected));

test.each([
  "Write::\n\n    Args:\n        a: One.\n\n    :param a: One.",
  "```yaml\n---\n\nArgs:\n    a: One.\n\nReturns\n-------\n:param a: One.\n```",
  "~~~\n.. note:: Hot.\n~~~",
  ">>> print(help)\nReturns\n-------\n:param a: One.",
  "It takes these\narguments:\n    a and b",
  ":py:class:`Pot` has: more.",
])("nothing is a section in %j", (text) => expect(shown(`Fire.\n\n${text}`)).toEqual([`text [null] ${text}`]));

test("a module's title is its summary", () => {
  expect(parseDocstring("kiln.glaze\n~~~~~~~~~~\n\nGlazes.")).toMatchObject({
    summary: "kiln.glaze",
    sections: [{ title: null, text: "Glazes." }],
  });
});

test("a wrong argument is a TypeError", () => {
  expect(() => parseDocstring(null as never)).toThrow(new TypeError("Expected a docstring as a string, but got null."));
  expect(() => parseDocstring("", "numpy" as never)).toThrow(TypeError);
  expect(() => parseDocstring("", { style: "rest" as never })).toThrow(TypeError);
});

function allText({ summary, sections }: Docstring): string {
  const parts = sections.flatMap(({ title, text, items }) => [
    title,
    text,
    ...items.flatMap(({ name, type, text }) => [name, type, text]),
  ]);
  return [summary, ...parts].join(" ");
}

test("any text parses, and no word is lost", () => {
  // Each W becomes a word of its own.
  const starts = [
    "",
    "",
    "W",
    "W W",
    "W: W",
    "W (W): W",
    "W (W) A W",
    "W, W : W",
    "W -- W",
    "- W",
    "W::",
    "W\n---",
    "WError W",
    "Args:",
    "Returns:",
    "Raises:",
    "Note:",
    "Example:",
    "Parameters\n---",
    "Returns\n---",
    "Raises\n---",
    "Notes\n---",
    ":param W:",
    ":param W W:",
    ":param W=W:",
    ":type W:",
    ":returns:",
    ":rtype:",
    ":rtype W:",
    ":raises W:",
    ":raises:",
    "@ivar W:",
    ":W:",
    ".. W::",
    ".. note::",
    ".. versionadded::",
    ">>>",
    "```",
    "===",
  ];
  const tail = fc.string({ unit: fc.constantFrom(" W", " W", " ", ..."():,[]`*\\=.\r\t\u00a0"), maxLength: 4 });
  const line = fc.tuple(
    fc.constantFrom("", "", "", "\n", " ", "    ", "        "),
    fc.constantFrom(...starts),
    fc.oneof(fc.constant(""), tail),
  );
  const style = fc.constantFrom(undefined, undefined, "google", "numpy", "sphinx");
  const property = fc.property(fc.array(line, { maxLength: 12 }), style, (lines, style) => {
    let count = 0;
    const text = lines
      .map((parts) => parts.join(""))
      .join("\n")
      .replaceAll("W", () => `w${count++}x`);
    const kept = allText(parseDocstring(text, { style }));
    expect(text.match(/w\d+x/g)?.filter((word) => !kept.includes(word)) ?? []).toEqual([]);
  });
  fc.assert(property, { seed: 257, numRuns: 3000 });
});

test("a list may be longer than the stack allows arguments", () => {
  expect(parseDocstring(`Fire.\n\nArgs:\n${"    a: One.\n".repeat(150_000)}`).sections[0].items).toHaveLength(150_000);
}, 30_000);
