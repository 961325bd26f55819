import fs from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { inProject, readPackageFile } from "./files.js";
import { bundleForNode } from "./node-bundle.js";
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

/** Bundlers take this one, by the `module` condition: they cannot see through `createRequire`, and may share lezer. */
async function bundleForBundlers(): Promise<void> {
  const keepDependenciesApart: Plugin = {
    name: "keep dependencies apart",
    setup: (builder) =>
      builder.onResolve({ filter: /dependencies\.cjs$/ }, () => ({ path: "./dependencies.cjs", external: true })),
  };
  await build({ ...library, outfile: "dist/bundler.js", packages: "external", plugins: [keepDependenciesApart] });
  await build({
    ...common,
    entryPoints: ["lib/support/dependencies.cts"],
    outfile: "dist/dependencies.cjs",
    format: "cjs",
  });
}
