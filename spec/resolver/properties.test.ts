import fc from "fast-check";
import { Resolver } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, type Files } from "../support/contexts.js";
import { bodyLayout, bodyQuestions } from "./random-bodies.js";
import { answerTo, files, layoutOf, nameQuestions, type Question, sourceUsing } from "./random-modules.js";

const modules = Object.keys(files);

function answers(contents: Files, questions: readonly Question[], order: readonly number[]): unknown[] {
  const resolver = new Resolver(contextWith(contents, { sourceRoots: ["src"] }));
  const given: unknown[] = [];
  for (const index of order) given[index] = answerTo(questions[index], resolver);
  return given;
}

function expectAnyOrder(layout: fc.Arbitrary<Files>, questions: readonly Question[], numRuns: number): void {
  const inOrder = questions.map((_, index) => index);
  const property = fc.property(
    layout,
    fc.shuffledSubarray(inOrder, { minLength: inOrder.length }),
    (contents, order) => {
      expect(answers(contents, questions, order)).toEqual(answers(contents, questions, inOrder));
    },
  );
  fc.assert(property, { seed: 561, numRuns });
}

test("over import graphs with cycles, answers do not depend on the order of the questions", () => {
  expectAnyOrder(layoutOf(sourceUsing(modules)), modules.flatMap(nameQuestions), 400);
});

test("nor do inferred returns, with recursion, loops and attributes that are computed from themselves", () => {
  expectAnyOrder(bodyLayout, bodyQuestions, 12);
});

test("nor does a cycle that reaches a method only once it has found the receiver's class", () => {
  const contents = {
    "src/a.py": `
def f(c):
  x = 1
  for x in [wrap(c).m(c), pair(c)]: pass
  return x
def wrap(c): return [step(c)]
def pair(c): return (K().n, 1.5)
def step(c):
  x = f(c).m(c)
  for x in [V, K()]: pass
  while c: x = x.m(c)
  return x
class K:
  def m(self, c):
    x = pair(c) if c else ''
    if c: self.n = wrap(c) or f(c)
    return x
  def __init__(self): self.n = None if V else 1.5
V = [V]`,
  };
  const questions = ["K().m(0)", "f(0)"].map(
    (call): Question =>
      (resolver) =>
        resolver.typeOf(call, { scope: "a" }).text,
  );
  expect(answers(contents, questions, [0, 1])).toEqual(answers(contents, questions, [1, 0]));
});
