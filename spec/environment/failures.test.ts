import { SearchContext } from "stubshed";
import { expect, test } from "vitest";
import { memoryWith, warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runNode } from "../support/run-node.js";

// Some of these change the process, so they run in one of their own.
const prelude = `
const { SearchContext } = require("stubshed");
const root = process.argv[1];
const attempt = (make) => { try { console.log(make().version.join(".")); } catch (e) { console.log(e.name + ": " + e.message); } };
`;

test.each([
  ["smol-toml", "pyproject.toml", ""],
  ["json5", "pyrightconfig.json", "{}"],
  ["ini", "mypy.ini", "[mypy]"],
  ["ini", ".venv/pyvenv.cfg", ""],
  ["semver", "pyproject.toml", '[project]\nrequires-python = ">=3.11"'],
])("if %s cannot be loaded for %s, that throws, and is no warning", (dependency, name, text) => {
  inTemporaryFolder((root) => {
    layFiles(root, { [name]: text });
    const script = `${prelude}
      const Module = require("node:module"), load = Module._load;
      Module._load = (id, ...rest) => { if (id.startsWith("${dependency}")) throw new SyntaxError("damaged"); return load(id, ...rest); };
      attempt(() => SearchContext.fromProject(root, { onWarning: console.log }));`;
    expect(runNode(["-e", script, root]).stdout).toBe("SyntaxError: damaged\n");
  });
});

test("a deleted current folder matters only to a relative path", () => {
  inTemporaryFolder((root) => {
    layFiles(root, { "gone/": "", "mypy.ini": "[mypy]\npython_version = 3.11" });
    const script = `${prelude}
      process.chdir(root + "/gone");
      require("node:fs").rmdirSync(root + "/gone");
      attempt(() => new SearchContext({ cwd: root }).with({ cwd: ".." }));
      attempt(() => SearchContext.fromProject(root));
      attempt(() => new SearchContext());
      attempt(() => SearchContext.fromProject("app"));
      attempt(() => new SearchContext({ cwd: root + "/gone", pythonExecutable: "python3" }));`;
    const deleted: unknown = expect.stringMatching(/^ConfigError: The current folder has been deleted.*"cwd"/);
    expect(runNode(["-e", script, root]).stdout.split("\n").slice(0, 5)).toEqual([
      "3.14",
      "3.11",
      deleted,
      deleted,
      expect.stringMatching(/^ConfigError: .*\/gone, is missing/),
    ]);
  });
});

test.each(["pyproject.toml", "pyrightconfig.json", "mypy.ini", ".venv/pyvenv.cfg", ".python-version"])(
  "an unreadable %s is one warning that names the path and the cause",
  (name) => {
    const path = `/app/${name}`;
    const site = name.startsWith(".venv") && { "app/.venv/Lib/site-packages/": "" };
    const fileSystem = memoryWith({ ...site, [`app/${name}`]: "", "pyenv/shims/python": "" });
    const readFile = fileSystem.readFile.bind(fileSystem);
    fileSystem.readFile = (file) => {
      if (file === path) throw Object.assign(new Error("EACCES: permission denied"), { code: "EACCES" });
      return readFile(file);
    };
    const { warnings, onWarning } = warningLog();
    SearchContext.fromProject("/app", { fileSystem, env: { PATH: "/pyenv/shims" }, onWarning });
    expect(warnings).toEqual([
      { code: "unreadable-file", path, message: expect.stringContaining("permission denied") as string },
    ]);
  },
);
