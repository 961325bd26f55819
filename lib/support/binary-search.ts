/**
 * Binary search: the first index below `length` at which `isAbove` is true, or `length` if there is none. Once
 * `isAbove` is true, it must be true for all later indexes.
 */
export function partitionPoint(length: number, isAbove: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isAbove(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
