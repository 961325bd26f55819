// Comments, which no tree has. What lies between two logical lines can be nothing else, so none is taken from a string.
import type { LogicalLines } from "./logical-lines.js";

export interface Comments {
  /** The lines directly above, with no blank one between. */
  readonly above: readonly string[];
  readonly beside: string | undefined;
  /** Those at the start of the block that the line opens, if it opens one. */
  readonly below: readonly string[];
}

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
