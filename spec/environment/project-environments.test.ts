import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { project } from "./projects.js";

const python = (prefix: string): Files => ({
  [`${prefix}/bin/python3`]: "",
  [`${prefix}/lib/python3.12/os.py`]: "",
  [`${prefix}/lib/python3.12/site-packages/`]: "",
});
const venv = (prefix: string): Files => ({ ...python(prefix), [`${prefix}/pyvenv.cfg`]: "version = 3.12.1" });

/** The prefix of the environment that is chosen, and the warnings. */
function chosen(files: Files): string[] {
  const { context, warnings } = project({ ...python("usr"), ...files }, { PATH: "/usr/bin", HOME: "/home" });
  return [context.searchPath[0].split("/lib/")[0], ...warnings.map(({ message }) => message)];
}

test.each<[string, Files, string]>([
  ["venv", venv("app/venv"), "/app/venv"],
  ["env", venv("app/env"), "/app/env"],
  ["pixi's default environment", python("app/.pixi/envs/default"), "/app/.pixi/envs/default"],
  [".venv before venv", { ...venv("app/venv"), ...venv("app/.venv") }, "/app/.venv"],
  [
    "PDM's choice before .venv",
    { ...venv("a b"), ...venv("app/.venv"), "app/.pdm-python": "\ufeff/a b/bin/python3\r\n" },
    "/a b",
  ],
  ["the path in a .venv file", { ...venv("cache/app"), "app/.venv": "../cache/app\n" }, "/cache/app"],
  ["the name in a .venv file", { ...venv("home/.virtualenvs/shop"), "app/.venv": "shop" }, "/home/.virtualenvs/shop"],
  ["no folder that is only named so", { "app/venv/__init__.py": "", "app/.env": "A=1", "app/.venv": "" }, "/usr"],
])("a project uses %s", (_, files, prefix) => {
  expect(chosen(files)).toEqual([prefix]);
});

test("a file that leads to no environment is a warning, and the search goes on", () => {
  expect(chosen({ "app/.pdm-python": "/gone/bin/python", ...venv("app/venv") })).toEqual([
    "/app/venv",
    "/app/.pdm-python leads to /gone/bin/python, which is not a Python environment.",
  ]);
});

test("a path in a legacy code page is not guessed at, and the warning says so", () => {
  expect(chosen({ ...venv("café"), "app/.venv": Buffer.from("/café", "latin1") })[1]).toContain("not UTF-8");
});
