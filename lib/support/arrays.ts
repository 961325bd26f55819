/** A list that is to be kept, without the room for sixteen more items that `push` leaves in it. */
export const tight = <T>(items: T[]): T[] => (items.length === 0 ? items : items.slice());
