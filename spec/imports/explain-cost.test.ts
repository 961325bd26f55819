import { Resolver } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, CountingFileSystem, memoryWith } from "../support/contexts.js";

const files = {
  "site/glaze/__init__.pyi": "class Glazer: ...\ndef dip() -> None: ...\n",
  "site/loom/__init__.pyi": "",
  "site/loom/parts.pyi": "class Shuttle: ...\n",
  "src/studio/tools.py": "def throw(): ...\n",
};

function explain(name: string): { suggestions: readonly string[]; read: string[] } {
  const fileSystem = new CountingFileSystem(memoryWith(files));
  const { suggestions } = new Resolver(contextWith({}, { fileSystem, sourceRoots: ["src"] })).explainName(name);
  return { suggestions, read: fileSystem.calls.filter((call) => /^(read|list) \/site\/./.test(call)) };
}

test("a misspelt module is explained without opening the other packages", () => {
  const { suggestions, read } = explain("galze");
  expect(suggestions).toEqual(["glaze"]);
  expect(read.filter((call) => call.includes("loom"))).toEqual([]);
});

test("a module that is not installed is explained without reading any submodule", () => {
  expect(explain("porcelain").read).not.toContain("read /site/loom/parts.pyi");
});

test.each([
  ["Glazer", "glaze.Glazer"],
  ["dip", "glaze.dip"],
  ["throw", "studio.tools.throw"],
  ["Shuttle", "loom.parts.Shuttle"],
])("%s is still traced to %s", (name, home) => {
  expect(explain(name).suggestions).toContain(home);
});
