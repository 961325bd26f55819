import path from "node:path";
import { expect, test } from "vitest";
import { inTemporaryFolder, type Layout, layFiles } from "../support/folders.js";
import { projectRoot, runScript } from "../support/run-node.js";

const site = ".venv/lib/python3.13/site-packages";

const installed = (name: string, version: string, ...files: string[]): Layout => ({
  ...Object.fromEntries(files.map((file) => [`${site}/${file}`, ""])),
  [`${site}/${name}-${version}.dist-info/RECORD`]: files.map((file) => `${file},,`).join("\n"),
});

const environment: Layout = {
  "pyproject.toml": "[project]\nname = 'shop'",
  ".venv/pyvenv.cfg": "version = 3.13.0",
  ...installed("PyYAML", "6.0.1", "yaml/__init__.py"),
  ...installed("kiln_tools", "2.0", "kiln/__init__.py", "kiln/glaze.py"),
  ...installed("fast", "1.0", "fast.cpython-313-x86_64-linux-gnu.so"),
  ...installed("extra", "3.0", "extra.py"),
  ...installed("shapes", "0.1", "shapes/__init__.py", "shapes/py.typed"),
  ...installed("unused", "1.0", "unused.py"),
};

function report(layout: Layout): { status: number | null; lines: string[]; stderr: string } {
  return inTemporaryFolder((root) => {
    layFiles(root, { ...environment, ...layout });
    const { status, stdout, stderr } = runScript(
      "examples/dependencies/index.ts",
      "--project",
      root,
      "--platform",
      "linux",
    );
    return {
      status,
      stderr,
      lines: stdout
        .replaceAll(`${path.relative(projectRoot, root)}/`, "")
        .trimEnd()
        .split("\n"),
    };
  });
}

test("dependencies lists each distribution under the strongest need for it", () => {
  const { status, lines } = report({
    "src/shop/__init__.py": `import os, sys, yaml, fast
from typing import TYPE_CHECKING
from . import till
try:
    import extra, kiln, absent_extra
except ImportError:
    pass
if TYPE_CHECKING:
    import shapes, _typeshed, typing_extensions
if sys.platform == "win32":
    import win32api, winreg
if sys.version_info >= (3, 14):
    import annotationlib
`,
    "src/shop/till.py":
      "def total():\n    from kiln import glaze\n    import tabulate, nowhere.deep, nowhere, telnetlib, kiln.gone",
    "tools/run.py": "import beside, shop",
    "tools/beside.py": "",
    "build/lib/old.py": "import stale",
  });
  expect(lines).toEqual([
    "required:",
    "  fast 1.0  src/shop/__init__.py:1",
    "  kiln_tools 2.0  src/shop/till.py:2",
    "  PyYAML 6.0.1  src/shop/__init__.py:1",
    "optional:",
    "  absent_extra, not installed  src/shop/__init__.py:5",
    "  extra 3.0  src/shop/__init__.py:5",
    "for typing only:",
    "  shapes 0.1  src/shop/__init__.py:9",
    "  typing_extensions, not installed  src/shop/__init__.py:9",
    "for another version or platform:",
    "  pywin32, not installed  src/shop/__init__.py:11",
    "missing:",
    "  kiln.gone  src/shop/till.py:3",
    "  nowhere  src/shop/till.py:3",
    "  tabulate  src/shop/till.py:3",
    "  telnetlib (not in this version's standard library)  src/shop/till.py:3",
    "12 dependencies in 4 files.",
  ]);
  expect(status).toBe(1);
});

test("dependencies reads what it can of a broken file, and succeeds if nothing is missing", () => {
  const { status, lines, stderr } = report({ "app.py": "x = (\nimport extra\n", "bad.py": new Uint8Array([0xff]) });
  expect(lines).toEqual(["required:", "  extra 3.0  app.py:2", "1 dependency in 2 files."]);
  expect(stderr).toMatch(/app\.py:1: [^]*Left out: .*bad\.py/);
  expect(status).toBe(0);
});

test("dependencies takes no relative import for a dependency, even in a package's own folder", () => {
  const { lines } = report({ "__init__.py": "from .oven import fire\nimport extra\n", "oven.py": "" });
  expect(lines).toEqual(["required:", "  extra 3.0  __init__.py:2", "1 dependency in 2 files."]);
});
