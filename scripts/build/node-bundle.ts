// The main entry, as Node runs it. V8 reads all of a file before the first query, and each further file costs a twentieth of
// that query. So `index.js` has what finding and resolving in the standard library need, and loads two parts on first use.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { minify } from "terser";
import { inProject } from "./files.js";

const parts = {
  parser: /^lib\/syntax\/(grammar|lower|recovery\/(statements|tokens))\b/,
  analysis: /^lib\/(types|docstrings|describe|changes|imports|editor|api\/\w+-questions|syntax\/(recovery|unparse))\b/,
};

type Part = keyof typeof parts;

const partNames = Object.keys(parts) as Part[];

const partOf = (file: string): Part | undefined =>
  partNames.find((part) => parts[part].test(path.relative(inProject(), file).replaceAll("\\", "/")));

const options = {
  absWorkingDir: inProject(),
  platform: "node",
  target: "node20.19",
  format: "esm",
  bundle: true,
  write: false,
  external: ["ini", "json5", "semver", "smol-toml", "unicode-name", "#codecs/*"],
  // Lezer would trace each parse to the console if `LOG` mentioned "parse".
  define: { "process.env.LOG": '""' },
  minifySyntax: true,
  logLevel: "warning",
} satisfies BuildOptions;

const requiring = 'const require = (id) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);';

// Never run. A file tracer, such as that of Next.js, reads from it what this file loads in ways that it cannot follow.
// It also tries each file as a script first, and warns unless the first thing that a script cannot have is an `export`.
const tracingHints = `export {};\n() => [import("./dependencies.cjs"), ${partNames.map((part) => `import("./${part}.cjs")`).join(", ")}, __dirname + "/../bundled-typeshed"];\n`;

export async function bundleForNode(): Promise<void> {
  // esbuild puts what they have in common into further files, which `index.js` takes in and hands to each part.
  const { outputFiles } = await build({
    ...options,
    entryPoints: { index: "lib/index.ts", ...Object.fromEntries(partNames.map((part) => [part, `part:${part}`])) },
    splitting: true,
    outdir: "split",
    plugins: [await standIns()],
  });
  const files = Object.fromEntries(outputFiles.map((file) => [`./${path.basename(file.path)}`, file.text]));
  fs.mkdirSync(inProject("dist"), { recursive: true });
  for (const part of partNames) {
    const { loader, code } = asFunction(part, files[`./${part}.js`]);
    files[`./loading-${part}.js`] = loader;
    // Without the parentheses, V8 would read the function twice.
    fs.writeFileSync(inProject(`dist/${part}.cjs`), `"use strict";module.exports=(${await shorten(code, false)});`);
  }
  const joined = await build({
    ...options,
    entryPoints: ["./index.js"],
    external: [...options.external, ...partNames.map((part) => `./${part}.cjs`)],
    banner: { js: requiring },
    plugins: [inMemory(files)],
  });
  fs.writeFileSync(inProject("dist/index.js"), tracingHints + (await shorten(joined.outputFiles[0].text)));
}

/** Turns a part's module into a function from its imports to its exports, and a module that calls that once. */
function asFunction(part: Part, module: string): { loader: string; code: string } {
  const imports = /^import (?:\{([^}]*)\} from )?"\.\/[\w-]+\.js";/gm;
  const exported = /^export (\{[^}]*\});\s*$/m.exec(module);
  const statements = [...module.matchAll(imports)];
  if (statements.length === 0 || !exported) throw new Error("esbuild no longer splits code as it did.");
  const names = statements.flatMap(([, list = ""]) => list.match(/[\w$]+(?=\s*(,|$))/g) ?? []).join();
  const fields = exported[1].replace(/([\w$]+) as ([\w$]+)/g, "$2: $1");
  return {
    loader: `${statements.map(([statement]) => statement).join("\n")}
      var loaded;
      export function ${part}Part() { return (loaded ??= require("./${part}.cjs")({ ${names} })); }`,
    code: `function ${part}({ ${names} }) { ${module.slice(0, exported.index).replace(imports, "")} return ${fields}; }`,
  };
}

const sourceFile = (importer: string, specifier: string): string =>
  path.resolve(importer, "..", specifier.replace(/\.js$/, ".ts"));

/** A file of a part, if another that is not in that part imports it. */
function doorFor(importer: string, specifier: string): string | undefined {
  const file = sourceFile(importer, specifier);
  return partOf(file) !== undefined && partOf(file) !== partOf(importer) ? file : undefined;
}

/** In place of a door, the importer gets functions that load its part and call their namesakes. */
async function standIns(): Promise<Plugin> {
  const made = new Map<string, string>();
  for (const [index, file] of [...(await findDoors())].sort().entries()) {
    const exported = (await import(pathToFileURL(file).href)) as Record<string, unknown>;
    const part = partOf(file);
    let text = `import { ${part}Part } from "./loading-${part}.js";`;
    let entry = made.get(`part:${part}`) ?? "";
    for (const [name, value] of Object.entries(exported)) {
      if (typeof value !== "function") continue;
      const call = `${String(value).startsWith("class") ? "new " : ""}(${part}Part().${name}${index})(...args)`;
      text += `export function ${name}(...args) { return ${call}; }`;
      entry += `export { ${name} as ${name}${index} } from ${JSON.stringify(file)};`;
    }
    made.set(file, text).set(`part:${part}`, entry);
  }
  return {
    name: "stand-ins",
    setup(builder) {
      builder.onResolve({ filter: /^part:/ }, ({ path }) => ({ path, namespace: "made" }));
      builder.onResolve({ filter: /^\.\/loading-/, namespace: "made" }, () => ({ external: true }));
      builder.onResolve({ filter: /^\./ }, ({ importer, path: specifier }) => {
        const door = doorFor(importer, specifier);
        return door === undefined ? undefined : { path: door, namespace: "made" };
      });
      builder.onLoad({ filter: /./, namespace: "made" }, ({ path }) => ({
        contents: made.get(path),
        resolveDir: inProject(),
      }));
    },
  };
}

async function findDoors(): Promise<Set<string>> {
  const doors = new Set<string>();
  const noteDoors: Plugin = {
    name: "note doors",
    setup: (builder) =>
      builder.onResolve({ filter: /^\./ }, ({ importer, path: specifier }) => {
        const door = doorFor(importer, specifier);
        if (door !== undefined) doors.add(door);
        return undefined;
      }),
  };
  await build({ ...options, entryPoints: ["lib/index.ts"], plugins: [noteDoors] });
  return doors;
}

const inMemory = (files: Readonly<Record<string, string>>): Plugin => ({
  name: "in memory",
  setup(builder) {
    builder.onResolve({ filter: /^\./ }, (file) =>
      file.path in files ? { path: file.path, namespace: "made" } : undefined,
    );
    builder.onLoad({ filter: /./, namespace: "made" }, (file) => ({ contents: files[file.path] }));
  },
});

/**
 * Unlike esbuild, terser can shorten variables' names and leave those of functions and classes, so that stack traces stay
 * readable.
 */
async function shorten(source: string, isModule = true): Promise<string> {
  // esbuild writes `var A = class`, which takes the variable's name, or `class _A` if it refers to itself.
  const classes = [...source.matchAll(/(\w+) = class\b/g)].map(([, name]) => name);
  const named = source.replace(new RegExp(`\\b_(${classes.join("|")})\\b`, "g"), "$1");
  const { code } = await minify(named, {
    module: isModule,
    ecma: 2020,
    compress: false,
    mangle: { reserved: classes },
    keep_fnames: true,
    keep_classnames: true,
    // V8 compiles a function in parentheses at once, whether or not it will run.
    format: { ascii_only: true, max_line_len: 200, wrap_func_args: false },
  });
  if (code === undefined) throw new Error("terser gave no code.");
  return code;
}
