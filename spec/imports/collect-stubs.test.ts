import { collectStubs, findModule, getAllStubFiles, getFileText, Resolver, type SearchContext } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, warningLog } from "../support/contexts.js";

const moved = (files: Record<string, string>): SearchContext =>
  contextWith(Object.fromEntries(Object.entries(files).map(([path, text]) => [path.slice(1), text])), {
    thirdPartyStubs: false,
  });

const modulesIn = (files: Record<string, string>): string[] =>
  [...getAllStubFiles(moved(files))].flatMap(([module, path]) => (path.startsWith("/site/") ? module : []));

test("a package comes whole, with what it imports on any platform, and nothing else", () => {
  const context = contextWith({
    "site/kiln/__init__.pyi": "import os, sys, missing\nif sys.platform == 'win32':\n    from clay.wet import Lump",
    "site/kiln/door.pyi": "import kiln",
    "site/clay/__init__.pyi": "",
    "site/clay/wet.pyi": "import water\nclass Lump: ...",
    "site/water.pyi": "import clay",
    "site/other.pyi": "",
  });
  expect(Object.keys(collectStubs(["kiln.door", "os"], context))).toEqual([
    "/site/clay/__init__.pyi",
    "/site/clay/wet.pyi",
    "/site/kiln/__init__.pyi",
    "/site/kiln/door.pyi",
    "/site/water.pyi",
  ]);
});

test("typeshed's stubs answer as they did, and keep their distribution", () => {
  const context = contextWith({});
  const there = moved(collectStubs(["yaml"], context));
  const signatures = (where: SearchContext): unknown => new Resolver(where).describe("yaml.safe_load")?.signatures;
  expect(signatures(there)).toHaveLength(1);
  expect(signatures(there)).toEqual(signatures(context));
  expect(findModule("yaml.nodes", there)?.distribution).toEqual(findModule("yaml.nodes", context)?.distribution);
});

test("partial stubs, an overlay and the package are merged, and each module keeps its winner", () => {
  const context = contextWith(
    {
      "typings/kiln/door.pyi": "x: bytes",
      "site/kiln-stubs/__init__.pyi": "x: int",
      "site/kiln-stubs/py.typed": "partial\n",
      "site/kiln/__init__.py": "x = 'source'",
      "site/kiln/door.py": "x: int",
      "site/kiln/glaze.py": "x: float",
    },
    { stubPath: ["typings"] },
  );
  const resolver = new Resolver(moved(collectStubs(["kiln"], context)));
  expect(["kiln.x", "kiln.door.x", "kiln.glaze.x"].map((name) => resolver.describe(name)?.annotation?.text)).toEqual([
    "int",
    "bytes",
    "float",
  ]);
});

test("docstrings still come from the source, and what complete stubs hide stays hidden", () => {
  const files = collectStubs(
    ["kiln"],
    contextWith({
      "site/kiln-stubs/__init__.pyi": "def fire() -> None: ...",
      "site/kiln/__init__.py": "from ._fire import fire",
      "site/kiln/_fire.py": "def fire(): 'Fires it.'",
    }),
  );
  expect(new Resolver(moved(files)).describe("kiln.fire")?.docstring).toBe("Fires it.");
  expect(modulesIn(files)).toEqual(["kiln"]);
});

test("source that counted still counts, even a lone module", () => {
  const layout = { "site/lone.py": "import ns.part, pkg", "site/ns/part.py": "", "site/pkg/__init__.py": "" };
  const files = collectStubs(["lone"], contextWith(layout, { allowPyFiles: true }));
  expect(modulesIn(files)).toEqual(["lone", "ns.part", "pkg"]);
  expect(findModule("lone", moved(files))).toMatchObject({ path: "/site/lone.py", isPackage: false });
});

test("a namespace comes whole only if it is asked for", () => {
  const context = contextWith({ "site/ns/a/__init__.pyi": "", "site/ns/a/b.pyi": "", "site/ns/c/__init__.pyi": "" });
  expect(modulesIn(collectStubs(["ns.a"], context))).toEqual(["ns.a", "ns.a.b"]);
  expect(modulesIn(collectStubs(["ns"], context))).toEqual(["ns.a", "ns.a.b", "ns.c"]);
});

test("a missing module and an undecodable file are warnings, and a broken file's imports are followed", () => {
  const { warnings, onWarning } = warningLog();
  const layout = { "site/a.pyi": "def f(:\nimport b, c", "site/b.pyi": "", "site/c.pyi": Uint8Array.of(0x78, 0xff) };
  const files = collectStubs(["nothing", "a"], contextWith(layout, { onWarning }));
  expect(Object.keys(files)).toEqual(["/site/a.pyi", "/site/b.pyi"]);
  expect(warnings).toMatchObject([{ code: "unresolved-import" }, { code: "syntax-error", path: "/site/c.pyi" }]);
});

test("one name in place of a list is an error", () => {
  // @ts-expect-error -- as from JavaScript
  expect(() => collectStubs("yaml")).toThrow(/an array of module names/);
});

test("getFileText decodes a file, reaches the bundled stubs, and has nothing for a missing one", () => {
  const context = contextWith({ "site/a.py": Buffer.from("# coding: latin-1\né = 1", "latin1") });
  expect(getFileText("site/a.py", context)).toContain("é = 1");
  expect(getFileText(findModule("keyword", context)?.path ?? "", context)).toContain("def iskeyword");
  expect(getFileText("site/b.py", context)).toBeUndefined();
});
