// The built `stubshed/standalone`, run where no global of Node's exists and code cannot be made from text.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import * as main from "stubshed";
import { describe, expect, test } from "vitest";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runInPage } from "../support/page.js";
import { projectRoot, runNode } from "../support/run-node.js";

function bundled(contents: string): string {
  const options = { bundle: true, write: false, globalName: "exported", tsconfigRaw: {} } as const;
  const { outputFiles, warnings } = buildSync({ ...options, stdin: { contents, resolveDir: projectRoot } });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

const code = bundled('export * from "stubshed/standalone";');

const standalone = runInPage<typeof main>(code);
const { docstrings } = runInPage<{ docstrings: main.StandardDocstrings }>(
  bundled('export * from "stubshed/docstrings";'),
);
const options = { version: "3.13", platform: "linux", searchPath: [], thirdPartyStubs: false };

/** As JSON, which crosses realms, and without the folder of the stubs. */
const portable = (library: typeof main, value: unknown): string =>
  JSON.stringify(value ?? null).replaceAll(library.findTypeshed(), "");

describe("in a browser", () => {
  test("a bundle with no settings is at most 750 kB gzipped", () => expect(gzipSync(code).length).toBeLessThan(750e3));

  test("it has no way to make code from text", () => expect(code.match(/.{0,40}\b(eval|Function)\(/g)).toBeNull());

  test("it has the exports of the main entry", () =>
    expect(Object.keys(standalone).sort()).toEqual(Object.keys(main).sort()));

  test("the disk is empty, the platform is linux, and nothing is warned of", () => {
    const warnings: unknown[] = [];
    const { context } = new standalone.Resolver({ onWarning: (warning) => warnings.push(warning) });
    expect([context.platform, context.searchPath.length]).toEqual(["linux", 0]);
    expect(standalone.diskFileSystem.kindOf("/")).toBeUndefined();
    expect(standalone.findModule("yaml", context)).toBeUndefined();
    expect([...standalone.getAllStubFiles(context)].length).toBeGreaterThan(500);
    expect(warnings).toEqual([]);
  });

  test("a page's own `process` is neither used nor changed, and none is added", () => {
    const window = { process: { env: {}, platform: "browser" } };
    const library = runInPage<typeof main>(code, { window, process: window.process });
    expect(new library.SearchContext().platform).toBe("linux");
    expect(window).toEqual({ process: { env: {}, platform: "browser" } });
  });

  test("an interpreter cannot be asked", () =>
    expect(() => new standalone.SearchContext({ pythonExecutable: "python" })).toThrow(/cannot be run here/));

  /** A fresh copy of the library, and each piece that it has unpacked. */
  function watched(): { library: typeof main; unpacked: string[] } {
    const unpacked: string[] = [];
    const library = runInPage<typeof main>(code, { atob: (text: string) => (unpacked.push(text), atob(text)) });
    return { library, unpacked };
  }

  const stdlib = path.join(main.findTypeshed(), "stdlib");
  const stubs = fs.readdirSync(stdlib, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".pyi"));

  test("nothing is unpacked at import, and for a module only the dictionary, VERSIONS and its stub", () => {
    const { library, unpacked } = watched();
    expect(unpacked).toHaveLength(0);
    expect(library.getStubNames("keyword")?.has("iskeyword")).toBe(true);
    expect(unpacked).toHaveLength(3);
  });

  test("asking for one stub unpacks no other", () => {
    const { library, unpacked } = watched();
    const context = new library.SearchContext();
    library.getFileText(`${context.typeshed}/stdlib/VERSIONS`, context);
    const textsByPiece = new Map<string, string | undefined>();
    for (const stub of stubs) {
      unpacked.length = 0;
      const text = library.getFileText(`${context.typeshed}/stdlib/${stub}`, context);
      // None would mean that it came with an earlier stub. A piece that gives two texts holds two stubs.
      expect(unpacked.length, stub).toBe(1);
      expect(textsByPiece.get(unpacked[0]) ?? text, stub).toBe(text);
      textsByPiece.set(unpacked[0], text);
    }
  });

  test.each(["getcwd", "Fraction", "nothing"])("the search for exporters of %s unpacks few of the stubs", (name) => {
    const { library, unpacked } = watched();
    new library.Resolver(options).findExporters(name);
    expect(unpacked.length).toBeLessThan(stubs.length / 10);
  });

  test("each stub has the text that it has on disk", () => {
    const context = new standalone.SearchContext();
    const differs = (name: string): boolean =>
      standalone.getFileText(`${context.typeshed}/stdlib/${name}`, context) !==
      fs.readFileSync(path.join(stdlib, name), "utf8");
    expect(stubs.length).toBeGreaterThan(700);
    expect(stubs.filter(differs)).toEqual([]);
  });

  const [ours, theirs] = [new standalone.Resolver({ ...options, docstrings }), new main.Resolver(options)];

  test.each(["os.path.join", "dict.get", "pathlib.Path", "asyncio", "sys.maxsize", "tkinter.Tk", "nothing.here"])(
    "%s is described as by the main entry",
    (name) => expect(portable(standalone, ours.describe(name))).toBe(portable(main, theirs.describe(name))),
  );

  test.each(["Path", "Iterable", "getcwd", "AF_INET", "path", "error", "Lock", "TestCase", "_exit", "nothing"])(
    "%s has the exporters that it has in the main entry",
    (name) => expect([...ours.findExporters(name)]).toEqual(theirs.findExporters(name)),
  );

  test("there are docstrings only if they are given", () => {
    expect(new standalone.Resolver().describe("len")?.docstring).toBeNull();
    expect(ours.describe("len")?.docstring).toMatch(/number of items/);
    // @ts-expect-error -- the module, in place of its export
    expect(() => new standalone.Resolver({ docstrings: { docstrings } })).toThrow(/stubshed\/docstrings/);
  });

  test("a project with Windows paths is read from memory", () => {
    const files = {
      "C:\\app\\pyproject.toml": '[project]\nrequires-python = ">=3.11"',
      "C:\\app\\pyrightconfig.json": "{ /* none */ }",
      "C:\\app\\kiln.py": "x = 1",
    };
    const fileSystem = new standalone.MemoryFileSystem(files, { pathStyle: "windows" });
    const context = standalone.SearchContext.fromProject("C:\\app", { fileSystem });
    expect([context.version.join("."), standalone.getStubFile("kiln", context)]).toEqual(["3.11", "C:\\app\\kiln.py"]);
  });

  test.each(["{ größe_٣: 1,\u2003pythonVersion: '3.11' }", "{ ٣: 1, pythonVersion: '3.11' }"])(
    "the configuration %s is read as by the main entry",
    (text) => {
      const versionIn = (library: typeof main): string => {
        const fileSystem = new library.MemoryFileSystem({ "/app/pyrightconfig.json": text });
        return library.SearchContext.fromProject("/app", { fileSystem, env: {} }).version.join(".");
      };
      expect(versionIn(standalone)).toBe(versionIn(main));
    },
  );

  test.each([
    [String.raw`"a\t\N{EN DASH}\x41"`, "a\t\\N{EN DASH}A", "a\t\u2013A"],
    [String.raw`"\\N{EN DASH}\\\N{em dash}"`, "\\N{EN DASH}\\\\N{em dash}", "\\N{EN DASH}\\\u2014"],
  ])("%s keeps its named escapes, which the main entry reads", (literal, kept, exact) => {
    expect(standalone.getDocstring(standalone.parseStub(literal))).toBe(kept.replace("\t", "       "));
    expect(main.getDocstring(main.parseStub(literal))).toBe(exact.replace("\t", "       "));
  });

  test("a malformed named escape is still an error", () =>
    expect(() => standalone.parseStub(String.raw`x = "\N{EN DASH}\N{}"`)).toThrow(/\\N needs the name/));

  test("a single-byte encoding is read, and a multi-byte one is refused by name", () => {
    const text = (coding: string): string | undefined => {
      const bytes = Uint8Array.from([...Buffer.from(`# coding: ${coding}\n# `), 0x80]);
      return standalone.getFileText("/a.py", { fileSystem: new standalone.MemoryFileSystem({ "/a.py": bytes }) });
    };
    expect(text("cp1252")).toContain("€");
    expect(() => text("shift_jis")).toThrow(/unsupported encoding "shift_jis"/);
  });
});

test("in Node, the file alone reads a project from the disk", () =>
  inTemporaryFolder((folder) => {
    layFiles(folder, {
      "stubshed.mjs": fs.readFileSync(path.join(projectRoot, "dist/standalone.js")),
      "main.mjs": `import { Resolver, SearchContext } from "./stubshed.mjs";
        const context = SearchContext.fromProject(process.argv[2]);
        console.log(context.version.join("."), new Resolver(context).typeOf("kiln.heat.real").text);`,
      "app/.venv/pyvenv.cfg": "version = 3.12.4",
      "app/.venv/lib/python3.12/site-packages/kiln.pyi": "heat: int",
    });
    const { stdout, stderr } = runNode([path.join(folder, "main.mjs"), path.join(folder, "app")]);
    expect(stderr + stdout).toBe("3.12.4 int\n");
  }));
