import { explainModule, findModule, getAllStubFiles, getSourceFile, getStubFile, InvalidStubError } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, type Files, warningLog } from "../support/contexts.js";

const empty = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, ""]));

/** Every module outside typeshed, which must be listed with no warning. */
function modulesIn(files: Files): Record<string, string> {
  const options = { typeshed: "shed", raiseOnWarnings: true };
  return Object.fromEntries(getAllStubFiles(contextWith({ "shed/VERSIONS": "", ...files }, options)));
}

describe("scikit-build-core", () => {
  test("an entry point in a .start file joins the sources, the built files and the stubs beside them", () => {
    const sources = "{'kiln': '/work/py/__init__.py', 'kiln.deep': '/other/__init__.py', 'loom': '/work/loom.py'}";
    const built = "{'kiln._core': 'kiln/_core.abi3.so', 'kiln.made': '/build/made.py'}";
    expect(
      modulesIn({
        "site/_editable_skbc_kiln.start": "\ufeff_editable_skbc_kiln:entrypoint",
        "site/_editable_skbc_kiln.py": `def entrypoint() -> None:\n    install(${sources}, ${built}, {'kiln': ['/extra']}, ['kiln'])`,
        ...empty("work/py/__init__.py", "work/py/py.typed", "other/__init__.py", "work/loom.py", "work/loom.pyi"),
        ...empty("work/chores.pyi", "site/kiln/_core.pyi", "build/made.py", "extra/more.pyi"),
      }),
    ).toEqual({
      kiln: "/work/py/__init__.py",
      "kiln._core": "/site/kiln/_core.pyi",
      "kiln.deep": "/other/__init__.py",
      "kiln.made": "/build/made.py",
      "kiln.more": "/extra/more.pyi",
      loom: "/work/loom.pyi",
    });
  });

  test("its part of a namespace package merges with the others", () => {
    expect(
      modulesIn({
        "site/_kiln_editable.pth": "import _kiln_editable",
        "site/_kiln_editable.py": "install({'acme.kiln': '/work/__init__.py'}, {})",
        ...empty("work/__init__.py", "work/py.typed", "site/acme/loom.pyi"),
      }),
    ).toEqual({ "acme.kiln": "/work/__init__.py", "acme.loom": "/site/acme/loom.pyi" });
  });

  test("an in-place install is found through its path line", () => {
    expect(
      modulesIn({
        "site/_editable_skbc_kiln.pth": "import _editable_skbc_kiln\n/work",
        "site/_editable_skbc_kiln.py": "install_inplace(['kiln'], ['/work'], None, False, True, [])",
        "work/kiln.pyi": "",
      }),
    ).toEqual({ kiln: "/work/kiln.pyi" });
  });
});

describe("meson-python", () => {
  const plan = {
    install_subdirs: {
      "/work/lib": { destination: "{py_purelib}/kiln", exclude_files: ["deep/draft.py"], exclude_dirs: ["tests"] },
    },
    python: { "/work/core.pyi": { destination: "{py_platlib}\\kiln\\deep\\_core.pyi" } },
    data: { "/work/sample.pyi": { destination: "{datadir}/kiln/sample.pyi" } },
  };
  const install = (call: string): Files => ({
    "site/kiln-editable.pth": "import _kiln_editable_loader; _kiln_editable_loader.init()",
    "site/_kiln_editable_loader.py": call,
    "site/oven-1.0.dist-info/RECORD": "_kiln_editable_loader.py,,",
    "build/meson-info/intro-install_plan.json": JSON.stringify(plan),
    ...empty("work/lib/__init__.py", "work/lib/py.typed", "work/lib/deep/draft.py", "work/lib/deep/glaze.py"),
    ...empty("work/lib/tests/one.py", "work/core.pyi", "work/sample.pyi"),
  });

  test.each([
    "install({'kiln'}, '/build', ['ninja'], False)",
    "install('kiln', {'kiln'}, '/build', ['ninja'], False)",
    "def init():\n    finder = MesonpyMetaFinder('kiln', {'kiln'}, '/build', ['ninja'], False)",
  ])("%j installs what the plan says, and hides an older copy", (call) => {
    expect(modulesIn({ ...install(call), ...empty("site/kiln/__init__.pyi", "site/kiln/old.pyi") })).toEqual({
      kiln: "/work/lib/__init__.py",
      "kiln.deep._core": "/work/core.pyi",
      "kiln.deep.glaze": "/work/lib/deep/glaze.py",
    });
  });

  test("a module has a distribution, a source and an explanation", () => {
    const context = contextWith(install("install({'kiln'}, '/build')"));
    expect(findModule("kiln", context)?.distribution).toEqual({ name: "oven", version: "1.0" });
    expect(getSourceFile("kiln.deep.glaze", context)).toBe("/work/lib/deep/glaze.py");
    expect(String(explainModule("kiln", context))).toContain("+ package         /work/lib/__init__.py");
  });
});

describe("editables", () => {
  const hook = "from editables.redirector import RedirectingFinder as F\nF.map_module('kiln', '/work/main.py')";

  test.each(["_editable_impl_kiln", "_kiln"])("%s maps a lone module under another name", (name) => {
    const files = { "site/kiln.pth": `import ${name}`, [`site/${name}.py`]: hook };
    expect(modulesIn({ ...files, ...empty("work/main.py", "work/main.pyi") })).toEqual({ kiln: "/work/main.pyi" });
  });

  test("a hook that nothing imports does not count", () => {
    expect(modulesIn({ "site/_editable_impl_kiln.py": hook, "work/main.pyi": "" })).toEqual({});
  });
});

test.each<[string, Files]>([
  ["there is no such file", {}],
  ["_kiln_editable_loader.py:1", { "site/_kiln_editable_loader.py": "install({" }],
  ["unknown form", { "site/_kiln_editable_loader.py": "install(TABLE)" }],
  ["/gone/kiln.py, which is not there", { "site/_kiln_editable_loader.py": "F.map_module('kiln', '/gone/kiln.py')" }],
  [
    "intro-install_plan.json is not JSON",
    { "site/_kiln_editable_loader.py": "install({'kiln'}, '/build')", "build/meson-info/intro-install_plan.json": "{" },
  ],
])("an editable install that cannot be read is a warning: %s", (cause, files) => {
  const { warnings, onWarning } = warningLog();
  const layout = { "site/kiln.pth": "import _kiln_editable_loader", "site/loom.pyi": "", ...files };
  const context = contextWith(layout, { onWarning });
  expect(getStubFile("loom", context)).toBe("/site/loom.pyi");
  expect(warnings).toMatchObject([{ code: "broken-environment", path: "/site/_kiln_editable_loader.py" }]);
  expect(warnings[0].message).toContain(cause);
  expect(() => getStubFile("loom", context.with({ raiseOnWarnings: true }))).toThrow(InvalidStubError);
});
