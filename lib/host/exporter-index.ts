// The index of which bundled modules may export each name. It has a line for each module: the module's name, then the
// names that it may export. A number after a word says how often typeshed itself imports that module or name, as in
// `os 512 getcwd 4 getlogin `. The standard library comes first, and a blank line ends it.

/** The part of the index that covers the standard library. */
export const standardPart = (index: string): string => index.split("\n\n", 1)[0];

/** A module or a name, and how often it is imported. */
export type ImportCount = readonly [word: string, uses: number];

/** Writes a module's line of the index. */
export const indexLine = (module: ImportCount, names: readonly ImportCount[]): string =>
  `\n${[module, ...names].map(([word, uses]) => (uses > 0 ? `${word} ${uses} ` : `${word} `)).join("")}`;

/** The modules that the index lists for a name, together with `others`, the most often imported first. */
export function searchIndex(index: string, name: string, others: readonly string[]): string[] {
  const usesAt = (offset: number): number => Number.parseInt(index.slice(offset, offset + 8)) || 0;
  const found = new Map<string, { uses: number; line: number }>();
  // The leading space is checked separately, because searching for a text that starts with a common character is slow.
  const word = `${name} `;
  for (let at = index.indexOf(word); at >= 0; at = index.indexOf(word, at + 1)) {
    if (index[at - 1] !== " ") continue;
    const line = index.lastIndexOf("\n", at);
    found.set(index.slice(line + 1, index.indexOf(" ", line)), { uses: usesAt(at + word.length), line });
  }
  for (const module of others)
    if (!found.has(module)) found.set(module, { uses: 0, line: index.indexOf(`\n${module} `) });
  return [...found]
    .map(([module, { uses, line }]) => ({ module, uses, moduleUses: usesAt(line + module.length + 2) }))
    .sort((a, b) => b.uses - a.uses || b.moduleUses - a.moduleUses || (a.module < b.module ? -1 : 1))
    .map(({ module }) => module);
}

/** A stub's module name, from its path relative to `stdlib/` or to its distribution's folder. */
export const moduleOfStub = (path: string): string => path.replace(/(\/__init__)?\.pyi$/, "").replaceAll("/", ".");
