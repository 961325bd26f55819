import pin from "../../bundled-typeshed/pin.json" with { type: "json" };

/** A Python version. Without a micro number, such as `[3, 12]`, it stands for the newest release of that series. */
export type PythonVersion = readonly [major: number, minor: number, micro?: number];

const series = ([major, minor]: readonly number[]): PythonVersion => [major, minor];

export const defaultVersion = series(pin.defaultVersion);

/** The series that the bundled typeshed describes, oldest first. */
export const coveredVersions: readonly PythonVersion[] = Array.from(
  { length: pin.newestVersion[1] - pin.oldestVersion[1] + 1 },
  (_, index) => [pin.oldestVersion[0], pin.oldestVersion[1] + index],
);

/** Reads `3.12`, `3.12.1`, `3.13.0rc1`, `3.13t` and virtualenv's `3.9.18.final.0`. */
export function parseVersion(text: string): PythonVersion | undefined {
  const match =
    /^([23])\.(\d{1,3})(?:\.(\d{1,3}))?(?:(?:a|b|rc|\.dev)\d+|\.(?:final|alpha|beta|candidate)\.\d+)?t?\+?$/.exec(text);
  if (!match) return undefined;
  const [major, minor] = [Number(match[1]), Number(match[2])];
  return match[3] ? [major, minor, Number(match[3])] : [major, minor];
}

/** Orders two versions by major and minor number alone. */
export const compareSeries = (a: PythonVersion, b: PythonVersion): number => a[0] - b[0] || a[1] - b[1];

/** A version's series, which is its major and minor number: `"3.12"`. */
export const seriesText = ([major, minor]: PythonVersion): string => `${major}.${minor}`;
