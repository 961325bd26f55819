import fs from "node:fs";
import { readInventory } from "stubshed/reference";
import { expect, test } from "vitest";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runNode, runScript } from "../support/run-node.js";

test("query prints each name's definition, file and line", () => {
  expect(runScript("examples/query.ts")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("class typing.Mapping") as string,
  });
  const { status, stdout } = runScript(
    "examples/query.ts",
    "--platform",
    "win32",
    "os.path.join",
    "os.fork",
    "absent.x",
  );
  expect(stdout).toMatch(
    /function ntpath\.join\n(.*def join.*\n){3}.*ntpath\.pyi:\d+\n[^]*os\.fork was not found\. os\.fork is not on Windows.*\nabsent\.x was not found/,
  );
  expect(status).toBe(1);
});

test("whats-new lists a module's changes", () => {
  expect(runScript("examples/whats-new/index.ts", "itertools", "3.11", "3.12").stdout).toContain(
    "## added\n\nitertools.batched\n  + class batched",
  );
});

test("type-coverage lists the public names that lack annotations", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      "kiln/__init__.py": "from .fire import *\ndef _hidden(a): pass",
      "kiln/fire.py": "def good() -> None: pass\nclass A:\n  def bad(self, a): pass",
    });
    expect(runScript("examples/type-coverage/index.ts", "kiln", "--project", root).stdout).toBe(
      `${root}/kiln/fire.py:3: method kiln.A.bad\n4 of 5 public names in kiln are fully annotated.\n`,
    );
  });
});

test("type-coverage counts what a source package imports as its API, and not its tests", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      "kiln/__init__.py": "from ._core import fire",
      "kiln/_core.py": "def fire(a): pass",
      "kiln/tests/test_fire.py": "def test_fire(): pass",
    });
    expect(runScript("examples/type-coverage/index.ts", "kiln", "--project", root).stdout).toBe(
      `${root}/kiln/_core.py:1: function kiln.fire\n1 of 2 public names in kiln are fully annotated.\n`,
    );
  });
});

test("markdown writes the pages and the inventory of a package in another environment, in under 30 lines", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      "venv/pyvenv.cfg": "version = 3.12.4",
      "venv/lib/python3.12/site-packages/kiln/__init__.py": "def fire(): ...",
    });
    const options = [
      "--environment",
      `${root}/venv`,
      "--out",
      `${root}/api`,
      "--source-url",
      "https://x.invalid/{path}#L{line}",
    ];
    expect(runScript("examples/markdown/index.ts", "kiln", ...options)).toMatchObject({ status: 0, stderr: "" });
    expect(fs.readFileSync(`${root}/api/kiln/index.md`, "utf8")).toContain(
      "[source](https://x.invalid/kiln/__init__.py#L1)",
    );
    expect(readInventory(fs.readFileSync(`${root}/api/objects.inv`), "/api").get("kiln.fire")).toBe(
      "/api/kiln/index.html#kiln.fire",
    );
    expect(runScript("examples/markdown/index.ts", "klin", ...options)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('There is no module "klin"') as string,
    });
  });
  expect(
    fs.readFileSync(new URL("../../examples/markdown/index.ts", import.meta.url), "utf8").split("\n").length,
  ).toBeLessThan(30);
});

test.each(["query.ts", "markdown/index.ts", "docs-site/index.ts", "whats-new/index.ts", "type-coverage/index.ts"])(
  "%s answers a wrong option with its usage",
  (example) => {
    expect(runScript(`examples/${example}`, "--verison")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--verison[^]*Usage: /) as string,
    });
  },
);

test("the REPL has the API and a resolver in scope", () => {
  const { stdout } = runNode(
    ["--import", "tsx", "scripts/repl.ts"],
    'resolver.getName("builtins", "len")\ngetAvailability("os.fork")\n',
  );
  expect(stdout).toMatch(/function builtins\.len\n {2}def len\([^]*not on Windows/);
});
