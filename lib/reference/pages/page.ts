// The shapes that `renderMarkdown` takes and gives.
import type { Entry } from "../model/reference.js";

/** One Markdown file of a reference. */
export interface Page {
  /** A relative path with `/` that ends in `.md`. No two pages have paths that differ only by case. */
  path: string;
  /** The name of the module, class or function that the page is about. */
  title: string;
  /** The text of the file. It starts with the title as a heading, and has no front matter. */
  markdown: string;
  /**
   * What the page documents, modules and aliases too. `role` is Sphinx's, such as `"py:class"`. `anchor` has no `#`,
   * and is empty for the subject of the whole page.
   */
  objects: { name: string; role: string; anchor: string }[];
}

/** The options of {@link renderMarkdown}. */
export interface RenderOptions {
  /** Maps from Python names to the URLs of other projects, as {@link readInventory} gives them. The first that has a name wins. */
  readonly inventories?: readonly ReadonlyMap<string, string>[];
  /** The URL of an entry's source. Without one, the entry has no link to it. */
  readonly sourceUrl?: (source: NonNullable<Entry["source"]>) => string | undefined;
  /** The URL of a page, for a site that does not rewrite links to `.md` files. Default: the relative path of the file. */
  readonly url?: (path: string) => string;
}
