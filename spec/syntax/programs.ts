// Generates random valid Python, for property tests.
import fc from "fast-check";
import { snippets } from "./snippets.js";

const name = fc.constantFrom("a", "b", "c", "_d", "match", "type", "print", "größe");
const atom = fc.oneof(
  name,
  fc.constantFrom("1", "2.5e30", "3j", "None", "...", "b'\\x00'", "sys.platform", "()"),
  fc
    .string({ unit: fc.constantFrom("a", "'", '"', "\\", "\n", "#", "{", "é", "😀", " "), maxLength: 6 })
    .map((text) => JSON.stringify(text)),
);
const operator = fc.constantFrom("|", "+", "-", "*", "**", "//", "<<", "and", "or", "<", "is not", "not in");

/** Picks one of the templates, and replaces each `$` in it with a value from `part`. */
const filled = (templates: string[], part: fc.Arbitrary<string>): fc.Arbitrary<string> =>
  fc.tuple(fc.constantFrom(...templates), fc.array(part, { minLength: 4, maxLength: 4 })).map(([template, parts]) => {
    let index = 0;
    return template.replace(/\$/g, () => parts[index++]);
  });

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    atom,
    fc.tuple(tie("expression"), operator, tie("expression")).map(([left, op, right]) => `(${left} ${op} ${right})`),
    filled(
      [
        ...["(-$)", "(not $)", "(await $)", "($).x", "a[$, $:$]", "a($, *$, k=$)", "[$, *$]", "{$: $, **$}", "($,)"],
        ...["($ if $ else $)", "(lambda x=$: $)", "[$ for x in $ if $]", "(b := $)", "(yield $)", "f'a{ $ !r:>{ c }}'"],
      ],
      tie("expression"),
    ),
  ),
}));

const named = (templates: string[]): fc.Arbitrary<string> =>
  fc.tuple(filled(templates, expression), name).map(([text, word]) => text.replaceAll("@NAME", word));

const simple = named([
  ...["@NAME = $", "@NAME: $", "@NAME: $ = $", "@NAME = b = $", "@NAME, *c = $", "@NAME += $", "@NAME = $; c: $", "$"],
  ...["@NAME: TypeAlias = $", "type @NAME[T] = $", "del @NAME", "import @NAME", "import os.path as @NAME", "pass"],
  ...["from os import (sep as @NAME,  # note\n path,)", "@NAME \\\n = $", "self.@NAME = $", "def @NAME(x: $ = $): ..."],
  ...["@overload\ndef @NAME(x) -> $: ...", "@ typing . overload\nasync def @NAME(): ...", "class @NAME($): c = $"],
  ...[
    "__all__ = ['a', \"_d\"]",
    '__all__ += ["b",  # note\n]',
    "@NAME = $  # type: int",
    "if TYPE_CHECKING: @NAME = $",
  ],
]);

const indent = (block: string): string => block.replace(/^/gm, "    ");

export const { program } = fc.letrec<{ program: string; statement: string }>((tie) => ({
  program: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }).map((statements) => statements.join("\n")),
  statement: fc.oneof(
    { maxDepth: 2, depthSize: "medium" },
    simple,
    filled(
      [
        ...["class a:\n$", "@final\nclass b(a):\n$", "def c(self):\n$", "for a in b:\n$\nelse:\n$", "with a as b:\n$"],
        ...["if sys.version_info >= (3, 12):\n$\nelse:\n$", "if a:\n$\nelif sys.platform == 'win32':\n$\nelse:\n$"],
        ...["try:\n$\nexcept E:\n$\nelse:\n$\nfinally:\n$", "while a:\n$", "match a:\n  case [b, *c]:\n$"],
      ],
      tie("program").map(indent),
    ),
  ),
}));

export const anyProgram = fc.oneof(
  { arbitrary: program, weight: 9 },
  { arbitrary: fc.constantFrom(...snippets), weight: 1 },
);
