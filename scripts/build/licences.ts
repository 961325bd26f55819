// The licences of the packages that a bundle holds.
import fs from "node:fs";
import type { Metafile } from "esbuild";
import { inProject, readPackageFile } from "./files.js";

/** The name and licence of each package among a bundle's inputs, and of some others. */
export function licenceNotices({ inputs }: Metafile, others: readonly string[] = []): string[] {
  const packages = Object.keys(inputs).flatMap((input) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? []);
  return [...new Set([...others, ...packages])].sort().map((name) => `${name}\n\n${licenceOf(name)}`);
}

function licenceOf(name: string): string {
  const file = fs.readdirSync(inProject("node_modules", name)).find((entry) => /^licen[cs]e/i.test(entry));
  if (file) return readPackageFile(`${name}/${file}`);
  const { license, author } = JSON.parse(readPackageFile(`${name}/package.json`)) as Record<string, string>;
  return `By ${author}, under the ${license} licence. The package has no text of it.\n`;
}
