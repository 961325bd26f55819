// Writes a static HTML reference for the modules given and their submodules, or for the whole standard library.
import fs from "node:fs";
import path from "node:path";
import { explainModule, findModule, getAllStubFiles, Resolver, type SearchContext } from "stubshed";
import { fail, runExample } from "../command-line.js";
import { isPublicModule, publicModulesOf } from "../packages.js";
import { layOut, maxPageBytes } from "./layout.js";
import { Reference, withDescendants } from "./model.js";
import { entryPage, indexPage } from "./pages.js";
import { kindOf } from "./sections.js";

runExample("npx tsx examples/docs-site [--out FOLDER] [OPTIONS] [MODULE ...]", ({ names, out = "site", context }) => {
  for (const name of names) if (!findModule(name, context)) fail(explainModule(name, context));
  const resolver = new Resolver(context);
  const roots = names.length > 0 ? names : standardLibrary(context);
  const wanted = [...new Set(roots.flatMap((root) => publicModulesOf(root, resolver)))].sort();
  const reference = new Reference(resolver, wanted, (name, index) => {
    const progress = `Describing ${index + 1} of ${wanted.length}: ${name}`;
    if (process.stderr.isTTY) process.stderr.write(`${progress}\x1b[K\r`);
    else if (index % 50 === 0) console.error(progress);
  });

  const pages = layOut(reference);
  const title = names.join(", ") || "Standard library";
  const site = { reference, title, subtitle: `Python ${context.version.slice(0, 2).join(".")} on ${context.platform}` };
  const searchIndex = reference.modules
    .flatMap(withDescendants)
    .map((entry) => [entry.description.name, kindOf(entry.description), reference.urlOf(entry)]);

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
    .filter((name) => !name.includes(".") && isPublicModule(name) && findModule(name, context)?.origin === "stdlib");
}
