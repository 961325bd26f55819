// Finds where indented blocks, code and directives end. Trailing whitespace is already removed, so a blank line is "".
// An "end" is always the index after the last line.
import { cleanDocstring } from "../syntax/reading/docstring.js";
import { type Block, textSection } from "./docstring.js";

export type Lines = readonly string[];

/** The lines of a docstring, cleaned as by `inspect.cleandoc`, and with no trailing whitespace. */
export const linesOf = (text: string): Lines =>
  cleanDocstring(text.replace(/\r\n?/g, "\n"))
    .split("\n")
    .map((line) => line.trimEnd());

export const indentOf = (line: string): number => line.length - line.trimStart().length;
export const startsParagraph = (lines: Lines, at: number): boolean => at === 0 || lines[at - 1] === "";

/** The index of the first line from `from` onwards that is not blank. */
export function skipBlank(lines: Lines, from: number): number {
  let at = from;
  while (lines[at] === "") at++;
  return at;
}

/** The end of the block made of a line and the more indented lines under it, without trailing blank lines. */
export function blockEnd(lines: Lines, start: number): number {
  const margin = indentOf(lines[start]);
  let end = start + 1;
  for (let at = end; at < lines.length && (lines[at] === "" || indentOf(lines[at]) > margin); at++)
    if (lines[at] !== "") end = at + 1;
  return end;
}

/** The end of the fenced code or doctest that starts at a line. `undefined` if none starts there. */
export function codeEnd(lines: Lines, start: number): number | undefined {
  const line = lines[start].trimStart();
  let end = start + 1;
  if (/^>>>(?: |$)/.test(line)) {
    const margin = indentOf(lines[start]);
    while (lines[end] && indentOf(lines[end]) >= margin) end++;
    return end;
  }
  const fence = /^(?:```+|~~~+)/.exec(line)?.[0];
  if (fence === undefined || line.includes(fence[0], fence.length)) return undefined;
  // A long row of backticks or tildes with no language is more often a horizontal rule or a title's underline.
  if (line === fence && fence.length > (fence[0] === "`" && startsParagraph(lines, start) ? 4 : 3)) return undefined;
  return fenceEnd(lines, start, fence);
}

/** The start of a section in Sphinx's or Google's style, which no code looks like. */
const sectionStart = /^ *(?:[:@](?:param|arg|type|returns?|rtype|raises?|ivar)\b.*:|(?:Args|Returns|Yields|Raises):$)/;

/** A fence that is never closed ends with the indented block that holds it, or else before the next section. */
function fenceEnd(lines: Lines, start: number, fence: string): number {
  const margin = indentOf(lines[start]);
  let unclosedEnd: number | undefined;
  for (let at = start + 1, end = at; at < lines.length; at++) {
    if (lines[at] === "") continue;
    if (lines[at].trimStart().startsWith(fence)) return at + 1;
    const indent = indentOf(lines[at]);
    const isSection = indent <= margin && sectionStart.test(lines[at]);
    if (indent < margin || isSection) unclosedEnd ??= end;
    // A fence after this section belongs to other code.
    if (indent < margin && isSection) break;
    end = at + 1;
  }
  return unclosedEnd ?? lines.length;
}

/**
 * The end of a line of prose, including any code, string, literal block or reST comment that it opens. No section can start
 * inside those.
 */
export function proseEnd(lines: Lines, start: number): number {
  const line = lines[start].trimStart();
  const opensBlock = line.endsWith("::") || line.startsWith(".. ") || definitionStart.test(line);
  return codeEnd(lines, start) ?? (opensBlock ? blockEnd(lines, start) : quotedEnd(lines, start));
}

/** A definition in an example, whose own docstring may have sections. */
const definitionStart = /^(?:(?:async )?def \w+[([]|class \w+(?:[([].*)?:$)/;

/** The end of the triple-quoted string that a line opens, or else of the line. */
function quotedEnd(lines: Lines, start: number): number {
  const [, quotes, rest] = /^ *r?("""|'{3})(.*)/.exec(lines[start]) ?? [];
  if (!quotes || rest.includes(quotes)) return start + 1;
  const margin = indentOf(lines[start]);
  for (let at = start + 1; at < lines.length && (lines[at] === "" || indentOf(lines[at]) >= margin); at++)
    if (lines[at].includes(quotes)) return at + 1;
  return start + 1;
}

export function dedented(lines: Lines): Lines {
  const margin = lines.reduce((least, line) => (line ? Math.min(least, indentOf(line)) : least), Infinity);
  return lines.map((line) => line.slice(margin));
}

/** Joins lines, without their common indentation and without leading or trailing blank lines. */
export function textOf(lines: Lines): string {
  return dedented(lines.slice(skipBlank(lines, 0), lines.findLastIndex(Boolean) + 1)).join("\n");
}

/** Joins the text after a label (`first`) with the lines that continue it below. */
export function hangingText(first: string, rest: Lines): string {
  const below = textOf(rest);
  return first && below ? `${first}${rest[0] === "" ? "\n\n" : "\n"}${below}` : first || below;
}

/** The name of the reST directive on a line, and its argument. */
export function directiveOn(line: string): { name: string; argument: string } | undefined {
  const match = /^ *\.\. +(\w[\w:.-]*) ?::(?= |$)/.exec(line);
  return match ? { name: match[1], argument: line.slice(match[0].length).trim() } : undefined;
}

/** Reads the reST directive that starts at a line, as an admonition. */
export function readDirective(lines: Lines, start: number): Block | undefined {
  const directive = directiveOn(lines[start]);
  if (!directive) return undefined;
  const { name, argument } = directive;
  const end = blockEnd(lines, start);
  const title = `${name} ${argument}`.slice(0, name.length + 1 + argumentLength(name, argument)).trimEnd();
  const text = hangingText(argument.slice(title.length - name.length).trimStart(), lines.slice(start + 1, end));
  return { end, sections: [textSection("admonition", title, text)] };
}

/**
 * How much of a directive's first line is its argument. `note` takes none and `versionadded` takes only a version, so
 * the rest of the line starts the body.
 */
function argumentLength(name: string, argument: string): number {
  if (/^(?:note|warning|seealso|todo|tip|hint|important|attention|caution|danger|error)$/i.test(name)) return 0;
  return /^(?:version|deprecated)/i.test(name) ? argument.search(/ |$/) : argument.length;
}
