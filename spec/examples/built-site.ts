// Reads a site that examples/docs-site wrote, and finds what is wrong with it.
import fs from "node:fs";
import path from "node:path";

export interface BuiltSite {
  /** The HTML, by file name. */
  readonly pages: ReadonlyMap<string, string>;
  /** The search index: a name, its kind and its address. */
  readonly names: readonly (readonly [string, string, string])[];
  readonly links: readonly string[];
  /** Links that lead to no file or to no anchor, anchors that stand twice, and pages over 500 kB. */
  readonly faults: readonly string[];
}

export const captures = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map((match) => match[1]);

export function readSite(folder: string): BuiltSite {
  const read = (file: string): string => fs.readFileSync(path.join(folder, file), "utf8");
  const files = fs.readdirSync(folder);
  const pages = new Map(files.filter((file) => file.endsWith(".html")).map((file) => [file, read(file)]));
  const names = JSON.parse(read("names.js").replace(/^.*?= |;\n$/g, "")) as BuiltSite["names"];
  const known = new Set(files);
  const faults: string[] = [];
  for (const [file, html] of pages) {
    if (Buffer.byteLength(html) > 500_000) faults.push(`too large: ${file}`);
    for (const id of captures(html, / id="(.*?)"/g)) {
      if (known.has(`${file}#${id}`)) faults.push(`twice: ${file}#${id}`);
      known.add(`${file}#${id}`);
    }
  }
  const links = [
    ...[...pages.values()].flatMap((html) => captures(html, / (?:href|src)="(.*?)"/g)),
    ...names.map(([, , url]) => url),
  ];
  const dead = links.filter((link) => !/^(https?|mailto):/.test(link) && !known.has(decodeURIComponent(link)));
  return { pages, names, links, faults: [...faults, ...dead.map((link) => `dead: ${link}`)] };
}
