// Matches wildcard patterns without backtracking. A regular expression would try every length for each `*`, which takes
// exponential time.

const pathTokens = /(?<=^|\/)\*\*\/|\[!?.[^\]]{0,255}\]|./gsu;

/** Whether a name matches a pattern with `*` and `?`, as in pyright. */
export function matchesName(pattern: string, name: string): boolean {
  // Most names differ in the literal prefix, which is far cheaper to compare.
  const wildcard = pattern.search(/[*?]/);
  if (wildcard < 0) return name === pattern;
  return name.startsWith(pattern.slice(0, wildcard)) && matches([...pattern], name);
}

/**
 * Whether a path with forward slashes matches a pattern, as in uv: `[a-z]`, `[!a]` and `**` are supported too, and `*`
 * matches slashes.
 */
export const matchesPath = (pattern: string, path: string): boolean => matches(pattern.match(pathTokens) ?? [], path);

function matches(tokens: readonly string[], text: string): boolean {
  const characters = [...text];
  const offsets = [...characters.keys(), characters.length];
  // Every offset at which the tokens so far can end, in order.
  let ends = [0];
  for (const token of tokens) {
    if (ends.length === 0) return false;
    const [first] = ends;
    if (token === "*") ends = offsets.slice(first);
    else if (token === "**/") ends = offsets.slice(first).filter((end) => end === first || characters[end - 1] === "/");
    else ends = ends.filter((end) => end < characters.length && accepts(token, characters[end])).map((end) => end + 1);
  }
  return ends.at(-1) === characters.length;
}

function accepts(token: string, character: string): boolean {
  if (token === "[" || !token.startsWith("[")) return token === "?" || token === character;
  const isNegated = token[1] === "!";
  const ranges = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return ranges.some(([, low, high = low]) => low <= character && character <= high) !== isNegated;
}
