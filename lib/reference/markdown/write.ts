// Writes Markdown that means the same to CommonMark, GitHub, MDX and VitePress. mdast-util-to-markdown does the
// escaping, and this file tells it what else is unsafe in those dialects.
import type { BlockContent, ListItem, Root, Text } from "mdast";
import { gfmTableToMarkdown } from "mdast-util-gfm-table";
import { defaultHandlers, type Handle, type Options, toMarkdown, type Unsafe } from "mdast-util-to-markdown";
import { normalized } from "./normalize.js";

const outsideLinks = { inConstruct: "phrasing", notInConstruct: ["link", "image"] } satisfies Partial<Unsafe>;

const unsafe: Unsafe[] = [
  // MDX reads these as JSX, as an expression and as a statement. A byte order mark could hide the start of a line.
  { character: "<", inConstruct: "phrasing" },
  { character: "{", inConstruct: "phrasing" },
  { character: "i", atBreak: true, after: "mport\\b" },
  { character: "e", atBreak: true, after: "xport\\b" },
  { character: "\ufeff", inConstruct: "phrasing" },
  // GitHub strikes text through, and lets a bare URL swallow the backslash or backtick that follows it.
  { character: "~", inConstruct: "phrasing", notInConstruct: ["destinationRaw", "destinationLiteral"] },
  { character: ":", before: "[PpSs]", after: "//", ...outsideLinks },
  { character: ".", before: "[Ww]{3}", ...outsideLinks },
  // VitePress and Docusaurus open a container.
  { character: ":", atBreak: true, after: "::" },
];

/** Vue would still expand `\{\{`, so a brace becomes a character reference, in its familiar decimal form. */
const writeText: Handle = (node: Text, parent, state, info) => {
  if (!node.value.includes("{")) return defaultHandlers.text(node, parent, state, info);
  const escaped = state.safe(node.value, { ...info, encode: ["{"] });
  return escaped.replace(/\\.|&#x7B;/g, (match) => (match === "&#x7B;" ? "&#123;" : match));
};

/** The default handler searches a numbered list for each of its items, which takes quadratic time. */
const writeListItem: Handle = (node: ListItem, parent, state, info) => {
  if (parent?.type !== "list" || !parent.ordered) return defaultHandlers.listItem(node, parent, state, info);
  // A number of ten digits is no list marker.
  const start = Math.min((parent.start ?? 1) + (state.indexStack.at(-1) ?? 0), 999_999_999);
  return defaultHandlers.listItem(node, { ...parent, start, children: [node] }, state, info);
};

const options: Options = {
  bullet: "-",
  // MDX has neither indented code nor links in angle brackets.
  fences: true,
  resourceLink: true,
  extensions: [gfmTableToMarkdown({ tablePipeAlign: false })],
  handlers: { text: writeText, listItem: writeListItem },
  unsafe,
};

/**
 * Writes a tree as CommonMark with GitHub's tables, escaped so that its text is also text in MDX. `html` nodes and the
 * URLs of links are the caller's responsibility. The result ends in a line break, unless it is empty.
 */
export function writeMarkdown(root: Root): string {
  return toMarkdown(normalized(root), options);
}

/** Writes blocks with no final line break. */
export const writeBlocks = (children: BlockContent[]): string =>
  children.length > 0 ? writeMarkdown({ type: "root", children }).slice(0, -1) : "";
