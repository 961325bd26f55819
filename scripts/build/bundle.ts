// Bundles lib/ three times: for Node, for users' bundlers, and as the standalone entry.
import fs from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { inProject, readPackageFile } from "./files.js";
import { bundleForNode } from "./node-bundle.js";
import { bundleReference } from "./reference.js";
import { bundleStandalone } from "./standalone.js";

const common: BuildOptions = { absWorkingDir: inProject(), platform: "node", target: "node20.19", logLevel: "warning" };
const library: BuildOptions = { ...common, entryPoints: ["lib/index.ts"], format: "esm", bundle: true };

export async function bundle(): Promise<void> {
  await Promise.all([bundleForNode(), bundleForBundlers(), bundleStandalone(), bundleReference()]);
  const licences = ["python", "lr", "common"].map(
    (name) => `@lezer/${name}\n\n${readPackageFile(`@lezer/${name}/LICENSE`)}`,
  );
  fs.writeFileSync(inProject("dist/LICENSE-lezer"), licences.join("\n\n"));
}

/**
 * Writes dist/bundler.js, which bundlers pick by the `module` condition. They cannot follow the `createRequire` of
 * dist/index.js, and they may share Lezer with the rest of an application.
 */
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
