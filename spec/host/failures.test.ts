import fs from "node:fs";
import path from "node:path";
import {
  diskFileSystem,
  explainModule,
  type FileSystem,
  getStubFile,
  getStubNames,
  MemoryFileSystem,
  Resolver,
  SearchContext,
  StubError,
} from "stubshed";
import { expect, test } from "vitest";
import { contextWith, label, memoryWith, warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runNode } from "../support/run-node.js";

const memory = memoryWith({
  "site/kiln-stubs/__init__.pyi": "from .glaze import *",
  "site/kiln-stubs/py.typed": "partial",
  "site/kiln.pth": "/work",
  "work/kiln/__init__.py": "",
  "work/kiln/glaze.py": "class Matte: ...",
});

function failing(code: string, fails: (path: string, method: string) => boolean): FileSystem {
  const checked = (path: string, method: string): string => {
    if (fails(path, method)) throw Object.assign(new Error(`${code}: no luck`), { code });
    return path;
  };
  return {
    pathStyle: "posix",
    readFile: (path) => memory.readFile(checked(path, "read")),
    readDirectory: (path) => memory.readDirectory(checked(path, "read")),
    kindOf: (path) => memory.kindOf(checked(path, "kind")),
    realPath: (path) => memory.realPath(checked(path, "real")),
  };
}

test("whichever call fails in passing, the same resolver answers the next time", () => {
  let [left, failures] = [Infinity, 0];
  for (; ; failures++) {
    left = Infinity;
    const resolver = new Resolver(contextWith({}, { fileSystem: failing("EMFILE", () => left-- === 0) }));
    left = failures;
    try {
      resolver.getName("kiln", "Matte");
    } catch (error) {
      expect(error).toBeInstanceOf(StubError);
      expect(String(error)).toMatch(/cannot be read: EMFILE/);
    }
    if (left >= 0) break;
    expect(label(resolver.getName("kiln", "Matte"))).toBe("kiln.glaze:Matte");
  }
  expect(failures).toBeGreaterThan(8);
});

test.each(["readdirSync", "readFileSync", "statSync"])("a passing failure of %s spares the bundled stubs", (method) => {
  const program = `
    const fs = require("node:fs");
    const { Resolver, StubError } = require("stubshed");
    const original = fs.${method};
    const seen = new Set();
    fs.${method} = (path, ...rest) => {
      if (!/typeshed/.test(path) || seen.has(path)) return original(path, ...rest);
      seen.add(path);
      throw Object.assign(new Error("EMFILE"), { code: "EMFILE" });
    };
    let resolver, answers;
    for (let size = -1; size < seen.size; ) {
      size = seen.size;
      try {
        resolver ??= new Resolver({ searchPath: [] });
        answers = ["os.getcwd", "yaml.safe_load"].map((name) => resolver.describe(name)?.kind);
      } catch (error) {
        if (!(error instanceof StubError)) throw error;
      }
    }
    console.log(seen.size > 2, ...answers);`;
  expect(runNode(["-e", program])).toMatchObject({ stdout: "true function function\n", stderr: "" });
});

test.each(["/work/kiln", "/work", "/site/kiln.pth", "/site/kiln-stubs/py.typed"])(
  "an unreadable %s is one warning in each context, and is not remembered as missing",
  (locked) => {
    let isLocked = true;
    const fileSystem = failing("EACCES", (path, method) => isLocked && path === locked && method === "read");
    const context = contextWith({}, { fileSystem });
    getStubFile("kiln.glaze", context);

    const { warnings, onWarning } = warningLog();
    const other = context.with({ onWarning });
    for (const module of ["kiln.glaze", "kiln.other"]) expect(getStubFile(module, other)).toBeUndefined();
    const message = `${locked} cannot be read: EACCES: no luck`;
    expect(warnings).toEqual([{ code: "unreadable-file", message, path: locked }]);

    isLocked = false;
    expect(getStubFile("kiln.glaze", context.with({}))).toBe("/work/kiln/glaze.py");
  },
);

test("an explanation tells an unreadable folder from an empty one", () => {
  const fileSystem = failing("EACCES", (path) => path === "/work/kiln");
  expect(String(explainModule("kiln.glaze", contextWith({}, { fileSystem })))).toContain("cannot be read: EACCES");
});

test("a dependency that cannot be loaded is thrown, not blamed on a file", () => {
  const program = `
    const Module = require("node:module");
    const { findModule } = require("stubshed");
    const original = Module._load;
    Module._load = (name, ...rest) => original(name === "smol-toml" ? "not-installed" : name, ...rest);
    findModule("yaml", { searchPath: [], onWarning: console.log }).distribution;`;
  const { stdout, stderr } = runNode(["-e", program]);
  expect([stdout, stderr]).toEqual(["", expect.stringContaining("Cannot find module 'not-installed'")]);
});

test("a bug in a file system is thrown, not blamed on a file", () => {
  const readFile = (): never => {
    throw new TypeError("a bug");
  };
  const fileSystem = { ...failing("", () => false), readFile };
  expect(() => getStubFile("kiln", contextWith({}, { fileSystem }))).toThrow(TypeError);
});

test("a saved model or a long text named .pth is not read whole, under unsaved text too", () => {
  inTemporaryFolder((root) => {
    layFiles(root, { "model.pth": "PK\x03\x04", "long.pth": "#".repeat(2 ** 21), "work.pth": "work", "work/": "" });
    fs.truncateSync(path.join(root, "model.pth"), 2 ** 27);
    const read: string[] = [];
    const readFile = (file: string): Uint8Array | string => (read.push(file), diskFileSystem.readFile(file));
    const fileSystem = new MemoryFileSystem({}, { base: { ...diskFileSystem, readFile } });
    expect(new SearchContext({ searchPath: [root], fileSystem }).searchPath).toEqual([root, path.join(root, "work")]);
    expect(read).toEqual([path.join(root, "work.pth")]);
  });
});

test.each([
  ["c", "C"],
  ["C", "c"],
])("text at %s: is seen and invalidated at %s:", (written, searched) => {
  const file = `${written}:\\site\\kiln.pyi`;
  const fileSystem = new MemoryFileSystem({ [file]: "old: int" }, { pathStyle: "windows" });
  const context = new SearchContext({ fileSystem, cwd: `${searched}:\\`, searchPath: ["site"] });
  const names = (): string[] => [...(getStubNames("kiln", context)?.keys() ?? [])];
  expect(names()).toEqual(["old"]);
  fileSystem.writeFile(`${searched}:/site/kiln.pyi`, "new: int");
  context.invalidate(file);
  expect(names()).toEqual(["new"]);
  fileSystem.deleteFile(file);
  context.invalidate(file);
  expect(getStubFile("kiln", context)).toBeUndefined();
});
