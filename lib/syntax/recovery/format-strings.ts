// Closes the open fields of an f-string, as in `f"{name."` and `f"{len(name. items"`. A field's closing brackets take
// the place of the literal text after it, so the string keeps its length wherever there is such text.
import { closers, matchAt, type Patch } from "./patches.js";

const operand = /[A-Za-z]{0,2}(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|[\w\x80-\uffff]+/y;
const keyword = /^(?:and|await|else|for|if|in|is|lambda|not|or)$/;
const operator = /[=!]=|[-+*/%@&|^~<>=,. \t]/y;
// A conversion and a format specification, up to the brace that closes their field.
const fieldEnd = /(?:![a-z]?)?(?::(?:[^{}\n"']|\{[^{}\n"]*\})*)?\}/y;
const escape = /\\N\{[\w -]*\}|\\[^{}]|\{\{|\}\}/y;
const literalText = /[^{}"'\\\n]*/y;
// The punctuation between a closing quote and the space after it.
const beforeSpace = /[^\w\x80-\uffff\s"'#\\]*(?= )/y;

/**
 * Reads the f-string whose quote is at `start`, no further than `limit`. Returns the patches that close its fields, and
 * the offset after its closing quote if it has one.
 */
export function closeFields(
  text: string,
  start: number,
  quote: string,
  limit: number,
): { patches: Patch[]; end: number | undefined } {
  const patches: Patch[] = [];
  let offset = start + quote.length;
  while (offset < limit && !text.startsWith(quote, offset)) {
    const escaped = matchAt(escape, text, offset);
    if (escaped) offset += escaped.length;
    else if (text[offset] === "}") patches.push({ offset: offset++, length: 1, text: " " });
    else if (text[offset] !== "{") offset++;
    else {
      const { end, missing } = readField(text, offset, quote, limit);
      const room = text[end] === "}" ? 1 : (matchAt(literalText, text, end)?.length ?? 0);
      const length = Math.min(room, missing.length);
      if (missing) patches.push({ offset: end, length, text: missing, fault: ["f-string: expecting '}'", offset] });
      offset = end + length;
    }
  }
  return { patches, end: offset < limit ? offset + quote.length : undefined };
}

/** A string that has grown takes the space after it, so that `b` keeps its column in `f"{a.", b`. */
export function takeSpaceAfter(text: string, end: number, patches: readonly Patch[]): Patch[] {
  const hasGrown = patches.some((patch) => patch.text.length > patch.length);
  const punctuation = hasGrown ? matchAt(beforeSpace, text, end) : undefined;
  return punctuation === undefined ? [] : [{ offset: end + punctuation.length, length: 1, text: "" }];
}

/** Finds where a field's expression seems to end, and the brackets that are still open there. */
function readField(text: string, brace: number, quote: string, limit: number): { end: number; missing: string } {
  const open = ["}"];
  let offset = brace + 1;
  // The end of the last operand, while nothing but spaces has followed it.
  let afterOperand: number | undefined;
  const stop = (end: number) => ({ end, missing: open.toReversed().join("") });
  while (offset < limit) {
    const char = text[offset];
    const rest = open.length === 1 ? matchAt(fieldEnd, text, offset) : undefined;
    if (rest) return { end: offset + rest.length, missing: "" };
    const word = matchAt(operand, text, offset);
    const closer = closers[char];
    const isAfterDot = text[offset - 1] === "." && !/\d/.test(text[offset - 2]);
    if (isAfterDot && !/[\w\x80-\uffff]/.test(char)) break;
    // The f-string's own quote opens a nested string only in `{d["key"]` and `{", ".join(`.
    if (char === quote[0] && text.startsWith(quote, offset) && open.length === 1)
      if (!word || text[offset + word.length] !== "." || afterOperand !== undefined) break;
    if (word) {
      const isKeyword = keyword.test(word) && !isAfterDot;
      if (afterOperand !== undefined && !isKeyword) return stop(afterOperand);
      // In `{name.f"`, the `f` starts an attribute and is no string's prefix.
      offset += isAfterDot ? word.search(/["']|$/) : word.length;
      afterOperand = isKeyword ? undefined : offset;
    } else if (closer) {
      if (afterOperand !== undefined && (char === "{" || afterOperand < offset)) return stop(afterOperand);
      open.push(closer);
      [offset, afterOperand] = [offset + 1, undefined];
    } else if (char === open.at(-1)) {
      open.pop();
      afterOperand = ++offset;
    } else {
      const symbol = char === ":" && open.length > 1 ? char : matchAt(operator, text, offset);
      if (!symbol) break;
      offset += symbol.length;
      if (symbol !== " ") afterOperand = undefined;
    }
  }
  return stop(Math.min(offset, limit));
}
