// Reads the `.pth` and `.start` files that Python's `site` module processes at start-up. No code in them is ever run.
import { hasArchiveSuffix } from "../host/archive-file-system.js";
import { cannotRead } from "../host/failures.js";
import type { FileCache } from "../host/file-cache.js";
import { linesOf } from "../host/text-files.js";
import type { Host } from "./host.js";

// Python skips hidden files, such as the `._name.pth` that macOS leaves on foreign disks.
const pthName = /^[^.].*\.pth$/;
const startName = /^[^.].*\.start$/;
const importLine = /^import[ \t]/;

/** The paths of the files in a folder whose names match `pattern`, sorted. */
export function filesNamed(files: FileCache, folder: string, pattern: RegExp): string[] {
  const names = [...(files.list(folder)?.keys() ?? [])].filter(
    (name) => pattern.test(name) && files.entry(folder, name) === "file",
  );
  return names.sort().map((name) => files.child(folder, name));
}

const linesIn = (files: FileCache, path: string): string[] => linesOf(files.shortText(path) ?? "");

/** The folders that a site folder's `.pth` files add, each with the `.pth` file that adds it. */
export function pthFolders({ files, warn }: Host, site: string): { path: string; addedBy: string }[] {
  return filesNamed(files, site, pthName).flatMap((addedBy) =>
    linesIn(files, addedBy).flatMap((text, index) => {
      if (text.trim() === "" || text.startsWith("#") || importLine.test(text)) return [];
      const path = files.paths.resolve(site, text.trimEnd());
      const kind = files.expectedKindOf(path);
      const problem = kind === "directory" ? archiveProblem(files, path) : encodingProblem(text);
      if (kind === "directory" && problem === undefined) return [{ path, addedBy }];
      if (problem !== undefined) {
        const message = `Line ${index + 1} of ${addedBy} is left out: ${problem}`;
        warn({ code: "broken-environment", message, path: addedBy, line: index + 1 });
      }
      return [];
    }),
  );
}

function archiveProblem(files: FileCache, path: string): string | undefined {
  const cause = hasArchiveSuffix(path) ? files.whyUnlisted(path) : undefined;
  return cause && cannotRead(path, cause);
}

const encodingProblem = (line: string): string | undefined =>
  /[\0\ufffd]/.test(line) ? "its path has bytes that are not UTF-8 text. Save the file as UTF-8." : undefined;

/** The modules that are imported at start-up: by a `.pth` line, or by an entry point in a `.start` file (PEP 829). */
export function startupModules({ files }: Host, site: string): string[] {
  const linesOfAll = (pattern: RegExp): string[] =>
    filesNamed(files, site, pattern).flatMap((path) => linesIn(files, path));
  const imported = linesOfAll(pthName)
    .filter((line) => importLine.test(line))
    .flatMap((line) => line.split("#")[0].split(";"))
    .map((statement) => statement.trim())
    .flatMap((statement) => (importLine.test(statement) ? statement.slice("import".length).split(",") : []));
  const names = [...imported, ...linesOfAll(startName)].map((text) => /^[\p{ID_Continue}.]+/u.exec(text.trim())?.[0]);
  return [...new Set(names)].filter((name) => name !== undefined);
}
