import fc from "fast-check";
import { Resolver } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, type Files } from "../support/contexts.js";
import { answerTo, files, layoutOf, nameQuestions, sourceUsing } from "./random-modules.js";

const modules = Object.keys(files);
const questions = modules.flatMap(nameQuestions);
const inOrder = questions.map((_, index) => index);

function answers(contents: Files, order: readonly number[]): unknown[] {
  const resolver = new Resolver(contextWith(contents, { sourceRoots: ["src"] }));
  const given: unknown[] = [];
  for (const index of order) given[index] = answerTo(questions[index], resolver);
  return given;
}

test("over import graphs with cycles, answers do not depend on the order of the questions", () => {
  const property = fc.property(
    layoutOf(sourceUsing(modules)),
    fc.shuffledSubarray(inOrder, { minLength: inOrder.length }),
    (contents, order) => {
      expect(answers(contents, order)).toEqual(answers(contents, inOrder));
    },
  );
  fc.assert(property, { seed: 561, numRuns: 400 });
});
