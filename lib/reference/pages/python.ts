// Python on a page: signatures for a block of code, and types as inline code with links.
import type { PhrasingContent } from "mdast";
import type { Parameter, Signature, TypeText } from "../../index.js";
import { inlineCode, text } from "../markdown/nodes.js";
import { linkTo, type PageLinks } from "./links.js";

/** This many characters fit in a block of code in VitePress and Docusaurus. */
const lineWidth = 76;

/** A table of data may fill a megabyte, and its start says enough. */
export const shortened = (value: string, length: number): string =>
  value.length > length ? `${value.slice(0, length).replace(/[\ud800-\udbff]$/, "")} …` : value;

/** The name of a parameter as it is declared, such as `*args`. */
export const starredName = ({ kind, name }: Parameter): string =>
  (kind === "varPositional" ? "*" : kind === "varKeyword" ? "**" : "") + name;

/**
 * A signature on one line if it fits, and otherwise with a parameter on each line.
 *
 * @param name - The name that it is documented under, which may differ from that of its `def`.
 */
export function signatureText({ text, parameters, returns, typeParameters }: Signature, name: string): string {
  const keyword = /^(async )?def /.exec(text)?.[0] ?? "";
  const rest = text.slice(text.search(/[[(]|$/));
  const line = keyword + name + rest;
  if (line.length <= lineWidth || parameters.length === 0) return line;
  const brackets = typeParameters.length > 0 && rest.startsWith("[") ? rest.slice(0, rest.indexOf("](") + 1) : "";
  // A constructor's text names no result.
  const result = returns && text.endsWith(` -> ${returns.text}`) ? ` -> ${returns.text}` : "";
  const lines = parameterTexts(parameters).map((parameter) => `    ${parameter},\n`);
  return `${keyword}${name}${brackets}(\n${lines.join("")})${result}`;
}

/** The parameters as they are written, with the markers `/` and `*` among them. */
function parameterTexts(parameters: readonly Parameter[]): string[] {
  const texts = parameters.map((parameter) => {
    const { annotation, default: value } = parameter;
    const assignment = value === null ? "" : annotation ? ` = ${value}` : `=${value}`;
    return starredName(parameter) + (annotation ? `: ${annotation.text}` : "") + assignment;
  });
  const kinds = parameters.map(({ kind }) => kind);
  if (kinds.includes("keywordOnly") && !kinds.includes("varPositional"))
    texts.splice(kinds.indexOf("keywordOnly"), 0, "*");
  if (kinds.includes("positionalOnly")) texts.splice(kinds.lastIndexOf("positionalOnly") + 1, 0, "/");
  return texts;
}

/** Whether any name in a type leads somewhere. */
export const hasLink = (type: TypeText | null | undefined, links: PageLinks): boolean =>
  type?.links.some(({ target }) => links.toDefinition(target) !== undefined) ?? false;

/** A type as inline code. Markdown has no links inside code, so each linked name is a piece of code by itself. */
export function typeNodes(type: TypeText, links: PageLinks): PhrasingContent[] {
  const written = tidied(type);
  const nodes: PhrasingContent[] = [];
  let at = 0;
  for (const { from, to, target } of written.links) {
    const url = links.toDefinition(target);
    if (url === undefined) continue;
    nodes.push(...betweenLinks(written.text.slice(at, from)), ...linkTo(url, inlineCode(written.text.slice(from, to))));
    at = to;
  }
  return at === 0 ? [inlineCode(shortened(written.text, 400))] : [...nodes, ...betweenLinks(written.text.slice(at))];
}

/** Drops what only lengthens a type in running text: the quotes of a forward reference, and a leading `typing.`. */
function tidied({ text, links }: TypeText): TypeText {
  const isQuote = (at: number): boolean => text[at] === "'" || text[at] === '"';
  const dropped = new Set(links.length > 0 && /^'[^']*'$/.test(text) ? [0, text.length - 1] : []);
  for (const { from, to, target } of links) {
    if (isQuote(from - 1) && isQuote(to)) dropped.add(from - 1).add(to);
    const prefixEnd = target.startsWith("typing.") ? text.lastIndexOf(".", to - 1) : -1;
    for (let at = from; at <= prefixEnd; at++) dropped.add(at);
  }
  const offsets: number[] = [];
  let kept = "";
  for (let at = 0; at <= text.length; at++) {
    offsets.push(kept.length);
    if (!dropped.has(at)) kept += text.charAt(at);
  }
  return { text: kept, links: links.map(({ from, to, target }) => ({ from: offsets[from], to: offsets[to], target })) };
}

/** The code beside a link. The spaces at its ends stay outside, where a line can wrap and Markdown keeps them. */
function betweenLinks(code: string): PhrasingContent[] {
  const trimmed = code.trim();
  if (trimmed === "") return [text(code)];
  const start = code.indexOf(trimmed);
  return [text(code.slice(0, start)), inlineCode(trimmed), text(code.slice(start + trimmed.length))];
}
