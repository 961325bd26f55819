// One entry as HTML: its heading and marks, its signatures, its docstring and its members.
import { type Description, parseDocstring, type Signature } from "stubshed";
import { declaration, link, linked, signature } from "./code.js";
import { docstrings } from "./docstrings.js";
import { type Content, type Markup, markup } from "./html.js";
import { type Entry, isPlumbing, lastName, ownerName, type Reference } from "./model.js";
import { admonition, inline } from "./prose.js";

const inWords = (camelCase: string): string => camelCase.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function kindOf({ kind, name, members, signatures, traits }: Description): string {
  if (kind !== "module" && members) return traits.includes("exception") ? "exception" : "class";
  return kind === "variable" && signatures?.length && /^[a-z]/.test(lastName(name)) ? "callable" : inWords(kind);
}

const groups = [
  "Attributes",
  "Classes",
  "Exceptions",
  "Functions",
  "Methods",
  "Special methods",
  "Variables",
  "Types",
  "Re-exports",
];

export function groupOf({ description, parent, isReexport }: Entry): string {
  const kind = kindOf(description);
  if (isReexport) return "Re-exports";
  if (kind === "class") return "Classes";
  if (kind === "exception") return "Exceptions";
  if (parent?.anchor && kind !== "method" && kind !== "function") return "Attributes";
  if (parent?.anchor) return lastName(description.name).startsWith("__") ? "Special methods" : "Methods";
  return kind === "function" || kind === "callable" ? "Functions" : kind.startsWith("type") ? "Types" : "Variables";
}

/** By group and then by name, but the order of fields and of an enum's members means something. */
export const inReadingOrder = ({ children }: Entry): Entry[] =>
  children.toSorted(
    (a, b) =>
      groups.indexOf(groupOf(a)) - groups.indexOf(groupOf(b)) ||
      (groupOf(a) === "Attributes" ? 0 : a.anchor.localeCompare(b.anchor, "en")),
  );

const docstringOf = ({ docstring, inheritedDocstring }: Description): string =>
  docstring ?? inheritedDocstring?.text ?? "";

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

/** A docstring may open with the name or the signature of its owner, which says nothing in a list. */
function summaryOf(description: Description): string {
  const text = docstringOf(description);
  const { summary } = parseDocstring(text);
  const isHeading = summary === description.name || summary.startsWith(`${lastName(description.name)}(`);
  const words = isHeading ? parseDocstring(text.replace(/^[^]*?(\n\n|$)/, "")).summary : summary;
  return words.replace(/^(.{150}\S{0,30})\s.*/, "$1 …");
}

/** A line in a list of things that are shown in full elsewhere. */
export function summaryRow(entry: Entry, text: string, reference: Reference): Markup {
  const { description, anchor, isReexport } = entry;
  const home = isReexport ? reference.find(description.definedAs) : entry;
  const about = home ? inline(summaryOf(description)) : markup`<code class="faint">${description.definedAs}</code>`;
  const name = home ? markup`<a href="${home.url}">${text}</a>` : text;
  return markup`<div class="row"${anchor && markup` id="${anchor}"`}><code>${name}</code><span>${about}${!isReexport && marks(entry)}</span></div>\n`;
}

export function section(entry: Entry, reference: Reference, level = 3): Markup {
  const { description, anchor, url } = entry;
  if (entry.hasPage || entry.isReexport) return summaryRow(entry, lastName(anchor), reference);
  const tag = `h${Math.min(level, 6)}`;
  return markup`<section id="${anchor}">
<${tag}><a href="${url}">${lastName(anchor)}</a> <span class="kind">${kindOf(description)}</span>${marks(entry)}</${tag}>
${body(entry, reference)}${inReadingOrder(entry).map((child) => section(child, reference, level + 1))}${inherited(entry, reference)}</section>\n`;
}

/** All about an entry but its members. */
export function body({ description }: Entry, reference: Reference): Markup {
  const { kind, name, deprecated, docstring, inheritedDocstring, implementation, members, annotation, traits } =
    description;
  const isClass = kind !== "module" && members !== undefined && !traits.includes("protocol");
  const isCalled = ["function", "method", "callable"].includes(kindOf(description));
  const calls = (isClass ? description.constructors : isCalled ? description.signatures : []) ?? [];
  const initializer = members?.find((member) => member.name === "__init__" && !member.isInherited);
  const texts = new Set([
    docstringOf(description),
    (initializer && reference.describe(initializer.definedAs)?.docstring) ?? "",
  ]);

  const overload = (each: Signature): Content => [
    signature(each, lastName(name), reference),
    deprecated === null && deprecation(each.deprecated),
    !isClass &&
      calls.length > 1 &&
      each.docstring &&
      !texts.has(each.docstring) &&
      docstrings([each.docstring], [each], reference),
  ];
  // Overloads are shown while they are short, so that the docstring stays in sight.
  const shown = calls.reduce((sum, { text }) => sum + text.length, 0) > 400 ? 1 : calls.length;
  const more = calls.length - shown;
  return markup`${
    kind === "property"
      ? annotation && markup`<pre class="signature">${lastName(name)}: ${linked(annotation, reference)}</pre>`
      : description.declaration && declaration(description.declaration, reference)
  }${calls.slice(0, shown).map(overload)}
${more > 0 && markup`<details><summary>${String(more)} more overload${more > 1 && "s"}</summary>${calls.slice(shown).map(overload)}</details>`}
<div class="doc">${deprecation(deprecated)}${docstrings([...texts], implementation ? [implementation] : calls, reference)}${
    docstring === null &&
    inheritedDocstring &&
    markup`<p class="faint">Description from <code>${link(inheritedDocstring.from, inheritedDocstring.from, reference)}</code></p>`
  }</div>`;
}

const deprecation = (message: string | null): Content => message !== null && admonition("deprecated", message);

/** What a class inherits, by name only, folded, with a list for each ancestor. */
export function inherited({ description, children }: Entry, reference: Reference): Content {
  const own = new Set(children.map(({ anchor }) => lastName(anchor)));
  const ancestors = description.bases ? [...reference.lineage(description)].slice(1) : [];
  const shown = ancestors.flatMap((ancestor) => reference.find(ancestor)?.children ?? []);
  const byBase = new Map<string, Content[]>();
  for (const member of description.members ?? []) {
    if (!member.isInherited || own.has(member.name) || isPlumbing(member)) continue;
    const entry = shown.find(({ description }) => description.definedAs === member.definedAs);
    const base = entry?.parent?.description.name ?? ownerName(member.definedAs);
    const name = entry ? markup`<a href="${entry.url}">${member.name}</a>` : member.name;
    byBase.set(base, [...(byBase.get(base) ?? []), markup`<li>${name}</li>`]);
  }
  const lists = [...byBase].map(([base, names]) => markup`<p>From <code>${base}</code></p><ul>${names}</ul>`);
  return lists.length > 0 && markup`<details class="inherited"><summary>Inherited members</summary>${lists}</details>`;
}
