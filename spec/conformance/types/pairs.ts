// Seeded pairs of annotations. Most are alike in shape, so that the answer turns on one detail.
import type { Random } from "../../support/random.js";

export interface Pair {
  readonly source: string;
  readonly target: string;
}

// Each family has its narrower types first. In a form, `$` stands for an argument.
// prettier-ignore
const plainFamilies = [
  ["Literal[True]", "bool", "Literal[1, 2]", "http.HTTPStatus", "int", "float", "complex", "SupportsIndex", "SupportsFloat"],
  ["Literal['a']", "Literal['a', 'b']", "LiteralString", "str", "Sequence[str]", "Sized", "Hashable"],
  ["Literal[b'a']", "bytes", "bytearray", "memoryview", "Sequence[int]", "collections.abc.Buffer"],
  ["pathlib.PosixPath", "pathlib.Path", "pathlib.PurePath", "os.PathLike[str]", "os.PathLike[bytes]"],
  ["io.StringIO", "io.BytesIO", "TextIO", "IO[str]", "IO[bytes]", "_typeshed.SupportsRead[str]", "Iterable[str]"],
  ["KeyError", "LookupError", "OSError", "Exception", "BaseException"],
  ["fractions.Fraction", "decimal.Decimal", "numbers.Number", "SupportsInt", "SupportsAbs[object]", "SupportsRound[object]"],
  ["datetime.datetime", "datetime.date", "_typeshed.SupportsRichComparison"],
  ["Literal[uuid.SafeUUID.safe]", "uuid.SafeUUID", "enum.Enum"],
  ["os.terminal_size", "urllib.parse.SplitResult", "tuple[int, int]", "tuple[str, ...]", "tuple[()]", "range"],
  ["type[bool]", "type[int]", "type[float]", "type[object]", "type", "Callable[[str], int]", "Callable[..., object]"],
  ["Never", "None", "int | None", "int | str | None", "Any", "object"],
];

// prettier-ignore
const genericFamilies = [
  ["list[$]", "collections.deque[$]", "MutableSequence[$]", "Sequence[$]", "Reversible[$]", "Collection[$]", "Iterable[$]"],
  ["set[$]", "frozenset[$]", "KeysView[$]", "AbstractSet[$]", "Collection[$]", "Iterable[$]", "Container[$]"],
  ["tuple[$]", "tuple[$, $]", "tuple[$, *tuple[$, ...]]", "tuple[*tuple[$, ...], $]", "tuple[$, ...]", "Sequence[$]"],
  ["collections.defaultdict[$, $]", "dict[$, $]", "MutableMapping[$, $]", "Mapping[$, $]", "_typeshed.SupportsKeysAndGetItem[$, $]", "Iterable[$]"],
  ["Generator[$, $, None]", "itertools.chain[$]", "Iterator[$]", "_typeshed.SupportsNext[$]", "Iterable[$]"],
  ["asyncio.Task[$]", "asyncio.Future[$]", "Coroutine[Any, Any, $]", "Awaitable[$]"],
  ["AsyncGenerator[$, None]", "AsyncIterator[$]", "AsyncIterable[$]"],
  ["functools.partial[$]", "Callable[[], $]", "Callable[..., $]"],
  ["Callable[[$], $]", "Callable[[$], $]", "Callable[[$, $], None]", "Callable[Concatenate[$, ...], $]"],
  ["contextlib.nullcontext[$]", "contextlib.AbstractContextManager[$]"],
  ["$", "$ | None", "$ | $"],
];

export const generatePairs = (count: number, random: Random): Pair[] => {
  const pairs = new Map<string, Pair>();
  while (pairs.size < count) {
    const [source, target] = pairOf(random.below(3), random);
    if (source !== target) pairs.set(`${source} ${target}`, { source, target });
  }
  return [...pairs.values()];
};

function pairOf(depth: number, random: Random): string[] {
  const families = depth === 0 ? plainFamilies : genericFamilies;
  const family = random.pick(families);
  const places = [random.below(family.length), random.below(family.length)];
  if (random.below(4) > 0) places.sort((a, b) => a - b);
  const forms = [family[places[0]], random.below(12) === 0 ? random.pick(random.pick(families)) : family[places[1]]];
  if (depth === 0) return forms;
  const args = [0, 1].map(() => {
    const pair = pairOf(random.below(depth), random);
    return random.below(2) === 0 ? pair : [pair[0], pair[0]];
  });
  return forms.map((form, side) => {
    let next = 0;
    return form.replaceAll("$", () => args[next++][side]);
  });
}
