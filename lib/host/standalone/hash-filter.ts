// A probabilistic set of strings, like a Bloom filter, that takes under a byte for each member. It has no false
// negatives, and about one false positive in 32. It stores the gaps between the sorted hashes, which compress well.

const sparseness = 32;
/** This byte adds 255 to a gap, and says that the gap continues in the next byte. */
const continuation = 255;

/** The string that stands for a module's export in the filter. */
export const exportKey = (module: string, name: string): string => `${module} ${name}`;

/** FNV-1a, reduced to the range of a filter with `count` members. */
function hashOf(text: string, count: number): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0) % (count * sparseness + 1);
}

/** Encodes a set of strings for {@link readHashFilter}. */
export function makeHashFilter(texts: readonly string[]): Uint8Array {
  const hashes = texts.map((text) => hashOf(text, texts.length)).sort((a, b) => a - b);
  const gaps = hashes.map((hash, index) => hash - (index > 0 ? hashes[index - 1] : 0));
  return Uint8Array.from(
    gaps.flatMap((gap) => [...Array<number>(Math.floor(gap / continuation)).fill(continuation), gap % continuation]),
  );
}

/** Decodes a filter into a test of whether a string may be a member. */
export function readHashFilter(filter: Uint8Array): (text: string) => boolean {
  const hashes = new Set<number>();
  let [hash, count] = [0, 0];
  for (const byte of filter) {
    hash += byte;
    if (byte === continuation) continue;
    hashes.add(hash);
    count++;
  }
  return (text) => hashes.has(hashOf(text, count));
}
