// Finds comments, which the syntax tree does not keep. Only the gaps between logical lines are searched, so a `#` in a
// string is never mistaken for a comment.
import type { LogicalLines } from "./logical-lines.js";

/** The comments around one logical line. */
export interface Comments {
  /** The comment lines directly above, back to the nearest blank line. */
  readonly above: readonly string[];
  /** The comment at the end of the line. */
  readonly beside: string | undefined;
  /** If the line opens a block, the comments before the block's first statement. */
  readonly below: readonly string[];
}

/** The comments around the logical line that contains a physical line, counted from 1. */
export function commentsAround(lines: LogicalLines, line: number): Comments {
  const { source } = lines;
  const index = lines.indexAt(source.startOfLine(line + 1) - 1);
  if (index < 0) return { above: [], beside: undefined, below: [] };
  const between = (first: number): string[] =>
    source.text
      .slice(first < 0 ? 0 : lines.end(first), first + 1 < lines.length ? lines.start(first + 1) : undefined)
      .split("\n")
      .map((text) => text.trim());
  const before = between(index - 1).slice(index === 0 ? 0 : 1, -1);
  const [beside, ...after] = between(index);
  const opensBlock = source.text.slice(lines.start(index), lines.end(index)).trimEnd().endsWith(":");
  return {
    above: before.slice(before.lastIndexOf("") + 1),
    beside: beside || undefined,
    below: opensBlock ? after.filter(Boolean) : [],
  };
}
