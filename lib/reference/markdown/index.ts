// This folder converts docstrings to Markdown, and holds the one reader and the one writer of Markdown.
import type { Docstring } from "../../docstrings/docstring.js";
import { parseDocstring } from "../../docstrings/parse.js";
import { parseMarkdown } from "./parse.js";
import { writeMarkdown } from "./write.js";

export { parseMarkdown, writeMarkdown };

/** Options of `docstringToMarkdown`. */
export interface MarkdownOptions {
  /** The only style of sections to read. By default all three are recognised. */
  style?: "google" | "numpy" | "sphinx";
  /** Gives the URL for a cross-reference, from its dotted name. Without a URL, the reference stays as code. */
  link?: (name: string) => string | undefined;
}

const convert = (text: string): string => writeMarkdown(parseMarkdown(text)).trimEnd();

/** Parses a docstring, and converts its summary and the text of every section and item to Markdown. */
export function convertDocstring(text: string, options: MarkdownOptions = {}): Docstring {
  const { style, summary, sections } = parseDocstring(text, options);
  return {
    style,
    summary: convert(summary),
    sections: sections.map((section) => ({
      ...section,
      text: convert(section.text),
      items: section.items.map((item) => ({ ...item, text: convert(item.text) })),
    })),
  };
}

/** Converts a whole docstring to CommonMark with GitHub's tables. */
export function docstringToMarkdown(text: string, options: MarkdownOptions = {}): string {
  parseDocstring(text, options);
  return convert(text);
}
