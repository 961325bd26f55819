/**
 * Copies a long-lived array to its exact size. V8 leaves room for sixteen more items in an array that was built by
 * `push`.
 */
export const tight = <T>(items: T[]): T[] => (items.length === 0 ? items : items.slice());
