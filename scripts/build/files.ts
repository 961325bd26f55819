import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export const inProject = (...parts: string[]): string => path.join(root, ...parts);

/** It is not in the package: the standalone entry takes it in. */
export const packedStubsFile = inProject("bundled-typeshed/packed.json");

export const readPackageFile = (file: string): string => fs.readFileSync(inProject("node_modules", file), "utf8");

export function writeGenerated(name: string, code: string): void {
  const folder = inProject("lib/syntax/generated");
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, name), `// Written by scripts/build.ts. Do not edit.\n${code}\n`);
}
