import fs from "node:fs";
import path from "node:path";
import { inProject } from "./files.js";

const source = inProject("node_modules/pyright/dist/typeshed-fallback");
const target = inProject("bundled-typeshed");

/** Copies typeshed from the pinned pyright package into bundled-typeshed/. */
export function layTypeshed(): void {
  for (const name of ["stdlib", "stubs", "LICENSE", "commit.txt"]) {
    fs.rmSync(path.join(target, name), { recursive: true, force: true });
    const isWanted = (from: string): boolean =>
      /(\.pyi|METADATA\.toml|VERSIONS|LICENSE|commit\.txt)$/.test(from) || fs.statSync(from).isDirectory();
    fs.cpSync(path.join(source, name), path.join(target, name), { recursive: true, filter: isWanted });
  }
}
