// Writes a static HTML reference for the modules given and their submodules, or for the whole standard library.
import fs from "node:fs";
import path from "node:path";
import { findModule, getAllStubFiles, Resolver, type SearchContext } from "stubshed";
import { buildReference } from "stubshed/reference";
import { runExample } from "../command-line.js";
import { layOut, maxPageBytes } from "./layout.js";
import { packageOf, Reference, withDescendants } from "./model.js";
import { entryPage, indexPage } from "./pages.js";
import { kindOf } from "./sections.js";

const usage = "npx tsx examples/docs-site [--out FOLDER] [--source-url URL] [OPTIONS] [MODULE ...]";

runExample(usage, ({ names, out = "site", sourceUrl, context }) => {
  const resolver = new Resolver(context);
  const roots = names.length > 0 ? names : standardLibrary(context);
  // Each package gets a reference of its own, so that `os.path` shows `join` although `posixpath` does too.
  const modules = [...new Set(roots.map(packageOf))].sort().flatMap((name, index, { length }) => {
    const progress = `Describing ${index + 1} of ${length}: ${name}`;
    if (process.stderr.isTTY) process.stderr.write(`${progress}\x1b[K\r`);
    else if (index % 50 === 0) console.error(progress);
    return buildReference(
      resolver,
      roots.filter((root) => packageOf(root) === name),
    ).modules;
  });
  const reference = new Reference(resolver, modules, sourceUrl);

  const pages = layOut(reference);
  const title = names.join(", ") || "Standard library";
  const site = { reference, title, subtitle: `Python ${context.version.slice(0, 2).join(".")} on ${context.platform}` };
  const searchIndex = reference.modules
    .flatMap(withDescendants)
    // A class's member is found under one name, and anything else under each of its names.
    .flatMap(({ name, aliases, description, parent, url }) =>
      [name, ...(parent?.parent ? [] : aliases)].map((each) => [each, kindOf(description), url]),
    );

  function write(file: string, content: string): void {
    fs.writeFileSync(path.join(out, file), content);
    if (file.endsWith(".html") && Buffer.byteLength(content) > maxPageBytes)
      console.error(`\nwarning: ${file} is over ${maxPageBytes / 1000} kB, and cannot be split further.`);
  }
  fs.mkdirSync(out, { recursive: true });
  for (const page of pages) write(page.file, entryPage(page, site));
  write("index.html", indexPage(site));
  write("names.js", `globalThis.names = ${JSON.stringify(searchIndex)};\n`);
  for (const asset of ["style.css", "search.js"])
    write(asset, fs.readFileSync(new URL(asset, import.meta.url), "utf8"));
  console.log(`\nWrote ${pages.length + 1} pages. Open ${path.resolve(out, "index.html")}`);
});

function standardLibrary(context: SearchContext): string[] {
  return [...getAllStubFiles(context.with({ thirdPartyStubs: false }))]
    .map(([name]) => name)
    .filter((name) => !/\.|^_(?!_future__)/.test(name) && findModule(name, context)?.origin === "stdlib");
}
