import fc from "fast-check";
import { expect, test } from "vitest";
import { exportKey, makeHashFilter, readHashFilter } from "../../lib/host/standalone/hash-filter.js";

const keys = (module: string): string[] => Array.from({ length: 20_000 }, (_, n) => exportKey(module, `name${n}`));

test("a sieve knows each text that was put in", () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: "binary" }), { size: "medium" }), (texts) =>
      texts.every(readHashFilter(makeHashFilter(texts))),
    ),
    { seed: 1 },
  ));

test("a gap between hashes may be longer than a byte can say", () => {
  const sieve = makeHashFilter(keys("kiln"));
  expect(sieve.length).toBeGreaterThan(keys("kiln").length);
  expect(keys("kiln").every(readHashFilter(sieve))).toBe(true);
});

test("an empty sieve knows nothing", () => expect(readHashFilter(makeHashFilter([]))("")).toBe(false));

test("a sieve mistakes few other texts for its own, however alike they are", () =>
  expect(keys("glaze").filter(readHashFilter(makeHashFilter(keys("kiln")))).length).toBeLessThan(1000));
