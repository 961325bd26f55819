// dist/standalone.js: the library, its dependencies and the standard library's stubs, in one file that imports nothing.
import fs from "node:fs";
import { build, type Plugin } from "esbuild";
import { inProject, packedStubsFile } from "./files.js";
import { licenceNotices } from "./licences.js";
import { minifyKeepingNames } from "./minify.js";

/** Modules that are too large for the standalone entry, each with the `module.exports` that replaces it. */
const leftOut: Readonly<Record<string, string>> = {
  "unicode-name": "{ unicodeBaseName() {}, unicodeAliases() {} }",
  "#codecs/multi-byte": "{ runs: [], codecs: {} }",
};

/** json5 spells out these character classes, in 5 kB gzipped, for engines older than those that this entry supports. */
const json5Classes = String.raw`module.exports = {
  Space_Separator: /\p{Zs}/u,
  ID_Start: /[\p{L}\p{Nl}]/u,
  ID_Continue: /[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]/u,
};`;

const substitutes: Plugin = {
  name: "substitutes",
  setup(builder) {
    builder.onResolve({ filter: /^\.\/bundled-assets\.js$/ }, () => ({
      path: inProject("lib/host/standalone/bundled-assets.ts"),
    }));
    builder.onResolve({ filter: /^#packed-stubs$/ }, () => ({ path: packedStubsFile }));
    builder.onResolve({ filter: /^(unicode-name|#codecs\/multi-byte)$/ }, ({ path }) => ({ path, namespace: "out" }));
    builder.onLoad({ filter: /./, namespace: "out" }, ({ path }) => ({
      contents: `module.exports = ${leftOut[path]};`,
    }));
    // A `require` keeps all that a module exports, so it gets a module that exports only the inflater.
    builder.onResolve({ filter: /^fflate\/browser$/ }, ({ path }) => ({ path, namespace: "inflater" }));
    builder.onLoad({ filter: /./, namespace: "inflater" }, () => ({
      contents: 'export { Inflate } from "fflate";',
      resolveDir: inProject(),
    }));
    builder.onLoad({ filter: /json5[\\/]lib[\\/]unicode\.js$/ }, () => ({ contents: json5Classes }));
  },
};

export async function bundleStandalone(): Promise<void> {
  const { metafile, outputFiles } = await build({
    absWorkingDir: inProject(),
    entryPoints: ["lib/index.ts"],
    outfile: "dist/standalone.js",
    bundle: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    // json5's browser build has old polyfills, which call `Function` and write to the page's globals.
    alias: { json5: "json5/lib/index.js" },
    plugins: [substitutes],
    inject: ["lib/host/standalone/process.ts"],
    // Lezer and semver read environment variables that turn on tracing, and Deno prompts the user before a variable is
    // read. path-unified would add a global `process` to the page if it saw a `window`.
    define: { "process.env.LOG": '""', "process.env.NODE_DEBUG": '""', window: "undefined" },
    minifySyntax: true,
    write: false,

    legalComments: "none",
    banner: { js: "/*! stubshed, with parts of typeshed, Python and other packages: see LICENSE-standalone. */" },
    metafile: true,
    logLevel: "warning",
  });
  // The names of plain functions would add 18 kB, gzipped, to a page that does not minify its bundle again.
  const code = await minifyKeepingNames(outputFiles[0].text, { isModule: true, onlyOfClasses: true });
  fs.writeFileSync(inProject("dist/standalone.js"), code);
  const notices = licenceNotices(metafile, ["@lezer/python"]);
  const summary =
    "standalone.js holds stubs under ../bundled-typeshed/LICENSE, tables under LICENSE-python, and these:";
  fs.writeFileSync(inProject("dist/LICENSE-standalone"), [summary, ...notices].join("\n\n"));
}
