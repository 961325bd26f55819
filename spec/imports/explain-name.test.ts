import { inspect } from "node:util";
import { getAvailability, Resolver } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, label, resolverWith, stdlib } from "../support/contexts.js";

describe("explainName", () => {
  test.each([
    ["3.11", "linux", "itertools.batched", "otherVersion", "itertools.batched is not in Python 3.11. It came in 3.12."],
    ["3.10", "linux", "tomllib.loads", "otherVersion", "It came in 3.11."],
    ["3.13", "linux", "telnetlib", "otherVersion", "It was last in 3.12, and removed in 3.13."],
    ["3.11", "linux", "pathlib.Path.walk", "otherVersion", "It came in 3.12."],
    ["3.13", "win32", "os.fork", "otherPlatform", "os.fork is not on Windows. It exists on Linux and macOS."],
    ["3.13", "linux", "os.startfile", "otherPlatform", "It exists on Windows."],
    ["3.13", "linux", "json.dump_s", "noName", "json has no dump_s. Did you mean json.dumps?"],
    ["3.13", "linux", "json.qqqqq", "noName", "json has no qqqqq."],
    ["3.13", "linux", "qqqqq.x", "noModule", "There is no module qqqqq."],
    ["3.13", "linux", "os..path", "noModule", "is no dotted name"],
  ])("on %s %s, %s is %s", (version, platform, name, reason, message) => {
    const explanation = stdlib(version, platform).explainName(name);
    expect(explanation).toMatchObject({ reason, resolved: undefined });
    expect(explanation.message).toContain(message);
  });

  test.each([
    ["json.dump_s", "json.dumps"],
    ["jsno.dumps", "json.dumps"],
    ["os.pth.join", "os.path.join"],
    ["pathlib.path", "pathlib.Path"],
    ["str.startwith", "str.startswith"],
    ["sys.stdout.wirte", "sys.stdout.write"],
    ["Path.home", "pathlib.Path.home"],
    ["os.dedent", "textwrap.dedent"],
  ])("for %s suggests %s", (name, suggestion) => {
    expect(stdlib().explainName(name).suggestions[0]).toBe(suggestion);
  });

  test("says what to set for an untyped package", () => {
    const context = contextWith({ "site/plain/__init__.py": "def f(): ..." });
    const { reason, message, suggestions } = new Resolver(context).explainName("plain.f");
    expect({ reason, suggestions }).toEqual({ reason: "noModule", suggestions: [] });
    expect(message).toContain("allowPyFiles");
    expect(new Resolver(context.with({ allowPyFiles: true })).explainName("plain.f").reason).toBe("found");
  });

  test("gives the definition of a name that is found, and prints as its message", () => {
    const explanation = stdlib().explainName("os.path.join");
    expect([explanation.reason, label(explanation.resolved)]).toEqual(["found", "posixpath:join"]);
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it has a toString of its own
    expect([inspect(explanation), String(explanation)]).toEqual([explanation.message, explanation.message]);
  });
});

describe("a description prints like a short help()", () => {
  const resolver = resolverWith({
    "kiln.py": `'''Ovens.'''
class Pot:
    '''A thing
    of clay.

    More.'''
    def __init__(self, clay: str) -> None: ...
    def glaze(self) -> None:
        '''Makes it \\x1b[31mshine.'''
    def _crack(self): ...
`,
  });

  function printed(name: string): string {
    const description = resolver.describe(name);
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- it has a toString of its own
    expect(String(description).split("\n").at(-1)).toBe(inspect(description).split("\n").at(-1));
    return inspect(description);
  }

  test("a class has its constructor, its summary and its members", () => {
    expect(printed("kiln.Pot").split("\n  ")).toEqual([
      "class kiln.Pot",
      "class Pot",
      "Pot(clay: str)",
      "A thing of clay.",
      "members: glaze",
      "/src/kiln.py:2",
    ]);
  });

  test("a function has its signature, and no control character reaches the terminal", () => {
    expect(printed("kiln.Pot.glaze")).toContain("def glaze(self) -> None\n  Makes it  [31mshine.");
  });

  test.each(["os", "open", "str", "subprocess.Popen"])("%s is cut to a screen", (name) => {
    const lines = printed(name).split("\n");
    expect(lines.length).toBeGreaterThan(3);
    expect(lines.length).toBeLessThanOrEqual(22);
    // The last line is a path.
    expect(lines.slice(0, -1).filter(({ length }) => length > 80)).toEqual([]);
  });

  test("it is plain data all the same", () => {
    const description = resolver.describe("kiln.Pot");
    expect(JSON.parse(JSON.stringify(description))).toEqual(description);
  });
});

test("a package that is not installed is not taken for a module that is spelled alike", () => {
  const { message, suggestions } = new Resolver(contextWith({ "site/other.pyi": "" })).explainName("numpy.array");
  expect(suggestions).toEqual([]);
  expect(message).toBe("There is no module numpy. It is not installed in /site.");
});

describe("a name that a stub only imports for itself", () => {
  const resolver = stdlib();

  test.each([
    ["collections.Mapping", ["collections.abc.Mapping"]],
    ["collections.Mapping.get", ["collections.abc.Mapping.get"]],
    ["os.path.sys", ["sys"]],
    ["os.StrPath", []],
  ])("%s is not exported, and is in no version", (name, suggestions) => {
    expect(resolver.explainName(name)).toMatchObject({ reason: "notExported", suggestions, resolved: {} });
    expect(resolver.help(name)).toMatchObject({ reason: "notExported" });
    expect(getAvailability(name, resolver.context)).toBeUndefined();
  });

  test("a re-export, a private name and an import in source are found", () => {
    const own = resolverWith({ "a.pyi": "from os import sep as sep\n_heat: int", "b.py": "import os" });
    expect(["a.sep", "a._heat", "b.os"].map((name) => own.explainName(name).reason)).toEqual([
      "found",
      "found",
      "found",
    ]);
  });
});

test.each([
  ["site/kiln/__init__.py", "kiln.fire", "kiln"],
  ["site/kiln.py", "kiln", "kiln"],
  ["site/studio/kiln/__init__.py", "studio.kiln.fire", "studio.kiln"],
])("the explanation for an untyped %s starts with that cause", (path, name, module) => {
  expect(new Resolver(contextWith({ [path]: "def fire(): ..." })).explainName(name).message).toBe(
    `${module} is installed but has no py.typed, so /${path} is not read. Set allowPyFiles to true to read it.`,
  );
});

test("help gives the public description, or else the explanation", () => {
  const resolver = resolverWith({ "kiln.py": "__all__ = ['fire']\ndef fire(): ...\ndef selftest(): ..." });
  expect(resolver.help("kiln")).toMatchObject({ kind: "module", members: [{ name: "fire" }] });
  expect(resolver.help("kiln.fier")).toMatchObject({ reason: "noName", suggestions: ["kiln.fire"] });
});
