// Finds the changes between two releases that break their users. This file walks the public modules and pairs their
// names, and members.ts compares each pair. counterparts.ts translates the old release's types into the new release, so
// that assignability can decide. absence.ts tells a removed name from a name that merely cannot be seen.
// edits.ts names the edit behind each finding, and grouping.ts makes one finding of each edit.
import { checkCallOptions, flagRule, requireString } from "../../support/argument-checks.js";
import { asContext, type Context } from "../../environment/search-context.js";
import { ConfigError } from "../../errors.js";
import { explainModule } from "../../finder/explain.js";
import { Binding, type ModuleScope } from "../../names/scope.js";
import { collectionPrinter, withLines, withText } from "../../support/repl-printing.js";
import { definedAs, type Found, type Target } from "../../resolver/found.js";
import { moduleMembers } from "../../resolver/members.js";
import { publicNames } from "../../resolver/public-names.js";
import { byName, isBackportOf, Release } from "../release.js";
import { apiSymbolOf } from "../api-symbol.js";
import { excludeRule, exclusionTest } from "../../support/api-names.js";
import { editOf } from "./edits.js";
import { getattrNamesOf } from "./getattr-names.js";
import { groupByEdit } from "./grouping.js";
import { isTypeOnlyImport, mayComeFromGetattr, mayBeInModule } from "./absence.js";
import { ignoredMembers } from "./classes.js";
import { Counterparts } from "./counterparts.js";
import { kindText } from "./definitions.js";
import { type BreakingChange, changeOf, type Finding } from "./findings.js";
import { MemberComparison, toFindings, underHolder } from "./members.js";

/** The options of {@link findBreakingChanges}. */
export interface BreakingChangeOptions {
  /** Whether the public submodules are compared too, at any depth. Default: `true`. */
  readonly submodules?: boolean;
  /**
   * Whether one edit gives one finding, under its most public name, with the other names in `alsoUnder`. Default:
   * `false`, which gives a finding for every name and every parameter that an edit reaches.
   */
  readonly grouped?: boolean;
  /** Dotted names to leave out, in which `*` stands for any text. Each takes its members and submodules with it. */
  readonly exclude?: readonly string[];
}

/**
 * Finds the changes that may break code that uses a module, between two contexts: two releases of a package, or two
 * versions of Python. Public members are compared by their meaning, types included. A change whose effect cannot be
 * determined is not reported. The result is sorted by name.
 *
 * @throws {@link ConfigError} if neither context has the module, or if their source roots differ and neither has
 * the module there.
 */
export function findBreakingChanges(
  module: string,
  before: Context,
  after: Context,
  options?: BreakingChangeOptions,
): readonly BreakingChange[] {
  requireString(module, "a module's name");
  checkCallOptions(options, { submodules: flagRule, grouped: flagRule, exclude: excludeRule });
  const contexts = [asContext(before), asContext(after)];
  const [older, newer] = contexts.map((context) => new Release(context));
  if (!older.module(module) && !newer.module(module)) {
    const reports = new Set(contexts.map((context) => String(explainModule(module, context))));
    const heading = `Neither release has a module ${JSON.stringify(module)} that can be read, so nothing was compared.`;
    throw new ConfigError([heading, ...reports].join("\n"));
  }
  refuseSameCopy(module, older, newer);
  const isExcluded = exclusionTest(options?.exclude);
  const findings = new PackageComparison(
    new Counterparts(older, newer, module),
    options?.submodules ?? true,
    isExcluded,
  )
    .run(module)
    .filter(({ name }) => !isExcluded(name));
  // A removed submodule that its package imported is found twice: as a member and as a module.
  const distinct = [...new Map(findings.map((each) => [`${each.name} ${each.message}`, each])).values()];
  const changes = options?.grouped ? groupByEdit(distinct) : distinct.map(changeOf);
  return printableChanges(changes.sort(byName).map((change) => withText(change, print)));
}

const printableChanges = collectionPrinter(
  "breaking changes",
  (changes: readonly BreakingChange[]) => changes.map(({ reason, name }) => `${reason} ${name}`),
  true,
);

/** If both `sourceRoots` are wrong, both sides find the installed package, and a CI check would pass by mistake. */
function refuseSameCopy(module: string, older: Release, newer: Release): void {
  const [oldModule, newModule] = [older.module(module), newer.module(module)];
  if (
    oldModule?.path === undefined ||
    oldModule.path !== newModule?.path ||
    oldModule.origin === "sourceRoot" ||
    newModule.origin === "sourceRoot"
  )
    return;
  const [before, after] = [older, newer].map(({ lookup }) => lookup.modules.settings);
  const isSamePython = before.version.join() === after.version.join() && before.platform === after.platform;
  if (isSamePython && before.sourceRoots.join("\0") !== after.sourceRoots.join("\0"))
    throw new ConfigError(
      `Both releases find ${module} at ${oldModule.path}, and not in their sourceRoots, so nothing was compared. ` +
        "Give each the folder that holds the package.",
    );
}

function print(this: BreakingChange): string {
  const { reason, name, message, alsoUnder = [] } = this;
  return withLines(`${reason} ${name}\n  ${message}`, alsoUnder, (other) => `also under ${other}`);
}

/** A module to compare: the name by which users know it, and its real name in each release. */
interface ModulePair {
  readonly name: string;
  readonly oldName: string;
  readonly newName: string;
}

class PackageComparison {
  private readonly findings: Finding[] = [];
  private readonly members: MemberComparison;
  /** The names that both releases have. They are compared last, once every class has its counterpart. */
  private readonly kept: [dotted: string, oldTarget: Target, newTarget: Target][] = [];
  private readonly modules = new Map<string, ModulePair>();

  constructor(
    private readonly counterparts: Counterparts,
    private readonly hasSubmodules: boolean,
    /** An excluded class is never recorded as public, so that its subclasses report what they inherit from it. */
    private readonly isExcluded: (name: string) => boolean,
  ) {
    this.members = new MemberComparison(counterparts);
  }

  run(root: string): Finding[] {
    const { older, newer } = this.counterparts;
    const removed = new Set<string>();
    for (const name of [root, ...(this.hasSubmodules ? older.publicSubmodules(root) : [])]) {
      if (this.isExcluded(name)) continue;
      const [oldModule, newModule] = [older.module(name), newer.module(name)];
      const isGone = !newModule || isBackportOf(newModule, oldModule);
      if (oldModule && isGone && !removed.has(name.replace(/\.[^.]*$/, "")))
        this.reportRemoval(name, oldModule, "The module was removed.");
      if (isGone) removed.add(name);
      else if (oldModule) this.modules.set(`${name} ${name}`, { name, oldName: name, newName: name });
    }
    for (const pair of this.modules.values()) this.pairMembers(pair);
    return [...this.findings, ...this.kept.flatMap((each) => this.members.compare(...each))];
  }

  private pairMembers(pair: ModulePair): void {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    const [before, after] = [older.scopeOf(pair.oldName), newer.scopeOf(pair.newName)];
    const hasBrokenFile = [before && older.isBroken(before), after && newer.isBroken(after)].some(Boolean);
    if (!before || !after) return;
    const newPublicNames = new Set(newer.attempt(() => publicNames(newer.lookup, after)));
    for (const { name, found } of older.attempt(() => moduleMembers(older.lookup, pair.oldName, "public")) ?? []) {
      const dotted = `${pair.name}.${name}`;
      if (ignoredMembers.has(name) || this.isExcluded(dotted)) continue;
      const wasTypeOnly = older.attempt(() => isTypeOnlyImport(before, name));
      if (wasTypeOnly && !found.isExported) continue;
      const newFound = newer.attempt(() => newer.lookup.name(pair.newName, name));
      const isKept = newFound !== undefined && (newPublicNames.has(name) || isStillImportable(after, name, newFound));
      const [oldTarget, newTarget] = [found.target, isKept && !newFound.isDynamic ? newFound.target : undefined];
      if (!found.isDynamic) counterparts.recordName(name, oldTarget, newTarget);
      if (newTarget && !found.isDynamic) this.keep(dotted, oldTarget, newTarget);
      if (hasBrokenFile || (!isKept && this.members.isInBrokenFile(older, oldTarget))) continue;
      const isHidden = isKept && !wasTypeOnly && !before.isStub && isNowTypeOnly(newer, after, name, newFound);
      const hiddenMessage = isHidden ? "The name is now imported only under TYPE_CHECKING." : undefined;
      const message = isKept ? hiddenMessage : this.removalMessage(name, found, newFound, before, after);
      if (message) this.reportRemoval(dotted, oldTarget, message, exportOf(before, name, oldTarget), found.isDynamic);
    }
    if (!hasBrokenFile) this.pairDynamicNames(pair, before, after);
  }

  /** Reports the names that only the old module's `__getattr__` answered for, and that are gone. */
  private pairDynamicNames(pair: ModulePair, before: ModuleScope, after: ModuleScope): void {
    const { older, newer } = this.counterparts;
    const binding = before.bindings.get("__getattr__");
    const getattr = binding && older.attempt(() => older.lookup.follow(binding))?.target;
    if (!(getattr instanceof Binding)) return;
    for (const name of older.attempt(() => getattrNamesOf(older.lookup, getattr).answered) ?? []) {
      if (name.startsWith("_") || before.bindings.has(name) || before.listed.has(name)) continue;
      const newFound = newer.attempt(() => newer.lookup.name(pair.newName, name));
      // A submodule that is loaded on demand is compared as a module.
      if ((newFound && !newFound.isDynamic) || older.module(`${pair.oldName}.${name}`)) continue;
      const found = { target: getattr, via: [], isExported: true, isDynamic: true };
      const message = this.removalMessage(name, found, newFound, before, after);
      if (message) this.reportRemoval(`${pair.name}.${name}`, getattr, message, getattr, true);
    }
  }

  private keep(dotted: string, oldTarget: Target, newTarget: Target): void {
    const { counterparts, modules } = this;
    if (oldTarget instanceof Binding || newTarget instanceof Binding)
      return void this.kept.push([dotted, oldTarget, newTarget]);
    // A private module is public under the name that its package gives it: `from . import _core as core`.
    const key = `${oldTarget.module} ${newTarget.module}`;
    const isHidden =
      oldTarget.module.split(".").some((segment) => segment.startsWith("_")) || oldTarget.module !== newTarget.module;
    if (this.hasSubmodules && isHidden && counterparts.isOwn(oldTarget.module) && !modules.has(key))
      modules.set(key, { name: dotted, oldName: oldTarget.module, newName: newTarget.module });
  }

  /**
   * The message for a name that is no longer public. `undefined` if it may still exist, or was never part of the API.
   */
  private removalMessage(
    name: string,
    { target, isDynamic }: Found,
    newFound: Found | undefined,
    before: ModuleScope,
    after: ModuleScope,
  ): string | undefined {
    const { counterparts } = this;
    const { older } = counterparts;
    const symbol = isDynamic ? undefined : older.attempt(() => apiSymbolOf(older.describer, target));
    // A type variable is internal to its module, unless the module lists it in `__all__` or re-exports it.
    if (symbol?.kind === "typeVar" && !before.listed.has(name) && !before.bindings.get(name)?.imported)
      return undefined;
    const subject = `The ${symbol ? kindText(symbol) : "name"}`;
    const isDropped = after.dunderAll !== undefined && !after.listed.has(name);
    if (newFound && !newFound.isDynamic)
      return `${subject} is ${isDropped ? "left out of __all__" : "no longer exported"}.`;
    const mayBeThere = newFound
      ? newFound.target instanceof Binding &&
        mayComeFromGetattr(counterparts.newer, newFound.target, name, !before.bindings.has("__getattr__"))
      : counterparts.attempt(() => mayBeInModule(counterparts, after.name, name)) !== false;
    if (!mayBeThere) return `${subject} was removed.`;
    // Even if `__getattr__` still provides the name, `import *` no longer does.
    return isDropped && newFound && before.listed.has(name) ? `${subject} is left out of __all__.` : undefined;
  }

  private reportRemoval(name: string, oldTarget: Target, message: string, place = oldTarget, isDynamic = false): void {
    const origin = this.removedOriginOf(oldTarget);
    // One `__getattr__` stands for many names.
    const edit = editOf(origin, undefined, isDynamic ? name : message);
    const findings = toFindings(this.counterparts.older, place, "", [{ reason: "removed", message, edit }]);
    this.findings.push(
      ...underHolder({ name, definedAs: definedAs(oldTarget), isAlias: origin !== oldTarget }, findings),
    );
  }

  /** An alias such as `Stove = Oven` goes in the same edit as its class or function, if that is gone too. */
  private removedOriginOf(target: Target): Target {
    const { older, newer } = this.counterparts;
    const origin = older.attempt(() => older.lookup.types.finalTarget(target));
    if (origin === target || !(origin instanceof Binding) || origin.kind === "variable" || origin.ownerClass)
      return target;
    return newer.attempt(() => newer.lookup.name(origin.scope.module.name, origin.name)) ? target : origin;
  }
}

const isSubmoduleOf = (scope: ModuleScope, name: string, target: Target): boolean =>
  !(target instanceof Binding) && target.module === `${scope.name}.${name}`;

/** The import that re-exports a name, or else the name's definition. */
function exportOf(scope: ModuleScope, name: string, target: Target): Target {
  const binding = scope.bindings.get(name) ?? scope.lazyNames?.get(name);
  return binding?.imported && !isSubmoduleOf(scope, name, target) ? binding : target;
}

/** A submodule can be imported whatever its package does. */
const isNowTypeOnly = (release: Release, scope: ModuleScope, name: string, { target }: Found): boolean =>
  !isSubmoduleOf(scope, name, target) && release.attempt(() => isTypeOnlyImport(scope, name)) === true;

/** Without `__all__`, a name counts as kept if users can still import it. A submodule always counts as kept. */
function isStillImportable(scope: ModuleScope, name: string, { target, isExported, isDynamic }: Found): boolean {
  if (isSubmoduleOf(scope, name, target)) return true;
  return !isDynamic && scope.dunderAll === undefined && (isExported || !scope.isStub);
}
