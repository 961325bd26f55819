import { StubError } from "stubshed";
import { expect, test } from "vitest";
import { label, resolverWith } from "../support/contexts.js";

const usagesOf = (text: string) => resolverWith({ "app.py": text }).getUsages("/src/app.py");

test("names, attributes, imported names and keywords are listed in order, and what is only assigned is not", () => {
  const usages = usagesOf("from os.path import join as j\nx = sorted([], key=len).copy\nx.y = 1\nx += 1\n");
  expect(usages.map(({ name, line, column, resolved }) => `${line}:${column} ${name} ${label(resolved)}`)).toEqual([
    "1:5 os module:os",
    "1:8 path module:os.path",
    "1:20 join posixpath:join",
    "2:4 sorted builtins:sorted",
    "2:15 key builtins:sorted.<locals>.key",
    "2:19 len builtins:len",
    "2:24 copy builtins:list.copy",
    "3:0 x app:x",
    "4:0 x app:x",
  ]);
});

test.each([
  ["if sys.platform == 'win32': os.sep", false, false],
  ["if sys.platform != 'win32': os.sep", true, false],
  ["sys.platform == 'win32' and os.sep", false, false],
  ["os.sep if sys.version_info < (3, 9) else 0", false, false],
  ["if os.name == 'nt':\n  def f(): os.sep", false, false],
  ["def f():\n  if sys.platform != 'darwin': return\n  os.sep", false, false],
  ["def f(): return\nos.sep", true, false],
  ["if TYPE_CHECKING:\n  class A: x = os.sep", true, true],
])("in %j, sep is reachable: %s, and type-only: %s", (text, isReachable, isTypeOnly) => {
  const usages = usagesOf(`import os, sys\nfrom typing import TYPE_CHECKING\n${text}\n`);
  expect(usages.find(({ name }) => name === "sep")).toMatchObject({ isReachable, isTypeOnly });
});

test("each usage resolves as resolveAt does", () => {
  const resolver = resolverWith({
    "app.py": `import sys, collections.abc as abc
from . import missing
@abc.Sized.register
class Pot[T](list[T], metaclass=type):
  size: int = len("")
  def fill(self, text: str | None = None, *, n=size) -> "Pot":
    if text: return sorted(text.split(), key=lambda word: word.upper())
    try: print(f"{self.size!r:{n}}", end="")
    except OSError as error: error.errno
    match text:
      case str() as whole if whole.isupper(): whole.lower()
    return [part.strip() for line in text.splitlines() if line for part in line.split()]
def one(x: str): return x.title()
if sys.platform == "win32":
  import winreg
  key = winreg.HKEY_USERS
  print(key)
try: pass
except ValueError as problem: problem.args
broken(text.
`,
  });
  const path = "/src/app.py";
  const usages = resolver.getUsages(path);
  expect(usages.filter(({ resolved }) => resolved).length).toBeGreaterThan(50);
  for (const { name, line, column, resolved } of usages)
    expect(resolved, `${name} at ${line}:${column}`).toEqual(resolver.resolveAt({ path, line, column }));
});

test("a file that cannot be read is an error that names it", () => {
  expect(() => resolverWith({}).getUsages("/absent.py")).toThrow(StubError);
  expect(() => resolverWith({}).getUsages("/absent.py")).toThrow("/absent.py");
});
