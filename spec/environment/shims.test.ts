import { MemoryFileSystem, SearchContext } from "stubshed";
import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { project } from "./projects.js";

const python = (prefix: string, series: string) => ({
  [`${prefix}/bin/python3`]: "",
  [`${prefix}/lib/python${series}/os.py`]: "",
  [`${prefix}/lib/python${series}/site-packages/`]: "",
});

/** The name of the installation that the shim leads to, and the warnings. */
function follow(manager: string, files: Files, env = {}): [string | undefined, ...string[]] {
  const installs = `home/.${manager}/${manager === "pyenv" ? "versions" : "installs/python"}`;
  const versions = ["2.7.18", "3.11.9", "3.12.9", "3.12.10", "3.13.1", "3.13.2t", "3.14.0rc1", "3.11.9/envs/shop"];
  const pythons = versions.flatMap((name) =>
    Object.entries(python(`${installs}/${name}`, name.split(".", 2).join("."))),
  );
  const { context, warnings } = project(
    { [`home/.${manager}/shims/python3`]: "", ...python("usr", "3.10"), ...Object.fromEntries(pythons), ...files },
    { HOME: "/home", PATH: `/home/.${manager}/shims:/usr/bin`, ...env },
  );
  return [context.searchPath[0].split("/").at(-4), ...warnings.map(({ message }) => message)];
}

test.each([
  ["3.11.9\n", "3.11.9"],
  ["\ufeff# note\r\n\r\n  3.12  \r\n3.11", "3.12.10"],
  ["3.13", "3.13.1"],
  ["3.13t", "3.13.2t"],
  ["3", "3.13.1"],
  ["python-3.11", "3.11.9"],
  ["3.11.9/envs/shop", "shop"],
  ["3.9\n2.7.18\n3.11", "3.11.9"],
  ["system\n3.11", "usr"],
])("pyenv takes a .python-version of %j for %s", (text, name) => {
  expect(follow("pyenv", { "app/.python-version": text })).toEqual([name]);
});

const legacy = { "app/.python-version": "3.11.9", "home/.tool-versions": "python 3.13.1" };
test.each([
  ["pyenv", {}, {}, "usr"],
  ["pyenv", { "home/.pyenv/version": "3.11" }, {}, "3.11.9"],
  ["pyenv", { "home/.pyenv/version": "3.11", ".python-version": "3.13" }, {}, "3.13.1"],
  ["pyenv", { "app/.python-version": "3.13" }, { PYENV_VERSION: "3.8:3.11" }, "3.11.9"],
  ["asdf", { "app/.tool-versions": "nodejs 22", ".tool-versions": "python 3.8.0 3.12.9 # note" }, {}, "3.12.9"],
  ["asdf", legacy, {}, "3.13.1"],
  ["asdf", { ...legacy, "home/.asdfrc": "legacy_version_file = yes" }, {}, "3.11.9"],
  ["asdf", legacy, { ASDF_PYTHON_VERSION: "path:~/.asdf/installs/python/3.12.9" }, "3.12.9"],
  ["mise", { ...legacy, "app/mise.toml": '[tools]\npython = "3.12"' }, {}, "3.12.10"],
  [
    "mise",
    { "app/mise.toml": 'tools.python = "3.12"', "app/mise.local.toml": 'tools.python = [{ version = "3.11" }]' },
    {},
    "3.11.9",
  ],
  ["mise", { "home/.config/mise/config.toml": 'tools.python = "latest"' }, {}, "3.13.1"],
  ["mise", legacy, {}, "3.13.1"],
  ["mise", { ...legacy, "mise.toml": 'settings.idiomatic_version_file_enable_tools = ["python"]' }, {}, "3.11.9"],
  ["mise", legacy, { MISE_PYTHON_VERSION: "prefix:3.12" }, "3.12.10"],
])("%s with %j and %j runs %s", (manager, files, env, name) => {
  expect(follow(manager, files, env)).toEqual([name]);
});

test.each([
  ["pyenv", { "app/.python-version": "3.1" }, /\/app\/.python-version asks for "3.1", which is not installed/],
  ["pyenv", { "app/.python-version": "../../../usr" }, /not installed/],
  ["asdf", {}, /asdf has no version of Python set/],
])("%s with %j is a warning, and PATH goes on", (manager, files, cause) => {
  expect(follow(manager, files)).toEqual(["usr", expect.stringMatching(cause)]);
});

test("an unknown manager's shim is a warning", () => {
  expect(follow("pyenv", { "other/shims/python": "" }, { PATH: "/other/shims:/usr/bin" })).toEqual([
    "usr",
    expect.stringContaining("/other/shims/python is passed over"),
  ]);
});

test("a shim that links to mise is not the Python that is installed beside mise", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      ...python("usr", "3.10"),
      ...python("data/installs/python/3.12.1", "3.12"),
      "usr/bin/mise": "",
      "data/shims/python3": { link: "../../usr/bin/mise" },
      "mise.toml": 'tools.python = "3.12"',
    });
    expect(new SearchContext({ cwd: root, env: { PATH: `${root}/data/shims` } }).version).toEqual([3, 12]);
  });
});

test("pyenv-win's shim is a batch file", () => {
  const files = {
    "C:\\pyenv-win\\shims\\python.bat": "",
    "C:\\pyenv-win\\version": "3.11.9\r\n",
    "C:\\pyenv-win\\versions\\3.11.9\\python311.dll": "",
    "C:\\pyenv-win\\versions\\3.11.9\\Lib\\os.py": "",
  };
  const fileSystem = new MemoryFileSystem(files, { pathStyle: "windows" });
  expect(new SearchContext({ fileSystem, cwd: "C:\\", env: { Path: "C:\\pyenv-win\\shims" } }).version).toEqual([
    3, 11,
  ]);
});

const tools = (version: string): string => `[tools]\npython = "${version}"`;
const lock = (version: string, more = ""): string => `[[tools.python]]\nversion = "${version}"\n${more}\n`;

test.each<[string, Files, object, string]>([
  ["pyenv", { "app/.python-version": "3.8:3.11\n3.13" }, {}, "3.11.9"],
  ["mise", { "app/mise.toml": tools("3.12"), "app/.mise.toml": tools("3.11") }, {}, "3.11.9"],
  ["mise", { "app/mise.local.toml": tools("3.12"), "app/.mise.local.toml": tools("3.11") }, {}, "3.11.9"],
  ["mise", { "app/.mise.toml": tools("3.12"), "app/.config/mise/config.local.toml": tools("3.11") }, {}, "3.11.9"],
  [
    "mise",
    { "app/.config/mise/conf.d/a.toml": tools("3.12"), "app/.config/mise/conf.d/b.toml": tools("3.11") },
    {},
    "3.11.9",
  ],
  ["mise", { "app/mise.local.toml": tools("3.12"), "app/mise.ci.toml": tools("3.11") }, { MISE_ENV: "ci" }, "3.11.9"],
  ["mise", { "app/mise.toml": tools("3.12"), "app/mise.ci.toml": tools("3.11") }, {}, "3.12.10"],
  ["mise", { "app/mise.toml": tools("3.12"), "app/mise.lock": lock("3.12.9") }, {}, "3.12.9"],
  ["mise", { "app/mise.local.toml": tools("latest"), "app/mise.local.lock": lock("3.12.9") }, {}, "3.12.9"],
  [
    "mise",
    { "app/mise.toml": tools("3"), "app/mise.lock": lock("3.12.9") + lock("3.11.9", 'specifiers = ["3"]') },
    {},
    "3.11.9",
  ],
  ["mise", { "app/mise.toml": tools("3.12"), "app/mise.lock": lock("3.11.9") }, {}, "3.12.10"],
])("%s with %j and %j runs %s", (manager, files, env, name) => {
  expect(follow(manager, files, env)).toEqual([name]);
});
