import { getImports } from "stubshed";
import { expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

const py2 = "PY2 = sys.version_info[0] < 3";

/** Which branches of `if test` are live: for the binder, and for the import scanner. */
function branches(before: string, test: string, after = "", file = "kiln.py"): string[] {
  const text = `import os, sys\n${before}\nif ${test}:\n    import yes\nelse:\n    import no\n${after}`;
  const resolver = resolverWith({ [file]: text });
  const isBranch = (name: string): boolean => name === "yes" || name === "no";
  const imports = getImports(`/src/${file}`, resolver.context).filter(({ isReachable }) => isReachable);
  return [
    [...(resolver.getModule("kiln")?.names.keys() ?? [])].filter(isBranch).join(" "),
    imports
      .map(({ module }) => module)
      .filter(isBranch)
      .join(" "),
  ];
}

test.each([
  [py2, "PY2", "no"],
  [py2, "not PY2", "yes"],
  [py2, "PY2 and unknown()", "no"],
  [`${py2}\nPY3 = not PY2`, "PY3", "yes"],
  ['WIN: Final = sys.platform.startswith("win") or os.name == "nt"', "WIN", "no"],
  ["VERSION = sys.version_info[:2]", "VERSION >= (3, 9)", "yes"],
  ["_ver = sys.version_info", "_ver.major == 2", "no"],
  ["from sys import platform as p\nLINUX = IS_LINUX = p == 'linux'", "IS_LINUX", "yes"],
])("after %j, `if %s` takes only the branch %s", (before, test, live) => {
  expect(branches(before, test)).toEqual([live, live]);
});

test.each([
  ["a plain flag", "PY2 = False", ""],
  ["a test that cannot be decided", "PY2 = sys.maxsize > 5", ""],
  ["a name that is assigned again later", py2, "PY2 = True"],
  ["a name that is assigned in a branch too", `${py2}\nif other:\n    PY2 = True`, ""],
  ["a name that is updated", `${py2}\nPY2 |= other`, ""],
  ["a name that a function assigns", py2, "def force():\n    global other, PY2\n    PY2 = True"],
  ["a name that is imported too", `${py2}\nfrom compat import PY2`, ""],
  ["one of several unpacked values", "PY2, other = sys.version_info[:2]", ""],
  ["constants that are defined in a circle", "PY2 = not B and sys.platform == 'linux'\nB = not PY2 and not PY2", ""],
])("%s decides nothing", (_, before, after) => {
  expect(branches(before, "PY2", after)).toEqual(["yes no", "yes no"]);
});

test("a stub's constant decides nothing, as for a type checker", () => {
  expect(branches(py2, "PY2", "", "kiln.pyi")).toEqual(["yes no", "yes no"]);
});

test("the same condition is decided for each module on its own", () => {
  const module = (value: string): string => `import sys\nOLD = ${value}\nif OLD:\n    x = 1\n`;
  const resolver = resolverWith({
    "a.py": module("unknown()"),
    "b.py": module("sys.version_info < (3,)"),
    "c.py": module("sys.version_info > (3,)"),
  });
  expect(["a", "b", "c"].map((name) => resolver.getModule(name)?.names.has("x"))).toEqual([true, false, true]);
});

test("a constant narrows inside a function, unless a parameter hides it", () => {
  const body = "    if PY2:\n        return b''\n    return 1\n";
  const resolver = resolverWith({ "kiln.py": `import sys\n${py2}\ndef plain():\n${body}def hidden(PY2):\n${body}` });
  expect(resolver.typeOf("kiln.plain()").text).not.toMatch(/bytes|b''|Unknown/);
  expect(resolver.typeOf("kiln.hidden(1)").text).toMatch(/bytes|b''/);
});
