// Finds one release of a package in a folder, a wheel or a git reference.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { explainModule, findModule, type SearchContext } from "stubshed";
import { fail } from "../command-line.js";

export interface Release {
  readonly kind: "folder" | "archive" | "git";
  /** What the user typed. */
  readonly given: string;
  /** The folder or the zip file that holds the release's files. */
  readonly path: string;
  readonly context: SearchContext;
}

/** A path comes before a git reference of the same name, if it holds the package. */
export function openRelease(given: string, module: string, base: SearchContext): Release {
  const open = (kind: Release["kind"], holder: string): Release | undefined => {
    const context = contextFor(holder, module, base);
    return context && { kind, given, path: holder, context };
  };
  const stats = fs.statSync(given, { throwIfNoEntry: false });
  const onDisk = stats && open(stats.isDirectory() ? "folder" : "archive", path.resolve(given));
  if (onDisk) return onDisk;
  const archive = archiveOfCommit(given);
  const inGit = archive && open("git", archive);
  if (inGit) return inGit;

  // With a mistyped name, an installed copy would be compared instead, and the gate would pass.
  const problem = `${given} does not hold ${module}`;
  if (archive) fail(`${problem}, in the current folder or in its src.`, 2);
  if (!stats)
    fail(`${problem}: there is no such folder, file or git reference. A shallow clone needs git fetch --tags.`, 2);
  const alone = base.with({ sourceRoots: [path.resolve(given)], stubPath: [], searchPath: [] });
  fail(`${problem}.\n${String(explainModule(module, alone))}`, 2);
}

/** A source root comes before what is installed, which still supplies the package's dependencies. */
function contextFor(holder: string, module: string, base: SearchContext): SearchContext | undefined {
  const found = [holder, path.join(holder, "src")].flatMap((root) => {
    const alone = base.with({ sourceRoots: [root], stubPath: [], searchPath: [], onWarning: () => undefined });
    const location = findModule(module, alone);
    return location?.origin === "sourceRoot" ? { root, isBare: !location.path } : [];
  });
  // A bare folder of that name counts only if there is no real package.
  const best = found.find(({ isBare }) => !isBare) ?? found.at(0);
  return best && base.with({ sourceRoots: [best.root] });
}

/** What git prints, or `undefined` if it fails or is not installed. */
export function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { encoding: "utf8" });
  return status === 0 ? stdout.replace(/\n$/, "") : undefined;
}

/** Writes the current folder, as it is in a commit, to a zip file that is deleted on exit. The checkout is untouched. */
function archiveOfCommit(reference: string): string | undefined {
  const commit = git("rev-parse", "--verify", "--quiet", "--end-of-options", `${reference}^{commit}`);
  if (!commit) return undefined;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "breaking-changes-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  const archive = path.join(folder, "release.zip");
  if (git("archive", "--format=zip", "-0", `--output=${archive}`, commit) === undefined)
    fail(`git archive could not read the current folder at ${reference}.`, 2);
  return archive;
}
