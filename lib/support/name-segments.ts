// The parts of a dotted name, taken as text.

/** The `c` of `a.b.c`. */
export const lastSegment = (dotted: string): string => dotted.slice(dotted.lastIndexOf(".") + 1);

/** The `a.b` of `a.b.c`. It is empty for a name with no dot. */
export const parentName = (dotted: string): string => dotted.slice(0, Math.max(dotted.lastIndexOf("."), 0));

/** `a.b.c`, `a.b` and `a`, in that order. */
export function nameAndParents(dotted: string): string[] {
  const names = [];
  for (let name = dotted; name; name = parentName(name)) names.push(name);
  return names;
}

/** The first segment of a name. A private twin such as `_kiln` counts as the package `kiln`. */
export const topLevelPackageOf = (dotted: string): string => dotted.split(".", 1)[0].replace(/^_/, "");

/** Whether any segment starts with an underscore and is no dunder name. */
export const hasPrivateSegment = (dotted: string): boolean => /(^|\.)_(?!_\w+__(\.|$))/.test(dotted);
