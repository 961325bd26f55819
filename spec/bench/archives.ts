// The first answer from a wheel of numpy, against that from a folder with the same files.
import fs from "node:fs";
import path from "node:path";
import { zipOf } from "../support/archives.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { packageFolder } from "../support/python.js";
import { inNode, medians, printTable, verdict } from "./measuring.js";

const questions = {
  firstNumpyName: "import, then resolve `numpy.linspace`",
  firstNumpyDescription: "import, then describe `numpy.linspace`",
};
const targetRatio = 2;

/** The files that numpy's wheel installed, with the compiled libraries beside the package. */
function installedFiles(numpy: string): Record<string, Buffer> {
  const site = path.dirname(numpy);
  const paths = fs
    .readdirSync(site)
    .filter((name) => /^numpy($|\.libs$|-.*-info$)/.test(name))
    .flatMap((top) =>
      fs.readdirSync(path.join(site, top), { recursive: true, encoding: "utf8" }).map((name) => path.join(top, name)),
    )
    .filter((name) => !name.includes("__pycache__") && fs.statSync(path.join(site, name)).isFile());
  return Object.fromEntries(paths.map((name) => [name, fs.readFileSync(path.join(site, name))]));
}

export function benchArchives(runs: number): void {
  const numpy = packageFolder("python3", "numpy");
  if (numpy === undefined) return console.log("python3 has no numpy, so archives are not measured");
  const files = installedFiles(numpy);
  const wheel = zipOf(files);
  const rows = inTemporaryFolder((root) => {
    layFiles(root, { "numpy.whl": wheel });
    layFiles(path.join(root, "site"), files);
    return Object.entries(questions).map(([workload, title]) => {
      const samples = medians(runs, {
        folder: () => inNode(workload, path.join(root, "site")),
        wheel: () => inNode(workload, path.join(root, "numpy.whl")),
      });
      const [fromFolder, fromWheel] = [samples.folder.milliseconds, samples.wheel.milliseconds];
      const ratio = fromWheel / fromFolder;
      const target = `${targetRatio}, ${verdict(ratio <= targetRatio)}`;
      return [title, fromFolder.toFixed(0), fromWheel.toFixed(0), ratio.toFixed(2), target];
    });
  });
  printTable(["question", "folder, ms", "wheel, ms", "ratio", "target"], rows);
  console.log(`\nThe wheel has ${Object.keys(files).length} files in ${(wheel.length / 1e6).toFixed(1)} MB`);
}
