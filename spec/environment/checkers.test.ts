import { MemoryFileSystem, SearchContext } from "stubshed";
import { describe, expect, test } from "vitest";
import { warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { folders, project } from "./projects.js";

const pyright = (config: object) => ({ "app/pyrightconfig.json": JSON.stringify(config) });

describe("each checker reads one file", () => {
  const toolMypy = '[tool.mypy]\npython_version = "3.11"';
  const ini = "[mypy]\npython_version = 3.12";
  test.each([
    [{ "pyrightconfig.json": "{}", "pyproject.toml": '[tool.pyright]\npythonVersion = "3.11"' }, 14],
    [{ "pyrightconfig.json": "{", "pyproject.toml": '[tool.pyright]\npythonVersion = "3.11"' }, 14],
    [{ "ty.toml": "[rules]", "pyproject.toml": '[tool.ty.environment]\npython-version = "3.11"' }, 14],
    [{ "ty.toml": "", "pyrightconfig.json": "{}", "pyproject.toml": toolMypy }, 11],
    [{ "mypy.ini": "", ".mypy.ini": ini }, 14],
    [{ "mypy.ini": "broken", ".mypy.ini": ini }, 12],
    [{ ".mypy.ini": ini, "pyproject.toml": toolMypy }, 12],
    [{ "pyproject.toml": '[[tool.mypy.overrides]]\nmodule = "a"', "setup.cfg": ini }, 14],
    [{ "pyproject.toml": "[tool.ruff]", "setup.cfg": ini }, 12],
    [{ "mypy.ini": "[DEFAULT]\npython_version = 3.12\n[mypy]" }, 12],
  ])("%j gives Python 3.%i", (files, minor) => {
    const inApp = Object.entries(files).map(([name, text]) => [`app/${name}`, text] as const);
    expect(project(Object.fromEntries(inApp)).context.version).toEqual([3, minor]);
  });

  test("a file that is not read may be broken", () => {
    expect(project({ "app/mypy.ini": "[mypy-*]", "app/setup.cfg": "broken" }).warnings).toEqual([]);
  });
});

test("folders of stubs add up, and only pyright's stubPath replaces typings", () => {
  const files = {
    ...folders("app/typings", "app/t", "app/m", "first"),
    "app/pyproject.toml": '[tool.mypy]\nmypy_path = "m"\n[tool.ty.environment]\nextra-paths = ["t"]',
  };
  const env = { MYPYPATH: "/first" };
  expect(project(files, env).context.stubPath).toEqual(["/app/t", "/first", "/app/m", "/app/typings"]);
  expect(project({ ...files, ...pyright({ stubPath: "stubs" }) }, env).context.stubPath).toEqual([
    "/app/stubs",
    "/app/t",
    "/first",
    "/app/m",
  ]);
});

test.each([
  ["~/x", "/home/x"],
  ["${TEAM}/x", "/team/x"],
  ["${UNSET:-/other}/x", "/other/x"],
  ["x$EMPTY", "/app/x"],
  ["$UNSET/x", "/app/$UNSET/x"],
  ["$$TEAM", "/app/$TEAM"],
  ["%TEAM%", "/app/%TEAM%"],
])("ty takes the path %s for %s", (path, expanded) => {
  const files = {
    "app/ty.toml": `[environment]\nroot = ["${path}"]\npython = "${path}"`,
    ...folders(`${expanded.slice(1)}/lib/python3.11/site-packages`),
  };
  expect(project(files, { HOME: "/home", TEAM: "/team", EMPTY: "" }).context).toMatchObject({
    sourceRoots: [expanded],
    version: [3, 11],
  });
});

test.each([
  ["kiln", ["src", "python", "kiln/kiln"], [], ["/app/src", "/app/kiln", "/app/python"]],
  ["Kiln_Tools", ["kiln-tools/kiln-tools"], [], ["/app/kiln-tools"]],
  ["kiln", ["kiln/kiln", "python"], ["kiln/__init__.py", "python/__init__.pyi"], []],
  ["kiln", ["kiln/glaze", "app/app"], [], []],
  [undefined, ["app/app"], [], ["/app/app"]],
])("a project named %s with %j and %j has the roots %j before its folder", (name, inner, markers, roots) => {
  const files = {
    "app/pyproject.toml": name ? `[project]\nname = "${name}"` : "",
    ...folders(...inner.map((folder) => `app/${folder}`)),
    ...Object.fromEntries(markers.map((marker) => [`app/${marker}`, ""])),
  };
  expect(project(files).context.sourceRoots).toEqual([...roots, "/app"]);
});

describe("extraPaths", () => {
  const layout = folders("app/src", "app/p/a/src", "app/p/a-b/src", "app/p/Z/src", "app/p/.h/src");
  test.each([
    [["p/a"], ["p/a", "src"]],
    [["p/*/src"], ["p/.h/src", "p/Z/src", "p/a-b/src", "p/a/src", "src"]],
    [
      ["p/?/src", "src", "p/Z/src"],
      ["p/a/src", "src", "p/Z/src"],
    ],
    [
      ["p/a/*", "**/**/src"],
      ["p/a/src", "p/.h/src", "p/Z/src", "p/a-b/src", "src"],
    ],
    [
      ["p/a/**", "gone/*"],
      ["p/a", "p/a/src", "src"],
    ],
  ])("%j gives the project's folder and then %j", (extraPaths, roots) => {
    expect(project({ ...layout, ...pyright({ extraPaths }) })).toMatchObject({
      context: { sourceRoots: ["/app", ...roots.map((root) => `/app/${root}`)] },
      warnings: [],
    });
  });

  test("** follows links, but not in a circle, and the project's own name is no pattern", () => {
    inTemporaryFolder((root) => {
      layFiles(root, {
        "a?p/pyrightconfig.json": '{"extraPaths": ["libs/**/py"]}',
        "a?p/libs/linked": { link: "../../far" },
        "app/libs/py/": "",
        "far/py/": "",
        "far/back": { link: "../a?p/libs" },
      });
      expect(SearchContext.fromProject(`${root}/a?p`, { env: {} }).sourceRoots).toEqual([
        `${root}/a?p`,
        `${root}/a?p/libs/linked/py`,
      ]);
    });
  });

  test("folders that all link to each other end in a warning", () => {
    inTemporaryFolder((root) => {
      const names = [..."abcdefghijk"];
      const links = names.flatMap((from) => names.map((to) => [`${from}/${to}`, { link: `../${to}` }] as const));
      layFiles(root, { "pyrightconfig.json": '{"extraPaths": ["**/py"]}', ...Object.fromEntries(links) });
      const { warnings, onWarning } = warningLog();
      expect(SearchContext.fromProject(root, { env: {}, onWarning }).sourceRoots).toEqual([root]);
      expect(warnings.map(({ message }) => message).join()).toMatch(/extraPaths leads through over 100000 folders/);
    });
  });

  test.each(["\\\\server\\share", "\\\\?\\C:\\x", "C:"])(
    "a pattern may start at %s, and has no case there",
    (start) => {
      const config = JSON.stringify({ extraPaths: [`${start}\\K*\\src`, "libs/*"] });
      const files = {
        [`${start}\\app\\pyrightconfig.json`]: config,
        [`${start}\\app\\libs\\a\\`]: "",
        [`${start}\\kiln\\src\\`]: "",
      };
      const fileSystem = new MemoryFileSystem(files, { pathStyle: "windows" });
      expect(SearchContext.fromProject(`${start}\\app`, { fileSystem, env: {} }).sourceRoots).toEqual(
        ["app", "kiln\\src", "app\\libs\\a"].map((folder) => `${start}\\${folder}`),
      );
    },
  );
});

test.each([
  ["Android", "3.12", "linux"],
  ["Android", "3.13", "android"],
  ["iOS", "3.12", "ios"],
])("pyright's %s with an environment of Python %s is %s", (pythonPlatform, version, platform) => {
  const { context } = project({ ...pyright({ pythonPlatform }), "app/.venv/pyvenv.cfg": `version = ${version}` });
  expect([context.platform, context.with({ platform: "darwin" }).platform]).toEqual([platform, "darwin"]);
});

test.each([
  ["pyrightconfig.json", '{"PythonVersion": "3.11"}', /"PythonVersion" is left out.*"pythonVersion"/],
  ["pyproject.toml", '[Tool.mypy]\npython_version = "3.11"', /"Tool" is left out.*"tool"/],
  ["ty.toml", '[environment]\npython_version = "3.11"', /"python_version" is left out.*"python-version"/],
  ["mypy.ini", "[MYPY]\npython_version = 3.11", /"MYPY" is left out.*"mypy"/],
  ["setup.cfg", "[ mypy ]\npython_version = 3.11", /" mypy " is left out.*"mypy"/],
  ["mypy.ini", "[mypy]\nmypy_path = café", /in mypy_path is left out.*not UTF-8/],
  [".venv/pyvenv.cfg", "home = /café/bin", /home has bytes that are not UTF-8/],
  [".venv/pyvenv.cfg", 'version = "3.11.4"', /version is in quotes/],
])("%s with %j is one warning that names the cause", (name, text, cause) => {
  const { warnings } = project({
    [`app/${name}`]: Buffer.from(text, "latin1"),
    ...folders("app/.venv/Lib/site-packages"),
  });
  expect(warnings.map(({ path, message }) => [path, message])).toEqual([
    [`/app/${name}`, expect.stringMatching(cause)],
  ]);
});

describe("uv", () => {
  const venv = (folder: string, minor: number) => ({
    [`${folder}/pyvenv.cfg`]: "",
    ...folders(`${folder}/lib/python3.${minor}/site-packages`),
  });
  const minorIn = (workspace: string, more = {}, env = {}): number => {
    const files = {
      "mono/pyproject.toml": `[tool.uv.workspace]\n${workspace}`,
      "mono/libs/kiln/pyproject.toml": "",
      ...venv("mono/.venv", 12),
      ...venv("mono/libs/kiln/.venv", 11),
      ...venv("mono/env", 13),
      ...venv("mono/libs/kiln/env", 10),
      ...more,
    };
    return project(files, env, "/mono/libs/kiln").context.version[1];
  };

  test.each([
    ['members = ["./libs/kiln/"]', true],
    ['members = ["libs/[a-k]il?"]', true],
    ['members = ["libs/**/kiln"]', true],
    ['members = ["*"]', true],
    ['members = ["libs/[!k]*", "libs", "**/iln"]', false],
    ['members = ["libs/*"]\nexclude = ["libs/k*"]', false],
    ["", false],
  ])("whether %j makes libs/kiln a member is %s", (workspace, isMember) => {
    expect(minorIn(workspace)).toBe(isMember ? 12 : 11);
  });

  test.each([
    { "mono/libs/pyproject.toml": "" },
    { "mono/libs/kiln/pyproject.toml": "[tool.uv]\nmanaged = false" },
    { "mono/libs/kiln/pyproject.toml": "[tool.uv.workspace]" },
  ])("%j keeps a project out of the workspace", (more) => {
    expect(minorIn('members = ["libs/*"]', more)).toBe(11);
  });

  test("UV_PROJECT_ENVIRONMENT starts from the workspace or the lone project, and loses to VIRTUAL_ENV", () => {
    const env = { UV_PROJECT_ENVIRONMENT: "env" };
    const members = 'members = ["libs/*"]';
    expect([
      minorIn(members, {}, env),
      minorIn("", {}, env),
      minorIn(members, {}, { ...env, VIRTUAL_ENV: ".venv" }),
    ]).toEqual([13, 10, 11]);
  });
});
