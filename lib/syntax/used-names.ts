import { StubSyntaxError } from "../errors.js";
import { Term } from "./generated/terms.js";
import type { LogicalLines } from "./logical-lines.js";
import { Tokenizer } from "./tokenizer.js";

/** The names that a file's code has outside its imports, less attributes and keywords. Tokens tell, so nothing is parsed. */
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
    if (kinds[0] === Term.kwImport || kinds[0] === Term.kwFrom) continue;
    kinds.forEach((kind, index) => {
      const isKeyword =
        index > 0 && source.text[starts[index + 1]] === "=" && ends[index + 1] === starts[index + 1] + 1;
      if (kind === Term.VariableName && !isKeyword && source.text[starts[index - 1]] !== ".")
        names.add(source.text.slice(starts[index], ends[index]));
    });
  }
  return names;
}
