// Reads reStructuredText, block by block. Where docutils would report an error, it reads what the author likely meant,
// so it also serves for plain text.
import type { BlockContent } from "mdast";
import { blockEnd, codeEnd, dedented, indentOf, type Lines, skipBlank, textOf } from "../../../docstrings/lines.js";
import type { Context, Parsed } from "../context.js";
import { blockquote, code } from "../nodes.js";
import { looksAligned, looksLikeCode } from "../preformatted.js";
import { readExplicitMarkup } from "./directives.js";
import { readLineBlock, readList } from "./lists.js";
import { readDefinitionList, readParagraph, readTitle } from "./paragraphs.js";
import { paragraphEnd, readTable } from "./tables.js";

/** Each reads the block that starts at a line, if it is of its kind. What none of them takes is a paragraph. */
const readers: ((lines: Lines, start: number, context: Context) => Parsed | undefined)[] = [
  readIndented,
  readDoctest,
  readFence,
  readExplicitMarkup,
  readTable,
  readTitle,
  readList,
  readLineBlock,
  readUnmarkedCode,
  readDefinitionList,
];

export function readRst(lines: Lines, context: Context): BlockContent[] {
  const blocks: BlockContent[] = [];
  for (let at = skipBlank(lines, 0); at < lines.length;) {
    let parsed: Parsed | undefined;
    for (const read of readers) parsed ??= read(lines, at, context);
    parsed ??= readParagraph(lines, at, context);
    for (const block of parsed.blocks) blocks.push(block);
    at = skipBlank(lines, parsed.end);
  }
  return blocks;
}

/** Indented prose is a block quote. Authors also indent lists, tables and code, only to set them off. */
function readIndented(lines: Lines, start: number, context: Context): Parsed | undefined {
  if (indentOf(lines[start]) === 0) return undefined;
  let end = start;
  while (end < lines.length && (lines[end] === "" || indentOf(lines[end]) > 0)) end++;
  const body = dedented(lines.slice(start, end));
  if (looksLikeCode(body)) return { blocks: [code(textOf(body))], end };
  const blocks = context.readBlocks(body);
  return { blocks: blocks[0]?.type === "paragraph" ? [blockquote(blocks)] : blocks, end };
}

/** Reads a session. It goes on past a blank line if another prompt follows, or output that is laid out in columns. */
function readDoctest(lines: Lines, start: number): Parsed | undefined {
  // A comment directly above a prompt belongs to the session.
  const isPrompt = (at: number): boolean =>
    /^(?:>>>(?!>)|In \[\d+\]: )/.test(lines.at(lines[at].startsWith("# ") ? at + 1 : at) ?? "");
  if (!isPrompt(start)) return undefined;
  let end = start;
  for (let at = start; at < lines.length; at = skipBlank(lines, end)) {
    const next = paragraphEnd(lines, at);
    const isOutput = (): boolean => /^[^-=+*]/.test(lines[at]) && looksAligned(lines.slice(at, next));
    if (!isPrompt(at) && !isOutput()) break;
    end = next;
  }
  return { blocks: [code(lines.slice(start, end).join("\n"), "python")], end };
}

/** Reads one of Markdown's fences. */
function readFence(lines: Lines, start: number): Parsed | undefined {
  const end = codeEnd(lines, start);
  const [fence] = /^(?:`+|~+)/.exec(lines[start]) ?? [];
  if (end === undefined || !fence) return undefined;
  const isClosed = end > start + 1 && lines[end - 1].trimStart().startsWith(fence);
  const body = textOf(lines.slice(start + 1, isClosed ? end - 1 : end));
  return { blocks: [code(body, lines[start].slice(fence.length).trim())], end };
}

// Without a limit on looking ahead, each of many short blocks could scan all those that follow it.
const maxStatements = 40;

/** Reads paragraphs that are plainly code. A lone first line is left alone, since it may be a summary like `f(x)`. */
function readUnmarkedCode(lines: Lines, start: number): Parsed | undefined {
  let end = start;
  for (let at = start; at < lines.length; at = skipBlank(lines, end)) {
    // Testing the first line alone is cheap, and rules out nearly all prose.
    const first = /^# /.test(lines[at]) && lines[at + 1] ? at + 1 : at;
    if (!looksLikeCode([lines[first]])) break;
    let next = at;
    for (let count = 0; lines[next] && count < maxStatements; count++) next = blockEnd(lines, next);
    if (!looksLikeCode(lines.slice(at, next)) || lines[next - 1].endsWith("::")) break;
    end = next;
  }
  return end > Math.max(start, 1) ? { blocks: [code(lines.slice(start, end).join("\n"))], end } : undefined;
}
