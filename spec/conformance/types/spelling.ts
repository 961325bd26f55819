// One spelling for the texts of types that mean the same, or that differ only in how precise a checker chooses to be.

const sameAs: Readonly<Record<string, string | undefined>> = {
  LiteralString: "str",
  NoReturn: "Never",
  CoroutineType: "Coroutine",
  TypeGuard: "bool",
  TypeIs: "bool",
};

const numbers = ["bool", "int", "float", "complex"];

/** The parts of a text between the separators that stand outside all brackets and strings. */
function split(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[()[\]]|, | \| | -> /g)) {
    if (token === "(" || token === "[") depth++;
    else if (token === ")" || token === "]") depth--;
    else if (depth === 0 && token === separator) {
      parts.push(text.slice(start, index));
      start = index + token.length;
    }
  }
  return [...parts, text.slice(start)];
}

function classOfLiteral(literal: string): string {
  if (/^b?['"]/.test(literal)) return literal.startsWith("b") ? "bytes" : "str";
  return /^-?\d/.test(literal) ? "int" : (literal.split(".").at(-2) ?? "bool");
}

function membersOf(text: string): string[] {
  const [, ...results] = split(text, " -> ");
  if (results.length > 0) return [`(...) -> (${spelled(results.join(" -> "))})`];
  const members = split(text, " | ");
  if (members.length > 1) return members.flatMap(membersOf);
  if (text.startsWith("(")) return /^\(\(.*->|^\([^:,]* \| /.test(text) ? membersOf(text.slice(1, -1)) : ["..."];
  const [, written, inner] = /^(\*?[\w.]+)(?:\[(.*)\])?$/s.exec(text) ?? [text, text];
  const name = written === "..." ? written : written.replace(/(\w+\.)+/, "");
  const args = inner ? split(inner, ", ") : [];
  if (name === "Literal") return args.map(classOfLiteral);
  if (name === "type" && inner) return membersOf(inner).map((each) => (each === "Any" ? name : `type[${each}]`));
  const head = sameAs[name] ?? name;
  return [args.length === 0 || head === "bool" ? head : `${head}[${args.map(spelled).join(", ")}]`];
}

/** The members of a union, each in the one spelling. Any other type is its own only member. */
export const spelledMembers = (text: string): string[] => membersOf(text.replace(/@\w+|(?<=[\w\]])\*/g, ""));

/**
 * Literals are their classes, a union is sorted and has no number that a wider one covers, and of a callable only the
 * result is kept.
 */
export function spelled(text: string): string {
  const members = new Set(spelledMembers(text));
  numbers
    .filter((each) => members.has(each))
    .slice(0, -1)
    .forEach((each) => members.delete(each));
  if (members.size > 1) members.delete("Never");
  return [...members].sort().join(" | ");
}
