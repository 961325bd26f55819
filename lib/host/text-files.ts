// Reads configuration and metadata files as text, and rejects binary files that have the same extension.
import { decodeText } from "../syntax/decoding/decode.js";
import type { FileSystem } from "./file-system.js";

const probeLength = 4096;
const maxShortText = 2 ** 20;

/** Decodes a file's content. Throws for UTF-16 or UTF-32 without a byte order mark, which would be misread. */
export function textOf(content: Uint8Array | string): string {
  const text = decodeText(content);
  if (isWide(text)) throw new Error("it looks like UTF-16 or UTF-32 without a byte order mark; save it as UTF-8");
  // Some DOS tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/**
 * Reads a text file of up to 1 MiB. Returns `undefined` for a binary file, and throws for a longer text. Neither is
 * read in full if the file system has `readStart`.
 */
export function readShortText(fileSystem: FileSystem, path: string): string | undefined {
  const start = fileSystem.readStart?.(path, probeLength);
  if (start && isBinary(start)) return undefined;
  const longer = start?.length === probeLength ? fileSystem.readStart?.(path, maxShortText + 1) : undefined;
  const content = longer && longer.length > maxShortText ? longer : fileSystem.readFile(path);
  if (isBinary(content.slice(0, probeLength))) return undefined;
  if (content.length > maxShortText) throw new Error("it is larger than the limit of 1 MiB");
  return textOf(content);
}

export const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

const isWide = (text: string): boolean => /^\0{0,3}(?:[\t-\r -~]\0{1,3}){3}/.test(text);

/** One stray byte, or any number of letters from a local code page, does not make a file binary. */
function isBinary(start: Uint8Array | string): boolean {
  const text = decodeText(start);
  // eslint-disable-next-line no-control-regex -- they are what is counted
  const controls = text.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return !isWide(text) && (controls > 1 || (text.includes("\0") && text.includes("\ufffd")));
}
