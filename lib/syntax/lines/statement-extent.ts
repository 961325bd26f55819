// Finds the logical lines that make up one statement, for both the outline and the parser. The search stops at the line
// `last`.
import { Char, charAt } from "../tokens/characters.js";
import type { LogicalLines } from "./logical-lines.js";

const clauseKeyword = /(?:elif|else|except|finally)(?![\w\x80-\uffff])/y;

/** The first line of a statement that is not a decorator. */
export function statementHeader(lines: LogicalLines, line: number, last: number): number {
  while (line + 1 < last && charAt(lines.source.text, lines.start(line)) === Char.at && !lines.opensBlock(line)) line++;
  return line;
}

/** The line after a statement's blocks, and after its `elif`, `else`, `except` and `finally` clauses. */
export function statementEnd(lines: LogicalLines, header: number, last: number): number {
  let end = lines.after(header);
  while (
    end < last &&
    lines.depth(end) === lines.depth(header) &&
    lines.colon(header) >= 0 &&
    lines.colon(end) >= 0 &&
    lines.match(clauseKeyword, end)
  )
    end = lines.after(end);
  return Math.min(end, last);
}

/** The first logical line of each top-level statement. */
export function topLevelStarts(lines: LogicalLines): number[] {
  const starts: number[] = [];
  for (
    let line = 0;
    line < lines.length;
    line = statementEnd(lines, statementHeader(lines, line, lines.length), lines.length)
  )
    starts.push(line);
  return starts;
}
