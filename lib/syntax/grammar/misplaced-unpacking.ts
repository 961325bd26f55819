// The error messages that PEP 798 specifies for a misplaced `*` or `**`.
import { Term } from "../generated/terms.js";
import { bracketStep } from "../tokens/tokenizer.js";

export const dictUnpackingIn = (place: string): string => `cannot use dict unpacking in a ${place}`;

/** If a misplaced `*` or `**` made the grammar reject a token, returns the message and the token to report it at. */
export function misplacedUnpacking(
  kinds: readonly Term[],
  token: number,
): { reason: string; token: number } | undefined {
  const unpackingIn = (place: string, star: number): { reason: string; token: number } => ({
    reason: kinds[star] === Term.star ? `cannot use a starred expression in a ${place}` : dictUnpackingIn(place),
    token: star,
  });
  const isStar = (index: number): boolean => kinds[index] === Term.star || kinds[index] === Term.doubleStar;
  const isInBraces = (): boolean => kinds[seek(kinds, token, -1, [])] === Term.braceL;

  if (kinds[token] === Term.colon) {
    const item = seek(kinds, token, -1, [Term.comma, Term.colon]) + 1;
    return isStar(item) && isInBraces() ? unpackingIn("dictionary key", item) : undefined;
  }
  if (!isStar(token)) return undefined;
  const before = kinds[token - 1];
  if (before === Term.kwElse && kinds[token - 2] !== Term.newline && token > 1) {
    return { reason: "cannot unpack only part of a conditional expression", token };
  }
  if (before === Term.colon && isInBraces()) return unpackingIn("dictionary value", token);
  if (kinds[token] === Term.star || kinds[seek(kinds, token, 1, [Term.kwFor])] !== Term.kwFor) return undefined;
  if (before === Term.bracketL) return unpackingIn("list comprehension", token);
  return before === Term.parenL ? unpackingIn("generator expression", token) : undefined;
}

/**
 * Walks from a token in one direction, skipping nested brackets, until it reaches one of `stops` or the enclosing
 * bracket.
 */
function seek(kinds: readonly Term[], token: number, direction: 1 | -1, stops: readonly Term[]): number {
  let index = token + direction;
  for (let depth = 0; index >= 0 && index < kinds.length; index += direction) {
    depth += direction * bracketStep(kinds[index]);
    if (depth < 0 || (depth === 0 && stops.includes(kinds[index]))) break;
  }
  return index;
}
