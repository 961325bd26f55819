// One side of a comparison: its modules, and which of its files parse without errors.
import { type Describer, describerOf } from "../describe/describer.js";
import { publicSubmodules } from "../describe/public-modules.js";
import { asContext, type Context } from "../environment/search-context.js";
import { StubSyntaxError } from "../errors.js";
import type { ModuleLocation } from "../finder/location.js";
import { bundledFiles } from "../host/bundled-typeshed.js";
import type { ModuleScope } from "../names/scope.js";
import { type Lookup, stubLookup } from "../resolver/lookup.js";
import { remember } from "../support/memoize.js";
import type { Evaluator } from "../types/evaluator.js";

/** A comparator that sorts by `name`, in the same order in every locale. */
export const byName = (a: { readonly name: string }, b: { readonly name: string }): number =>
  a.name < b.name ? -1 : Number(a.name > b.name);

/**
 * Whether `module` is a third-party backport, such as setuptools' `distutils`, of the standard module `other`. The
 * standard module then counts as missing on that side.
 */
export const isBackportOf = (module: ModuleLocation | undefined, other: ModuleLocation | undefined): boolean =>
  module?.origin === "thirdPartyStubs" && other?.origin === "stdlib";

/** A context as one side of a comparison, with its lookup, describer and evaluator. */
export class Release {
  readonly lookup: Lookup;
  readonly describer: Describer;
  readonly evaluator: Evaluator;
  private readonly broken = new Map<ModuleScope, boolean>();

  constructor(context: Context) {
    this.lookup = stubLookup(asContext(context).settings);
    this.describer = describerOf(this.lookup);
    this.evaluator = this.describer.evaluator;
  }

  /** Runs `work`. Returns `undefined` if it exceeds a limit, or, with a warning, if it needs a broken file. */
  attempt<T>(work: () => T): T | undefined {
    return this.evaluator.attempt(work);
  }

  /** Finds a module. A folder that holds only data files does not count as a namespace package. */
  module(name: string): ModuleLocation | undefined {
    const location = this.lookup.module(name)?.target;
    return location && this.lookup.modules.finder.holdsModules(location) ? location : undefined;
  }

  /** `undefined` if the module is missing, or cannot be read at all. */
  scopeOf(module: string): ModuleScope | undefined {
    return this.attempt(() => this.lookup.modules.get(module));
  }

  isBundled({ name }: ModuleScope): boolean {
    return this.lookup.modules.finder.filesOf(name) === bundledFiles();
  }

  /**
   * Whether a module has a syntax error, which is also reported as a warning. The whole file is parsed, because an
   * outline silently skips a statement that it cannot read, and the statement's name would seem to be removed.
   */
  isBroken(scope: ModuleScope): boolean {
    const { file } = scope;
    if (!file || this.isBundled(scope)) return false;
    const parses = (): boolean => {
      try {
        file.checkSyntax();
        return true;
      } catch (error) {
        // The binder may have warned about this error already.
        const line = error instanceof StubSyntaxError ? error.line : 0;
        if (scope.warnings.some((each) => each.code === "syntax-error" && each.line === line)) return false;
        throw error;
      }
    };
    return remember(this.broken, scope, () => file.isTolerant || this.attempt(parses) !== true);
  }

  /** The modules at any depth below `root` that are neither private nor tests. A package precedes its submodules. */
  publicSubmodules(root: string): string[] {
    return this.module(root) ? publicSubmodules(this.lookup.modules.finder, root) : [];
  }
}
