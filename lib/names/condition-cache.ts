// Caches the results of conditions. Stubs repeat a few dozen conditions thousands of times, and the outline shares one
// node among all copies of a condition.
import type { Settings } from "../environment/settings.js";
import { oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { type ConditionScope, truthOf } from "./conditions.js";

interface CachedTruth {
  readonly truth: boolean | undefined;
  /** Where each name in the condition was imported from. The result is valid in any scope with the same origins. */
  readonly origins: readonly { readonly name: string; readonly origin: string | undefined }[];
}

const truthCacheFor = oncePer<Settings, WeakMap<ast.Expr, CachedTruth>>(() => new WeakMap());

/**
 * Like {@link truthOf}, but cached. A condition that reads `__name__` or a constant differs by module, so it is never
 * cached.
 */
export function cachedTruthOf(test: ast.Expr, scope: ConditionScope): boolean | undefined {
  const truths = truthCacheFor(scope.settings);
  const known = truths.get(test);
  const holdsHere = ({ name, origin }: CachedTruth["origins"][number]): boolean =>
    scope.importedAs(name) === origin && !scope.constantNamed?.(name);
  if (known?.origins.every(holdsHere)) return known.truth;

  const origins: CachedTruth["origins"][number][] = [];
  const truth = truthOf(test, {
    settings: scope.settings,
    moduleName: scope.moduleName,
    constantNamed: scope.constantNamed,
    importedAs(name) {
      const origin = scope.importedAs(name);
      origins.push({ name, origin });
      return origin;
    },
  });
  if (!origins.some(({ name }) => name === "__name__" || scope.constantNamed?.(name)))
    truths.set(test, { truth, origins });
  return truth;
}
