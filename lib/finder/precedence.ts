// Decides between the candidates for one module's name: which one describes it, and which may supply its submodules.
// Each rule is a pure step: it gives new candidates, and changes none.
import type { Settings } from "../environment/settings.js";
import { once } from "../support/memoize.js";
import { type Candidate, candidateIn } from "./candidate.js";
import type { ModuleOrigin } from "./location.js";
import { isPartialStubPackage, mergesWithLater } from "./merging.js";

type AllowPyFiles = Settings["allowPyFiles"];

export interface Selection {
  /** In the order of the search, the losers too. */
  readonly candidates: readonly Candidate[];
  readonly winner: Candidate | undefined;
}

/** What the candidates further up mean for the next one. */
interface Earlier {
  /** Those that own the name, and do not merge with what follows. */
  readonly owners: readonly Candidate[];
  readonly hasPartialStubs: boolean;
  readonly hasTypedInstall: boolean;
}

type OrderRule = (candidate: Candidate, earlier: Earlier, allowPyFiles: AllowPyFiles) => Candidate;
type GroupRule = (candidates: readonly Candidate[], allowPyFiles: AllowPyFiles) => readonly Candidate[];

/** These judge each candidate in turn, by those before it. */
const orderRules: readonly OrderRule[] = [rootMayExclude, firstOwnerHides, earlierMakesTyped];

/** These then judge all of them together. */
const groupRules: readonly GroupRule[] = [hideNamespaceFolders, hideOverlaySources, attachTypeshedStubs];

/** Unless `isThorough`, the search stops as soon as nothing further down can matter. */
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
    // This may read the last one's files, so it waits until there is a rival.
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

/** A root may have a module that does not count, such as one for another version of Python. */
function rootMayExclude(candidate: Candidate): Candidate {
  return isVisible(candidate) ? hidden(candidate, candidate.root.excludes?.(candidate.module)) : candidate;
}

/** The first package or module owns its name: a later copy supplies nothing. */
function firstOwnerHides(candidate: Candidate, { owners }: Earlier, allowPyFiles: AllowPyFiles): Candidate {
  return hidden(candidate, whyHidden(candidate, owners, allowPyFiles));
}

/** A `.py` is typed under a partial stub package, and a part that an editable finder maps elsewhere is still a part. */
function earlierMakesTyped(candidate: Candidate, { hasPartialStubs, hasTypedInstall }: Earlier): Candidate {
  const isTyped = hasPartialStubs || (candidate.shape === "mapping" && hasTypedInstall);
  return isTyped ? { ...candidate, isTyped } : candidate;
}

/** A folder without `__init__` loses to a regular package or module wherever that stands, as in Python. */
function hideNamespaceFolders(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): readonly Candidate[] {
  const regular = once(() => regularAmong(candidates, allowPyFiles));
  return candidates.map((candidate) =>
    isNamespaceFolder(candidate) && !candidate.root.isOverlay
      ? hidden(candidate, whyHidden(candidate, regular(), allowPyFiles))
      : candidate,
  );
}

/** In an overlay, only the `.py` files of such a folder lose. They also lose to a package in a later overlay. */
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

/** typeshed's stubs for an installed package decide what becomes of its untyped files. */
function attachTypeshedStubs(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): readonly Candidate[] {
  const typeshedStubs = candidates.find((other) => isThirdParty(other) && ownsName(other, allowPyFiles));
  return candidates.map((candidate) =>
    isInstalled(candidate) && !candidate.typeshedStubs ? { ...candidate, typeshedStubs } : candidate,
  );
}

/** A file from steps 1 to 6, else one that fills a gap, else a namespace package. */
function pickWinner(candidates: readonly Candidate[], allowPyFiles: AllowPyFiles): Candidate | undefined {
  const visible = candidates.filter(isVisible);
  return (
    visible.find((candidate) => isAccepted(candidate, allowPyFiles)) ??
    visible.find((candidate) => fillsGap(candidate, allowPyFiles)) ??
    (visible.some((candidate) => candidate.shape === "package")
      ? undefined
      : visible.find((candidate) => candidate.file === undefined))
  );
}

/** Whether an unmarked `.py` counts after step 6: under typeshed's partial stubs, or in step 7, which complete stubs hide. */
function fillsGap({ file, typeshedStubs }: Candidate, allowPyFiles: AllowPyFiles): boolean {
  if (file === undefined || allowPyFiles === false) return false;
  return typeshedStubs ? mergesWithLater(typeshedStubs) : allowPyFiles === true;
}

/** The step that a winner comes from. */
export function originOf(winner: Candidate, allowPyFiles: AllowPyFiles): ModuleOrigin {
  const isUntyped = winner.file !== undefined && !isAccepted(winner, allowPyFiles) && !winner.typeshedStubs;
  return isUntyped ? "untyped" : winner.root.origin;
}

export const isVisible = (candidate: Candidate): boolean => candidate.hiddenBecause === undefined;

export const isInstalled = (candidate: Candidate): boolean => candidate.root.origin === "package";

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

/** What Python would import in place of a namespace package. */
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
  // An editable finder is asked for a dotted name after its parent package has failed to supply it.
  if (other.shape === "mapping" && isInstalled(owner)) return false;
  return !isThirdParty(other) || isAccepted(owner, allowPyFiles);
}

function describeOwner(owner: Candidate, allowPyFiles: AllowPyFiles): string {
  if (owner.root.holdsStubPackages || isThirdParty(owner)) return "complete stub package";
  if (owner.root.origin === "stdlib") return `standard library's ${owner.shape}`;
  return isAccepted(owner, allowPyFiles) ? owner.shape : `untyped ${owner.shape}`;
}
