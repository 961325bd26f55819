// Python imports a UTF-8 file without decoding its comments, so a byte there that is not UTF-8 does no harm.
import { StubSyntaxError } from "../../errors.js";
import type { Source } from "../source.js";
import { startOfString, Tokenizer } from "../tokens/tokenizer.js";

/** The offset of the first U+FFFD outside comments, or -1. A fault that the scanner reports better ends the search. */
export function firstInvalidInCode(source: Source): number {
  const { text } = source;
  if (text.includes("\0")) return -1;
  const landmarks = /#[^\n]*|['"\ufffd]/g;
  for (let match = landmarks.exec(text); match; match = landmarks.exec(text)) {
    if (match[0] === "\ufffd") return match.index;
    if (match[0].startsWith("#")) continue;
    // The fields of an f-string can hold comments, which lie between its tokens.
    const tokens = new Tokenizer(source);
    try {
      landmarks.lastIndex = tokens.readToken(startOfString(text, match.index));
    } catch (error) {
      if (error instanceof StubSyntaxError) return -1;
      throw error;
    }
    for (const [token, start] of tokens.starts.entries()) {
      const invalid = text.slice(start, tokens.ends[token]).indexOf("\ufffd");
      if (invalid >= 0) return start + invalid;
    }
  }
  return -1;
}
