// Whole pages: the header with its search, the module tree, the list of contents, and the entries.
import { isIn } from "../packages.js";
import { type Content, type Markup, markup } from "./html.js";
import type { Page } from "./layout.js";
import { type Entry, lastName, ownerName, type Reference } from "./model.js";
import { body, groupOf, inReadingOrder, kindOf, marks, section, seeAlso, sourceLink, summaryRow } from "./sections.js";

export interface Site {
  readonly reference: Reference;
  readonly title: string;
  readonly subtitle: string;
}

function frame(site: Site, title: string, module: string, contents: Content, main: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${site.title}</title>
<link rel="stylesheet" href="style.css">
<script src="search.js" defer></script>
<header>
<button popovertarget="side-menu">Menu</button>
<a href="index.html">${site.title}</a> <span class="faint">${site.subtitle}</span>
<search><input id="search-box" type="search" placeholder="Search names" aria-label="Search names" autocomplete="off">
<div id="search-results" aria-live="polite"></div></search>
</header>
<div id="side-menu" popover>
<nav class="contents" aria-label="On this page">${contents}</nav>
<nav class="modules" aria-label="Modules"><p class="label">Modules</p>${tree(site.reference, "", module)}</nav>
</div>
<main>${main}</main>
</html>
`.text;
}

/** The modules directly in a package. For `""`, those whose package is not on the site. */
function submodules({ modules }: Reference, parent: string): Entry[] {
  const names = new Set(parent ? [] : modules.map(({ description }) => description.name));
  return modules.filter(({ description: { name } }) =>
    parent ? ownerName(name) === parent : !names.has(ownerName(name)),
  );
}

/** Open along the way to the current module only, so that its size does not grow with the whole site. */
function tree(reference: Reference, parent: string, current: string): Content {
  const modules = submodules(reference, parent);
  const items = modules.map(({ description: { name }, url }) => {
    const isOpen = isIn(name, current) || (!parent && modules.length === 1);
    const isPackage = !isOpen && reference.modules.some(({ description }) => description.name.startsWith(`${name}.`));
    const attributes = [name === current && markup` aria-current="page"`, isPackage && markup` class="package"`];
    return markup`<li><a href="${url}"${attributes}>${parent ? lastName(name) : name}</a>${isOpen && tree(reference, name, current)}</li>`;
  });
  return items.length > 0 && markup`<ul>${items}</ul>`;
}

const moduleRows = (modules: readonly Entry[], reference: Reference): Content =>
  modules.map((module) => summaryRow(module, module.description.name, reference));

export function indexPage(site: Site): string {
  const { reference, title } = site;
  const roots = submodules(reference, "");
  const rows = moduleRows(roots.length > 20 ? roots : reference.modules.slice(0, 500), reference);
  return frame(
    site,
    "API reference",
    "",
    null,
    markup`<h1>${title} <span class="kind">API reference</span></h1>${rows}`,
  );
}

function contentsOf(entries: readonly Entry[]): Markup {
  const items = entries.map((entry) => {
    const methods = entry.hasPage ? [] : inReadingOrder(entry).filter((child) => groupOf(child) === "Methods");
    return markup`<li><a href="${entry.url}">${lastName(entry.anchor)}</a>${methods.length > 0 && contentsOf(methods)}</li>`;
  });
  return markup`<ul>${items}</ul>`;
}

const ancestry = (entry: Entry | undefined): Entry[] => (entry ? [...ancestry(entry.parent), entry] : []);

export function entryPage(page: Page, site: Site): string {
  const { reference } = site;
  const { entry, members, parts } = page;
  const { description, parent } = entry;
  const isFirst = page === parts[0];
  const groups = [...new Set(members.map(groupOf))].map((title) => ({
    title,
    // A line that leads to another page would be overlooked between two full entries.
    entries: members
      .filter((member) => groupOf(member) === title)
      .sort((a, b) => Number(b.hasPage) - Number(a.hasPage)),
  }));
  const trail = ancestry(entry);
  const owners = trail
    .slice(0, -1)
    .map(
      ({ description: { name }, anchor, url }) => markup`<a href="${url}">${anchor ? lastName(name) : name}</a>.<wbr>`,
    );
  const pager = parts.map(({ file, members }) => {
    const range = [members.at(0), members.at(-1)].map((member) => lastName(member?.anchor ?? "")).join(" … ");
    return markup`<li>${file === page.file ? range : markup`<a href="${file}">${range}</a>`}</li>`;
  });
  const modules = parent || !isFirst ? [] : submodules(reference, description.name);
  const main = markup`<h1>${owners}${parent ? lastName(entry.anchor) : description.name} <span class="kind">${kindOf(description)}</span>${marks(entry)}${sourceLink(entry, reference)}</h1>
${isFirst && body(entry, reference)}
${modules.length > 0 && markup`<h2>Submodules</h2>${moduleRows(modules, reference)}`}
${parts.length > 1 && markup`<nav aria-label="Parts"><p class="label">Members, in parts</p><ol>${pager}</ol></nav>`}
${groups.map(({ title, entries }) => markup`<h2>${title}</h2>\n${entries.map((member) => section(member, reference))}`)}
${isFirst && seeAlso(entry, reference)}`;
  const contents = groups.map(({ title, entries }) => markup`<p class="label">${title}</p>${contentsOf(entries)}`);
  return frame(site, description.name, trail[0].description.name, contents, main);
}
