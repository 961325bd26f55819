// dist/reference.js: `stubshed/reference` and its dependencies, in one file that imports nothing. Node would spend longer
// on loading micromark's many small files than on a small package's reference.
import fs from "node:fs";
import { build } from "esbuild";
import { inProject } from "./files.js";
import { licenceNotices } from "./licences.js";

export async function bundleReference(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: inProject(),
    entryPoints: ["lib/reference/index.ts"],
    outfile: "dist/reference.js",
    bundle: true,
    format: "esm",
    // With this platform, fflate needs nothing of Node's, and micromark decodes entities without a `document`.
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2022",
    // Names are kept, so that stack traces stay readable.
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    banner: { js: "/*! stubshed/reference, with parts of other packages: see LICENSE-reference. */" },
    metafile: true,
    logLevel: "warning",
  });
  const notices = ["reference.js holds these:", ...licenceNotices(metafile)];
  fs.writeFileSync(inProject("dist/LICENSE-reference"), notices.join("\n\n"));
}
