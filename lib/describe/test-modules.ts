import type { Finder } from "../finder/finder.js";

/**
 * Whether a module holds tests, judging by the last part of its name. The names of its parent packages do not count.
 */
export function isTestModule(finder: Finder, module: string): boolean {
  const name = module.slice(module.lastIndexOf(".") + 1);
  // Some packages offer their users a `test` module with testing tools. Unlike a test suite, it has no `test_*`
  // modules.
  if (name === "test") return finder.children(module, (child) => child.startsWith("test_")).length > 0;
  return /^(tests|tests?_.+|.+_tests?|conftest)$/.test(name);
}
