// Evaluates PEP 440 version specifiers by translating them to semver ranges. Only the first three release numbers
// count.
import { loadMinVersion, loadSatisfies } from "../support/dependencies.cjs";
import type { PythonVersion } from "./python-version.js";

function releaseOf(version: string): number[] | undefined {
  return /^v?(?:\d+!)?(\d{1,15}(?:\.\d{1,15})*)/.exec(version.trim())?.[1].split(".").map(Number);
}

const asSemver = (release: readonly number[]): string => [...release, 0, 0].slice(0, 3).join(".");

/**
 * The semver range, or `undefined` if a clause is invalid. `!=` clauses are dropped, since semver has no equivalent.
 */
function asRange(specifiers: string): string | undefined {
  const comparators: string[] = [];
  for (const clause of specifiers.split(",").filter((text) => text.trim() !== "")) {
    const [, operator = "==", version = ""] = /^(~=|===?|!=|[<>]=?)?\s*([\w.*!+-]+)$/.exec(clause.trim()) ?? [];
    const release = releaseOf(version);
    if (!release) return undefined;
    const startingWith = (prefix: readonly number[]): string => [...prefix, "x"].slice(0, 3).join(".");
    if (operator === "~=") comparators.push(`>=${asSemver(release)}`, startingWith(release.slice(0, -1)));
    else if (operator.startsWith("=="))
      comparators.push(version.includes("*") ? startingWith(release) : asSemver(release));
    // Pre-release tags are dropped, so `<2.0rc1` becomes `<=2.0.0`, which still allows `2.0b1`.
    else if (operator === "<" && /[a-z]\d*$/.test(version)) comparators.push(`<=${asSemver(release)}`);
    else if (operator !== "!=") comparators.push(operator + asSemver(release));
  }
  return comparators.join(" ");
}

/** Whether a release meets a specifier such as `2.32.*` or `~=2.32.4`. `undefined` if either cannot be read. */
export function meetsSpecifier(version: string, specifiers: string): boolean | undefined {
  const [release, range] = [releaseOf(version), asRange(specifiers)];
  return release && range !== undefined ? loadSatisfies()(asSemver(release), range) : undefined;
}

/**
 * The oldest series that `requires-python` allows. `null` if it has no lower bound, and `undefined` if it is invalid or
 * cannot be satisfied.
 */
export function lowestVersion(specifiers: string): PythonVersion | null | undefined {
  const range = asRange(specifiers);
  const lowest = range === undefined ? null : loadMinVersion()(range);
  if (!lowest) return undefined;
  if (lowest.major === 0) return null;
  const excluded = [...specifiers.matchAll(/!=\s*(\d+\.\d+)\.\*/g)].map(([, series]) => series);
  let { minor } = lowest;
  while (excluded.includes(`${lowest.major}.${minor}`)) minor++;
  return [lowest.major, minor];
}
