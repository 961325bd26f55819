// The versions and platforms that a project supports.
import { getAvailability, Resolver, type SearchContext, type StubWarning } from "stubshed";
import { fail } from "../command-line.js";

/** One version on one platform. */
export interface Target {
  /** Its position in {@link Targets.all}. */
  readonly index: number;
  readonly version: string;
  readonly platform: string;
  readonly resolver: Resolver;
}

export class Targets {
  readonly all: readonly Target[];
  private readonly versions: readonly string[];
  private readonly platforms: readonly string[];
  private readonly warnings = new Set<string>();

  /** The context's own version is the oldest. */
  constructor(
    readonly context: SearchContext,
    until: string | undefined,
    platforms: readonly string[] | undefined,
  ) {
    // `object` exists everywhere, so its availability is all that typeshed covers.
    const covered = getAvailability("builtins.object", context)?.platforms ?? {};
    this.platforms = [...new Set(platforms ?? Object.keys(covered))];
    for (const platform of this.platforms)
      if (!Object.hasOwn(covered, platform))
        fail(`There is no platform "${platform}". Choose from ${Object.keys(covered).join(", ")}.`, 2);
    const versions = covered[this.platforms[0]];
    const [oldest, newest] = [context.version.slice(0, 2).join("."), until ?? versions[versions.length - 1]];
    for (const version of [oldest, newest])
      if (!versions.includes(version))
        fail(`The stubs do not cover Python ${version}. Choose from ${versions.join(", ")}.`, 2);
    this.versions = versions.slice(versions.indexOf(oldest), versions.indexOf(newest) + 1);
    if (this.versions.length === 0) fail(`--until ${newest} is older than --python ${oldest}.`, 2);
    this.all = this.versions
      .flatMap((version) => this.platforms.map((platform) => ({ version, platform })))
      .map((pair, index) => ({ ...pair, index, resolver: this.newResolver(pair) }));
  }

  /** A resolver with nothing cached yet. It shares the files that have been read with all the others. */
  newResolver({ version, platform }: Pick<Target, "version" | "platform">): Resolver {
    return new Resolver(this.context.with({ version, platform, onWarning: (warning) => this.warnOnce(warning) }));
  }

  /** For each platform, its targets from the oldest to the newest. */
  get byPlatform(): Target[][] {
    return this.platforms.map((platform) => this.all.filter((target) => target.platform === platform));
  }

  get title(): string {
    return `Python ${this.rangesOf(this.versions)} on ${this.platforms.join(", ")}`;
  }

  /** Such as `3.10 to 3.11`, `win32`, or `linux 3.10; win32`. */
  describe(targets: readonly Target[]): string {
    const platformsByRange = new Map<string, string[]>();
    for (const platform of this.platforms) {
      const range = this.rangesOf(targets.filter((each) => each.platform === platform).map(({ version }) => version));
      if (range) platformsByRange.set(range, [...(platformsByRange.get(range) ?? []), platform]);
    }
    return [...platformsByRange]
      .map(([range, platforms]) => {
        if (platforms.length === this.platforms.length) return range;
        return range === this.rangesOf(this.versions) ? platforms.join(", ") : `${platforms.join(", ")} ${range}`;
      })
      .join("; ");
  }

  private rangesOf(versions: readonly string[]): string {
    const runs: string[][] = [[]];
    for (const version of this.versions)
      if (versions.includes(version)) runs[runs.length - 1].push(version);
      else runs.push([]);
    return runs.flatMap((run) => (run.length > 1 ? `${run[0]} to ${run[run.length - 1]}` : run)).join(", ");
  }

  /** Each target meets the same broken files. */
  private warnOnce({ message }: StubWarning): void {
    if (!this.warnings.has(message)) console.error(`warning: ${message}`);
    this.warnings.add(message);
  }
}
