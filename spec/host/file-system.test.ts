import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import {
  diskFileSystem,
  explainModule,
  getAllStubFiles,
  getStubFile,
  getStubNames,
  LimitError,
  MemoryFileSystem,
  parseStubFile,
  Resolver,
  SearchContext,
} from "stubshed";
import { expect, test } from "vitest";
import { contextWith, CountingFileSystem, label, memoryWith, warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runNode } from "../support/run-node.js";

test("link loops, dangling links, a FIFO and a folder named x.pyi neither hang nor throw", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      "site/a/__init__.pyi": "",
      "site/a/again": { link: "." },
      "site/a/to_b": { link: "../b" },
      "site/a/outside": { link: "/" },
      "site/b/__init__.pyi": "",
      "site/b/to_a": { link: "../a" },
      "site/self.pyi": { link: "self.pyi" },
      "site/gone": { link: "nowhere" },
      "site/folder.pyi/": "",
    });
    for (const name of ["pipe.pyi", "pipe.pth", "a/py.typed"]) execFileSync("mkfifo", [path.join(root, "site", name)]);
    const context = new SearchContext({ cwd: root, searchPath: ["site"], thirdPartyStubs: false });
    const listed = [...getAllStubFiles(context)].filter(([, file]) => file.startsWith(root)).map(([module]) => module);
    expect(listed).toEqual(["a", "a.to_b", "b", "b.to_a"]);
    for (const module of ["self", "gone", "folder", "pipe", "a.again"])
      expect(explainModule(module, context).location).toBeUndefined();
    expect(() => parseStubFile("site/pipe.pyi", context)).toThrow(/pipe\.pyi cannot be read: it is not a regular file/);
  });
});

test("an unreadable folder is one warning, and counts as empty", () => {
  const memory = memoryWith({ "locked/kiln.pyi": "", "site/secret/__init__.pyi": "", "site/lathe.pyi": "" });
  const fileSystem = new CountingFileSystem(memory);
  fileSystem.readDirectory = (folder) => (/locked|secret/.test(folder) ? undefined : memory.readDirectory(folder));
  const { warnings, onWarning } = warningLog();
  const context = contextWith({}, { fileSystem, searchPath: ["locked", "site"], onWarning });
  expect([...getAllStubFiles(context)].filter(([, file]) => /^\/(site|locked)/.test(file))).toEqual([
    ["lathe", "/site/lathe.pyi"],
  ]);
  expect(warnings).toMatchObject([
    { code: "missing-folder", path: "/locked" },
    { code: "unreadable-file", path: "/site/secret" },
  ]);
});

test("a file of over 64 MiB is refused unread", () => {
  inTemporaryFolder((root) => {
    layFiles(root, { "huge.pyi": "" });
    fs.truncateSync(path.join(root, "huge.pyi"), 2 ** 26 + 1);
    expect(() => diskFileSystem.readFile(path.join(root, "huge.pyi"))).toThrow(LimitError);
    expect(() => getStubNames("huge", { searchPath: [root] })).toThrow(LimitError);
  });
});

test("unsaved text lies over the disk until it is taken away", () => {
  inTemporaryFolder((root) => {
    layFiles(root, { "kiln.pyi": "saved: int" });
    const fileSystem = new MemoryFileSystem({}, { base: diskFileSystem });
    const { context } = new Resolver({ fileSystem, searchPath: [root] });
    const names = (module: string): string[] => [...(getStubNames(module, context)?.keys() ?? [])];
    const [file, added] = [path.join(root, "kiln.pyi"), path.join(root, "new/part.pyi")];
    expect([names("kiln"), names("new.part")]).toEqual([["saved"], []]);

    fileSystem.writeFile(file, "# coding: latin-1\nété: int");
    fileSystem.writeFile(added, "fresh: int");
    [file, added].forEach((each) => context.invalidate(each));
    expect([names("kiln"), names("new.part")]).toEqual([["été"], ["fresh"]]);

    [file, added].forEach((each) => fileSystem.deleteFile(each));
    context.invalidate(root);
    expect([names("kiln"), explainModule("new", context).location]).toEqual([["saved"], undefined]);
  });
});

function countingResolver(): { resolver: Resolver; fileSystem: CountingFileSystem } {
  const others = Array.from({ length: 50 }, (_, index) => [`site/other${index}/__init__.pyi`, ""] as const);
  const fileSystem = new CountingFileSystem(
    memoryWith({
      ...Object.fromEntries(others),
      "site/kiln/__init__.pyi": "from .glaze import Matte as Matte\nfrom .fire import Flame as Flame",
      "site/kiln/glaze.pyi": "class Matte: ...",
      "site/kiln/fire.pyi": "class Flame: ...",
      "site/kiln/deep/__init__.pyi": "",
    }),
  );
  return { resolver: new Resolver(contextWith({}, { fileSystem })), fileSystem };
}

test("one query reads only the folders and files that it needs", () => {
  const { resolver, fileSystem } = countingResolver();
  expect(label(resolver.getFullyQualifiedName("kiln.Matte"))).toBe("kiln.glaze:Matte");
  expect(fileSystem.calls).toEqual([
    "list /site",
    "real /site",
    "list /site/kiln",
    "read /site/kiln/__init__.pyi",
    "read /site/kiln/glaze.pyi",
  ]);
});

test("a repeated query touches no file, and after invalidate only the changed one is read", () => {
  const { resolver, fileSystem } = countingResolver();
  const ask = (): unknown[] => [
    resolver.describe("kiln.Matte"),
    resolver.getName("kiln", "absent"),
    getStubFile("absent", resolver.context),
  ];
  const first = ask();
  fileSystem.calls = [];
  expect(ask()).toEqual(first);
  expect(fileSystem.calls).toEqual([]);

  resolver.context.invalidate("/site/kiln/glaze.pyi");
  expect(ask()).toEqual(first);
  expect(fileSystem.calls.filter((call) => call.startsWith("read"))).toEqual(["read /site/kiln/glaze.pyi"]);
});

test("a name that is not dotted identifiers touches no file", () => {
  const { resolver, fileSystem } = countingResolver();
  fileSystem.calls = [];
  for (const module of ["../kiln", "kiln/glaze", "", "kiln.", "kiln\0"])
    expect(getStubFile(module, resolver.context)).toBeUndefined();
  expect(fileSystem.calls).toEqual([]);
});

test("importing the package reads no stub and loads no dependency, and using it prints nothing", () => {
  const program = `
    const fs = require("node:fs");
    for (const name of ["readFileSync", "readdirSync", "statSync"]) {
      const original = fs[name];
      fs[name] = (path, ...rest) => (/typeshed/.test(path) && process.exit(3), original(path, ...rest));
    }
    const stubshed = require("stubshed");
    if (Object.keys(require.cache).some((file) => file.includes("node_modules"))) process.exit(4);
    stubshed.parseStub("x = 1");`;
  expect(runNode(["-e", program], undefined, { LOG: "parse" })).toMatchObject({ status: 0, stdout: "", stderr: "" });
});
