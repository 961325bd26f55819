// The Markdown in an entry's `doc`, as nodes of a page.
import type { BlockContent, Nodes, PhrasingContent } from "mdast";
import { docstringToMarkdown, parseMarkdown } from "../markdown/index.js";
import { inlineCode, paragraph, plainTextOf, strong, text } from "../markdown/nodes.js";
import type { Entry } from "../model/reference.js";
import { linkTo, type PageLinks } from "./links.js";

/** A bold line above a list. A heading there would fill a site's table of contents with "Parameters". */
export const label = (title: string): BlockContent => paragraph([strong([text(title)])]);

/** Parses Markdown from the model, and points its `py:` links at pages. */
export const proseNodes = (markdown: string, links: PageLinks): BlockContent[] =>
  parseMarkdown(markdown).children.flatMap((node) => adapted(node, links)) as BlockContent[];

/** The same for text that the model keeps as it was written, such as the docstring of one overload. */
export function rawProseNodes(written: string, entry: Entry, links: PageLinks): BlockContent[] {
  return proseNodes(docstringToMarkdown(written, { link: (name) => links.toWrittenType(name, entry) }), links);
}

/** The first sentence of an entry's summary, for a list of entries. */
export function summaryNodes({ doc, name }: Entry, links: PageLinks): PhrasingContent[] {
  const [first] = proseNodes(doc?.summary ?? "", links);
  // A module's docstring often opens with its name as a title.
  if (first?.type === "paragraph" && plainTextOf(first) !== name) return firstSentence(first.children);
  const next = doc?.sections.at(0);
  const [second] = next?.kind === "text" ? proseNodes(next.text, links) : [];
  return second?.type === "paragraph" ? firstSentence(second.children) : [];
}

function firstSentence(nodes: readonly PhrasingContent[]): PhrasingContent[] {
  for (const [index, node] of nodes.entries()) {
    const end = node.type === "text" ? node.value.search(/(?<=\w\w\.)\s+[A-Z]/) : -1;
    if (node.type === "text" && end >= 0) return [...nodes.slice(0, index), text(node.value.slice(0, end))];
  }
  return [...nodes];
}

/** A type as a docstring words it, such as `list of Kiln, optional`, with links for the classes that it names. */
export function writtenTypeNodes(type: string, entry: Entry, links: PageLinks): PhrasingContent[] {
  // Sphinx's roles and backquotes give way to the names in them.
  const words = type.replace(/(?::[\w:]{1,40}:)?`+[~.]?([^`<]*)(?:<[^`]*)?`+/g, (_, name: string) => name.trim());
  const nodes = words.split(/([A-Za-z_][\w.]*\w)/).flatMap((part, index) => {
    const url = index % 2 === 1 ? links.toWrittenType(part, entry) : undefined;
    return url === undefined ? [text(part)] : linkTo(url, inlineCode(part));
  });
  if (nodes.some((node) => node.type === "link")) return nodes;
  return [/^[\w.]+$|['"{[]/.test(words) ? inlineCode(words) : { type: "emphasis", children: [text(words)] }];
}

function adapted(node: Nodes, links: PageLinks): Nodes[] {
  if (!("children" in node)) return [node];
  const children = (node.children as Nodes[]).flatMap((child) => adapted(child, links));
  // A title in a docstring is no part of the page's outline.
  if (node.type === "heading") return [paragraph([strong(children as PhrasingContent[])])];
  if (node.type !== "link" || !node.url.startsWith("py:")) return [{ ...node, children } as Nodes];
  return linkTo(links.toName(node.url.slice("py:".length)), ...(children as PhrasingContent[]));
}
