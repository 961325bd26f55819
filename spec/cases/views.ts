// The steps of a `pick` that start with `$`. What follows a colon, as in `$text:link`, is a view's second argument.
import zlib from "node:zlib";
import type { Nodes } from "mdast";
import type { Docstring } from "stubshed";
import type { Page, Reference } from "stubshed/reference";
import { allEntries } from "../../lib/reference/model/reference.js";
import { label } from "../support/contexts.js";
import { addressesLinkedFrom, faultsOfPages, faultsOfText, nodesOf, visibleText } from "../support/pages.js";

type Markdown = string | Page[] | Docstring;

function markdownNodes(value: Markdown): Nodes[] {
  if (typeof value === "string") return nodesOf(value);
  if (Array.isArray(value)) return value.flatMap((page) => nodesOf(page.markdown));
  const texts = value.sections.flatMap((section) => [section, ...section.items]).map(({ text }) => text);
  return [value.summary, ...texts].flatMap(nodesOf);
}

/** A node's type, alone and with its detail: `link:URL`, `code:python`, `line:x = 1`, or else its text. */
function labelsOf(node: Nodes): string[] {
  if (node.type !== "code") return [node.type, `${node.type}:${"url" in node ? node.url : visibleText(node)}`];
  return ["code", `code:${node.lang ?? ""}`, ...node.value.split("\n").map((line) => `line:${line.trim()}`)];
}

const objectsOf = (pages: Page[]) => pages.flatMap(({ path, objects }) => objects.map((each) => ({ ...each, path })));

export const views: Readonly<Record<string, (value: never, detail: string) => unknown>> = {
  $label: label,
  $nodes: (value: Markdown) => markdownNodes(value).flatMap(labelsOf),
  $text: (value: Markdown, type = "root") =>
    markdownNodes(value)
      .filter((node) => node.type === type)
      .map(visibleText)
      .join(" "),
  $faults: (value: string | Page[]) => (typeof value === "string" ? faultsOfText(value) : faultsOfPages(value)),
  $entries: ({ modules }: Reference) => allEntries(modules),
  $objects: objectsOf,
  $linkedFrom(pages: Page[], name) {
    const linked = pages.filter((page) => page.objects.some((each) => each.name === name)).flatMap(addressesLinkedFrom);
    return objectsOf(pages).flatMap((each) => (linked.includes(`${each.path}#${each.anchor}`) ? each.name : []));
  },
  $inventory(bytes: Uint8Array) {
    const start = Buffer.from(bytes).indexOf("zlib.\n") + "zlib.\n".length;
    const lines = zlib.inflateSync(bytes.subarray(start)).toString().trimEnd().split("\n");
    return lines.map((line) => line.split(" ")).map(([name, role, , url]) => ({ name, role, page: url.split("#")[0] }));
  },
  $sorted: (list: string[]) => list.toSorted(),
  $distinct: (list: string[]) => new Set(list.map((text) => text.toLowerCase())).size === list.length,
};
