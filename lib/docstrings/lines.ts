// Where indented blocks, code and directives end. No line has trailing space, so a blank one is "".
import { type Block, textSection } from "./docstring.js";

export type Lines = readonly string[];

export const indentOf = (line: string): number => line.length - line.trimStart().length;
export const startsParagraph = (lines: Lines, at: number): boolean => at === 0 || lines[at - 1] === "";

export function skipBlank(lines: Lines, from: number): number {
  let at = from;
  while (lines[at] === "") at++;
  return at;
}

/** The end of a line and of the deeper ones under it, less blank lines after them. */
export function blockEnd(lines: Lines, start: number): number {
  const margin = indentOf(lines[start]);
  let end = start + 1;
  for (let at = end; at < lines.length && (lines[at] === "" || indentOf(lines[at]) > margin); at++)
    if (lines[at] !== "") end = at + 1;
  return end;
}

/** The end of the fenced code or doctest that starts at a line, if one does. */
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
  // A longer row with no language is more often a rule, or a title's underline.
  if (line === fence && fence.length > (fence[0] === "`" && startsParagraph(lines, start) ? 4 : 3)) return undefined;
  while (end < lines.length && !lines[end].trimStart().startsWith(fence)) end++;
  return Math.min(end + 1, lines.length);
}

/** The end of a line of prose, with the code, literal block or reST comment that it opens: nothing there is a section. */
export function proseEnd(lines: Lines, start: number): number {
  const line = lines[start].trimStart();
  return codeEnd(lines, start) ?? (line.endsWith("::") || line.startsWith(".. ") ? blockEnd(lines, start) : start + 1);
}

export function dedented(lines: Lines): Lines {
  const margin = lines.reduce((least, line) => (line ? Math.min(least, indentOf(line)) : least), Infinity);
  return lines.map((line) => line.slice(margin));
}

/** Lines as one text, without their common margin or blank lines around them. */
export function textOf(lines: Lines): string {
  return dedented(lines.slice(skipBlank(lines, 0), lines.findLastIndex(Boolean) + 1)).join("\n");
}

/** The text that starts after a label and goes on in the lines under it. */
export function hangingText(first: string, rest: Lines): string {
  const below = textOf(rest);
  return first && below ? `${first}${rest[0] === "" ? "\n\n" : "\n"}${below}` : first || below;
}

/** The name of the reST directive on a line, and its argument. */
export function directiveOn(line: string): { name: string; argument: string } | undefined {
  const match = /^ *\.\. +(\w[\w:.-]*) ?::(?= |$)/.exec(line);
  return match ? { name: match[1], argument: line.slice(match[0].length).trim() } : undefined;
}

export function readDirective(lines: Lines, start: number): Block | undefined {
  const directive = directiveOn(lines[start]);
  if (!directive) return undefined;
  const { name, argument } = directive;
  const end = blockEnd(lines, start);
  const title = `${name} ${argument}`.slice(0, name.length + 1 + argumentLength(name, argument)).trimEnd();
  const text = hangingText(argument.slice(title.length - name.length).trimStart(), lines.slice(start + 1, end));
  return { end, sections: [textSection("admonition", title, text)] };
}

/** A note takes no argument and `versionadded` only a version: the rest of the line starts the body. */
function argumentLength(name: string, argument: string): number {
  if (/^(?:note|warning|seealso|todo|tip|hint|important|attention|caution|danger|error)$/i.test(name)) return 0;
  return /^(?:version|deprecated)/i.test(name) ? argument.search(/ |$/) : argument.length;
}
