import type { Finder } from "../finder/finder.js";

/** Whether a module holds tests, by the convention for its own name. Those of the packages above it do not count. */
export function isTestModule(finder: Finder, module: string): boolean {
  const name = module.slice(module.lastIndexOf(".") + 1);
  // Some packages offer their users a `test` module. That holds no tests of its own.
  if (name === "test") return finder.children(module, (child) => child.startsWith("test_")).length > 0;
  return /^(tests|tests?_.+|.+_tests?|conftest)$/.test(name);
}
