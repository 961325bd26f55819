// Python does not decode the comments of a UTF-8 file that it imports, so invalid bytes in a comment are harmless.
import { StubSyntaxError } from "../../errors.js";
import type { Source } from "../source.js";
import { startOfString, Tokenizer } from "../tokens/tokenizer.js";

/**
 * The offset of the first U+FFFD outside comments, or -1. It is also -1 if the search meets a syntax error, which the
 * scanner reports better.
 */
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
