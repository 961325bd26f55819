// Sphinx's `objects.inv`: four lines of text, then a zlib stream with a line for each object.
import { strFromU8, strToU8, Unzlib, zlibSync } from "fflate";
import { LimitError, StubError } from "../errors.js";
import {
  checkCallOptions,
  functionRule,
  requireString,
  stringRule,
  wrongArgument,
} from "../support/argument-checks.js";
import type { Page } from "./pages/page.js";

const firstLine = "# Sphinx inventory version 2";

/** Python's own inventory inflates to about 2 MB. */
const maxMegabytes = 64;

/** Deflate expands a byte to at most 1,032, so a chunk overshoots the limit by 17 MB at the most. */
const chunkBytes = 16_384;

/**
 * Reads the `objects.inv` of a Sphinx or mkdocstrings site, as a map from each Python name to its URL.
 *
 * @param baseUrl - The URL of the folder that the file is served from, such as `https://docs.python.org/3/`.
 * @throws A `StubError` if the bytes are no inventory, are cut short or damaged, or inflate to more than 64 MB.
 */
export function readInventory(bytes: Uint8Array, baseUrl: string): ReadonlyMap<string, string> {
  if (!ArrayBuffer.isView(bytes)) throw wrongArgument("the bytes of an objects.inv as a Uint8Array", bytes);
  requireString(baseUrl, "the site's URL");
  const base = baseUrl.replace(/(^|\/)objects\.inv$/, "$1").replace(/[^/]$/, "$&/");
  const urls = new Map<string, string>();
  for (const line of inflate(bytes.subarray(headerLength(bytes))).split("\n")) {
    // The fields are the name, the role, the priority in a search, the URL and a title. No Python name has a space.
    const [, name, role, url] = /^(\S+)[ \t]+py:(\S+)[ \t]+-?\d+[ \t](\S*)/.exec(line) ?? [];
    if (name === undefined || (role === "module" && urls.has(name))) continue;
    urls.set(name, base + (url.endsWith("$") ? url.slice(0, -1) + name : url));
  }
  return urls;
}

const unreadable = (problem: string, cause?: unknown): StubError =>
  new StubError("unreadable-file", problem, { cause });

const cutShort = (cause?: unknown): StubError =>
  unreadable("The inventory is cut short or damaged. Download it again, and keep it as bytes and not as text.", cause);

function headerLength(bytes: Uint8Array): number {
  const start = strFromU8(bytes.subarray(0, 40)).split(/\r?\n/, 1)[0].trim();
  if (start !== firstLine) {
    const found = bytes.length === 0 ? "it is empty" : `it starts with ${JSON.stringify(start)}`;
    throw unreadable(`This is no Sphinx inventory of version 2: ${found}. Expected the bytes of an objects.inv.`);
  }
  let length = 0;
  for (let line = 0; line < 4; line++) {
    length = bytes.indexOf(10, length) + 1;
    if (length === 0) throw cutShort();
  }
  return length;
}

function inflate(stream: Uint8Array): string {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Unzlib((chunk) => {
    size += chunk.length;
    chunks.push(chunk);
  });
  for (let at = 0; at < stream.length; at += chunkBytes) {
    try {
      inflater.push(stream.subarray(at, at + chunkBytes), at + chunkBytes >= stream.length);
    } catch (error) {
      throw cutShort(error);
    }
    if (size > maxMegabytes * 2 ** 20)
      throw new LimitError(`The inventory inflates to more than ${maxMegabytes} MB, which is the limit.`);
  }
  const text = concatenate(chunks);
  // fflate does not verify the checksum at the stream's end. A line break that an editor added may follow it.
  const checksum = String.fromCharCode(...adler32(text));
  if (!String.fromCharCode(...stream.subarray(-8)).includes(checksum)) throw cutShort();
  return strFromU8(text);
}

/** The checksum of RFC 1950, as its four bytes. */
function adler32(bytes: Uint8Array): number[] {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % 65521;
    high = (high + low) % 65521;
  }
  return [high >> 8, high & 255, low >> 8, low & 255];
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The options of {@link writeInventory}. */
export interface InventoryOptions {
  /** The name that other sites show for links to this one. */
  readonly project: string;
  /** The version of the project. Default: none. */
  readonly version?: string;
  /** The URL of a page, relative to the folder that the inventory is served from. Default: its path with `.html`. */
  readonly url?: (path: string) => string;
}

/** Writes the `objects.inv` by which Sphinx, mkdocstrings and {@link readInventory} link to these pages. */
export function writeInventory(pages: readonly Page[], options: InventoryOptions): Uint8Array {
  if (!isListOfPages(pages)) throw wrongArgument("the pages that renderMarkdown gives", pages);
  checkCallOptions(options, { project: stringRule, version: stringRule, url: functionRule });
  requireString(options?.project, "the option `project`");
  const { project, version = "", url = (path) => encodeURI(path.replace(/\.md$/, ".html")) } = options;
  const lines = pages.flatMap(({ path, objects }) => {
    const page = url(path);
    requireString(page, "the result of the option `url`");
    return objects.map(({ name, role, anchor }) => {
      const location = `${page}${anchor && "#"}${anchor === name ? "$" : anchor}`.replace(/\s/g, encodeURIComponent);
      return `${name} ${role} ${role === "py:module" ? 0 : 1} ${location} -\n`;
    });
  });
  const header = [firstLine, `# Project: ${project}`, `# Version: ${version}`]
    .map((line) => `${line.replace(/\s+/g, " ")}\n`)
    .join("");
  return concatenate([
    strToU8(`${header}# The remainder of this file is compressed using zlib.\n`),
    zlibSync(strToU8(lines.join("")), { level: 9 }),
  ]);
}

const isListOfPages = (pages: unknown): boolean =>
  Array.isArray(pages) && pages.every((page?: Page) => typeof page?.path === "string" && Array.isArray(page.objects));
