import { evaluateCondition } from "stubshed";
import { expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";
import { expressionOf } from "../support/trees.js";

const context = { version: "3.12.4", platform: "freebsd14", searchPath: [], constants: { GUI: "qt", FAST: true } };

test.each([
  ["sys.version_info >= (3, 12, 5)", false],
  ["(3, 10) <= sys.version_info < (3, 13)", true],
  ["sys.version_info[:2] in [(3, 11), (3, 12)]", true],
  ["sys.version_info[-5] == 3 and sys.version_info.micro == 4", true],
  ["sys.version_info >= 3", undefined],
  ["sys.version_info >= (3, '12')", undefined],
  ["sys.version_info[9]", undefined],
  ["sys.platform.startswith(('linux', 'freebsd'))", true],
  ["'bsd' in sys.platform", true],
  ["sys.platform not in {'win32', 'darwin'}", true],
  ["sys.platform in ('freebsd14', unknown)", true],
  ["sys.platform in ('linux', unknown)", undefined],
  ["sys.implementation.name == 'cpython' and sys.implementation.version >= (3, 12)", true],
  ["os.name == 'nt'", false],
  ["typing.TYPE_CHECKING and not MYPY", true],
  ["config.GUI != 'gtk' and FAST is True", true],
  ["[] or {} or b'' or 0j", false],
  ["[unknown] and ...", true],
  ["[*unknown]", undefined],
  ["not unknown", undefined],
  ["unknown and 0", false],
  ["unknown or 'yes'", true],
  ["1 > 2 < unknown", false],
  ["constructor", undefined],
  [`a${"[0]".repeat(20_000)}`, undefined],
])("condition %# is read", (text, truth) => {
  expect(evaluateCondition(expressionOf(text), context), text.slice(0, 80)).toBe(truth);
});

test("another implementation's version is unknown unless it is given", () => {
  const test = expressionOf("sys.implementation.version >= (7, 3)");
  expect(evaluateCondition(test, { ...context, implementation: { name: "pypy" } })).toBeUndefined();
  expect(evaluateCondition(test, { ...context, implementation: { name: "pypy", version: [7, 3, 17] } })).toBe(true);
});

test("one condition means what each module's imports and name make it mean", () => {
  const body = "\nif s.platform == 'linux':\n  here = 1\nelse:\n  other = 1\nif __name__ == 'a':\n  named = 1";
  const resolver = resolverWith({ "a.py": `import sys as s${body}`, "b.py": `import os as s${body}` });
  const names = (module: string): string[] => [...(resolver.getModule(module)?.names.keys() ?? [])];
  expect([names("a"), names("b")]).toEqual([
    ["s", "here", "named"],
    ["s", "here", "other"],
  ]);
});
