// The tokens that the amended grammar takes from lib/syntax/tokens/tokenizer.ts. A capitalised one is a node in the tree.

const keywords = `and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/);
const softKeywords = ["match", "case", "type", "lazy"];

const keywordToken = (word: string): string => `kw${word[0].toUpperCase()}${word.slice(1)}`;
const allSpelling = (token: string, spellings: string): [string, string][] =>
  spellings.split(" ").map((spelling) => [spelling, token]);

/** Spelling -> token, for every token whose text alone decides what it is. */
export const fixedTokens: ReadonlyMap<string, string> = new Map([
  ...keywords.map((word): [string, string] => [word, keywordToken(word)]),
  ...allSpelling("Boolean", "True False"),
  ...allSpelling("compareOp", "< > == != <= >="),
  ...allSpelling("updateOp", "+= -= *= /= //= %= @= &= |= ^= <<= >>= **="),
  ...Object.entries({
    ...{ None: "None", "...": "Ellipsis", "(": "parenL", ")": "parenR", "[": "bracketL", "]": "bracketR" },
    ...{ "{": "braceL", "}": "braceR", ",": "comma", ":": "colon", ";": "semicolon", ".": "dot", "=": "equals" },
    ...{ "->": "arrow", ":=": "walrus", "!": "bang", "@": "at", "*": "star", "**": "doubleStar", "/": "slash" },
    ...{ "//": "doubleSlash", "%": "percent", "+": "plus", "-": "minus", "~": "tilde", "|": "pipe", "^": "caret" },
    ...{ "&": "ampersand", "<<": "shiftLeft", ">>": "shiftRight" },
  }),
]);

const literalTokens = new Map([...fixedTokens, ...softKeywords.map((word) => [word, keywordToken(word)] as const)]);
const otherTokens =
  "VariableName Number String FormatText formatStart formatEnd formatColon withParen newline Block".split(" ");

/** Rewrites the grammar's literals (`"("`, `kw<"def">`) as the names of external tokens, and declares those. */
export function useExternalTokens(grammar: string): string {
  const rules = grammar
    .replace(/^\/\/.*/gm, "")
    .replace(/s?kw<"(\w+)">|"([^"]+)"/g, (literal, word?: string, text?: string) => {
      const token = literalTokens.get(word ?? text ?? "");
      if (token === undefined) throw new Error(`The grammar's literal ${literal} is no Python token.`);
      return ` ${token} `;
    });
  const tokens = new Set([...literalTokens.values(), ...otherTokens]);
  return `${rules}\n@external tokens tokenizer from "tokenizer" { ${[...tokens].join(", ")} }\n`;
}
