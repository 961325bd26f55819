// What a module or a class has at run time, where that differs from what its definitions say.
import { findBreakingChanges } from "stubshed";
import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { breaks, releaseOf } from "./releases.js";

type Row = [why: string, before: string | Files, after: string | Files, ...findings: string[]];

function finds(...[, before, after, ...findings]: Row): void {
  expect(breaks(before, after)).toEqual(findings);
}

const base = "class _B:\n  def m(self, a, b=1, *, c=2): ...\n";
const m = (parameters: string, body = "..."): string => `${base}class A(_B):\n  def m(self, ${parameters}): ${body}`;
const forwards = m("*args, **kw", "return super().m(*args, **kw)");
const subclass = (parent: string, init: string): string =>
  `import absent\nclass _K:\n  def __init__(self, a): ...\nclass A(${parent}):\n  def __init__${init}`;
const looksFirst = (parent: string): string =>
  subclass(parent, "(self, *r, **k): print(k.get('a')); super().__init__(*r, **k)");
const spelled = (parent: string, parameters: string): string => subclass(parent, `(self, ${parameters}): ...`);
const [lostArgs, lostKw] = ["parameterRemoved A.m args", "parameterRemoved A.m kw"];

// prettier-ignore
test.each<Row>([
  ["they are spelled out", forwards, m("a, b=1, *, c=2")],
  ["one is forgotten", forwards, m("a, b=1"), "parameterRemoved A.m c"],
  ["the override goes", forwards, `${base}class A(_B): ...`],
  ["only keywords were passed on", m("**kw", "_B.m(self, 0, **kw)"), m("*, c=2, b=1")],
  ["only positions were passed on", m("*args", "super().m(*args, c=3)"), m("x, y=1")],
  ["through two functions", "def _g(a): ...\ndef _h(*r, **k): _g(*r, **k)\ndef f(*r, **k): _h(*r, **k)", "def f(a): ..."],
  ["to a constructor", "class _K:\n  def __init__(self, a): ...\ndef f(**k): return _K(**k)", "def f(*, a): ..."],
  ["the body also read them", m("*args, **kw", "kw.pop('d'); super().m(*args, **kw)"), m("a=0"), lostArgs, lostKw],
  ["the receiver is unknown", m("*args, **kw", "self.other.m(*args, **kw)"), m("a=0"), lostArgs, lostKw],
  ["a mixin may precede any class", "class A:\n  def __init__(self, **k): super().__init__(**k)", "class A:\n  def __init__(self): ...", "parameterRemoved A k"],
  ["a constructor looked at them first", looksFirst("_K"), spelled("_K", "a")],
  ["it then loses its base's parameter", looksFirst("_K"), spelled("_K", ""), "parameterRemoved A a"],
  ["its base is unknown", looksFirst("absent.K"), spelled("absent.K", "a")],
  ["to itself", "def f(*r): f(*r)", "def f(): ...", "parameterRemoved f r"],
])("*args and **kwargs that were passed on: %s", finds);

const getattr = (body: string): string => `def __getattr__(name):\n  ${body}\n  raise AttributeError(name)\n`;
const answersA = getattr("if name == 'A': return 1");

// prettier-ignore
test.each<Row>([
  ["a test for several names", getattr("if name in {'A', '_b'} or 'C' == name: return 1"), "", "removed A", "removed C"],
  ["a table", `_OLD = {'A': 1}\n${getattr("if name in _OLD: return _OLD[name]")}`, "", "removed A"],
  ["a lookup", `_OLD = {'A': 1}\n${getattr("if found := _OLD.get(name): return found")}`, "", "removed A"],
  ["a match", getattr("match name:\n    case 'A' | 'B': return 1"), answersA, "removed B"],
  ["an early exit", "def __getattr__(n):\n  if n != 'A': raise AttributeError(n)\n  return 1", "", "removed A"],
  ["it still answers", answersA, answersA],
  ["the name is defined again", answersA, "A = 1"],
  ["it only raised", `_GONE = {'A': 'use B'}\n${getattr("if name in _GONE: raise AttributeError(_GONE[name])\n  if name == '_x': return 1")}`, ""],
  ["it now only raises", "A = 1", getattr("if name == 'A': raise AttributeError('use B')"), "removed A"],
  ["a new one lists other names", "A = 1\nB = 1", answersA, "removed B"],
  ["a new one has a table", "A = 1\nB = 1", `_OLD = {'A': 1}\n${getattr("if name in _OLD: return _OLD[name]")}`, "removed B"],
  ["a new one has an else", "B = 1", "def __getattr__(n):\n  if n == 'A': return 1\n  else: raise AttributeError(n)", "removed B"],
  ["a new one exits early", "A = 1\nB = 1", "def __getattr__(n):\n  if n != 'A': raise AttributeError(n)\n  return 1", "removed B"],
  ["a new one has a match", "B = 1", getattr("match name:\n    case 'A': return 1\n    case _: pass"), "removed B"],
  ["a new one in a class", "class K:\n  b = 1", "class K:\n  def __getattr__(self, n):\n    if n == 'a': return 1\n    raise AttributeError(n)", "removed K.b"],
  ["its table may grow", "B = 1", `_OLD = {'A': 1}\n_OLD.update(vars(abc))\n${getattr("if name in _OLD: return _OLD[name]")}`],
  ["its table is partly unknown", "B = 1", getattr("if name in {'A': 1, **vars(abc)}: return 1")],
  ["its test is unknown", "B = 1", getattr("if name == 'A' or name.isupper(): return 1")],
  ["its match takes any name", "B = 1", getattr("match name:\n    case _: return 1")],
  ["it changes the name", "B = 1", getattr("name = name.lower()\n  if name == 'b': return 1")],
  ["it asks another module", "B = 1", getattr("try: return getattr(abc, name)\n  except AttributeError: pass")],
  ["in a class", "class K:\n  def __getattr__(self, n):\n    if n == 'a': return 1", "class K:\n  def __getattr__(self, n): ...", "removed K.a"],
])("__getattr__: %s", finds);

const meta = (body: string, name = "_M"): string =>
  `class ${name}(type):\n  ${body}\nclass A(metaclass=${name}): ...\nclass B(A): ...`;
const A = (...lines: string[]): string => `class A:${lines.map((line) => `\n  ${line}`).join("")}\n`;
const sets = (value: string): string => `def __init__(self, v=0): self.x = ${value}`;

// prettier-ignore
test.each<Row>([
  ["a metaclass loses a method", meta("def m(cls): ..."), meta("pass"), "removed A.m"],
  ["a metaclass's method loses a parameter", meta("def m(cls, a): ..."), meta("def m(cls): ..."), "parameterRemoved A.m a"],
  ["a public metaclass is told under its own name", meta("def m(cls): ...", "M"), meta("pass", "M"), "removed M.m"],
  ["the class has the name itself now", meta("X = 1"), `${A("X = 1")}class B(A): ...`],
  ["the new metaclass is unknown", meta("X = 1"), "import absent\nclass A(metaclass=absent.M): ...\nclass B(A): ..."],
  ["only the metaclass has it now", `${A("X = 1")}class B(A): ...`, meta("X = 1"), "kindChanged A.X"],

  ["only an annotation stays in the class", A("x: int = 1"), A("x: int", sets("v")), "kindChanged A.x"],
  ["the class keeps its value", A("x = 1"), A("x = 1", sets("v"))],
  ["a base has the value", A("x = 1"), `class _B:\n  x = 1\nclass A(_B):\n  ${sets("v")}`],
  ["it never had a value", A("x: int"), A(sets("v"))],
  ["a class method sets it", A("x = 1"), A("@classmethod", "def load(cls): cls.x = 1")],
  ["a field's default", `@dataclass\n${A("x: int = 0")}`, A("def __init__(self, x: int = 0): self.x = x")],

  ["an attribute that its class called", A("def __init__(self, v): self.x = v", "def run(self): self.x()"), A("def __init__(self, v): ...", "def x(self): ...", "def run(self): ...")],
  ["the method calls what the attribute held", A("def __init__(self, v): self.x = v.close"), A("def __init__(self, v): ...", "def x(self): self._v.close()")],
  ["the method reads what the attribute held", A("def __init__(self, v): self.x = v.size"), A("def __init__(self, v): ...", "def x(self): return self._v.size"), "kindChanged A.x"],
])("classes: %s", finds);

const withOven = (init: string, path = "__init__.py"): Files => ({
  "__init__.py": "",
  "oven.py": "class Oven: ...",
  "_core.py": "class Core: ...",
  "sub/__init__.py": "",
  "sub/own.py": "class Own: ...",
  [path]: `from typing import TYPE_CHECKING\n${init}`,
});
const inSub = (init: string): Files => withOven(init, "sub/__init__.py");
const typeOnly = "if TYPE_CHECKING:\n  from .oven import Oven\n";

// prettier-ignore
test.each<Row>([
  ["one for type checkers goes", withOven(typeOnly), withOven("")],
  ["it stood for a lazy name", withOven(`${typeOnly}def __getattr__(name): ...`), withOven(""), "removed Oven"],
  ["one moves under TYPE_CHECKING", withOven("from .oven import Oven"), withOven(typeOnly), "removed Oven"],
  ["it becomes lazy", withOven("from .oven import Oven"), withOven(`${typeOnly}def __getattr__(name): ...`)],
  ["a subpackage used it", inSub("from ..oven import Oven\n_x = Oven()"), inSub("")],
  ["a subpackage only passed it on", inSub("from ..oven import Oven"), inSub(""), "removed sub.Oven"],
  ["a subpackage used its own", inSub("from .own import Own\n_x = Own()"), inSub(""), "removed sub.Own"],
  ["a subpackage used a private module's", inSub("from .._core import Core\n_x = Core()"), inSub(""), "removed sub.Core"],
  ["the top package used it", withOven("from .oven import Oven\n_x = Oven()"), withOven(""), "removed Oven"],
])("imports: %s", finds);

test.each(["from .oven import Oven", "from .oven import *"])("a removed re-export is located at `%s`", (line) => {
  const [finding] = findBreakingChanges("kiln", releaseOf(withOven(line)), releaseOf(withOven("")));
  expect(finding.location).toMatchObject({ path: expect.stringMatching(/kiln\/__init__\.py$/) as string, line: 2 });
});
