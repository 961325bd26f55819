// Reads a docstring that is written in Markdown, with the cross-references of mkdocstrings and the admonitions of
// MkDocs. The parsed tree is rebuilt from known nodes only, so nothing unsafe passes through.
import type { BlockContent, LinkReference, PhrasingContent, RootContent } from "mdast";
import { blockEnd, codeEnd, dedented, type Lines } from "../../docstrings/lines.js";
import type { Context } from "./context.js";
import { autorefTarget, crossReference, hyperlink, image, isPublicUrl, textWithLinks } from "./links.js";
import { admonition, blockquote, code, inlineCode, maxDepth, paragraph, plainTextOf, text } from "./nodes.js";
import { parseInBatches } from "./parse.js";
import { readableTitle } from "./titles.js";

/** Reads lines of Markdown. */
export function readCommonMark(lines: Lines, context: Context): BlockContent[] {
  const parts: BlockContent[][] = [];
  let from = 0;
  for (let at = 0; at < lines.length;) {
    // `!!! note "Title"` is an admonition, `???` is a collapsed one, and `=== "Title"` is a tab.
    const opener = /^(?:!!!|\?\?\?\+?|===(?= ")) (?=[\w"])([\w-]*) ?(.*)/.exec(lines[at]);
    if (!opener) {
      at = codeEnd(lines, at) ?? at + 1;
      continue;
    }
    const end = blockEnd(lines, at);
    const title = [readableTitle(opener[1]), opener[2].replace(/^"(.*)"$/, "$1")].filter(Boolean).join(": ");
    const [first] = readPassage([title], context);
    const body = context.readBlocks(dedented(lines.slice(at + 1, end)));
    parts.push(readPassage(lines.slice(from, at), context));
    parts.push([admonition(first?.type === "paragraph" ? first.children : [text(title)], body)]);
    from = at = end;
  }
  return [...parts.flat(), ...readPassage(lines.slice(from), context)];
}

interface Passage extends Context {
  /** The words written as `__init__`, which a Python programmer does not mean to be bold. */
  readonly dunders: ReadonlySet<string>;
}

function readPassage(lines: Lines, context: Context): BlockContent[] {
  const source = lines.join("\n");
  const dunders = new Set(Array.from(source.matchAll(/\b__([a-z]\w*)__\b/g), (match) => match[1]));
  const nodes = parseInBatches(source, (batch) => labelDefinitions(batch, context));
  return blocksOf(nodes, { ...context, dunders }, 0);
}

/** The parser takes brackets for a link only if their label is defined, so this defines each one that we can resolve. */
function labelDefinitions(source: string, { definitions }: Context): string {
  const labels = new Set<string>();
  for (const match of source.matchAll(/\[((?:[^[\]\\`]|`[^`\n]{1,200}`){1,300})\](?:\[([^[\]\\\n]{0,200})\])?/g)) {
    const [label, target] = [match[1], match.at(2)];
    const isIndex = /[\w\]]/.test(source.charAt(match.index - 1));
    const isReference = target !== undefined && !isIndex && autorefTarget(label, target);
    if (isReference || definitions.target(target || label)) labels.add((target || label).replace(/\s+/g, " "));
  }
  return Array.from(labels, (label) => (/^ ?$|[[\]]/.test(label) ? "" : `[${label}]: <>\n\n`)).join("");
}

function blocksOf(nodes: readonly RootContent[], passage: Passage, depth: number): BlockContent[] {
  const inner = (children: readonly RootContent[]): BlockContent[] => blocksOf(children, passage, depth + 1);
  return nodes.flatMap((node): BlockContent | BlockContent[] => {
    if (depth > maxDepth) return paragraph([text(plainTextOf(node))]);
    switch (node.type) {
      case "paragraph":
      case "heading":
        return { ...node, children: phrasingOf(node.children, passage, 0) };
      case "code":
        // MkDocs reads a fence at any indentation.
        if (!node.lang && node.value.startsWith("```") && node.position?.start.column === 1 && isIndented(node))
          return passage.readBlocks(node.value.split("\n"));
        return code(node.value, node.lang);
      case "blockquote":
        return blockquote(inner(node.children));
      case "list":
        return { ...node, children: node.children.map((item) => ({ ...item, children: inner(item.children) })) };
      case "table":
        for (const cell of node.children.flatMap((row) => row.children))
          cell.children = phrasingOf(cell.children, passage, 0);
        return node;
      case "thematicBreak":
        return node;
      case "definition":
        // A line such as `[1]: Knuth` has the form of a definition, but is prose.
        return node.url === "" || isPublicUrl(node.url)
          ? []
          : paragraph(textWithLinks(`[${node.label}]: ${node.url} ${node.title ?? ""}`.trimEnd()));
      default:
        return [];
    }
  });
}

/** An indented block of code spans as many lines as it holds, while a fence adds lines of its own. */
const isIndented = ({ position, value }: RootContent & { value: string }): boolean =>
  position !== undefined && position.end.line - position.start.line < value.split("\n").length;

function phrasingOf(nodes: readonly PhrasingContent[], passage: Passage, depth: number): PhrasingContent[] {
  const inner = (children: readonly PhrasingContent[]): PhrasingContent[] => phrasingOf(children, passage, depth + 1);
  return nodes.flatMap((node): PhrasingContent | PhrasingContent[] => {
    if (depth > maxDepth) return text(plainTextOf(node));
    switch (node.type) {
      case "text":
        return textWithLinks(node.value);
      case "strong":
      case "emphasis": {
        const [first] = node.children;
        if (node.type === "strong" && node.children.length === 1 && first.type === "text")
          if (passage.dunders.has(first.value)) return text(`__${first.value}__`);
        return { ...node, children: inner(node.children) };
      }
      case "link":
        return hyperlink(node.url, inner(node.children), node.title);
      case "linkReference":
        return referenceOf(node, inner(node.children), passage);
      case "image":
        return image(node.url, node.alt ?? "");
      case "imageReference":
        return image(passage.definitions.target(node.identifier) ?? "", node.alt ?? "");
      case "inlineCode":
      case "break":
        return node;
      default:
        return [];
    }
  });
}

function referenceOf(node: LinkReference, label: PhrasingContent[], context: Context): PhrasingContent[] {
  const url = context.definitions.target(node.identifier);
  if (url !== undefined && isPublicUrl(url)) return hyperlink(url, label);
  if (url !== undefined || node.referenceType === "shortcut") return [text("["), ...label, text("]")];
  const name = (node.label ?? "").replaceAll("`", "");
  return crossReference(name, node.referenceType === "collapsed" ? [inlineCode(name)] : label, context);
}
