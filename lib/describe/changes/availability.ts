import { coveredVersions, seriesText } from "../../environment/python-version.js";
import { asContext, type Context, type SearchContext } from "../../environment/search-context.js";
import type { Settings } from "../../environment/settings.js";
import { stubModules } from "../../names/module-table.js";
import { printable } from "../../printing.js";
import { remember } from "../../remember.js";
import { lookupIn } from "../../resolver/lookup.js";
import { findQualified, segmentsOf } from "../../resolver/queries.js";

/** Which Python versions have a name, on each platform. */
export interface Availability {
  /** For `linux`, `darwin` and `win32`: the versions that have it, oldest first, such as `["3.12", "3.13"]`. */
  readonly platforms: Readonly<Record<string, readonly string[]>>;
  /** The first version that has it. `null` if the oldest one that typeshed covers does. */
  readonly since: string | null;
  /** The last version that has it. `null` if it is still there. */
  readonly until: string | null;
  /** Such as `"added in 3.12; not on Windows"`. */
  toString(): string;
}

export const platformNames: Readonly<Record<string, string>> = { linux: "Linux", darwin: "macOS", win32: "Windows" };

const variants = new WeakMap<Settings, SearchContext[]>();

/**
 * On which versions and platforms an exported name exists. `undefined` if on none. Give one {@link SearchContext} to
 * many calls, and they share their work.
 */
export function getAvailability(dotted: string, context?: Context): Availability | undefined {
  const base = asContext(context);
  const contexts = remember(variants, base.settings, () =>
    Object.keys(platformNames).flatMap((platform) =>
      coveredVersions.map((version) => base.with({ version: seriesText(version), platform })),
    ),
  );
  const having = contexts.flatMap(({ settings }) => {
    const lookup = lookupIn(stubModules(settings));
    if (!findQualified(lookup, dotted)?.isExported) return [];
    const isStandard = lookup.modules.finder.find(segmentsOf(dotted)?.[0] ?? "")?.location.origin === "stdlib";
    return [{ platform: settings.platform, version: seriesText(settings.version), isStandard }];
  });
  // A backport, such as setuptools' `distutils`, does not keep a module in the standard library.
  const pairs = having.some(({ isStandard }) => isStandard) ? having.filter(({ isStandard }) => isStandard) : having;
  if (pairs.length === 0) return undefined;

  const all = coveredVersions.map(seriesText);
  const present = all.filter((version) => pairs.some((pair) => pair.version === version));
  const on = (platform: string): string[] =>
    pairs.filter((pair) => pair.platform === platform).map(({ version }) => version);
  const availability: Availability = {
    platforms: Object.fromEntries(Object.keys(platformNames).map((platform) => [platform, on(platform)])),
    since: present[0] === all[0] ? null : present[0],
    until: present.at(-1) === all.at(-1) ? null : present[present.length - 1],
  };
  return Object.defineProperty(printable(availability, inWords), "toString", { value: inWords });
}

function inWords(this: Availability): string {
  const all = coveredVersions.map(seriesText);
  const isPresent = (version: string): boolean =>
    Object.values(this.platforms).some((versions) => versions.includes(version));
  const gaps = all
    .slice(all.findIndex(isPresent), all.findLastIndex(isPresent))
    .filter((version) => !isPresent(version));
  const exceptions = Object.entries(platformNames).map(([platform, name]) => {
    const versions = this.platforms[platform];
    if (versions.length === all.filter(isPresent).length) return null;
    return versions.length === 0 ? `not on ${name}` : `on ${name} only in ${versions.join(", ")}`;
  });
  const parts = [
    this.since && `added in ${this.since}`,
    this.until && `until ${this.until}`,
    gaps.length > 0 && `not in ${gaps.join(", ")}`,
    ...exceptions,
  ];
  return parts.filter(Boolean).join("; ") || "every version and platform";
}
