// Runs each `js` sample of the README and the docs, and compares what it prints with the `text` block under it.
import fs from "node:fs";
import path from "node:path";
import * as stubshed from "stubshed";
import * as reference from "stubshed/reference";
import { expect, test } from "vitest";
import { projectRoot, runNode } from "./support/run-node.js";

const pages = ["README.md", ...fs.readdirSync(path.join(projectRoot, "docs")).map((name) => `docs/${name}`)].filter(
  (page) => /(?<!\.api)\.md$/.test(page),
);
const read = (page: string): string => fs.readFileSync(path.join(projectRoot, page), "utf8").replaceAll("\r\n", "\n");

const samples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```js\n([^]*?)^```\n(?:\n```text\n([^]*?)^```)?/gm)].map(([, code, output], index) => ({
    page,
    index,
    code,
    output,
  })),
);

// Line numbers change with each typeshed.
const portable = (text: string): string =>
  text.replaceAll(stubshed.findTypeshed(), "…/bundled-typeshed").replace(/(typeshed\/\S+\.pyi):\d+/g, "$1");

test.each(samples)("sample $index of $page prints what the page says", ({ code, output }) => {
  const { stdout, stderr } = runNode(["--input-type=module"], code);
  expect(stderr).toBe("");
  expect(portable(stdout)).toBe(portable(output));
});

test("the README has a sample, and lists every page", () => {
  expect(samples[0].page).toBe("README.md");
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test.each(pages)("each link in %s leads to a file, and to a heading in it", (page) => {
  const links = [
    ...read(page)
      .replace(/^```[^]*?^```/gm, "")
      .matchAll(/\]\((?!https:)([^)#]+)(?:#([^)]*))?\)/g),
  ];
  for (const [, file, anchor] of links) {
    const target = path.join(page, "..", file);
    expect(fs.existsSync(path.join(projectRoot, target)), target).toBe(true);
    if (anchor) expect(read(target)).toMatch(new RegExp(`^#+ ${anchor.replaceAll("-", ",?[ -]")}$`, "im"));
  }
});

test("the API reference names every export, and each has a doc comment", () => {
  expect(
    Object.keys({ ...stubshed, ...reference }).filter((name) => !read("docs/api.md").includes(`\`${name}`)),
  ).toEqual([]);
  expect(read("docs/stubshed.api.md") + read("docs/reference.api.md")).not.toContain("\n// @public (undocumented)");
});
