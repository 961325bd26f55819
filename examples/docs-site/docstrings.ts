// A docstring's sections as HTML, with its parameters joined to those of the signatures.
import { type DocSection, type Parameter, parseDocstring, type Signature } from "stubshed";
import { highlighted, linked, starredName } from "./code.js";
import { type Content, markup } from "./html.js";
import type { Reference } from "./model.js";
import { admonition, inline, prose } from "./prose.js";

type Item = DocSection["items"][number];

/** The summary as a section, with the line breaks that it had: a C function's first lines are often its signatures. */
function sectionsOf(text: string): DocSection[] {
  const { summary, sections } = parseDocstring(text);
  const opening = text.trim().split(/\n\s*\n/, 1)[0];
  const first = opening.replace(/\s+/g, " ") === summary ? opening : summary;
  // The summary may introduce a literal block, so it stays with the text that follows.
  const [next, ...rest] = sections;
  if (next?.kind === "text" && !next.title) return [{ ...next, text: `${first}\n\n${next.text}` }, ...rest];
  return [{ kind: "text", title: null, text: first, items: [] }, ...sections];
}

/** Several docstrings read as one, such as a class's and its `__init__`'s. */
export function docstrings(texts: readonly string[], signatures: readonly Signature[], reference: Reference): Content {
  const sections = texts.flatMap(sectionsOf);
  const lists = sections.filter(({ kind, items }) => kind === "parameters" && items.length > 0);
  const parameters = signatures.flatMap((each) => each.parameters).flatMap((each) => [each, ...(each.keywords ?? [])]);
  const documented = lists.flatMap(({ items }) => items);
  const table = (): Content => [label("Parameters"), parameterTable(parameters, documented, reference)];
  const shown = sections.map((section): Content => {
    const { kind, title, text, items } = section;
    if (lists.includes(section)) return section === lists[0] && table();
    if (kind === "admonition" && !/^(Notes|References|See [Aa]lso|Methods)$/.test(title ?? ""))
      return admonition(title ?? "note", text);
    const rows = items.map(({ name, type, text }) => row(name, type && typeInWords(type), null, text));
    return [
      label(title ?? (kind === "text" ? null : kind)),
      prose(text),
      rows.length > 0 && markup`<table>${rows}</table>`,
    ];
  });
  // With nothing to join, a table would repeat the signature, unless it can name the keys of `**kwargs`.
  return [shown, lists.length === 0 && parameters.some(({ keywords }) => keywords) && table()];
}

const label = (text: string | null): Content => text && markup`<p class="label">${inline(text)}</p>`;
const typeInWords = (type: string): Content => markup`<div class="faint">${inline(type)}</div>`;

function row(name: string | null, type: Content, value: Content, text: string): Content {
  const head = (name ?? type) && markup`<th scope="row">${name && markup`<b>${name}</b>`}${value}${type}</th>`;
  return markup`<tr>${head}<td>${prose(text)}</td></tr>`;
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
      words && (annotations.size > 1 || !annotations.has(words.replace(/, optional$/, ""))) && typeInWords(words),
    ];
    const value = defaults.size === 1 && markup` = ${[...defaults].map(highlighted)}`;
    const text = [...new Set(said.map((item) => item.text))].join("\n\n");
    return row(declared.length > 0 ? starredName(declared[0]) : said[0].name, types, value, text);
  });
  return markup`<table>${rows}</table>`;
}
