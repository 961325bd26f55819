// Editors and ES modules name files by URL. Taken as a relative path, such a URL would silently find nothing.
import type { Paths } from "./node.js";

/**
 * The path that a `file:` URL stands for. Any other text is returned unchanged. Node's `fileURLToPath` is not used,
 * since it is absent in a browser, and follows this machine's style of paths and not the file system's.
 */
export function pathFromFileUrl(paths: Paths, text: string): string {
  const match = /^file:(?:\/\/([^/]*))?(\/[^?#]*)/i.exec(text);
  if (!match) return text;
  const [, host = "", encoded] = match;
  const refusal = (reason: string): TypeError => new TypeError(`The URL ${text} names no file here: ${reason}.`);
  const isLocal = host === "" || host.toLowerCase() === "localhost";
  if (!isLocal && paths.sep === "/") throw refusal(`it has the host ${host}. A local file's URL starts with file:///`);
  let path: string;
  try {
    path = decodeURIComponent(encoded);
  } catch {
    throw refusal("a % in it starts no valid escape. Write a percent sign as %25");
  }
  if (paths.sep === "/") return path;
  return paths.normalize(isLocal ? path.replace(/^\/(?=[A-Za-z]:)/, "") : `//${host}${path}`);
}
