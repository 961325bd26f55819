import type { Resolver, Type } from "stubshed";
import { expect, test } from "vitest";
import { generateCalls } from "../conformance/types/calls.js";
import { generatePairs } from "../conformance/types/pairs.js";
import { resolverWith, stdlib } from "../support/contexts.js";
import { Random } from "../support/random.js";

const resolver = stdlib();
const pairs = generatePairs(300, new Random(13));

test("a type is assignable to itself, also after a trip through JSON", () => {
  const failures = pairs.filter(({ source }) => {
    const copy = JSON.parse(JSON.stringify(resolver.getType(source))) as Type;
    // A callable inside a callable is only text there.
    const allowed = source.split("Callable").length > 2 ? [true, undefined] : [true];
    return resolver.isAssignable(source, source) !== true || !allowed.includes(resolver.isAssignable(copy, source));
  });
  expect(failures).toEqual([]);
});

test("a type is assignable to a union that holds it", () => {
  const failures = pairs.filter(({ source, target }) =>
    [`${source} | ${target}`, `Union[${target}, None, ${source}]`].some((each) => !resolver.isAssignable(source, each)),
  );
  expect(failures).toEqual([]);
});

/** The answers of a new resolver that is asked in a seeded order. */
function answersOf(fresh: Resolver, questions: readonly ((each: Resolver) => unknown)[], seed: number): string[] {
  const random = new Random(seed);
  const answers: string[] = [];
  const order = questions.map((_, index) => [random.below(2 ** 30), index]).sort(([a], [b]) => a - b);
  for (const [, index] of order) answers[index] = JSON.stringify(questions[index](fresh));
  return answers;
}

test("the order of questions changes no answer", () => {
  const calls = generateCalls(resolver, ["itertools", "functools", "re"], 120, new Random(13));
  const questions = [
    ...calls.map(
      ({ expression, variables }) =>
        (each: Resolver) =>
          each.matchCall(expression, { variables }),
    ),
    ...pairs.map(
      ({ source, target }) =>
        (each: Resolver) =>
          each.isAssignable(source, target),
    ),
  ];
  expect(answersOf(stdlib(), questions, 1)).toEqual(answersOf(stdlib(), questions, 2));
});

test("nor does it where definitions lead in a circle", () => {
  const text = `
from typing import Protocol
type A = list[B] | int
type B = set[A] | str
class P(Protocol):
    def go(self) -> "Q": ...
    def stop(self) -> int: ...
class Q(Protocol):
    def go(self) -> P: ...
class X:
    def go(self) -> "Y": ...
    def stop(self) -> str: ...
class Y:
    def go(self) -> X: ...
a = [b]
b = (a, c)
c = b if a else 1
`;
  const scope = "kiln";
  const questions = [
    ...["A", "B"].map((name) => (each: Resolver) => each.getType(name, { scope })),
    ...["a", "b", "c"].map((name) => (each: Resolver) => each.typeOf(name, { scope })),
    ...["XP", "YQ", "XQ", "AB"].map((pair) => (each: Resolver) => each.isAssignable(pair[0], pair[1], { scope })),
  ];
  const runs = [1, 2, 3, 4, 5, 6].map((seed) => answersOf(resolverWith({ "kiln.py": text }), questions, seed));
  for (const run of runs) expect(run).toEqual(runs[0]);
  expect(runs[0].slice(5, 7)).toEqual(["false", "false"]);
});
