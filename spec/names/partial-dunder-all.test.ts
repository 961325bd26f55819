import { expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

function publicNames(text: string): string | undefined {
  const resolver = resolverWith({
    "kiln/__init__.py": `from . import _core\n${text}\ndef fire(): ...\ndef cool(): ...\ndef selftest(): ...\n`,
    "kiln/_core.py": "import os\n__all__ = ['vent', *extra()]\ndef vent(): ...\n",
  });
  expect(resolver.getModule("kiln")?.dunderAll).toBeUndefined();
  return [...(resolver.getMembers("kiln", { members: "public" })?.keys() ?? [])].sort().join(" ");
}

test.each([
  ["__all__ = ['fire']\n__all__.extend(extra())", "fire"],
  ["__all__ = ['fire'] + extra() + ['cool']", "cool fire"],
  ["__all__ = [*extra(), 'fire', other]", "fire"],
  ["__all__ = ['fire']\nfor name in extra():\n    __all__.append(name)\n__all__ += ['cool']", "cool fire"],
  ["__all__ = ['fire'] + extra()\n__all__ = __all__ + ['cool']", "cool fire"],
  ["from ._core import vent\n__all__ = ['fire'] + _core.__all__", "fire vent"],
  ["from ._core import *\n__all__ = ['fire'] + extra()", "fire vent"],
])("after %j, the public names are: %s", (text, names) => {
  expect(publicNames(text)).toBe(names);
});

test.each([
  "__all__ = extra()",
  "__all__ = []\n__all__ += extra()",
  "__all__ = ['fire']\n__all__.remove(other)",
  "__all__ = ['fire']\nfor _name in dir():\n    __all__.append(_name)",
])("after %j, any of the module's own names may be public", (text) => {
  expect(publicNames(text)).toBe("cool fire selftest");
});

test("an exact list replaces a partial one", () => {
  const resolver = resolverWith({ "kiln.py": "__all__ = ['a'] + extra()\n__all__ = ['b']" });
  expect(resolver.getModule("kiln")?.dunderAll).toEqual(["b"]);
});
