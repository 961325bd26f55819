// Lays out a whole docstring as one text: a heading for each section, a list for its items and a quote for a note.
import type { BlockContent, PhrasingContent } from "mdast";
import { type DocSection, isAdmonition, type Item } from "../../docstrings/docstring.js";
import type { Context } from "./context.js";
import { type Document, readSectionText } from "./document.js";
import { admonition, heading, inlineCode, labelled, list, strong, text } from "./nodes.js";
import { directiveBlocks } from "./rst/directives.js";
import { readInline } from "./rst/inline.js";
import { shownName } from "./rst/roles.js";
import { headingOf } from "./titles.js";

export function layOut(document: Document): BlockContent[] {
  const { call, lead, sections, read } = document;
  return [
    ...(call ? read(call) : []),
    ...read(lead),
    ...sections.flatMap((section) => sectionBlocks(section, document)),
  ];
}

function sectionBlocks(section: DocSection, document: Document): BlockContent[] {
  const { context } = document;
  if (document.isDirective(section)) return directiveBlocks(section, context);
  const items = section.items.map((item) => labelled(labelOf(item, context), ": ", document.read(item.text)));
  const isLoneResult = items.length === 1 && section.items[0].name === null;
  const body = isLoneResult ? items[0] : items.length > 0 ? [list(items)] : readSectionText(section, document);
  const written = headingOf(section);
  if (written === undefined) return body;
  const title = readInline(written, context);
  if (section.kind !== "admonition" || /^(?:Notes|References?|See Also|Methods|Receives?)$/i.test(written))
    return [heading(title), ...body];
  // Any other title is the name of a field, such as `:author:`.
  return isAdmonition(written) ? [admonition(title, body)] : labelled([strong(title)], ": ", body);
}

function labelOf({ name, type }: Item, context: Context): PhrasingContent[] {
  const named = name ? [strong(codeOrMarkup(name, context))] : [];
  const typed = type ? codeOrMarkup(type, context) : [];
  return name && type ? [...named, text(" ("), ...typed, text(")")] : [...named, ...typed];
}

/** A name or a type is shown as code, unless the author marked it up. */
const codeOrMarkup = (written: string, context: Context): PhrasingContent[] =>
  /`|\]\[[\w.]*\]$|\]\(http/.test(written) ? readInline(written, context) : [inlineCode(shownName(written))];
