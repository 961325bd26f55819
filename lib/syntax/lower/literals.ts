// The values of number and string literals.
import type * as ast from "../ast/index.js";
import { characterNamed } from "../tokens/characters.js";

/** Makes the syntax error for an invalid literal. The offset is relative to the text that was passed in. */
type Refuse = (reason: string, offset: number) => Error;

// CPython's default for sys.set_int_max_str_digits, which also holds for literals.
const maxDecimalDigits = 4300;

/** The value of an `int`, `float` or imaginary literal. */
export function numberValue(text: string, refuse: Refuse): ast.Literal {
  if (/^[1-9]\d{0,14}$|^0$/.test(text)) return { literal: "int", value: Number(text) };
  const digits = text.replaceAll("_", "");
  if (/^0[xob]/i.test(text)) {
    const isSound = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i.test(digits) && !/__|_$/.test(text);
    if (!isSound) throw refuse("invalid number literal", 0);
    return integer(digits);
  }
  if (/\D_|_(?!\d)/.test(text)) throw refuse("invalid number literal: '_' must stand between digits", 0);
  if (/[.ej]/i.test(text)) {
    const value = Number.parseFloat(digits);
    return { literal: /j$/i.test(text) ? "complex" : "float", value: value === Infinity ? "inf" : value };
  }
  if (/^0+[1-9]/.test(digits)) throw refuse("leading zeros are not allowed in a decimal integer; use 0o for octal", 0);
  if (digits.length > maxDecimalDigits && digits[0] !== "0") {
    throw refuse(`a decimal integer has at most ${maxDecimalDigits} digits; write it in hexadecimal`, 0);
  }
  return integer(digits);
}

function integer(digits: string): ast.Literal {
  const value = BigInt(digits);
  return { literal: "int", value: value <= Number.MAX_SAFE_INTEGER ? Number(value) : value.toString() };
}

const simpleEscapes: Readonly<Record<string, string | undefined>> = {
  ...{ "\n": "", "\\": "\\", "'": "'", '"': '"' },
  ...{ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" },
};
const textEscape = /\\(?:[0-7]{1,3}|x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|N(?:\{[^}]*\})?|[^])/g;
const bytesEscape = /\\(?:[0-7]{1,3}|x[\da-fA-F]{0,2}|[^uUN])/g;
const hexDigitCounts: Readonly<Record<string, number | undefined>> = { x: 2, u: 4, U: 8 };

/** Decodes the escape sequences in the body of a string. An unknown escape is left unchanged, as in Python. */
export function unescape(body: string, isBytes: boolean, refuse: Refuse): string {
  if (!body.includes("\\")) return body;
  return body.replace(isBytes ? bytesEscape : textEscape, (escape, offset: number) => {
    const letter = escape[1];
    if (letter >= "0" && letter <= "7") {
      return String.fromCharCode(Number.parseInt(escape.slice(1), 8) & (isBytes ? 0xff : 0x1ff));
    }
    if (letter === "N") {
      const character = escape.length > 2 ? characterNamed(escape.slice(3, -1)) : undefined;
      if (character === undefined) throw refuse("\\N needs the name of a Unicode character, in braces", offset);
      return character;
    }
    const digitCount = hexDigitCounts[letter];
    if (digitCount === undefined) return simpleEscapes[letter] ?? escape;
    if (escape.length < digitCount + 2) throw refuse(`\\${letter} needs ${digitCount} hexadecimal digits`, offset);
    const code = Number.parseInt(escape.slice(2), 16);
    if (code > 0x10ffff) throw refuse(`${escape} is beyond the last Unicode character`, offset);
    return String.fromCodePoint(code);
  });
}
