// Words a change of type. Two short types are both shown. Of two long types, only the parts that differ are.
import { expandAliases } from "../../types/annotations/aliases.js";
import type { Evaluator } from "../../types/evaluator.js";
import { type Type, union, unionMembers } from "../../types/model/index.js";
import { printType } from "../../types/printing.js";
import { Assignability, isAssignable } from "../../types/relations/assignability.js";
import type { Release } from "../release.js";
import { type Counterparts, noCounterpart } from "./counterparts.js";

/** The most characters of types, values or names that one message quotes. */
const maxQuoted = 80;

/** The three ways to word one kind of change. */
export interface TypeWording {
  /** A parameter breaks when its type loses members, and a result when its type gains them. */
  readonly breaksBy: "narrowing" | "widening";
  whole(before: string, after: string): string;
  /** For the members of a union that were lost or gained. */
  members(members: string): string;
  /** For a difference deeper in the type. `clause` continues a sentence, as `"which has str in place of int"` does. */
  inside(clause: string): string;
  readonly print?: (evaluator: Evaluator, type: Type) => string;
}

/** Cuts a text short, with `…` at its end. */
export const clipped = (text: string, length = maxQuoted): string =>
  text.length > length ? `${[...text].slice(0, length - 1).join("")}…` : text;

/** Such as `"a, b and 3 more"`. The first item is always shown. */
export function shortList(items: readonly string[], conjunction = "and"): string {
  const shown = [clipped(items[0])];
  for (const item of items.slice(1)) {
    if ([...shown, item].join(", ").length > maxQuoted) break;
    shown.push(item);
  }
  if (shown.length < items.length) shown.push(`${items.length - shown.length} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}` : shown[0];
}

/** Words the change from a type of the old release to one of the new release. */
export function typeChangeText(counterparts: Counterparts, before: Type, after: Type, wording: TypeWording): string {
  const { older, newer } = counterparts;
  const { print = printType } = wording;
  const [oldText, newText] = [print(older.evaluator, before), print(newer.evaluator, after)];
  if (oldText === newText) return wording.inside(`though it is still written ${clipped(newText)}`);
  if (oldText.length + newText.length <= maxQuoted) return wording.whole(oldText, newText);

  const members = breakingMembers(counterparts, before, after, wording.breaksBy);
  if (members.some(({ length }) => length <= maxQuoted))
    return wording.members(shortList(members.toSorted(byLength), "or"));
  const difference = new TypeDifference(counterparts, before, after);
  const [gone, added] = [difference.gone, difference.added].map((texts) =>
    texts.size > 0 ? shortList([...texts].sort(byLength)) : undefined,
  );
  const isOneLostType = wording.breaksBy === "narrowing" && unionMembers(before).length === 1;
  if (difference.isTotal && isOneLostType && newText.length > maxQuoted) return wording.members(clipped(oldText));
  if (difference.isTotal || !(gone ?? added)) return wording.whole(clipped(oldText), clipped(newText));
  return wording.inside(
    gone && added ? `which has ${added} in place of ${gone}` : gone ? `which lacks ${gone}` : `which adds ${added}`,
  );
}

const byLength = (a: string, b: string): number => a.length - b.length;

/** The members of a union, by their text. */
const membersByText = ({ evaluator }: Release, type: Type): Map<string, Type> =>
  new Map(unionMembers(expandAliases(evaluator, type)).map((member) => [printType(evaluator, member), member]));

/** Of two unions that overlap: the old members that a parameter refuses, or the new members that a result may be. */
function breakingMembers(counterparts: Counterparts, before: Type, after: Type, by: TypeWording["breaksBy"]): string[] {
  const { older, newer } = counterparts;
  const [oldMembers, newMembers] = [membersByText(older, before), membersByText(newer, after)];
  if (![...oldMembers.keys()].some((text) => newMembers.has(text))) return [];
  const translate = (type: Type): Type => counterparts.translate(type, () => noCounterpart);
  const isRefused = (source: Type, target: Type): boolean =>
    isAssignable(newer.evaluator, source, target) === Assignability.no;
  // What a type variable accepts depends on the call.
  if (after.hasTypeVariables || after.hasInferenceVariables) return [];
  const members =
    by === "narrowing"
      ? [...oldMembers].filter(([, member]) => isRefused(translate(member), after))
      : [...newMembers].filter(([, member]) => isRefused(member, translate(before)));
  return members.map(([text]) => text);
}

/** The smallest parts in which two types differ, as text. */
class TypeDifference {
  readonly gone = new Set<string>();
  readonly added = new Set<string>();
  /** Whether the types have nothing in common. */
  isTotal = true;

  constructor(
    private readonly counterparts: Counterparts,
    before: Type,
    after: Type,
  ) {
    this.compare(before, after);
  }

  private compare(before: Type, after: Type): void {
    const { older, newer } = this.counterparts;
    const [oldMembers, newMembers] = [membersByText(older, before), membersByText(newer, after)];
    const unmatched = [...newMembers].filter(([text]) => !oldMembers.has(text));
    for (const [text, oldMember] of oldMembers) {
      const isLong = text.length > maxQuoted;
      const index = newMembers.has(text) ? -1 : unmatched.findIndex(([, each]) => areAlike(oldMember, each, isLong));
      if (index < 0 && !newMembers.has(text)) {
        this.gone.add(text);
        continue;
      }
      this.isTotal = false;
      if (index < 0) continue;
      this.compareParts(partsOf(oldMember), partsOf(unmatched.splice(index, 1)[0][1]));
    }
    for (const [text] of unmatched) this.added.add(text);
  }

  /** Parts that cannot be paired by position, such as the items of two tuples of unequal length, are compared as sets. */
  private compareParts(before: readonly Type[], after: readonly Type[]): void {
    const pairs =
      before.length === after.length
        ? before.map((part, index) => [part, after[index]])
        : [[union(before), union(after)]];
    // A recursive alias would be expanded without end.
    for (const [oldPart, newPart] of pairs) if (!isOrHasAlias(oldPart)) this.compare(oldPart, newPart);
  }
}

const isOrHasAlias = (type: Type): boolean => unionMembers(type).some(({ kind }) => kind === "alias");

/** Whether two types are worth comparing part by part. A short type with another number of parts is clearer whole. */
function areAlike(first: Type, second: Type, isLong: boolean): boolean {
  const headOf = (type: Type): string => (type.kind === "instance" ? type.cls.name : type.kind);
  const { length } = partsOf(first);
  return length > 0 && (isLong || length === partsOf(second).length) && headOf(first) === headOf(second);
}

function partsOf(type: Type): readonly Type[] {
  if (type.kind === "instance") return type.items ?? type.args;
  if (type.kind === "class") return [type.instance];
  if (type.kind !== "callable") return [];
  return type.signatures.flatMap(({ parameters, returns }) => [...parameters.map((each) => each.type()), returns()]);
}
