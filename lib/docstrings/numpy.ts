// Parses NumPy style, in which a section has an underlined title and runs to the next title.
import { type DocSection, hasNames, isResult, type Item, type Kind, kindOfTitle } from "./docstring.js";
import { parseTypedItem } from "./google.js";
import { declarationIn, entriesOf, type Entry, isType, listSections, namesIn, splitAt, unwrapped } from "./items.js";
import { hangingText, indentOf, type Lines, startsParagraph, textOf } from "./lines.js";

export interface Heading {
  /** `text` for a title that is not one of the style's conventional titles. */
  kind: Kind;
  title: string;
  end: number;
}

function isRule(line = ""): boolean {
  const rule = line.trimStart();
  return /^[-=~^*#+]{3}/.test(rule) && rule === rule[0].repeat(rule.length);
}

/** Reads the underlined title that starts at a line, if there is one. It may have an overline too. */
export function readHeading(lines: Lines, start: number): Heading | undefined {
  const at = isRule(lines[start]) && lines[start] === lines[start + 2] ? start + 1 : start;
  if (!isRule(lines[at + 1])) return undefined;
  const title = lines[at].replace(/:$/, "").trim();
  const kind = kindOfTitle(title);
  if (kind) return { kind, title, end: at + 2 };
  // An unconventional title must pass stricter checks, since the first row of a table is underlined too.
  const fits = indentOf(lines[at + 1]) === 0 && lines[at + 1].length >= title.length - 2;
  const isTitle =
    fits &&
    startsParagraph(lines, start) &&
    title !== "" &&
    !isRule(title) &&
    !/ {2}|^(?:>>>|```|~~~|\.\. )/.test(title);
  return isTitle ? { kind: "text", title, end: at + 2 } : undefined;
}

/** Parses the body of a section that holds a list, such as Parameters or Returns. */
export function numpyList(kind: Kind, title: string, body: Lines): DocSection[] {
  const entries = entriesOf(body);
  const parts = entries.map((entry) => (entry.isCode ? undefined : itemsIn(kind, entry)) ?? entry);
  if (isResult(kind) && entries.length > 0 && !parts.some(Array.isArray))
    return listSections(kind, title, [[{ name: null, type: null, text: textOf(body) }]]);
  return listSections(kind, title, parts);
}

function itemsIn(kind: Kind, entry: Entry): Item[] | undefined {
  if (/^(?:\.\.|[-*+]) |::$/.test(entry.head)) return undefined;
  const { head, rest } = unwrapped(entry);
  const text = textOf(rest);
  const sides = splitAt(head, /:(?!\/\/)/);
  if (hasNames(kind) || isResult(kind)) {
    const [label, type] = sides ?? [head, ""];
    const isSpaced = sides !== undefined && head[label.length] === " ";
    const names = sides || hasNames(kind) ? (namesIn(label) ?? (isSpaced ? [label] : undefined)) : undefined;
    if (names && head !== "None") return names.map((name) => ({ name, type: type || null, text }));
    if (sides && label === "") return [{ name: null, type: type || null, text }];
  }
  if (hasNames(kind)) {
    const declaration = head === "None" ? undefined : declarationIn(sides?.[0] ?? head);
    const whole = hangingText(sides?.[1] ?? "", rest);
    return declaration?.names.map((name) => ({ name, type: declaration.type, text: whole }));
  }
  const inline = isType(head) ? undefined : parseTypedItem(kind, head);
  if (inline) return inline.names.map((name) => ({ name, type: inline.type, text: hangingText(inline.text, rest) }));
  // A line with an indented description under it is taken for a type, unless it ends like a sentence.
  return isType(head) || (text !== "" && !/[.:]$/.test(head)) ? [{ name: null, type: head, text }] : undefined;
}
