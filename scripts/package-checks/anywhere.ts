// Checks the installed package under esbuild, Vite, webpack and the file tracer of Next.js. check-package.ts calls
// `checkAnywhere`.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { layFiles } from "../../spec/support/folders.js";
import { runInPage } from "../../spec/support/page.js";
import { inProject } from "../build/files.js";
import { check, outputOf, run } from "./running.js";

const programs = {
  "page.js": `import { MemoryFileSystem, Resolver, SearchContext } from "stubshed/standalone";
    const fileSystem = new MemoryFileSystem({ "/app/pyproject.toml": '[project]\\nrequires-python = ">=3.12"' });
    const resolver = new Resolver(SearchContext.fromProject("/app", { fileSystem }));
    const { version, platform } = resolver.context;
    globalThis.exported = [version.join("."), platform, resolver.typeOf('open("f", "rb").read()').text].join(" ");`,
  "lone.js": `import { docstrings } from "stubshed/docstrings";
    import { Resolver, SearchContext } from "stubshed/standalone";
    const resolver = new Resolver(SearchContext.fromProject(process.argv[2], { docstrings, env: {} }));
    const { version, platform } = resolver.context;
    console.log(version.join("."), platform, resolver.typeOf("kiln.heat").text, resolver.describe("len").docstring);`,
  "everywhere.mts": `import type * as main from "stubshed";
    import { docstrings } from "stubshed/docstrings";
    import * as standalone from "stubshed/standalone";
    export const same: typeof main = standalone;
    export const resolver = new standalone.Resolver({ docstrings });`,
};

const project = {
  "pyproject.toml": '[tool.pyright]\npythonPlatform = "Darwin"',
  ".venv/pyvenv.cfg": "version = 3.12.4",
  ".venv/lib/python3.12/site-packages/kiln.pyi": "heat: list[int]",
};

/**
 * The start of each bundler's warnings about large files. They are expected: a bundle that answers synchronously must
 * hold the compressed stubs, which alone exceed both bundlers' limits.
 */
const remarksOnSize = {
  vite: ["[plugin builtin:vite-reporter] \n(!) Some chunks are larger than 500 kB after minification."],
  webpack: ["asset size limit:", "entrypoint size limit:", "webpack performance recommendations:"],
};

/**
 * The tracer warns about these files, because it tries to parse any file without an extension as JavaScript. No hint
 * prevents that, and it still copies them.
 */
const unparsed = ["LICENSE", "docstrings/LICENSE", "stdlib/VERSIONS"];

function checkPage(file: string, root: string): string {
  const code = fs.readFileSync(file, "utf8");
  assert.equal(runInPage(code), "3.12 linux bytes");
  assert.ok(!code.includes(path.basename(root)), "The bundle holds a path of the machine that built it.");
  assert.equal(code.match(/.{0,40}\b(eval|Function)\(/g), null);
  const kilobytes = gzipSync(code).length / 1000;
  assert.ok(kilobytes <= 750, `The bundle has ${kilobytes} kB gzipped, and may have 750.`);
  return `${Math.round(kilobytes)} kB gzipped`;
}

/**
 * @param folder - Where the package is installed.
 * @param main - A program there that reaches all that the main entry loads on demand.
 */
export function checkAnywhere(root: string, folder: string, main: string): void {
  const tools = path.join(root, "tools");
  fs.cpSync(inProject("scripts/package-checks/tools"), tools, { recursive: true });
  run(tools, "npm", "ci", "--ignore-scripts", "--no-audit");
  layFiles(folder, programs);

  const esbuild = (entry: string, outfile: string, platform: "browser" | "node"): void =>
    assert.deepEqual(
      buildSync({ absWorkingDir: folder, entryPoints: [entry], outfile, bundle: true, platform }).warnings,
      [],
    );

  check("esbuild, for the browser", () => {
    esbuild("page.js", path.join(root, "esbuild/main.js"), "browser");
    return checkPage(path.join(root, "esbuild/main.js"), root);
  });

  for (const [bundler, remarks] of Object.entries(remarksOnSize)) {
    check(`${bundler}, for the browser, remarks only on the size`, () => {
      const output = outputOf(folder, "node", path.join(tools, `${bundler}.js`), "./page.js", path.join(root, bundler));
      const warnings = (JSON.parse(output.stdout) as string[]).map((warning) => stripVTControlCharacters(warning));
      assert.deepEqual(
        warnings.map((warning) => remarks.find((remark) => warning.startsWith(remark)) ?? warning),
        remarks,
      );
      assert.equal(output.stderr, "");
      return checkPage(path.join(root, bundler, "main.js"), root);
    });
  }

  check("a lone bundle for Node reads a project", () => {
    const [alone, app] = [path.join(root, "alone"), path.join(root, "app")];
    esbuild("lone.js", path.join(alone, "main.cjs"), "node");
    layFiles(app, project);
    assert.equal(
      run(alone, "node", "main.cjs", app),
      "3.12.4 darwin list[int] Return the number of items in a container.",
    );
  });

  check("the copy that a file trace makes gives the same answers", () => {
    const trace = run(folder, "node", path.join(tools, "trace.js"), main);
    const { files, warnings } = JSON.parse(trace) as Record<string, string[]>;
    const subjectOf = (warning: string): string =>
      /^Error: Failed to parse .*\/bundled-typeshed\/(.+) as (script|module):/.exec(warning)?.[1] ?? warning;
    assert.deepEqual([...new Set(warnings.map(subjectOf))].sort(), unparsed);
    const copy = path.join(root, "traced");
    for (const file of files) fs.cpSync(path.join(folder, file), path.join(copy, file));
    assert.equal(run(copy, "node", main), run(folder, "node", main));
    const typeshedIn = (base: string): string[] =>
      fs
        .readdirSync(path.join(base, "node_modules/stubshed/bundled-typeshed"), { recursive: true, encoding: "utf8" })
        .filter((file) => file !== "README.md") // The tracer leaves out the manual.
        .sort();
    assert.deepEqual(typeshedIn(copy), typeshedIn(folder));
  });

  check("the three entries' types fit together", () => {
    run(
      folder,
      inProject("node_modules/.bin/tsc"),
      "--strict",
      "--noEmit",
      "--lib",
      "es2022",
      "--module",
      "nodenext",
      "everywhere.mts",
    );
  });

  check("both entries say the same of every name in the standard library", () => {
    fs.copyFileSync(inProject("scripts/package-checks/every-name.js"), path.join(folder, "every-name.mjs"));
    return run(folder, "node", "every-name.mjs");
  });
}
