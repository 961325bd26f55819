// Python as HTML: declarations and signatures with their links, and the code in docstrings.
import type { Parameter, Signature, TypeText } from "stubshed";
import { type Content, type Markup, markup } from "./html.js";
import type { Reference } from "./model.js";

const lineWidth = 80;

/** A name that is not on the site stays text, so that no link is dead. An alias then tells its value on hover. */
export function link(text: string, target: string, reference: Reference): Content {
  const entry = reference.find(target);
  if (entry) return markup`<a href="${entry.url}">${text}</a>`;
  const { kind, value } = reference.describe(target) ?? {};
  return kind === "typeAlias" && value && value !== text && value.length < 400
    ? markup`<abbr title="${value}">${text}</abbr>`
    : text;
}

/** The text up to `end`, with its links. */
export function linked({ text, links }: TypeText, reference: Reference, end = text.length): Content {
  const shown = links.filter(({ to }) => to <= end);
  const parts = shown.map(({ from, to, target }, index) => [
    highlighted(text.slice(shown[index - 1]?.to ?? 0, from)),
    link(text.slice(from, to), target, reference),
  ]);
  return [parts, highlighted(text.slice(shown.at(-1)?.to ?? 0, end))];
}

/** A table of data may fill a megabyte, and its start says enough. */
export function declaration(text: TypeText, reference: Reference): Markup {
  const end = 600;
  return markup`<pre class="signature">${linked(text, reference, end)}${text.text.length > end && " …"}</pre>`;
}

export const starredName = ({ kind, name }: Parameter): string =>
  (kind === "varPositional" ? "*" : kind === "varKeyword" ? "**" : "") + name;

/** On one line if that is short, and otherwise with one parameter a line. `name` is for a signature that has none. */
export function signature(shown: Signature, name: string, reference: Reference): Markup {
  const { text, parameters, returns } = shown;
  const head = /^[^([]*(\[.*?\](?=\())?/.exec(text)?.[0] ?? "";
  const prefix = head ? "" : name;
  if (prefix.length + text.length <= lineWidth || parameters.length === 0)
    return markup`<pre class="signature">${prefix}${linked(shown, reference)}</pre>`;

  const lines = parameters.map((parameter, index) => {
    const { kind, annotation, default: value } = parameter;
    const opensKeywords =
      kind === "keywordOnly" && !/keywordOnly|varPositional/.test(parameters[index - 1]?.kind ?? "");
    const endsPositional = kind === "positionalOnly" && parameters[index + 1]?.kind !== kind;
    return [
      opensKeywords && "    *,\n",
      markup`<span class="parameter">    ${starredName(parameter)}${annotation && [": ", linked(annotation, reference)]}${
        value !== null && [annotation ? " = " : "=", highlighted(value)]
      },\n</span>`,
      endsPositional && "    /,\n",
    ];
  });
  // A constructor's text names no result.
  const result = returns && text.endsWith(` -> ${returns.text}`) && [" -> ", linked(returns, reference)];
  return markup`<pre class="signature">${prefix}${linked(shown, reference, head.length)}(\n${lines})${result}</pre>`;
}

const keywords =
  "and|as|assert|async|await|class|def|del|elif|else|except|finally|for|from|if|import|in|is|lambda|not|or|pass|raise|return|try|while|with|yield";
const token = new RegExp(String.raw`("[^"\n]*"|'[^'\n]*'|#.*|\b(?:${keywords})\b)`);

export const highlighted = (code: string): Content =>
  code.split(token).map((part, index) => {
    if (index % 2 === 0) return part;
    return markup`<span class="${part[0] === "#" ? "faint" : /^\w/.test(part) ? "kw" : "str"}">${part}</span>`;
  });

/** In a doctest, only what follows a prompt is Python. */
export function codeBlock(code: string, isPython: boolean): Markup {
  if (!code.startsWith(">>>")) return markup`<pre>${isPython ? highlighted(code) : code}</pre>`;
  const lines = code.split(/^/m).map((line) => {
    if (!/^(>>>|\.\.\.)\s/.test(line)) return markup`<span class="faint">${line}</span>`;
    return markup`<span class="prompt">${line.slice(0, 4)}</span>${highlighted(line.slice(4))}`;
  });
  return markup`<pre>${lines}</pre>`;
}
