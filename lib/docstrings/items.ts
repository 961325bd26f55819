// Splits a list into entries, and parses the names and types in their first lines.
import { type DocSection, type Item, type Kind, textSection } from "./docstring.js";
import { blockEnd, codeEnd, type Lines, skipBlank, textOf } from "./lines.js";

/** One entry of a list: a line at the list's margin with the more indented lines under it, or a block of code. */
export interface Entry {
  head: string;
  rest: Lines;
  /** All of the entry's lines as written, with the blank lines before it. */
  lines: Lines;
  isCode: boolean;
}

/** Splits the body of a list into its entries. */
export function entriesOf(lines: Lines): Entry[] {
  const entries: Entry[] = [];
  for (let from = 0, at = skipBlank(lines, 0); at < lines.length; at = skipBlank(lines, from)) {
    const code = codeEnd(lines, at);
    const end = code ?? blockEnd(lines, at);
    const rest = lines.slice(at + 1, end);
    entries.push({ head: lines[at].trimStart(), rest, lines: lines.slice(from, end), isCode: code !== undefined });
    from = end;
  }
  return entries;
}

const bracketStep = (character: string): number => ("([{".includes(character) ? 1 : ")]}".includes(character) ? -1 : 0);

/** Joins an entry's first line with its continuation lines, after an open bracket or a backslash. */
export function unwrapped({ head, rest }: Entry): Pick<Entry, "head" | "rest"> {
  const parts: string[] = [];
  let depth = 0;
  for (let line: string | undefined = head; line; line = rest.at(parts.length - 1)) {
    for (const character of line) depth += bracketStep(character);
    const goesOn = line.endsWith("\\");
    parts.push((goesOn ? line.slice(0, -1) : line).trim());
    if (depth <= 0 && !goesOn) return { head: parts.join(" "), rest: rest.slice(parts.length - 1) };
  }
  return { head, rest };
}

/**
 * Replaces Sphinx roles and everything in brackets or backticks with `_`, so that a search for a separator skips them.
 * The length stays the same.
 */
export function masked(text: string): string {
  const plain = text.replace(/(?::[\w-]{1,20}){1,2}:(?=`)|``[^`]+``|`[^`]+`/g, (span) => "_".repeat(span.length));
  const parts: string[] = [];
  let [depth, opened, from] = [0, 0, 0];
  for (let at = 0; at < plain.length; at++) {
    const step = bracketStep(plain[at]);
    if (step > 0 && depth++ === 0) opened = at + 1;
    if (step < 0 && depth > 0 && --depth === 0) {
      parts.push(plain.slice(from, opened), "_".repeat(at - opened));
      from = at;
    }
  }
  return parts.join("") + plain.slice(from);
}

/** Splits a text at the first separator that is outside brackets and markup. */
export function splitAt(text: string, separator: RegExp): [string, string] | undefined {
  const match = separator.exec(masked(text));
  return match ? [text.slice(0, match.index).trim(), text.slice(match.index + match[0].length).trim()] : undefined;
}

// Each name gets a copy of the description, so without a limit the result could be quadratic in size.
const maxNames = 100;

/**
 * Parses a list of names such as `x, *args, \*\*kwargs`, removing escapes and markup. Returns `undefined` if the text
 * contains anything else.
 */
export function namesIn(text: string): string[] | undefined {
  const names = text
    .replace(/[\\`]/g, "")
    .split(/[,/]/)
    .map((name) => name.trim().replace(/^(\*\*?|['"])(\w+)\1$/, "$2"))
    .filter(Boolean);
  const isName = (name: string): boolean =>
    name === "..." || (/^\*{0,2}[\p{ID_Start}_][\p{ID_Continue}.-]*$/u.test(name) && !name.endsWith("."));
  return names.length > 0 && names.length <= maxNames && names.every(isName) ? names : undefined;
}

/** Parses `name (type)`, or names without a type. */
export function declarationIn(text: string): { names: string[]; type: string | null } | undefined {
  const shape = masked(text);
  const open = shape.indexOf("(");
  if (open >= 0 && shape.indexOf(")", open) !== shape.length - 1) return undefined;
  const names = namesIn(open < 0 ? text : text.slice(0, open));
  return names && { names, type: open < 0 ? null : text.slice(open + 1, -1).trim() || null };
}

/** Whether text reads as a type, such as `list of str` or `int | None`, and not as the start of a sentence. */
export function isType(text: string): boolean {
  const joined = masked(text).replace(/ (?:or|of|to|\||->) |, /g, "_");
  return /^[\w([{~"']/.test(joined) && !/[ :]|[.,]$/.test(joined);
}

/** Builds the sections of a list. Each of `parts` is either some items, or an entry that is prose. */
export function listSections(kind: Kind, title: string | null, parts: readonly (Item[] | Entry)[]): DocSection[] {
  const sections: DocSection[] = [];
  let list: DocSection | undefined;
  let prose: Lines[] = [];
  const endProse = (): void => {
    const text = textOf(prose.flat());
    if (text) sections.push(textSection("text", null, text));
    // Prose that ends in a colon introduces the following items, so they start a new list after it.
    if (text.endsWith(":")) list = undefined;
    prose = [];
  };
  for (const part of parts) {
    if (Array.isArray(part)) {
      endProse();
      if (!list) sections.push((list = textSection(kind, title, "")));
      for (const item of part) list.items.push(item);
    } else prose.push(part.lines);
  }
  if (sections.length === 0) return [textSection(kind, title, textOf(prose.flat()))];
  endProse();
  return sections;
}

/** Adds the default that an item's first line gave, as in `size=5`, to the end of its text. */
export const withDefault = (text: string, value: string | undefined): string =>
  value ? `${text}\n\nDefault: ${value}`.trimStart() : text;
