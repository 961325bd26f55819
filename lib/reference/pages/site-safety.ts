// Documentation sites act on some text that Markdown takes literally. This file writes a page so that they find none.
import type { BlockContent, Nodes } from "mdast";
import { writeMarkdown } from "../markdown/index.js";

/** It has no width, and no pattern takes it for a space. */
const wordJoiner = "\u2060";

/** VitePress and Docusaurus search the raw file for these, even inside a fence, where nothing can be escaped. */
const preprocessed = /<!--\s*(?=@include:)|``` *(?=mdx-code-block)/g;

/** Writes the blocks of a page as its file's text. */
export function writePage(blocks: BlockContent[]): string {
  const root = { type: "root" as const, children: blocks };
  disarmVue(root);
  return writeMarkdown(root).replace(preprocessed, `$&${wordJoiner}`);
}

/** Vue evaluates `{{ }}` in inline code, and in a fence whose language ends in `-vue`. */
function disarmVue(node: Nodes): void {
  if (node.type === "code") node.lang = node.lang?.replace(/-vue.*/, "");
  if (!("children" in node)) return;
  const children: Nodes[] = node.children;
  for (let index = children.length - 1; index >= 0; index--) {
    const child = children[index];
    disarmVue(child);
    if (child.type === "inlineCode" && child.value.includes("{{"))
      children.splice(index, 1, { type: "html", value: "<span v-pre>" }, child, { type: "html", value: "</span>" });
  }
}
