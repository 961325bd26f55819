// `npm run check:package`: installs the package as a user would, outside the checkout, and runs its main job.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { inTemporaryFolder, layFiles } from "../spec/support/folders.js";
import { strToU8, zipSync } from "fflate";
import { inProject } from "./build/files.js";
import { checkAnywhere } from "./package-checks/anywhere.js";
import { checkReference } from "./package-checks/reference.js";
import { check, run, tally } from "./package-checks/running.js";

const tool = (name: string): string => inProject("node_modules/.bin", name);

// This program uses every package that is loaded on demand: ini, smol-toml, json5, semver, fflate, the Unicode names
// and the codecs. It also reads the stored docstrings and the index of exporters.
const job = `
const fileSystem = new stubshed.MemoryFileSystem({
  "/app/pyrightconfig.json": '{ "pythonPlatform": "Windows", /* note */ }',
  "/app/pyproject.toml": '[project]\\nrequires-python = ">=3.12"',
  "/app/mypy.ini": "[mypy]\\nalways_true = FAST",
  "/app/kiln.whl": Uint8Array.of(${zipSync({ "kiln.pyi": strToU8("cone: int") }).join()}),
  "/app/sjis.py": Uint8Array.from("# coding: sjis\\n#\\x82\\xa0", (letter) => letter.charCodeAt(0)),
});
const context = stubshed.SearchContext.fromProject("/app", { fileSystem, env: {}, typeshed: undefined });
const join = new stubshed.Resolver(context).getFullyQualifiedName("os.path.join");
const overloads = join?.kind === "definition" && join.info.ast.kind === "OverloadedName" ? join.info.ast.definitions : [];
const dash = stubshed.unparse(stubshed.parseStub('x = "\\\\N{EN DASH}"'));
console.log(context.version.join("."), join?.module, overloads.length, dash, stubshed.findModule("yaml", context)?.distribution?.name);
const resolver = new stubshed.Resolver(context);
console.log(stubshed.getFileText("sjis.py", context)?.at(-1), resolver.describe("len")?.docstring, resolver.findExporters("Fraction")[0]);
console.log(stubshed.getFileText("kiln.whl/kiln.pyi", context));
`;
const expected =
  "3.12 ntpath 3 x = '\u2013' PyYAML\n\u3042 Return the number of items in a container. fractions\ncone: int";
const esm = `import * as stubshed from "stubshed";\n${job}`;

const programs = {
  "package.json": '{ "private": true }',
  "import.mjs": esm,
  "require.cjs": `const stubshed = require("stubshed");\n${job}`,
  "worker.cjs": 'new (require("node:worker_threads").Worker)("./import.mjs");',
  "typed.mts": `${esm}\nexport const kind: stubshed.ast.Stmt["kind"] = overloads[0].kind;\ndeclare const console: { log(...items: unknown[]): void };`,
  "copy.mjs": esm
    .replace("typeshed: undefined", 'typeshed: process.cwd() + "/stubs"')
    .replace("});", "}, { base: stubshed.diskFileSystem });"),
};

function checkContents(tarball: string): string {
  const files = run(".", "tar", "-tzf", tarball)
    .split("\n")
    .map((file) => file.replace(/^package\//, ""));
  const stubs =
    /^bundled-typeshed\/(stdlib\/VERSIONS|(outlines|trees)\/\w+\.txt|docstrings\/\w+\.js|(stdlib|stubs)\/.*\.pyi|stubs\/[^/]+\/METADATA\.toml)$/;
  const isManual = (file: string): boolean => /^(docs|examples)\//.test(file);
  assert.deepEqual(
    files.filter(isManual).sort(),
    run(inProject(), "git", "ls-files", "--cached", "--others", "--exclude-standard", "docs", "examples")
      .split("\n")
      .sort(),
  );
  assert.deepEqual(files.filter((file) => !stubs.test(file) && !isManual(file)).sort(), [
    ...[
      "CHANGELOG.md",
      "CONTRIBUTING.md",
      "LICENSE",
      "README.md",
      "bundled-typeshed/LICENSE",
      "bundled-typeshed/README.md",

      "bundled-typeshed/commit.txt",
      "bundled-typeshed/docstrings/LICENSE",
      "bundled-typeshed/exporters.br",
      "bundled-typeshed/index.json",
    ],
    ...[
      "dist/LICENSE-lezer",
      "dist/LICENSE-python",
      "dist/LICENSE-reference",
      "dist/LICENSE-standalone",
      "dist/analysis.cjs",
      "dist/archives.cjs",
      "dist/bundler.js",
      ...["multi-byte", "names", "single-byte"].map((name) => `dist/codecs/${name}.cjs`),
      "dist/configuration.cjs",
      "dist/dependencies.cjs",
      "dist/docstrings.d.ts",
      "dist/index.d.ts",
      "dist/index.js",
      "dist/parser.cjs",
      "dist/reference.d.ts",
      "dist/reference.js",
      "dist/standalone.js",
      "package.json",
    ],
  ]);
  assert.ok(files.length > 5000);
  assert.ok(files.includes("bundled-typeshed/docstrings/index.js"));
  assert.ok(fs.statSync(tarball).size < 7e6, "The tarball must stay under 7 MB.");
  return `${fs.statSync(tarball).size} bytes`;
}

/** Someone who reads the manual in `node_modules` can follow each of its links. */
function checkLinks(installed: string): void {
  const pages = fs.readdirSync(installed, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".md"));
  const dead = pages.flatMap((page) => {
    const prose = fs.readFileSync(path.join(installed, page), "utf8").replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
    return [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)]
      .filter(([, target]) => !fs.existsSync(path.join(installed, page, "..", target)))
      .map(([, target]) => `${page}: ${target}`);
  });
  assert.deepEqual(dead, []);
}

function checkInstalled(folder: string, source: string): void {
  for (const program of ["import.mjs", "require.cjs", "worker.cjs"]) {
    check(`${source}: ${program}`, () => assert.equal(run(folder, "node", program), expected));
  }
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    check(`${source}: strict TypeScript under ${resolution}`, () => {
      const flags = [
        "--strict",
        "--lib",
        "es2022",
        "--target",
        "es2022",
        "--module",
        module,
        "--moduleResolution",
        resolution,
      ];
      run(folder, tool("tsc"), ...flags, "typed.mts");
      assert.equal(run(folder, "node", "typed.mjs"), expected);
    });
  }
}

function checkReadOnly(folder: string): void {
  // File permissions do not stop root, so Node's permission model is used too. It forbids writing and starting
  // processes.
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  run(folder, "chmod", "-R", "a-w", ".");
  try {
    assert.equal(run(folder, "node", permission, "--allow-fs-read=*", "import.mjs"), expected);
  } finally {
    run(folder, "chmod", "-R", "u+w", ".");
  }
}

function checkBundled(folder: string, elsewhere: string, format: "esm" | "cjs"): void {
  const bundled = (program: string): string => {
    const outfile = path.join(elsewhere, `${format}-${program}`.replace(/\.mjs$/, format === "esm" ? ".mjs" : ".cjs"));
    const { warnings } = buildSync({
      entryPoints: [path.join(folder, program)],
      outfile,
      bundle: true,
      platform: "node",
      format,
    });
    assert.deepEqual(warnings, []);
    return outfile;
  };
  fs.cpSync(path.join(folder, "node_modules/stubshed/bundled-typeshed"), path.join(elsewhere, "stubs"), {
    recursive: true,
  });
  assert.equal(run(elsewhere, "node", bundled("copy.mjs")), expected);
  assert.throws(
    () => run(elsewhere, "node", bundled("import.mjs")),
    /ConfigError: The bundled typeshed is not beside.*point the "typeshed" option/,
  );
}

/** A repository that holds the working tree as it is now, committed or not. */
function snapshot(folder: string): string {
  for (const file of run(inProject(), "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  )) {
    if (file && fs.existsSync(inProject(file))) fs.cpSync(inProject(file), path.join(folder, file));
  }
  run(folder, "git", "init");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=check", "-c", "user.email=check@example.invalid", "commit", "-m", "Snapshot");
  return `git+${pathToFileURL(folder).href}`;
}

inTemporaryFolder((root) => {
  const tarball = path.join(root, run(inProject(), "npm", "pack", "--silent", "--pack-destination", root));
  check("the tarball holds code, types, stubs, the manual and licences, and nothing else", () =>
    checkContents(tarball),
  );
  check("publint", () => void run(root, tool("publint"), "--strict", tarball));
  // The ignored rule warns only about `require()` of an ES module, which Node 20.19 and later support.
  check("arethetypeswrong", () => void run(root, tool("attw"), tarball, "--ignore-rules", "cjs-resolves-to-esm"));

  const [packed, cloned] = [path.join(root, "mon projet été"), path.join(root, "from-git")];
  layFiles(packed, programs);
  run(packed, "npm", "install", "--ignore-scripts", "--omit=dev", "--no-audit", tarball);
  checkInstalled(packed, "tarball, in a path with spaces and accents");
  check("the installed manual's links", () => checkLinks(path.join(packed, "node_modules/stubshed")));
  check("a read-only folder", () => checkReadOnly(packed));
  for (const format of ["esm", "cjs"] as const)
    check(`bundled as ${format}`, () => checkBundled(packed, path.join(root, `bundle-${format}`), format));

  checkAnywhere(root, packed, "import.mjs");
  checkReference(root, packed);

  layFiles(cloned, programs);
  run(cloned, "npm", "install", "--no-audit", snapshot(path.join(root, "repository")));
  checkInstalled(cloned, "git URL");
});
console.log(`${tally.passed} passed, 0 failed`);
