/** Whether a dotted name is a package itself, or something in it. */
export const isIn = (name: string, dotted: string): boolean => dotted === name || dotted.startsWith(`${name}.`);
