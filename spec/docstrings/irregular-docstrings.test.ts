import { parseDocstring } from "stubshed";
import { docstringToMarkdown } from "stubshed/reference";
import { expect, test } from "vitest";

/** Each item as `kind name type: text`. */
const itemsIn = (text: string): string[] =>
  parseDocstring(`Fire.\n\n${text}`).sections.flatMap(({ kind, items }) =>
    items.map(({ name, type, text }) => `${[kind, name, type].filter(Boolean).join(" ")}: ${text}`),
  );

test.each([
  [
    "Raises:\n    Busy\n        If hot.\n    kiln.Gone\n    Sometimes",
    ["raises Busy: If hot.", "raises kiln.Gone: Sometimes"],
  ],
  ["Raises:\n    StopIteration when it is empty.", ["raises StopIteration: when it is empty."]],
  ["Raises:\n    Nothing", []],
  ["Exceptions:\n    Busy: If hot.", ["raises Busy: If hot."]],
  ["Args:\n    온도: Hot.\n    温度：高。", ["parameters 온도: Hot.", "parameters 温度: 高。"]],
  ["Args:\n    没有参数", []],
  ["Args:\n    a=8: A.\n    b [bool]: B.", ["parameters a: A.\n\nDefault: 8", "parameters b bool: B."]],
  [
    "Args:\n    a (str) = 'x': A.\n    b=(1, 2) {tuple} -- B.",
    ["parameters a str: A.\n\nDefault: 'x'", "parameters b tuple: B.\n\nDefault: (1, 2)"],
  ],
  ["Returns:\n    (list[int]): Cones.", ["returns list[int]: Cones."]],
  ["Returns:\n    (int, str): Both.", ["returns (int, str): Both."]],
  ["Raises: Busy: If hot.\n\nArgs:\n    a: A.", ["raises Busy: If hot.", "parameters a: A."]],
  ["Returns: The peak.", []],
  [
    'Use:\n\n    def f(a):\n        """F.\n\n        :param a: Quoted.\n        """\n\n:param b: B.',
    ["parameters b: B."],
  ],
  ["Write this:\n\n    Args:\n        a: Quoted.\n\nArgs:\n    b: B.", ["parameters b: B."]],
  ["It takes:\n\n    Args:\n        a: A.", ["parameters a: A."]],
  ["```\nfire()\n\nArgs:\n    a: A.", ["parameters a: A."]],
  ["```\nArgs:\n    a: Quoted.\n```", []],
  ["Log:\n    x\n    ```\n\n:param a: A.\n\n```\nfire()\n```", ["parameters a: A."]],
  [":type a: int\n:cvar a: A.", ["attributes a int: A."]],
  [":type a: int\n:param a: A.\n:ivar a: Kept.", ["parameters a int: A.", "attributes a: Kept."]],
])("%j has the items %j", (text, items) => {
  expect(itemsIn(text)).toEqual(items);
});

test("an empty Example field takes the code under it, up to the next field", () => {
  const { sections } = parseDocstring(
    "Fire.\n\n:Example:\n\nOnce:\n\n>>> fire()\n\n>>> cool()\n\nThat is all.\n\n:returns: It.",
  );
  expect(sections.map(({ kind, text }) => [kind, text])).toEqual([
    ["examples", "Once:\n\n>>> fire()\n\n>>> cool()"],
    ["text", "That is all."],
    ["returns", ""],
  ]);
});

test.each([
  "sleep(seconds)",
  "time() -> floating point number",
  "range(stop) -> range object\nrange(start, stop[, step]) -> range object",
  "a.sum(axis=None,\n      out=None) -> list[int]",
])("%j only repeats the call, so it is text and not the summary", (call) => {
  expect(parseDocstring(`${call}\n\nDoes it.`)).toMatchObject({ summary: "Does it.", sections: [{ text: call }] });
});

test.each([
  "fire(cone) heats the kiln.",
  "D.clear() -> None.  Remove all items from D.",
  "fire(cone)\nheats the kiln.",
])("%j says more than the call, so it is the summary", (first) => {
  expect(parseDocstring(`${first}\n\nMore.`).summary).toBe(first.replace("\n", " "));
});

test("Markdown keeps the call before the summary", () => {
  expect(docstringToMarkdown("fire(cone)\n\nHeats it *so*::\n\n    fire(6)")).toMatch(
    /^fire\(cone\)\n\nHeats it \*so\*:\n\n```/,
  );
});

test("a title after the call is no summary", () => {
  expect(parseDocstring("fire(cone)\n\nExplanation\n===========\n\nIt heats.").summary).toBe("");
});
