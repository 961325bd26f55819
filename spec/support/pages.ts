// Reads Markdown as a site would, with HTML on, and finds what is wrong with a set of pages.
import path from "node:path";
import { createProcessor } from "@mdx-js/mdx";
import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTable } from "micromark-extension-gfm-table";
import type { Page } from "stubshed/reference";

const withDescendants = (node: Nodes): Nodes[] => [
  node,
  ...("children" in node ? (node.children as Nodes[]).flatMap(withDescendants) : []),
];

/** Every node of a text, in order. The first is the root. */
export const nodesOf = (markdown: string): Nodes[] =>
  withDescendants(fromMarkdown(markdown, { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] }));

/** What a reader sees of a node, on one line. */
export const visibleText = (node: Nodes): string => textIn(node).replace(/\s+/g, " ").trim();

function textIn(node: Nodes): string {
  if (node.type === "html") return "";
  if (!("children" in node)) return "value" in node ? node.value : "alt" in node ? (node.alt ?? "") : " ";
  const isInline = /^(paragraph|heading|tableCell|emphasis|strong|link)$/.test(node.type);
  return (node.children as Nodes[]).map(textIn).join(isInline ? "" : " ");
}

const hasScheme = (url: string): boolean => /^[a-z][\w+.-]*:/i.test(url);
const urlsIn = (nodes: readonly Nodes[]): string[] => nodes.flatMap((node) => ("url" in node ? node.url : []));
const mdx = createProcessor();

/** How a text breaks "text stays text". A page may have anchors and `<span v-pre>`. */
export function faultsOfText(markdown: string, isPage = false): string[] {
  const nodes = nodesOf(markdown);
  const html = nodes.flatMap((node) => (node.type === "html" ? node.value : []));
  const code = withDescendants(mdx.parse(markdown)).filter((node) => node.type.startsWith("mdx"));
  if (isPage) mdx.processSync(markdown);
  return [
    ...html.filter((tag) => !isPage || !/^(<a id="[^"<>]*">|<span v-pre>|<\/a>|<\/span>)$/.test(tag)),
    ...urlsIn(nodes).filter((url) => hasScheme(url) && !/^(https?|mailto):/i.test(url)),
    ...code.filter((node) => !(isPage && "name" in node && /^(a|span)$/.test(node.name ?? ""))).map(({ type }) => type),
  ];
}

/** The relative links of a page, each as the path of a page, a `#` and an anchor. */
export function addressesLinkedFrom(page: Pick<Page, "path" | "markdown">): string[] {
  return urlsIn(nodesOf(page.markdown))
    .filter((url) => !hasScheme(url))
    .map((url) => {
      const [file, anchor = ""] = url.split("#");
      return `${file ? path.posix.join(page.path, "..", file) : page.path}#${anchor}`;
    });
}

/** The faults of each page's text, the anchors that stand twice, and the links and objects that lead nowhere. */
export function faultsOfPages(pages: readonly Page[]): string[] {
  const anchors = pages.flatMap(({ path, markdown }) => [
    `${path}#`,
    ...Array.from(markdown.matchAll(/(?<!\\)<a id="(.*?)">/g), ([, id]) => `${path}#${id}`),
  ]);
  const unseen = new Set(anchors);
  const wanted = pages.flatMap((page) => [
    ...addressesLinkedFrom(page),
    ...page.objects.map(({ anchor }) => `${page.path}#${anchor}`),
  ]);
  return [
    ...pages.flatMap((page) => faultsOfText(page.markdown, true).map((fault) => `${page.path}: ${fault}`)),
    ...wanted.filter((address) => !unseen.has(address)).map((address) => `dead: ${address}`),
    ...anchors.filter((address) => !unseen.delete(address)).map((address) => `twice: ${address}`),
  ];
}
