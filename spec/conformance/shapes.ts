// A signature without its types: what both a stub and a running Python know of it.
import type { Parameter } from "stubshed";

export interface Slot {
  readonly name: string;
  readonly kind: Parameter["kind"];
  readonly isOptional: boolean;
}

export type Shape = readonly Slot[];

export const isStarred = ({ kind }: Slot): boolean => kind === "varPositional" || kind === "varKeyword";

export const isPositional = ({ kind }: Slot): boolean => kind === "positionalOnly" || kind === "positionalOrKeyword";

const takesKeyword = ({ kind }: Slot): boolean => kind === "positionalOrKeyword" || kind === "keywordOnly";

const has = (shape: Shape, kind: Slot["kind"]): boolean => shape.some((slot) => slot.kind === kind);

/** Only what a caller can tell, so no name that cannot be a keyword, and keyword-only parameters in any order. */
export function spell(shape: Shape): string {
  const words = (kind: Slot["kind"]): string[] =>
    shape
      .filter((slot) => slot.kind === kind)
      .map((slot) => (takesKeyword(slot) ? slot.name : "_") + (slot.isOptional ? "=" : ""));
  const star = has(shape, "varPositional") ? ["*args"] : has(shape, "keywordOnly") ? ["*"] : [];
  return `(${[
    ...words("positionalOnly"),
    ...(has(shape, "positionalOnly") ? ["/"] : []),
    ...words("positionalOrKeyword"),
    ...star,
    ...words("keywordOnly").sort(),
    ...(has(shape, "varKeyword") ? ["**kwargs"] : []),
  ].join(", ")})`;
}

/** Whether `wide` takes every call that `narrow` does. What goes into `*args` is taken to be passed by position. */
export function accepts(wide: Shape, narrow: Shape): boolean {
  const filled = new Set<Slot | undefined>();
  const fits = narrow.every((slot, index) => {
    if (isStarred(slot)) return has(wide, slot.kind);
    const placed = isPositional(slot) ? wide.filter(isPositional).at(index) : undefined;
    const named = wide.find((other) => other.name === slot.name && takesKeyword(other));
    if (!slot.isOptional) filled.add(placed ?? named);
    if (!isPositional(slot)) return named !== undefined || has(wide, "varKeyword");
    return placed ? !takesKeyword(slot) || placed === named : has(wide, "varPositional");
  });
  return fits && wide.every((slot) => slot.isOptional || isStarred(slot) || filled.has(slot));
}
