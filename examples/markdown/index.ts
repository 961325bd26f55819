// Writes a package's reference as Markdown pages, with the `objects.inv` that lets other sites link to it.
import fs from "node:fs";
import path from "node:path";
import { Resolver } from "stubshed";
import { buildReference, renderMarkdown, writeInventory } from "stubshed/reference";
import { runExample } from "../command-line.js";

runExample(
  "npx tsx examples/markdown [--out FOLDER] [--source-url URL] [OPTIONS] PACKAGE",
  ({ names: [name], out = "site", sourceUrl, context }) => {
    const resolver = new Resolver(context.with({ allowPyFiles: true }));
    const pages = renderMarkdown(buildReference(resolver, name), { sourceUrl });
    for (const page of pages) {
      fs.mkdirSync(path.dirname(path.join(out, page.path)), { recursive: true });
      fs.writeFileSync(path.join(out, page.path), page.markdown);
    }
    fs.writeFileSync(path.join(out, "objects.inv"), writeInventory(pages, { project: name }));
    console.log(`Wrote ${pages.length} pages and objects.inv. Start at ${path.resolve(out, pages[0].path)}`);
  },
  { takes: 1 },
);
