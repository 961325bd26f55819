import { LimitError, StubError } from "stubshed";
import { type Page, readInventory, writeInventory } from "stubshed/reference";
import { expect, test } from "vitest";
import { inventoryOf } from "../support/inventories.js";

const bytes = inventoryOf(["kiln py:module 0 api.html#module-$ -", "kiln.glühen py:function 1 api.html#$ -"]);
const read = (given: Uint8Array, base = "https://x.invalid/"): Record<string, string> =>
  Object.fromEntries(readInventory(given, base));

test.each(["https://x.invalid/3/", "https://x.invalid/3", "https://x.invalid/3/objects.inv"])(
  "the base %s is the folder of the site",
  (base) => expect(read(bytes, base)["kiln.glühen"]).toBe("https://x.invalid/3/api.html#kiln.glühen"),
);

test("a function keeps a name that its module has too, and an empty URL is the site's own", () => {
  const lines = ["a.f py:function 1 one.html -", "a.f py:module 0 two.html -", "a py:module 0  -"];
  expect(read(inventoryOf(lines))).toEqual({ "a.f": "https://x.invalid/one.html", a: "https://x.invalid/" });
});

test.each([
  ["<!doctype html>\n<title>404</title>", /no Sphinx inventory.*starts with "<!doctype html>"/],
  ["# Sphinx inventory version 1\n# Project: P\n", /no Sphinx inventory of version 2.*version 1/],
  ["", /no Sphinx inventory.*empty/],
])("%j is no inventory", (text, message) => {
  expect(() => read(Buffer.from(text))).toThrow(StubError);
  expect(() => read(Buffer.from(text))).toThrow(message);
});

test("an inventory that is cut anywhere after its first line is refused", () => {
  for (let length = "# Sphinx inventory version 2".length; length < bytes.length; length++)
    expect(() => read(bytes.subarray(0, length)), `${length}`).toThrow(/cut short/);
});

test("a changed byte never gives other names", () => {
  for (let at = Buffer.from(bytes).indexOf("zlib.\n") + 8; at < bytes.length; at++) {
    const changed = bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
    expect(() => read(changed), `${at}`).toThrow(/damaged/);
  }
});

test("a line break after the stream does no harm", () => {
  expect(read(Buffer.concat([bytes, Buffer.from("\r\n")]))).toEqual(read(bytes));
});

test("an inventory that inflates past the limit is refused", () => {
  const huge = inventoryOf(["x".repeat(70 * 2 ** 20)]);
  expect(() => read(huge)).toThrow(LimitError);
  expect(() => read(huge)).toThrow("64 MB");
});

test("an inventory of many chunks is read whole", () => {
  const lines = Array.from({ length: 30_000 }, (_, index) => `é${index ** 2} py:data 1 p${index}.html#$ -`);
  expect(readInventory(inventoryOf(lines), "").size).toBe(lines.length);
});

const page: Page = {
  path: "kiln/a b.md",
  title: "kiln",
  markdown: "",
  objects: [
    { name: "kiln", role: "py:module", anchor: "" },
    { name: "kiln.fire", role: "py:function", anchor: "kiln.fire" },
    { name: "kiln.core.fire", role: "py:function", anchor: "kiln.fire" },
  ],
};

test("what is written is read back, whatever the project is called", () => {
  expect(read(writeInventory([page], { project: "Two\nlines" }), "/")).toEqual({
    kiln: "/kiln/a%20b.html",
    "kiln.fire": "/kiln/a%20b.html#kiln.fire",
    "kiln.core.fire": "/kiln/a%20b.html#kiln.fire",
  });
  const url = (path: string): string => path.replace(".md", "/");
  expect(read(writeInventory([page], { project: "Kiln", url }), "/").kiln).toBe("/kiln/a%20b/");
});

test("wrong arguments are named", () => {
  expect(() => readInventory("text" as never, "")).toThrow(/Uint8Array, but got a string/);
  expect(() => readInventory(bytes, undefined as never)).toThrow(/site's URL/);
  expect(() => writeInventory({} as never, { project: "Kiln" })).toThrow(/pages that renderMarkdown gives/);
  expect(() => writeInventory([], {} as never)).toThrow(/`project`/);
});
