// Small modules whose functions have no annotations and call each other at random, with recursion, loops and attributes
// that are computed from themselves.
import fc from "fast-check";
import type { Question } from "./random-modules.js";

const modules = ["a", "b", "c"];
export const bodyFiles = modules.map((module) => `src/${module}.py`);

const module = fc.constantFrom(...modules);
const reference = fc
  .tuple(module, fc.constantFrom("f(c)", "f(c)", "g(c)", "g(c)", "K().m(c)", "K().n", "K()", "V"))
  .map((parts) => parts.join("."));

/** In a template, `E` and `F` stand for two expressions. */
function filled(templates: readonly string[], part: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc
    .tuple(fc.constantFrom(...templates), part, part)
    .map(([template, E, F]) => template.replace(/\b[EF]\b/g, (slot) => (slot === "E" ? E : F)));
}

function expressionUsing(locals: readonly string[]): fc.Arbitrary<string> {
  const atom = fc.oneof(reference, fc.constantFrom("1", "''", "None", "1.5", ...locals));
  return filled(["E", "E", "E", "(E if c else F)", "(E or F)", "(E + 1)", "[E]", "(E, F)", "(E).m(c)", "(E).n"], atom);
}

/** Each takes one line, so the questions can name their places. */
const statements = [
  ...["x = E", "if c: x = E", "if c: return E", "while c: x = E", "while c: x = x + 1", "while c: x = x.m(c)"],
  ...["for x in [E, F]: pass", "if x is None: return E", "if isinstance(x, int): x = E", "x += 1"],
];

function bodyUsing(locals: readonly string[], more: readonly string[] = []): fc.Arbitrary<string[]> {
  const statement = filled([...statements, ...more], expressionUsing(["x", ...locals]));
  return fc
    .tuple(expressionUsing(locals), statement, statement)
    .map(([first, ...rest]) => [`x = ${first}`, ...rest, "return x"].map((line) => `    ${line}`));
}

const methodBody = bodyUsing(
  ["self", "self.n", "self.m(c)"],
  ["self.n = self.n + 1", "while c: self.n = self.n + 1", "self.n = E", "if c: self.n = E"],
);

export const bodySource = fc
  .tuple(bodyUsing([]), bodyUsing([]), methodBody, expressionUsing([]), expressionUsing([]))
  .map(([f, g, m, n, V]) =>
    [
      "import a, b, c as third\nc: bool",
      ...["def f(c: bool):", ...f, "def g(c: bool):", ...g],
      ...["class K:", "  def m(self, c: bool):", ...m, `  def __init__(self): self.n = ${n}`, `V = ${V}`],
    ]
      .join("\n")
      .replace(/\bc\./g, "third."),
  );

/** The lines of the three statements `return x`. */
const returnLines = [7, 12, 18];

export const bodyLayout = fc.record(Object.fromEntries(bodyFiles.map((file) => [file, bodySource])));

export const bodyQuestions = modules.flatMap((name): Question[] => [
  ...["f(True)", "g(True)", "K().m(True)", "K().n", "V"].map(
    (expression): Question =>
      (resolver) =>
        resolver.typeOf(expression, { scope: name }).text,
  ),
  ...returnLines.map(
    (line): Question =>
      (resolver) =>
        resolver.typeAt({ path: `/src/${name}.py`, line, column: 11 })?.text,
  ),
  (resolver) => resolver.describe(`${name}.V`, { infer: true })?.inferredType?.text,
]);
