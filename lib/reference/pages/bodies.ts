// What a page says about one entry, apart from its heading and its members.
import type { BlockContent, PhrasingContent } from "mdast";
import type { DocSection, Signature, TypeText } from "../../index.js";
import { lastSegment, topLevelPackageOf } from "../../support/name-segments.js";
import { admonition, code, inlineCode, joined, labelled, paragraph, strong, text } from "../markdown/nodes.js";
import { isDunderName } from "../model/classes.js";
import type { Entry } from "../model/reference.js";
import { isCallable, isClass, labelsOf } from "./kinds.js";
import { linkTo, type PageLinks } from "./links.js";
import { proseNodes, rawProseNodes, writtenTypeNodes } from "./prose.js";
import { hasLink, shortened, signatureText, typeNodes } from "./python.js";
import { dash, docNodes } from "./sections.js";

/** Overloads that take more lines than this would push the docstring out of sight, so they come after it. */
const maxSignatureLines = 40;

/** The blocks under an entry's heading. */
export function bodyNodes(entry: Entry, links: PageLinks): BlockContent[] {
  const { description } = entry;
  const owner = links.site.layout.ownerOf(entry);
  const signatures = signaturesOf(entry, owner);
  const texts = [...new Set(signatures.map((each) => signatureText(each, lastSegment(entry.name))))];
  const isLong = texts.length > 1 && texts.join("\n").split("\n").length > maxSignatureLines;
  const opening = isLong ? [texts[0], `# and ${texts.length - 1} more, below`] : texts;
  // A class's constructors and the line of facts below them leave out only these two parts of its header.
  const needsHeader = Boolean(description.typeParameters?.length || description.metaclass);
  const header = texts.length === 0 || needsHeader ? declarationOf(entry, owner) : undefined;
  const declaration = [header ?? [], opening].flat().join("\n");
  const { implementation } = description;
  return [
    ...(declaration ? [code(declaration, "python")] : []),
    ...factsOf(entry, owner, links),
    ...deprecationsOf(entry, signatures),
    ...docNodes(shownDoc(entry), implementation ? [implementation] : signatures, links),
    ...overloadDocstrings(entry, signatures, links),
    ...(isLong ? [paragraph([strong([text("Overloads")])]), code(texts.join("\n"), "python")] : []),
  ];
}

function signaturesOf(entry: Entry, owner: Entry | undefined): readonly Signature[] {
  const { signatures = [], constructors = [], traits } = entry.description;
  if (isCallable(entry, owner)) return signatures;
  // Nobody calls a protocol, and an enum's or an exception's inherited constructor tells nothing.
  const isUninformative = ({ parameters }: Signature): boolean =>
    parameters.every(({ kind }) => kind.startsWith("var"));
  const isCalled = !traits.includes("protocol") && !traits.includes("enum");
  return isClass(entry) && isCalled && !constructors.every(isUninformative) ? constructors : [];
}

const typeOf = ({ description }: Entry): TypeText | undefined => description.annotation ?? description.inferredType;

function declarationOf(entry: Entry, owner: Entry | undefined): string | undefined {
  const { kind, declaration } = entry.description;
  // The line of facts has all that a property declares.
  if (kind === "property") return undefined;
  if (kind !== "variable") return declaration && shortened(declaration.text, 600);
  const [type, value] = [typeOf(entry), valueOf(entry, owner)];
  if (!type && !value) return undefined;
  return lastSegment(entry.name) + (type ? `: ${type.text}` : "") + (value ? ` = ${shortened(value, 600)}` : "");
}

/** The right side of `self.status = status` means nothing outside `__init__`, but a field's default does. */
function valueOf({ description: { kind, value, traits } }: Entry, owner: Entry | undefined): string | undefined {
  if (!value || value === "..." || kind === "property") return undefined;
  const hasFields = owner?.description.traits.some((trait) => trait === "dataclass" || trait === "namedTuple");
  const isLiteral = /^(-?\d[\w.]*|True|False|None|'[^']*'|"[^"]*")$/.test(value);
  return !traits.includes("instance") || hasFields || isLiteral ? value : undefined;
}

/** One line with the entry's kind and traits, its bases or its type, and the link to its source. */
function factsOf(entry: Entry, owner: Entry | undefined, links: PageLinks): BlockContent[] {
  const { bases = [] } = entry.description;
  const type = isCallable(entry, owner) || isClass(entry) ? undefined : typeOf(entry);
  const inheritedFrom = entry.docFrom && links.site.index.documenting(entry.docFrom);
  const facts: PhrasingContent[][] = [
    [{ type: "emphasis", children: [text(labelsOf(entry, owner).join(", "))] }],
    bases.length > 0
      ? [
          text("bases: "),
          ...joined(
            bases.map((base) => typeNodes(base, links)),
            text(", "),
          ),
        ]
      : [],
    type && (entry.description.kind === "property" || hasLink(type, links))
      ? [text("type: "), ...typeNodes(type, links)]
      : [],
    inheritedFrom ? [text("docs from "), ...linkTo(links.toEntry(inheritedFrom), inlineCode(inheritedFrom.name))] : [],
    sourceLink(entry, links),
  ];
  return [
    paragraph(
      joined(
        facts.filter((fact) => fact.length > 0),
        text(" · "),
      ),
    ),
  ];
}

function sourceLink(entry: Entry, links: PageLinks): PhrasingContent[] {
  const url = links.toSource(entry);
  return url === undefined ? [] : linkTo(url, text("source"));
}

function deprecationsOf(
  { name, description: { deprecated } }: Entry,
  signatures: readonly Signature[],
): BlockContent[] {
  const note = (message: string, ...subject: BlockContent[]): BlockContent =>
    admonition([text("Deprecated")], [...subject, ...(message ? [paragraph([text(message)])] : [])]);
  if (deprecated !== null) return [note(deprecated)];
  return signatures.flatMap((each) =>
    each.deprecated === null ? [] : note(each.deprecated, code(signatureText(each, lastSegment(name)), "python")),
  );
}

/** Overloads may each have a docstring, and `doc` has only one of them. */
function overloadDocstrings(entry: Entry, signatures: readonly Signature[], links: PageLinks): BlockContent[] {
  const seen = new Set([null, entry.description.docstring]);
  return (isClass(entry) ? [] : signatures).flatMap((each) => {
    if (signatures.length === 1 || each.docstring === null || seen.has(each.docstring)) return [];
    seen.add(each.docstring);
    return [
      code(signatureText(each, lastSegment(entry.name)), "python"),
      ...rawProseNodes(each.docstring, entry, links),
    ];
  });
}

/** An entry with only those parts of its `doc` that belong under its heading. */
function shownDoc(entry: Entry): Entry {
  const { doc, docFrom, description } = entry;
  // "Common base class for all exceptions" is not true of a subclass.
  if (docFrom && isClass(entry) && topLevelPackageOf(docFrom) !== topLevelPackageOf(description.definedAs))
    return { ...entry, doc: null };
  if (!doc) return entry;
  // The text for an attribute that the page lists anyway is shown there.
  const listed = new Set(entry.members.filter((each) => isBrief(each, entry)).map(({ name }) => lastSegment(name)));
  const sections = doc.sections.flatMap((section) => {
    if (section.kind !== "attributes" || section.items.length === 0) return section;
    const items = section.items.filter(({ name }) => !listed.has(name ?? ""));
    return items.length > 0 ? { ...section, items } : [];
  });
  return { ...entry, doc: { ...doc, sections } };
}

/** Whether an entry fits in an item of a list: a variable or a property with at most a summary, or a special method with no docstring. */
export function isBrief(entry: Entry, owner: Entry): boolean {
  const { docstring, signatures = [], deprecated } = entry.description;
  if (isClass(entry) || deprecated !== null) return false;
  if (isCallable(entry, owner))
    return isClass(owner) && isDunderName(lastSegment(entry.name)) && docstring === null && signatures.length === 1;
  return !entry.doc?.sections.length;
}

/** The item of a list for such an entry. */
export function briefNodes(entry: Entry, owner: Entry, links: PageLinks): BlockContent[] {
  const name = lastSegment(entry.name);
  const items = owner.doc?.sections.flatMap((section) => (section.kind === "attributes" ? section.items : [])) ?? [];
  const item = items.find((each) => each.name === name);
  const [, ...traits] = labelsOf(entry, owner);
  const head: PhrasingContent[] = [
    strong([text(name)]),
    ...briefDeclaration(entry, owner, item, links),
    text(traits.length > 0 ? ` (${traits.join(", ")})` : ""),
  ];
  // What `object` or `dict` says of a special method is no news.
  const summary = isCallable(entry, owner) ? "" : (entry.doc?.summary ?? "");
  const blocks = labelled(head, dash, proseNodes([...new Set([summary, item?.text ?? ""])].join("\n\n").trim(), links));
  const [first, source] = [blocks[0], sourceLink(entry, links)];
  if (first.type === "paragraph" && source.length > 0) first.children.push(text(" · "), ...source);
  return blocks;
}

/** What follows the name: a method's parameters, or a variable's type and value. */
function briefDeclaration(
  entry: Entry,
  owner: Entry,
  item: DocSection["items"][number] | undefined,
  links: PageLinks,
): PhrasingContent[] {
  const { kind, signatures = [], declaration, traits } = entry.description;
  const from = ({ text, links: inner }: TypeText, start: number): PhrasingContent[] => {
    const moved = inner
      .filter((link) => link.from >= start)
      .map((link) => ({ ...link, from: link.from - start, to: link.to - start }));
    return typeNodes({ text: text.slice(start), links: moved }, links);
  };
  if (isCallable(entry, owner))
    return [
      text(signatures[0].isAsync ? " (async) " : " "),
      ...from(signatures[0], signatures[0].text.search(/[[(]|$/)),
    ];
  // An enum's member has its enum as its type, which goes without saying.
  const type = traits.includes("enumMember") ? undefined : typeOf(entry);
  if (kind === "typeAlias" && type) return [text(" = "), ...typeNodes(type, links)];
  if (kind === "typeVar" && declaration)
    return [text(" = "), ...from(declaration, declaration.text.indexOf(" = ") + 3)];
  const shownType = type ? typeNodes(type, links) : item?.type ? writtenTypeNodes(item.type, entry, links) : [];
  const value = valueOf(entry, owner);
  return [
    ...(shownType.length > 0 ? [text(": "), ...shownType] : []),
    ...(value ? [text(" = "), inlineCode(shortened(value, 120))] : []),
  ];
}
