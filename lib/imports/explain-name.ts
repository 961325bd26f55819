// Explains why a dotted name does not resolve, and suggests names that may have been meant.
import { type Availability, getAvailability, platformNames } from "../changes/availability.js";
import { findDottedName } from "../describe/dotted-names.js";
import { coveredVersions, seriesText } from "../environment/python-version.js";
import type { SearchContext } from "../environment/search-context.js";
import { type Attempt, explainModule } from "../finder/explain.js";
import { Binding, isPrivate } from "../names/scope.js";
import { definedAs, type Found } from "../resolver/found.js";
import { type InternalImport, internalImportIn } from "../resolver/internal-imports.js";
import type { Lookup } from "../resolver/lookup.js";
import { membersOf } from "../resolver/members.js";
import { segmentsOf } from "../resolver/queries.js";
import { asResolved, type Resolved } from "../resolver/resolved.js";
import { withText } from "../support/repl-printing.js";
import { exportersOf } from "./find-exporters.js";
import { nearest } from "./spelling.js";

/** Why a dotted name resolves, or does not. */
export interface NameExplanation {
  /** The definition, if the reason is `"found"` or `"notExported"`. */
  readonly resolved: Resolved | undefined;
  /**
   * `"noModule"` means that the first segment is not found. `"notExported"` means that a stub only imports the name for
   * its own use, so Python may not have it there. Later versions may add more reasons.
   */
  readonly reason: "found" | "notExported" | "noModule" | "noName" | "otherVersion" | "otherPlatform";
  /** Full dotted names, the likeliest first. */
  readonly suggestions: readonly string[];
  /** The explanation in sentences. `console.log` shows this text too. */
  readonly message: string;
}

function explanation(
  reason: NameExplanation["reason"],
  sentences: readonly string[],
  suggestions: readonly string[] = [],
  resolved?: Resolved,
): NameExplanation {
  const question = suggestions.length > 0 ? [`Did you mean ${joinWords(suggestions, "or")}?`] : [];
  return withText<NameExplanation>(
    { resolved, reason, suggestions, message: [...sentences, ...question].join(" ") },
    print,
  );
}

function print(this: NameExplanation): string {
  return this.message;
}

const joinWords = (words: readonly string[], conjunction: string): string =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words[words.length - 1]}`;

/** Explains where a dotted name is defined, or why it is not found and what may have been meant. */
export function explainName(lookup: Lookup, context: SearchContext, dotted: string): NameExplanation {
  const segments = segmentsOf(dotted);
  if (!segments)
    return explanation("noModule", [
      `${JSON.stringify(dotted.slice(0, 200))} is no dotted name: that is identifiers joined by dots.`,
    ]);
  const found = findDottedName(lookup, segments);
  const internal = found && internalImportIn(lookup, segments);
  if (found && internal) return explainInternalImport(lookup, internal, found);
  if (found) {
    const { target } = found;
    const place =
      target instanceof Binding ? `${target.scope.module.path}:${target.line}` : (target.path ?? "a namespace package");
    const what = found.isDynamic
      ? `is answered by ${definedAs(target)}`
      : `is ${target instanceof Binding ? "defined as" : "the module"} ${definedAs(target)}`;
    return explanation("found", [`${dotted} ${what} (${place}).`], [], asResolved(found));
  }
  const availability = getAvailability(dotted, context);
  if (availability) return explainUnavailable(dotted, availability, context);

  let known = Math.min(segments.length - 1, 50);
  while (known > 0 && !findDottedName(lookup, segments.slice(0, known))) known--;
  const [owner, missing, rest] = [segments.slice(0, known), segments[known], segments.slice(known + 1)];
  const complete = (starts: readonly string[]): string[] => {
    const whole = starts
      .map((start) => [start, ...rest].join("."))
      .filter((name) => lookup.tolerateBrokenFile(() => lookup.qualified(name.split("."))));
    // If the first segment is missing, the module is probably not installed. A similar module is suggested only if the
    // rest of the name resolves in it.
    return (whole.length > 0 || known === 0 ? whole : starts).slice(0, 5);
  };
  const { attempts, notes } = explainModule([...owner, missing].join("."), context);
  const unread = whyUnread([...owner, missing].join("."), attempts);
  if (unread) return explanation(known === 0 ? "noModule" : "noName", [unread]);
  const rejections = attempts.flatMap(({ path, reason, outcome }) =>
    outcome === "rejected" || /compiled|case matters/.test(reason) ? `${path}: ${reason}.` : [],
  );
  const spellings = nearest(missing, namesIn(lookup, owner, missing)).map((name) => [...owner, name].join("."));
  const exporters = (): string[] =>
    exportersOf(lookup, missing, known === 0 ? packagesToRead(lookup, missing, spellings) : undefined)
      .slice(0, 3)
      .map((module) => `${module}.${missing}`);
  if (known === 0) {
    const sentence = `There is no module ${missing}${segments.length === 1 ? ", and no builtin of that name" : ""}.`;
    const suggestions = rejections.length > 0 ? [] : complete([...new Set([...exporters(), ...spellings])]);
    const { searchPath } = context;
    const places =
      searchPath.length > 4 ? [...searchPath.slice(0, 3), `${searchPath.length - 3} other folders`] : searchPath;
    const searched =
      searchPath.length > 0 && rejections.length === 0 ? [`It is not installed in ${joinWords(places, "or")}.`] : [];
    return explanation(
      "noModule",
      [sentence, ...rejections, ...(suggestions.length > 0 ? [] : [...searched, ...notes])],
      suggestions,
    );
  }
  const isPackage = lookup.modules.finder.mayHaveSubmodules(owner.join("."));
  return explanation(
    "noName",
    [`${owner.join(".")} has no ${missing}.`, ...(isPackage ? rejections : [])],
    complete(spellings.length > 0 || !lookup.module(owner.join(".")) ? spellings : exporters()),
  );
}

function explainInternalImport(lookup: Lookup, { binding, rest }: InternalImport, found: Found): NameExplanation {
  const { name, imported, scope } = binding;
  const source = [imported?.module, imported?.name].filter(Boolean).join(".");
  const target = lookup.follow(binding)?.target;
  const publicHomes = (): string[] =>
    exportersOf(lookup, imported?.name ?? name)
      .map((module) => `${module}.${imported?.name ?? name}`)
      .filter((home) => lookup.qualified(home.split("."))?.target === target);
  const homes = source.split(".").some(isPrivate) ? publicHomes().slice(0, 3) : [source];
  return explanation(
    "notExported",
    [`${scope.module.name} does not export ${name}: its stub only imports it for its own use.`],
    // `_typeshed` exists only for type checkers.
    homes.filter((home) => !home.startsWith("_typeshed.")).map((home) => [home, ...rest].join(".")),
    asResolved(found),
  );
}

/** If a module is installed and only the options keep it from being read, the sentences that say so. */
function whyUnread(module: string, attempts: readonly Attempt[]): string | undefined {
  const attempt = attempts.find(({ outcome, reason }) => outcome === "rejected" && reason.includes("allowPyFiles"));
  if (!attempt) return undefined;
  const cause = attempt.reason.includes("py.typed") ? "has no py.typed" : "has no stub, and allowPyFiles is false";
  return `${module} ${attempt.origin === "package" ? "is installed" : "is there"} but ${cause}, so ${attempt.path} is not read. Set allowPyFiles to true to read it.`;
}

/**
 * Limits the search for the exporters of a missing first segment. Reading every installed module takes seconds, which is
 * not worth it for what is most likely a module's name, such as `reqeusts`.
 */
function packagesToRead(
  lookup: Lookup,
  missing: string,
  spellings: readonly string[],
): ((module: string) => boolean) | undefined {
  // A short word is near some module's name by chance, and a capitalised one is more likely a class.
  const mayBeMember = missing.length < 5 || /[A-Z]/.test(missing);
  if (spellings.some((name) => lookup.module(name))) return (module) => mayBeMember || spellings.includes(module);
  return /^[a-z\d]+$/.test(missing) ? () => true : undefined;
}

/**
 * The members of `owner`, and its submodules that are spelt like `missing`. For an empty `owner`, those are the builtins
 * and the top-level modules.
 */
function namesIn(lookup: Lookup, owner: readonly string[], missing: string): string[] {
  const { finder } = lookup.modules;
  const found = owner.length === 0 ? undefined : lookup.qualified(owner);
  const holder =
    owner.length === 0 ? lookup.module("builtins") : found && lookup.types.attributeOwner(found.target)?.found;
  const members = (["exported", "public"] as const).flatMap(
    (choice) => (holder && lookup.tolerateBrokenFile(() => membersOf(lookup, holder.target, choice))) ?? [],
  );
  const modules = finder
    .children(owner.length === 0 ? undefined : owner.join("."), (name) => nearest(missing, [name]).length > 0)
    .map(({ module }) => module.slice(module.lastIndexOf(".") + 1));
  return [...new Set([...modules, ...members.map(({ name }) => name)])];
}

function explainUnavailable(dotted: string, { platforms }: Availability, context: SearchContext): NameExplanation {
  const version = seriesText(context.version);
  const nameOf = (platform: string): string =>
    Object.hasOwn(platformNames, platform) ? platformNames[platform] : platform;
  const having = Object.keys(platforms).filter((platform) => platforms[platform].length > 0);
  const here = Object.hasOwn(platforms, context.platform) ? platforms[context.platform] : [];
  const now = having.filter((platform) => platforms[platform].includes(version));
  if (now.length > 0 || (here.length === 0 && Object.hasOwn(platforms, context.platform))) {
    const others = joinWords((now.length > 0 ? now : having).map(nameOf), "and");
    return explanation("otherPlatform", [`${dotted} is not on ${nameOf(context.platform)}. It exists on ${others}.`]);
  }

  const all = coveredVersions.map(seriesText);
  const versions = all.filter((each) => (here.length > 0 ? here : Object.values(platforms).flat()).includes(each));
  const later = coveredVersions.find(
    (each) => versions.includes(seriesText(each)) && (each[0] - context.version[0] || each[1] - context.version[1]) > 0,
  );
  const last = versions[versions.length - 1];
  const history = later
    ? `It came in ${seriesText(later)}.`
    : `It was last in ${last}${all.includes(version) ? `, and removed in ${all[all.indexOf(last) + 1]}` : ""}.`;
  return explanation("otherVersion", [`${dotted} is not in Python ${version}.`, history]);
}
