// Goes through the public modules of two releases, and pairs their names.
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
 * What code that works with a module in one context may no longer do in another: two releases of a package, or two
 * versions of Python. It compares public members by their meaning, types included. What cannot be judged is no finding.
 * Sorted by name.
 *
 * @throws {@link ConfigError} if neither context has the module, or if their source roots differ and neither has it there.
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
  // A submodule that its package imports is missed as a member and as a module.
  const distinct = new Map(findings.map((each) => [`${each.name} ${each.message}`, each]));
  return [...distinct.values()].sort(byName).map((finding) => withText(finding, print));
}

/** With a wrong folder for each release, both sides would find the installed package, and a gate would pass. */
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

/** A module by the name that users know, and by its own in each release. */
interface ModulePair {
  readonly name: string;
  readonly oldName: string;
  readonly newName: string;
}

class PackageComparison {
  private readonly findings: BreakingChange[] = [];
  private readonly members: MemberComparison;
  /** The names that both releases have. They are compared last, when it is known which class is which. */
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
    // A private module is public under the name that its package gives it, as after `from . import _core as core`.
    const key = `${oldTarget.module} ${newTarget.module}`;
    const isHidden =
      oldTarget.module.split(".").some((segment) => segment.startsWith("_")) || oldTarget.module !== newTarget.module;
    if (this.hasSubmodules && isHidden && counterparts.isOwn(oldTarget.module) && !modules.has(key))
      modules.set(key, { name: dotted, oldName: oldTarget.module, newName: newTarget.module });
  }

  /** What became of a name that is no longer public. `undefined` if it may well be there. */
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
    // A type variable serves the annotations of its own module, unless the author offers it.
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
    // A `__getattr__` that still answers for it does not keep it in `import *`.
    return isDropped && newFound && before.listed.has(name) ? `${subject} is left out of __all__.` : undefined;
  }

  private reportRemoval(name: string, oldTarget: Target, message: string): void {
    this.findings.push(...toFindings(this.counterparts.older, oldTarget, name, [{ reason: "removed", message }]));
  }
}

/** With no `__all__` to say otherwise, a name is kept if users can import it as before. So is any submodule. */
function isStillImportable(scope: ModuleScope, name: string, { target, isExported, isDynamic }: Found): boolean {
  if (!(target instanceof Binding) && target.module === `${scope.name}.${name}`) return true;
  return !isDynamic && scope.dunderAll === undefined && (isExported || !scope.isStub);
}
