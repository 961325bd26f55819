// Simple tables and grid tables. One that Markdown cannot hold, as when a cell spans columns, is kept as a drawing.
import type { BlockContent, Blockquote, ListItem, PhrasingContent, Table } from "mdast";
import { dedented, type Lines } from "../../../docstrings/lines.js";
import { readCommonMark } from "../commonmark.js";
import type { Context, Parsed } from "../context.js";
import { code, inlineCode, joined, plainTextOf, text } from "../nodes.js";

// Short rows are filled with empty cells, so without a limit the result could be quadratic in size.
const maxColumns = 64;

/** The lines of each cell of a row. */
type Row = string[][];

const isSimpleBorder = (line: string): boolean => /^=+ +=[= ]*$/.test(line);
const isGridBorder = (line: string): boolean => /^\+[-=][-=+]*\+$/.test(line);

/** Whether a table starts at a line. One in GitHub's syntax is read too. */
export const startsTable = (lines: Lines, at: number): boolean =>
  isSimpleBorder(lines[at]) || isGridBorder(lines[at]) || startsPipeTable(lines, at);

const startsPipeTable = (lines: Lines, at: number): boolean =>
  lines[at].includes("|") && /^(?=.*\|)(?=.*-)[-|: ]+$/.test(lines.at(at + 1)?.slice(0, 400) ?? "");

export function readTable(lines: Lines, start: number, context: Context): Parsed | undefined {
  if (!startsTable(lines, start)) return undefined;
  const isSimple = isSimpleBorder(lines[start]);

  if (isSimple || isGridBorder(lines[start])) {
    const end = isSimple ? (simpleTableEnd(lines, start) ?? paragraphEnd(lines, start)) : gridTableEnd(lines, start);
    const drawing = lines.slice(start, end);
    const cells = isSimple ? simpleCells(drawing) : gridCells(drawing);
    if (!cells || cells.rows.length === 0) return { blocks: [code(drawing.join("\n"))], end };
    const rows = cells.rows.map((row) => row.map((cell) => context.readBlocks(dedented(cell))));
    return { blocks: [tableOf(rows, cells.headerRows)], end };
  }
  const end = paragraphEnd(lines, start);
  return { blocks: readCommonMark(lines.slice(start, end), context), end };
}

/** The index of the first blank line from `start` onwards, or else the number of lines. */
export function paragraphEnd(lines: Lines, start: number): number {
  const blank = lines.indexOf("", start);
  return blank < 0 ? lines.length : blank;
}

/** A simple table ends at its third border, or at a border with a blank line under it. */
function simpleTableEnd(lines: Lines, start: number): number | undefined {
  let second: number | undefined;
  for (let at = start + 1; at < lines.length; at++) {
    if (!isSimpleBorder(lines[at])) continue;
    if (second !== undefined || !lines[at + 1]) return at + 1;
    second = at;
  }
  return undefined;
}

function gridTableEnd(lines: Lines, start: number): number {
  let end = start;
  while (/^[+|]/.test(lines[end] ?? "")) end++;
  return end;
}

function simpleCells(lines: Lines): { rows: Row[]; headerRows: number } | undefined {
  const starts = Array.from(lines[0].matchAll(/=+/g), ({ index }) => index);
  if (starts.length > maxColumns) return undefined;
  const rows: Row[] = [];
  let headerRows = 0;
  let isAfterBorder = true;
  for (const [index, line] of lines.entries()) {
    if (isSimpleBorder(line) || /^-{2}[- ]*$/.test(line)) {
      if (line.startsWith("=") && index < lines.length - 1) headerRows = rows.length;
      isAfterBorder = true;
      continue;
    }
    const characters = Array.from(line);
    if (starts.some((start) => start > 0 && (characters[start - 1] ?? " ") !== " ")) return undefined;
    const cells = starts.map((start, column) =>
      characters
        .slice(start, starts.at(column + 1))
        .join("")
        .trimEnd(),
    );
    // A line with nothing in its first column continues the row above it.
    if (cells[0] === "" && !isAfterBorder) rows.at(-1)?.forEach((cell, column) => cell.push(cells[column]));
    else if (line !== "") rows.push(cells.map((cell) => [cell]));
    isAfterBorder &&= line === "";
  }
  return { rows, headerRows };
}

function gridCells(lines: Lines): { rows: Row[]; headerRows: number } | undefined {
  const corners = Array.from(lines[0].matchAll(/\+/g), ({ index }) => index);
  if (corners.length > maxColumns) return undefined;
  const rows: Row[] = [];
  let headerRows = 0;
  let row: Row | undefined;
  for (const line of lines) {
    if (isGridBorder(line)) {
      if (line.includes("=") && headerRows === 0) headerRows = rows.length;
      row = undefined;
      continue;
    }
    const characters = Array.from(line);
    const isAligned = characters.length === lines[0].length && corners.every((at) => characters[at] === "|");
    // Wide characters shift the bars, but leave their number the same.
    const cells = isAligned
      ? corners.slice(1).map((end, column) => characters.slice(corners[column] + 1, end).join(""))
      : line.split("|").slice(1, -1);
    if (cells.length !== corners.length - 1 || !line.startsWith("|") || !line.endsWith("|")) return undefined;
    if (!row) rows.push((row = cells.map(() => [])));
    row.forEach((cell, column) => cell.push(cells[column].trimEnd()));
  }
  return { rows, headerRows };
}

/** A table in Markdown has exactly one row of headings, so several are merged and a missing one is left empty. */
export function tableOf(rows: BlockContent[][][], headerRows: number): Table {
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const headings = Array.from({ length: columns }, (): BlockContent[][] => []);
  for (const row of rows.slice(0, headerRows)) row.forEach((cell, column) => headings[column].push(cell));
  const children = [headings.map((cells) => cells.flat()), ...rows.slice(headerRows)].map((row) => ({
    type: "tableRow" as const,
    children: row.map((cell) => ({ type: "tableCell" as const, children: flattened(cell) })),
  }));
  return { type: "table", children };
}

/** A cell in Markdown holds only one line of inline content. */
function flattened(blocks: readonly BlockContent[]): PhrasingContent[] {
  const runs = blocks.map((block): PhrasingContent[] => {
    if (block.type === "paragraph" || block.type === "heading") return block.children;
    if (block.type === "code") return [inlineCode(block.value)];
    if (block.type === "blockquote") return flattened(blocksIn(block));
    if (block.type === "thematicBreak") return [text("—")];
    if (block.type !== "list") return [text(plainTextOf(block))];
    const items = block.children.map((item, index) => [
      text(block.ordered ? `${(block.start ?? 1) + index}. ` : item.children.length > 0 ? "• " : "-"),
      ...flattened(blocksIn(item)),
    ]);
    return joined(items, text(" "));
  });
  return joined(runs, text(" "));
}

/** The children of a list item or a block quote. The readers never put definitions there. */
export const blocksIn = ({ children }: Blockquote | ListItem): BlockContent[] =>
  children.filter((child) => child.type !== "definition" && child.type !== "footnoteDefinition");
