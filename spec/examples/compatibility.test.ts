import path from "node:path";
import { beforeAll, expect, test } from "vitest";
import { inTemporaryFolder, type Layout, layFiles } from "../support/folders.js";
import { projectRoot, runScript } from "../support/run-node.js";

function check(layout: Layout, ...options: string[]): { status: number | null; lines: string[]; stderr: string } {
  return inTemporaryFolder((root) => {
    layFiles(root, { "pyproject.toml": "[project]\nname = 'shop'\nrequires-python = '>=3.10'", ...layout });
    const { status, stdout, stderr } = runScript("examples/compatibility/index.ts", "--project", root, ...options);
    const text = stdout.replaceAll(`${path.relative(projectRoot, root)}/`, "");
    return { status, stderr, lines: text.trimEnd().split("\n") };
  });
}

const imports = "import contextlib, datetime, itertools, os, pathlib, platform, sys, typing, unittest\n";
const fork = "os.fork is missing on win32";
const batched = "itertools.batched is missing on 3.10 to 3.11";

/** Each is a file of its own, with its findings. */
const cases: [code: string, ...findings: string[]][] = [
  ["itertools.batched", batched],
  ["os.fork()", fork],
  ["import tomllib\ntomllib.loads('').items()", "the module tomllib is missing on 3.10"],
  ["from typing import Self\nSelf", "typing.Self is missing on 3.10"],
  ["ExceptionGroup", "ExceptionGroup is missing on 3.10"],
  ["ValueError().add_note('')", "BaseException.add_note is missing on 3.10"],
  [
    "pathlib.Path().glob('', case_sensitive=True)",
    "the keyword case_sensitive of pathlib.Path().glob is missing on 3.10 to 3.11",
  ],
  ["import fcntl\nfcntl.flock", "the module fcntl is missing on win32"],
  ["import imp", "the module imp is missing on 3.12"],
  ["datetime.datetime.utcnow()", "datetime.datetime.utcnow is deprecated"],
  ["import nowhere\nnowhere.thing, os.misspelt"],

  ["if sys.version_info >= (3, 12): itertools.batched"],
  ["if sys.version_info >= (3, 11): itertools.batched", "itertools.batched is missing on 3.11"],
  ["if sys.version_info[:2] == (3, 11): os.fork", "os.fork is missing on win32 3.11"],
  [
    "if platform.system() != 'Windows': os.fork, itertools.batched",
    "itertools.batched is missing on linux 3.10 to 3.11",
  ],
  ["from flags import WINDOWS\nWINDOWS or os.fork()"],
  ["from flags import WINDOWS\nWINDOWS and os.fork()", fork],
  ["import flags\nif flags.is_new(): itertools.batched"],
  ["import flags\nif flags.family() == 'unix': os.fork()"],
  ["import flags\nif flags.VERSION >= (3, 12): itertools.batched"],
  ["import flags\nif flags.fcntl is not None: os.fork()"],
  ["import flags\nif flags.DEBUG: os.fork()", fork],
  ["if hasattr(os, 'fork'): os.fork(), os.WNOHANG"],
  ["if not hasattr(os, 'fork'): os.fork()", fork],
  ["def works():\n  try: os.fork\n  except AttributeError: return False\n  return True\nif works(): os.fork()"],
  ["if hasattr(os, 'getcwd'): os.fork()", fork],

  ["try: import tomllib\nexcept ImportError: pass"],
  ["try: import msvcrt\nexcept ImportError: import fcntl"],
  ["try: import fcntl\nexcept ImportError: pass\nelse: os.fork()"],
  ["try: os.fork()\nexcept (OSError, AttributeError): pass"],
  ["try: os.fork()\nexcept OSError: pass", fork],
  ["try:\n  def later(): os.fork()\nexcept AttributeError: pass", fork],
  ["with contextlib.suppress(AttributeError): os.fork()"],

  ["def f():\n  if not hasattr(os, 'fork'): sys.exit()\n  os.fork()"],
  ["def f(x):\n  if x: return\n  os.fork()", fork],
  ["def f():\n  try: import fcntl\n  except ImportError: return\n  os.fork()"],
  ["@unittest.skipIf(os.name == 'nt', '')\ndef test(): os.fork()"],
  ["def spawn(): os.fork()\nif os.name == 'posix': spawn()"],
  ["def spawn(): os.fork()\nif os.name == 'posix': spawn()\nspawn()", fork],
  ["def ping(): pong(), os.fork()\ndef pong(): ping()", fork],
  ["if os.name == 'nt': import windows_only"],

  ["if typing.TYPE_CHECKING: from typing import Self"],
  ["def f():\n  x: typing.Never"],
  ["def f(x: typing.Never): ...", "typing.Never is missing on 3.10"],
];

const flags = `import sys
WINDOWS = sys.platform.startswith("win")
VERSION = sys.version_info[:2]
DEBUG = False
def is_new(): return VERSION >= (3, 12)
def family():
  if WINDOWS: return 'windows'
  return 'unix'
try: import fcntl
except ImportError: fcntl = None`;

let result: ReturnType<typeof check>;

beforeAll(() => {
  const files = Object.fromEntries(cases.map(([code], index) => [`m${index}.py`, imports + code]));
  const layout = { ...files, "flags.py": flags, "windows_only.py": "import winreg" };
  result = check(layout, "--until", "3.12", "--platforms", "linux,win32");
}, 180_000);

test.each(cases.map(([code, ...findings], index) => ({ code, findings, index })))(
  "$code has the findings $findings",
  ({ findings, index }) => {
    const found = result.lines.filter((line) => line.startsWith(`m${index}.py:`));
    // The advice of a deprecation is typeshed's own text.
    expect(found.map((line) => line.replace(/^\S+ /, "").replace(/(?<=deprecated) on .*/, ""))).toEqual(findings);
  },
);

test("a finding has its place, the last line counts them, and a missing name fails the run", () => {
  expect(result.lines).toContain(`m0.py:2:11: ${batched}`);
  expect(result.lines.filter((line) => !/^m\d+\.py:/.test(line))).toEqual([
    `${cases.flatMap(([, ...findings]) => findings).length - 1} missing and 1 deprecated in ${cases.length + 2} files, for Python 3.10 to 3.12 on linux, win32.`,
  ]);
  expect(result).toMatchObject({ status: 1, stderr: "" });
});

test("a project that supports only what has its names passes", () => {
  const options = ["--python", "3.12", "--until", "3.12", "--platforms", "linux"];
  expect(check({ "app.py": `${imports}os.fork(), itertools.batched` }, ...options)).toMatchObject({ status: 0 });
});

test.each([
  [["--python", "3.8"], "The stubs do not cover Python 3.8"],
  [["--platforms", "linux,windows"], 'There is no platform "windows"'],
])("%j is refused", (options, message) => {
  const { status, stderr } = check({}, ...options);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
