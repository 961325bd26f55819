// Reads imports and `__all__` in their everyday spellings without the parser.
import type { DunderAllStatement, ImportAlias, OutlineItem, Statement } from "./index.js";

const fromClause = /^from +(\.*)((?:[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)?) +import\b *(\(?)/;
const importedName = /\s*([A-Za-z_]\w*)(?: +as +([A-Za-z_]\w*))?\s*(?:,|$)/y;
const importedModule = / *([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)(?: +as +([A-Za-z_]\w*))? *(?:,(?!$)|$)/y;

/**
 * Reads an import statement from its text. Returns `undefined` for an unusual spelling, which is left to the parser.
 */
export function readImport(text: string, statement: Statement): OutlineItem | undefined {
  if (text.startsWith("import ")) {
    const aliases = readAliases(text, "import ".length, importedModule);
    return aliases && { kind: "import", aliases, statement };
  }
  const clause = fromClause.exec(text);
  if (!clause || (clause[1] === "" && clause[2] === "")) return undefined;
  const aliases = readNameList(text.slice(clause[0].length), clause[3] === "(");
  return aliases && { kind: "importFrom", module: clause[2] || null, level: clause[1].length, aliases, statement };
}

/** Reads `__all__ = [...]` or `__all__ += [...]` with plain strings. Returns `undefined` for anything else. */
export function readDunderAll(text: string): DunderAllStatement["literal"] {
  const list = /^__all__ *(\+?)= *(\[[^]*\]|\([^]*,\s*\))$/.exec(text.replace(/#[^\n]*/g, ""));
  if (!list) return undefined;
  // The odd parts are the quoted names. The parts between them must be commas.
  const parts = list[2].slice(1, -1).split(/"(\w*)"/);
  const isSound = (part: string, index: number): boolean =>
    index % 2 === 1 || part.trim() === (index === 0 ? "" : ",") || (index === parts.length - 1 && part.trim() === "");
  return parts.every(isSound)
    ? { isAddition: list[1] === "+", names: parts.filter((_, index) => index % 2 === 1) }
    : undefined;
}

function readNameList(list: string, isEnclosed: boolean): ImportAlias[] | undefined {
  if (isEnclosed) {
    return list.endsWith(")")
      ? readAliases(
          list
            .slice(0, -1)
            .replace(/#[^\n]*/g, "")
            .trimEnd(),
          0,
          importedName,
        )
      : undefined;
  }
  if (list === "*") return [{ name: "*", asname: null }];
  return list.endsWith(",") ? undefined : readAliases(list, 0, importedName);
}

function readAliases(text: string, start: number, alias: RegExp): ImportAlias[] | undefined {
  const aliases: ImportAlias[] = [];
  alias.lastIndex = start;
  do {
    const match = alias.exec(text);
    if (!match) return undefined;
    aliases.push({ name: match[1], asname: match.at(2) ?? null });
  } while (alias.lastIndex < text.length);
  return aliases;
}
