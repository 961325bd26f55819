import fs from "node:fs";
import {
  diskFileSystem,
  findModule,
  getFileText,
  getModuleName,
  getStubFile,
  LimitError,
  MemoryFileSystem,
  Resolver,
  SearchContext,
  type SearchOptions,
} from "stubshed";
import { describe, expect, test } from "vitest";
import { deflateBomb, type ZipMember, zipMembers, zipOf } from "../support/archives.js";
import { contextWith, CountingFileSystem, label, memoryWith, warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runNode } from "../support/run-node.js";

/** A context whose search path is one wheel, `/a.whl`, and the messages of its warnings. */
function opened(wheel: Uint8Array | string, options: SearchOptions = {}) {
  const { warnings, onWarning } = warningLog();
  const context = contextWith({ "a.whl": wheel }, { searchPath: ["a.whl"], onWarning, ...options });
  return { context, messages: () => warnings.map(({ message }) => message) };
}

const kiln = { name: "kiln.pyi", content: "cone: int\n" };

describe("names", () => {
  test.each<[string, ZipMember["name"], string]>([
    ["UTF-8", "töpfer/窯.pyi", "töpfer.窯"],
    ["code page 437, without the flag for UTF-8", Buffer.from("t\x94pfer/\xe0.pyi", "latin1"), "töpfer.α"],
    ["backslashes", "kiln\\parts\\door.pyi", "kiln.parts.door"],
    ["dots and doubled slashes", "./kiln//./door.pyi", "kiln.door"],
  ])("a name may be written with %s", (_, name, module) => {
    const { context } = opened(zipMembers([{ name, content: "x: int" }]));
    expect(getStubFile(module, context)).toBe(`/a.whl/${module.replaceAll(".", "/")}.pyi`);
    expect(label(new Resolver(context).getFullyQualifiedName(`${module}.x`))).toBe(`${module}:x`);
  });

  test.each(["../kiln.pyi", "..\\kiln.pyi", "a/../../kiln.pyi", "/kiln.pyi", "\\kiln.pyi", "C:\\kiln.pyi"])(
    "%s leads out of the archive, and is ignored",
    (name) => {
      const { context } = opened(zipOf({ [name]: "" }));
      expect([getStubFile("kiln", context), getFileText("/a.whl/C:/kiln.pyi", context)]).toEqual([
        undefined,
        undefined,
      ]);
      expect(getStubFile("a", context)).toBeUndefined();
    },
  );

  test("of two members with one name the last counts, as in Python", () => {
    const { context } = opened(zipMembers([kiln, { ...kiln, content: "heat: int" }]));
    expect(getFileText("/a.whl/kiln.pyi", context)).toBe("heat: int");
  });

  test("on Windows a member's path has backslashes", () => {
    const files = { "C:\\libs\\A.WHL": zipOf({ "src/kiln/door.pyi": "x: int" }) };
    const fileSystem = new MemoryFileSystem(files, { pathStyle: "windows" });
    const context = new SearchContext({ fileSystem, cwd: "C:\\", searchPath: ["libs/A.WHL/src"] });
    expect(getStubFile("kiln.door", context)).toBe("C:\\libs\\A.WHL\\src\\kiln\\door.pyi");
    expect(getFileText("c:/libs/A.WHL/src/kiln/door.pyi", context)).toBe("x: int");
  });
});

describe("where an archive may stand", () => {
  const archive = zipOf({ "kiln.pyi": "", "src/loom.pyi": "" });

  test.each<SearchOptions>([{ stubPath: ["a.zip"] }, { sourceRoots: ["a.zip"] }, { env: { PYTHONPATH: "/a.zip" } }])(
    "in %j",
    (options) => {
      const context = new SearchContext({
        fileSystem: memoryWith({ "a.zip": archive }),
        cwd: "/",
        env: {},
        ...options,
      });
      expect(getStubFile("kiln", context)).toBe("/a.zip/kiln.pyi");
    },
  );

  test("a .pth file may name a folder inside it", () => {
    const context = contextWith({ "a.zip": archive, "site/a.pth": "../a.zip/src\n../a.zip/absent" });
    expect(context.searchPath).toEqual(["/site", "/a.zip/src"]);
  });

  test("a folder that is named like an archive is a folder, and may hold one", () => {
    const files = { "b.egg/vat.pyi": "", "b.egg/a.zip": archive };
    const context = contextWith(files, { searchPath: ["b.egg", "b.egg/a.zip"] });
    expect(["vat", "kiln"].map((name) => getStubFile(name, context))).toEqual([
      "/b.egg/vat.pyi",
      "/b.egg/a.zip/kiln.pyi",
    ]);
  });

  test("an archive inside an archive is not opened, as in Python", () => {
    const { context, messages } = opened(zipOf({ "b.zip": archive }), { searchPath: ["a.whl/b.zip"] });
    expect([context.searchPath, messages()]).toEqual([[], [expect.stringContaining("is not a folder")]]);
  });
});

describe("a wheel's .data folder", () => {
  const files = {
    "pottery-2.data/platlib/kiln/door.pyi": "",
    "pottery-2.data/purelib/kiln/__init__.pyi": "",
    "pottery-2.dist-info/RECORD": "pottery-2.data/platlib/kiln/door.pyi,,\n",
  };

  test("purelib and platlib merge into the root, and keep their distribution", () => {
    const { context } = opened(zipOf(files));
    expect(findModule("kiln.door", context)).toMatchObject({
      path: "/a.whl/kiln/door.pyi",
      distribution: { name: "pottery", version: "2" },
    });
    expect(getModuleName("/a.whl/pottery-2.data/platlib/kiln/door.pyi", context)).toBe("kiln.door");
  });

  test("it means nothing in another kind of archive", () => {
    expect(getStubFile("kiln", contextWith({ "a.zip": zipOf(files) }, { searchPath: ["a.zip"] }))).toBeUndefined();
  });
});

describe("reading", () => {
  test("the archive is read once for all questions and derived contexts", () => {
    const fileSystem = new CountingFileSystem(memoryWith({ "a.whl": zipOf({ "kiln.pyi": "x: int", "vat.pyi": "" }) }));
    const context = contextWith({}, { fileSystem, searchPath: ["a.whl"] });
    expect(new Resolver(context).describe("kiln.x")?.location?.path).toBe("/a.whl/kiln.pyi");
    expect(getFileText("/a.whl/vat.pyi", context.with({ version: "3.12", fileSystem }))).toBe("");
    expect(fileSystem.calls.filter((call) => call.startsWith("read"))).toEqual(["read /a.whl"]);
  });

  test("a wheel on disk may be larger than the limit for a file, since only parts of it are read", () => {
    inTemporaryFolder((cwd) => {
      fs.writeFileSync(`${cwd}/a.whl`, "");
      fs.truncateSync(`${cwd}/a.whl`, 100 * 2 ** 20);
      fs.appendFileSync(`${cwd}/a.whl`, zipMembers([kiln]));
      for (const fileSystem of [diskFileSystem, new MemoryFileSystem({}, { base: diskFileSystem })])
        expect(getFileText("a.whl/kiln.pyi", { cwd, fileSystem, searchPath: [] })).toBe(kiln.content);
    });
  });

  test("a comment may hold the signature of the end record", () => {
    const { context } = opened(zipMembers([kiln], { comment: `PK\x05\x06${"-".repeat(30)}` }));
    expect(getFileText("/a.whl/kiln.pyi", context)).toBe(kiln.content);
  });

  test("an empty archive is an empty folder", () => {
    const { context, messages } = opened(zipOf({}));
    expect([context.searchPath, messages()]).toEqual([["/a.whl"], []]);
  });
});

describe("invalidate", () => {
  const [before, after] = [zipOf({ "kiln.pyi": "old: int" }), zipOf({ "vat.pyi": "", "kiln.pyi": "new: int" })];
  const answers = (resolver: Resolver) =>
    ["kiln.old", "kiln.new", "vat"].map((name) => label(resolver.getFullyQualifiedName(name)));

  test.each(["/libs/a.whl", "/libs/a.whl/kiln.pyi", "/libs", undefined])("of %s forgets the whole archive", (path) => {
    const fileSystem = memoryWith({ "libs/a.whl": before });
    const context = contextWith({}, { fileSystem, searchPath: ["libs/a.whl"] });
    const resolver = new Resolver(context);
    expect(answers(resolver)).toEqual(["kiln:old", undefined, undefined]);
    fileSystem.writeFile("/libs/a.whl", after.subarray(0, 40));
    context.invalidate(path);
    expect(answers(resolver)).toEqual([undefined, undefined, undefined]);
    fileSystem.writeFile("/libs/a.whl", after);
    context.invalidate(path);
    expect(answers(resolver)).toEqual([undefined, "kiln:new", "module:vat"]);
  });

  test("of another file keeps the archive", () => {
    const fileSystem = new CountingFileSystem(memoryWith({ "a.whl": before, "site/vat.pyi": "" }));
    const context = contextWith({}, { fileSystem, searchPath: ["a.whl", "site"] });
    const resolver = new Resolver(context);
    const first = answers(resolver);
    fileSystem.calls = [];
    for (const path of ["/site/vat.pyi", "/site/loom.pyi"]) context.invalidate(path);
    expect(answers(resolver)).toEqual(first);
    expect(fileSystem.calls).not.toContain("read /a.whl");
  });

  test("follows a link to the archive, and a change without it is an error instead of a misread", () => {
    inTemporaryFolder((cwd) => {
      layFiles(cwd, { "a-1.whl": before, "a.whl": { link: "a-1.whl" } });
      const context = new SearchContext({ cwd, searchPath: ["a.whl"] });
      const resolver = new Resolver(context);
      expect(answers(resolver)[0]).toBe("kiln:old");
      layFiles(cwd, { "a-1.whl": after });
      expect(() => getFileText("a.whl/kiln.pyi", context)).toThrow("has changed since its directory was read");
      context.invalidate("a-1.whl");
      expect(answers(resolver)).toEqual([undefined, "kiln:new", "module:vat"]);
    });
  });
});

describe("what cannot be read", () => {
  /** The archive of `kiln`, with one byte of its end record changed. */
  const withEndField = (field: number, value: number): Buffer => {
    const bytes = zipMembers([kiln]);
    bytes[bytes.length - 22 + field] = value;
    return bytes;
  };

  test.each<[string, Uint8Array | string]>([
    ["it is not a zip archive, or its end is cut off", Buffer.from("<html>404 Not Found</html>")],
    ["must give a zip archive as a Uint8Array", "text"],
    ["one part of a split zip archive", withEndField(4, 1)],
    ["has 1 entries instead of 2", withEndField(10, 2)],
    ["entry 1 of its directory is broken", withEndField(12, 50)],
    ["its directory is not where it should be", withEndField(19, 1)],
    ["its members overlap, or claim more data", withEndField(16, 1)],
  ])("an archive is left out with a warning that says: %s", (cause, bytes) => {
    const { context, messages } = opened(bytes);
    expect(context.searchPath).toEqual([]);
    expect(messages()).toEqual([expect.stringMatching(new RegExp(`/a.whl .*${cause}`))]);
  });

  test.each<[Partial<ZipMember>, string]>([
    [{ flags: 1 }, "it is encrypted"],
    [{ method: 12 }, "its compression method is bzip2, and only deflate is supported"],
    [{ method: 77 }, "its compression method is 77, and only deflate is supported"],
    [{ mode: 0o120777 }, "it is a symbolic link"],
  ])("a Python file with %j is left out with a warning, and the others count", (traits, cause) => {
    const { context, messages } = opened(zipMembers([{ ...kiln, ...traits }, { name: "vat.pyi" }]));
    expect(["kiln", "vat"].map((name) => getStubFile(name, context))).toEqual([undefined, "/a.whl/vat.pyi"]);
    expect(messages()).toEqual([`"kiln.pyi" in /a.whl is left out: ${cause}.`]);
  });

  test("a member that is never needed does no harm", () => {
    const others = [
      { name: "logo.png", method: 14 },
      { name: "vat.pyi", data: Buffer.from("\xff") },
    ];
    const { context, messages } = opened(zipMembers([kiln, ...others]));
    expect([label(new Resolver(context).getFullyQualifiedName("kiln.cone")), messages()]).toEqual(["kiln:cone", []]);
  });

  test.each<[string, Partial<ZipMember>]>([
    ["fails its checksum", { method: 0, data: Buffer.from("cone: str\n") }],
    ["fails its checksum", { size: 11 }],
    ["cannot be inflated", { data: Buffer.from([0xff]) }],
    ["inflates to more than the 10 bytes that it claims", { data: deflateBomb(1) }],
  ])("a member that %s is an error", (cause, traits) => {
    const { context } = opened(zipMembers([{ ...kiln, ...traits }]));
    const message: unknown = expect.stringMatching(new RegExp(`^/a.whl/kiln.pyi cannot be read: .*${cause}`));
    expect(() => getFileText("/a.whl/kiln.pyi", context)).toThrow(
      expect.objectContaining({ code: "unreadable-file", message }) as Error,
    );
  });

  test("a member that claims more than the limit for a file is refused", () => {
    const { context } = opened(zipMembers([{ ...kiln, size: 2 ** 40 }], { zip64: true }));
    expect(() => getFileText("/a.whl/kiln.pyi", context)).toThrow(LimitError);
  });
});

test.each(["stubshed", "stubshed/standalone"])(
  "%s refuses members that inflate to 4 GiB, in little memory",
  (entry) => {
    const data = deflateBomb(4096);
    const members = [
      { name: "honest.pyi", data, size: 2 ** 32 },
      { name: "lying.pyi", data, size: 1000 },
    ];
    const program = `
    const { getStubNames, MemoryFileSystem } = require("${entry}");
    const fileSystem = new MemoryFileSystem({ "/a.whl": require("node:fs").readFileSync(0) });
    const before = process.memoryUsage.rss();
    for (const module of ["honest", "lying"])
      try { getStubNames(module, { fileSystem, searchPath: ["/a.whl"] }); } catch (error) { console.log(error.code); }
    console.log(process.memoryUsage.rss() - before < 150e6);`;
    const { stdout } = runNode(["--max-old-space-size=64", "-e", program], zipMembers(members, { zip64: true }));
    expect(stdout).toBe("limit\nunreadable-file\ntrue\n");
  },
);
