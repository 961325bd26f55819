import { expect, test } from "vitest";
import { resolverWith } from "../../support/contexts.js";
import { Random } from "../../support/random.js";
import { Generator, type Machine, type Program } from "./model/programs.js";
import { fits, none, prelude, type Value } from "./model/values.js";

const [programCount, runsPerProgram] = [60, 60];

/** The values that runs with random arguments see at each probe, and those that they return. */
function observe(program: Program, random: Random): { seen: Map<number, Set<Value>>; returned: Set<Value> } {
  const [seen, returned] = [new Map<number, Set<Value>>(), new Set<Value>()];
  for (let run = 0; run < runsPerProgram; run++) {
    const machine: Machine = {
      variables: new Map([...program.domains].map(([name, values]) => [name, random.pick(values)])),
      random,
      observe: (probe, value) => seen.set(probe, (seen.get(probe) ?? new Set<Value>()).add(value)),
      fuel: 12,
    };
    const exit = program.run(machine);
    if (exit === undefined || exit === "return") returned.add((exit && machine.result) ?? none);
  }
  return { seen, returned };
}

test("each value that a generated function reads or returns fits the type that is inferred for it", () => {
  const random = new Random(23);
  const programs = Array.from({ length: programCount }, () => new Generator(random).program());
  const resolver = resolverWith({
    "model.py": prelude,
    ...Object.fromEntries(
      programs.map(({ lines }, index) => [`m${index}.py`, ["from model import *", ...lines].join("\n")]),
    ),
  });
  const failures: string[] = [];
  let [compared, narrowed] = [0, 0];
  programs.forEach((program, index) => {
    const { seen, returned } = observe(program, random);
    const faults: string[] = [];
    program.lines.forEach((line, at) => {
      const probe = / # (\d+)$/.exec(line);
      const values = probe && seen.get(Number(probe[1]));
      if (!values) return;
      const type = resolver.typeAt({ path: `/src/m${index}.py`, line: at + 2, column: probe.index - 1 });
      for (const value of values)
        if (!type || !fits(value, type)) faults.push(`${value.text} is no ${type?.text} at ${line.trim()}`);
      compared++;
      const declared = program.domains.get(line.slice(0, probe.index).trim());
      if (type && declared?.some((value) => !fits(value, type))) narrowed++;
    });
    const result = resolver.typeOf("f(a, a, a)", { scope: `m${index}`, variables: { a: "typing.Any" } });
    for (const value of returned)
      if (!fits(value, result)) faults.push(`${value.text} is no ${result.text}, the result`);
    if (faults.length > 0) failures.push([faults[0], ...program.lines].join("\n"));
  });
  expect(failures.sort((a, b) => a.length - b.length).slice(0, 1)).toEqual([]);
  // The declared types would fit every value too, so the test also shows that types are narrowed.
  expect(narrowed).toBeGreaterThan(compared / 10);
});
