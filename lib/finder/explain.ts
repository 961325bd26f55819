// Repeats the search for a module, and records what happened at each location.
import { asContext, type Context } from "../environment/search-context.js";
import type { Settings } from "../environment/settings.js";
import { groupBy } from "../support/group-by.js";
import { withText } from "../support/repl-printing.js";
import { oncePer } from "../support/memoize.js";
import { adviceOn } from "./advice.js";
import { type Candidate, pathTried } from "./candidate.js";
import { type Selection, selectCandidate, isAccepted, originOf } from "./precedence.js";
import { type Finder, stubFinder } from "./finder.js";
import type { ModuleLocation, ModuleOrigin } from "./location.js";
import { moduleSegments } from "./module-name.js";

/** One place where a module was looked for. */
export interface Attempt {
  /** The step of the search that the place belongs to. */
  readonly origin: ModuleOrigin;
  /** The file or folder that is there, or else the path that was tried. */
  readonly path: string;
  /** `"rejected"` means that a file or folder exists there, but was not chosen. */
  readonly outcome: "found" | "missing" | "rejected";
  readonly reason: string;
}

/** How the search for a module went. */
export interface Explanation {
  readonly module: string;
  /** The result of {@link findModule}. */
  readonly location: ModuleLocation | undefined;
  /** The places that were tried, in search order. */
  readonly attempts: readonly Attempt[];
  /** Advice that is not about any one place, such as a likely mistake in the options. */
  readonly notes: readonly string[];
  /** A short report, which `console.log` shows too. */
  toString(): string;
}

/** Lists each place where a module was looked for, in order, and why it was chosen or not. */
export function explainModule(module: string, context?: Context): Explanation {
  const { settings } = asContext(context);
  const finder = stubFinder(settings);
  const segments = moduleSegments(module);
  if (!segments) {
    const notes = ["A module's name is identifiers joined by dots.", ...adviceOn(module, undefined, settings)];
    return withText<Explanation>({ module, location: undefined, attempts: [], notes }, report);
  }
  const { attempts, selection } = retrace(finder, segments, settings);
  const notes = adviceOn(module, selection, settings);
  return withText<Explanation>({ module, location: finder.locate(module), attempts, notes }, report);
}

/** Repeats the search, but descends into hidden candidates too, to show what they would have supplied. */
function retrace(
  finder: Finder,
  segments: readonly string[],
  settings: Settings,
): { attempts: Attempt[]; selection: Selection } {
  const roots = [...finder.roots(segments[0])];
  const attempts = new Map<Candidate["root"], Attempt>();
  let places = roots;
  let selection: Selection = { candidates: [], winner: undefined };
  for (let depth = 0; depth < segments.length; depth++) {
    selection = selectCandidate(segments[depth], places, finder.allowPyFiles, true);
    for (const place of places) attempts.set(place.root, missing(place, segments[depth]));
    for (const candidate of selection.candidates) {
      const isLast = depth === segments.length - 1;
      if (isLast || candidate.shape === "module")
        attempts.set(candidate.root, attemptFor(candidate, isLast ? selection : undefined, finder));
    }
    places = selection.candidates.filter((candidate) => candidate.shape !== "module");
    if (places.length === 0 && depth < segments.length - 1)
      return finish(attempts, { candidates: [], winner: undefined }, settings);
  }
  return finish(attempts, selection, settings);
}

function finish(
  byRoot: ReadonlyMap<Candidate["root"], Attempt>,
  selection: Selection,
  { typeshed }: Settings,
): { attempts: Attempt[]; selection: Selection } {
  // Editable mappings and most `-stubs` folders are numerous, so they are listed only if something is there.
  const isWorthReporting = (root: Candidate["root"], { outcome }: Attempt): boolean =>
    outcome !== "missing" ||
    (!root.mappedModule && !root.folder && (!root.holdsStubPackages || root.origin === "stubPackage"));
  const attempts = [...byRoot].filter((entry) => isWorthReporting(...entry)).map(([, attempt]) => attempt);
  if (typeshed.stubs !== undefined && !attempts.some(({ origin }) => origin === "thirdPartyStubs")) {
    attempts.push({
      origin: "thirdPartyStubs",
      path: typeshed.stubs,
      outcome: "missing",
      reason: "no distribution has this import name",
    });
  }
  return { attempts, selection };
}

const byLowerStem = oncePer((listing: ReadonlyMap<string, unknown>) =>
  groupBy([...listing.keys()].sort(), (entry) => [entry.split(".")[0].toLowerCase()]),
);

function missing(place: Candidate, name: string): Attempt {
  const { files, origin } = place.root;
  const cause = place.folder && files.whyUnlisted(place.path);
  const listing = place.folder && cause === undefined ? files.list(place.path) : undefined;
  const neighbours = (listing && byLowerStem(listing).get(name.toLowerCase())) ?? [];
  const otherCase = neighbours.find(
    (entry) => entry.replace(/\.pyi?$/, "").toLowerCase() === name.toLowerCase() && !entry.startsWith(name),
  );
  const binary = neighbours.find((entry) => entry.startsWith(`${name}.`) && /\.(so|pyd)$/.test(entry));
  let reason = cause === undefined ? "not there" : `its folder cannot be read: ${cause}`;
  if (origin !== "stubPackage" && binary) reason = `only the compiled ${binary} is there, with no stub`;
  else if (origin !== "stubPackage" && otherCase) reason = `not there; ${otherCase} is, but case matters`;
  return { origin, path: pathTried(place, name), outcome: "missing", reason };
}

/** If there is no `selection`, the candidate is for a parent of the requested module. */
function attemptFor(candidate: Candidate, selection: Selection | undefined, { allowPyFiles }: Finder): Attempt {
  const { root, file, path } = candidate;
  if (candidate === selection?.winner) {
    const reason = file === undefined ? "a namespace package" : "the first that counts";
    return { origin: originOf(candidate, allowPyFiles), path: file ?? path, outcome: "found", reason };
  }
  return {
    origin: root.origin,
    path: file ?? path,
    outcome: "rejected",
    reason: whyRejected(candidate, selection, allowPyFiles),
  };
}

function whyRejected(
  candidate: Candidate,
  selection: Selection | undefined,
  allowPyFiles: Settings["allowPyFiles"],
): string {
  if (!selection) return "a single module, which has no submodules";
  if (candidate.hiddenBecause !== undefined) return candidate.hiddenBecause;
  const { winner } = selection;
  if (candidate.file === undefined)
    return winner && !winner.file ? "a further portion of the namespace package" : "a folder without __init__";
  if (!isAccepted(candidate, allowPyFiles)) {
    if (allowPyFiles === false) return "a .py file, and allowPyFiles is false";
    if (!winner && candidate.typeshedStubs)
      return `no py.typed, and hidden by the complete stub package at ${candidate.typeshedStubs.path}`;
    if (allowPyFiles === "typed")
      return winner?.file ? "no py.typed" : "no py.typed: set allowPyFiles to true to use it";
  }
  return `comes after ${winner?.file ?? winner?.path}`;
}

function report(this: Explanation): string {
  const { module, location, attempts, notes } = this;
  const verdict = location ? (location.path ?? "a namespace package") : "not found";
  const lines = attempts.map(
    ({ origin, path, outcome, reason }) => `${outcome === "found" ? "+" : "-"} ${origin.padEnd(15)} ${path}: ${reason}`,
  );
  return [`${module}: ${verdict}`, ...lines, ...notes.map((note) => `note: ${note}`)].join("\n  ");
}
