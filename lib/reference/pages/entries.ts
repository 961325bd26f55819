// The tree of one page: its subject, then the members in groups. A member is a section under a heading, or one item of a
// list if there is little to say about it.
import type { BlockContent, Heading, Html, PhrasingContent } from "mdast";
import { lastSegment } from "../../support/name-segments.js";
import { inlineCode, joined, labelled, list, paragraph, text } from "../markdown/nodes.js";
import type { Entry } from "../model/reference.js";
import { bodyNodes, briefNodes, isBrief } from "./bodies.js";
import { groupsOf, isClass } from "./kinds.js";
import type { PagePlan } from "./layout.js";
import { linkTo, type PageLinks } from "./links.js";
import { label, summaryNodes } from "./prose.js";
import { dash } from "./sections.js";

/** All the blocks of a page, from its title on. */
export function pageNodes({ subject, submodules }: PagePlan, links: PageLinks): BlockContent[] {
  const modules = submodules.map((module) => pointerTo(module, module.name, links));
  return [
    heading(1, subject.name),
    ...bodyNodes(subject, links),
    ...(modules.length > 0 ? [heading(2, "Submodules"), list(modules)] : []),
    ...memberNodes(subject, 2, links),
    ...seeAlsoNodes(subject, 2, links),
  ];
}

const heading = (depth: number, title: string): Heading => ({
  type: "heading",
  depth: Math.min(depth, 6) as Heading["depth"],
  children: [text(title)],
});

/** Each site makes other ids of a heading, so an entry has an anchor of its own. */
function anchorOf(entry: Entry, links: PageLinks): Html {
  const id = links.site.layout.addressOf(entry).anchor.replace(/["&<>{}\s]/g, (each) => `&#${each.charCodeAt(0)};`);
  return { type: "html", value: `<a id="${id}"></a>` };
}

/** An item of a list, for an entry that has a page of its own. */
function pointerTo(entry: Entry, name: string, links: PageLinks): BlockContent[] {
  const summary = summaryNodes(entry, links);
  return labelled(linkTo(links.toEntry(entry), inlineCode(name)), dash, summary.length > 0 ? [paragraph(summary)] : []);
}

/** `depth` is that of the groups' headings. Below the page's subject, groups have no headings, to keep the outline short. */
function memberNodes(owner: Entry, depth: number, links: PageLinks): BlockContent[] {
  const isSubject = depth === 2;
  const hasPage = (entry: Entry): boolean => links.site.layout.addressOf(entry).anchor === "";
  const groups = groupsOf(owner).map(({ title, entries }) => {
    const here = entries.filter((entry) => !hasPage(entry));
    const items = [
      ...entries.filter(hasPage).map((entry) => pointerTo(entry, lastSegment(entry.name), links)),
      ...here
        .filter((entry) => isBrief(entry, owner))
        .map((entry) => labelled([anchorOf(entry, links)], "", briefNodes(entry, owner, links))),
    ];
    const sections = here
      .filter((entry) => !isBrief(entry, owner))
      .flatMap((entry) => sectionNodes(entry, isSubject ? 3 : depth, links));
    return { title, lists: items.length > 0 ? [list(items)] : [], sections };
  });
  if (isSubject) return groups.flatMap(({ title, lists, sections }) => [heading(2, title), ...lists, ...sections]);
  // With no heading to end the last member's section, the lists about the class itself must come first.
  return [
    ...groups.flatMap(({ title, lists }) => (lists.length > 0 ? [label(title), ...lists] : [])),
    ...seeAlsoNodes(owner, depth, links),
    ...groups.flatMap(({ sections }) => sections),
  ];
}

function sectionNodes(entry: Entry, depth: number, links: PageLinks): BlockContent[] {
  const title = entry.name
    .split(".")
    .slice(2 - depth)
    .join(".");
  return [
    paragraph([anchorOf(entry, links)]),
    heading(depth, title),
    ...bodyNodes(entry, links),
    ...memberNodes(entry, depth + 1, links),
  ];
}

/** Everyone knows what these give a class, and its bases are shown already. */
const familiarBases = /^(builtins|enum|typing|abc)\./;

/** What a module exports and another documents, or what a class inherits. */
function seeAlsoNodes(entry: Entry, depth: number, links: PageLinks): BlockContent[] {
  const { index } = links.site;
  const groups = entry.seeAlso.filter(({ from }) => !familiarBases.test(from) || index.named(from));
  const items = groups.map(({ from, names }) => {
    const members = names.map((name): PhrasingContent[] => {
      const alias = index.named(`${entry.name}.${name}`);
      return linkTo(alias ? links.toEntry(alias) : links.toName(`${from}.${name}`), inlineCode(name));
    });
    const home = linkTo(links.toName(from), inlineCode(from));
    return [paragraph([text("From "), ...home, text(": "), ...joined(members, text(", "))])];
  });
  const title = isClass(entry) ? "Inherited members" : "Re-exports";
  return items.length > 0 ? [depth === 2 ? heading(2, title) : label(title), list(items)] : [];
}
