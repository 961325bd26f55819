import fc from "fast-check";
import { expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

const dunderAll = (source: string): readonly string[] | undefined =>
  resolverWith({ "kiln.py": source }).getModule("kiln")?.dunderAll;

test.each([
  ['__all__ = ["b"]\n__all__ += {"a"}', ["b", "a"]],
  ['__all__ = ["b"]\n__all__.extend(("a",))', ["b", "a"]],
  ['__all__ = sorted(["b", "a"] + ["c"], reverse=True)', ["c", "b", "a"]],
  ['__all__ = sorted(set(["b", "a", "b"]) | {"c"})', ["a", "b", "c"]],
  ['__all__ = ["b", "a"]\n__all__.sort(key=str.lower)', ["b", "a"]],
  ['__all__ = list(set(["a", "a", "b"]))\n__all__.remove("a")', ["b"]],
  ['__all__ = ["a"]\n__all__.remove("b")\n__all__.append("b")', ["a", "b"]],
])("%s", (source, names) => expect(dunderAll(source)).toEqual(names));

test("a list that doubles at every step counts as absent, even an empty one", () => {
  expect(dunderAll("__all__ = []\n" + "__all__ = __all__ + __all__\n".repeat(80))).toBeUndefined();
});

test("any run of steps gives what doing them one by one does", () => {
  const steps: Record<string, (names: string[], name: string) => string[]> = {
    '__all__.append("?")': (names, name) => [...names, name],
    '__all__ = ["?"] + __all__': (names, name) => [name, ...names],
    '__all__ = [*__all__, "?", *__all__]': (names, name) => [...names, name, ...names],
    '__all__.remove("?")': (names, name) => (names.includes(name) ? names.toSpliced(names.indexOf(name), 1) : names),
    "__all__.sort()": (names) => names.toSorted(),
  };
  const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), fc.constantFrom("a", "b", "c"));
  const property = fc.property(fc.array(step, { maxLength: 9 }), (run) => {
    const source = ["__all__ = []", ...run.map(([text, name]) => text.replace("?", name))].join("\n");
    expect(dunderAll(source)).toEqual(run.reduce<string[]>((names, [text, name]) => steps[text](names, name), []));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
