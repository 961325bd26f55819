// A docstring's sections as HTML, with its parameters joined to those of the signatures.
import type { DocSection, Docstring, Parameter, Signature } from "stubshed";
import { docstringToMarkdown } from "stubshed/reference";
import { highlighted, linked, starredName } from "./code.js";
import { type Content, markup } from "./html.js";
import { inline, prose } from "./markdown.js";
import type { Reference } from "./model.js";

type Item = DocSection["items"][number];

/** A note or a warning. `title` is as it is written, such as `versionadded 3.2`. */
export function admonition(title: string, content: Content): Content {
  const words = title.replace(/^version(added|changed)/, "$1 in").replace("seealso", "see also");
  return markup`<aside class="${/^(warn|deprecated|caution|danger)/i.test(title) ? "warning" : "note"}">${label(words)}${content}</aside>`;
}

export function docstring(doc: Docstring | null, signatures: readonly Signature[], reference: Reference): Content {
  const sections = doc?.sections ?? [];
  const lists = sections.filter(({ kind, items }) => kind === "parameters" && items.length > 0);
  const parameters = signatures.flatMap((each) => each.parameters).flatMap((each) => [each, ...(each.keywords ?? [])]);
  const documented = lists.flatMap(({ items }) => items);
  const table = (): Content => [label("Parameters"), parameterTable(parameters, documented, reference)];
  const shown = sections.map((section): Content => {
    const { kind, title, text, items } = section;
    if (lists.includes(section)) return section === lists[0] && table();
    if (kind === "admonition" && !/^(Notes|References|See [Aa]lso|Methods)$/.test(title ?? ""))
      return admonition(title ?? "note", prose(text, reference));
    const rows = items.map(({ name, type, text }) =>
      row(name, type && typeInWords(type, reference), null, prose(text, reference)),
    );
    return [
      label(title ?? (kind === "text" ? null : kind)),
      prose(text, reference),
      rows.length > 0 && markup`<table class="items">${rows}</table>`,
    ];
  });
  // With nothing to join, a table would repeat the signature, unless it can name the keys of `**kwargs`.
  return [
    prose(doc?.summary ?? "", reference),
    shown,
    lists.length === 0 && parameters.some(({ keywords }) => keywords) && table(),
  ];
}

const label = (text: string | null): Content => text && markup`<p class="label">${text}</p>`;
const typeInWords = (type: string, reference: Reference): Content =>
  markup`<div class="faint">${type.includes("`") ? inline(docstringToMarkdown(type), reference) : type}</div>`;

function row(name: string | null, type: Content, value: Content, text: Content): Content {
  const head = (name ?? type) && markup`<th scope="row">${name && markup`<b>${name}</b>`}${value}${type}</th>`;
  return markup`<tr>${head}<td>${text}</td></tr>`;
}

function parameterTable(parameters: readonly Parameter[], items: readonly Item[], reference: Reference): Content {
  const bare = (name: string | null): string => name?.replace(/^(\*+|__)/, "") ?? "";
  const names = new Set([...parameters, ...items].map(({ name }) => bare(name)));
  const rows = [...names].map((name, index) => {
    const declared = parameters.filter((parameter) => bare(parameter.name) === name);
    const said = items.filter((item) => bare(item.name) === name);
    if (index === 0 && said.length === 0 && /^(self|cls)$/.test(name)) return null;
    // Where overloads disagree, no one annotation or default is the parameter's.
    const annotations = new Map(
      declared.flatMap(({ annotation }) => (annotation ? [[annotation.text, annotation]] : [])),
    );
    const defaults = new Set(
      declared.flatMap((each) => (each.default === null || each.default === "..." ? [] : each.default)),
    );
    const words = said.find(({ type }) => type)?.type;
    const types = [
      annotations.size <= (words ? 1 : 3) &&
        [...annotations.values()].map((each) => markup`<div>${linked(each, reference)}</div>`),
      words &&
        (annotations.size > 1 || !annotations.has(words.replace(/, optional$/, ""))) &&
        typeInWords(words, reference),
    ];
    const value = defaults.size === 1 && markup` = ${[...defaults].map(highlighted)}`;
    const text = [...new Set(said.map((item) => item.text))].join("\n\n");
    return row(declared.length > 0 ? starredName(declared[0]) : said[0].name, types, value, prose(text, reference));
  });
  return markup`<table class="items">${rows}</table>`;
}
