// Spelling suggestions for "Did you mean ...?".

/**
 * The `names` that are closest to `written`, closest first. All differences in case and underscores together cost half
 * an edit, and swapping two adjacent letters costs one edit.
 */
export function nearest(written: string, names: readonly string[]): string[] {
  const plain = (name: string): string => name.toLowerCase().replaceAll("_", "");
  const allowed = Math.min(Math.floor((written.length + 1) / 3), 3);
  const scored = names.flatMap((name) => {
    if (Math.abs(name.length - written.length) > allowed + 2 || (name.startsWith("_") && !written.startsWith("_")))
      return [];
    const score = Math.min(editDistance(written, name), editDistance(plain(written), plain(name)) + 0.5);
    return score <= Math.max(allowed, 0.5) ? [{ name, score }] : [];
  });
  scored.sort((a, b) => a.score - b.score || (a.name < b.name ? -1 : 1));
  return scored.filter(({ score }) => score <= scored[0].score + 0.5).map(({ name }) => name);
}

/** The optimal string alignment distance. */
function editDistance(first: string, second: string): number {
  let [older, old] = [[] as number[], Array.from({ length: second.length + 1 }, (_, index) => index)];
  for (let row = 1; row <= first.length; row++) {
    const current = [row];
    for (let column = 1; column <= second.length; column++) {
      const isSwap =
        row > 1 && column > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      const change = old[column - 1] + Number(first[row - 1] !== second[column - 1]);
      current.push(
        Math.min(change, old[column] + 1, current[column - 1] + 1, isSwap ? older[column - 2] + 1 : Infinity),
      );
    }
    [older, old] = [old, current];
  }
  return old[second.length];
}
