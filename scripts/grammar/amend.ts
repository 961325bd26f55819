import type { Amendment, Edit } from "./amendments.js";

/** Applies the amendments in order. One that no longer fits the grammar throws, so that the build fails. */
export function amend(grammar: string, amendments: readonly Amendment[]): string {
  for (const { why, edits } of amendments) {
    try {
      grammar = edits.reduce(applyEdit, grammar);
    } catch (cause) {
      throw new Error(`This grammar amendment no longer applies: ${why}\n${String(cause)}`, { cause });
    }
  }
  return grammar;
}

function applyEdit(grammar: string, edit: Edit): string {
  if ("remove" in edit) return edit.remove.reduce((text, rule) => replaceRule(text, rule, ""), grammar);
  if ("rule" in edit) return replaceRule(grammar, edit.rule, edit.put);
  const parts = grammar.split(edit.find);
  if (parts.length !== 2) throw new Error(`${JSON.stringify(edit.find)} stands ${parts.length - 1} times, not once`);
  return parts.join(edit.put);
}

function replaceRule(grammar: string, heading: string, replacement: string): string {
  const escaped = heading.replace(/[{}]/g, "\\$&");
  // Prefer an unindented rule. An indented rule of the same name is an inline rule.
  for (const margin of ["", " +"]) {
    const pattern = new RegExp(`^${margin}${escaped}(?:\\[[^\\]]*\\])?(?: from "[^"]*")? \\{(?!\\})`, "gm");
    const matches = [...grammar.matchAll(pattern)];
    if (matches.length > 1) throw new Error(`the rule ${heading} stands ${matches.length} times`);
    if (matches.length === 0) continue;
    const [match] = matches;
    return (
      grammar.slice(0, match.index) + replacement + grammar.slice(blockEnd(grammar, match.index + match[0].length))
    );
  }
  throw new Error(`there is no rule ${heading}`);
}

/** The offset after the brace that closes a block, passing over strings, character sets and comments. */
function blockEnd(grammar: string, bodyStart: number): number {
  const pieces = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[$!]\[(?:\\.|[^\]\\])*\]|\/\/.*|[{}]/g;
  pieces.lastIndex = bodyStart;
  let depth = 1;
  for (let piece = pieces.exec(grammar); piece; piece = pieces.exec(grammar)) {
    if (piece[0] === "{") depth++;
    else if (piece[0] === "}" && --depth === 0) return pieces.lastIndex;
  }
  throw new Error("a block is never closed");
}
