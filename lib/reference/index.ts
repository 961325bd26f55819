/**
 * An API reference for Python packages in one call: a JSON model, Markdown pages for any documentation site, and
 * Sphinx's inventories.
 *
 * @packageDocumentation
 */

// This folder is the entry `stubshed/reference`. It is a bundle of its own, and learns about Python only by asking the
// `Resolver` that it is given. model/ builds the JSON, pages/ turns that JSON into Markdown, and markdown/ converts
// docstrings. Start at model/index.ts.

export { type InventoryOptions, readInventory, writeInventory } from "./inventory.js";
export { docstringToMarkdown, type MarkdownOptions } from "./markdown/index.js";
export { buildReference, type ReferenceOptions } from "./model/index.js";
export type { Entry, Reference } from "./model/reference.js";
export { renderMarkdown } from "./pages/index.js";
export type { Page, RenderOptions } from "./pages/page.js";
