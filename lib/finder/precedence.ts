// Chooses among the candidates for one module: which of them describes it, and which may supply its submodules. Each
// rule is a pure function that returns new candidates. The steps are numbered as in steps.ts.
import type { Settings } from "../environment/settings.js";
import { once } from "../support/memoize.js";
import { type Candidate, candidateIn } from "./candidate.js";
import type { ModuleOrigin } from "./location.js";
import { isPartialStubPackage, mergesWithLater } from "./merging.js";

type AllowPyFiles = Settings["allowPyFiles"];

export interface Selection {
  /** All candidates in search order, including the hidden ones. */
  readonly candidates: readonly Candidate[];
  readonly winner: Candidate | undefined;
}

/** A summary of the candidates that come earlier in the search. */
interface Earlier {
  /** The earlier candidates that own the name and do not merge with later candidates. */
  readonly owners: readonly Candidate[];
  readonly hasPartialStubs: boolean;
  readonly hasTypedInstall: boolean;
}

type OrderRule = (candidate: Candidate, earlier: Earlier, allowPyFiles: AllowPyFiles) => Candidate;
type GroupRule = (candidates: readonly Candidate[], allowPyFiles: AllowPyFiles) => readonly Candidate[];

/** These rules apply to each candidate in turn, and see only the candidates before it. */
const orderRules: readonly OrderRule[] = [rootMayExclude, firstOwnerHides, earlierMakesTyped];

/** These rules apply afterwards, and see all of the candidates. */
const groupRules: readonly GroupRule[] = [hideNamespaceFolders, hideOverlaySources, attachTypeshedStubs];

/**
 * Collects the candidates for `name` in `places`, and picks the winner. Unless `isExhaustive` is set, the search stops
 * as soon as no later place can matter.
 */
export function selectCandidate(
  name: string,
  places: Iterable<Candidate>,
  allowPyFiles: AllowPyFiles,
  isExhaustive: boolean,
): Selection {
  const inOrder = applyOrderRules(name, places, allowPyFiles, isExhaustive);
  // Most names have one candidate, or none.
  const candidates =
    inOrder.length < 2 ? inOrder : groupRules.reduce((group, rule) => rule(group, allowPyFiles), inOrder);
  return { candidates, winner: pickWinner(candidates, allowPyFiles) };
}

const nothingEarlier: Earlier = { owners: [], hasPartialStubs: false, hasTypedInstall: false };

function applyOrderRules(
  name: string,
  places: Iterable<Candidate>,
  allowPyFiles: AllowPyFiles,
  isExhaustive: boolean,
): readonly Candidate[] {
  const candidates: Candidate[] = [];
  let earlier = nothingEarlier;
  for (const place of places) {
    let candidate = candidateIn(place, name);
    if (!candidate) continue;
    // This may read the previous candidate's files, so it is put off until another candidate turns up.
    if (candidates.length > 0) earlier = including(earlier, candidates[candidates.length - 1], allowPyFiles);
    for (const rule of orderRules) candidate = rule(candidate, earlier, allowPyFiles);
    candidates.push(candidate);
    if (!isExhaustive && candidate.root.origin === "stdlib" && ownsName(candidate, allowPyFiles)) break;
  }
  return candidates;
}

function including(earlier: Earlier, last: Candidate, allowPyFiles: AllowPyFiles): Earlier {
  if (!isVisible(last)) return earlier;
  return {
    owners: ownsName(last, allowPyFiles) && !mergesWithLater(last) ? [...earlier.owners, last] : earlier.owners,
    hasPartialStubs: earlier.hasPartialStubs || isPartialStubPackage(last),
    hasTypedInstall: earlier.hasTypedInstall || (isInstalled(last) && last.isTyped),
  };
}

/** A root may exclude a module that it has, such as a standard module that this Python version lacks. */
function rootMayExclude(candidate: Candidate): Candidate {
  return isVisible(candidate) ? hidden(candidate, candidate.root.excludes?.(candidate.module)) : candidate;
}

/** The first package or module owns its name: a later copy supplies nothing. */
function firstOwnerHides(candidate: Candidate, { owners }: Earlier, allowPyFiles: AllowPyFiles): Candidate {
  return hidden(candidate, whyHidden(candidate, owners, allowPyFiles));
}

/**
 * A `.py` file counts as typed if a partial stub package precedes it, or if an editable install maps it into a typed
 * package.
 */
function earlierMakesTyped(candidate: Candidate, { hasPartialStubs, hasTypedInstall }: Earlier): Candidate {
  const isTyped = hasPartialStubs || (candidate.shape === "mapping" && hasTypedInstall);
  return isTyped ? { ...candidate, isTyped } : candidate;
}

/** As in Python, a regular package or module hides a folder without `__init__`, even if the folder comes first. */
function hideNamespaceFolders(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): readonly Candidate[] {
  const regular = once(() => regularAmong(candidates, allowPyFiles));
  return candidates.map((candidate) =>
    isNamespaceFolder(candidate) && !candidate.root.isOverlay
      ? hidden(candidate, whyHidden(candidate, regular(), allowPyFiles))
      : candidate,
  );
}

/**
 * In an overlay (`stubPath`), only the `.py` files of a folder without `__init__` are hidden. A package in a later
 * overlay hides them too.
 */
function hideOverlaySources(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): readonly Candidate[] {
  const regular = once(() => regularAmong(candidates, allowPyFiles));
  const isOverlaid = (other: Candidate): boolean =>
    Boolean(other.root.isOverlay && !other.root.holdsStubPackages && other.file) && isVisible(other);
  const last = candidates.map(isOverlaid).lastIndexOf(true);
  return candidates.map((candidate, index) => {
    if (!isNamespaceFolder(candidate) || !candidate.root.isOverlay || candidate.sourcesHiddenBecause) return candidate;
    const owners = index < last && !mergesWithLater(candidates[last]) ? [candidates[last]] : regular();
    return { ...candidate, sourcesHiddenBecause: whyHidden(candidate, owners, allowPyFiles) };
  });
}

/** Links an installed package to typeshed's stubs for it, which decide whether its untyped files count. */
function attachTypeshedStubs(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): readonly Candidate[] {
  const typeshedStubs = candidates.find((other) => isThirdParty(other) && ownsName(other, allowPyFiles));
  return candidates.map((candidate) =>
    isInstalled(candidate) && !candidate.typeshedStubs ? { ...candidate, typeshedStubs } : candidate,
  );
}

/** Picks a file from steps 1 to 6, or else an untyped file that fills a gap, or else a namespace package. */
function pickWinner(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): Candidate | undefined {
  const first = candidates.at(0);
  if (first && isVisible(first) && isAccepted(first, allowPyFiles)) return first;
  const visible = candidates.filter(isVisible);
  return (
    visible.find((candidate) => isAccepted(candidate, allowPyFiles)) ??
    visible.find((candidate) => fillsGap(candidate, allowPyFiles)) ??
    (visible.some((candidate) => candidate.shape === "package")
      ? undefined
      : visible.find((candidate) => candidate.file === undefined))
  );
}

/**
 * Whether a `.py` file without `py.typed` counts. If typeshed has stubs for its package, it counts when they are
 * partial. Otherwise it counts when `allowPyFiles` is `true` (step 7).
 */
function fillsGap({ file, typeshedStubs }: Candidate, allowPyFiles: AllowPyFiles): boolean {
  if (file === undefined || allowPyFiles === false) return false;
  return typeshedStubs ? mergesWithLater(typeshedStubs) : allowPyFiles === true;
}

/** The step that a winner comes from. */
export function originOf(winner: Candidate, allowPyFiles: AllowPyFiles): ModuleOrigin {
  const isUntyped = winner.file !== undefined && !isAccepted(winner, allowPyFiles) && !winner.typeshedStubs;
  return isUntyped ? "untyped" : winner.root.origin;
}

/** Whether no rule has hidden the candidate. */
export const isVisible = (candidate: Candidate): boolean => candidate.hiddenBecause === undefined;

export const isInstalled = (candidate: Candidate): boolean => candidate.root.origin === "package";

/** Whether the candidate is one of typeshed's third-party stubs. */
export const isThirdParty = (candidate: Candidate): boolean => candidate.root.origin === "thirdPartyStubs";

const isNamespaceFolder = ({ shape, root }: Candidate): boolean => shape === "namespace" && !root.holdsStubPackages;

/** Whether a candidate's file counts in steps 1 to 6. */
export function isAccepted({ file, isTyped }: Candidate, allowPyFiles: AllowPyFiles): boolean {
  return file !== undefined && (file.endsWith(".pyi") || (isTyped && allowPyFiles !== false));
}

function ownsName(candidate: Candidate, allowPyFiles: AllowPyFiles): boolean {
  if (candidate.root.isOverlay || !isVisible(candidate)) return false;
  return isAccepted(candidate, allowPyFiles) || (candidate.shape === "package" && isInstalled(candidate));
}

/** The regular packages and modules, which Python would import in preference to a namespace package. */
function regularAmong(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): Candidate[] {
  const isRegular = (other: Candidate): boolean =>
    ownsName(other, allowPyFiles) || (isInstalled(other) && other.shape === "module" && isVisible(other));
  return candidates.filter((other) => !isThirdParty(other) && isRegular(other) && !mergesWithLater(other));
}

const hidden = (candidate: Candidate, hiddenBecause: string | undefined): Candidate =>
  hiddenBecause === undefined ? candidate : { ...candidate, hiddenBecause };

function whyHidden(candidate: Candidate, owners: readonly Candidate[], allowPyFiles: AllowPyFiles): string | undefined {
  const owner = isVisible(candidate) ? owners.find((each) => hides(each, candidate, allowPyFiles)) : undefined;
  return owner && `hidden by the ${describeOwner(owner, allowPyFiles)} at ${owner.path}`;
}

function hides(owner: Candidate, other: Candidate, allowPyFiles: AllowPyFiles): boolean {
  // Python asks an editable install's finder for a submodule that the installed parent package does not have.
  if (other.shape === "mapping" && isInstalled(owner)) return false;
  return !isThirdParty(other) || isAccepted(owner, allowPyFiles);
}

function describeOwner(owner: Candidate, allowPyFiles: AllowPyFiles): string {
  if (owner.root.holdsStubPackages || isThirdParty(owner)) return "complete stub package";
  if (owner.root.origin === "stdlib") return `standard library's ${owner.shape}`;
  return isAccepted(owner, allowPyFiles) ? owner.shape : `untyped ${owner.shape}`;
}
