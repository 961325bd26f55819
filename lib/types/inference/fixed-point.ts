// How an inferred type that depends on itself is found: by starting from what does not, and repeating until it is stable.
import { cyclePlaceholder, type Type, union, unionMembers, unknown } from "../model/index.js";
import { isWhollyKnown } from "../model/substitution.js";
import type { FixedPoint } from "../queries.js";

export const typeFixedPoint: FixedPoint<Type> = {
  // In the first round, `f(x)` is unknown only because `x` was. What is unknown for another reason comes back in the next.
  firstGuess(type) {
    const known = unionMembers(type).filter(isWhollyKnown);
    return known.length > 0 ? union(known) : cyclePlaceholder;
  },
  isSame: isSameShape,
  lastResort: unknown("its type keeps growing in a loop or a recursion"),
};

/** Callables and unknown types are made anew in each round, so they count as equal to any of their kind. */
function isSameShape(first: Type, second: Type): boolean {
  if (first === second) return true;
  if (first.kind === "union" || second.kind === "union") {
    const [ours, theirs] = [first, second].map(unionMembers);
    const isCoveredBy = (others: readonly Type[]): ((member: Type) => boolean) => {
      const identical = new Set(others);
      return (member) => identical.has(member) || others.some((other) => isSameShape(member, other));
    };
    return ours.every(isCoveredBy(theirs)) && theirs.every(isCoveredBy(ours));
  }
  if (first.kind === "class" && second.kind === "class") return isSameShape(first.instance, second.instance);
  if (first.kind !== "instance" || second.kind !== "instance")
    return first.kind === second.kind && ["unknown", "callable", "parameters"].includes(first.kind);
  const [ours, theirs] = [first.items ?? first.args, second.items ?? second.args];
  return (
    first.cls === second.cls &&
    first.literal === second.literal &&
    ours.length === theirs.length &&
    ours.every((part, index) => isSameShape(part, theirs[index]))
  );
}
