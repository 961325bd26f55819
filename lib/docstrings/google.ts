// Parses Google style, in which a section is a title with a colon, followed by an indented body.
import {
  type Block,
  hasItems,
  hasNames,
  isResult,
  type Item,
  type Kind,
  kindOfTitle,
  textSection,
} from "./docstring.js";
import { declarationIn, entriesOf, type Entry, isType, listSections, splitAt, unwrapped } from "./items.js";
import {
  blockEnd,
  codeEnd,
  dedented,
  directiveOn,
  hangingText,
  indentOf,
  type Lines,
  skipBlank,
  startsParagraph,
  textOf,
} from "./lines.js";

/**
 * Reads the section that starts at a line, if there is one. `isExpected` says that the docstring is known to be in
 * Google style, so that a one-line `Returns: a float` counts as a section and not as prose.
 */
export function readGoogleSection(lines: Lines, start: number, isExpected: boolean): Block | undefined {
  const heading = headingOn(lines[start]);
  if (!heading) return undefined;
  const { kind, title, inline } = heading;
  if (inline && !(isExpected && hasItems(kind))) return undefined;
  // A lowercase title in mid-paragraph is probably the last word of a wrapped sentence, such as "arguments:".
  if (/^[a-z]/.test(title) && !startsParagraph(lines, start)) return undefined;
  let end = blockEnd(lines, start);
  if (end === start + 1 && !inline) end = unindentedBodyEnd(lines, start, kind);
  if (end === start + 1 && !inline) return undefined;
  const text = hangingText(inline, lines.slice(start + 1, end));
  const sections = hasItems(kind)
    ? listSections(kind, title, readList(kind, inline ? text.split("\n") : lines.slice(start + 1, end)))
    : [textSection(kind, title, text)];
  return { end, sections, style: "google" };
}

function headingOn(line: string): { kind: Kind; title: string; inline: string } | undefined {
  const colon = line.search(/:(?: |$)/);
  const title = line.slice(0, Math.max(colon, 0)).trim();
  const kind = kindOfTitle(title);
  return kind && { kind, title, inline: line.slice(colon + 1).trim() };
}

/**
 * The end of a body that is not indented under its title. This always happens to a title on the docstring's first line,
 * since `cleandoc` removes the body's indentation.
 */
function unindentedBodyEnd(lines: Lines, start: number, kind: Kind): number {
  const margin = indentOf(lines[start]);
  let end = start + 1;
  for (let at = skipBlank(lines, end); at < lines.length; at = skipBlank(lines, end)) {
    const line = lines[at].trimStart();
    if (indentOf(lines[at]) < margin || /^[A-Z]/.test(headingOn(line)?.title ?? "")) break;
    if (directiveOn(line) || /^(?:[:@]\w+[ :](?!`)|---)/.test(line)) break;
    const code = codeEnd(lines, at);
    const isItem = hasNames(kind) && Boolean(splitAt(line, separator)?.[1]) && parseNamedItem(line) !== undefined;
    const isAdjacent = at === end && !(hasNames(kind) && end === start + 1);
    if (!(start === 0 || isItem || isAdjacent || (kind === "examples" && code !== undefined))) break;
    end = code ?? blockEnd(lines, at);
  }
  return end;
}

const separator = /:(?!:|\/\/)| --?(?: |$)/;

/** The parts of an item's first line. */
interface Head {
  names: (string | null)[];
  type: string | null;
  text: string;
}

function parseNamedItem(line: string): Head | undefined {
  const bare = line.replace(/^[-*+] +/, "");
  for (const [label, text] of [splitAt(bare, separator) ?? [bare, ""], afterBrackets(bare)]) {
    const declaration = label === "None" ? undefined : declarationIn(label);
    if (declaration) return { ...declaration, text };
  }
  return undefined;
}

/** Splits `name (type) Text`, where the author forgot the colon. */
function afterBrackets(line: string): [string, string] {
  const sides = splitAt(line, /\)[.;]? (?=[A-Z])/);
  return sides ? [`${sides[0]})`, sides[1]] : ["", ""];
}

/**
 * Parses an item's first line as `type: text`, or in Returns and Yields also as `name (type): text`. The name of an
 * exception or a warning needs no colon.
 */
export function parseTypedItem(kind: Kind, line: string): Head | undefined {
  const bare = isResult(kind) ? line : line.replace(/^[-*+] +/, "");
  const sides = splitAt(bare, isResult(kind) ? /:(?: |$)/ : /:(?: |$)| --? /);
  if (sides) {
    const [label, text] = sides;
    const declaration = isResult(kind) && label.includes(" (") ? declarationIn(label) : undefined;
    if (declaration) return { ...declaration, text };
    if (isType(label)) return { names: [null], type: label, text };
  }
  if (isResult(kind)) return undefined;
  const [type, text] = isType(bare) ? [bare, ""] : (splitAt(bare, / /) ?? ["", ""]);
  return /\w(?:Error|Exception|Warning)`{0,2}$|^:exc:`/.test(type) ? { names: [null], type, text } : undefined;
}

function readList(kind: Kind, body: Lines): (Item[] | Entry)[] {
  const parts: ({ head: Head; below: Lines[] } | Entry)[] = [];
  const entries = entriesOf(body);
  for (const [index, entry] of entries.entries()) {
    const [last, { head: line, rest }] = [parts.at(-1), unwrapped(entry)];
    const read = (text: string): Head | undefined =>
      hasNames(kind) ? parseNamedItem(text) : parseTypedItem(kind, text);
    const own = entry.isCode ? undefined : read(entry.head);
    const head = entry.isCode ? undefined : (own ?? read(line));
    if (index === 0 && !head && isResult(kind)) return [[{ name: null, type: null, text: textOf(body) }]];
    const isWrapped = entry.lines[0] !== "" && /[a-z,]$/.test(entries.at(index - 1)?.lines.at(-1) ?? "");
    if (
      last &&
      "below" in last &&
      (head ? isWrapped && isLastWord(kind, head, last.head, entry) : continuesItem(kind, entry))
    )
      last.below.push(dedented(entry.lines));
    else if (head) parts.push({ head, below: [dedented(own ? entry.rest : rest)] });
    else parts.push(entry);
  }
  return parts.map((part) => {
    if (!("below" in part)) return part;
    const text = hangingText(part.head.text, part.below.flat());
    return part.head.names.map((name) => ({ name, type: part.head.type, text }));
  });
}

/** Whether an unindented line that is not an item continues the item above it. */
const continuesItem = (kind: Kind, entry: Entry): boolean => isResult(kind) || entry.lines[0] !== "";

/** Whether a line that looks like an item only continues the unfinished sentence above it. */
function isLastWord(kind: Kind, head: Head, above: Head, entry: Entry): boolean {
  if (isResult(kind)) return head.names[0] === null && above.text !== "";
  return hasNames(kind) && above.text !== "" && entry.rest.length === 0 && !/[:(*]| -/.test(entry.head);
}
