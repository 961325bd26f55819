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
import { usageOf } from "../api-symbol.js";
import { mayBeAnswered, mayBeInModule } from "./absence.js";
import { machinery } from "./classes.js";
import { Counterparts } from "./counterparts.js";
import { kindInWords } from "./definitions.js";
import type { BreakingChange } from "./findings.js";
import { MemberComparison, placed } from "./members.js";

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
  const findings = new Survey(new Counterparts(older, newer, module), options?.submodules ?? true).run(module);
  // A submodule that its package imports is missed as a member and as a module.
  const distinct = new Map(findings.map((each) => [`${each.name} ${each.message}`, each]));
  return [...distinct.values()].sort(byName).map((finding) => withText(finding, print));
}

/** With a wrong folder for each release, both sides would find the installed package, and a gate would pass. */
function refuseSameCopy(module: string, older: Release, newer: Release): void {
  const [was, is] = [older.module(module), newer.module(module)];
  if (was?.path === undefined || was.path !== is?.path || was.origin === "sourceRoot" || is.origin === "sourceRoot")
    return;
  const [before, after] = [older, newer].map(({ lookup }) => lookup.modules.settings);
  const isSamePython = before.version.join() === after.version.join() && before.platform === after.platform;
  if (isSamePython && before.sourceRoots.join("\0") !== after.sourceRoots.join("\0"))
    throw new ConfigError(
      `Both releases find ${module} at ${was.path}, and not in their sourceRoots, so nothing was compared. ` +
        "Give each the folder that holds the package.",
    );
}

function print(this: BreakingChange): string {
  return `${this.reason} ${this.name}\n  ${this.message}`;
}

/** A module by the name that users know, and by its own in each release. */
interface ModulePair {
  readonly name: string;
  readonly was: string;
  readonly is: string;
}

class Survey {
  private readonly findings: BreakingChange[] = [];
  private readonly members: MemberComparison;
  /** The names that both releases have. They are compared last, when it is known which class is which. */
  private readonly kept: [dotted: string, was: Target, is: Target][] = [];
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
      const [was, is] = [older.module(name), newer.module(name)];
      const isGone = !is || isBackportOf(is, was);
      if (was && isGone && !removed.has(name.replace(/\.[^.]*$/, "")))
        this.remove(name, was, "The module was removed.");
      if (isGone) removed.add(name);
      else if (was) this.modules.set(`${name} ${name}`, { name, was: name, is: name });
    }
    for (const pair of this.modules.values()) this.pairMembers(pair);
    return [...this.findings, ...this.kept.flatMap((each) => this.members.compare(...each))];
  }

  private pairMembers(pair: ModulePair): void {
    const { counterparts } = this;
    const { older, newer } = counterparts;
    const [before, after] = [older.scopeOf(pair.was), newer.scopeOf(pair.is)];
    const isDoubtful = [before && older.isBroken(before), after && newer.isBroken(after)].some(Boolean);
    if (!before || !after) return;
    const offered = new Set(newer.attempt(() => publicNames(newer.lookup, after)));
    for (const { name, found } of older.attempt(() => moduleMembers(older.lookup, pair.was, "public")) ?? []) {
      if (machinery.has(name)) continue;
      const dotted = `${pair.name}.${name}`;
      const now = newer.attempt(() => newer.lookup.name(pair.is, name));
      const isKept = now !== undefined && (offered.has(name) || isStillMeant(after, name, now));
      const [was, is] = [found.target, isKept && !now.isDynamic ? now.target : undefined];
      if (!found.isDynamic) counterparts.note(name, was, is);
      if (is && !found.isDynamic) this.keep(dotted, was, is);
      if (isKept || isDoubtful || this.members.isDoubtful(older, was)) continue;
      const loss = this.lossOf(name, found, now, before, after);
      if (loss) this.remove(dotted, was, loss);
    }
  }

  private keep(dotted: string, was: Target, is: Target): void {
    const { counterparts, modules } = this;
    if (was instanceof Binding || is instanceof Binding) return void this.kept.push([dotted, was, is]);
    // A private module is public under the name that its package gives it, as after `from . import _core as core`.
    const key = `${was.module} ${is.module}`;
    const isHidden = was.module.split(".").some((segment) => segment.startsWith("_")) || was.module !== is.module;
    if (this.hasSubmodules && isHidden && counterparts.isOwn(was.module) && !modules.has(key))
      modules.set(key, { name: dotted, was: was.module, is: is.module });
  }

  /** What became of a name that is no longer public. `undefined` if it may well be there. */
  private lossOf(
    name: string,
    { target, isDynamic }: Found,
    now: Found | undefined,
    before: ModuleScope,
    after: ModuleScope,
  ): string | undefined {
    const { counterparts } = this;
    const { older } = counterparts;
    const usage = isDynamic ? undefined : older.attempt(() => usageOf(older.describer, target));
    // A type variable serves the annotations of its own module, unless the author offers it.
    if (usage?.kind === "typeVar" && !before.listed.has(name) && !before.bindings.get(name)?.imported) return undefined;
    const subject = `The ${usage ? kindInWords(usage) : "name"}`;
    const isDropped = after.dunderAll !== undefined && !after.listed.has(name);
    if (now && !now.isDynamic) return `${subject} is ${isDropped ? "left out of __all__" : "no longer exported"}.`;
    const mayBeThere = now
      ? now.target instanceof Binding && mayBeAnswered(now.target, name, !before.bindings.has("__getattr__"))
      : counterparts.attempt(() => mayBeInModule(counterparts, after.name, name)) !== false;
    if (!mayBeThere) return `${subject} was removed.`;
    // A `__getattr__` that still answers for it does not keep it in `import *`.
    return isDropped && now && before.listed.has(name) ? `${subject} is left out of __all__.` : undefined;
  }

  private remove(name: string, was: Target, message: string): void {
    this.findings.push(...placed(this.counterparts.older, was, name, [{ reason: "removed", message }]));
  }
}

/** With no `__all__` to say otherwise, a name is kept if users can import it as before. So is any submodule. */
function isStillMeant(scope: ModuleScope, name: string, { target, isExported, isDynamic }: Found): boolean {
  if (!(target instanceof Binding) && target.module === `${scope.name}.${name}`) return true;
  return !isDynamic && scope.dunderAll === undefined && (isExported || !scope.isStub);
}
