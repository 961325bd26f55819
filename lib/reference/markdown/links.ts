// Decides what becomes a link. Every link and image in the result is made here.
import type { PhrasingContent } from "mdast";
import type { Context } from "./context.js";
import { inlineCode, paragraph, plainTextOf, text } from "./nodes.js";

/** Whether a URL is safe to follow, and does not depend on the site or the machine that shows it. */
export function isPublicUrl(url: string): boolean {
  if (/^mailto:\S+$/i.test(url)) return true;
  try {
    return /^https?:\//i.test(url) && !/^(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\])$/.test(new URL(url).hostname);
  } catch {
    // A site's build would fail on a malformed URL too.
    return false;
  }
}

/** Markdown has no links within links. */
const withoutLinks = (nodes: PhrasingContent[]): PhrasingContent[] =>
  nodes.flatMap((node) => {
    if (node.type === "link") return withoutLinks(node.children);
    return "children" in node ? { ...node, children: withoutLinks(node.children) } : node;
  });

/** A link if the URL is public. Otherwise the label is kept, and an absolute URL is shown after it as code. */
export function hyperlink(url: string, label: PhrasingContent[], title?: string | null): PhrasingContent[] {
  const children = label.length > 0 ? withoutLinks(label) : [text(url)];
  if (isPublicUrl(url)) return [{ type: "link", url, title, children }];
  if (!/^[a-z]+:\/\//i.test(url)) return children;
  if (plainTextOf(paragraph(children)) === url) return [inlineCode(url)];
  return [...children, text(" ("), inlineCode(url), text(")")];
}

/** An image if the URL is public, and otherwise its description. */
export function image(url: string, alt: string): PhrasingContent {
  return isPublicUrl(url) && /^http/i.test(url) ? { type: "image", url, alt } : text(alt);
}

/** A link to a Python object, or just the label if the caller has no URL for it. */
export function crossReference(target: string, label: PhrasingContent[], context: Context): PhrasingContent[] {
  const name = target.replace(/^[~.]+|\(.*\)$/g, "");
  const url = /^[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)*$/u.test(name) ? context.link(name) : undefined;
  return url ? [{ type: "link", url, children: withoutLinks(label) }] : label;
}

/** mkdocstrings' `[label][a.B]`, or `[a.B][]` with an empty target. `undefined` if it is more likely an index. */
export function autorefTarget(label: string, target: string): string | undefined {
  const name = target || label.replace(/^`(.*)`$/, "$1");
  const isLikely = target === "" || name.includes(".") || /^`|\s/.test(label) || /^[A-Z]\w/.test(name);
  return isLikely && /^[A-Za-z_][\w.]*(?:\(\))?$/.test(name) ? name : undefined;
}

/** Text in which each bare URL is a link. Any other URL becomes code, or a site would make a dead link of it. */
export function textWithLinks(value: string): PhrasingContent[] {
  if (!value.includes("://")) return [text(value)];
  const nodes: PhrasingContent[] = [];
  let from = 0;
  for (const match of value.matchAll(/\b[a-z][a-z\d+]{1,30}:\/\/[^\s<>"`]+/gi)) {
    const url = withoutTrailingPunctuation(match[0]);
    // `https://...` and `http://{host}/` only show the form of a URL.
    const isPattern = !/^[^:]+:\/\/[\p{L}\p{N}]/u.test(url) || url.includes("{");
    nodes.push(text(value.slice(from, match.index)), ...(isPattern ? [inlineCode(url)] : hyperlink(url, [])));
    from = match.index + url.length;
  }
  return [...nodes, text(value.slice(from))];
}

function withoutTrailingPunctuation(url: string): string {
  const count = (pattern: RegExp): number => url.match(pattern)?.length ?? 0;
  let unmatched = count(/[)\]}]/g) - count(/[([{]/g);
  let end = url.length;
  while (".,;:!?'".includes(url[end - 1]) || (")]}".includes(url[end - 1]) && unmatched-- > 0)) end--;
  return url.slice(0, end);
}
