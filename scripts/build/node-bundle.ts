// Builds the main entry as Node runs it: dist/index.js, and the parts that it loads on first use.
//
// V8 reads the whole of a file before the first query, and each further file adds a twentieth to that query's time. So
// index.js is a single file, with only the code that finding and resolving names in the standard library need.
//
// The source has plain imports, and runs as it is. This build swaps each entry point in `parts` for functions of the
// same names, which load the part and forward the call. A part is a function that index.js calls with the code that they
// share, so every class and cache exists once and index.js exports nothing but the public API.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { assignFieldsInConstructors } from "./class-fields.js";
import { inProject } from "./files.js";
import { minifyKeepingNames } from "./minify.js";

interface Part {
  /** The part is written to `dist/<name>.cjs`. */
  readonly name: string;
  /** The files through which other code calls the part. They export only functions. */
  readonly entryPoints: readonly string[];
  /** The build fails if code from one of these folders of lib/ ends up in index.js. */
  readonly folders: readonly string[];
}

const parts: readonly Part[] = [
  { name: "parser", entryPoints: ["lib/syntax/parser.ts"], folders: ["syntax/grammar", "syntax/lower"] },
  { name: "archives", entryPoints: ["lib/host/zip/index.ts"], folders: ["host/zip"] },
  {
    // The readers of other tools' files: type checkers' settings, version managers' choices and editable installs' hooks.
    name: "configuration",
    entryPoints: ["project/index", "shims/index", "editable/calls", "editable/setuptools"].map(
      (file) => `lib/environment/${file}.ts`,
    ),
    folders: ["environment/shims"],
  },
  {
    name: "analysis",
    entryPoints: ["lib/api/analysis.ts", "lib/resolver/analysis.ts", "lib/syntax/analysis.ts"],
    folders: [
      "syntax/recovery",
      "syntax/unparse",
      "flow",
      "resolver/records",

      "types",
      "docstrings",
      "describe",
      "changes",
      "imports",
      "editor",
    ],
  },
];

const options = {
  absWorkingDir: inProject(),
  platform: "node",
  target: "node20.19",
  format: "esm",
  bundle: true,
  write: false,
  external: ["fflate/browser", "ini", "json5", "semver", "smol-toml", "unicode-name", "#codecs/*"],
  // Lezer would trace each parse to the console if `LOG` mentioned "parse".
  define: { "process.env.LOG": '""' },
  minifySyntax: true,
  logLevel: "warning",
} satisfies BuildOptions;

const defineRequire =
  'const require = (id) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);';

// This code never runs. It lists the files that index.js loads in ways that a file tracer, such as Next.js's, cannot follow.
// The tracer first parses each file as a script, and warns unless the first piece of module syntax is an `export`.
const tracingHints = `export {};\n() => [import("./dependencies.cjs"), ${parts.map(({ name }) => `import("./${name}.cjs")`).join(", ")}, __dirname + "/../bundled-typeshed"];\n`;

/** Source text by import specifier, for modules that are not on disk. */
type Modules = Record<string, string>;

/** An ES module that esbuild's code splitting made. A chunk that is no entry holds code that several entries share. */
interface Chunk {
  readonly specifier: string;
  readonly code: string;
  readonly exports: readonly string[];
  readonly imports: readonly string[];
}

/** Writes dist/index.js, and a file for each part. */
export async function bundleForNode(): Promise<void> {
  const chunks = await splitIntoChunks();
  const modules: Modules = Object.fromEntries(chunks.map(({ specifier, code }) => [specifier, code]));
  fs.mkdirSync(inProject("dist"), { recursive: true });
  for (const { name } of parts) {
    const own = chunks.find(({ specifier }) => specifier === `./${name}.js`);
    if (!own) throw new Error(`esbuild made no chunk for the ${name} part.`);
    const shared = chunks.filter(({ specifier }) => own.imports.includes(specifier));
    await writePart(name, own, shared);
    modules[`loader:${name}`] = loaderModule(name, shared);
  }
  const { outputFiles } = await build({
    ...options,
    entryPoints: ["./index.js"],
    external: [...options.external, ...parts.map(({ name }) => `./${name}.cjs`)],
    banner: { js: defineRequire },
    plugins: [inMemory(modules)],
  });
  const code = await minifyKeepingNames(assignFieldsInConstructors(outputFiles[0].text), { isModule: true });
  fs.writeFileSync(inProject("dist/index.js"), tracingHints + code);
}

/** Bundles the index and the parts together, so that esbuild works out which code they share. */
async function splitIntoChunks(): Promise<Chunk[]> {
  const roots: Modules = {};
  const forwarders = new Map<string, string>();
  for (const { name, entryPoints } of parts) {
    roots[`part:${name}`] = entryPoints.map((file) => `export * from "./${file}?original";`).join("\n");
    for (const file of entryPoints) forwarders.set(inProject(file), await forwardingModule(name, file));
  }
  const swapEntryPoints: Plugin = {
    name: "swap entry points",
    setup: (builder) =>
      builder.onLoad({ filter: /\.ts$/ }, (file) =>
        forwarders.has(file.path) && file.suffix !== "?original" ? { contents: forwarders.get(file.path) } : undefined,
      ),
  };
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { index: "lib/index.ts", ...Object.fromEntries(parts.map(({ name }) => [name, `part:${name}`])) },
    external: [...options.external, "loader:*"],
    splitting: true,
    outdir: "chunks",
    metafile: true,
    plugins: [inMemory(roots), swapEntryPoints],
  });
  checkNothingLoadsEarly(metafile);
  const specifierOf = (file: string): string => `./${path.basename(file)}`;
  return outputFiles.map((file) => {
    const { exports, imports } = metafile.outputs[`chunks/${path.basename(file.path)}`];
    return {
      specifier: specifierOf(file.path),
      code: file.text,
      exports,
      imports: imports.map((each) => specifierOf(each.path)),
    };
  });
}

/** The module that replaces an entry point: each of its functions loads the part and calls the original. */
async function forwardingModule(part: string, entryPoint: string): Promise<string> {
  const exports = (await import(pathToFileURL(inProject(entryPoint)).href)) as Record<string, unknown>;
  const functions = Object.entries(exports).map(([name, value]) => {
    if (typeof value !== "function" || String(value).startsWith("class"))
      throw new Error(`${entryPoint} may export only functions. Export a function that makes or returns ${name}.`);
    return `export function ${name}(...args) { return load().${name}(...args); }`;
  });
  return [`import { load } from "loader:${part}";`, ...functions].join("\n");
}

/** The module in index.js that loads a part once. It passes an array for each shared chunk, with the chunk's exports. */
const loaderModule = (part: string, shared: readonly Chunk[]): string => `
  ${shared.map(({ specifier }, index) => `import * as chunk${index} from "${specifier}";`).join("\n")}
  let loaded;
  export function load() {
    return (loaded ??= require("./${part}.cjs")(
      ${shared.map(({ exports }, index) => `[${exports.map((name) => `chunk${index}.${name}`).join()}]`).join()}
    ));
  }`;

/** Writes a part as a function, which takes the arrays from {@link loaderModule} and returns the part's exports. */
async function writePart(name: string, own: Chunk, shared: readonly Chunk[]): Promise<void> {
  const exported = own.exports.join();
  const modules: Modules = {
    main: `import { ${exported} } from "${own.specifier}"; partExports = { ${exported} };`,
    [own.specifier]: own.code,
  };
  for (const [index, { specifier, exports }] of shared.entries())
    modules[specifier] = `export const [${exports.join()}] = sharedChunks[${index}];`;
  const { outputFiles } = await build({
    ...options,
    entryPoints: ["main"],
    banner: { js: `function ${name}(...sharedChunks) { let partExports;` },
    footer: { js: "return partExports; }" },
    plugins: [inMemory(modules)],
  });
  const code = await minifyKeepingNames(assignFieldsInConstructors(outputFiles[0].text), { isModule: false });
  // Without the parentheses, V8 would parse the function twice.
  fs.writeFileSync(inProject(`dist/${name}.cjs`), `"use strict";module.exports=(${code});`);
}

/** An import that goes round an entry point would still work, but would slow every first answer without anyone noticing. */
function checkNothingLoadsEarly({ outputs }: Metafile): void {
  const early = Object.values(outputs)
    .filter(({ entryPoint }) => entryPoint === undefined || entryPoint === "lib/index.ts")
    .flatMap(({ inputs }) => Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0));
  for (const { entryPoints, folders } of parts) {
    const leaked = early.filter(
      (file) => !entryPoints.includes(file) && folders.some((folder) => file.startsWith(`lib/${folder}/`)),
    );
    if (leaked.length > 0)
      throw new Error(`dist/index.js would hold ${leaked.join(", ")}. Import through ${entryPoints.join(" or ")}.`);
  }
}

const inMemory = (modules: Modules): Plugin => ({
  name: "in memory",
  setup(builder) {
    builder.onResolve({ filter: /./ }, ({ path }) =>
      Object.hasOwn(modules, path) ? { path, namespace: "memory" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "memory" }, ({ path }) => ({
      contents: modules[path],
      resolveDir: inProject(),
    }));
  },
});
