// Character classes as in CPython 3.13. Node's Unicode tables are newer, so the characters added since are excluded.
import { loadUnicodeNames } from "../../support/dependencies.cjs";
import { unassignedPattern } from "../generated/unassigned.js";
import { maxMarksInRow } from "../limits.js";

export const enum Char {
  tab = 9,
  newline = 10,
  formFeed = 12,
  space = 32,
  doubleQuote = 34,
  hash = 35,
  singleQuote = 39,
  parenL = 40,
  parenR = 41,
  dot = 46,
  zero = 48,
  nine = 57,
  colon = 58,
  semicolon = 59,
  equals = 61,
  at = 64,
  bracketL = 91,
  backslash = 92,
  bracketR = 93,
  braceL = 123,
  braceR = 125,
}

export const charAt = (text: string, offset: number): Char => text.charCodeAt(offset);

/**
 * Whether a character can be part of a word. Every non-ASCII character passes; {@link firstNonIdentifier} is the exact
 * check.
 */
export function isWordCharacter(code: number): boolean {
  return (
    (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || (code >= 48 && code <= 57) || code > 127
  );
}

// Unicode property escapes take milliseconds to compile, and most files never need them.
let unicode: { unassigned: RegExp; notIdentifier: RegExp; manyMarks: RegExp; invisible: RegExp } | undefined;

function unicodePatterns(): NonNullable<typeof unicode> {
  return (unicode ??= {
    unassigned: new RegExp(unassignedPattern, "u"),
    notIdentifier: new RegExp("^[^_\\p{XID_Start}]|\\P{XID_Continue}", "u"),
    // The two half-width sound marks are letters, whose normal form is a mark.
    manyMarks: new RegExp(`[\\p{M}\\uff9e\\uff9f]{${maxMarksInRow + 1}}`, "u"),
    invisible: new RegExp("[\\p{C}\\p{Z}]", "u"),
  });
}

/** The offset of the first character that keeps a word from being an identifier, or its length if there is none. */
export function firstNonIdentifier(word: string): number {
  const { unassigned, notIdentifier } = unicodePatterns();
  const prefix = word.slice(0, notIdentifier.exec(word)?.index);
  return unassigned.exec(prefix)?.index ?? prefix.length;
}

/** Whether a word has so many combining marks in a row that normalising it would be slow. */
export const hasTooManyMarks = (word: string): boolean =>
  word.length > maxMarksInRow && unicodePatterns().manyMarks.test(word);

const asciiIdentifier = /^[A-Za-z_]\w*$/;

/** Normalises an identifier to NFKC, as Python does. Returns `undefined` if the word is not an identifier. */
export function asIdentifier(word: string): string | undefined {
  if (asciiIdentifier.test(word)) return word;
  const isSound = /[\x80-\uffff]/.test(word) && firstNonIdentifier(word) === word.length && !hasTooManyMarks(word);
  return isSound ? word.normalize("NFKC") : undefined;
}

/** Python's `str.isprintable`, for one character. */
export function isPrintable(character: string): boolean {
  if (character < "\x80") return character >= " " && character !== "\x7f";
  const { unassigned, invisible } = unicodePatterns();
  return !invisible.test(character) && !unassigned.test(character);
}

const charactersByName = new Map<string, string>();
const unnamed = assignedCharacters();

/**
 * The character that `\N{name}` stands for. The names are loaded on first use, and indexed only until the wanted name
 * is found.
 */
export function characterNamed(written: string): string | undefined {
  const wanted = written.toUpperCase();
  const names = loadUnicodeNames();
  while (!charactersByName.has(wanted)) {
    const { value: character, done } = unnamed.next();
    if (done) break;
    const aliases = Object.values(names.unicodeAliases(character) ?? {}).flat();
    for (const name of [names.unicodeBaseName(character), ...aliases]) if (name) charactersByName.set(name, character);
  }
  return charactersByName.get(wanted);
}

function* assignedCharacters(): Generator<string, void> {
  // Planes 4 to 13 are empty, and 15 and 16 are for private use.
  for (const plane of [0, 1, 2, 3, 14]) {
    for (let code = plane << 16; code < (plane + 1) << 16; code++) {
      const character = String.fromCodePoint(code);
      if (!unicodePatterns().unassigned.test(character)) yield character;
    }
  }
}
