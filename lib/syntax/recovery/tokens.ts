// Repairs a statement that the grammar rejects, by the smallest change to its tokens. An inserted name has no width, so
// its text is empty. Such an empty name marks where the user is about to type.
import { Term } from "../generated/terms.js";
import { parseKinds } from "../grammar/lezer.js";
import type { Source } from "../source.js";
import type { StatementTokens } from "../tokens/token-stream.js";
import { bracketStep } from "../tokens/tokenizer.js";

const name = Term.VariableName;

/** The tokens that a repair may insert, in order of preference. */
const insertions: readonly (readonly Term[])[] = [
  [name],
  [Term.comma],
  [Term.kwIn, name],
  [Term.kwImport, name],
  [Term.kwElse, name],
  [Term.colon, name],
  [Term.parenL, Term.parenR],
];

/** What an unfinished line inside brackets may lack: an operand, the rest of its item, and a comma. */
const lineEndings: readonly (readonly Term[])[] = [
  [],
  [Term.colon, name],
  [Term.kwElse, name],
  [Term.kwIn, name],
  [Term.kwElse, name, Term.colon, name],
]
  .flatMap((rest) => [[...rest, Term.comma], rest])
  .flatMap((rest) => [rest, [name, ...rest]])
  .filter((ending) => ending.length > 0);

/** How many tokens after the rejected one a change is judged on. */
const lookahead = 40;

/** Replaces `removed` tokens with `inserted`, at `back` tokens before the rejected one. */
interface Change {
  readonly back: number;
  readonly removed: number;
  readonly inserted: readonly Term[];
}

/**
 * Makes one change at or before the rejected token, choosing the change that lets the parser get furthest. `undefined`
 * if no change helps.
 */
export function repairTokens(source: Source, tokens: StatementTokens, refused: number): StatementTokens | undefined {
  // The colon that ends `x:` or `f = lambda:` only seemed to open a block.
  const block = tokens.blocks?.get(refused);
  if (block && block.first === block.last && tokens.kinds[refused] === Term.Block) {
    const blocks = new Map([...(tokens.blocks ?? [])].filter(([token]) => token !== refused));
    return withTokens({ ...tokens, blocks }, refused, 1, [name]);
  }
  const before = withoutMiddleItems(tokens.kinds, refused);
  const excerpt = before.concat(tokens.kinds.slice(refused, refused + lookahead));
  let best: { change: Change; left: number } | undefined;
  for (const change of changesAt(source, tokens, refused, before.length)) {
    const { back, removed, inserted } = change;
    const changed = excerpt.toSpliced(before.length - back, removed, ...inserted);
    const parse = parseKinds(changed);
    const left = typeof parse === "number" ? changed.length - parse : -1;
    // A change before the rejected token is a guess, so it must at least get that token accepted.
    const isProgress = left <= excerpt.length - before.length - (back > 0 ? 1 : removed);
    if (isProgress && (!best || left < best.left)) best = { change, left };
    if (left < 0 || (left === 0 && refused + lookahead < tokens.kinds.length)) break;
  }
  return best && withTokens(tokens, refused - best.change.back, best.change.removed, best.change.inserted);
}

/** The changes that are worth trying, in order of preference. None goes further back than `maxBack` tokens. */
function* changesAt(
  source: Source,
  { kinds, starts, ends }: StatementTokens,
  refused: number,
  maxBack: number,
): Iterable<Change> {
  const inserting = (back: number, choices: readonly (readonly Term[])[]): Change[] => {
    // A comprehension has one item, so a new line above that item joins it, and sees the same names.
    const separator = startsComprehension(kinds, refused - back) ? Term.kwOr : Term.comma;
    return choices.map((choice) => ({
      back,
      removed: 0,
      inserted: choice.map((kind) => (kind === Term.comma ? separator : kind)),
    }));
  };
  yield* inserting(0, insertions);
  // The parser may notice an unfinished line only in the next one: `os.` above `end=""` reads as `os.end=""`.
  for (let back = 0; back < Math.min(maxBack, lookahead) && refused - back < kinds.length; back++) {
    const index = refused - back;
    if (kinds[index - 1] === Term.newline || kinds[index - 1] === Term.Block) break;
    if (source.lineAt(ends[index - 1]) < source.lineAt(starts[index])) {
      yield* inserting(back, lineEndings);
      break;
    }
  }
  // Brackets have been balanced already, so a statement that lost one could never be parsed.
  const kind = kinds.at(refused);
  if (kind !== undefined && kind !== Term.newline && kind !== Term.Block && bracketStep(kind) === 0)
    yield { back: 0, removed: 1, inserted: [] };
}

/** Whether the item that a token is in goes on to a `for`. */
function startsComprehension(kinds: readonly Term[], start: number): boolean {
  for (let index = start, depth = 0; index < kinds.length && depth >= 0; index++) {
    const kind = kinds[index];
    if (depth === 0 && (kind === Term.kwFor || kind === Term.comma || kind === Term.newline))
      return kind === Term.kwFor;
    depth += bracketStep(kind);
  }
  return false;
}

/**
 * The tokens before `end`, less the items in the middle of each long bracket. The parser is in the same state after
 * them, so each change can be tried without parsing a table of thousands of entries again. The first item stays, since
 * it tells a dict from a set, and so do the last `lookahead` tokens.
 */
function withoutMiddleItems(kinds: readonly Term[], end: number): Term[] {
  const kept: Term[] = [];
  // In `lambda a, b: c` and `for a, b in c`, a comma ends no item.
  const open: { afterFirstItem?: number; commasEndItems: boolean; lambdas: number }[] = [];
  for (let index = 0; index < end; index++) {
    const kind = kinds[index];
    const bracket = open.at(-1);
    kept.push(kind);
    if (bracketStep(kind) > 0) open.push({ commasEndItems: true, lambdas: 0 });
    else if (bracketStep(kind) < 0) open.pop();
    else if (!bracket) continue;
    else if (kind === Term.kwFor) bracket.commasEndItems = false;
    else if (kind === Term.kwLambda) bracket.lambdas++;
    else if (kind === Term.colon && bracket.lambdas > 0) bracket.lambdas--;
    else if (kind === Term.comma && bracket.commasEndItems && bracket.lambdas === 0 && index < end - lookahead)
      kept.length = bracket.afterFirstItem ??= kept.length;
  }
  return kept;
}

/** Splices a statement's tokens. Inserted tokens have no width, and are placed at the end of the previous token. */
export function withTokens(
  tokens: StatementTokens,
  index: number,
  removed: number,
  inserted: readonly Term[],
): StatementTokens {
  const { kinds, starts, ends, blocks } = tokens;
  const offsets = inserted.map(() => (index > 0 ? ends[index - 1] : starts[0]));
  const shift = inserted.length - removed;
  return {
    ...tokens,
    kinds: kinds.toSpliced(index, removed, ...inserted),
    starts: starts.toSpliced(index, removed, ...offsets),
    ends: ends.toSpliced(index, removed, ...offsets),
    blocks: blocks && new Map([...blocks].map(([token, lines]) => [token >= index ? token + shift : token, lines])),
  };
}
