import { expect, test } from "vitest";
import { breaks } from "./releases.js";

const overloads = (...signatures: string[]): string =>
  signatures.map((each) => `@overload\ndef f${each}: ...\n`).join("") + "def f(*args, **kwargs): ...";

const def = (text: string): string => (text.startsWith("(") || text.startsWith("[") ? `def f${text}: ...` : text);

// prettier-ignore
test.each<[why: string, before: string, after: string, ...findings: string[]]>([
  ["a rename is one change", "(a)", "(b)", "parameterRemoved f a"],
  ["a parameter became positional-only", "(a)", "(a, /)", "parameterKindChanged f a"],
  ["stars take what had names", "(a, *, b=1)", "(*args, **kwargs)"],
  ["a keyword gets a parameter of its own", "(**kw)", "(*, a=1, **kw)"],
  ["a new parameter takes from *args", "(*args)", "(a=1, *args)", "parameterAdded f a"],
  ["**kwargs went", "(a, **kw)", "(a)", "parameterRemoved f kw"],
  ["*args is narrower", "(*a: object)", "(*b: int)", "parameterTypeNarrowed f a"],
  ["**kwargs is narrower than what it takes over", "(*, a: str = '')", "(**kw: int)", "parameterTypeNarrowed f a"],
  ["Any cannot be judged", "(a: Any, b) -> int", "(a: int, b: int) -> Any"],
  ["an invariant argument", "() -> list[float]", "() -> list[int]", "typeWidened f"],
  ["a callback must take more", "(g: Callable[[int], None])", "(g: Callable[[object], None])", "parameterTypeNarrowed f g"],
  ["a literal went", "(m: Literal['r', 'w'])", "(m: Literal['r'])", "parameterTypeNarrowed f m"],

  ["a renamed type variable", "[T](a: list[T]) -> T", "[U](a: Sequence[U]) -> U"],
  ["the other spelling", "T = TypeVar('T', bound=int)\ndef f(a: T) -> list[T]: ...", "[U: int](a: U) -> list[U]"],
  ["renamed ParamSpec and TypeVarTuple", "[**P, *Ts](g: Callable[P, int], *a: *Ts) -> Callable[P, tuple[*Ts]]", "[*Us, **Q](g: Callable[Q, int], *a: *Us) -> Callable[Q, tuple[*Us]]"],
  ["it became generic", "(a: int) -> int", "[T](a: T) -> T"],
  ["it is no longer generic", "[T](a: T) -> T", "(a: object) -> object", "typeWidened f"],
  ["its bound stands for the variable", "[T: int](a: T) -> T", "(a: int) -> int", "typeWidened f"],
  ["a new bound", "[T](a: T) -> T", "[T: int](a: T) -> T", "parameterTypeNarrowed f a"],
  ["a lost constraint", "[T: (int, str, bytes)](a: T) -> T", "[T: (int, str)](a: T) -> T", "parameterTypeNarrowed f a"],
  ["swapped variables", "[K, V](a: dict[K, V]) -> K", "[K, V](a: dict[K, V]) -> V", "typeWidened f"],
  ["constraints became overloads", "(a: AnyStr) -> AnyStr", overloads("(a: str) -> str", "(a: bytes) -> bytes")],
  ["overloads became constraints", overloads("(a: str) -> str", "(a: bytes) -> bytes"), "(a: AnyStr) -> AnyStr"],

  ["a union was split", "(a: int | str) -> int | str", overloads("(a: int) -> int", "(a: str) -> str")],
  ["a default was split", "(a, b=1)", overloads("(a)", "(a, b)")],
  ["a flag was split", "(a=0, raw: bool = False) -> str | bytes", overloads("(a=0, raw: Literal[False] = ...) -> str", "(a, raw: Literal[True]) -> bytes", "(a=0, *, raw: Literal[True]) -> bytes")],
  ["a split lost a member", "(a: int | str | None)", overloads("(a: int)", "(a: str)"), "parameterTypeNarrowed f a"],
  ["an overload went", overloads("(a: int)", "(a: str)", "(a: bytes)"), overloads("(a: str)", "(a: int)"), "parameterTypeNarrowed f a"],
  ["merged overloads tell less", overloads("(a: int) -> int", "(a: str) -> str"), "(a: int | str) -> int | str", "typeWidened f"],
  ["the implementation has the default", overloads("(a: int = ...)", "(a: str)").replace("*args, **kwargs", "a=1"), overloads("(a: int = ...)", "(a: str)").replace("*args, **kwargs", "a=2"), "defaultChanged f a"],

  ["equal defaults", "(a=1, b=1 << 3, c=(1, 'x'), d=-1.0, e={1, 2})", "(a=1.0, b=8, c=(1, \"x\",), d=-1, e={2, 1})"],
  ["a default moved to a constant", "(a=5)", "_N = 5\ndef f(a=_N): ..."],
  ["the constant changed", "_N = 5\ndef f(a=_N): ...", "_N = 6\ndef f(a=_N): ...", "defaultChanged f a"],
  ["a sentinel cannot be judged", "(a=None)", "_S = object()\ndef f(a=_S): ..."],
  ["constants in a circle", "_A = _B\n_B = _A\ndef f(a=_A): ...", "(a=9 ** 9 ** 9)"],

  ["a coroutine by other words", "async def f() -> int: ...", "() -> Coroutine[Any, Any, int]"],
  ["an awaitable became async", "() -> Awaitable[int]", "async def f() -> int: ..."],
  ["it became async", "() -> int", "async def f() -> int: ...", "asyncChanged f"],
  ["a generator became async", "def f(): yield", "async def f(): yield", "asyncChanged f"],
  ["what is awaited is wider", "async def f() -> int: ...", "async def f() -> int | None: ...", "typeWidened f"],

  ["a cache hides nothing", "@functools.cache\ndef f(a, b): ...", "@functools.lru_cache(maxsize=2)\ndef f(a): ...", "parameterRemoved f b"],
  ["a cache was added", "(a: int) -> int", "@functools.cache\ndef f(a: int) -> int: ..."],
  ["a context manager", "@contextlib.contextmanager\ndef f(a=1) -> Iterator[int]: yield 1", "@contextlib.contextmanager\ndef f(a) -> Iterator[int]: yield 1", "parameterRequired f a"],
  ["keywords moved to a TypedDict", "(*, a: int = 0, b: int = 0)", "class _O(TypedDict, total=False):\n  a: int\ndef f(**o: Unpack[_O]): ...", "parameterRemoved f b"],
  ["it became a bound method", "(a: int)", "class _K:\n  def f(self, a: int): ...\nf = _K().f"],
  ["it became a number", "()", "f = 3", "kindChanged f"],
  ["it became something unknown", "()", "import absent\nf = absent.make()"],
  ["it became the class that it made", "(a) -> Sized", "class f:\n  def __init__(self, a): ...\n  def __len__(self) -> int: ..."],
  ["it became some other class", "() -> int", "class f: ...", "kindChanged f"],
])("%s", (_, before, after, ...findings) => {
  expect(breaks(def(before), def(after))).toEqual(findings);
});
