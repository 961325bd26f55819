import { StubSyntaxError } from "../../errors.js";
import { Term } from "../generated/terms.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import { Tokenizer } from "../tokens/tokenizer.js";

/**
 * The names that a file uses outside its imports, excluding attributes and the keywords of calls. It works on tokens,
 * so nothing is parsed.
 */
export function namesUsedIn(lines: LogicalLines): Set<string> {
  const { source } = lines;
  const names = new Set<string>();
  for (let line = 0; line < lines.length; line++) {
    const tokens = new Tokenizer(source);
    try {
      tokens.readSpan(lines.start(line), lines.end(line));
    } catch (error) {
      if (!(error instanceof StubSyntaxError)) throw error;
    }
    const { kinds, starts, ends } = tokens;
    const textAt = (index: number): string => source.text.slice(starts[index] ?? 0, ends[index] ?? 0);
    let isInImport = kinds[0] === Term.kwFrom;
    kinds.forEach((kind, index) => {
      isInImport = kind === Term.kwImport || (isInImport && textAt(index) !== ";");
      if (kind !== Term.VariableName || isInImport) return;
      const before = textAt(index - 1);
      const isKeyword = textAt(index + 1) === "=" && (before === "(" || before === ",");
      if (!isKeyword && before !== ".") names.add(textAt(index));
    });
  }
  return names;
}
