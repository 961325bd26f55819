// typeshed's `stdlib/VERSIONS`: which Python versions have each module of the standard library.
import { compareSeries, parseVersion, type PythonVersion, seriesText } from "../environment/python-version.js";
import type { Typeshed } from "../environment/typeshed.js";
import type { Warn } from "../errors.js";
import { linesOf } from "../host/text-files.js";
import { remember } from "../support/memoize.js";

/** The version range of each listed module, as it is written in the file, such as `3.0-3.11`. */
export type StdlibVersions = ReadonlyMap<string, string>;

// Matches an entry, a blank line or a comment. The oldest checkouts have no dash after the version.
const linePattern = /^\s*(?:([^\s:#\0\ufffd]+)\s*:\s*([23]\.\d+(?:\s*-(?:\s*[23]\.\d+)?)?)\s*)?(?:#|$)/;

let bundledVersions: StdlibVersions | undefined;

/** Reads `stdlib/VERSIONS`. An invalid line gives a warning. */
export function readStdlibVersions(typeshed: Typeshed, warn: Warn): StdlibVersions {
  return typeshed.isBundled ? (bundledVersions ??= parse(typeshed, warn)) : parse(typeshed, warn);
}

function parse({ files, stdlib }: Typeshed, warn: Warn): StdlibVersions {
  const path = files.child(stdlib, "VERSIONS");
  const versions = new Map<string, string>();
  linesOf(files.text(path) ?? "").forEach((text, index) => {
    const match = linePattern.exec(text);
    if (match?.[1]) versions.set(match[1], match[2]);
    if (match) return;
    const message = `A line of ${path} is left out: it should read like "module: 3.8-" or "module: 3.0-3.11".`;
    warn({ code: "broken-config", message, path, line: index + 1 });
  });
  return versions;
}

// Parsed ranges are cached, since hundreds of modules share a few of them.
const lifetimes = new Map<string, ReturnType<typeof parseRange>>();

function parseRange(range: string): { first: PythonVersion | undefined; last: PythonVersion | undefined } {
  const [first, last] = range.split("-").map((end) => parseVersion(end.trim()));
  return { first, last };
}

/**
 * Why a Python version lacks a module, such as `"added in 3.11"`. The module's own entry decides, or else that of its
 * nearest listed package. Returns `undefined` if the module exists or is not listed.
 */
export function whyAbsent(versions: StdlibVersions, module: string, version: PythonVersion): string | undefined {
  for (let name = module; name !== ""; name = name.slice(0, Math.max(name.lastIndexOf("."), 0))) {
    const range = versions.get(name);
    if (range === undefined) continue;
    const { first, last } = remember(lifetimes, range, parseRange);
    if (first && compareSeries(version, first) < 0) return `added in ${seriesText(first)}`;
    return last && compareSeries(version, last) > 0 ? `removed in ${seriesText([last[0], last[1] + 1])}` : undefined;
  }
  return undefined;
}
