// Which modules of a package are its API. A reference documents these, and a comparison of two releases compares them.
import type { Finder } from "../finder/finder.js";
import { lastSegment, parentName } from "../support/name-segments.js";

/** The modules at any depth below `root` that are neither private nor tests. A package precedes its submodules. */
export function publicSubmodules(finder: Finder, root: string): string[] {
  const kept = new Set([root]);
  for (const location of finder.below(root)) {
    const { module } = location;
    if (!kept.has(parentName(module)) || lastSegment(module).startsWith("_")) continue;
    if (!isTestModule(finder, module) && finder.holdsModules(location)) kept.add(module);
  }
  return [...kept].slice(1);
}

/**
 * Whether a module holds tests, judging by the last part of its name. The names of its parent packages do not count.
 */
export function isTestModule(finder: Finder, module: string): boolean {
  const name = lastSegment(module);
  // Some packages offer their users a `test` module with testing tools. Unlike a test suite, it has no `test_*`
  // modules.
  if (name === "test") return finder.children(module, (child) => child.startsWith("test_")).length > 0;
  return /^(tests|tests?_.+|.+_tests?|conftest)$/.test(name);
}
