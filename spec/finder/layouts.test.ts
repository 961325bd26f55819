import { explainModule, findModule, getAllStubFiles, getStubFile, InvalidStubError, SearchContext } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, CountingFileSystem, type Files, memoryWith, warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";

const empty = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, ""]));

describe(".pth files", () => {
  test("they and import hooks count in a site folder on PYTHONPATH, and in no other entry", () => {
    const site = "env/lib/python3.13/site-packages";
    const fileSystem = memoryWith({
      "env/pyvenv.cfg": "version = 3.13.0",
      [`${site}/a.pth`]: "/one",
      "libs/b.pth": "/two",
      "libs/__editable___loom_finder.py": "MAPPING = {'loom': '/two/loom'}",
      ...empty("one/", "two/loom.pyi"),
    });
    const env = { VIRTUAL_ENV: "/env", PYTHONPATH: `/${site}:/libs` };
    const context = new SearchContext({ fileSystem, cwd: "/", env });
    expect([context.searchPath, getStubFile("loom", context)]).toEqual([[`/${site}`, "/libs", "/one"], undefined]);
  });

  test.each<[string, Uint8Array | string, string | undefined]>([
    ["binary", Buffer.from("\x80\x02\0\n/work\n", "latin1"), undefined],
    ["long", `/work\n${"#".repeat(2 ** 20)}`, "larger than the limit of 1 MiB"],
    ["a path in a code page", Buffer.from("/w\xf6rk\n", "latin1"), "Line 1 of /site/a.pth is left out"],
    ["a damaged archive", "/kiln.zip", "/kiln.zip cannot be read: it is not a zip archive"],
  ])("one that is %s adds nothing, on a file system of four methods", (_, content, cause) => {
    const { warnings, onWarning } = warningLog();
    const fileSystem = new CountingFileSystem(
      memoryWith({ "site/a.pth": content, "work/": "", "kiln.zip": new Uint8Array(30) }),
    );
    expect(contextWith({}, { fileSystem, onWarning }).searchPath).toEqual(["/site"]);
    expect(warnings.map(({ message }) => message)).toEqual(cause ? [expect.stringContaining(cause)] : []);
  });
});

describe.each<[string, (text: string) => Uint8Array | string]>([
  ["a byte order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 with no mark", (text) => Buffer.from(text, "utf16le")],
  ["CR LF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["trailing spaces", (text) => text.replaceAll("\n", " \n")],
  ["Ctrl-Z", (text) => `${text.trimEnd()}\x1a`],
  ["a stray byte", (text) => Buffer.from(`${text}# caf\xe9\n`, "latin1")],
])("saved with %s", (_, save) => {
  test("each kind of metadata file gives the clean file's result", () => {
    const texts = {
      "site/a.pth": "# note\n/work\n",
      "site/kiln-stubs/py.typed": "partial\n",
      "site/oven-0.dist-info/RECORD": 'other.py,,\n"kiln/glaze.py",,\n',
      "site/oven-0.dist-info/METADATA": "Name: Oven\nVersion: 1.2\n",
      "site/mill-3.egg-info/top_level.txt": "other\nlathe\n",
      "shed/stdlib/VERSIONS": "a: 3.0-\nold: 3.0-3.9\n",
      "shed/stubs/Vat/METADATA.toml": '# note\nversion = "4.*"\n',
    };
    const files = {
      ...Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, save(text)])),
      ...empty("work/loom.pyi", "site/kiln-stubs/__init__.pyi", "site/kiln/glaze.py", "site/lathe.pyi"),
      ...empty("shed/stdlib/old.pyi", "shed/stubs/Vat/vat.pyi"),
    };
    const context = contextWith(files, { typeshed: "shed", raiseOnWarnings: true });
    expect(["loom", "old"].map((module) => getStubFile(module, context))).toEqual(["/work/loom.pyi", undefined]);
    expect(["kiln.glaze", "lathe", "vat"].map((module) => findModule(module, context)?.distribution)).toEqual([
      { name: "Oven", version: "1.2" },
      { name: "mill", version: "3" },
      { name: "Vat", version: "4.*" },
    ]);
  });
});

describe("a bare folder in stubPath", () => {
  const overlay = empty("typings/kiln/a.py", "typings/kiln/deep/__init__.py", "typings/kiln/deep/b.pyi");
  const found = (files: Files): (string | undefined)[] => {
    const context = contextWith({ "more/": "", ...overlay, ...files }, { stubPath: ["typings", "more"] });
    return ["kiln.a", "kiln.deep", "kiln.deep.b"].map((module) => getStubFile(module, context));
  };

  test.each(["site/kiln/__init__.py", "site/kiln.pyi", "more/kiln/__init__.pyi"])(
    "keeps only stubs against %s",
    (path) => {
      expect(found(empty(path))).toEqual([undefined, undefined, "/typings/kiln/deep/b.pyi"]);
    },
  );

  test("keeps its .py files against another bare folder", () => {
    expect(found(empty("site/kiln/c.py"))).toEqual(Object.keys(overlay).map((path) => `/${path}`));
  });

  test("says why a .py lost", () => {
    const context = contextWith({ ...overlay, "site/kiln/__init__.pyi": "" }, { stubPath: ["typings"] });
    expect(String(explainModule("kiln.a", context))).toContain(
      "/typings/kiln/a.py: hidden by the package at /site/kiln",
    );
  });
});

test.each([
  ["__path__ = __import__('pkgutil').extend_path(__path__, __name__)", true],
  ["import pkgutil\n__path__[:] = pkgutil.extend_path(name=__name__, path=__path__)", true],
  ["import pkgutil\n__path__ = pkgutil.extend_path(__path__, 'kiln')", true],
  ["import pkgutil\n__path__ = pkgutil.extend_path(other.__path__, __name__)", false],
  ["import pkgutil\n__path__ = pkgutil.extend_path(__path__, __name__ + '_plugins')", false],
  ["import pkgutil\npkgutil.extend_path(__path__, __name__)", false],
  ["import pkgutil\nplugins = pkgutil.extend_path(__path__, __name__)", false],
  ["__import__('pkg_resources').declare_namespace(__name__)", true],
  ["__import__('pkg_resources').declare_namespace('other')", false],
])("%j merges with a later copy: %s", (source, merges) => {
  const files = { "site/kiln/__init__.py": source, "more/kiln/glaze.pyi": "" };
  expect(getStubFile("kiln.glaze", contextWith(files, { searchPath: ["site", "more"] })) !== undefined).toBe(merges);
});

test("a module from @python2 has none of the submodules of Python 3's package", () => {
  const files = empty("shed/VERSIONS", "shed/@python2/kiln.pyi", "shed/kiln/__init__.pyi", "shed/kiln/glaze.pyi");
  const context = contextWith(files, { typeshed: "shed", version: "2.7" });
  expect([...getAllStubFiles(context)]).toEqual([["kiln", "/shed/@python2/kiln.pyi"]]);
});

test("among many folders, the order still decides", () => {
  const folders = Array.from({ length: 40 }, (_, index) => `/work/${index}`);
  const paths = folders.flatMap((folder, index) => [
    `${folder}/m${index >> 1}.pyi`,
    `${folder}/acme/m${index >> 1}.pyi`,
  ]);
  const context = contextWith({
    "site/a.pth": folders.join("\n"),
    ...empty(...paths, "work/39/m7-stubs/__init__.pyi"),
  });
  expect(["m6", "acme.m6", "m7", "m20"].map((module) => getStubFile(module, context))).toEqual([
    "/work/12/m6.pyi",
    "/work/12/acme/m6.pyi",
    "/work/39/m7-stubs/__init__.pyi",
    undefined,
  ]);
});

test.each([
  [3, 15, 0],
  [7, expect.toSatisfy((count: number) => count < 1500), 1],
])("a listing of %i packages that all link to each other ends", (size, count, warned) => {
  inTemporaryFolder((root) => {
    const names = Array.from({ length: size }, (_, index) => `p${index}`);
    for (const name of names) {
      const links = names.map((other) => [`site/${name}/${other}`, { link: `../${other}` }] as const);
      layFiles(root, { "shed/VERSIONS": "", [`site/${name}/__init__.pyi`]: "", ...Object.fromEntries(links) });
    }
    const { warnings, onWarning } = warningLog();
    const listed = new Map(getAllStubFiles({ cwd: root, searchPath: ["site"], typeshed: "shed", onWarning }));
    expect([listed.size, warnings.length]).toEqual([count, warned]);
    expect(names.slice(1).filter((name) => !listed.has(name) || !listed.has(`${name}.p0`))).toEqual([]);
  });
});

describe("typeshed's third-party stubs", () => {
  const stubs = (metadata: string): Files => ({
    ...empty("shed/stdlib/VERSIONS", "shed/stubs/Kiln/kiln/__init__.pyi", "shed/stubs/Kiln/kiln/glaze.pyi"),
    "shed/stubs/Kiln/METADATA.toml": metadata,
  });

  test.each([
    ['requires-python = ">=3.14"', "require Python >=3.14 (requires-python), which 3.13 is not."],
    ['requires_python = ">=3.13.1"', "require Python >=3.13.1 (requires-python)."],
    ['obsolete-since = "2.0" # Released', "are obsolete since 2.0 "],
    ['obsolete-since = { version = "2.0", date = "2025-01-01" }', "are obsolete since 2.0 "],
  ])("%s is in the explanation", (metadata, note) => {
    const { notes } = explainModule("kiln.glaze", contextWith(stubs(metadata), { typeshed: "shed" }));
    expect(notes).toEqual([expect.stringContaining(note)]);
  });

  test.each<[string, Files, number]>([
    ["another release", empty("site/kiln-1.0.dist-info/"), 1],
    ["another release of a fork", { "site/fork-1.0.dist-info/RECORD": "kiln/glaze.py,,", "site/kiln/glaze.py": "" }, 1],
    ["their own release", empty("site/kiln-2.1.dist-info/"), 0],
    ["a typed release", empty("site/kiln-3.0.dist-info/", "site/kiln/__init__.pyi"), 0],
  ])("against %s, finding warns so often", (_, installed, count) => {
    const { warnings, onWarning } = warningLog();
    const context = contextWith({ ...stubs('version = "2.*"'), ...installed }, { typeshed: "shed", onWarning });
    for (const module of ["kiln", "kiln.glaze", "kiln"]) findModule(module, context);
    expect(warnings.map(({ code }) => code)).toEqual(Array(count).fill("unsupported-version"));
  });

  test("under raiseOnWarnings a misfit throws each time, and can still be listed and explained", () => {
    const files = { ...stubs('version = "2.*"'), "site/kiln-1.0.dist-info/": "" };
    const context = contextWith(files, { typeshed: "shed", raiseOnWarnings: true });
    for (const module of ["kiln", "kiln"]) expect(() => findModule(module, context)).toThrow(InvalidStubError);
    expect([[...getAllStubFiles(context)].length, explainModule("kiln", context).notes.length]).toEqual([2, 1]);
  });
});
