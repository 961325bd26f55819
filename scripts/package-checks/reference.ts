// `stubshed/reference` as it is installed: in Node, in a page, and its output in VitePress and MDX.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { compileSync } from "@mdx-js/mdx";
import { buildSync } from "esbuild";
import { layFiles } from "../../spec/support/folders.js";
import { runInPage } from "../../spec/support/page.js";
import { inProject } from "../build/files.js";
import { check, run } from "./running.js";

const job = `
const pages = reference.renderMarkdown(reference.buildReference(new Resolver({ searchPath: [] }), "json"));
const answer = reference.readInventory(reference.writeInventory(pages, { project: "json" }), "/").get("json.dumps");
`;
const expected = "/json/index.html#json.dumps";
const imports = (entry: string): string =>
  `import { Resolver } from "${entry}";\nimport * as reference from "stubshed/reference";`;

const programs = {
  "reference.mts": `${imports("stubshed")}${job}console.log(answer);\ndeclare const console: { log(item: unknown): void };`,
  "reference.cjs": `const { Resolver } = require("stubshed"), reference = require("stubshed/reference");${job}console.log(answer);`,
  "reference-page.js": `${imports("stubshed/standalone")}${job}globalThis.exported = answer;`,
};

/** A site would act on each of these, and so compute 42, show the other file, or find a dead link. */
const awkward = [
  "{{ 6 * 7 }} and ``{{ 6 * 7 }}`` {.red} <b>bold</b> :class:`Response <Response>` at http://localhost:8000/x",
  "<<< ./other.txt",
  "import this",
  ">>> print('{{ 6 * 7 }} <!--@include: ./other.txt-->')",
];
const project = {
  "kiln/__init__.py": `from .glaze import mix\nclass Response:\n    ${JSON.stringify(awkward.join("\n\n"))}\nMARK = "{{ 6 * 7 }}"`,
  "kiln/glaze.py":
    'from . import Response\ndef mix(a: Response):\n    "See [it](../gone.md).\\n\\n```js-vue\\n{{ 6 * 7 }}\\n```"',
};

/** @param folder - Where the package is installed. `root` has the tools in it already. */
export function checkReference(root: string, folder: string): void {
  layFiles(folder, programs);

  check("stubshed/reference, by import in strict TypeScript and by require", () => {
    run(
      folder,
      inProject("node_modules/.bin/tsc"),
      "--strict",
      "--lib",
      "es2022",
      "--module",
      "nodenext",
      "reference.mts",
    );
    for (const program of ["reference.mjs", "reference.cjs"]) assert.equal(run(folder, "node", program), expected);
  });

  check("stubshed/reference, in a page beside stubshed/standalone", () => {
    const { warnings, outputFiles } = buildSync({
      absWorkingDir: folder,
      entryPoints: ["reference-page.js"],
      bundle: true,
      write: false,
      platform: "browser",
    });
    assert.deepEqual(warnings, []);
    assert.equal(runInPage(outputFiles[0].text), expected);
    const entry = fs.readFileSync(path.join(folder, "node_modules/stubshed/dist/reference.js"));
    return `${Math.round(gzipSync(entry).length / 1000)} kB gzipped`;
  });

  check("the output of examples/markdown compiles as MDX, and builds in VitePress with no dead link", () => {
    const [app, site] = [path.join(root, "kiln-project"), path.join(root, "tools/site")];
    layFiles(app, project);
    layFiles(site, { "kiln/other.txt": "The other file." });
    for (const name of ["kiln", "json", "string", "argparse"])
      run(inProject(), "node", "--import", "tsx", "examples/markdown/index.ts", name, "--project", app, "--out", site);
    const pages = fs.readdirSync(site, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".md"));
    for (const page of pages) compileSync(fs.readFileSync(path.join(site, page), "utf8"), { format: "mdx" });
    // VitePress fails on a dead link unless it is told not to.
    run(site, path.join(root, "tools/node_modules/.bin/vitepress"), "build");
    const html = fs.readFileSync(path.join(site, ".vitepress/dist/kiln/index.html"), "utf8");
    const text = (/<main.*<\/main>/s.exec(html)?.[0] ?? "").replace(/<.*?>/g, "").replaceAll("&#123;", "{");
    assert.equal(text.split("{{ 6 * 7 }}").length - 1, 5);
    assert.doesNotMatch(text, /42|The other file/);
    assert.doesNotMatch(html, /<b>|class="red"/);
    return `${pages.length} pages`;
  });
}
