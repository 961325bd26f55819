// In Python "\ud83d\ude00" is two characters, but in JavaScript it is the same string as the emoji that they encode.
// The tree has no field for the difference, so the parser records it here and `unparse` writes the escapes back.
import type * as ast from "./index.js";

/**
 * For a `Constant` with surrogate escapes: its value, split after each high surrogate that was written as an escape.
 */
export const splitSurrogates = new WeakMap<ast.Literal, readonly string[]>();

export const afterHighSurrogateEscape = /(?<=\\(?:u|U0000)[dD][89abAB][\da-fA-F]{2})/;
