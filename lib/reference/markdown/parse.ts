// Parses Markdown with micromark. That takes quadratic time on some input, so a long text is parsed in batches.
import type { Root, RootContent } from "mdast";
import { fromMarkdown, type Options } from "mdast-util-from-markdown";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTable } from "micromark-extension-gfm-table";
import { requireString } from "../../support/argument-checks.js";
import { code, paragraph, text } from "./nodes.js";
import { isPlainProse } from "./plain-prose.js";

const options: Options = {
  extensions: [gfmTable(), { disable: { null: ["htmlFlow", "htmlText"] } }],
  mdastExtensions: [gfmTableFromMarkdown()],
};

/**
 * Parses CommonMark with GitHub's tables. HTML is read as text. A single block with thousands of markup characters, or
 * with absurdly deep nesting, becomes a block of code.
 */
export function parseMarkdown(markdown: string): Root {
  requireString(markdown, "Markdown");
  if (!isPlainProse(markdown)) return { type: "root", children: parseInBatches(markdown, () => "") };
  return { type: "root", children: markdown ? markdown.split("\n\n").map((each) => paragraph([text(each)])) : [] };
}

/** Parses each batch of a text behind a preamble, which can define the labels that the batch's links refer to. */
export function parseInBatches(markdown: string, preambleOf: (batch: string) => string): RootContent[] {
  return batchesOf(markdown.split(/\r\n?|\n/)).flatMap(({ lines, cost }) => {
    const batch = lines.join("\n");
    if (cost > maxCost) return [code(batch.trimEnd())];
    return fromMarkdown(cost === 0 ? batch : preambleOf(batch) + batch, options).children;
  });
}

const maxCost = 8000;
const deepNesting = /^(?:[ \t]{0,4}(?:>|[-+*][ \t]|\d{1,9}[.)][ \t])){40}|^[ \t]{160}/;

/** A measure of the work that a line gives the parser. Delimiters that must be paired count most. */
function costOf(line: string): number {
  if (deepNesting.test(line)) return Infinity;
  const count = (pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  return 2 + count(/[|\\&!]/g) + 4 * count(/[*_[\]`<>]|[-+.)][ \t]/g);
}

interface Batch {
  lines: string[];
  /** It is zero for a fence, whose content is not parsed. */
  cost: number;
}

/** Cuts a text between its blocks. A text of ordinary size stays whole. */
function batchesOf(lines: string[]): Batch[] {
  const costs = lines.map(costOf);
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  if (total <= maxCost / 4) return [{ lines, cost: total }];
  const batches: Batch[] = [];
  let open: Batch | undefined;
  for (let at = 0; at < lines.length; at++) {
    const end = fenceEnd(lines, at);
    if (end !== undefined) {
      batches.push({ lines: lines.slice(at, end), cost: 0 });
      [open, at] = [undefined, end - 1];
      continue;
    }
    // A cut between two items makes two lists of one, so it is the last resort.
    const isItem = /^(?:[-+*]|\d{1,9}[.)]) /.test(lines[at]);
    const startsBlock = lines[at - 1] === "" && /^\S/.test(lines[at]);
    if (!open || (isItem ? open.cost > maxCost / 2 : startsBlock)) batches.push((open = { lines: [], cost: 0 }));
    open.lines.push(lines[at]);
    open.cost += costs[at];
  }
  return batches;
}

/** The end of the unindented fence that starts at a line, by the exact rules of CommonMark. */
function fenceEnd(lines: string[], start: number): number | undefined {
  const fence = /^(?:`{3,}|~{3,})/.exec(lines[start])?.[0];
  if (!fence || (fence[0] === "`" && lines[start].includes("`", fence.length))) return undefined;
  let end = start + 1;
  while (end < lines.length && !/^ {0,3}(`+|~+)[ \t]*$/.exec(lines[end])?.[1].startsWith(fence)) end++;
  return end + 1;
}
