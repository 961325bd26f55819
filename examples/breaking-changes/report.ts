// Prints findings and warnings, for a terminal or as GitHub's annotations. Names, messages and paths come from the
// files that are compared, so none of them may reach a terminal or GitHub as a command.
import path from "node:path";
import type { BreakingChange, StubWarning } from "stubshed";
import { git, type Release } from "./releases.js";

interface Place {
  /** Such as `v1.0:src/kiln/oven.py:12`. */
  readonly text: string;
  /** The path from the repository's root, and the line if it is one of the checkout's. */
  readonly file?: string;
  readonly line?: number;
}

const maxOtherNames = 3;

/** Control characters would move a terminal's cursor, and GitHub obeys `##[` anywhere in a line of a log. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ").replaceAll("##[", "## [");

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);

const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

const withSlashes = (file: string): string => file.split(path.sep).join("/");

export class Report {
  /** The old and the new release, once they are open. */
  releases: readonly Release[] = [];

  constructor(private readonly isForGitHub: boolean) {}

  finding({ name, reason, message, location, alsoUnder = [] }: BreakingChange): void {
    const place = location ? this.placeOf(location.path, location.line) : undefined;
    const more = alsoUnder.length > maxOtherNames ? ` and ${alsoUnder.length - maxOtherNames} more` : "";
    const others = alsoUnder.length > 0 ? [`  also under ${alsoUnder.slice(0, maxOtherNames).join(", ")}${more}`] : [];
    this.print(console.log, "error", name, place, [`${name}: ${message} [${reason}]`, ...others]);
  }

  warning({ code, message, path: file, line }: StubWarning): void {
    const place =
      file === undefined || (!this.isForGitHub && message.includes(file)) ? undefined : this.placeOf(file, line);
    this.print(console.error, "warning", code, place, `warning: ${message}`.split("\n"));
  }

  private print(
    write: (text: string) => void,
    level: string,
    title: string,
    place: Place | undefined,
    lines: string[],
  ): void {
    const hasAnchor = this.isForGitHub && place?.line !== undefined;
    const [first, ...rest] = lines;
    const shown = [place && !hasAnchor ? `${place.text}: ${first}` : first, ...rest].map(printable);
    // GitHub also obeys a line that starts with `::`.
    if (!this.isForGitHub) return write(shown.map((line) => line.replace(/^(\s*):(?=:)/, "$1: ")).join("\n"));
    const properties = Object.entries({ file: place?.file, line: place?.line, title }).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}=${escapeProperty(printable(String(value)))}`,
    );
    write(`::${level} ${properties.join(",")}::${escapeData(shown.join("\n"))}`);
  }

  private placeOf(file: string, line: number | undefined): Place {
    const suffix = line === undefined ? "" : `:${line}`;
    const release = this.releases.find((each) => each.kind !== "folder" && file.startsWith(each.path + path.sep));
    if (release?.kind === "git") {
      const inside = withSlashes(path.relative(release.path, file));
      // The old release's lines have shifted since, so its findings are shown at the top of the file.
      const anchor = release === this.releases[1] ? line : undefined;
      return { text: `${release.given}:${inside}${suffix}`, file: this.prefix() + inside, line: anchor };
    }
    const relative = withSlashes(path.relative(process.env.GITHUB_WORKSPACE ?? ".", file));
    const isInCheckout = !release && !relative.startsWith("../") && !path.isAbsolute(relative);
    return { text: file + suffix, ...(isInCheckout && { file: relative, line }) };
  }

  private knownPrefix: string | undefined;

  /** The path from the repository's root to the current folder. */
  private prefix(): string {
    return (this.knownPrefix ??= git("rev-parse", "--show-prefix") ?? "");
  }
}
