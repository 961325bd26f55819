// Checks typeshed's third-party stubs against the installed release of their distribution, and against the Python
// version.
import { oncePerFileLayout, type Settings } from "../environment/settings.js";
import { seriesText } from "../environment/python-version.js";
import { meetsSpecifier } from "../environment/specifiers.js";
import type { StubWarning } from "../errors.js";
import { oncePer } from "../support/memoize.js";
import { type Selection, isInstalled, isThirdParty } from "./precedence.js";
import { distributionOf, installedDistribution } from "./distribution.js";
import type { Distribution } from "./location.js";
import type { Root } from "./steps.js";

const stubsName = ({ files, path }: Root): string => files.paths.basename(path);

const installedByName = oncePerFileLayout(({ files, siteFolders }) =>
  oncePer((stubs: Root): Distribution | undefined =>
    siteFolders()
      .map(({ path }) => installedDistribution(files, path, stubsName(stubs)))
      .find(Boolean),
  ),
);

/** The installed release of the package that the winning stub describes. */
function installedFor(settings: Settings, { winner, candidates }: Selection): Distribution | undefined {
  const sameNamed = winner && isThirdParty(winner) ? installedByName(settings)(winner.root) : undefined;
  return sameNamed ?? candidates.filter(isInstalled).map(distributionOf).find(Boolean);
}

/** The winner's distribution. For stubs, it includes the installed version of the package that they describe. */
export function describedDistribution(settings: Settings, selection: Selection): Distribution | undefined {
  const { winner } = selection;
  const own = winner && distributionOf(winner);
  if (!own || isInstalled(winner)) return own;
  // Complete stubs hide the installed package, so for a submodule it is not a candidate and must be found by name.
  let top = winner;
  while (top.parent?.parent) top = top.parent;
  const name = top.root.files.paths.basename(top.path).replace(/-stubs$|\.pyi$/, "");
  const installed =
    installedFor(settings, selection) ??
    [own.name.replace(/^types[-_]|[-_]stubs$/, ""), name]
      .flatMap((each) =>
        settings.siteFolders().flatMap(({ path }) => installedDistribution(settings.files, path, each) ?? []),
      )
      .at(0);
  return installed ? { ...own, installedVersion: installed.version } : own;
}

/** The warning to give if typeshed's stubs were chosen but were not written for the installed release. */
export function versionMismatchOf(settings: Settings, selection: Selection): StubWarning | undefined {
  const { winner } = selection;
  if (winner?.file === undefined || !isThirdParty(winner)) return undefined;
  const { root } = winner;
  const installed = installedFor(settings, selection);
  // Without an installed release, the stubs' own metadata need not be read.
  const stubs = installed && distributionOf(winner);
  if (!stubs || meetsSpecifier(installed.version, stubs.version) !== false) return undefined;
  const message =
    `These stubs were written for ${stubs.name} ${stubs.version}, ` +
    `but ${installed.name} ${installed.version} is installed.`;
  return { code: "unsupported-version", message, path: root.path };
}

/** Notes on the `requires-python` and `obsolete-since` metadata of each third-party stub among the candidates. */
export function metadataNotes({ version }: Settings, { candidates }: Selection): string[] {
  // Without a micro number, a version stands for the newest release of its series.
  const python = `${seriesText(version)}.${version[2] ?? 99}`;
  return candidates.flatMap(({ root }) => {
    const { requiresPython, obsoleteSince } = root.metadata?.() ?? {};
    const stubs = `typeshed's stubs for ${stubsName(root)}`;
    const notes: string[] = [];
    if (requiresPython !== undefined) {
      const verdict = meetsSpecifier(python, requiresPython) === false ? `, which ${version.join(".")} is not` : "";
      notes.push(`${stubs} require Python ${requiresPython} (requires-python)${verdict}.`);
    }
    if (obsoleteSince !== undefined)
      notes.push(
        `${stubs} are obsolete since ${obsoleteSince} (obsolete-since): from that release on, it has its own types.`,
      );
    return notes;
  });
}
