import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { bundledDocstring } from "../../lib/describe/docstring-lookup/bundled.js";
import { findTypeshed, SearchContext, type SearchOptions } from "../../lib/index.js";
import { CountingFileSystem, type Files, memoryWith, warningLog } from "../support/contexts.js";

function docstringsOf(options: SearchOptions = {}): (name: string) => string | undefined {
  const { settings } = new SearchContext({ searchPath: [], ...options });
  return (name) => {
    const [module, qualname] = name.split(":");
    return bundledDocstring(settings, module, qualname);
  };
}

describe("the docstrings that the build stores", () => {
  const docstring = docstringsOf();

  test.each([
    ["a builtin", "builtins:len", /^Return the number of items/],
    ["a method written in C", "builtins:str.upper", /uppercase/],
    ["a module", "json:", /^JSON/],
    ["a function written in Python", "posixpath:join", /^Join two or more/],
    ["a function that another module really defines", "os:getcwd", /working directory/],
    ["a class that typing only has an alias of", "typing:Sequence", /read-only sequence/],
    ["a method of that class", "typing:Sequence.index", /first index/],
    ["a special form", "typing:Optional", /Optional\[X\]/],
    ["a property", "pathlib:PurePath.name", /final path component/],
    ["a bound method", "random:randint", /random integer/],
    ["a field of a class that only an instance leads to", "sys:_float_info.max", /DBL_MAX/],
    ["a member that comes from a base written in C", "_io:_TextIOBase.readlines", /list of lines/],
    ["an override that the stub leaves out", "logging:StreamHandler.emit", /^Emit a record/],
    ["a module that only Windows can import", "asyncio.windows_events:IocpProactor", /IOCP/],
    ["a module that Pyodide lacks", "pwd:getpwnam", /password database/],
    ["a function that Pyodide replaces", "sys:excepthook", /^Handle an exception/],
  ])("%s has its text", (_, name, text) => expect(docstring(name)).toMatch(text));

  test.each([
    ["an instance", "sys:maxsize"],
    ["an enum's member", "http:HTTPStatus.OK"],
    ["a variable that holds a class", "os:error"],
    ["a named tuple's field", "inspect:ArgInfo.args"],
    ["a named tuple's class", "inspect:ArgInfo"],
    ["a constructor written in C", "builtins:dict.__init__"],
    ["an undocumented override", "asyncio.locks:BoundedSemaphore.__init__"],
    ["a member that is merely inherited", "builtins:ValueError.with_traceback"],
    ["a name that JavaScript's objects have", "builtins:constructor"],
    ["an unknown module", "kiln:fire"],
  ])("%s has none", (_, name) => expect(docstring(name)).toBeUndefined());

  test("indentation is removed", () => expect(docstring("json:dumps")).toMatch(/\n\nIf ``skipkeys``/));

  test("no text is about Pyodide's stand-ins", () => {
    const folder = path.join(findTypeshed(), "docstrings");
    const mentions = (name: string): boolean => /pyodide/i.test(fs.readFileSync(path.join(folder, name), "utf8"));
    expect(fs.readdirSync(folder).filter(mentions)).toEqual([]);
    expect(docstring("webbrowser:") ?? "").not.toMatch(/already running/);
  });

  test("Python's licence is beside them", () => {
    const licence = fs.readFileSync(path.join(findTypeshed(), "docstrings/LICENSE"), "utf8");
    expect(licence).toContain("PYTHON SOFTWARE FOUNDATION LICENSE");
  });
});

describe("another typeshed", () => {
  const shed = (files: Files): CountingFileSystem =>
    new CountingFileSystem(memoryWith({ "shed/stdlib/VERSIONS": "", ...files }));
  const place = { typeshed: "/shed", cwd: "/" };

  test("a copy's docstrings are read a file at a time, when asked for", () => {
    const fileSystem = shed({
      "shed/docstrings/a.js": '{\n"a":{"f":"Fire.","":"A."},\n}',
      "shed/docstrings/c.js": "{}",
    });
    const docstring = docstringsOf({ ...place, fileSystem });
    expect(fileSystem.calls.filter((call) => call.includes("docstrings"))).toEqual([]);
    expect(["a:f", "a:", "builtins:len"].map(docstring)).toEqual(["Fire.", "A.", undefined]);
    expect(fileSystem.calls.filter((call) => call.startsWith("read"))).toEqual(["read /shed/docstrings/a.js"]);
  });

  test("a checkout borrows the bundled docstrings", () => {
    expect(docstringsOf({ ...place, fileSystem: shed({}) })("builtins:len")).toMatch(/number of items/);
  });

  test("a damaged file is one warning, and spoils no other module", () => {
    const { warnings, onWarning } = warningLog();
    const fileSystem = shed({
      "shed/docstrings/a.js": '{\n"a":{"f":',
      "shed/docstrings/b.js": '{\n"b":{"g":"Glaze."},\n}',
    });
    const docstring = docstringsOf({ ...place, fileSystem, onWarning });
    expect(["a:f", "a:", "b:g"].map(docstring)).toEqual([undefined, undefined, "Glaze."]);
    expect(warnings).toMatchObject([{ code: "unreadable-file", path: "/shed/docstrings/a.js" }]);
  });
});
