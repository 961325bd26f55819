import { findModule, getImports, getModuleName, getStubFile, type Import, StubError } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, type Files } from "../support/contexts.js";

const project: Files = { "src/shop/__init__.py": "", "src/shop/till.py": "", "src/shop/back/__init__.py": "" };

function importsOf(text: string, file = "src/shop/back/app.py", files: Files = {}): readonly Import[] {
  return getImports(`/${file}`, contextWith({ ...project, ...files, [file]: text }, { sourceRoots: ["src"] }));
}

describe("getImports", () => {
  test.each([
    ["import os.path as p, json, os.path", "os.path json"],
    ["from os import path, sep, getcwd", "os.path os"],
    ["from os import *", "os"],
    ["from .. import till, total", "shop.till shop"],
    ["from ..till import total", "shop.till"],
    ["from ....up import x", "....up"],
    ["from absent.deep import x", "absent.deep"],
    [
      "class A:\n  def m(self):\n    for x in y:\n      with z: import a\n    else: import b\nimport c; import d",
      "a b c d",
    ],
    ["match x:\n  case 1: import a\nwhile x: import b\nelse: import c", "a b c"],
    ["'import a'  # import b", ""],
  ])("of %j are: %s", (text, expected) => {
    expect(
      importsOf(text)
        .map(({ module }) => module)
        .join(" "),
    ).toBe(expected);
  });

  test.each([
    ["src/shop/back/__init__.py", "shop.back"],
    ["src/shop/run-once.py", "shop"],
    ["scratch/try.py", "."],
  ])("reads `from . import x` in %s as %s", (file, expected) => {
    expect(importsOf("from . import x", file)).toMatchObject([{ module: expected, line: 1 }]);
  });

  test.each([
    ["try: import a\nexcept ImportError: import b\nelse: import c\nfinally: import d", "optional optional - -"],
    ["try: import a\nexcept (OSError, builtins.ModuleNotFoundError): pass", "optional"],
    ["try: import a\nexcept: pass", "optional"],
    ["try: import a\nexcept ValueError: import b", "- -"],
    ["try:\n  def f(): import a\n  class A: import b\nexcept Exception: pass", "- optional"],
    ["with contextlib.suppress(ImportError): import a", "optional"],
    ["if TYPE_CHECKING: import a\nelse: import b", "types -"],
    ["if not typing.TYPE_CHECKING: import a\nelse: import b", "- types"],
    ["if TYPE_CHECKING or x: import a", "-"],
    ["if TYPE_CHECKING:\n  if sys.platform == 'win32': import a", "unreachable,types"],
    ["if sys.version_info < (3, 11): import a\nelif x: import b\nelse: import c", "unreachable - -"],
    ["if sys.platform != 'win32': raise ImportError\nimport a", "unreachable"],
    ["def f():\n  return\n  import a\nimport b", "unreachable -"],
    ["if __name__ == '__main__': import a", "-"],
  ])("marks those of %j as: %s", (text, expected) => {
    const marks = importsOf(`import sys, typing\nfrom typing import TYPE_CHECKING\n${text}`)
      .filter(({ line }) => line > 2)
      .map(({ isReachable, isTypeOnly, isOptional }) =>
        [!isReachable && "unreachable", isTypeOnly && "types", isOptional && "optional"].filter(Boolean).join(),
      );
    expect(marks.map((mark) => mark || "-").join(" ")).toBe(expected);
  });

  test("finds untyped packages too", () => {
    const imports = importsOf("import plain, absent, os\nfrom plain import part", undefined, {
      "site/plain/__init__.py": "",
      "site/plain/part.py": "",
    });
    expect(imports.map(({ module, location }) => `${module} ${location?.origin}`)).toEqual([
      "plain untyped",
      "absent undefined",
      "os stdlib",
      "plain.part untyped",
    ]);
  });

  test("names a file that it cannot read", () => {
    expect(() => getImports("/absent.py", contextWith({}))).toThrow(StubError);
    expect(() => getImports("/absent.py", contextWith({}))).toThrow("/absent.py");
  });
});

describe("getModuleName", () => {
  const context = contextWith(
    {
      ...project,
      "src/shop/till.pyi": "",
      "src/shop/back.py": "",
      "src/shop/run-once.py": "",
      "src/shop/notes.txt": "",
      "src/space/part.py": "",
      "site/shop/__init__.py": "",
      "site/kiln-stubs/glaze.pyi": "",
      "site/plain.py": "",
      "scratch/try.py": "",
    },
    { sourceRoots: ["src"] },
  );

  test.each([
    ["/src/shop/__init__.py", "shop"],
    ["/src/shop/till.pyi", "shop.till"],
    ["/src/shop/till.py", "shop.till"],
    ["src/shop/back/../till.py", "shop.till"],
    ["/src/space/part.py", "space.part"],
    ["/site/kiln-stubs/glaze.pyi", "kiln.glaze"],
    ["/site/plain.py", "plain"],
    ["/src/shop/back.py", undefined],
    ["/site/shop/__init__.py", undefined],
    ["/src/shop/run-once.py", undefined],
    ["/src/shop/notes.txt", undefined],
    ["/src/shop/absent.py", undefined],
    ["/scratch/try.py", undefined],
  ])("of %s is %s", (path, expected) => {
    expect(getModuleName(path, context)).toBe(expected);
  });

  test.each(["builtins", "os.path", "xml.dom", "yaml", "google.protobuf.any_pb2"])(
    "is the inverse of getStubFile for %s",
    (module) => {
      expect(getModuleName(getStubFile(module, context) ?? "", context)).toBe(module);
    },
  );
});

test("stubs know the version of their package, if that is installed", () => {
  const context = contextWith({
    "site/yaml/__init__.py": "",
    "site/PyYAML-6.0.1.dist-info/RECORD": "yaml/__init__.py,,",
    "site/kiln/__init__.py": "",
    "site/kiln-2.5.dist-info/RECORD": "kiln/__init__.py,,",
    "site/kiln-stubs/__init__.pyi": "",
    "site/kiln-stubs/glaze.pyi": "",
    "site/types_kiln-2.4.dist-info/RECORD": "kiln-stubs/__init__.pyi,,\nkiln-stubs/glaze.pyi,,",
    "site/typed/__init__.py": "",
    "site/typed/py.typed": "",
    "site/typed-1.0.dist-info/RECORD": "typed/__init__.py,,",
  });
  const modules = ["yaml", "yaml.nodes", "kiln", "kiln.glaze", "typed", "tabulate"];
  const distributions = modules.map((module) => findModule(module, context)?.distribution);
  expect(distributions).not.toContain(undefined);
  expect(distributions.map((each) => each?.installedVersion)).toEqual([
    "6.0.1",
    "6.0.1",
    "2.5",
    "2.5",
    undefined,
    undefined,
  ]);
});

describe("an import in a try", () => {
  const isOptional = (text: string): boolean | undefined =>
    importsOf(text).find(({ module }) => module === "glaze")?.isOptional;
  const handled = (handlers: string): string => `try:\n  import glaze\n${handlers}`;
  const nested = (inner: string, outer: string): string =>
    `try:\n  try:\n    import glaze\n  except ImportError as e:\n    ${inner}\nexcept ${outer}:\n  pass`;

  test.each([
    handled("except ImportError:\n  log()\n  raise"),
    handled("except ImportError:\n  sys.exit(1)"),
    handled("except ImportError:\n  if a: raise A\n  elif b: raise B\n  else: raise"),
    handled("except ModuleNotFoundError:\n  raise\nexcept Exception:\n  pass"),
    handled("except KeyError:\n  pass\nexcept:\n  raise"),
    nested("raise RuntimeError()", "ImportError"),
    nested("raise SystemExit(1)", "Exception"),
  ])("is required if its failure always ends the program: %j", (text) => {
    expect(isOptional(text)).toBe(false);
  });

  test.each([
    handled("except ImportError:\n  if strict: raise"),
    handled("except ImportError:\n  if lax: return\n  raise"),
    handled("except ImportError:\n  def later(): raise"),
    handled("except ModuleNotFoundError:\n  pass\nexcept Exception:\n  raise"),
    nested("raise", "ImportError"),
    nested("raise e", "ImportError"),
    nested("raise RuntimeError()", "Exception"),
  ])("is optional if the program may go on: %j", (text) => {
    expect(isOptional(text)).toBe(true);
  });
});

describe("a module with no file to read is not missing", () => {
  const files = {
    "src/app.py": "import quench, gone, _strptime, re._parser, _testcapi, telnetlib\nfrom kiln import fast, fire",
    "py/lib/python3.12/os.py": "",
    "py/lib/python3.12/telnetlib.py": "",
    "py/lib/python3.12/_strptime.py": "",
    "py/lib/python3.12/re/__init__.py": "",
    "py/lib/python3.12/re/_parser.py": "",
    "py/lib/python3.12/lib-dynload/_testcapi.cpython-312-darwin.so": "",
    "py/lib/python3.12/site-packages/quench.cp312-win_amd64.pyd": "",
    "py/lib/python3.12/site-packages/gone.so.1": "",
    "py/lib/python3.12/site-packages/cooler-2.0.dist-info/RECORD": "quench.cp312-win_amd64.pyd,,\n",
    "py/lib/python3.12/site-packages/kiln/__init__.py": "",
    "py/lib/python3.12/site-packages/kiln/fast.so": "",
  };
  const imports = (): readonly Import[] =>
    getImports("/src/app.py", contextWith(files, { environment: "py", version: "3.13", thirdPartyStubs: false }));

  test("it has an origin, unless it is absent or the version lacks it", () => {
    expect(Object.fromEntries(imports().map(({ module, location }) => [module, location?.origin]))).toEqual({
      quench: "untyped",
      gone: undefined,
      _strptime: "stdlib",
      "re._parser": "stdlib",
      _testcapi: "stdlib",
      telnetlib: undefined,
      "kiln.fast": "untyped",
      kiln: "untyped",
    });
  });

  test("a compiled module has its distribution, and no path", () => {
    expect(imports()[0].location).toMatchObject({ path: undefined, distribution: { name: "cooler", version: "2.0" } });
  });
});
