import { expect, test } from "vitest";
import { Query, QueryRunner } from "../../lib/types/queries.js";

test("over very many questions, a result that is in use is kept and one that is not is dropped", () => {
  const [runner, query] = [new QueryRunner(), new Query<object, number>()];
  let computed = 0;
  const ask = (key: object): number => {
    runner.startQuestion();
    return runner.run(
      query,
      key,
      () => -1,
      () => computed++,
    );
  };
  const [used, unused] = [{}, {}];
  expect([ask(used), ask(unused), ask(unused)]).toEqual([0, 1, 1]);
  for (let round = 0; round < 50; round++) {
    for (let index = 0; index < 1000; index++) ask({});
    ask(used);
  }
  expect(ask(used)).toBe(0);
  expect(ask(unused)).toBeGreaterThan(1);
});
