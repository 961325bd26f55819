import { ConfigError, evaluateCondition, SearchContext } from "stubshed";
import { describe, expect, test } from "vitest";
import { memoryWith } from "../support/contexts.js";
import { expressionOf } from "../support/trees.js";
import { project } from "./projects.js";

const configurations = {
  "pyrightconfig.json": '// note\n{\n  "pythonVersion": "3.11", // note\n  "stubPath": "stubs",\n}\n',
  "ty.toml": '# note\n[environment]\npython-version = "3.11" # note\nextra-paths = ["stubs"]\n',
  "pyproject.toml": '[tool.mypy]\npython_version = "3.11"\nmypy_path = "stubs"\n',
  ".mypy.ini": "# note\n[mypy]\n; note\nPython_Version = 3.11\nmypy_path:\n  # note\n  stubs\n",
  "setup.cfg":
    "[options]\ninstall_requires =\n  a; python_version < '3'\n[mypy]\npython_version = 3.11\nmypy_path = stubs\n",
};

describe.each(Object.entries(configurations))("%s", (name, text) => {
  test.each([
    ["clean", Buffer.from(text)],
    ["with a BOM and CRLF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    [
      "with a comment in a local code page",
      Buffer.from(`${text}${name.endsWith(".json") ? "//" : "#"} café`, "latin1"),
    ],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["with no final newline", Buffer.from(text.trimEnd())],
  ])("is read %s", (_, content) => {
    expect(project({ [`app/${name}`]: content })).toMatchObject({
      context: { version: [3, 11], stubPath: ["/app/stubs"] },
      warnings: [],
    });
  });
});

test.each([
  ["pyrightconfig.json", '{\n"pythonVersion": }', /invalid character '}'.*line 2/],
  ["pyrightconfig.json", "[]", /does not hold an object/],
  ["pyrightconfig.json", '{"pythonVersion": "latest"}', /pythonVersion cannot be "latest"/],
  ["pyrightconfig.json", '{"extraPaths": "lib"}', /extraPaths cannot be "lib".*list of strings/],
  ["pyrightconfig.json", '{"extends": "pyrightconfig.json"}', /leads in a circle/],
  ["pyrightconfig.json", '{"venvPath": ".", "venv": "gone"}', /\/app\/gone, which is not a Python environment/],
  ["ty.toml", '[environment]\ntypeshed = "gone"', /has no stdlib\/VERSIONS/],
  ["ty.toml", "[environment\n", /line 1/],
  ["pyproject.toml", '[project]\nrequires-python = "three"', /requires-python cannot be "three"/],
  ["pyproject.toml", '[project]\nrequires-python = ">=3.10 <4"', /requires-python cannot be/],
  ["mypy.ini", "python_version = 3.11", /line 1 stands before any \[section\]/],
  ["mypy.ini", "[mypy]\nstrict", /line 2 is neither/],
])("a broken %s is a warning that names the file and the cause: %j", (name, text, cause) => {
  const { context, warnings } = project({ [`app/${name}`]: text });
  expect(context.version).toEqual([3, 14]);
  expect(warnings).toHaveLength(1);
  expect(warnings[0].message).toContain(`/app/${name}`);
  expect(warnings[0].message).toMatch(cause);
});

test("an unquoted 3.10 in TOML is a warning, and still means 3.10", () => {
  const { context, warnings } = project({ "app/pyproject.toml": "[tool.mypy]\npython_version = 3.10" });
  expect([context.version, warnings.map(({ code }) => code)]).toEqual([[3, 10], ["broken-config"]]);
});

test("what extends gives is relative to its own file, and loses to the file that extends it", () => {
  const { context } = project({
    "app/pyrightconfig.json":
      '{"extends": "../shared/base.toml", "pythonVersion": "3.12", "defineConstant": {"A": true}}',
    "shared/base.toml":
      '[tool.pyright]\npythonVersion = "3.10"\nextraPaths = ["lib"]\ndefineConstant = {A = false, B = true}',
    "shared/lib/": "",
  });
  expect(context).toMatchObject({ version: [3, 12], sourceRoots: ["/app", "/shared/lib"] });
  expect(evaluateCondition(expressionOf("A and B"), context)).toBe(true);
});

test("mypy's values keep their #, ; and backslashes, and take variables, ~ and MYPYPATH", () => {
  const files = {
    "app/mypy.ini": "[mypy]\nmypy_path = C# a;b\\n:~/x:${TOOLS}/y\nalways_true = A,\n  B\nalways_false = C",
    ...Object.fromEntries(["app/C# a;b\\n/", "home/x/", "tools/y/", "first/"].map((folder) => [folder, ""])),
  };
  const { context } = project(files, { HOME: "/home", TOOLS: "/tools", MYPYPATH: "/first" });
  expect(context.stubPath).toEqual(["/first", "/app/C# a;b\\n", "/home/x", "/tools/y"]);
  expect(evaluateCondition(expressionOf("A and B and not C"), context)).toBe(true);
});

test.each([
  ["~=3.11.2", [3, 11]],
  ["==3.12.*", [3, 12]],
  [">3.10", [3, 10]],
  [">=3.13.0rc1,<4", [3, 13]],
  [">=3.13.0a1, <3.13.0rc1", [3, 13]],
  ["<3.15", [3, 14]],
  [">=3.10, !=3.10.*", [3, 11]],
  [">=2.7, !=3.0.*", [3, 10]],
])("requires-python %s gives %j", (specifiers, version) => {
  expect(project({ "app/pyproject.toml": `[project]\nrequires-python = "${specifiers}"` }).context.version).toEqual(
    version,
  );
});

test("pyright's extraPaths may have globs and backslashes", () => {
  const config = JSON.stringify({ extraPaths: ["packages/*/src", ".\\lib\\x", "gen/**/py?"] });
  const folders = ["packages/one/src", "packages/two/docs", "lib/x", "gen/a/b/py3"].map(
    (folder) => [`app/${folder}/`, ""] as const,
  );
  const { context, warnings } = project({ "app/pyrightconfig.json": config, ...Object.fromEntries(folders) });
  expect([context.sourceRoots, warnings]).toEqual([
    ["/app", "/app/packages/one/src", "/app/lib/x", "/app/gen/a/b/py3"],
    [],
  ]);
});

test.each([
  ["*ab", "aab", true],
  ["a*b*", "ab", true],
  ["a*?c", "ac", false],
  ["*.x", "ax", false],
  ["a*b", "abc", false],
  [`${"*a".repeat(20)}*b`, "a".repeat(60), false],
  [`${"*a".repeat(20)}*b`, `${"a".repeat(60)}b`, true],
])("whether the glob %s takes the folder %s is %s", (pattern, name, isTaken) => {
  const config = JSON.stringify({ extraPaths: [pattern] });
  const { context } = project({ "app/pyrightconfig.json": config, [`app/${name}/`]: "" });
  expect(context.sourceRoots.includes(`/app/${name}`)).toBe(isTaken);
});

test("one bad constant costs no other, and an empty mypy_path is not set", () => {
  const files = {
    "app/pyrightconfig.json": '{"defineConstant": {"A": true, "B": 1}}',
    "app/mypy.ini": "[mypy]\nmypy_path =",
    "app/typings/": "",
  };
  const { context, warnings } = project(files);
  expect([evaluateCondition(expressionOf("A"), context), warnings.length, context.stubPath]).toEqual([
    true,
    1,
    ["/app/typings"],
  ]);
});

test("src is no source root when it is a package", () => {
  expect(project({ "app/src/__init__.py": "" }).context.sourceRoots).toEqual(["/app"]);
});

test("a project that is not a folder is a ConfigError", () => {
  expect(() => SearchContext.fromProject("/gone", { fileSystem: memoryWith({}) })).toThrow(ConfigError);
});
