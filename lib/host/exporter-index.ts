// Which bundled modules may export a name. The index has a line for each module: its name, then the names that it may
// export. A number after a word is how often typeshed itself imports that, as in `os 512 getcwd 4 getlogin `.

/** A module or a name, and how often it is imported. */
export type Counted = readonly [word: string, uses: number];

export const indexLine = (module: Counted, names: readonly Counted[]): string =>
  `\n${[module, ...names].map(([word, uses]) => (uses > 0 ? `${word} ${uses} ` : `${word} `)).join("")}`;

/** The modules that the index gives for a name, and some others, the likeliest first. */
export function searchIndex(index: string, name: string, others: readonly string[]): string[] {
  const usesAt = (offset: number): number => Number.parseInt(index.slice(offset, offset + 8)) || 0;
  const nameUses = new Map(others.map((module) => [module, 0]));
  const word = ` ${name} `;
  for (let at = index.indexOf(word); at >= 0; at = index.indexOf(word, at + 1)) {
    const start = index.lastIndexOf("\n", at) + 1;
    nameUses.set(index.slice(start, index.indexOf(" ", start)), usesAt(at + word.length));
  }
  return [...nameUses]
    .map(([module, uses]) => ({ module, uses, moduleUses: usesAt(index.indexOf(`\n${module} `) + module.length + 2) }))
    .sort((a, b) => b.uses - a.uses || b.moduleUses - a.moduleUses || (a.module < b.module ? -1 : 1))
    .map(({ module }) => module);
}

/** The module of a stub, from its path below `stdlib/` or a distribution's folder. */
export const moduleOfStub = (path: string): string => path.replace(/(\/__init__)?\.pyi$/, "").replaceAll("/", ".");
