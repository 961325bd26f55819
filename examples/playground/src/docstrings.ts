// A docstring as the content of a card. The page loads this file when it first shows one.
import { micromark } from "micromark";
import { gfmTable, gfmTableHtml } from "micromark-extension-gfm-table";
import { docstringToMarkdown } from "stubshed/reference";

/** The Markdown has no raw HTML and no `javascript:` link, and micromark would refuse both in any case. */
export function renderDocstring(docstring: string): DocumentFragment {
  // Nothing in a template is loaded, so an image makes no request before it gives way to its text.
  const template = document.createElement("template");
  template.innerHTML = micromark(docstringToMarkdown(docstring), {
    extensions: [gfmTable()],
    htmlExtensions: [gfmTableHtml()],
  });
  const { content } = template;
  for (const image of content.querySelectorAll("img")) image.replaceWith(image.alt);
  for (const link of content.querySelectorAll("a")) Object.assign(link, { target: "_blank", rel: "noreferrer" });
  return content;
}
