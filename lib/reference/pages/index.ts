// This folder turns a `Reference` into Markdown pages, and asks no `Resolver`. Start at `renderMarkdown`. layout.ts gives
// each entry a page and an anchor, entries.ts builds a page's tree, and site-safety.ts guards the text that is written.
import { ConfigError } from "../../errors.js";
import { checkCallOptions, functionRule, wrongArgument } from "../../support/argument-checks.js";
import { EntryIndex } from "../entry-index.js";
import type { Reference } from "../model/reference.js";
import { pageNodes } from "./entries.js";
import { roleOf } from "./kinds.js";
import { layOut } from "./layout.js";
import { PageLinks } from "./links.js";
import type { Page, RenderOptions } from "./page.js";
import { writePage } from "./site-safety.js";

const optionRules = {
  inventories: [
    "a list of maps, as readInventory gives them",
    (value: unknown) =>
      Array.isArray(value) && value.every((each?: ReadonlyMap<string, string>) => typeof each?.get === "function"),
  ],
  sourceUrl: functionRule,
  url: functionRule,
} as const;

/**
 * Renders a reference as Markdown, with a page for each module and for each large class. The pages link to each other by
 * relative paths. They build in VitePress, compile as MDX, and read well on GitHub.
 *
 * @throws A `ConfigError` if the reference has a `formatVersion` that this version of stubshed cannot read.
 */
export function renderMarkdown(reference: Reference, options?: RenderOptions): Page[] {
  requireReference(reference);
  checkCallOptions(options, optionRules);
  const index = new EntryIndex(reference.modules);
  const layout = layOut(reference.modules);
  const site = { index, layout, externalNames: new Map(Object.entries(reference.externalNames ?? {})), ...options };
  return layout.pages.map((page) => ({
    path: page.path,
    title: page.subject.name,
    markdown: writePage(pageNodes(page, new PageLinks(site, page.path))),
    objects: page.entries.flatMap((entry) => {
      const [role, anchor] = [roleOf(entry, layout.ownerOf(entry)), layout.addressOf(entry).anchor];
      return [entry.name, ...entry.aliases].map((name) => ({ name, role, anchor }));
    }),
  }));
}

function requireReference(reference: Reference): void {
  const version: unknown = reference?.formatVersion;
  if (version !== undefined && version !== 1)
    throw new ConfigError(
      `The reference has the formatVersion ${JSON.stringify(version)}, and this version of stubshed reads only 1. ` +
        "Build the reference again, or render it with the version of stubshed that built it.",
    );
  if (version === undefined || !Array.isArray(reference.modules))
    throw wrongArgument("a reference, as buildReference gives it", reference);
}
