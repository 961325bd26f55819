// Where a name leads from one page: to another entry, to another project's site, or nowhere.
import type { PhrasingContent } from "mdast";
import { nameAndParents } from "../../support/name-segments.js";
import type { EntryIndex } from "../entry-index.js";
import type { Entry } from "../model/reference.js";
import type { Layout } from "./layout.js";
import type { RenderOptions } from "./page.js";

/** What all the pages of a reference share. */
export interface Site extends RenderOptions {
  readonly index: EntryIndex;
  readonly layout: Layout;
  readonly externalNames: ReadonlyMap<string, string>;
}

/** Some content as a link, or as it is if there is no URL. */
export const linkTo = (url: string | undefined, ...children: PhrasingContent[]): PhrasingContent[] =>
  url === undefined ? children : [{ type: "link", url, children }];

/** The URLs that one page uses. A name with no page has none, so that no link is broken. */
export class PageLinks {
  constructor(
    readonly site: Site,
    private readonly path: string,
  ) {}

  toEntry(entry: Entry): string {
    const { path, anchor } = this.site.layout.addressOf(entry);
    if (path === this.path && anchor) return `#${anchor}`;
    return (this.site.url?.(path) ?? relativePath(this.path, path)) + (anchor && `#${anchor}`);
  }

  /** The URL for a public name, such as that of a `py:` link. */
  toName(name: string): string | undefined {
    const entry = this.site.index.named(name);
    return entry ? this.toEntry(entry) : this.inInventories([name]);
  }

  /** The URL for the target of a link in a description, which is a `definedAs`. */
  toDefinition(definedAs: string): string | undefined {
    const { index, externalNames } = this.site;
    const entry = index.documenting(definedAs);
    return entry ? this.toEntry(entry) : this.inInventories([externalNames.get(definedAs) ?? definedAs, definedAs]);
  }

  /** The URL for a class that the docstring of `entry` names as a type, such as `ValueError` under "Raises". */
  toWrittenType(name: string, entry: Entry): string | undefined {
    const { index } = this.site;
    const inScopes = nameAndParents(entry.name).map((scope) => index.named(`${scope}.${name}`));
    const isType = (found: Entry | undefined): boolean => /^(class|typeAlias)$/.test(found?.description.kind ?? "");
    const found = [...inScopes, index.named(name), index.endingWith(name)].find(isType);
    if (found) return this.toEntry(found);
    // An inventory does not tell a class from a module, and a word such as `array` or `string` would lead to the module.
    return /^(?:[A-Z]|\w+\.|(?:bool|bytes|complex|dict|float|frozenset|int|list|set|str|tuple)$)/.test(name)
      ? this.inInventories([name])
      : undefined;
  }

  toSource({ source }: Entry): string | undefined {
    return (source && this.site.sourceUrl?.(source)) || undefined;
  }

  /** Python's own inventory has `str` for `builtins.str`, and nothing for the backports in `typing_extensions`. */
  private inInventories(names: readonly string[]): string | undefined {
    const others = names.map((name) => name.replace(/^builtins\./, "").replace(/^typing_extensions\./, "typing."));
    for (const name of [...names, ...others]) {
      const url = this.site.inventories?.find((inventory) => inventory.get(name) !== undefined)?.get(name);
      if (url !== undefined && isWebUrl(url)) return url;
    }
    return undefined;
  }
}

/** An inventory is someone else's file, and must not bring a scheme such as `javascript:` into a page. */
const isWebUrl = (url: string): boolean => /^(https?:|[^:]*([/?#]|$))/i.test(url);

function relativePath(from: string, to: string): string {
  const [folders, target] = [from.split("/").slice(0, -1), to.split("/")];
  let shared = 0;
  while (shared < folders.length && folders[shared] === target[shared]) shared++;
  return ("../".repeat(folders.length - shared) || "./") + target.slice(shared).join("/");
}
