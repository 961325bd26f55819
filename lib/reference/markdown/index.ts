// This folder converts docstrings to Markdown, by way of an mdast tree. Start at document.ts, which takes the sections
// from lib/docstrings/ and picks a reader for their text: commonmark.ts or rst/blocks.ts. layout.ts joins the results
// into one text, and parts.ts keeps them apart. links.ts decides what may be a link, and write.ts does all escaping.
import type { Docstring } from "../../docstrings/docstring.js";
import { parseDocstring } from "../../docstrings/parse.js";
import { wrongArgument } from "../../support/argument-checks.js";
import type { Context } from "./context.js";
import { openDocument } from "./document.js";
import { layOut } from "./layout.js";
import { convertParts } from "./parts.js";
import { isPlainProse } from "./plain-prose.js";
import { writeBlocks } from "./write.js";

export { parseMarkdown } from "./parse.js";
export { readableTitle } from "./titles.js";
export { writeMarkdown } from "./write.js";

/** Options of `docstringToMarkdown`. */
export interface MarkdownOptions {
  /** The only style of sections to read. By default all three are recognised. */
  style?: "google" | "numpy" | "sphinx";
  /** Gives the URL for a cross-reference, from its dotted name. Without a URL, the reference stays as code. */
  link?: (name: string) => string | undefined;
}

/**
 * Converts a docstring in reStructuredText, Markdown or plain text, with its sections, to CommonMark with GitHub's
 * tables. The result has no HTML and nothing that MDX would run, and links only to `http`, `https` and `mailto` URLs
 * and to those that `link` returns. It never throws for a string.
 */
export function docstringToMarkdown(text: string, options: MarkdownOptions = {}): string {
  const docstring = parseDocstring(text, options);
  const link = linkOption(options);
  if (docstring.style === "plain" && isPlainProse(text)) return text;
  return writeBlocks(layOut(openDocument(text, docstring, link)));
}

/**
 * Parses a docstring, and converts its summary and the text of every section and item to Markdown. Titles, names and
 * types stay as written. A directive that is no admonition, such as `code-block`, becomes a `text` section.
 */
export function convertDocstring(text: string, options: MarkdownOptions = {}): Docstring {
  const docstring = parseDocstring(text, options);
  const link = linkOption(options);
  if (docstring.style === "plain" && isPlainProse(text)) return docstring;
  return { style: docstring.style, ...convertParts(openDocument(text, docstring, link)) };
}

function linkOption({ link }: MarkdownOptions): Context["link"] {
  if (link !== undefined && typeof link !== "function") throw wrongArgument("link as a function", link);
  return (name) => {
    const url = link?.(name) ?? undefined;
    if (url !== undefined && typeof url !== "string") throw wrongArgument("a string or undefined from link", url);
    return url;
  };
}
