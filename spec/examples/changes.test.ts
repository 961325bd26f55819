import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { zipOf } from "../support/archives.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { projectRoot, runScript } from "../support/run-node.js";

test("breaking-changes gates a release", () => {
  inTemporaryFolder((root) => {
    // typeshed has stubs for this name, which must not stand in for either release.
    layFiles(root, {
      "old/requests/__init__.py": "def get(url, slow=False): ...",
      "new/src/requests/__init__.py": "\ndef get(url): ...",
    });
    const run = (from: string, to: string) =>
      runScript("examples/breaking-changes/index.ts", `${root}/${from}`, `${root}/${to}`, "requests");
    expect(run("old", "new")).toMatchObject({
      status: 1,
      stdout:
        `${root}/new/src/requests/__init__.py:2: requests.get: The parameter slow was removed. [parameterRemoved]\n` +
        "1 breaking change in requests.\n",
    });
    expect(run("new", "old")).toMatchObject({ status: 0, stdout: "No breaking changes in requests.\n", stderr: "" });
    expect(run("odl", "new")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("odl does not hold") as string,
    });
  });
});

test("breaking-changes reads a tag and a wheel, and keeps the files' text from being a command", () => {
  inTemporaryFolder((root) => {
    const release = (value: string, rest = "") => `def fire(log=${value}): ...\n${rest}`;
    const git = (...args: string[]) =>
      execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], { cwd: root, env });
    const env = { PATH: process.env.PATH };
    layFiles(root, {
      "a,b/src/kiln/__init__.py": "from .oven import fire",
      "a,b/src/kiln/oven.py": release("'%0A ##[error]'", "def vent(): ...\ndef debug(): ..."),
    });
    for (const command of ["init -q", "add .", "commit -qm one", "tag v1"]) git(...command.split(" "));
    layFiles(root, {
      "a,b/src/kiln/oven.py": release("None"),
      "a,b/kiln.whl": zipOf({ "kiln/__init__.py": "from .oven import fire", "kiln/oven.py": release("None") }),
    });
    const script = ["--import", import.meta.resolve("tsx"), `${projectRoot}/examples/breaking-changes/index.ts`];
    const run = (...args: string[]) =>
      spawnSync(process.execPath, [...script, ...args, "kiln", "--exclude", "*.debug"], {
        cwd: `${root}/a,b`,
        env: { ...env, GITHUB_WORKSPACE: root },
        encoding: "utf8",
      });
    const change = (percent: string) =>
      `kiln.fire: The parameter log had the default '${percent}0A ## [error]', and now has None. [defaultChanged]`;
    const removal = "v1:src/kiln/oven.py:2: kiln.oven.vent: The function was removed. [removed]";
    expect(run("v1", "kiln.whl").stdout.split("\n")).toEqual([
      `${root}/a,b/kiln.whl/kiln/oven.py:1: ${change("%")}`,
      "  also under kiln.oven.fire",
      removal,
      "2 breaking changes in kiln.",
      "",
    ]);
    expect(run("--github", "v1", ".").stdout.split("\n").slice(0, 2)).toEqual([
      `::error file=a%2Cb/src/kiln/oven.py,line=1,title=kiln.fire::${change("%25")}%0A  also under kiln.oven.fire`,
      `::error file=a%2Cb/src/kiln/oven.py,title=kiln.oven.vent::${removal}`,
    ]);
  });
});

test("whats-new marks what breaks", () => {
  const { stdout } = runScript("examples/whats-new/index.ts", "smtplib", "3.11", "3.12");
  expect(stdout).toMatch(
    /^smtplib\.SMTP_SSL\.__init__ \(breaking\)\n( {2}.*\n)* {2}! The parameter keyfile was removed/m,
  );
});

test("--source reads an installed package in place of the bundled stubs for it", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      ".venv/pyvenv.cfg": "version = 3.13.0",
      ".venv/lib/python3.13/site-packages/requests/__init__.py": "def get(url): ...",
    });
    const find = (flag: string) => runScript("examples/query.ts", "--project", root, flag, "requests.get").stdout;
    expect(find("--untyped")).toContain("api.pyi");
    expect(find("--source")).toContain("site-packages/requests/__init__.py:1");
  });
});
