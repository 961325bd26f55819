import { expect, test } from "vitest";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { runScript } from "../support/run-node.js";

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
