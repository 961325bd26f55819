// Bullet lists, enumerated lists, field lists and line blocks.
import type { BlockContent } from "mdast";
import { blockEnd, codeEnd, dedented, indentOf, type Lines, skipBlank } from "../../../docstrings/lines.js";
import type { Context, Parsed } from "../context.js";
import { joined, labelled, list, paragraph, strong, text } from "../nodes.js";
import { readInline } from "./inline.js";

interface Marker {
  kind: "bullet" | "number" | "letter" | "field";
  /** The bullet, the enumerator with its punctuation, or the field's name. */
  label: string;
  /** The column at which the item's text starts. */
  width: number;
}

const markers = [
  ["bullet", /^([-*+•‣·])(?: +|$)/],
  ["number", /^((?:\d{1,3}|#)[.)]|\((?:\d{1,3}|#)\))(?: +|$)/],
  ["letter", /^((?:[A-Za-z]|[ivx]{2,4})[.)]|\((?:[A-Za-z]|[ivx]{2,4})\)) +/],
  ["field", /^:([^\s:`][^:`]{0,80}):(?: +|$)/],
] as const;

export function markerOn(line = ""): Marker | undefined {
  for (const [kind, pattern] of markers) {
    const match = pattern.exec(line);
    if (match) return { kind, label: match[1], width: match[0].length };
  }
  return undefined;
}

export function readList(lines: Lines, start: number, context: Context): Parsed | undefined {
  const first = markerOn(lines[start]);
  if (!first || (first.kind === "letter" && !startsLetteredList(lines, start, first))) return undefined;
  const items: BlockContent[][] = [];
  let end = start;
  for (let at = start; at < lines.length; at = skipBlank(lines, end)) {
    const marker = markerOn(lines[at]);
    if (marker?.kind !== first.kind) break;
    end = itemEnd(lines, at);
    const blocks = context.readBlocks(itemBody(lines.slice(at, end), marker));
    // Markdown counts only in digits, and the text may refer to "(b)", so a letter stays in its item.
    if (marker.kind === "letter") items.push(labelled([text(marker.label)], " ", blocks));
    else items.push(marker.kind === "field" ? labelled([strong([text(marker.label)])], ": ", blocks) : blocks);
  }
  const number = first.kind === "number" ? Number(/\d+/.exec(first.label)?.[0] ?? 1) : undefined;
  return { blocks: [list(items, number)], end };
}

/** Whether a letter counts items, and is no initial or sign, as in "A. Einstein" or "(c) 2017". */
function startsLetteredList(lines: Lines, start: number, { label }: Marker): boolean {
  if (/^\S/.test(lines[start + 1] ?? "") && !markerOn(lines[start + 1])) return false;
  const end = blockEnd(lines, start);
  const next = markerOn(lines[skipBlank(lines, end)]);
  if (next?.kind === "letter") return next.label !== label;
  // An item that stands alone shows itself by the blocks under it.
  return lines.slice(start, end).includes("");
}

/** The end of an item, including wrapped lines that the author did not indent. */
function itemEnd(lines: Lines, start: number): number {
  let end = blockEnd(lines, start);
  while (lines[end] && !markerOn(lines[end]) && !lines[end].startsWith(".. ") && codeEnd(lines, end) === undefined) {
    const above = lines[end - 1];
    if (/^[A-Z]/.test(lines[end]) && (above.endsWith(".") || above.length < 50)) break;
    end = blockEnd(lines, end);
  }
  return end;
}

function itemBody([head, ...rest]: Lines, { kind, width }: Marker): Lines {
  const first = head.slice(width);
  if (kind === "field" || first === "") return [first, ...dedented(rest)];
  const margin = rest.reduce((least, line) => (line[0] === " " ? Math.min(least, indentOf(line)) : least), width);
  return [first, ...rest.map((line) => (line[0] === " " ? line.slice(margin) : line))];
}

/** Reads lines that start with `| `, and keeps the breaks between them. */
export function readLineBlock(lines: Lines, start: number, context: Context): Parsed | undefined {
  const verses: string[] = [];
  let end = start;
  while (/^\|(?: |$)/.test(lines[end] ?? "")) {
    const verse = lines.slice(end, blockEnd(lines, end));
    verses.push(verse.map((line, index) => (index === 0 ? line.slice(1) : line).trim()).join(" "));
    end += verse.length;
  }
  const runs = verses.filter(Boolean).map((verse) => readInline(verse, context));
  return end > start ? { blocks: runs.length > 0 ? [paragraph(joined(runs, { type: "break" }))] : [], end } : undefined;
}
