import { describe, test } from "vitest";
import { within } from "../within.js";

describe("the parameters of a class", () => {
  const { hasType, refuses } = within(`
K = TypeVar('K')
V = TypeVar('V')
class Implied(dict[V, K]):
    key: K
class Listed(dict[V, K], Generic[K, V]):
    key: K
class Shaped(Iterable[V], Protocol[K, V]):
    key: K
class Repeated(dict[K, list[K]]): ...
class Outer(Generic[K]):
    def keep(self, a: K) -> K: ...
    def echo(self, a: V) -> V: ...
    class Inner(Generic[V]):
        item: V
implied: Implied[int, str]
listed: Listed[int, str]
shaped: Shaped[int, str]
repeated: Repeated[int]
outer: Outer[int]
inner: Outer.Inner[str]
identity: Callable[[K], K]
`);

  test.each([
    ["implied.key", "str"],
    ["listed.key", "int"],
    ["listed.popitem()", "tuple[str, int]"],
    ["shaped.key", "int"],
    ["repeated.popitem()", "tuple[int, list[int]]"],
    ["outer.keep(True)", "int"],
    ["outer.echo(1.5)", "float"],
    ["inner.item", "str"],
    ["identity(1.5)", "float"],
  ])("%s is %s", hasType);

  test.each(["outer.keep('a')"])("%s is refused", (call) => refuses(call));
});

describe("defaults", () => {
  const { means, hasType } = within(`
A = TypeVar('A', default=int)
B = TypeVar('B', default=list[A])
P = ParamSpec('P', default=[str])
Ts = TypeVarTuple('Ts', default=Unpack[tuple[int, str]])
class Old(Generic[A, B]): ...
class New[X, Y = X, Z = bytes]: ...
class Hook(Generic[P]):
    run: Callable[P, None]
class Loose[**Q = ...]:
    run: Callable[Q, None]
class Row(Generic[*Ts]): ...
def make[X = str]() -> list[X]: ...
def pair[X, Y = X](a: X, b: Y | None = None) -> tuple[X, Y]: ...
hook: Hook
loose: Loose
`);

  test.each([
    ["Old", "Old[int, list[int]]"],
    ["Old[str]", "Old[str, list[str]]"],
    ["Old[str, bytes]", "Old[str, bytes]"],
    ["New[int]", "New[int, int, bytes]"],
    ["New", "New[Any, Any, bytes]"],
    ["Row", "Row[int, str]"],
    ["Row[bytes]", "Row[bytes]"],
  ])("%s means %s", means);

  test.each([
    ["hook.run", "(str) -> None"],
    ["loose.run", "(...) -> None"],
    ["make()", "list[str]"],
    ["pair(1.5)", "tuple[float, float]"],
    ["pair(1.5, 1j)", "tuple[float, complex]"],
    ["Old()", "Old[int, list[int]]"],
  ])("%s is %s", hasType);
});

describe("arguments for a ParamSpec and a TypeVarTuple", () => {
  const { hasType } = within(`
class Hook[**P]:
    run: Callable[P, None]
class Task[R, **P]:
    run: Callable[P, R]
class Frame[A, *Ts, Z]:
    first: A
    middle: tuple[*Ts]
    last: Z
class Two[A, B, *Ts]:
    parts: tuple[B, A, *Ts]
listed: Hook[[int, str]]
short: Hook[int, str]
one: Hook[int]
dots: Hook[...]
bare: Hook
task: Task[int, Concatenate[str, ...]]
full: Frame[int, str, bytes, float]
least: Frame[int, float]
endless: Frame[*tuple[int, ...]]
headed: Frame[str, *tuple[int, ...]]
tailed: Frame[*tuple[int, ...], str]
unstated: Frame
two: Two[int, str]
`);

  test.each([
    ["listed.run", "(int, str) -> None"],
    ["short.run", "(int, str) -> None"],
    ["one.run", "(int) -> None"],
    ["dots.run", "(...) -> None"],
    ["bare.run", "(...) -> None"],
    ["task.run", "(str, ...) -> int"],
    ["full.first, full.middle, full.last", "tuple[int, tuple[str, bytes], float]"],
    ["least.first, least.middle, least.last", "tuple[int, tuple[()], float]"],
    ["endless.first, endless.middle, endless.last", "tuple[int, tuple[int, ...], int]"],
    ["headed.first, headed.middle, headed.last", "tuple[str, tuple[int, ...], int]"],
    ["tailed.first, tailed.middle, tailed.last", "tuple[int, tuple[int, ...], str]"],
    ["unstated.middle", "tuple[Any, ...]"],
    ["two.parts", "tuple[str, int]"],
  ])("%s is %s", hasType);
});

describe("a ParamSpec and a TypeVarTuple are handed on", () => {
  const { hasType } = within(
    `
P = ParamSpec('P')
T = TypeVar('T')
Ts = TypeVarTuple('Ts')
class Hook(Generic[P]):
    run: Callable[P, None]
class Heir(Hook[P]): ...
class Single(Hook[T]): ...
class Prefixed(Hook[Concatenate[int, P]]): ...
class Row(tuple[*Ts]): ...
def unwrap(hook: Hook[P]) -> Callable[P, int]: ...
def wrap(f: Callable[P, None]) -> Hook[P]: ...
def items(row: Row[*Ts]) -> tuple[*Ts]: ...
def fire(cone: int) -> None: ...
heir: Heir[[str]]
single: Single[bytes]
prefixed: Prefixed[[str]]
row: Row[int, str]
`,
    "kiln.pyi",
  );

  test.each([
    ["heir.run", "(str) -> None"],
    ["single.run", "(bytes) -> None"],
    ["prefixed.run", "(int, str) -> None"],
    ["unwrap(heir)", "(str) -> int"],
    ["wrap(fire).run", "(cone: int) -> None"],
    ["items(row)", "tuple[int, str]"],
    ["row[1]", "str"],
  ])("%s is %s", hasType);
});
