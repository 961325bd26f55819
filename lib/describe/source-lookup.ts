// Finds the definition in a `.py` that a stub describes. Docstrings and source locations both come from there.
import type { Settings } from "../environment/settings.js";
import { StubError } from "../errors.js";
import { sourceFinder } from "../finder/finder.js";
import { TransientReadError } from "../host/failures.js";
import { Binding } from "../names/scope.js";
import { definedAs, type Found, type Target } from "../resolver/found.js";
import { Lookup } from "../resolver/lookup.js";
import { oncePer } from "../support/memoize.js";

/** Resolves the running code by the same rules as stubs. It gives no warnings, since the user did not ask about it. */
const sourceLookup = oncePer((settings: Settings) => {
  const quiet = { ...settings, raiseOnWarnings: false, warn: () => undefined };
  return new Lookup(quiet, () => sourceFinder(settings));
});

/** Whether a definition or a module is in a `.py` file. */
export const isInSource = (target: Target): boolean =>
  (target instanceof Binding ? target.scope.module.path : target.path)?.endsWith(".py") ?? false;

/**
 * Returns the first answer that `read` gives for a counterpart of `stub` in the source.
 *
 * @param names - The names that the stub was reached by. Each is tried, since the source may define it in another module.
 */
export function readFromSource<T>(
  stubs: Lookup,
  stub: Target,
  names: readonly string[],
  read: (source: Lookup, found: Found) => T | undefined,
): T | undefined {
  const { settings } = stubs.modules;
  if (settings.standardLibrary === undefined && settings.sourceRoots.length + settings.siteFolders().length === 0)
    return undefined;
  const source = sourceLookup(settings);
  const endsAlike = (name: string): boolean =>
    !(stub instanceof Binding) || name === names[0] || name.endsWith(`.${stub.name}`);
  for (const name of new Set([...names.filter(endsAlike), definedAs(stub)])) {
    try {
      const found = stub instanceof Binding ? source.qualified(name.split(".")) : source.module(name);
      if (!found || found.isDynamic || found.target instanceof Binding !== stub instanceof Binding) continue;
      const answer = read(source, found);
      if (answer !== undefined) return answer;
    } catch (error) {
      if (!(error instanceof StubError) || error instanceof TransientReadError) throw error;
    }
  }
  return undefined;
}
