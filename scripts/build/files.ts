import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** An absolute path, from a path relative to the repository's root. */
export const inProject = (...parts: string[]): string => path.join(root, ...parts);

/** The compressed stubs. This file is bundled into the standalone entry, and is not itself in the package. */
export const packedStubsFile = inProject("bundled-typeshed/packed.json");

/** Reads a file under node_modules/. */
export const readPackageFile = (file: string): string => fs.readFileSync(inProject("node_modules", file), "utf8");

/** Writes a source file in lib/syntax/generated/. */
export function writeGenerated(name: string, code: string): void {
  const folder = inProject("lib/syntax/generated");
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, name), `// Written by scripts/build.ts. Do not edit.\n${code}\n`);
}
