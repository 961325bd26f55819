// Decodes legacy encodings with tables that the build takes from Python's own codecs (scripts/build/codecs.py).
// `TextDecoder` follows the web's standard or ICU, and both differ from Python for most of these encodings.
import { type CodecTables, loadMultiByteCodecs, loadSingleByteCodecs } from "../../support/dependencies.cjs";
import { remember } from "../../support/memoize.js";
import { textOfCodes } from "./unicode-forms.js";

/** The decoded text. If `isWhole` is false, it stops before the first invalid bytes. */
export interface Decoded {
  readonly text: string;
  readonly isWhole: boolean;
}

/** Maps each byte sequence to its text. The key is the bytes as a number with a leading 1: `82 A0` is 0x182a0. */
type Characters = ReadonlyMap<number, string>;

/**
 * Decodes a byte sequence whose text is computed rather than listed in a table. Returns the text and the number of
 * bytes.
 */
type Formula = (bytes: Uint8Array, offset: number) => readonly [string, number] | undefined;

interface Codec {
  readonly initial: Characters;
  /** ISO 2022's escape sequences, each with the character set that it switches to. */
  readonly shifts: ReadonlyMap<number, Characters>;
  readonly formula: Formula | undefined;
}

const codecs = new Map<string, Codec | undefined>();
const longestSequence = 4;

/** Decodes bytes with the named codec. Returns `undefined` if the codec has no table. */
export function decodeByTable(bytes: Uint8Array, name: string): Decoded | undefined {
  const codec = remember(
    codecs,
    name,
    () => unpack(loadSingleByteCodecs(), name) ?? unpack(loadMultiByteCodecs(), name),
  );
  if (!codec) return undefined;
  // No sequence gives more UTF-16 units than it has bytes.
  const units = new Uint16Array(bytes.length);
  let count = 0;
  let offset = 0;
  let characters = codec.initial;
  while (offset < bytes.length) {
    let text: string | undefined;
    let length = 0;
    for (let key = 1; text === undefined && length < longestSequence && offset + length < bytes.length;) {
      key = key * 256 + bytes[offset + length++];
      const shifted = codec.shifts.get(key);
      text = shifted ? "" : characters.get(key);
      characters = shifted ?? characters;
    }
    if (text === undefined) {
      const computed = codec.formula?.(bytes, offset);
      if (!computed) break;
      [text, length] = computed;
    }
    for (let index = 0; index < text.length; index++) units[count++] = text.charCodeAt(index);
    offset += length;
  }
  return { text: textOfCodes(units.subarray(0, count)), isWhole: offset === bytes.length };
}

function unpack({ codecs: packed, runs }: CodecTables, name: string): Codec | undefined {
  if (!Object.hasOwn(packed, name)) return undefined;
  const { initial, shifts = [], fourByteRanges } = packed[name];
  const charactersOf = (table: readonly number[]): Characters => {
    const characters = new Map<number, string>();
    for (let index = 0, key = 0; index < table.length; index += 2) {
      key += table[index];
      for (const text of runs[table[index + 1]]) characters.set(key++, text);
    }
    return characters;
  };
  const characters = charactersOf(initial);
  return {
    initial: characters,
    shifts: new Map(shifts.map(([escape, table]) => [escape, charactersOf(table)])),
    formula: fourByteRanges ? fourBytes(fourByteRanges) : name === "euc_kr" ? spelledSyllable(characters) : undefined,
  };
}

/** GB 18030 numbers its four-byte sequences, and maps ranges of those numbers to ranges of code points. */
function fourBytes(ranges: readonly (readonly [first: number, count: number, code: number])[]): Formula {
  return (bytes, offset) => {
    let number = 0;
    for (let index = 0; index < 4; index++) {
      const [lowest, base] = index % 2 === 0 ? [0x81, 126] : [0x30, 10];
      const digit = (bytes.at(offset + index) ?? 0) - lowest;
      if (digit < 0 || digit >= base) return undefined;
      number = number * base + digit;
    }
    const range = ranges.find(([first, count]) => number >= first && number < first + count);
    return range && [String.fromCodePoint(range[2] + number - range[0]), 4];
  };
}

// The letters that can start, continue and end a Hangul syllable, in Unicode's order. U+3164 is the filler.
const initials = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const vowels = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
const finals = "\u3164ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";

/** EUC-KR writes a syllable that has no code of its own as the filler, `A4 D4`, followed by three letters. */
function spelledSyllable(characters: Characters): Formula {
  return (bytes, offset) => {
    const letterAt = (index: number): string => {
      const key = 0x10000 + bytes[offset + 2 * index] * 256 + bytes[offset + 2 * index + 1];
      return key === 0x1a4d4 ? "\u3164" : (characters.get(key) ?? "?");
    };
    const places = ["\u3164", initials, vowels, finals].map((letters, index) => letters.indexOf(letterAt(index)));
    if (places.includes(-1)) return undefined;
    const [, initial, vowel, final] = places;
    return [String.fromCharCode(0xac00 + (initial * vowels.length + vowel) * finals.length + final), 8];
  };
}
