// An entry's docstring on a page, with its lists joined to what the signatures declare.
import type { BlockContent, PhrasingContent } from "mdast";
import type { DocSection, Parameter, Signature, TypeText } from "../../index.js";
import { groupBy } from "../../support/group-by.js";
import { lastSegment } from "../../support/name-segments.js";
import { admonition, inlineCode, joined, labelled, list, paragraph, strong, text } from "../markdown/nodes.js";
import { headingOf } from "../markdown/titles.js";
import type { Entry } from "../model/reference.js";
import { linkTo, type PageLinks } from "./links.js";
import { label, proseNodes, writtenTypeNodes } from "./prose.js";
import { shortened, starredName, typeNodes } from "./python.js";

type Item = DocSection["items"][number];

/** What stands between the name of a list's item and its text. */
export const dash = " – ";

/** Beyond this many, the types that overloads give a parameter or a result are left to the signatures. */
const maxAlternatives = 3;

/**
 * The summary and the sections of an entry's `doc`.
 *
 * @param signatures - The ways to call the entry. A block of code cannot hold links, so the lists repeat their types.
 */
export function docNodes(entry: Entry, signatures: readonly Signature[], links: PageLinks): BlockContent[] {
  const sections = entry.doc?.sections ?? [];
  const [parameterSections, resultSections] = ["parameters", "returns"].map((kind) =>
    sections.filter((each) => each.kind === kind && each.items.length > 0),
  );
  const parameters = parameterList(
    entry,
    signatures,
    parameterSections.flatMap(({ items }) => items),
    links,
  );
  const returns = resultList(
    entry,
    signatures,
    resultSections.flatMap(({ items }) => items),
    links,
  );
  const blocks = sections.flatMap((section) => {
    // Each of these two lists is shown once, where the docstring first has it.
    if (section === parameterSections[0]) return parameters;
    if (section === resultSections[0]) return returns;
    const isMerged = section.items.length > 0 && (section.kind === "parameters" || section.kind === "returns");
    return isMerged ? [] : sectionNodes(entry, section, links);
  });
  const unlisted = signatures.flatMap((signature) => [
    ...(parameters.length > 0 ? [] : withoutReceiver(entry, signature).map(({ annotation }) => annotation)),
    returns.length > 0 || entry.description.constructors ? null : signature.returns,
  ]);
  return [
    ...proseNodes(entry.doc?.summary ?? "", links),
    ...blocks,
    ...(parameterSections.length > 0 ? [] : parameters),
    ...typeLine(unlisted, links),
  ];
}

/** One line of links to the names in some annotations. With no text to add, a list would only repeat the signature. */
function typeLine(annotations: readonly (TypeText | null)[], links: PageLinks): BlockContent[] {
  const names = new Map<string, PhrasingContent[]>();
  for (const { target } of annotations.flatMap((annotation) => annotation?.links ?? [])) {
    const url = /^typing\.(Optional|Union)$/.test(target) ? undefined : links.toDefinition(target);
    if (url !== undefined) names.set(url, linkTo(url, inlineCode(lastSegment(target))));
  }
  return names.size > 0
    ? [paragraph([strong([text("Types in the signature")]), text(dash), ...joined([...names.values()], text(", "))])]
    : [];
}

/** These sections of NumPy's style are ordinary text, and often long. Any other admonition is set off as a quote. */
const plainSections = /^(notes|references?|see also|methods|receives?)$/i;

function sectionNodes(entry: Entry, section: DocSection, links: PageLinks): BlockContent[] {
  const [heading, blocks] = [headingOf(section), proseNodes(section.text, links)];
  if (heading && section.kind === "admonition" && !plainSections.test(heading))
    return [admonition([text(heading)], blocks)];
  const rows = section.items.map((item) =>
    row(item.name, item.type ? writtenTypeNodes(item.type, entry, links) : [], item.text, links),
  );
  return [...(heading ? [label(heading)] : []), ...blocks, ...(rows.length > 0 ? [list(rows)] : [])];
}

function row(name: string | null, type: PhrasingContent[], markdown: string, links: PageLinks): BlockContent[] {
  const details = type.length > 0 ? [text(" ("), ...type, text(")")] : [];
  return labelled(name ? [strong([text(name)]), ...details] : type, dash, proseNodes(markdown, links));
}

/** Empty if it would only repeat the signature. */
function parameterList(
  entry: Entry,
  signatures: readonly Signature[],
  items: readonly Item[],
  links: PageLinks,
): BlockContent[] {
  const declared = signatures
    .flatMap((signature) => withoutReceiver(entry, signature))
    .flatMap((each) => [each, ...(each.keywords ?? [])]);
  if (items.length === 0 && !declared.some(({ keywords }) => keywords)) return [];
  const bareName = ({ name }: Parameter | Item): string[] => [name?.replace(/^(\*+|__)/, "") ?? ""];
  const [parameters, said] = [groupBy(declared, bareName), groupBy(items, bareName)];
  const rows = [...new Set([...parameters.keys(), ...said.keys()])].flatMap((name) => {
    const [alike, documented] = [parameters.get(name) ?? [], said.get(name) ?? []];
    const type = typeOf(
      entry,
      alike.map(({ annotation }) => annotation),
      documented.find((item) => item.type)?.type,
      links,
    );
    const [value, ...others] = new Set(alike.flatMap((each) => (each.default === "..." ? [] : (each.default ?? []))));
    const byDefault =
      value !== undefined && others.length === 0 ? [text("default "), inlineCode(shortened(value, 80))] : [];
    const details = joined(
      [type, byDefault].filter((run) => run.length > 0),
      text(", "),
    );
    if (details.length + documented.length === 0) return [];
    const markdown = [...new Set(documented.map((item) => item.text))].join("\n\n");
    return [row(alike.length > 0 ? starredName(alike[0]) : documented[0].name, details, markdown, links)];
  });
  return [label("Parameters"), list(rows)];
}

/** A method's signature has its `self` or `cls`, which no caller passes. */
function withoutReceiver({ description }: Entry, { parameters }: Signature): readonly Parameter[] {
  const first = parameters.at(0);
  const isBound = (description.kind === "method" && !description.isStatic) || first?.name === "self";
  return isBound && first?.kind.startsWith("positional") ? parameters.slice(1) : parameters;
}

function resultList(
  entry: Entry,
  signatures: readonly Signature[],
  items: readonly Item[],
  links: PageLinks,
): BlockContent[] {
  const declared = entry.description.constructors ? [] : signatures.map(({ returns }) => returns);
  // Several items are the parts of a tuple, so the annotation fits none of them.
  const rows = items.map(({ name, type, text }) =>
    row(name, typeOf(entry, items.length > 1 ? [] : declared, type, links), text, links),
  );
  return rows.every((blocks) => blocks.length === 0) ? [] : [label("Returns"), list(rows)];
}

/** The annotation if the overloads agree on it, or else the docstring's words, or else the annotations as alternatives. */
function typeOf(
  entry: Entry,
  annotations: readonly (TypeText | null)[],
  written: string | null | undefined,
  links: PageLinks,
): PhrasingContent[] {
  const distinct = [...new Map(annotations.flatMap((each) => (each ? [[each.text, each]] : []))).values()];
  if (written && distinct.length !== 1) return writtenTypeNodes(written, entry, links);
  if (distinct.length > maxAlternatives) return [];
  return joined(
    distinct.map((type) => typeNodes(type, links)),
    text(" or "),
  );
}
