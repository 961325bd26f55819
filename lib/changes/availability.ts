// Finds the Python versions and platforms that have a name, by looking it up once for each combination.
import { findDottedName } from "../describe/dotted-names.js";
import { coveredVersions, seriesText } from "../environment/python-version.js";
import { asContext, type Context, type SearchContext } from "../environment/search-context.js";
import { type StubWarning, type Warn, withoutRepeats } from "../errors.js";
import type { FileCache } from "../host/file-cache.js";
import { Binding } from "../names/scope.js";
import type { Found } from "../resolver/found.js";
import { internalImportIn } from "../resolver/internal-imports.js";
import type { Lookup } from "../resolver/lookup.js";
import { publicNames } from "../resolver/public-names.js";
import { segmentsOf } from "../resolver/queries.js";
import { checkCallOptions } from "../support/argument-checks.js";
import { remember } from "../support/memoize.js";
import { withText } from "../support/repl-printing.js";
import { selfSpecializedInstance } from "../types/annotations/type-variables.js";
import { withUnpackedKeywords } from "../types/calls/call-binding.js";
import { apiSymbolOf } from "./api-symbol.js";
import { Release } from "./release.js";

/** Which Python versions have a name, on each platform. */
export interface Availability {
  /** For `linux`, `darwin` and `win32`: the versions that have the name, oldest first, such as `["3.12", "3.13"]`. */
  readonly platforms: Readonly<Record<string, readonly string[]>>;
  /** The first version that has the name. `null` if the oldest version that typeshed covers already has it. */
  readonly since: string | null;
  /** The last version that has the name. `null` if the newest version still has it. */
  readonly until: string | null;
  /** Such as `"added in 3.12; not on Windows"`. */
  toString(): string;
}

/** The `sys.platform` values that availability covers, each with its name in messages. */
export const platformNames: Readonly<Record<string, string>> = { linux: "Linux", darwin: "macOS", win32: "Windows" };

/** The options of {@link getAvailability}. */
export interface AvailabilityOptions {
  /** Asks about the parameter of this name, in a function, a method or a class's constructor. */
  readonly parameter?: string;
}

/** Keyed by `Settings.files`, so that the contexts are made again, and warn again, when the file layout changes. */
const variants = new WeakMap<FileCache, SearchContext[]>();

/** Makes a context for each version and platform. A warning that several of them give is reported once. */
function variantsOf(base: SearchContext): SearchContext[] {
  const { warn } = base.settings;
  const warnByLocation = new Map<string, Warn>();
  // While being constructed, the contexts warn only about their options, which the base context has done already.
  let areCreated = false;
  const onWarning = (warning: StubWarning): void => {
    if (areCreated) remember(warnByLocation, `${warning.path}:${warning.line}`, () => withoutRepeats(warn))(warning);
  };
  const contexts = Object.keys(platformNames).flatMap((platform) =>
    coveredVersions.map((version) => base.with({ version: seriesText(version), platform, onWarning })),
  );
  areCreated = true;
  return contexts;
}

function isPublicOrExported(lookup: Lookup, segments: readonly string[], { isExported }: Found): boolean {
  const scope = isExported ? undefined : lookup.modules.get(segments.slice(0, -1).join("."));
  return scope ? [...publicNames(lookup, scope)].includes(segments[segments.length - 1]) : isExported;
}

function hasParameter(release: Release, { target, isDynamic }: Found, parameter: string): boolean {
  const { describer, evaluator } = release;
  const find = (): boolean => {
    const member = target instanceof Binding ? target : undefined;
    const access = member?.ownerClass && {
      self: selfSpecializedInstance(evaluator, member.ownerClass),
      name: member.name,
    };
    return apiSymbolOf(describer, target, access).signatures.some((signature) =>
      [...signature.parameters, ...withUnpackedKeywords(evaluator, signature).parameters].some(
        ({ name }) => name === parameter,
      ),
    );
  };
  return !isDynamic && release.attempt(find) === true;
}

/**
 * Finds the versions and platforms on which an exported or public name exists, or one of its parameters. Returns
 * `undefined` if it exists on none. Calls that are given the same {@link SearchContext} share their work.
 */
export function getAvailability(
  dotted: string,
  context?: Context,
  options?: AvailabilityOptions,
): Availability | undefined {
  checkCallOptions(options, { parameter: ["a parameter's name", (value) => typeof value === "string"] });
  const base = asContext(context);
  const segments = segmentsOf(dotted) ?? [];
  const parameter = options?.parameter?.replace(/^\*{1,2}/, "");
  const matches = remember(variants, base.settings.files, () => variantsOf(base)).flatMap((variant) => {
    const release = new Release(variant);
    const { lookup } = release;
    const found = segments.length > 0 ? findDottedName(lookup, segments) : undefined;
    if (!found || !isPublicOrExported(lookup, segments, found) || internalImportIn(lookup, segments)) return [];
    return {
      platform: variant.platform,
      version: seriesText(variant.version),
      isStandard: lookup.modules.finder.find(segments[0])?.location.origin === "stdlib",
      counts: parameter === undefined || hasParameter(release, found, parameter),
    };
  });
  // A module that left the standard library counts as removed, even if a backport (setuptools' `distutils`) has it.
  const isStandard = matches.some((each) => each.isStandard);
  const pairs = matches.filter((each) => each.counts && each.isStandard === isStandard);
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
  return withText(availability, availabilityText);
}

function availabilityText(this: Availability): string {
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
