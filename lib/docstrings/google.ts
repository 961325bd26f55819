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
import {
  declarationIn,
  entriesOf,
  type Entry,
  isType,
  listSections,
  masked,
  namesIn,
  splitAt,
  unwrapped,
  withDefault,
} from "./items.js";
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
  // `Note: a sentence` is prose, but mkdocstrings writes a note's own title there, above an indented body.
  const isTitledNote = startsParagraph(lines, start) && indentOf(lines[start + 1] ?? "") > indentOf(lines[start]);
  if (inline && !(isExpected && (hasItems(kind) || isTitledNote))) return undefined;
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
  // An underlined "Exceptions" is a chapter of a module's docstring, so only this style knows the title.
  const kind = title === "Exceptions" ? "raises" : kindOfTitle(title);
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

const separator = /:(?!:|\/\/)|\uff1a| --?(?: |$)/;

/** The parts of an item's first line. */
interface Head {
  names: (string | null)[];
  type: string | null;
  text: string;
  /** The `8` of `hours=8: How long.` */
  defaultValue?: string;
}

function parseNamedItem(line: string): Head | undefined {
  const bare = line.replace(/^[-*+] +/, "");
  for (const [label, text] of [splitAt(bare, separator) ?? [bare, ""], afterBrackets(bare)]) {
    const declaration = label === "None" ? undefined : declarationIn(label);
    if (declaration) return { ...declaration, text };
  }
  const sides = splitAt(bare, /:(?: |$)| --? /);
  const declaration = sides && looseDeclarationIn(sides[0]);
  return declaration && { ...declaration, text: sides[1] };
}

/** Parses a name with a default, or with its type in other brackets: `hours=8`, `hours (int) = 8`, `slow [bool]`. */
function looseDeclarationIn(label: string): Omit<Head, "text"> | undefined {
  const shape = /^([^=([{]+)([([{]_*[)\]}])? ?(?:= ?([^ ]+))?( ?[([{]_*[)\]}])?$/.exec(masked(label));
  const names = shape ? namesIn(label.slice(0, shape[1].length)) : undefined;
  if (!shape || !names) return undefined;
  const [, name, before = "", value = "", after = ""] = shape;
  const valueEnd = label.length - after.length;
  const type = before ? label.slice(name.length, name.length + before.length) : label.slice(valueEnd).trim();
  return {
    names,
    type: type.slice(1, -1).trim() || null,
    defaultValue: label.slice(valueEnd - value.length, valueEnd),
  };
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
    // mkdocstrings puts a type in parentheses when it has no name. With a comma, they make a tuple.
    const inner = /^\(_+\)$/.test(masked(label)) ? label.slice(1, -1) : undefined;
    if (isType(label)) return { names: [null], type: inner && !masked(inner).includes(",") ? inner : label, text };
  }
  if (isResult(kind)) return undefined;
  const [type, text] = isType(bare) ? [bare, ""] : (splitAt(bare, / /) ?? ["", ""]);
  return exceptionName.test(type) ? { names: [null], type, text } : undefined;
}

/** A name that is plainly an exception's, by its ending or its role. */
const exceptionName =
  /\w(?:Error|Exception|Warning|Exit|Interrupt|Iteration|Timeout|NotFound|NotExist)`{0,2}$|^(?::py)?:(?:exc|class):`/;

/** Reads a lone name as an exception if it has a description under it, or is spelled as only a class would be. */
function loneException({ head, rest }: Entry): Head | undefined {
  const type = head.replace(/^[-*+] +/, "");
  const isClass = rest.length > 0 ? /[A-Z.`]/.test(type) : /^`*(?:[\w.]+\.[A-Z]|[A-Z][a-z]+[A-Z])\w*`*$/.test(type);
  return isClass && type !== "None" && isType(type) ? { names: [null], type, text: "" } : undefined;
}

/** Chinese and Japanese have no spaces, so a line of their prose is spelled like one identifier. */
const isUnspacedProse = ({ head, rest }: Entry): boolean =>
  rest.length === 0 && /[\u3040-\u9fff]/.test(head) && !/[:\uff1a(]| -/.test(head);

function readList(kind: Kind, body: Lines): (Item[] | Entry)[] {
  const parts: ({ head: Head; below: Lines[] } | Entry)[] = [];
  const entries = entriesOf(body);
  for (const [index, entry] of entries.entries()) {
    const [last, { head: line, rest }] = [parts.at(-1), unwrapped(entry)];
    const read = (text: string): Head | undefined =>
      hasNames(kind) ? parseNamedItem(text) : parseTypedItem(kind, text);
    const isProse = entry.isCode || isUnspacedProse(entry);
    const isException = !hasNames(kind) && !isResult(kind);
    const own = isProse ? undefined : (read(entry.head) ?? (isException ? loneException(entry) : undefined));
    const head = isProse ? undefined : (own ?? read(line));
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
    const text = withDefault(hangingText(part.head.text, part.below.flat()), part.head.defaultValue);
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
