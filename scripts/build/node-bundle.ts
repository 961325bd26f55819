// The main entry, as Node runs it. V8 reads all of a file before the first query, and each further file costs a tenth of
// that query. So `index.js` has all that finding and resolving need, lezer too, and loads the rest from `late.cjs` on first use.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { minify } from "terser";
import { inProject } from "./files.js";

const lateFiles = /^lib\/(types|describe|editor|api\/\w+-questions|syntax\/(recovery|unparse))\b/;

const isLate = (file: string): boolean => lateFiles.test(path.relative(inProject(), file).replaceAll("\\", "/"));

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
const tracingHints = `export {};\n() => [import("./dependencies.cjs"), import("./late.cjs"), __dirname + "/../bundled-typeshed"];\n`;

export async function bundleForNode(): Promise<void> {
  // esbuild puts what the two have in common into a third file, which `index.js` takes in and hands to `late.cjs`.
  const { outputFiles } = await build({
    ...options,
    entryPoints: { index: "lib/index.ts", late: "late:" },
    splitting: true,
    outdir: "split",
    chunkNames: "shared",
    plugins: [await standIns()],
  });
  const [index, late, shared] = ["index", "late", "shared"].map(
    (name) => outputFiles.find((file) => file.path.endsWith(`${name}.js`))?.text ?? "",
  );
  const [sharedImport, handed] = /^import (\{[^}]*\}) from "\.\/shared\.js";/m.exec(late) ?? [];
  const lateExports = /^export (\{[^}]*\});\s*$/m.exec(late);
  if (!sharedImport || !lateExports) throw new Error("esbuild no longer splits code as it did.");
  const asFields = (list: string): string => list.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1");
  const lateBody = late.slice(0, lateExports.index).replace(sharedImport, () => `const ${handed} = shared;`);

  const loading = `import ${handed} from "./shared.js";
    var late;
    export function loadLate() { return (late ??= require("./late.cjs")(${handed})); }`;
  const joined = await build({
    ...options,
    entryPoints: ["./index.js"],
    external: [...options.external, "./late.cjs"],
    banner: { js: requiring },
    plugins: [inMemory({ "./index.js": index, "./shared.js": shared, "./loading.js": loading })],
  });
  fs.mkdirSync(inProject("dist"), { recursive: true });
  fs.writeFileSync(inProject("dist/index.js"), tracingHints + (await shorten(joined.outputFiles[0].text)));
  const lateFunction = await shorten(
    `function late(shared) { ${lateBody} return ${asFields(lateExports[1])}; }`,
    false,
  );
  // Without the parentheses, V8 would read the function twice.
  fs.writeFileSync(inProject("dist/late.cjs"), `"use strict";module.exports=(${lateFunction});`);
}

const sourceFile = (importer: string, specifier: string): string =>
  path.resolve(importer, "..", specifier.replace(/\.js$/, ".ts"));

/** Where an early file imports a late one, it gets functions that load `late.cjs` and call their namesakes. */
async function standIns(): Promise<Plugin> {
  const { early, doors } = await findDoors();
  const forwards = new Map<string, string>();
  let lateEntry = "";
  for (const [index, file] of [...doors].sort().entries()) {
    const exported = (await import(pathToFileURL(file).href)) as Record<string, unknown>;
    let text = 'import { loadLate } from "./loading.js";';
    for (const [name, value] of Object.entries(exported)) {
      if (typeof value !== "function") continue;
      const call = `${String(value).startsWith("class") ? "new " : ""}(loadLate().${name}${index})(...args)`;
      text += `export function ${name}(...args) { return ${call}; }`;
      lateEntry += `export { ${name} as ${name}${index} } from ${JSON.stringify(file)};`;
    }
    forwards.set(file, text);
  }
  return {
    name: "stand-ins",
    setup(builder) {
      builder.onResolve({ filter: /^late:$/ }, () => ({ path: "late", namespace: "made" }));
      builder.onResolve({ filter: /^\.\/loading\.js$/, namespace: "made" }, () => ({ external: true }));
      builder.onResolve({ filter: /^\./ }, ({ importer, path: specifier }) => {
        const file = sourceFile(importer, specifier);
        return early.has(importer) && doors.has(file) ? { path: file, namespace: "made" } : undefined;
      });
      builder.onLoad({ filter: /./, namespace: "made" }, ({ path: file }) => ({
        contents: forwards.get(file) ?? lateEntry,
        resolveDir: inProject(),
      }));
    },
  };
}

/** The files that can be reached without passing through a late one, and the late ones that they import. */
async function findDoors(): Promise<{ early: Set<string>; doors: Set<string> }> {
  const [early, doors] = [new Set<string>(), new Set<string>()];
  const stopAtDoors: Plugin = {
    name: "stop at doors",
    setup: (builder) =>
      builder.onResolve({ filter: /^\./ }, ({ importer, path: specifier }) => {
        const file = sourceFile(importer, specifier);
        early.add(importer);
        if (isLate(file)) doors.add(file);
        return isLate(file) ? { external: true } : undefined;
      }),
  };
  await build({ ...options, entryPoints: ["lib/index.ts"], plugins: [stopAtDoors] });
  return { early, doors };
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
