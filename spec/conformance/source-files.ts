import path from "node:path";
import { pythonFilesIn } from "../support/folders.js";
import type { Random } from "../support/random.js";

/** Some files of a package. Tests are left out: they are two thirds of CPython's library, and some are broken on purpose. */
export function sampleSourceFiles(folder: string, count: number, random: Random): string[] {
  const files = pythonFilesIn(folder).filter(
    (file) => !/(^|[\\/])(test|idle_test|encodings)[\\/]/.test(path.relative(folder, file)),
  );
  return random.sample(files, count);
}
