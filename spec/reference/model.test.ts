import { ConfigError, type SearchOptions, StubError, StubSyntaxError } from "stubshed";
import { buildReference, type Entry, type ReferenceOptions } from "stubshed/reference";
import { describe, expect, test } from "vitest";
import { allEntries } from "../../lib/reference/model/reference.js";
import { type Files, resolverWith, stdlib, warningLog } from "../support/contexts.js";

function entriesOf(files: Files, options?: ReferenceOptions, context?: SearchOptions): Record<string, Entry> {
  const { modules } = buildReference(resolverWith(files, context), "kiln", options);
  return Object.fromEntries(allEntries(modules).map((entry) => [entry.name, entry]));
}

const targetsIn = ({ doc }: Entry): string[] => JSON.stringify(doc).match(/(?<=\(py:)[\w.]+/g) ?? [];

describe("names", () => {
  test("a member has an alias under each name of its class, unless that is excluded", () => {
    const files = { "kiln/__init__.py": "from .core import Kiln", "kiln/core.py": "class Kiln:\n def fire(self): ..." };
    expect(entriesOf(files)["kiln.Kiln.fire"].aliases).toEqual(["kiln.core.Kiln.fire"]);
    expect(entriesOf(files, { exclude: ["kiln.core"] })["kiln.Kiln.fire"].aliases).toEqual([]);
    expect(Object.keys(entriesOf(files, { exclude: ["kiln.Kiln"] }))).toContain("kiln.core.Kiln.fire");
  });

  test("a private module is documented under the name that its package gives it", () => {
    const entries = entriesOf({
      "kiln/__init__.py": "from . import _core as core, glaze as coat",
      "kiln/_core.py": "def fire(): ...",
      "kiln/glaze.py": "",
    });
    expect(Object.keys(entries)).toEqual(["kiln", "kiln.core", "kiln.core.fire", "kiln.glaze"]);
    expect(entries["kiln.glaze"].aliases).toEqual(["kiln.coat"]);
  });

  test("a class and its module may have the same name", () => {
    const files = {
      "kiln/__init__.py": "from .Cone import Cone",
      "kiln/Cone.py": "def mix(): ...\nclass Cone:\n def mix(self): ...",
    };
    const entries = allEntries(buildReference(resolverWith(files), "kiln").modules);
    expect(entries.map(({ description }) => description.kind)).toEqual([
      "module",
      "class",
      "method",
      "module",
      "function",
    ]);
  });

  test("modules that overlap are documented once, parents first", () => {
    const { modules } = buildReference(stdlib(), ["json.tool", "json", "glob"]);
    expect(modules.map(({ name }) => name).join()).toMatch(/^glob,json,json.decoder,(?!.*json\.tool,)/);
  });

  test("the targets in other packages get their public names", () => {
    const files = { "kiln.py": "import asyncio, io\ndef fire(a: io.BytesIO, b: asyncio.Lock, c: int): ..." };
    expect(buildReference(resolverWith(files), "kiln").externalNames).toEqual({
      "_io.BytesIO": "io.BytesIO",
      "asyncio.locks.Lock": "asyncio.Lock",
    });
  });
});

describe("classes", () => {
  test("a member of a private base is listed where a public base documents it", () => {
    const entries = entriesOf({
      "kiln.py":
        "class _Door:\n def shut(self): ...\nclass Kiln(_Door): ...\nclass Gas(Kiln): ...\nclass Oven(_Door): ...",
    });
    expect(Object.keys(entries).filter((name) => name.endsWith("shut"))).toEqual(["kiln.Kiln.shut", "kiln.Oven.shut"]);
    expect(entries["kiln.Gas"].seeAlso).toEqual([{ from: "kiln.Kiln", names: ["shut"] }]);
  });

  test("an exception has no members of BaseException, and lists no dunder names", () => {
    const { members, seeAlso } = entriesOf({ "kiln.py": "class Crack(Exception):\n __slots__ = ()" })["kiln.Crack"];
    expect(members).toEqual([]);
    expect(seeAlso).toEqual([{ from: "builtins.BaseException", names: ["args", "with_traceback", "add_note"] }]);
  });

  test("a nested class that inherits itself is documented once", () => {
    const entries = entriesOf({ "kiln.pyi": "class _A:\n class B(_A): ...\nclass C(_A): ..." });
    expect(Object.keys(entries)).toEqual(["kiln", "kiln.C", "kiln.C.B"]);
  });

  test("the alias of a private class has its members and its docstring", () => {
    const entries = entriesOf({ "kiln.py": 'class _Kiln:\n "Hot."\n def fire(self): ...\nKiln = _Kiln' });
    expect(Object.keys(entries)).toEqual(["kiln", "kiln.Kiln", "kiln.Kiln.fire"]);
    expect(entries["kiln.Kiln"].doc?.summary).toBe("Hot.");
  });

  test("a constructor's summary is kept, and an inherited one gives only its lists", () => {
    const entries = entriesOf({
      "kiln.py":
        'class Kiln:\n "Hot."\n def __init__(self, a):\n  """Build one.\n\n  :param a: Size."""\nclass Gas(Kiln):\n "Gas."',
    });
    const kinds = (name: string): unknown => entries[name].doc?.sections.map(({ kind, text }) => text || kind);
    expect(kinds("kiln.Kiln")).toEqual(["Build one.", "parameters"]);
    expect(kinds("kiln.Gas")).toEqual(["parameters"]);
  });
});

describe("cross-references", () => {
  test("a method beats a builtin, and a parameter is no target", () => {
    const entries = entriesOf({
      "kiln.py":
        'class Kiln:\n def open(self): ...\n def fire(self, cone):\n  ":meth:`open` :obj:`cone` :func:`len` :meth:`__init__`"\n def __init__(self): ...',
    });
    expect(targetsIn(entries["kiln.Kiln.fire"])).toEqual(["kiln.Kiln.open", "builtins.len", "kiln.Kiln"]);
  });

  test("an inherited docstring is read where it was written", () => {
    const entries = entriesOf({
      "kiln/__init__.py": "",
      "kiln/a.py": 'from io import BytesIO as Log\nclass Oven:\n def heat(self):\n  ":class:`Log`"',
      "kiln/b.py": "from .a import Oven\nclass Log: ...\nclass Kiln(Oven):\n def heat(self): ...",
    });
    expect(targetsIn(entries["kiln.b.Kiln.heat"])).toEqual(["io.BytesIO"]);
    expect(entries["kiln.b.Kiln.heat"].docFrom).toBe("kiln.a.Oven.heat");
  });

  test("an ending that two entries have, and a name that only __getattr__ answers for, are no links", () => {
    const files = {
      "kiln/__init__.py": '":func:`mix`"\ndef __getattr__(name): ...',
      "kiln/a.py": "def mix(): ...",
      "kiln/b.py": "def mix(): ...",
    };
    expect(targetsIn(entriesOf(files).kiln)).toEqual([]);
  });
});

test("the source is wherever the .py defines a name, and otherwise the stub", () => {
  const entries = entriesOf({
    "kiln/__init__.pyi": "def fire() -> None: ...\ndef native() -> None: ...",
    "kiln/__init__.py": "from ._impl import fire",
    "kiln/_impl.py": "\ndef fire():\n pass",
  });
  expect(Object.values(entries).map(({ source }) => source)).toEqual([
    { path: "kiln/__init__.py", line: 1, endLine: 1 },
    { path: "kiln/_impl.py", line: 2, endLine: 3 },
    { path: "kiln/__init__.pyi", line: 2, endLine: 2 },
  ]);
});

describe("bad input", () => {
  test("a broken submodule or statement is left out with a warning", () => {
    const { warnings, onWarning } = warningLog();
    const files = { "kiln/__init__.py": "def fire(a b): ...\ndef cool(): ...", "kiln/old.py": "x = (" };
    expect(Object.keys(entriesOf(files, {}, { onWarning }))).toEqual(["kiln", "kiln.cool"]);
    expect(new Set(warnings.map(({ path }) => path))).toEqual(new Set(["/src/kiln/__init__.py", "/src/kiln/old.py"]));
    expect(() => entriesOf(files, {}, { raiseOnWarnings: true })).toThrow(StubError);
  });

  test("a module that was asked for by name must be readable", () => {
    expect(() => entriesOf({ "kiln.py": "x = (" })).toThrow(StubSyntaxError);
  });

  test("a missing module is a ConfigError that says why", () => {
    expect(() => buildReference(stdlib(), "distutils.nothing")).toThrow(ConfigError);
    expect(() => buildReference(stdlib("3.10"), "tomllib")).toThrow(/no module "tomllib".*3\.11/s);
    expect(() => buildReference(stdlib(), "json.dumps")).toThrow("It is a name in the module json.");
  });

  test("wrong arguments are named", () => {
    expect(() => buildReference({} as never, "json")).toThrow(/Expected a Resolver/);
    expect(() => buildReference(stdlib(), [1] as never)).toThrow(/module's name/);
    expect(() => buildReference(stdlib(), "json", { exclude: "json.tool" as never })).toThrow(/list of dotted names/);
  });
});

test("a reference survives JSON", () => {
  const reference = buildReference(stdlib(), "json");
  expect(JSON.parse(JSON.stringify(reference))).toEqual(reference);
});
