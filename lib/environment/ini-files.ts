// Parses Python's two INI-like formats. The `ini` package supports neither continuation lines nor `key: value`, and
// treats `#`, `;` and `\` specially inside values. So continuation lines are joined and values are quoted first.
import { loadIni } from "../support/dependencies.cjs";
import { isRecord } from "./options.js";
import { linesOf } from "../host/text-files.js";

export type IniSection = ReadonlyMap<string, string>;
type Sections = Readonly<Record<string, Readonly<Record<string, string>>>>;

/**
 * Reads `pyvenv.cfg` as `site` does: lines split at the first `=`, keys are case-insensitive, and nothing is a comment.
 */
export function parsePyvenvCfg(text: string): IniSection {
  const entries = linesOf(text).flatMap((line) => {
    const equals = line.indexOf("=");
    return equals < 0 ? [] : [entry(line.slice(0, equals), line.slice(equals + 1))];
  });
  const { venv = {} } = readSections(["[venv]", ...entries]);
  return new Map(Object.entries(venv));
}

/**
 * Reads a file's sections as `configparser` does, or reports a line that it would reject. If a key is repeated, the
 * last value wins.
 */
export function parseConfigFile(text: string): { values: Sections } | { problem: string } {
  const folded: { key?: string; value: string; indent: number }[] = [];
  for (const [index, line] of linesOf(text).entries()) {
    const content = line.trim();
    if (content === "" || content.startsWith("#") || content.startsWith(";")) continue;
    const indent = line.search(/\S/);
    const last = folded.at(-1);
    const header = /^\[(.+)\]/.exec(content);
    const delimiter = content.search(/[=:]/);
    if (last?.key !== undefined && indent > last.indent) last.value += `\n${content}`;
    else if (header) folded.push({ value: header[1], indent });
    else if (!last) return { problem: `line ${index + 1} stands before any [section]` };
    else if (delimiter < 1) return { problem: `line ${index + 1} is neither a [section] nor "key = value"` };
    else folded.push({ key: content.slice(0, delimiter), value: content.slice(delimiter + 1), indent });
  }
  const lines = folded.map(({ key, value }) => (key === undefined ? `[${encodeName(value)}]` : entry(key, value)));
  return { values: readSections(lines) };
}

// `ini` would treat a dot in a name as nesting, and `[]` as an array. The quotes preserve the name's spaces.
const encodeName = (name: string): string => JSON.stringify(name.replace(/[^\w -]/g, "~"));

const entry = (key: string, value: string): string =>
  `${encodeName(key.trim().toLowerCase())} = ${JSON.stringify(value.trim()).replace(/[\u2028\u2029]/g, " ")}`;

/** Each section has `DEFAULT` as its prototype. Copying the defaults into every section would take quadratic time. */
function readSections(lines: readonly string[]): Sections {
  const sections: Record<string, unknown> = loadIni().parse(lines.join("\n"));
  const textsOf = (section: unknown): Record<string, string> =>
    Object.fromEntries(Object.entries(isRecord(section) ? section : {}).map(([key, value]) => [key, String(value)]));
  const defaults = textsOf(sections.DEFAULT);
  const inheriting = (section: unknown): Record<string, string> =>
    Object.assign(Object.create(defaults) as Record<string, string>, textsOf(section));
  return Object.fromEntries(Object.entries(sections).map(([name, section]) => [name, inheriting(section)]));
}
