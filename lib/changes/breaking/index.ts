// Finds the changes between two releases that break their users. This file walks the public modules and pairs their
// names, and members.ts compares each pair. counterparts.ts translates the old release's types into the new release, so
// that assignability can decide. absence.ts tells a removed name from a name that merely cannot be seen.
import { checkCallOptions, flagRule, requireString } from "../../support/argument-checks.js";
import { asContext, type Context } from "../../environment/search-context.js";
import { ConfigError } from "../../errors.js";
import { explainModule } from "../../finder/explain.js";
import { Binding, type ModuleScope } from "../../names/scope.js";
import { withText } from "../../support/repl-printing.js";
import type { Found, Target } from "../../resolver/found.js";
import { moduleMembers } from "../../resolver/members.js";
import { publicNames } from "../../resolver/public-names.js";
import { byName, isBackportOf, Release } from "../release.js";
import { apiSymbolOf } from "../api-symbol.js";
import { mayComeFromGetattr, mayBeInModule } from "./absence.js";
import { ignoredMembers } from "./classes.js";
import { Counterparts } from "./counterparts.js";
import { kindText } from "./definitions.js";
import type { BreakingChange } from "./findings.js";
import { MemberComparison, toFindings } from "./members.js";

/** The options of {@link findBreakingChanges}. */
export interface BreakingChangeOptions {
  /** Whether the public submodules are compared too, at any depth. Default: `true`. */
  readonly submodules?: boolean;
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
  checkCallOptions(options, { submodules: flagRule });
  const contexts = [asContext(before), asContext(after)];
  const [older, newer] = contexts.map((context) => new Release(context));
  if (!older.module(module) && !newer.module(module)) {
    const reports = new Set(contexts.map((context) => String(explainModule(module, context))));
    const heading = `Neither release has a module ${JSON.stringify(module)} that can be read, so nothing was compared.`;
    throw new ConfigError([heading, ...reports].join("\n"));
  }
  refuseSameCopy(module, older, newer);
  const findings = new PackageComparison(new Counterparts(older, newer, module), options?.submodules ?? true).run(
    module,
  );
  // A removed submodule that its package imported is found twice: as a member and as a module.
  const distinct = new Map(findings.map((each) => [`${each.name} ${each.message}`, each]));
  return [...distinct.values()].sort(byName).map((finding) => withText(finding, print));
}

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
  return `${this.reason} ${this.name}\n  ${this.message}`;
}

/** A module to compare: the name by which users know it, and its real name in each release. */
interface ModulePair {
  readonly name: string;
  readonly oldName: string;
  readonly newName: string;
}

class PackageComparison {
  private readonly findings: BreakingChange[] = [];
  private readonly members: MemberComparison;
  /** The names that both releases have. They are compared last, once every class has its counterpart. */
  private readonly kept: [dotted: string, oldTarget: Target, newTarget: Target][] = [];
  private readonly modules = new Map<string, ModulePair>();

  constructor(
    private readonly counterparts: Counterparts,
    private readonly hasSubmodules: boolean,
  ) {
    this.members = new MemberComparison(counterparts);
  }

  run(root: string): BreakingChange[] {
    const { older, newer } = this.counterparts;
    const removed = new Set<string>();
    for (const name of [root, ...(this.hasSubmodules ? older.publicSubmodules(root) : [])]) {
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
      if (ignoredMembers.has(name)) continue;
      const dotted = `${pair.name}.${name}`;
      const newFound = newer.attempt(() => newer.lookup.name(pair.newName, name));
      const isKept = newFound !== undefined && (newPublicNames.has(name) || isStillImportable(after, name, newFound));
      const [oldTarget, newTarget] = [found.target, isKept && !newFound.isDynamic ? newFound.target : undefined];
      if (!found.isDynamic) counterparts.recordName(name, oldTarget, newTarget);
      if (newTarget && !found.isDynamic) this.keep(dotted, oldTarget, newTarget);
      if (isKept || hasBrokenFile || this.members.isInBrokenFile(older, oldTarget)) continue;
      const message = this.removalMessage(name, found, newFound, before, after);
      if (message) this.reportRemoval(dotted, oldTarget, message);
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
        mayComeFromGetattr(newFound.target, name, !before.bindings.has("__getattr__"))
      : counterparts.attempt(() => mayBeInModule(counterparts, after.name, name)) !== false;
    if (!mayBeThere) return `${subject} was removed.`;
    // Even if `__getattr__` still provides the name, `import *` no longer does.
    return isDropped && newFound && before.listed.has(name) ? `${subject} is left out of __all__.` : undefined;
  }

  private reportRemoval(name: string, oldTarget: Target, message: string): void {
    this.findings.push(...toFindings(this.counterparts.older, oldTarget, name, [{ reason: "removed", message }]));
  }
}

/** Without `__all__`, a name counts as kept if users can still import it. A submodule always counts as kept. */
function isStillImportable(scope: ModuleScope, name: string, { target, isExported, isDynamic }: Found): boolean {
  if (!(target instanceof Binding) && target.module === `${scope.name}.${name}`) return true;
  return !isDynamic && scope.dunderAll === undefined && (isExported || !scope.isStub);
}
