// The model's Markdown as HTML. micromark renders it, and this file adds the site's links and highlighting.
import { micromark } from "micromark";
import { gfmTable, gfmTableHtml } from "micromark-extension-gfm-table";
import { codeBlock } from "./code.js";
import { Markup, markup } from "./html.js";
import type { Reference } from "./model.js";

// micromark would drop the scheme `py:`. The model has no other scheme but `http`, `https` and `mailto`.
const options = { allowDangerousProtocol: true, extensions: [gfmTable()], htmlExtensions: [gfmTableHtml()] };

const entities: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
const unescaped = (html: string): string => html.replace(/&\w+;/g, (entity) => entities[entity] ?? entity);

/** micromark escapes every `<` in the text, so the tags that are matched here are its own. */
export function prose(markdown: string, reference: Reference): Markup {
  const html = (markdown && micromark(markdown, options))
    .replace(/<a href="py:([^"]*)">(.*?)<\/a>/gs, (_, name: string, content: string) => {
      const entry = reference.named(decodeURIComponent(name));
      return entry ? markup`<a href="${entry.url}">${new Markup(content)}</a>`.text : content;
    })
    .replace(
      /<pre><code(?: class="language-([^"]*)")?>(.*?)\n?<\/code><\/pre>/gs,
      (_, language: string | undefined, code: string) =>
        codeBlock(unescaped(code), /^(py|$)/.test(language ?? "")).text,
    )
    // A title in a docstring is no part of the page's outline.
    .replace(/<h\d>(.*?)<\/h\d>/gs, '<p class="label">$1</p>');
  return new Markup(html);
}

/** A single paragraph, without its tags. */
export const inline = (markdown: string, reference: Reference): Markup =>
  new Markup(prose(markdown, reference).text.replace(/<\/?p>/g, ""));
