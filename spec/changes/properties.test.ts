// Random pairs of untyped signatures, judged by trying every call on both.
import { findBreakingChanges } from "stubshed";
import { expect, test } from "vitest";
import { Random } from "../support/random.js";
import { releaseOf } from "./releases.js";

interface Shape {
  /** Those that take a position first, of which `slash` are positional-only. */
  readonly names: readonly string[];
  readonly slash: number;
  readonly star: number;
  readonly optional: readonly string[];
  readonly args: boolean;
  readonly kwargs: boolean;
}

const pool = ["a", "b", "c", "d"];

function randomShape(random: Random): Shape {
  const names = random.sample(pool, random.below(4));
  if (random.below(4) === 0) names.reverse();
  const star = random.below(2) === 0 ? names.length : random.below(names.length + 1);
  const firstDefault = random.below(star + 1);
  const optional = names.filter((_, index) => (index < star ? index >= firstDefault : random.below(2) === 0));
  const slash = random.below(2) === 0 ? 0 : random.below(star + 1);
  return { names, slash, star, optional, args: random.below(3) === 0, kwargs: random.below(3) === 0 };
}

function textOf({ names, slash, star, optional, args, kwargs }: Shape): string {
  const written = names.map((name) => (optional.includes(name) ? `${name}=0` : name));
  return [
    ...written.slice(0, slash),
    ...(slash > 0 ? ["/"] : []),
    ...written.slice(slash, star),
    ...(args ? ["*args"] : star < names.length ? ["*"] : []),
    ...written.slice(star),
    ...(kwargs ? ["**kwargs"] : []),
  ].join(", ");
}

/** Python's rules: the parameter that each argument goes to, or `undefined` for a `TypeError`. */
function bind(shape: Shape, count: number, keywords: readonly string[]): string[] | undefined {
  const { names, slash, star, optional } = shape;
  const byPosition = Array.from({ length: count }, (_, index) => (index < star ? names[index] : "*"));
  const byKeyword = keywords.map((name) => (names.indexOf(name) >= slash ? name : "**"));
  const all = [...byPosition, ...byKeyword];
  const isRefused =
    (all.includes("*") && !shape.args) ||
    (all.includes("**") && !shape.kwargs) ||
    byKeyword.some((name) => byPosition.includes(name)) ||
    names.some((name) => !all.includes(name) && !optional.includes(name));
  return isRefused ? undefined : all;
}

/** A positional-only parameter is known by its place, and a keyword by its name. Stars may take over one that is gone. */
function isSameParameter(old: Shape, was: string, current: Shape, is: string): boolean {
  if (was === "**" || was === is) return true;
  if (was === "*" || (is === "*" && old.args)) return false;
  return old.names.indexOf(was) < old.slash || (is.startsWith("*") && !current.names.includes(was));
}

const keywordSets = [...pool, "z"].reduce<string[][]>(
  (sets, name) => sets.flatMap((set) => [set, [...set, name]]),
  [[]],
);

const someCallBreaks = (old: Shape, current: Shape): boolean =>
  [0, 1, 2, 3, 4].some((count) =>
    keywordSets.some((keywords) => {
      const [was, is] = [bind(old, count, keywords), bind(current, count, keywords)];
      return was && (!is || was.some((name, index) => !isSameParameter(old, name, current, is[index])));
    }),
  );

test("a parameter break is reported exactly when some call no longer binds, or binds to another parameter", () => {
  const random = new Random(16);
  const pairs = Array.from({ length: 4000 }, () => {
    const [old, other] = [randomShape(random), randomShape(random)];
    // Two signatures that have nothing to do with each other nearly always break.
    const near = [{ slash: Math.min(other.slash, old.star) }, { args: other.args, kwargs: other.kwargs }, other, other];
    return [old, { ...old, ...random.pick(near) }];
  });
  const [before, after] = [0, 1].map((side) =>
    releaseOf(pairs.map((pair, index) => `def f${index}(${textOf(pair[side])}): ...`).join("\n")),
  );
  const reported = new Set(findBreakingChanges("kiln", before, after).map(({ name }) => name));
  const wrong = pairs.filter(
    ([old, current], index) => reported.has(`kiln.f${index}`) !== someCallBreaks(old, current),
  );
  expect(wrong.map((pair) => pair.map(textOf).join(" -> "))).toEqual([]);
  expect(Math.min(reported.size, pairs.length - reported.size)).toBeGreaterThan(1000);
});
