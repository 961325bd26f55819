// Repairs a statement that the grammar rejects, by the smallest change to its tokens. An inserted name has no width, so
// its text is empty. Such an empty name marks where the user is about to type.
import { Term } from "../generated/terms.js";
import { parseKinds } from "../grammar/lezer.js";
import type { StatementTokens } from "../tokens/token-stream.js";

const name = Term.VariableName;

/**
 * The tokens that a repair may insert, in order of preference. The empty list means deleting the rejected token
 * instead.
 */
const insertions: readonly (readonly Term[])[] = [
  [name],
  [Term.comma],
  [Term.kwIn, name],
  [Term.kwImport, name],
  [Term.kwElse, name],
  [Term.colon, name],
  [Term.parenL, Term.parenR],
  [],
];

/**
 * Makes one change at the rejected token, choosing the change that lets the parser get furthest. `undefined` if no
 * change helps.
 */
export function repairTokens(tokens: StatementTokens, refused: number): StatementTokens | undefined {
  // The colon that ends `x:` or `f = lambda:` only seemed to open a block.
  const block = tokens.blocks?.get(refused);
  if (block && block.first === block.last && tokens.kinds[refused] === Term.Block) {
    const blocks = new Map([...(tokens.blocks ?? [])].filter(([token]) => token !== refused));
    return withTokens({ ...tokens, blocks }, refused, 1, [name]);
  }
  let best: { tokens: StatementTokens; left: number } | undefined;
  for (const inserted of insertions) {
    const isRemoval = inserted.length === 0;
    if (isRemoval && [Term.newline, Term.Block, undefined].includes(tokens.kinds[refused])) continue;
    const changed = withTokens(tokens, refused, Number(isRemoval), inserted);
    const parse = parseKinds(changed.kinds);
    if (typeof parse !== "number") return changed;
    const left = changed.kinds.length - parse;
    const isProgress = isRemoval || parse >= refused + inserted.length;
    if (isProgress && (!best || left < best.left)) best = { tokens: changed, left };
  }
  return best?.tokens;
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
