// A set of texts in under a byte for each. It knows every text that was put in, and mistakes about one in 32 of all others
// for one of them. Only hashes are kept, as the gaps between them in order, which pack well.

const sparseness = 32;
/** A byte that adds to a gap without ending it. */
const continuation = 255;

/** How a sieve of exports holds a name that a module may export. */
export const exportKey = (module: string, name: string): string => `${module} ${name}`;

/** FNV-1a, scaled to the range of a sieve of that many texts. */
function hashOf(text: string, count: number): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0) % (count * sparseness + 1);
}

export function makeHashFilter(texts: readonly string[]): Uint8Array {
  const hashes = texts.map((text) => hashOf(text, texts.length)).sort((a, b) => a - b);
  const gaps = hashes.map((hash, index) => hash - (index > 0 ? hashes[index - 1] : 0));
  return Uint8Array.from(
    gaps.flatMap((gap) => [...Array<number>(Math.floor(gap / continuation)).fill(continuation), gap % continuation]),
  );
}

/** Gives a test of whether a text may be in the sieve. */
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
