// Builds the mdast nodes that the readers produce.
import type {
  BlockContent,
  Blockquote,
  Code,
  Heading,
  InlineCode,
  List,
  Nodes,
  Paragraph,
  PhrasingContent,
  Strong,
  Text,
} from "mdast";

/** Deeper markup is not read as markup. This bounds both the stack and the number of passes over a line. */
export const maxDepth = 24;

export const text = (value: string): Text => ({ type: "text", value });
export const inlineCode = (value: string): InlineCode => ({ type: "inlineCode", value });
export const strong = (children: PhrasingContent[]): Strong => ({ type: "strong", children });
export const paragraph = (children: PhrasingContent[]): Paragraph => ({ type: "paragraph", children });
export const heading = (children: PhrasingContent[]): Heading => ({ type: "heading", depth: 3, children });
export const blockquote = (children: BlockContent[]): Blockquote => ({ type: "blockquote", children });

/** A block of code. Only a plain name is kept as its language, since sites act on whatever else follows a fence. */
export function code(value: string, language?: string | null): Code {
  const name = /^[\w+#-]+/.exec(language ?? "")?.[0];
  // Docusaurus runs the content of an `mdx-code-block` as MDX.
  return { type: "code", lang: name === "mdx-code-block" ? "mdx" : name, value };
}

/** A list, which is numbered if it has a `start`. It is tight unless an item has more than a paragraph and a sublist. */
export function list(items: BlockContent[][], start?: number): List {
  const spread = items.some((blocks) => blocks.length > (blocks.at(1)?.type === "list" ? 2 : 1));
  const children = items.map((blocks) => ({ type: "listItem" as const, spread, children: blocks }));
  return { type: "list", ordered: start !== undefined, start, spread, children };
}

/** A block quote under a bold title. */
export const admonition = (title: PhrasingContent[], body: BlockContent[]): Blockquote =>
  blockquote([paragraph([strong(title)]), ...body]);

/** Puts a label in front of some blocks: in their first paragraph if they start with one, and otherwise above them. */
export function labelled(label: PhrasingContent[], separator: string, blocks: BlockContent[]): BlockContent[] {
  const first = blocks.at(0);
  if (label.length === 0) return blocks;
  if (first?.type !== "paragraph") return [paragraph(label), ...blocks];
  return [paragraph([...label, text(separator), ...first.children]), ...blocks.slice(1)];
}

/** Joins runs of inline content with a separator. */
export const joined = (runs: PhrasingContent[][], separator: PhrasingContent): PhrasingContent[] =>
  runs.flatMap((run, index) => (index === 0 ? run : [separator, ...run]));

/** The words in a node, without their markup. It does not recurse, so the node may be nested to any depth. */
export function plainTextOf(root: Nodes): string {
  const parts: string[] = [];
  const pending: Nodes[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "paragraph" || node.type === "code" || node.type === "break") parts.push(" ");
    if ("value" in node) parts.push(node.value);
    else if ("children" in node) for (const child of node.children.toReversed()) pending.push(child);
    else if ("alt" in node) parts.push(node.alt ?? "");
  }
  return parts.join("").trim();
}
