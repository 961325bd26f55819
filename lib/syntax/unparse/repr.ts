// Python's `repr` of literals, and the quoting that `ast.unparse` prefers for docstrings and f-strings.
import type * as ast from "../ast/index.js";
import { isPrintable } from "../tokens/characters.js";
import { splitSurrogates } from "../ast/split-surrogates.js";

/** A literal as `ast.unparse` writes it. */
export function literalText(constant: ast.Literal): string {
  const { literal, value } = constant;
  switch (literal) {
    case "str":
      return quoted(value, isPrintable, splitSurrogates.get(constant));
    case "bytes":
      return `b${quoted(value, (byte) => byte >= " " && byte <= "~")}`;
    case "int":
      return String(value);
    case "float":
      return floatText(value).replace(/^\d+$/, "$&.0");
    case "complex":
      return `${floatText(value)}j`;
    case "bool":
      return value ? "True" : "False";
    case "None":
      return "None";
    case "Ellipsis":
      return "...";
  }
}

function floatText(value: number | "inf"): string {
  // The shortest literal that overflows to infinity.
  if (value === "inf") return "1e309";
  const isPositional = value === 0 || (value >= 1e-4 && value < 1e16);
  return isPositional ? String(value) : value.toExponential().replace(/e([-+])(\d)$/, "e$10$2");
}

const namedEscapes: Readonly<Record<string, string | undefined>> = {
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

function escape(text: string, isKept: (character: string) => boolean): string {
  return text.replace(/[^ -[\]-~]/gu, (character) => {
    if (character !== "\\" && isKept(character)) return character;
    const code = character.codePointAt(0) ?? 0;
    const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
    return namedEscapes[character] ?? `\\${letter}${code.toString(16).padStart(width, "0")}`;
  });
}

function quoted(text: string, isKept: (character: string) => boolean, chunks?: readonly string[]): string {
  const body = chunks?.join("") === text ? chunks.map((chunk) => escape(chunk, isKept)).join("") : escape(text, isKept);
  return text.includes("'") && !text.includes('"') ? `"${body}"` : `'${body.replaceAll("'", "\\'")}'`;
}

interface Quoting {
  readonly body: string;
  /** The quotes that can enclose the body, best first. */
  readonly quotes: readonly string[];
}

/** Chooses among the allowed quotes so that the text needs few backslashes. */
function chooseQuotes(text: string, allowed: readonly string[], isKept: (character: string) => boolean): Quoting {
  const body = escape(text, isKept);
  const fitting = allowed.filter((quote) => !body.includes(quote));
  if (fitting.length === 0) {
    const plain = quoted(text, isPrintable);
    return { body: plain.slice(1, -1), quotes: [allowed.find((quote) => quote[0] === plain[0]) ?? plain[0]] };
  }
  const clashes = (quote: string): boolean => body.endsWith(quote[0]);
  const quotes = fitting.sort((a, b) => Number(clashes(a)) - Number(clashes(b)));
  return { body: clashes(quotes[0]) ? `${body.slice(0, -1)}\\${body.slice(-1)}` : body, quotes };
}

/** A docstring in triple quotes, as `ast.unparse` writes it. */
export function docstringText(text: string): string {
  const { body, quotes } = chooseQuotes(text, ['"""', "'''"], (c) => c === "\n" || c === "\t" || isPrintable(c));
  return quotes[0] + body + quotes[0];
}

/** Puts quotes around an f-string's parts. Literal text is escaped here, and fields have been unparsed already. */
export function formatStringText(parts: readonly { text: string; isField: boolean }[]): string {
  let allowed: readonly string[] = ["'", '"', '"""', "'''"];
  let written = "";
  for (const { text, isField } of parts) {
    if (isField) {
      if (text.includes("\n")) allowed = allowed.filter((quote) => quote.length === 3);
      written += text;
      continue;
    }
    const { body, quotes } = chooseQuotes(text, allowed, isPrintable);
    if (!quotes.some((quote) => allowed.includes(quote))) {
      const escaped = parts.map((part) =>
        part.isField ? part.text : escape(part.text, isPrintable).replaceAll("'", "\\'"),
      );
      return `'''${escaped.join("")}'''`;
    }
    allowed = quotes;
    written += body;
  }
  return allowed[0] + written + allowed[0];
}
