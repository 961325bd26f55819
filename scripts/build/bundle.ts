import fs from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { minify } from "terser";
import { inProject, readPackageFile } from "./files.js";
import { bundleStandalone } from "./standalone.js";

const common: BuildOptions = { absWorkingDir: inProject(), platform: "node", target: "node20.19", logLevel: "warning" };
const library: BuildOptions = { ...common, entryPoints: ["lib/index.ts"], format: "esm", bundle: true };

export async function bundle(): Promise<void> {
  await Promise.all([bundleForNode(), bundleForBundlers(), bundleStandalone()]);
  const licences = ["python", "lr", "common"].map(
    (name) => `@lezer/${name}\n\n${readPackageFile(`@lezer/${name}/LICENSE`)}`,
  );
  fs.writeFileSync(inProject("dist/LICENSE-lezer"), licences.join("\n\n"));
}

// Never run. A file tracer, such as that of Next.js, reads from it what this file loads in ways that it cannot follow.
// It also tries each file as a script first, and warns unless the first thing that a script cannot have is an `export`.
const tracingHints = `export {};\n() => [import("./dependencies.cjs"), __dirname + "/../bundled-typeshed"];\n`;

/** Each further file costs Node a tenth of a first query, so this is one file, with lezer in it. */
async function bundleForNode(): Promise<void> {
  const { outputFiles } = await build({
    ...library,
    write: false,
    external: ["ini", "json5", "semver", "smol-toml", "unicode-name", "#codecs/*"],
    banner: {
      js: 'const require = (id) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(id);',
    },
    // Lezer would trace each parse to the console if `LOG` mentioned "parse".
    define: { "process.env.LOG": '""' },
    minifySyntax: true,
  });
  fs.mkdirSync(inProject("dist"), { recursive: true });
  fs.writeFileSync(inProject("dist/index.js"), tracingHints + (await shorten(outputFiles[0].text)));
}

/**
 * V8 reads all of the file before the first query, so its length counts. Unlike esbuild, terser can shorten variables'
 * names and leave those of functions and classes, so that stack traces stay readable.
 */
async function shorten(source: string): Promise<string> {
  // esbuild writes `var A = class`, which takes the variable's name, or `class _A` if it refers to itself.
  const classes = [...source.matchAll(/(\w+) = class\b/g)].map(([, name]) => name);
  const named = source.replace(new RegExp(`\\b_(${classes.join("|")})\\b`, "g"), "$1");
  const { code } = await minify(named, {
    module: true,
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

/** Bundlers take this one, by the `module` condition: they cannot see through `createRequire`, and may share lezer. */
async function bundleForBundlers(): Promise<void> {
  const keepDependenciesApart: Plugin = {
    name: "keep dependencies apart",
    setup: (builder) =>
      builder.onResolve({ filter: /dependencies\.cjs$/ }, () => ({ path: "./dependencies.cjs", external: true })),
  };
  await build({ ...library, outfile: "dist/bundler.js", packages: "external", plugins: [keepDependenciesApart] });
  await build({ ...common, entryPoints: ["lib/dependencies.cts"], outfile: "dist/dependencies.cjs", format: "cjs" });
}
