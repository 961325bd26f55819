// Paragraphs, and the blocks that start like one: titles, definition lists and the text before a literal block.
import type { BlockContent, PhrasingContent } from "mdast";
import { splitAt } from "../../../docstrings/items.js";
import {
  blockEnd,
  codeEnd,
  dedented,
  directiveOn,
  indentOf,
  type Lines,
  skipBlank,
  textOf,
} from "../../../docstrings/lines.js";
import type { Context, Parsed } from "../context.js";
import { code, heading, joined, labelled, list, paragraph, strong, text } from "../nodes.js";
import { looksAligned, looksLikeCode, readsAsProse } from "../preformatted.js";
import { readInline } from "./inline.js";
import { markerOn } from "./lists.js";
import { paragraphEnd, startsTable } from "./tables.js";

/** A line of at most this length was probably ended on purpose, and not wrapped. */
const shortLine = 40;

const isIndented = (line = ""): boolean => /^\s/.test(line);
const isAdornment = (line = ""): boolean => /^[-=~^*#+"'_`]{3}/.test(line) && line === line[0].repeat(line.length);

/** A block of code, which is marked as Python if it is a session. */
const literalBlock = (value: string): BlockContent => code(value, value.startsWith(">>>") ? "python" : null);

/** Reads a title with its underline, or a line that stands alone as a transition. */
export function readTitle(lines: Lines, start: number, context: Context): Parsed | undefined {
  const marked = /^#{2,6} +(\S.*)/.exec(lines[start]);
  if (marked) return { blocks: [heading(readInline(marked[1], context))], end: start + 1 };
  const isRule = isAdornment(lines[start]);
  const at = isRule ? start + 1 : start;
  if (lines[at] && isAdornment(lines[at + 1]) && (isRule || codeEnd(lines, at + 1) === undefined))
    return { blocks: [heading(readInline(lines[at].trim(), context))], end: at + 2 };
  return isRule ? { blocks: [{ type: "thematicBreak" }], end: start + 1 } : undefined;
}

/** Reads terms that each have an indented definition directly under them, as a list with the terms in bold. */
export function readDefinitionList(lines: Lines, start: number, context: Context): Parsed | undefined {
  const items: BlockContent[][] = [];
  let end = start;
  for (let at = start; at < lines.length && isTerm(lines, at); at = skipBlank(lines, end)) {
    end = blockEnd(lines, at);
    const [term, classifier] = splitAt(lines[at], / ?: /) ?? [lines[at], ""];
    const name = readInline(term, context);
    const details = classifier ? [text(" ("), ...readInline(classifier, context), text(")")] : [];
    const label = [...(name.some(({ type }) => type === "strong") ? name : [strong(name)]), ...details];
    const blocks = context.readBlocks(dedented(lines.slice(at + 1, end)));
    items.push(labelled(label, term.endsWith(":") ? " " : ": ", blocks));
  }
  return items.length > 0 ? { blocks: [list(items)], end } : undefined;
}

/** Whether a line is a term, and not a sentence that is wrapped with a hanging indent or that introduces a block. */
function isTerm(lines: Lines, at: number): boolean {
  const line = lines[at];
  if (!isIndented(lines[at + 1]) || isIndented(line) || markerOn(line) || /^\.\. |^>>>|^```|::$/.test(line))
    return false;
  // A name and its type, as in NumPy's style.
  if (/^[\w*, ]+ : |^[a-z_*][\w*]*(?:, [\w*]+)*: \S+(?: \S+){0,2}$/.test(line)) return true;
  const below = lines[at + 1].trimStart();
  if (line.endsWith(":")) return !line.includes(" ") && !opensBlock([below], 0) && !isCodeUnder(lines, at);
  const words = line.replace(/`[^`]*`+|\([^()]*\)/g, "").split(" ").length;
  return !splitAt(line, /: | --? /) && (words <= 3 || (words <= 8 && /^[A-Z]/.test(below) && !/[.,]$/.test(line)));
}

const isCodeUnder = (lines: Lines, at: number): boolean =>
  looksLikeCode(dedented(lines.slice(at + 1, blockEnd(lines, at))));

const opensBlock = (lines: Lines, at: number): boolean =>
  /^(?:>>>|```[\w-]*$|\.\. +[[_])/.test(lines[at]) ||
  directiveOn(lines[at]) !== undefined ||
  startsTable(lines, at) ||
  markerOn(lines[at]) !== undefined;

/** Whether a line ends the paragraph above it. docutils wants a blank line there, but authors often leave it out. */
function interrupts(lines: Lines, at: number): boolean {
  const [above, line] = [lines[at - 1], lines[at].trimStart()];
  if (above.endsWith("::") || isAdornment(line) || (above.endsWith(":") && isIndented(lines[at]) && !isIndented(above)))
    return true;
  const marker = markerOn(line);
  if (!marker) return opensBlock([line, lines.at(at + 1) ?? ""], 0);
  if (marker.kind === "field" || above.endsWith(":")) return true;
  // A wrapped sentence can put a dash or a number at the start of a line, but hardly at the start of two.
  const next = lines.slice(at + 1, at + 5).find((each) => !each || markerOn(each.trimStart()));
  if (markerOn(next?.trimStart())?.kind === marker.kind) return true;
  const isWrapped = above.length > shortLine && !above.endsWith(".") && indentOf(lines[at]) <= indentOf(above);
  return marker.kind === "bullet" && marker.width < line.length && !isWrapped;
}

/** Reads a paragraph, with the literal block that it introduces. It accepts any line. */
export function readParagraph(lines: Lines, start: number, context: Context): Parsed {
  let end = start + 1;
  while (lines[end] && !interrupts(lines, end)) end++;
  const own = lines.slice(start, end);
  const last = own[own.length - 1];
  if (!last.endsWith("::")) {
    // With no border above it, a table's heading is followed by a border and then by the rows.
    if (/^=+ +=/.test(lines[end] ?? "")) end = paragraphEnd(lines, end);
    const all = lines.slice(start, end);
    if (all.length > own.length || looksAligned(all)) return { blocks: [code(all.join("\n"))], end };
    return { blocks: [paragraph(readLines(own, context))], end };
  }
  // "Text::" keeps one colon, and "Text ::" keeps none.
  const bare = last.slice(0, -2);
  const introduction = [...own.slice(0, -1), /\S$/.test(bare) ? `${bare}:` : bare.trimEnd()].filter(Boolean);
  const blocks: BlockContent[] = introduction.length > 0 ? [paragraph(readLines(introduction, context))] : [];
  const literalEnd = literalBlockEnd(lines, end, start === 0 && own.length === 1);
  if (literalEnd > end) blocks.push(literalBlock(textOf(lines.slice(end, literalEnd))));
  return { blocks, end: literalEnd };
}

/**
 * The end of the literal block after a paragraph. Under the first line of a docstring or of an item, the block has lost
 * its indentation if nothing followed it.
 */
function literalBlockEnd(lines: Lines, from: number, mayBeDedented: boolean): number {
  const start = skipBlank(lines, from);
  if (start === lines.length) return from;
  let end = start;
  if (isIndented(lines[start])) {
    while (end < lines.length && (lines[end] === "" || isIndented(lines[end]))) end++;
    return end;
  }
  const isProse = (line: string): boolean => /^[A-Za-z:]/.test(line) && readsAsProse(line);
  if (/^(?:\.\. |```)/.test(lines[start])) return from;
  if (mayBeDedented && !lines.slice(start).some(isProse)) return lines.length;
  // In a quoted literal block, every line starts with the same punctuation.
  while (/^[>$%#|]/.test(lines[start]) && lines[end]?.[0] === lines[start][0]) end++;
  return end > start && !lines[end] ? end : from;
}

const label =
  /^(?:[\w*.'"%-]{1,40}|`{1,2}[^`]{1,40}`{1,2})(?: ?:| +--?| +[-=]>| ==?) |^[A-Z]\w*(?: \w+){1,2}: |^(?:assert|:\w+) /;

const endsSentence = (line: string): boolean => /[^.][.!?]["')]?$/.test(line);
const firstWord = (line: string): string => line.split(" ", 1)[0];

/** Whether short lines are prose in a narrow space, such as the text of a field that hangs under its first word. */
function isWrappedProse(lines: Lines): boolean {
  const above = lines.slice(0, -1);
  if (above.every(endsSentence) || lines.every((line) => firstWord(line) === firstWord(lines[0]))) return false;
  if (endsSentence(lines[above.length]) || above.some((line) => / (?:an?|the|of|to|and|or|is|that)$/.test(line)))
    return true;
  // With no full stop to go by, a line was wrapped if the next word would not have fitted on it.
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  return (
    lines.slice(1).some((line) => /^[a-z]+,?(?: [a-z]|$)/.test(line)) &&
    above.every((line, index) => line.includes(" ") && line.length + firstWord(lines[index + 1]).length >= width)
  );
}

/**
 * Reads the lines of a paragraph. They keep their breaks if all are short and they are no wrapped prose. So do those
 * that start with a label, as in `name -- meaning`, or with `assert`, if there are several.
 */
function readLines(lines: Lines, context: Context): PhrasingContent[] {
  const trimmed = lines.map((line) => line.trimStart());
  const isShort = (line: string): boolean => line.length <= shortLine && !/\*|[[\]]/.test(line);
  const isColumn = lines.length > 2 && lines.every(isShort) && !isWrappedProse(trimmed);
  const startsEntry = trimmed.map((line) => isColumn || label.test(line));
  if (startsEntry.filter(Boolean).length < 2) return readInline(trimmed.join("\n"), context);
  const entries: string[][] = [];
  let backticks = 0;
  for (const [index, line] of trimmed.entries()) {
    // A literal or a role may go on over the end of a line.
    if (index === 0 || (startsEntry[index] && backticks % 2 === 0)) entries.push([]);
    entries.at(-1)?.push(line);
    backticks += line.match(/`+/g)?.length ?? 0;
  }
  const runs = entries.map((entry) => readInline(entry.join("\n"), context));
  return joined(runs, { type: "break" });
}
