// Converts each part of a docstring to Markdown on its own, for a renderer that lays the parts out itself.
import type { BlockContent, PhrasingContent } from "mdast";
import { type DocSection, type Docstring, textSection } from "../../docstrings/docstring.js";
import { type Document, isSeeAlso, readSectionText } from "./document.js";
import { paragraph, text } from "./nodes.js";
import { isPlainProse } from "./plain-prose.js";
import { directiveBlocks, readAdmonition } from "./rst/directives.js";
import { writeBlocks } from "./write.js";

export function convertParts(document: Document): Pick<Docstring, "summary" | "sections"> {
  const [summary, prose] = convertLead(document);
  const call = document.call && writeBlocks(document.read(document.call));
  const sections = [
    ...[call, prose].map((each) => textSection("text", null, each)),
    ...document.sections.map((each) => convert(each, document)),
  ];
  return { summary, sections: sections.filter(({ kind, title, text }) => kind !== "text" || title !== null || text) };
}

/** The summary and the prose after it. A docstring that opens with a list, a table or code has no summary. */
function convertLead({ lead, read }: Document): [summary: string, prose: string] {
  if (isPlainProse(lead)) {
    const end = lead.search(/\n\n|$/);
    return [lead.slice(0, end).replaceAll("\n", " "), lead.slice(end + 2)];
  }
  const blocks = read(lead);
  const first = blocks.at(0);
  if (first?.type !== "paragraph" && first?.type !== "heading") return ["", writeBlocks(blocks)];
  return [writeBlocks([paragraph(onOneLine(first.children))]), writeBlocks(blocks.slice(1))];
}

const onOneLine = (nodes: PhrasingContent[]): PhrasingContent[] =>
  nodes.map((node) => {
    if (node.type === "break") return text(" ");
    if (node.type === "text") return text(node.value.replaceAll("\n", " "));
    return "children" in node ? { ...node, children: onOneLine(node.children) } : node;
  });

function convert(section: DocSection, document: Document): DocSection {
  if (document.isDirective(section)) {
    const note = readAdmonition(section, document.context);
    if (note) return textSection("admonition", note.title, writeBlocks(note.blocks));
    return textSection("text", null, writeBlocks(directiveBlocks(section, document.context)));
  }
  const converted = (source: string, read: () => BlockContent[]): string =>
    isPlainProse(source) && !isSeeAlso(section) && section.kind !== "examples" ? source : writeBlocks(read());
  return {
    ...section,
    text: converted(section.text, () => readSectionText(section, document)),
    items: section.items.map((item) => ({ ...item, text: converted(item.text, () => document.read(item.text)) })),
  };
}
