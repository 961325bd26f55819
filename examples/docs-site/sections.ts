// One entry as HTML: its heading and marks, its signatures, its docstring and its members.
import type { Description, Signature } from "stubshed";
import { docstringToMarkdown } from "stubshed/reference";
import { declaration, link, linked, signature } from "./code.js";
import { admonition, docstring } from "./docstrings.js";
import { type Content, type Markup, markup } from "./html.js";
import { inline, prose } from "./markdown.js";
import { type Entry, lastName, packageOf, type Reference } from "./model.js";

const inWords = (camelCase: string): string => camelCase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function kindOf({ kind, name, members, signatures, traits }: Description): string {
  if (kind !== "module" && members) return traits.includes("exception") ? "exception" : "class";
  return kind === "variable" && signatures?.length && /^[a-z]/.test(lastName(name)) ? "callable" : inWords(kind);
}

const groups = ["Attributes", "Classes", "Exceptions", "Functions", "Methods", "Special methods", "Variables", "Types"];

export function groupOf({ description, parent }: Entry): string {
  const kind = kindOf(description);
  if (kind === "class") return "Classes";
  if (kind === "exception") return "Exceptions";
  if (parent?.anchor && kind !== "method" && kind !== "function") return "Attributes";
  if (parent?.anchor) return lastName(description.name).startsWith("__") ? "Special methods" : "Methods";
  return kind === "function" || kind === "callable" ? "Functions" : kind.startsWith("type") ? "Types" : "Variables";
}

/** By group and then by name, but the order of fields and of an enum's members means something. */
export const inReadingOrder = ({ members }: Entry): Entry[] =>
  members.toSorted(
    (a, b) =>
      groups.indexOf(groupOf(a)) - groups.indexOf(groupOf(b)) ||
      (groupOf(a) === "Attributes" ? 0 : a.anchor.localeCompare(b.anchor, "en")),
  );

export function marks({ description, availability, parent }: Entry): Markup {
  const { traits, isAbstract, isStatic, isClassMethod, isSettable, signatures, deprecated } = description;
  const flags = {
    abstract: isAbstract,
    static: isStatic,
    classmethod: isClassMethod,
    settable: isSettable,
    async: signatures?.[0]?.isAsync,
  };
  const words = [...traits.map(inWords), ...Object.entries(flags).flatMap(([word, holds]) => (holds ? word : []))];
  const known = ["", "every version and platform", ...(parent?.availability.split("; ") ?? [])];
  const notes = availability.split("; ").filter((note) => !known.includes(note));
  const isDeprecated = deprecated !== null || /^\.\. deprecated::/m.test(description.docstring ?? "");
  const mark = (style: string) => (text: string) => markup` <span class="mark ${style}">${text}</span>`;
  return markup`${words.filter((word) => word !== "exception").map(mark("trait"))}${notes.map(mark("availability"))}${isDeprecated && mark("warning")("deprecated")}`;
}

/** A line in a list of things that are shown in full elsewhere. */
export function summaryRow(entry: Entry, text: string, reference: Reference): Markup {
  const { anchor, doc, name, url } = entry;
  // A module's docstring may open with its name, which says nothing in a list.
  const about = doc && doc.summary !== name && inline(doc.summary, reference);
  return markup`<div class="row"${anchor && markup` id="${anchor}"`}><code><a href="${url}">${text}</a></code><span>${about}${marks(entry)}</span></div>\n`;
}

export function sourceLink({ source }: Entry, { sourceUrl }: Reference): Content {
  const url = source && sourceUrl?.(source);
  return url && markup` <a class="source" href="${url}">source</a>`;
}

export function section(entry: Entry, reference: Reference, level = 3): Markup {
  const { description, anchor, url } = entry;
  if (entry.hasPage) return summaryRow(entry, lastName(anchor), reference);
  const tag = `h${Math.min(level, 6)}`;
  return markup`<section id="${anchor}">
<${tag}><a href="${url}">${lastName(anchor)}</a> <span class="kind">${kindOf(description)}</span>${marks(entry)}${sourceLink(entry, reference)}</${tag}>
${body(entry, reference)}${inReadingOrder(entry).map((child) => section(child, reference, level + 1))}${seeAlso(entry, reference)}</section>\n`;
}

/** All about an entry but its members. */
export function body({ description, doc, docFrom }: Entry, reference: Reference): Markup {
  const { kind, name, deprecated, implementation, members, traits } = description;
  const annotation = description.annotation ?? description.inferredType;
  const isClass = kind !== "module" && members !== undefined && !traits.includes("protocol");
  const isCalled = ["function", "method", "callable"].includes(kindOf(description));
  const calls = (isClass ? description.constructors : isCalled ? description.signatures : []) ?? [];
  // The right side of `self.status = status` means nothing outside `__init__`.
  const showsOnlyType = kind === "property" || (traits.includes("instance") && !description.annotation);
  // "Common base class for all exceptions" is not true of a subclass.
  const showsDoc = !docFrom || !members || packageOf(docFrom) === packageOf(description.definedAs);

  const overload = (each: Signature): Content => [
    signature(each, lastName(name), reference),
    deprecated === null && deprecation(each.deprecated),
    !isClass &&
      calls.length > 1 &&
      each.docstring &&
      each.docstring !== description.docstring &&
      markup`<div class="doc">${prose(docstringToMarkdown(each.docstring), reference)}</div>`,
  ];
  // Overloads are shown while they are short, so that the docstring stays in sight.
  const shown = calls.reduce((sum, { text }) => sum + text.length, 0) > 400 ? 1 : calls.length;
  const more = calls.length - shown;
  return markup`${
    showsOnlyType
      ? annotation && markup`<pre class="signature">${lastName(name)}: ${linked(annotation, reference)}</pre>`
      : description.declaration && declaration(description.declaration, reference)
  }${calls.slice(0, shown).map(overload)}
${more > 0 && markup`<details><summary>${String(more)} more overload${more > 1 && "s"}</summary>${calls.slice(shown).map(overload)}</details>`}
<div class="doc">${deprecation(deprecated)}${docstring(showsDoc ? doc : null, implementation ? [implementation] : calls, reference)}${
    docFrom &&
    showsDoc &&
    markup`<p class="faint">Description from <code>${link(docFrom, docFrom, reference)}</code></p>`
  }</div>`;
}

const deprecation = (message: string | null): Content =>
  message !== null && admonition("deprecated", markup`<p>${message}</p>`);

/** The members that are shown elsewhere, by name only. A class's are folded. */
export function seeAlso({ name: owner, description, seeAlso: groups }: Entry, reference: Reference): Content {
  const lists = groups.map(({ from, names }) => {
    const items = names.map((name) => {
      const entry = reference.named(`${owner}.${name}`) ?? reference.named(`${from}.${name}`);
      return markup`<li>${entry ? markup`<a href="${entry.url}">${name}</a>` : name}</li>`;
    });
    return markup`<p>From <code>${from}</code></p><ul>${items}</ul>`;
  });
  if (lists.length === 0) return null;
  return description.kind === "module"
    ? markup`<h2>Re-exports</h2><div class="inherited">${lists}</div>`
    : markup`<details class="inherited"><summary>Inherited members</summary>${lists}</details>`;
}
