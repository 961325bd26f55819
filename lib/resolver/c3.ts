/**
 * The merge step of Python's C3 linearization. It takes the MRO of each base, and the list of the bases. If they
 * conflict, so that Python would reject the class, it picks the leftmost candidate and continues.
 */
export function mergeLinearizations<T>(sequences: readonly (readonly T[])[]): T[] {
  const cursors = sequences.map((items) => ({ items, head: 0 }));
  // For each item, how many sequences have it in their tail.
  const waiting = new Map<T, number>();
  for (const items of sequences) for (const item of items.slice(1)) waiting.set(item, (waiting.get(item) ?? 0) + 1);

  const merged = new Set<T>();
  for (;;) {
    const heads = cursors.filter(({ items, head }) => head < items.length).map(({ items, head }) => items[head]);
    if (heads.length === 0) return [...merged];
    merged.add(heads.find((item) => !waiting.get(item)) ?? heads[0]);
    for (const cursor of cursors) {
      while (cursor.head < cursor.items.length && merged.has(cursor.items[cursor.head])) {
        const next = cursor.items.at(++cursor.head);
        if (next !== undefined) waiting.set(next, (waiting.get(next) ?? 0) - 1);
      }
    }
  }
}
