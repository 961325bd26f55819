/**
 * Copies a string that is about to be stored for long. In V8 a slice of 13 or more characters keeps the whole original
 * alive, and the original of a name is the text of a file. Slicing a concatenation first copies it into a new string.
 */
export const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));
